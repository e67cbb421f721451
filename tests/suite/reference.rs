//! The book's reference is generated from the declarations, as `help` shows them, with the output of
//! each example. `UPDATE=1 cargo test reference` rewrites it.

use std::collections::HashMap;
use std::fmt::Write;

use crate::links::Anchors;
use crate::support::{project, run, transcript, updating};
use crate::transcripts::workplace;

/// The index is `reference.md` beside this folder, which has a page for each topic.
pub const FOLDER: &str = "book/src/reference";

const GENERATED: &str = "<!-- Generated from the declarations by `UPDATE=1 cargo test reference`. Edit those, not this. -->";

const OPENING: &str = "\
Every builtin and every function of the standard library, as `help NAME` shows it. In a signature,
`?` marks an argument that may be left out, `...` any number of them, and `=>` an option.
";

/// Examples that mention these print something else in each run, so their output is left out.
const VOLATILE: [&str; 5] = ["random", "Time", "time ", "help", "Directory"];

/// One word for each of `help`'s pages on the syntax.
const SYNTAX: [&str; 21] = [
    "explain",
    "MonomialOrder",
    "if",
    "for",
    "while",
    "return",
    "try",
    "time",
    "end",
    "symbol",
    "and",
    "oo",
    "=",
    "->",
    "=>",
    "==",
    "+",
    "//",
    "#",
    "..",
    "|",
];

/// The topics of `help`, each with the names that it lists.
fn topics() -> Vec<(String, Vec<String>)> {
    let mut topics = Vec::<(String, Vec<String>)>::new();
    for line in run("help").out.lines().take_while(|line| !line.is_empty()) {
        match topics.last_mut() {
            Some((_, names)) if line.starts_with(' ') => {
                names.extend(line.split_whitespace().map(String::from))
            }
            _ => topics.push((line[..1].to_uppercase() + &line[1..], Vec::new())),
        }
    }
    topics
}

/// Prose in which only code spans are markup.
fn escaped(summary: &str) -> String {
    let escape = |c: char| ["*_<[\\".contains(c).then_some('\\'), Some(c)].into_iter().flatten();
    let part = |(at, part): (usize, &str)| match at % 2 {
        0 => part.chars().flat_map(escape).collect(),
        _ => format!("`{part}`"),
    };
    summary.split('`').enumerate().map(part).collect()
}

fn unindented(text: &str) -> String {
    text.lines().flat_map(|line| [line.strip_prefix("    ").unwrap_or(line), "\n"]).collect()
}

/// One declaration of `help`'s page for a name.
fn entry(text: &str) -> Option<String> {
    let (head, rest) = text.split_once("\nexample:\n")?;
    let (example, source) = rest.split_once("\nsource:\n").unwrap_or((rest, ""));
    let (usages, summary) = head.split_once("\n    ")?;
    let mut out: String = usages.lines().map(|usage| format!("- `{usage}`\n")).collect();
    let summary = summary.split_whitespace().collect::<Vec<_>>().join(" ");
    write!(out, "\n{}\n\n", escaped(&summary)).unwrap();
    let example = unindented(example);
    if usages.contains("Macaulay2 file") || VOLATILE.iter().any(|word| example.contains(word)) {
        writeln!(out, "```gb\n{example}```\n").unwrap();
    } else {
        writeln!(out, "```gb-session\n{}```\n", transcript(&example, workplace().path())).unwrap();
    }
    if !source.is_empty() {
        let source = unindented(source);
        writeln!(out, "<details><summary>Source</summary>\n\n```gb\n{source}```\n\n</details>\n")
            .unwrap();
    }
    Some(out)
}

/// `help`'s page for each word.
fn pages<'a>(words: impl Iterator<Item = &'a str>) -> Vec<String> {
    const BREAK: &str = "-- the next name\n";
    let asked = |word| format!("help \"{word}\"\nprint \"{}\"\n", BREAK.trim_end());
    run(&words.map(asked).collect::<String>()).out.split(BREAK).map(String::from).collect()
}

