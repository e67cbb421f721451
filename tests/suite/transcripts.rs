//! Everything that the manual and `help` show is run.
//!
//! A fenced block whose first line starts with `gb> ` is a transcript. Those of one page share a
//! session, which runs in a folder with a copy of `examples/`. `UPDATE=1` rewrites their outputs,
//! and each `pictures/NAME.svg` that a page shows and its transcripts draw as `NAME.svg`.

use std::path::Path;

use tempfile::TempDir;

use crate::support::{
    builtin_names, files, finish, folder, gb, project, run, transcript, updating,
};

const END: &str = "-- the end of a block";

/// A folder with the files that the manual and the examples in `help` name.
pub fn workplace() -> TempDir {
    let scratch = folder(&[
        ("homework.gb", "R = QQ[x, y];\n"),
        ("system.ms", "x, y\n0\nx^2 - y,\ny^2 - 1\n"),
    ]);
    std::fs::create_dir(scratch.path().join("examples")).unwrap();
    for example in files(&project("examples"), &["gb", "m2", "ms"]) {
        std::fs::copy(&example, scratch.path().join("examples").join(example.file_name().unwrap()))
            .unwrap();
    }
    scratch
}

/// Whether the prompt would wait for another line, as far as a manual's inputs go.
fn goes_on(input: &str) -> bool {
    let code = input
        .lines()
        .map(|line| line.split("--").next().unwrap_or(""))
        .collect::<Vec<_>>()
        .join(" ");
    let open = code.matches(['(', '{', '[']).count() > code.matches([')', '}', ']']).count();
    let last = code.split_whitespace().last().unwrap_or("");
    open || ["do", "list", "then", "else", "and", "or"].contains(&last)
        || last.ends_with(['+', '-', '=', '>', '|', ','])
        || last == "*"
}

fn inputs(block: &str) -> String {
    let (mut all, mut current) = (String::new(), String::new());
    for line in block.split_inclusive('\n') {
        match (line.strip_prefix("gb> "), line.strip_prefix("    ")) {
            (Some(typed), _) => all += &std::mem::replace(&mut current, typed.to_owned()),
            (_, Some(more)) if goes_on(&current) => current += more,
            _ => all += &std::mem::take(&mut current),
        }
    }
    all + &current
}

/// Timings differ from run to run.
fn without_times(text: &str) -> Vec<&str> {
    text.lines()
        .map(str::trim_end)
        .map(|line| {
            if line.starts_with("-- ") && line.ends_with(" seconds") { "-- seconds" } else { line }
        })
        .collect()
}

/// The differences between a page's transcripts and what gb prints.
fn check(page: &Path) -> Vec<String> {
    let text = std::fs::read_to_string(page).unwrap().replace('\r', "");
    let mut pieces: Vec<String> = text.split("```").map(String::from).collect();
    let body = |piece: &str| {
        piece
            .split_once('\n')
            .map(|(_, body)| body.to_owned())
            .filter(|body| body.starts_with("gb> "))
    };
    let blocks: Vec<(usize, String)> =
        (1..pieces.len()).step_by(2).filter_map(|at| Some((at, body(&pieces[at])?))).collect();
    let typed: String =
        blocks.iter().map(|(_, block)| format!("{}{END}\n", inputs(block))).collect();
    let scratch = workplace();
    let seen = transcript(&typed, scratch.path());
    let mut answers = seen
        .split_terminator(&format!("gb> {END}\n"))
        .map(String::from)
        .collect::<Vec<_>>()
        .into_iter();
    let mut faults = Vec::new();
    for (at, block) in blocks {
        let answer = answers.next().expect("the session ended early");
        if without_times(&answer) != without_times(&block) {
            faults.push(format!("{} shows\n{block}but gb prints\n{answer}", page.display()));
            pieces[at] = pieces[at].replacen(&block, &answer, 1);
        }
    }
    if updating() && !faults.is_empty() {
        std::fs::write(page, pieces.join("```")).unwrap();
        faults.clear();
    }
    faults.extend(stale_pictures(page, &text, scratch.path()));
    faults
}

/// The pictures that a page shows and its transcripts draw, where the two differ.
fn stale_pictures(page: &Path, text: &str, scratch: &Path) -> Vec<String> {
    let mut faults = Vec::new();
    for drawn in files(scratch, &["svg"]) {
        let link = format!("pictures/{}", drawn.file_name().unwrap().display());
        let (kept, picture) = (page.with_file_name(&link), std::fs::read(&drawn).unwrap());
        if !text.contains(&link) || std::fs::read(&kept).is_ok_and(|old| old == picture) {
            continue;
        }
        if updating() {
            std::fs::write(kept, picture).unwrap();
        } else {
            faults.push(format!("{} is not what gb draws", kept.display()));
        }
    }
    faults
}

#[test]
fn the_manual_shows_what_gb_prints() {
    let mut pages = [vec![project("README.md")], files(&project("book/src"), &["md"])].concat();
    // The reference's examples each have a session of their own.
    pages.retain(|page| !page.starts_with(project(crate::reference::FOLDER)));
    let faults: Vec<String> = pages.iter().flat_map(|page| check(page)).collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn every_example_in_help_runs() {
    let names = builtin_names();

    let pages =
        run(&names.iter().map(|name| format!("help \"{name}\"\nprint \"\"\n")).collect::<String>())
            .out;
    let (scratch, mut count, mut faults) = (workplace(), 0, Vec::new());
    for (entry, rest) in pages.split("\n\n").filter_map(|entry| entry.split_once("\nexample:\n")) {
        let example: String = rest
            .lines()
            .map_while(|line| line.strip_prefix("    "))
            .flat_map(|line| [line, "\n"])
            .collect();
        let file =
            if entry.contains(", in a Macaulay2 file\n") { "example.m2" } else { "example.gb" };
        std::fs::write(scratch.path().join(file), &example).unwrap();
        let run = finish(gb().current_dir(scratch.path()).arg(file), "");
        faults.extend((run.status != 0).then(|| format!("{example}{}", run.err)));
        count += 1;
    }
    assert!(count >= names.len(), "{count} examples for {} names", names.len());
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}
