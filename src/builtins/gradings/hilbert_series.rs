//! Hilbert series and polynomials in a ring's own grading, and in the forms that Macaulay2 gives them.

use std::fmt;

use crate::algebra::{Degree, Field, Grading, Monomial, MonomialOrder, Polynomial, Ring, Term};
use crate::builtins::ring_maps::quotient_rings::preimage;
use crate::eval::library::declare::Kind;
use crate::eval::prelude::*;
use crate::eval::value::{List, Object};
use crate::ideal::Ideal;
use crate::ideal::graded::Series;
use crate::numbers::Integer;
use crate::render::markup::{Markup, ToMarkup, formula};
use crate::syntax::Dialect;

pub(crate) const TOPIC: Topic = Topic {
    name: "gradings",
    builtins: &[
        Builtin {
            name: "poincare",
            summary: "The numerator of the Hilbert series of R/I over the product of all 1 − T^d, for d the degree of a variable.",
            example: "R = QQ[x, y];\npoincare ideal(x^2, y^3)",
            forms: &[in_quotients("I: Ideal|Basis|Ring", |_, a| {
                Ok(Fraction::of(&a[0], a.dialect)?.numerator.into())
            })],
        },
        Builtin {
            name: "hilbertSeries",
            summary: "In a ring with `Degrees`, whole factors 1 − T^d are cancelled. `Order => n` gives the terms below degree n.",
            example: "R = QQ[x, y, Degrees => {2, 3}];\nhilbertSeries ideal(x^3 - y^2)\nhilbertSeries(R, Order => 7)",
            forms: &[
                in_quotients("I: Graded, Order => Integer", series),
                in_quotients("I: Ideal|Basis|Ring, Order => Integer, Reduce => Boolean", series)
                    .in_macaulay2(),
            ],
        },
        Builtin {
            name: "reduceHilbert",
            summary: "A Hilbert series from a Macaulay2 file, with common factors cancelled.",
            example: "R = QQ[x, y];\nreduceHilbert hilbertSeries ideal(x y)",
            forms: &[in_any_ring("H: Series|Sequence", |_, a| match a[0].downcast::<Fraction>() {
                Some(fraction) => Ok(Value::object(fraction.clone().cancelled()?)),
                None => Ok(a[0].clone()),
            })],
        },
        Builtin {
            name: "hilbertPolynomial",
            summary: "It needs variables of degree 1.",
            example: "R = QQ[x, y, z];\nhilbertPolynomial(R/(x z - y^2))",
            forms: &[
                in_quotients("I: Graded", polynomial),
                in_quotients("I: Ideal|Basis|Ring, Projective => Boolean", polynomial)
                    .in_macaulay2(),
            ],
        },
        Builtin {
            name: "dim",
            summary: "In a Macaulay2 file, the Krull dimension.",
            example: "R = QQ[x, y];\nkrullDim ideal(x y)",
            forms: &[
                in_any_ring("I: Ideal|Basis|Ring", |cx, a| cx.call_as("krullDim", a))
                    .in_macaulay2(),
                in_any_ring("k: Field|ZZ", |_, a| Ok(i32::from(a[0] == Value::Integers).into()))
                    .in_macaulay2(),
                in_any_ring("P: Projective", |_, a| {
                    Ok((Projective::of(&a[0])?.0.len() as i64 - 1).into())
                })
                .in_macaulay2(),
            ],
        },
        Builtin {
            name: "degree",
            summary: "In a Macaulay2 file, also the degree that a Hilbert polynomial shows.",
            example: "R = QQ[x, y];\ndegree ideal(x y)",
            forms: &[in_any_ring("P: Projective", |_, a| {
                Ok(Projective::of(&a[0])?.0.last().cloned().unwrap_or_default().into())
            })
            .in_macaulay2()],
        },
    ],
    operators: &[
        (
            " ",
            in_any_ring("Projective, Integer", |_, a| {
                let (d, mut sum, mut binomial) = (a[1].integer()?, Integer::ZERO, Integer::ONE);
                for (n, coefficient) in Projective::of(&a[0])?.0.iter().enumerate() {
                    sum += coefficient * &binomial;
                    binomial = binomial * (&d + n + 1) / (n + 1);
                }
                Ok(sum.into())
            }),
        ),
        ("==", in_any_ring("Projective, Projective", |_, a| Ok((a[0] == a[1]).into()))),
    ],
    kinds: &[
        Kind {
            name: "Series",
            described: "a Hilbert series",
            accepts: |v| v.downcast::<Fraction>().is_some(),
        },
        Kind {
            name: "Projective",
            described: "a Hilbert polynomial",
            accepts: |v| v.downcast::<Projective>().is_some(),
        },
    ],
};

