//! Gröbner bases of modules, and those that stop at a degree.

use std::fmt;

use crate::algebra::Matrix;
use crate::eval::prelude::*;
use crate::eval::value::base_ring::BaseRing;
use crate::eval::value::degrees::degree_in;
use crate::eval::value::ideals::{ideal_in, in_quotient};
use crate::eval::value::matrix::{MatrixValue, Vector};
use crate::eval::value::matrix_operands::{as_matrix, like};
use crate::eval::value::module::ModuleValue;
use crate::eval::value::{List, Object};
use crate::module::ModuleBasis;
use crate::render::markup::{Markup, ToMarkup};
use crate::syntax::Dialect;

pub(super) const SECTION: Section = Section {
    builtins: &[
        Builtin {
            name: "gb",
            summary: "For a module, the reduced basis of its generators and relations, as a list of vectors; `gens` gives its matrix. Monomials are compared first and the later row wins ties, unless the ring's ordering has a `Position`. `DegreeLimit => d` stops a homogeneous computation after degree d, and the result refuses what it cannot know.",
            example: "R = QQ[x, y];\ngb image matrix {{x, y}, {y, 0}}\ngb(ideal(x^2 - y^2, x y), DegreeLimit => 2)",
            forms: &[in_quotients(
                "M: Module|Matrix|Ideal|List|Polynomial, o: Ordering?, DegreeLimit => Integer|List",
                basis,
            )],
        },
        Builtin {
            name: "reduce",
            summary: "The normal form of a vector, or of each column of a matrix, also written `v % M`.",
            example: "R = QQ[x, y];\nvector {x^2, 0} % image matrix {{x}, {1}}",
            forms: &[in_quotients("v: Vector|Matrix|Polynomial, M: Module|ModuleBasis", remainder)],
        },
        Builtin {
            name: "member",
            summary: "Whether a vector, or each column of a matrix, lies in a module.",
            example: "R = QQ[x, y];\nmember(vector {y, -x}, ker vars R)",
            forms: &[in_quotients(
                "v: Vector|Matrix|Polynomial, M: Module|ModuleBasis",
                |cx, a| match a[1].module() {
                    Ok(m) => Ok(m
                        .over_field()?
                        .contains(&as_matrix(&a[0])?.over(&m.base())?.matrix)?
                        .into()),
                    Err(_) => Ok(as_matrix(&remainder(cx, a)?)?.matrix.is_zero().into()),
                },
            )],
        },
        Builtin {
            name: "leadTerm",
            summary: "The matrix of the leading terms of a module's basis, or the leading term of a vector.",
            example: "R = QQ[x, y];\nleadTerm image matrix {{x, y}, {y, 0}}",
            forms: &[in_quotients("M: Module|ModuleBasis|Vector", |_, a| {
                let m = a[0].matrix().or_else(|_| Basis::of(&a[0])?.matrix(a.dialect))?;
                Ok(like(a, m.alike(m.matrix.lead_terms()?)))
            })],
        },
    ],
    operators: &[
        in_quotients("%(Vector|Matrix|Polynomial, Module|ModuleBasis)", remainder),
        in_any_ring("gens(ModuleBasis)", |_, a| Ok(Basis::of(&a[0])?.matrix(a.dialect)?.into())),
        in_any_ring("ring(ModuleBasis)", |_, a| Ok(BaseRing::of(&a[0])?.value())),
        in_any_ring("#(ModuleBasis)", |_, a| Ok(Basis::of(&a[0])?.basis.len().into())),
        in_quotients("isSubset(Basis|ModuleBasis, ModuleBasis)", |cx, a| {
            a[0].downcast::<Basis>().map_or(Ok(()), Basis::ensure_generates)?;
            let operands = [cx.call_builtin("gens", a[0].clone())?, a[1].clone()];
            Ok(remainder(cx, &a.with(&operands))?.matrix()?.matrix.is_zero().into())
        }),
        in_any_ring("isSubset(PartialBasis, Basis)", beyond),
        in_any_ring("dim(PartialBasis)", beyond),
        in_any_ring("krullDim(PartialBasis)", beyond),
        in_any_ring("leadIdeal(PartialBasis)", beyond),
        in_any_ring("staircase(PartialBasis, String?)", beyond),
        in_any_ring("standardMonomials(PartialBasis)", beyond),
        in_any_ring("standardMonomials(Integer, PartialBasis)", beyond),
        in_any_ring("reduce(Polynomial, PartialBasis, Ordering)", beyond),
    ],
    kinds: &[
        kind("ModuleBasis", "a Gröbner basis", |v| v.downcast::<Basis>().is_some()),
        kind("PartialBasis", "a Gröbner basis", |v| {
            v.downcast::<Basis>().is_some_and(|g| g.basis.limit().is_some())
        }),
    ],
};

