//! `help`: an overview, the page of one name, or a search by word.

use std::fmt::Write;

use crate::eval::library::Library;
use crate::eval::library::declare::command;
use crate::eval::library::manual::Declaration;
use crate::eval::prelude::*;
use crate::eval::value::function::Function;
use crate::render::text::{abbreviate, wrap};

pub(super) const SECTION: Section = Section {
    builtins: &[Builtin {
        name: "help",
        summary: "Alone, lists the builtins by topic. With a name, a keyword or an operator, explains it. With any other word, searches for it.",
        example: "help spoly\nhelp \"remainder\"",
        forms: &[
            command(|cx, _| {
                let (library, rows) = (cx.library, cx.console.screen().rows);
                write(cx, |columns| overview(library, columns, rows))
            }),
            form("about: Any", |cx, a| {
                let library = cx.library;
                write(cx, |columns| about(library, &a[0], columns))
            }),
        ],
    }],
    ..Section::EMPTY
};

const INTRODUCTION: &str = "\
Make a ring, then an ideal, and ask about it:

    R = QQ[x, y]
    I = ideal(x^2 + y^2 - 1, x - y)
    gb I

`help dim` explains one name, and `help \"remainder\"` searches for a word.
Tab completes, Ctrl-R searches the history, Ctrl-C stops, and Ctrl-D leaves.
";

/// Keywords and operators: the words that each entry answers to, its forms, and what it does.
const SYNTAX: &[(&str, &str, &str)] = &[
    (
        "if then else",
        "if test then a else b",
        "The value of one branch. Without `else`, a failed test gives `null`.",
    ),
    (
        "for from to in when do list",
        "for i from 1 to n do body\nfor x in L list value\nfor i from 1 when test list value",
        "A loop. `list` collects a value in each turn, and `when` stops at the first false test.",
    ),
    (
        "while",
        "while test do body\nwhile test list value",
        "A loop that runs while the test holds.",
    ),
    (
        "return break continue",
        "return value\nbreak\ncontinue",
        "Leaves the function, leaves the loop, or starts its next turn.",
    ),
    ("try", "try a else b\ntry a then b else c", "Catches an error in a."),
    (
        "time elapsedTime",
        "time expression",
        "The expression's value, with a note of the seconds that it took.",
    ),
    (
        "explain",
        "explain reduce(f, {g, h})\nexplain gb(I, Steps => 200)\ntex explain spoly(f, g)",
        "Prints the work of a call as a textbook would, then gives its value. It knows `divide`, `reduce`, `spoly`, `isGroebner`, `buchberger`, `gb`, `member`, `dim`, `compare`, `eliminate`, `solve` and `realSolutions`. It shows 50 steps, or as many as `Steps` says.",
    ),
    ("end", "end", "Stops the file that it stands in. What follows is never read."),
    ("symbol local global", "symbol x", "The name itself, whatever it holds."),
    (
        "and or not xor",
        "a and b\na or b\nnot a",
        "Logic. The right side runs only if it is needed.",
    ),
    (
        "= :=",
        "a = value\n(a, b) = (1, 2)\na := value",
        "Assignment. Inside a function or a `for` loop, `:=` makes a local variable.",
    ),
    ("->", "x -> x^2\n(a, b) -> a + b", "A function."),
    ("=>", "key => value", "An option, as in `MonomialOrder => Lex` or `sub(f, x => 1)`."),
    (
        "== != === =!= < <= > >=",
        "a == b\na != b\na < b\na === b",
        "Comparison. `==` is equality in mathematics, and `===` is being the same value.",
    ),
    (
        "+ - * / ^ !",
        "a + b\na - b\na * b\na / b\na^n\nn!",
        "Arithmetic, which is exact. `2x y^2` is a product, too.",
    ),
    (
        "// %",
        "a // b\na % b\nf % I",
        "The quotient and the remainder; with an ideal, the normal form.",
    ),
    (
        "# _ _* #?",
        "#L\nL#i\nI_i\nI_*\nx_i",
        "A length; an element or a generator, counted from 0; all generators; an indexed variable.",
    ),
    (".. ..<", "1..5\na..d\nx_1..x_n", "A range of integers or of variables."),
    ("|", "L | M", "Joins two lists or two strings."),
    ("oo ooo oooo", "oo", "The last value. `ooo` and `oooo` are the two before it."),
    (
        "MonomialOrder Weights",
        "QQ[x, y, MonomialOrder => Lex]\nWeights => {1, 2}\n{Weights => {1, 2}, Lex}\n{Lex => 2, GRevLex => 3}",
        "A ring's ordering. Weights decide first, and ties go to what follows or to `GRevLex`; a list of blocks is their product.",
    ),
];

