//! The book's reference is generated from the declarations, as `help` shows them, with the output of
//! each example. `UPDATE=1 cargo test reference` rewrites it.

use std::collections::HashSet;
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

/// The topics of `help`, each with the names that it is the first to list.
fn topics() -> Vec<(String, Vec<String>)> {
    let (mut topics, mut seen) = (Vec::<(String, Vec<String>)>::new(), HashSet::new());
    for line in run("help").out.lines().take_while(|line| !line.is_empty()) {
        match topics.last_mut() {
            Some((_, names)) if line.starts_with(' ') => names.extend(
                line.split_whitespace().map(String::from).filter(|name| seen.insert(name.clone())),
            ),
            _ => topics.push((line[..1].to_uppercase() + &line[1..], Vec::new())),
        }
    }
    topics.retain(|(_, names)| !names.is_empty());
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

fn generated() -> String {
    const BREAK: &str = "-- the next name\n";
    let topics = topics();
    let asked = |name: &String| format!("help \"{name}\"\nprint \"{}\"\n", BREAK.trim_end());
    let pages = run(&topics.iter().flat_map(|topic| &topic.1).map(asked).collect::<String>()).out;
    let mut pages = pages.split(BREAK);
    let mut anchors = Anchors::default();
    anchors.add("Reference");
    let (mut index, mut body) = (String::from("| topic | names |\n| --- | --- |\n"), String::new());
    for (topic, names) in &topics {
        write!(index, "| [{topic}](#{}) |", anchors.add(topic)).unwrap();
        writeln!(body, "## {topic}\n").unwrap();
        for name in names {
            write!(index, " [`{name}`](#{})", anchors.add(name)).unwrap();
            writeln!(body, "### {name}\n").unwrap();
            body.extend(pages.next().unwrap().split("\n\n").filter_map(entry));
        }
        index += " |\n";
    }
    format!("{OPENING}\n{index}\n{}\n", body.trim_end())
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
