//! A snapshot of every message. Each paragraph of `tests/messages/*.txt` is one input.
//!
//! `INSTA_UPDATE=always cargo test messages` accepts new wordings.

use crate::support::{files, finish, folder, gb, project, run_file, transcript};

const PRELUDE: &str = "S = ZZ/7[u]; R = QQ[x, y]; f = x^2 + y; I = ideal(f, y^2); L = {1, 2};";

fn paragraphs(name: &str) -> Vec<String> {
    let text =
        std::fs::read_to_string(project("tests/messages").join(name)).unwrap().replace('\r', "");
    text.split("\n\n").map(|paragraph| paragraph.trim_end().to_owned()).collect()
}

/// Without the lines of a report's frame that never change.
fn compact(report: &str) -> String {
    let is_frame = |line: &&str| {
        line.trim_start()
            .trim_start_matches(['│', '─', '╯', '╰', ' '])
            .trim_start_matches("here")
            .is_empty()
    };
    report.lines().filter(|line| !is_frame(line)).flat_map(|line| [line, "\n"]).collect()
}

fn snapshot(name: &str, text: String) {
    insta::with_settings!({ snapshot_path => "../messages", prepend_module_to_snapshot => false, omit_expression => true }, {
        insta::assert_snapshot!(name, text);
    });
}

#[test]
fn at_the_prompt() {
    let scratch = folder(&[
        ("outer.gb", "load \"inner.gb\""),
        ("inner.gb", "half = n -> n/0\nhalf 1"),
        ("cut.gb", "g = x^2\n  - y"),
        ("self.gb", "load \"self.gb\""),
        ("product.m2", "2x"),
        ("binary.gb", "\x7fELF\0\x01\x01\x01"),
    ]);
    for path in files(&project("tests/messages"), &["txt"]) {
        let name = path.file_stem().unwrap().to_str().unwrap();
        let report = |input: &String| {
            let seen = transcript(&format!("{PRELUDE}\n{input}\n"), scratch.path());
            assert!(seen.contains("\nerror: "), "no error in\n{seen}");
            compact(seen.split_once('\n').unwrap().1) + "\n"
        };
        if !["systems", "macaulay2", "arguments"].contains(&name) {
            snapshot(name, paragraphs(&format!("{name}.txt")).iter().map(report).collect());
        }
    }
}

/// Each paragraph is a file with this name, after `prelude`.
fn in_files(name: &str, file: &str, prelude: &str) {
    let report = |text: &String| {
        let run = run_file(file, &format!("{prelude}{text}"));
        assert_eq!(run.status, 1, "{text}");
        compact(&run.err) + "\n"
    };
    snapshot(name, paragraphs(&format!("{name}.txt")).iter().map(report).collect());
}

#[test]
fn in_systems() {
    in_files("systems", "system.ms", "");
}

#[test]
fn in_macaulay2_files() {
    in_files("macaulay2", "case.m2", &format!("{PRELUDE}\n"));
}

/// Each paragraph has one argument to a line. The piped input is no text.
#[test]
fn on_the_command_line() {
    let scratch = folder(&[]);
    let report = |arguments: &String| {
        let run = finish(
            gb().current_dir(scratch.path()).args(arguments.lines()),
            "\x7fELF\0\x01\x01\x01",
        );
        // Only the message itself, since the place where a limit strikes varies.
        let (call, message) = (arguments.replace('\n', " "), run.err.lines().next().unwrap());
        format!("$ gb {call}\n{message}\nstatus {}\n\n", run.status)
    };
    snapshot("arguments", paragraphs("arguments.txt").iter().map(report).collect());
}

#[test]
fn for_a_kernel_that_the_processor_lacks() {
    let run = finish(gb().env("GB_KERNEL", "none").args(["-e", "gb katsura 6"]), "");
    // The list of kernels depends on the processor.
    let (message, kernels) = run.err.lines().next().unwrap().split_once(" only ").unwrap();
    insta::assert_snapshot!(message, @"error: `GB_KERNEL` is `none`, but this processor runs");
    assert!(kernels.ends_with("`portable`"));
}