fn write(cx: &mut Interpreter, page: impl FnOnce(usize) -> String) -> Outcome {
    let text = page(cx.console.screen().columns.min(100));
    writeln!(cx.console.out(), "{}", text.trim_end())?;
    Ok(Value::Null)
}

/// The first topics in full, and by name those that would push them off the screen.
fn overview(library: &Library, columns: usize, rows: usize) -> String {
    let (all, mut listing, mut others) = (library.declarations(), String::new(), Vec::new());
    for topic in library.topics.iter().map(|topic| topic.name) {
        let names: indexmap::IndexSet<&str> = all
            .iter()
            .filter(|declared| declared.topic.name == topic)
            .map(|declared| declared.name)
            .collect();
        let names = Vec::from_iter(names);
        let section = format!("{topic}\n{}\n", wrap(&names.join(" "), "    ", columns));
        let taken =
            listing.lines().count() + section.lines().count() + INTRODUCTION.lines().count();
        if listing.is_empty() || (others.is_empty() && taken + 9 <= rows) {
            listing += &section;
        } else {
            others.push(topic);
        }
    }
    if let Some(first) = others.first() {
        let names = wrap(&others.join(", "), "    ", columns);
        let _ =
            writeln!(listing, "more topics, which are listed as in `help \"{first}\"`\n{names}");
    }
    format!("{listing}\n{INTRODUCTION}")
}

fn about(library: &Library, subject: &Value, columns: usize) -> String {
    let word = match subject {
        Value::Function(Function::Closure(_) | Function::Made(_)) => return subject.to_string(),
        Value::Ring(_) => "QQ".to_owned(),
        Value::Ideal(_) => "ideal".to_owned(),
        Value::Basis(_) => "gb".to_owned(),
        Value::Polynomial(_) => "polynomials".to_owned(),
        Value::List(_) | Value::Sequence(_) => "lists".to_owned(),
        _ => abbreviate(subject, 60),
    };
    let all = library.declarations();
    let mut page = String::new();
    if let Some((_, forms, summary)) =
        SYNTAX.iter().find(|(words, ..)| words.split(' ').any(|known| known == word))
    {
        let _ = writeln!(page, "{forms}\n{}\n", wrap(summary, "    ", columns));
    }
    page.extend(
        all.iter()
            .filter(|declared| declared.name == word)
            .map(|declared| entry(declared, columns)),
    );
    if page.is_empty() { search(&all, &word, columns) } else { page }
}

fn entry(declared: &Declaration, columns: usize) -> String {
    let indented =
        |text: &str| text.lines().map(|line| format!("    {line}\n")).collect::<String>();
    let mut usages = if declared.usages.is_empty() {
        declared.name.to_owned()
    } else {
        declared.usages.join("\n")
    };
    if declared.topic.only_macaulay2 {
        usages += ", in a Macaulay2 file";
    }
    let source =
        declared.source.map_or(String::new(), |source| format!("source:\n{}", indented(source)));
    format!(
        "{usages}\n{}\nexample:\n{}{source}\n",
        wrap(&declared.summary, "    ", columns),
        indented(&declared.example)
    )
}

fn search(all: &[Declaration], word: &str, columns: usize) -> String {
    let plain = |text: &str| text.to_lowercase().replace('ö', "o").replace("oe", "o");
    let wanted = plain(word);
    let mentions = |declared: &&Declaration| {
        let text =
            plain(&format!("{} {} {}", declared.name, declared.topic.name, declared.summary));
        wanted.split_whitespace().all(|part| text.contains(part))
            || strsim::osa_distance(&plain(declared.name), &wanted) <= wanted.len() / 5
    };
    let mut found: Vec<&Declaration> =
        all.iter().filter(|declared| plain(declared.topic.name) == wanted).collect();
    if found.is_empty() {
        found.extend(all.iter().filter(mentions));
    }
    let width = found.iter().map(|declared| declared.name.len()).max().unwrap_or(0);
    let line = |declared: &&Declaration| {
        let sentence = declared.summary.split_inclusive(". ").next().unwrap_or_default().trim_end();
        format!(
            "{:width$}  {}\n",
            declared.name,
            abbreviate(sentence, columns.saturating_sub(width + 7).max(20))
        )
    };
    if found.is_empty() {
        format!("Nothing mentions `{word}`. `help` lists the builtins.")
    } else {
        found.iter().map(line).collect()
    }
}
