//! Free resolutions and Betti tables.

use std::collections::BTreeMap;
use std::fmt;
use std::rc::Rc;

use crate::algebra::Degree;
use crate::eval::prelude::*;
use crate::eval::value::Object;
use crate::eval::value::base_ring::BaseRing;
use crate::eval::value::degrees::degree_value;
use crate::eval::value::hash_table::HashTable;
use crate::eval::value::matrix::{FreeModule, MatrixValue};
use crate::eval::value::module::ModuleValue;
use crate::eval::value::types::class;
use crate::module::Resolution;
use crate::numbers::Integer;
use crate::render::markup::{Markup, formula};

pub(super) const SECTION: Section = Section {
    builtins: &[
        Builtin {
            name: "res",
            summary: "A free resolution of M, or of R/I; minimal if that is homogeneous. `C_i` is a free module and `C.dd_i` the map from it. Over a quotient ring it stops one step past the number of variables, unless `LengthLimit` says where.",
            example: "R = QQ[x, y];\nC = res ideal(x^2, x y, y^2)\nC.dd_2",
            forms: &[in_quotients("M: Module|Ideal, LengthLimit => Integer|Infinity", |cx, a| {
                let (complex, limit) = (resolve(cx, a)?, a.option("LengthLimit"));
                let length = complex.resolution.length();
                if limit.is_none_or(|limit| !limit.is_scalar()) && complex.resolution.is_cut()? {
                    cx.remark(&format!(
                        "this resolution goes on; it is cut at length {length}, and `LengthLimit => n` gives more"
                    ));
                }
                Ok(Value::object(complex))
            })],
        },
        Builtin {
            name: "length",
            summary: "The last index at which a resolution is not zero.",
            example: "R = QQ[x, y, z];\nlength res coker vars R",
            forms: &[in_any_ring("C: Resolution", |_, a| {
                Ok(Complex::of(&a[0])?.resolution.length().into())
            })],
        },
        Builtin {
            name: "pdim",
            summary: "The length of a resolution that was not cut.",
            example: "R = QQ[x, y];\npdim res ideal(x^2, x y)",
            forms: &[in_any_ring("C: Resolution", |_, a| {
                Ok(Complex::of(&a[0])?.whole("projective dimension")?.length().into())
            })],
        },
        Builtin {
            name: "betti",
            summary: "The Betti table: in column i and row j, the number of generators of degree i + j in `C_i`. It is a hash table with the keys `(i, {d}, d)`. For a module, an ideal or a matrix it counts the generators and relations as they are given.",
            example: "R = QQ[a..d];\nB = betti res minors(2, matrix {{a, b, c}, {b, c, d}})\nB#(2, {3}, 3)",
            forms: &[
                in_any_ring("C: Resolution", |_, a| Complex::of(&a[0])?.betti()),
                in_quotients("M: Module|Ideal|Matrix", |cx, a| {
                    let m = quotient(cx, &a[0])?;
                    m.graded()?.ensure_homogeneous("a Betti table")?;
                    let presentation = match a[0].matrix() {
                        Ok(given) => given,
                        Err(_) => cx.call_builtin("presentation", m.clone().into())?.matrix()?,
                    };
                    let columns = presentation.column_degrees().unwrap_or_default();
                    table(&m, [presentation.row_degrees()?, &columns].into_iter())
                }),
            ],
        },
        Builtin {
            name: "minimalBetti",
            summary: "The same as `betti res M`. Neither computes the maps over a polynomial ring.",
            example: "R = QQ[x, y, z];\nminimalBetti ideal(x y, x z, y z)",
            forms: &[in_quotients("M: Module|Ideal, LengthLimit => Integer|Infinity", |cx, a| {
                quotient(cx, &a[0])?.graded()?.ensure_homogeneous("a Betti table")?;
                Complex::of(&cx.call_as("res", a)?)?.betti()
            })],
        },
        Builtin {
            name: "regularity",
            summary: "The last row of the Betti table; `-infinity` for the zero module. That of an ideal is one more than that of R/I.",
            example: "R = QQ[x, y];\nregularity ideal(x^2, y^3)",
            forms: &[in_quotients("M: Module|Ideal|Resolution|Betti", regularity)],
        },
    ],
    operators: &[
        in_any_ring("_(Resolution, Integer)", |_, a| {
            Ok(Value::object(Complex::of(&a[0])?.free(a[1].small()?)))
        }),
        in_any_ring(".(Resolution, Symbol)", |_, a| match a[1].to_string().as_str() {
            "dd" => Ok(Value::object(Differential(Complex::of(&a[0])?.clone()))),
            "ring" => Ok(BaseRing::of(&a[0])?.value()),
            _ => Err(Fault::expected("`dd`, as in `C.dd_1`", &a[1])),
        }),
        in_any_ring("_(Differential, Integer)", |_, a| match a[0].downcast() {
            Some(Differential(complex)) => Ok(complex.map(a[1].small()?)?.into()),
            None => Err(Fault::expected("the maps of a resolution", &a[0])),
        }),
        in_any_ring("ring(Resolution)", |_, a| Ok(BaseRing::of(&a[0])?.value())),
        in_any_ring("==(Betti, Betti)", |_, a| Ok((a[0] == a[1]).into())),
    ],
    kinds: &[
        kind("Resolution", "a resolution", |v| v.downcast::<Complex>().is_some()),
        kind("Differential", "the maps of a resolution", |v| {
            v.downcast::<Differential>().is_some()
        }),
        kind("Betti", "a Betti table", |v| class(v) == Value::name("BettiTally")),
    ],
};

