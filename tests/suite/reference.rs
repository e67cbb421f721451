//! The book's reference is generated from the declarations, as `help` shows them, with the output of
//! each example. `UPDATE=1 cargo test reference` rewrites it.

use std::collections::HashMap;
use std::fmt::Write;

use crate::links::Anchors;
use crate::support::{project, run, transcript, updating};
use crate::transcripts::workplace;

pub const PAGE: &str = "book/src/reference.md";

const OPENING: &str = "\
# Reference

<!-- Generated from the declarations by `UPDATE=1 cargo test reference`. Edit those, not this. -->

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

fn generated() -> String {
    let topics = topics();
    let names = topics.iter().flat_map(|topic| &topic.1).map(String::as_str);
    let (mut named, mut anchors) = (pages(names).into_iter(), Anchors::default());
    anchors.add("Reference");
    let (mut index, mut body) = (String::from("| topic | names |\n| --- | --- |\n"), String::new());
    // A name is in the index under each of its topics, and in the body under the first.
    let mut links: HashMap<&str, String> = HashMap::new();
    for (topic, names) in &topics {
        if names.iter().all(|name| links.contains_key(name.as_str())) {
            write!(index, "| {topic} |").unwrap();
        } else {
            write!(index, "| [{topic}](#{}) |", anchors.add(topic)).unwrap();
            writeln!(body, "## {topic}\n").unwrap();
        }
        for (name, page) in names.iter().zip(&mut named) {
            let link = links.entry(name).or_insert_with(|| {
                writeln!(body, "### {name}\n").unwrap();
                body.extend(page.split("\n\n").filter_map(entry));
                anchors.add(name)
            });
            write!(index, " [`{name}`](#{link})").unwrap();
        }
        index += " |\n";
    }
    index += "| [Keywords and operators](#keywords-and-operators) |";
    index.extend(SYNTAX.map(|word| format!(" `{}`", word.replace('|', "\\|"))));
    body += "## Keywords and operators\n\n| forms | meaning |\n| --- | --- |\n";
    body.extend(pages(SYNTAX.into_iter())[..SYNTAX.len()].iter().map(|page| syntax_entry(page)));
    format!("{OPENING}\n{index} |\n\n{body}")
}

#[test]
fn the_reference_is_fresh() {
    let fresh = generated();
    if updating() {
        std::fs::write(project(PAGE), &fresh).unwrap();
    }
    let kept = std::fs::read_to_string(project(PAGE)).unwrap().replace('\r', "");
    let difference = kept.lines().zip(fresh.lines()).find(|(kept, fresh)| kept != fresh);
    assert!(kept == fresh, "{PAGE} is stale; run `UPDATE=1 cargo test reference`\n{difference:?}");
}
