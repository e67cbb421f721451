//! Toric and lattice ideals, and the Gröbner fan.

use crate::eval::files::write_svg;
use crate::eval::prelude::*;
use crate::ideal::toric::{lattice_ideal, toric_ideal};
use crate::numbers::Integer;
use crate::render::{self, rendering::Rendering};

pub(super) const TOPIC: Topic = Topic::new("lattices and the fan", &[SECTION]);

const SECTION: Section = Section {
    builtins: &[
        Builtin {
            name: "toricIdeal",
            summary: "The ideal of all x^u − x^v with A·u = A·v, for an integer matrix A with one column per variable of R.",
            example: "R = QQ[a, b, c, d];\ntoricIdeal({{1, 1, 1, 1}, {0, 1, 2, 3}}, R)",
            forms: &[form("A: List, R: Ring", |_, a| {
                Ok(toric_ideal(a[1].ring()?, &integer_rows(&a[0])?)?.into())
            })],
        },
        Builtin {
            name: "latticeIdeal",
            summary: "The ideal of all x^u − x^v with u − v in the lattice that the vectors B generate.",
            example: "R = QQ[a, b, c, d];\nlatticeIdeal({{1, -2, 1, 0}, {0, 1, -2, 1}}, R)",
            forms: &[form("B: List, R: Ring", |_, a| {
                Ok(lattice_ideal(a[1].ring()?, &integer_rows(&a[0])?)?.into())
            })],
        },
        Builtin {
            name: "groebnerFan",
            summary: "The list of all reduced Gröbner bases of I. Each carries an ordering by weights from inside its own cone.",
            example: "R = QQ[x, y];\nF = groebnerFan ideal(x^2 - y, x y - 1)\napply(F, ordering)",
            forms: &[form("I: Ideal|List|Polynomial", |cx, a| {
                Ok(cx.ideal(&a[0], &Value::Null)?.groebner_fan()?.into())
            })],
        },
        Builtin {
            name: "universalBasis",
            summary: "The union of all reduced bases of I, up to scaling: a Gröbner basis under every ordering.",
            example: "R = QQ[x, y];\nuniversalBasis ideal(x^2 - y, x y - 1)",
            forms: &[form("I: Ideal|List|Polynomial, o: Ordering?", |cx, a| {
                Ok(cx.ideal(&a[0], &a[1])?.universal_basis()?.into())
            })],
        },
        Builtin {
            name: "drawFan",
            summary: "Draws the Gröbner fan of an ideal in two or three variables as SVG, with its cones numbered as in `groebnerFan I`. A notebook needs no file.",
            example: "R = QQ[x, y];\ndrawFan(ideal(x^2 - y, x y - 1), \"fan.svg\")",
            forms: &[form("I: Ideal|List|Polynomial, file: String?", |cx, a| {
                let picture = |cx: &mut Interpreter| {
                    Ok(render::fan::picture(&cx.ideal(&a[0], &Value::Null)?)?)
                };
                if !a[1].is_null() {
                    return write_svg(cx, &a[1], picture);
                }
                if !cx.console.takes_markup() {
                    return Err(Fault::new("a terminal cannot show the fan's picture")
                        .help("name a file for it, as in `drawFan(I, \"fan.svg\")`"));
                }
                let svg = Some(picture(cx)?);
                cx.console.figure(Rendering::picture("a Gröbner fan".into(), svg));
                Ok(Value::Null)
            })],
        },
    ],
    ..Section::EMPTY
};

fn integer_rows(rows: &Value) -> Outcome<Vec<Vec<Integer>>> {
    let row = |row: &Value| {
        let entries = row
            .items()
            .map_err(|_| Fault::expected("a row of integers, as in `{{1, 2, 3}}`", row))?;
        entries.iter().map(Value::integer).collect()
    };
    rows.items()?.iter().map(row).collect()
}