#[derive(Clone)]
struct Complex {
    module: ModuleValue,
    resolution: Rc<Resolution>,
}

/// `C.dd`.
struct Differential(Complex);

/// A module, or the quotient by an ideal or by a matrix's image.
fn quotient(cx: &mut Interpreter, value: &Value) -> Outcome<ModuleValue> {
    match value {
        Value::Ideal(ideal) => quotient(cx, &MatrixValue::row(ideal.ring(), ideal.generators())?),
        _ if value.is_matrix() => cx.call_builtin("coker", value.clone())?.module(),
        _ => value.module(),
    }
}

fn resolve(cx: &mut Interpreter, a: &Args) -> Outcome<Complex> {
    let module = quotient(cx, &a[0])?;
    let limit =
        a.option("LengthLimit").filter(|limit| **limit != Value::Infinity { negative: false });
    let limit = limit.map(Value::small::<u32>).transpose()?.map(|limit| limit as usize);
    Ok(Complex { resolution: Rc::new(module.over_field()?.resolution(limit)?), module })
}

impl Complex {
    fn of(value: &Value) -> Outcome<&Self> {
        value.downcast().ok_or_else(|| Fault::expected("a resolution", value))
    }

    /// The resolution, for a question that needs all of it.
    fn whole(&self, what: &str) -> Outcome<&Resolution> {
        match self.resolution.is_cut()? {
            true => Err(Fault::new(format!(
                "the resolution was cut at length {} and goes on, so it does not tell the {what}",
                self.resolution.length()
            ))),
            false => Ok(&self.resolution),
        }
    }

    fn free(&self, index: i64) -> FreeModule {
        let degrees = self.resolution.degrees(index);
        let known = self.module.degrees.as_ref().map(|_| degrees.to_vec());
        FreeModule { base: self.module.base(), rank: degrees.len(), degrees: known }
    }

    fn map(&self, index: i64) -> Outcome<MatrixValue> {
        let [shifts, source] = [index.saturating_sub(1), index].map(|at| self.free(at).degrees);
        Ok(MatrixValue {
            shifts,
            source,
            ..MatrixValue::new(self.module.level, self.resolution.map(index)?)
        })
    }

    fn all_degrees(&self) -> impl Iterator<Item = &[Degree]> {
        (0..=self.resolution.length() as i64).map(|index| self.resolution.degrees(index))
    }