#[derive(Clone)]
struct Basis {
    module: ModuleValue,
    basis: ModuleBasis,
    /// Whether its elements are polynomials.
    is_of_ideal: bool,
}

impl Basis {
    /// A basis, or that of a module.
    fn of(value: &Value) -> Outcome<Self> {
        if let Some(basis) = value.downcast::<Self>() {
            return Ok(basis.clone());
        }
        let module = value.module()?;
        Ok(Self { basis: module.over_field()?.basis()?.clone(), module, is_of_ideal: false })
    }

    fn matrix(&self, dialect: Dialect) -> Outcome<MatrixValue> {
        Ok(self.module.columns(self.basis.matrix(dialect == Dialect::Gb)?))
    }

    fn listed(&self) -> Value {
        Value::List(self.items().unwrap_or_default())
    }
}

impl fmt::Display for Basis {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.listed().fmt(f)
    }
}

impl Object for Basis {
    fn described(&self) -> &'static str {
        match self.basis.limit() {
            Some(_) => "a basis that stops at a degree",
            None => "the basis of a module",
        }
    }

    fn items(&self) -> Option<List> {
        let all = self.basis.matrix(true).ok()?;
        let element = |column: &[crate::Polynomial]| {
            let matrix = Matrix::from_columns(all.ring(), all.height(), &[column.to_vec()]).ok()?;
            Some(match self.is_of_ideal {
                true => (&column[0]).into(),
                false => Value::object(Vector(self.module.columns(matrix))),
            })
        };
        all.columns().map(element).collect()
    }

    fn ensure_generates(&self) -> Outcome<()> {
        self.basis.limit().map_or(Ok(()), |limit| Err(stopped_at(limit)))
    }

    fn class(&self) -> Value {
        Value::name("GroebnerBasis")
    }

    fn base(&self) -> Option<BaseRing> {
        Some(self.module.base())
    }

    fn formula(&self) -> Markup {
        self.listed().markup()
    }
}

fn basis(cx: &mut Interpreter, a: &Args) -> Outcome {
    let is_of_ideal = !a[0].is_module() && !a[0].is_matrix();
    let mut module = match &a[0] {
        given if given.is_module() => given.module()?,
        given if given.is_matrix() => ModuleValue::image(given.matrix()?)?,
        given => {
            let ideal = match in_quotient(given) {
                true => ideal_in(given, given.ring()?)?,
                false => cx.ideal(given, &a[1])?,
            };
            ModuleValue::image(MatrixValue::row(ideal.ring(), ideal.generators())?.matrix()?)?
        }
    };
    if !a[1].is_null() {
        module.module.ring().ensure_free("a second ordering")?;
        let ring = module.module.ring().under(&a[1].ordering()?)?;
        module = module.over(&BaseRing { ring, ..module.base() })?;
    }
    let Some(limit) = a.option("DegreeLimit") else {
        return Ok(Value::object(Basis::of(&module.into())?));
    };
    let (graded, ring) = (module.graded()?, module.module.ring());
    graded.ensure_homogeneous("a `DegreeLimit`")?;
    let basis = graded.basis_up_to(Some(ring.grading().weight(&degree_in(ring, limit)?)?))?;
    Ok(Value::object(Basis { module, basis, is_of_ideal }))
}

fn remainder(_: &mut Interpreter, a: &Args) -> Outcome {
    let Basis { module, basis, .. } = Basis::of(&a[1])?;
    let m = as_matrix(&a[0])?.over(&module.base())?;
    let rest = m.alike(basis.remainder(&m.matrix)?);
    Ok(if a[0].matrix().is_ok() { like(a, rest) } else { rest.entry(0, 0, a.dialect) })
}

fn beyond(_: &mut Interpreter, a: &Args) -> Outcome {
    Err(stopped_at(a.iter().find_map(|v| v.downcast::<Basis>()?.basis.limit()).unwrap_or(0)))
}

fn stopped_at(limit: impl fmt::Display) -> Fault {
    Fault::new(format!(
        "this basis stops at degree {limit}, so it cannot answer for the whole ideal"
    ))
    .help("ask about the ideal itself")
}
