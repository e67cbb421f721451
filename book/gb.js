// In a transcript, sets what is typed apart from what gb prints.
for (const code of document.querySelectorAll("code.language-gb-session")) {
    const span = (text, className) =>
        Object.assign(document.createElement("span"), { textContent: text, className });
    const count = (text, signs) => (text.match(signs) || []).length;
    const parts = [];
    let open = 0;
    for (const line of code.textContent.split(/(?<=\n)/)) {
        const starts = line.startsWith("gb> ");
        if (starts || (open > 0 && line.startsWith("    "))) {
            open = (starts ? 0 : open) + count(line, /[({[]/g) - count(line, /[)}\]]/g);
            parts.push(span(line.slice(0, 4), "prompt"), span(line.slice(4), "typed"));
        } else {
            open = 0;
            parts.push(line);
        }
    }
    code.replaceChildren(...parts);
}

// A formula in prose breaks only at its relations, and a proof's last sign stays with its line.
const prose = document.createTreeWalker(document.querySelector("main"), NodeFilter.SHOW_TEXT);
while (prose.nextNode()) {
    const text = prose.currentNode;
    if (!text.parentElement.closest("code")) {
        text.data = text.data.replace(/\s([+−/])\s/g, "\u00a0$1\u00a0").replace(/\s∎/g, "\u00a0∎");
    }
}