    fn betti(&self) -> Outcome {
        self.module.graded()?.ensure_homogeneous("a Betti table")?;
        table(&self.module, self.all_degrees())
    }
}

/// The Betti table of some free modules over a module's ring.
fn table<'a>(module: &ModuleValue, degrees: impl Iterator<Item = &'a [Degree]>) -> Outcome {
    let (grading, mut counts) = (module.module.ring().grading(), BTreeMap::<_, usize>::new());
    for (index, degrees) in degrees.enumerate() {
        for same in degrees.chunk_by(|a, b| a == b) {
            *counts.entry((index, grading.weight(&same[0])?, &same[0])).or_default() += same.len();
        }
    }
    let entry = |((index, weight, degree), count): ((usize, i128, &Degree), usize)| {
        let key = [index.into(), degree_value(degree), Integer::from(weight).into()];
        (Value::sequence(key), count.into())
    };
    Ok(HashTable::value(Value::name("BettiTally"), counts.into_iter().map(entry)))
}

fn regularity(cx: &mut Interpreter, a: &Args) -> Outcome {
    let table = match (&a[0], a[0].downcast::<Complex>()) {
        (table, _) if HashTable::of(table).is_ok() => table.clone(),
        (_, Some(complex)) => complex.whole("regularity").and_then(|_| complex.betti())?,
        (module, None) => {
            quotient(cx, module)?.graded()?.ensure_homogeneous("the regularity")?;
            let complex = resolve(cx, a)?;
            complex.whole("regularity").and_then(|_| complex.betti())?
        }
    };
    let row = |(key, _): (Value, Value)| match &key.items()?[..] {
        [index, _, weight] => Ok(weight.integer()? - index.integer()?),
        _ => Err(Fault::expected("a key such as `(1, {2}, 2)`", &key)),
    };
    let rows = HashTable::of(&table)?.pairs().into_iter().map(row).collect::<Outcome<Vec<_>>>()?;
    let last = rows.into_iter().max().map(|row| row + i32::from(matches!(a[0], Value::Ideal(_))));
    Ok(last.map_or(Value::Infinity { negative: true }, Value::from))
}

impl fmt::Display for Complex {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.formula().fmt(f)
    }
}

impl Object for Complex {
    fn described(&self) -> &'static str {
        "a resolution"
    }

    /// `R <-- R(-2)^3 <-- R(-3)^2`, where R stands for its ring.
    fn formula(&self) -> Markup {
        let is_graded = self.module.graded().is_ok_and(|module| module.is_homogeneous());
        let summand = |same: &[Degree]| {
            let ring = match is_graded && same[0].iter().any(|&n| n != 0) {
                true => formula!(
                    "{}({})",
                    Markup::name("R"),
                    Markup::commas(same[0].iter().map(|n| -n))
                ),
                false => Markup::name("R"),
            };
            if same.len() == 1 { ring } else { ring.power(same.len() as u64) }
        };
        let free = |degrees: &[Degree]| match degrees {
            [] => formula!("0"),
            _ => Markup::joined(
                degrees.chunk_by(|a, b| a == b || !is_graded).map(summand),
                &formula!(" ++ "),
            ),
        };
        Markup::joined(self.all_degrees().map(free), &formula!(" <-- "))
    }

    fn class(&self) -> Value {
        Value::name("ChainComplex")
    }

    fn base(&self) -> Option<BaseRing> {
        Some(self.module.base())
    }
}

impl Differential {
    fn listed(&self) -> Value {
        let maps =
            (1..=self.0.resolution.length() as i64).map_while(|index| self.0.map(index).ok());
        Value::list(maps)
    }
}

impl fmt::Display for Differential {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.listed().fmt(f)
    }
}

impl Object for Differential {
    fn described(&self) -> &'static str {
        "the maps of a resolution"
    }

    fn formula(&self) -> Markup {
        crate::render::markup::ToMarkup::markup(&self.listed())
    }
}
