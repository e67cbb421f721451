//! Printed forms, and blocks of text laid out in tables.

use std::fmt;

use crate::eval::methods::shown;
use crate::eval::prelude::*;
use crate::eval::value::Object;
use crate::eval::value::lists::position;
use crate::eval::value::print::to_text;
use crate::render::grid;

pub(super) const SECTION: Section = Section {
    builtins: &[
        Builtin {
            name: "print",
            summary: "Writes a value in full, on a line of its own.",
            example: "print(2^100)",
            forms: &[form("x: Any", |cx, a| cx.print(&a[0]).map(Value::from))],
        },
        Builtin {
            name: "toString",
            summary: "The printed form of a value. Strings are joined with `|`.",
            example: "\"2^10 is \" | toString(2^10)",
            forms: &[form("x: Any", |_, a| Ok(to_text(&a[0])?.into()))],
        },
        Builtin {
            name: "toExternalString",
            summary: "The text that `value` reads back as x, even if x is a string.",
            example: "toExternalString \"a\"",
            forms: &[form("x: Any", |_, a| Ok(to_text(a[0].quoted())?.into()))],
        },
        Builtin {
            name: "net",
            summary: "The printed form of x as a block of lines. `|` sets blocks side by side, and `||` stacks them.",
            example: "(\"a\" || \"bb\") | net 12",
            forms: &[form("x: Any", |_, a| Ok(block(to_text(&a[0])?)))],
        },
        Builtin {
            name: "netList",
            summary: "A list as a column of boxes, and a list of lists as a table. `Alignment` is `Left`, `Right`, or a list with one of them for each column.",
            example: "netList {{\"n\", \"n!\"}, {5, 120}}",
            forms: &[form(
                "L: List, Boxes => Boolean, HorizontalSpace => Integer, Alignment => Symbol|List",
                net_list,
            )],
        },
        Builtin {
            name: "print",
            summary: "A value of your own type is written as its method for `net` or `toString` says.",
            example: "Point = new Type of BasicList;\nnet Point := p -> \"(\" | p#0 | \" : \" | p#1 | \")\";\nprint new Point from {1, 2}",
            forms: &[form("x: Table|TypedList", |cx, a| {
                let text = shown(cx, &a[0])?;
                cx.print(&text).map(Value::from)
            })],
        },
    ],
    operators: &[
        form("||(Net|String, Net|String)", |_, a| Ok(block(format!("{}\n{}", a[0], a[1])))),
        form("|(Net, Net|String)", beside),
        form("|(String, Net)", beside),
    ],
    kinds: &[kind("Net", "a block of text", |v| v.downcast::<Net>().is_some())],
};

/// Lines that stay one above the other when blocks are set side by side.
struct Net(String);

impl fmt::Display for Net {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl Object for Net {
    fn described(&self) -> &'static str {
        "a block of text"
    }

    fn class(&self) -> Value {
        Value::name("Net")
    }
}

/// One line is a string.
fn block(text: String) -> Value {
    if text.contains('\n') { Value::object(Net(text)) } else { text.into() }
}

fn beside(_: &mut Interpreter, a: &Args) -> Outcome {
    Ok(block(grid::table(&[vec![a[0].to_string(), a[1].to_string()]], false, 0)))
}

fn net_list(cx: &mut Interpreter, a: &Args) -> Outcome {
    let mut rows = Vec::new();
    for row in a[0].items()?.iter() {
        let cells = if let Value::List(cells) = row { cells } else { std::slice::from_ref(row) };
        let cell = |cell: &Value| {
            if cell.is_null() { Ok(String::new()) } else { to_text(shown(cx, cell)?) }
        };
        rows.push(cells.iter().map(cell).collect::<Outcome<Vec<_>>>()?);
    }
    if let Some(alignment) = a.option("Alignment") {
        align(&mut rows, alignment)?;
    }
    let gap = a.option("HorizontalSpace").map_or(Ok(0), Value::small::<u8>)?;
    Ok(block(grid::table(&rows, a.option("Boxes") != Some(&false.into()), gap.into())))
}

/// Pads the cells of the columns that are not to stand at the left.
fn align(rows: &mut [Vec<String>], alignment: &Value) -> Outcome<()> {
    let width = |cell: &String| cell.lines().map(|line| line.chars().count()).max().unwrap_or(0);
    for column in 0..rows.iter().map(Vec::len).max().unwrap_or(0) {
        let widest = rows.iter().filter_map(|row| row.get(column)).map(width).max().unwrap_or(0);
        let side = match alignment {
            Value::List(sides) => &sides[position(&column.into(), sides.len(), "alignment")?],
            side => side,
        };
        for cell in rows.iter_mut().filter_map(|row| row.get_mut(column)) {
            let margin = " ".repeat(match side.to_string().as_str() {
                "Left" => 0,
                "Center" => (widest - width(cell)).div_ceil(2),
                "Right" => widest - width(cell),
                other => {
                    return Err(Fault::new(format!(
                        "expected `Left`, `Center` or `Right`, found `{other}`"
                    )));
                }
            });
            *cell = format!("{margin}{}", cell.replace('\n', &format!("\n{margin}")));
        }
    }
    Ok(())
}