/// The ideal of a polynomial ring whose quotient a value stands for. Macaulay2 counts in the
/// leading ideal of one that is not homogeneous.
pub(crate) fn defining(value: &Value, dialect: Dialect) -> Outcome<Ideal> {
    if let Value::Polynomial(_) = value {
        return Err(Fault::expected("an ideal or a ring", value));
    }
    let ideal = preimage(value, value.ring()?)?;
    if dialect == Dialect::Gb || ideal.has_homogeneous_generators() {
        return Ok(ideal);
    }
    Ok(Ideal::monomial(ideal.ring(), ideal.groebner_basis()?.lead_monomials().to_vec())?)
}

/// `QQ[T]`, or `QQ[T_0, T_1, ...]` for several gradings. In Macaulay2 the lowest degree leads.
fn series_ring(grading: &Grading, dialect: Dialect) -> Outcome<Ring> {
    let length = grading.length();
    let names = (0..length).map(|at| if length == 1 { "T".into() } else { format!("T_{at}") });
    let weight = |at| {
        let unit: Degree = (0..length).map(|other| i128::from(other == at)).collect();
        Value::from(Integer::from(-grading.weight(&unit)?)).small()
    };
    let ordering = match dialect {
        Dialect::Gb => MonomialOrder::GREVLEX,
        Dialect::Macaulay2 => {
            let weights = MonomialOrder::Weights((0..length).map(weight).collect::<Outcome<_>>()?);
            MonomialOrder::Product(vec![weights, MonomialOrder::LEX])
        }
    };
    Ok(Ring::new(Field::RATIONALS, names, &ordering)?)
}

fn written(series: Series, ring: &Ring) -> Outcome<Polynomial> {
    let term = |(degree, coefficient): (Degree, Integer)| {
        let exponents = degree.into_iter().map(u64::try_from).collect::<Result<Vec<_>, _>>();
        let exponents =
            exponents.map_err(|_| Fault::lacks("Hilbert series with negative exponents"))?;
        let monomial = Monomial::from_powers(exponents.into_iter().enumerate())?;
        Ok(Term { coefficient: ring.field().integer(coefficient), monomial })
    };
    Ok(Polynomial::from_terms(ring, series.into_iter().map(term).collect::<Outcome<_>>()?))
}

#[derive(Clone, PartialEq)]
struct Fraction {
    numerator: Polynomial,
    /// The denominator's factors, each 1 − T^d, with repeats side by side.
    factors: Vec<Polynomial>,
}

impl Fraction {
    fn of(value: &Value, dialect: Dialect) -> Outcome<Self> {
        let grading = value.ring()?.grading();
        let ring = series_ring(&grading, dialect)?;
        let mut degrees = grading.degrees().to_vec();
        degrees.sort();
        let factor = |degree: Degree| {
            grading.weight(&degree)?;
            let terms = [(vec![0; degree.len()], Integer::ONE), (degree, Integer::NEG_ONE)];
            written(terms.into(), &ring)
        };
        Ok(Self {
            numerator: written(defining(value, dialect)?.poincare()?, &ring)?,
            factors: degrees.into_iter().map(factor).collect::<Outcome<_>>()?,
        })
    }

    fn cancelled(mut self) -> Outcome<Self> {
        let ring = self.numerator.ring().clone();
        let global = ring.carrying(&MonomialOrder::GREVLEX)?;
        for at in (0..self.factors.len()).rev() {
            if let Some(quotient) = self
                .numerator
                .in_ring(&global)?
                .exact_quotient(&self.factors[at].in_ring(&global)?)?
            {
                self.numerator = quotient.in_ring(&ring)?;
                self.factors.remove(at);
            }
        }
        Ok(self)
    }

