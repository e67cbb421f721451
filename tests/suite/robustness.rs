//! No text makes gb panic: not random characters, not damaged programs, not any builtin on any values.
//!
//! `ROUNDS=100 cargo test robustness` runs a hundred times as many, and `SEED` picks others.

use fastrand::Rng;

use crate::support::{builtin_names, files, finish_unchecked, folder, gb, project, setting};

const PIECES: &[&str] = &[
    "(",
    ")",
    "{",
    "}",
    "[",
    "]",
    ",",
    ";",
    "\n",
    " ",
    "+",
    "-",
    "*",
    "/",
    "//",
    "%",
    "^",
    "_",
    "#",
    "#?",
    ".",
    "..",
    "..<",
    "_*",
    "!",
    "|",
    ":",
    "=",
    ":=",
    "==",
    "===",
    "->",
    "=>",
    "<",
    "<-",
    "<<",
    ">>",
    "@@",
    "**",
    "\"",
    "\\",
    "///",
    "--",
    "-*",
    "*-",
    "'",
    " if ",
    " then ",
    " else ",
    " for ",
    " from ",
    " to ",
    " in ",
    " do ",
    " list ",
    " when ",
    " try ",
    " new ",
    " symbol ",
    " local ",
    " not ",
    " and ",
    " return ",
    " break ",
    " continue ",
    " explain ",
    " time ",
    "x",
    "y",
    "e",
    "R",
    "I",
    "QQ",
    "ZZ",
    "Lex",
    "x_1",
    "0",
    "1",
    "2",
    "-1",
    "0.5",
    "1e-3",
    "0x1f",
    "2147483648",
    "18446744073709551616",
    "²",
    "⁻",
    "₁",
    "−",
    "·",
    "α",
    "𝑥",
    "“",
    "\u{a0}",
    "\u{2028}",
    "\u{301}",
    "\u{1b}",
    "\t",
    "😀",
];

const VALUES: &[&str] = &[
    "0",
    "1",
    "-1",
    "2",
    "3",
    "2^64",
    "-2^63",
    "1/2",
    "infinity",
    "true",
    "null",
    "\"\"",
    "\"é1\"",
    "symbol q",
    "{}",
    "()",
    "1:x",
    "{0}",
    "{1, 2}",
    "{-1, 5}",
    "(2, 1)",
    "{{}}",
    "{{1, 2}, {3}}",
    "{{1, 0}, {0, 1}}",
    "{{1, 2, 3}}",
    "x",
    "y",
    "0_R",
    "1_R",
    "x^2 - y",
    "2x*y + 1",
    "u",
    "u^2 + 1",
    "{x}",
    "{x, y}",
    "{x^2 - y, 0}",
    "{x, u}",
    "x => 1",
    "{x => y, y => 0}",
    "R",
    "S",
    "QQ",
    "ZZ",
    "ZZ/2",
    "E",
    "1_(ZZ/5)",
    "Lex",
    "Lex(y, x)",
    "Weights => {-1}",
    "Eliminate 3",
    "I",
    "ideal 0_R",
    "ideal 1_R",
    "ideal 0_E",
    "ideal(x*y)",
    "ideal(u^2)",
    "gb I",
    "gb(I, Lex)",
    "gb {0_R}",
    "(i -> i)",
    "((i, j) -> true)",
    "dim",
];

const OPERATORS: &[&str] = &[
    "+", "-", "*", "/", "//", "%", "^", "_", "#", "#?", "..", "|", ":", "==", "===", "<", "**",
    "++", "||", " ", "=>", "@@", "\\",
];

const PRELUDE: &str = "E = QQ[]; S = ZZ/2[u]; R = QQ[x, y]; I = ideal(x^2 - y, y^2 - 1);\n";

fn pick<'a>(rng: &mut Rng, choices: &[&'a str]) -> &'a str {
    choices[rng.usize(..choices.len())]
}