/// The first entry of a page on the syntax.
fn syntax_entry(page: &str) -> String {
    let (forms, summary) = page.split("\n\n").next().unwrap().split_once("\n    ").unwrap();
    let forms: Vec<String> = forms.lines().map(|form| format!("`{form}`")).collect();
    let summary = summary.split_whitespace().collect::<Vec<_>>().join(" ");
    let cells = [forms.join("<br>"), escaped(&summary)].map(|cell| cell.replace('|', "\\|"));
    format!("| {} |\n", cells.join(" | "))
}

fn file_name(topic: &str) -> String {
    Anchors::default().add(topic).replace('ö', "oe") + ".md"
}

fn syntax_table() -> String {
    let pages = pages(SYNTAX.into_iter());
    let rows: String = pages[..SYNTAX.len()].iter().map(|page| syntax_entry(page)).collect();
    format!("| forms | meaning |\n| --- | --- |\n{rows}")
}

/// Each topic's title, its cell in the index, and its page. A name is listed under each of its
/// topics, and described under the first.
fn chapters() -> Vec<(String, String, String)> {
    let topics = topics();
    let mut named = pages(topics.iter().flat_map(|topic| &topic.1).map(String::as_str)).into_iter();
    let (mut chapters, mut links) = (Vec::new(), HashMap::<&str, String>::new());
    for (topic, names) in &topics {
        let (mut body, mut anchors) = (String::new(), Anchors::default());
        anchors.add(topic);
        for (name, page) in names.iter().zip(&mut named) {
            links.entry(name).or_insert_with(|| {
                writeln!(body, "## {name}\n").unwrap();
                body.extend(page.split("\n\n").filter_map(entry));
                format!("{}#{}", file_name(topic), anchors.add(name))
            });
        }
        let listing = |folder: &str| {
            let link = |name: &String| format!("[`{name}`]({folder}{})", links[name.as_str()]);
            names.iter().map(link).collect::<Vec<_>>().join(" ")
        };
        chapters.push((topic.clone(), listing("reference/"), format!("{}\n\n{body}", listing(""))));
    }
    let words = SYNTAX.map(|word| format!("`{}`", word.replace('|', "\\|"))).join(" ");
    let place = chapters.iter().position(|chapter| chapter.0.contains("Macaulay2")).unwrap();
    chapters.insert(place, ("Keywords and operators".into(), words, syntax_table()));
    chapters
}

/// The files of the reference and the book's contents, each with the text that it should have.
fn generated() -> Vec<(String, String)> {
    let page =
        |title: &str, body: &str| format!("# {title}\n\n{GENERATED}\n\n{}\n", body.trim_end());
    let (mut files, mut index) =
        (Vec::new(), format!("{OPENING}\n| topic | names |\n| --- | --- |\n"));
    let mut listed = String::new();
    for (title, names, body) in chapters() {
        let link = format!("[{title}](reference/{})", file_name(&title));
        writeln!(index, "| {link} | {names} |").unwrap();
        writeln!(listed, "  - {link}").unwrap();
        files.push((format!("{FOLDER}/{}", file_name(&title)), page(&title, &body)));
    }
    let (mut contents, summary) = (String::new(), "book/src/SUMMARY.md");
    for line in kept(summary).lines().filter(|line| !line.contains("](reference/")) {
        contents.extend([line, "\n", if line.ends_with("(reference.md)") { &listed } else { "" }]);
    }
    files.extend([(format!("{FOLDER}.md"), page("Reference", &index)), (summary.into(), contents)]);
    files
}

fn kept(file: &str) -> String {
    std::fs::read_to_string(project(file)).unwrap_or_default().replace('\r', "")
}

#[test]
fn the_reference_is_fresh() {
    for (file, fresh) in generated() {
        if updating() && kept(&file) != fresh {
            std::fs::write(project(&file), &fresh).unwrap();
        }
        let kept = kept(&file);
        let difference = kept.lines().zip(fresh.lines()).find(|(kept, fresh)| kept != fresh);
        assert!(
            kept == fresh,
            "{file} is stale; run `UPDATE=1 cargo test reference`\n{difference:?}"
        );
    }
}