    fn parts(&self) -> crate::Result<List> {
        let denominator =
            self.factors.iter().try_fold(self.numerator.ring().one(), |p, f| p.times(f))?;
        Ok([self.numerator.clone(), denominator].into_iter().collect())
    }
}

impl fmt::Display for Fraction {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.formula().fmt(f)
    }
}

impl Object for Fraction {
    fn described(&self) -> &'static str {
        "a Hilbert series"
    }

    fn formula(&self) -> Markup {
        let power = |same: &[Polynomial]| match same.len() {
            1 => formula!("({})", same[0]),
            count => formula!("({})", same[0]).power(count as u64),
        };
        match &self.factors.chunk_by(|a, b| a == b).map(power).collect::<Vec<_>>()[..] {
            [] => self.numerator.markup(),
            [only] => formula!("({})/{}", self.numerator, only),
            several => {
                formula!("({})/({})", self.numerator, Markup::joined(several, &formula!("*")))
            }
        }
    }

    fn class(&self) -> Value {
        Value::name("Divide")
    }

    fn is_identical(&self, other: &Value) -> bool {
        other.downcast() == Some(self)
    }

    fn items(&self) -> Option<List> {
        self.parts().ok()
    }
}

fn series(_: &mut Interpreter, a: &Args) -> Outcome {
    if let Some(order) = a.option("Order") {
        let series =
            defining(&a[0], a.dialect)?.hilbert_series_to(i128::from(order.small::<i64>()?) - 1)?;
        return Ok(written(series, &series_ring(&a[0].ring()?.grading(), a.dialect)?)?.into());
    }
    let fraction = Fraction::of(&a[0], a.dialect)?;
    Ok(match (a.dialect, a.option("Reduce")) {
        (Dialect::Gb, _) => Value::Sequence(fraction.cancelled()?.parts()?),
        (_, Some(Value::Boolean(true))) => Value::object(fraction.cancelled()?),
        _ => Value::object(fraction),
    })
}

/// The coefficients of the Hilbert polynomials of projective spaces, by dimension. The last is not 0.
#[derive(PartialEq)]
struct Projective(Vec<Integer>);

impl Projective {
    fn of(value: &Value) -> Outcome<&Self> {
        value.downcast().ok_or_else(|| Fault::expected("a Hilbert polynomial", value))
    }
}

impl fmt::Display for Projective {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.formula().fmt(f)
    }
}

impl Object for Projective {
    fn described(&self) -> &'static str {
        "a Hilbert polynomial"
    }

    fn formula(&self) -> Markup {
        let terms = self.0.iter().enumerate().filter(|term| !term.1.is_zero());
        Markup::sum(terms.map(|(n, c)| c.markup().times(Markup::name(format!("P_{n}")))))
    }

    fn class(&self) -> Value {
        Value::name("ProjectiveHilbertPolynomial")
    }

    fn is_identical(&self, other: &Value) -> bool {
        other.downcast() == Some(self)
    }
}

fn polynomial(_: &mut Interpreter, a: &Args) -> Outcome {
    if a[0].ring()?.declared_grading().is_some() {
        return Err(Fault::new(
            "a Hilbert polynomial needs a ring whose variables all have degree 1",
        ));
    }
    let mut f = defining(&a[0], Dialect::Gb)?.hilbert_polynomial()?;
    if a.option("Projective") == Some(&false.into()) {
        let ring = Ring::new(Field::RATIONALS, ["i"], &MonomialOrder::GREVLEX)?;
        return Ok(f.rename(&ring, |variable| variable)?.into());
    }
    // P_n(d) − P_n(d − 1) is P_(n−1)(d), and only P_0 does not vanish at −1.
    let (ring, mut coefficients) = (f.ring().clone(), Vec::new());
    while !f.is_zero() {
        let value = f.substitute(&ring, &[ring.one().negated()])?.as_constant();
        coefficients.extend(value.map(|c| c.representative().numer().clone()));
        f = f.minus(&f.substitute(&ring, &[ring.variable(0).minus(&ring.one())?])?)?;
    }
    Ok(Value::object(Projective(coefficients)))
}
