//! Scripts with their exact output: each `NAME.gb`, `NAME.m2` or `NAME.ms` beside its `NAME.out`.

use std::path::Path;

use crate::support::{files, finish, folder, gb, project};

/// What is wrong with a run of the script, whose output should be in the file `expected`.
fn fault(script: &Path, expected: &Path) -> Option<String> {
    let run = finish(gb().current_dir(folder(&[]).path()).arg(script), "");
    let expected = std::fs::read_to_string(expected).unwrap_or_else(|_| "(no .out file)".into());
    (run.status != 0 || run.out != expected).then(|| {
        format!("{}\nexpected:\n{expected}printed:\n{}{}", script.display(), run.out, run.err)
    })
}

fn check(scripts: &str, expected: impl Fn(&Path) -> std::path::PathBuf) {
    let scripts = files(&project(scripts), &["gb", "m2", "ms"]);
    assert!(!scripts.is_empty());
    let faults: Vec<String> =
        scripts.iter().filter_map(|script| fault(script, &expected(script))).collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn cases_print_their_answers() {
    check("tests/cases", |script| script.with_extension("out"));
}

#[test]
fn examples_print_their_answers() {
    check("examples", |script| {
        project("tests/examples").join(script.with_extension("out").file_name().unwrap())
    });
}
