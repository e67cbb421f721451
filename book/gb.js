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