/// A few consecutive lines of a sample, with a few pieces inserted, removed or swapped in.
fn damaged(rng: &mut Rng, sample: &str) -> String {
    let lines: Vec<&str> = sample.split_inclusive('\n').collect();
    let start = if lines.len() > 12 { rng.usize(..lines.len() - 6) } else { 0 };
    let mut letters: Vec<char> =
        lines[start..].iter().take(12).flat_map(|line| line.chars()).collect();
    for _ in 0..rng.usize(1..4) {
        let at = rng.usize(..=letters.len());
        let end = (at + rng.usize(..4)).min(letters.len());
        letters.splice(at..end, if rng.bool() { pick(rng, PIECES) } else { "" }.chars());
    }
    letters.into_iter().collect()
}

/// Gives each generated file to one prompt, which must outlive them all.
fn survives(count: u64, mut generate: impl FnMut(&mut Rng) -> (&'static str, String)) {
    for round in 0..setting("ROUNDS", 1) {
        let mut rng = Rng::with_seed(setting("SEED", 0) + round);
        let (scratch, mut typed, mut texts) = (folder(&[]), String::new(), Vec::new());
        for index in 0..count {
            let (extension, text) = generate(&mut rng);
            std::fs::write(scratch.path().join(format!("{index}.{extension}")), &text).unwrap();
            let verb = if extension == "ms" { "readSystem" } else { "load" };
            typed +=
                &format!("restart; {PRELUDE}{verb} \"{index}.{extension}\";\nerror \"done\"\n");
            texts.push(text);
        }
        let mut command = gb();
        command.current_dir(scratch.path()).args([
            "-iq",
            "--time-limit",
            "0.2",
            "--memory-limit",
            "200M",
        ]);
        let run = finish_unchecked(&mut command, &typed);
        // By its echo, since the time limit may reword even this error.
        let reports: Vec<&str> = run.err.split("│ error \"done\"\n").collect();
        let panics = texts.iter().zip(&reports).filter_map(|(text, report)| {
            Some(format!("{text}\n{}", report.split_once("panicked")?.1))
        });
        let panics: Vec<String> = panics.collect();
        assert!(panics.is_empty(), "{}", panics.join("\n"));
        assert_eq!(texts.get(reports.len() - 1), None, "this ended the prompt");
    }
}

fn samples(extensions: &[&str]) -> Vec<String> {
    let paths = files(&project("tests/cases"), extensions)
        .into_iter()
        .chain(files(&project("examples"), extensions));
    paths.filter_map(|path| std::fs::read_to_string(path).ok()).collect()
}

#[test]
fn random_text_is_refused_or_run() {
    survives(400, |rng| {
        (pick(rng, &["gb", "m2", "ms"]), (0..rng.usize(1..12)).map(|_| pick(rng, PIECES)).collect())
    });
}

#[test]
fn damaged_scripts_are_refused_or_run() {
    let scripts = samples(&["gb", "m2"]);
    survives(400, |rng| {
        let sample = &scripts[rng.usize(..scripts.len())];
        (pick(rng, &["gb", "m2"]), damaged(rng, sample))
    });
}

#[test]
fn damaged_systems_are_refused_or_read() {
    let systems = samples(&["ms"]);
    survives(400, |rng| {
        let sample = &systems[rng.usize(..systems.len())];
        ("ms", damaged(rng, sample))
    });
}

#[test]
fn builtins_and_operators_refuse_what_they_cannot_take() {
    let names: Vec<String> = builtin_names()
        .into_iter()
        .filter(|name| !["exit", "quit", "restart"].contains(&name.as_str()))
        .collect();
    survives(150, |rng| {
        let mut statement = || {
            let values: Vec<&str> = (0..3).map(|_| pick(rng, VALUES)).collect();
            let name = &names[rng.usize(..names.len())];
            match rng.u8(..4) {
                0 => format!(
                    "try toString(({}) {} ({}));\n",
                    values[0],
                    pick(rng, OPERATORS),
                    values[1]
                ),
                count => format!("try toString({name}({}));\n", values[..count.into()].join(", ")),
            }
        };
        let text = (0..60).map(|_| statement()).collect();
        (pick(rng, &["gb", "m2"]), text)
    });
}
