//! Commands that act on the session: its files, its variables, and its end.

use std::fmt::Write;

use crate::eval::Cause;
use crate::eval::files::{cannot_write, path_to_write};
use crate::eval::library::declare::command;
use crate::eval::prelude::*;
use crate::render::text::{abbreviate, count};
use crate::syntax::{Dialect, Token, tokens};

pub(super) const SECTION: Section = Section {
    builtins: &[
        Builtin {
            name: "load",
            summary: "Runs a script. Its path is relative to the file that loads it.",
            example: "load \"homework.gb\"",
            forms: &[form("file: String", |cx, a| cx.load(a[0].string()?).map(Value::from))],
        },
        Builtin {
            name: "save",
            summary: "Writes the statements that have succeeded so far as a script. It replaces only a file that `save` wrote.",
            example: "save \"session.gb\"",
            forms: &[form("file: String", save)],
        },
        Builtin {
            name: "listUserSymbols",
            summary: "Lists your variables, with the start of each value.",
            example: "R = QQ[x, y]; f = x^2 - y;\nlistUserSymbols",
            forms: &[command(list_variables)],
        },
        Builtin {
            name: "erase",
            summary: "Forgets a variable, which brings back a builtin that it hid.",
            example: "first = 5;\nerase symbol first\nfirst {1, 2}",
            forms: &[form("name: Symbol", |cx, a| {
                let slot =
                    a[0].as_name().and_then(|symbol| cx.globals.get_mut(symbol.name.index()));
                slot.map(Option::take);
                Ok(Value::Null)
            })],
        },
        Builtin {
            name: "restart",
            summary: "Forgets all variables and starts afresh.",
            example: "n = 5;\nrestart",
            forms: &[command(|cx, _| {
                cx.forget();
                cx.hint("all variables are forgotten");
                Ok(Value::Null)
            })],
        },
        Builtin {
            name: "exit",
            summary: "Leaves gb, as do `quit` and Ctrl-D.",
            example: "exit",
            forms: &[command(exit), form("status: Integer", exit)],
        },
        Builtin { name: "quit", summary: "Leaves gb.", example: "quit", forms: &[command(exit)] },
    ],
    ..Section::EMPTY
};

const HEADING: &str = "-- A session saved by gb.";

fn exit(_: &mut Interpreter, a: &Args) -> Outcome {
    Err(Fault::caused(Cause::Exit(if a.is_empty() { 0 } else { a[0].small()? }), ""))
}

fn save(cx: &mut Interpreter, a: &Args) -> Outcome {
    let written = a[0].string()?;
    let path = path_to_write(written);
    if std::fs::read(&path).is_ok_and(|old| !old.is_empty() && !old.starts_with(HEADING.as_bytes()))
    {
        return Err(Fault::new(format!("`{written}` exists, and `save` did not write it"))
            .help("choose another name, or delete that file"));
    }
    let (mut script, mut saved) = (format!("{HEADING}\n"), 0);
    let mut last_file = None;
    for (statement, silent) in &cx.record {
        let (text, end) = (statement.text(), if *silent { ";\n" } else { "\n" });
        let first = tokens(text).next().map(|(token, span)| (token, &text[span.range()]));
        match first {
            Some((Token::Name, "save" | "restart" | "help" | "listUserSymbols"))
                if !text.contains('=') =>
            {
                continue;
            }
            // Macaulay2 text would change its meaning here, so its file is loaded instead.
            _ if statement.source.dialect == Dialect::Macaulay2 => {
                if last_file.replace(&statement.source.name) != Some(&statement.source.name) {
                    let _ = writeln!(
                        script,
                        "load {}",
                        Value::from(statement.source.name.as_str()).quoted()
                    );
                }
            }
            // Bare, a leading sign would read as a polynomial cut in two.
            Some((Token::Operator(_), _)) => script.extend(["(", text, ")", end]),
            _ => script.extend([text, end]),
        }
        saved += 1;
    }
    std::fs::write(&path, script).map_err(|error| cannot_write(written, &error))?;
    cx.hint(format!("saved {} in `{written}`", count(saved, "statement")));
    Ok(Value::Null)
}

fn list_variables(cx: &mut Interpreter, _: &Args) -> Outcome {
    let is_listed = |name: &str, value: &Value| {
        let is_own_name = value.as_name().is_some_and(|symbol| symbol.to_string() == name);
        !is_own_name && !matches!(name, "oo" | "ooo" | "oooo")
    };
    let mut variables: Vec<_> =
        cx.variables().filter(|(name, value)| is_listed(name.text(), value)).cloned().collect();
    variables.sort_by_key(|(name, _)| name.text());
    let width = variables.iter().map(|(name, _)| name.text().chars().count()).max().unwrap_or(0);
    // A greater width in `format!` panics.
    let width = width.min(u16::MAX.into());
    let room = cx.console.screen().columns.saturating_sub(width + 8).max(20);
    for (name, value) in &variables {
        writeln!(
            cx.console.out(),
            "{:width$} = {}",
            name.text(),
            abbreviate(value.quoted(), room)
        )?;
    }
    if variables.is_empty() {
        cx.hint("you have no variables yet");
    }
    Ok(Value::Null)
}
