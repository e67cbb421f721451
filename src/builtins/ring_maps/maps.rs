//! Ring maps, their images and their kernels.

use std::fmt;

use super::quotient_rings::ideal_in;
use crate::algebra::Polynomial;
use crate::builtins::ideals::elimination::computed;
use crate::builtins::lists::elements::flattened;
use crate::eval::library::declare::Kind;
use crate::eval::prelude::*;
use crate::eval::value::Object;
use crate::eval::value::base_ring::{Base, Level};
use crate::eval::value::matrix::{MatrixValue, Vector};
use crate::ideal::Ideal;
use crate::render::markup::{Markup, formula};
use crate::syntax::Dialect;

pub(crate) const TOPIC: Topic = Topic {
    name: "quotient rings and ring maps",
    builtins: &[
        Builtin {
            name: "map",
            summary: "The ring map from R to S that sends the variables to the images: a list, a row, or options `x => f`. Other variables go to their namesakes, or to 0. `phi f` applies it to a polynomial, an ideal or a matrix, and `phi * psi` composes.",
            example: "R = QQ[x, y]; S = QQ[t];\nphi = map(S, R, {t^2, t^3});\nphi(x y + 1)",
            forms: &[in_any_ring(
                "S: Ring|Field|ZZ, R: Ring|Field|ZZ, images: List|Matrix?, DegreeMap => Any",
                |_, a| {
                    let map = RingMap::new(Base::of(&a[0])?, Base::of(&a[1])?, &a[2])?;
                    let degree_maps = a
                        .option("DegreeMap")
                        .into_iter()
                        .filter(|f| !f.is_null())
                        .cloned()
                        .collect();
                    Ok(Value::object(RingMap { degree_maps, ..map }))
                },
            )],
        },
        Builtin {
            name: "ker",
            summary: "The ideal of the polynomials that phi sends to 0.",
            example: "R = QQ[x, y]; S = QQ[t];\nker map(S, R, {t^2, t^3})",
            forms: &[in_quotients("phi: RingMap", |_, a| preimage(&a[0], &0.into(), a.dialect))],
        },
        Builtin {
            name: "preimage",
            summary: "The ideal of the polynomials that phi sends into I.",
            example: "R = QQ[x, y]; S = QQ[t];\npreimage(map(S, R, {t^2, t^3}), ideal(t - 2))",
            forms: &[in_quotients("phi: RingMap, I: Ideal", |_, a| {
                preimage(&a[0], &a[1], a.dialect)
            })],
        },
        Builtin {
            name: "isHomogeneous",
            summary: "Whether both rings are graded, and each variable's image is 0 or a form of its own degree, or of the one that `DegreeMap => f` in `map` gives for that.",
            example: "isHomogeneous map(QQ[t], QQ[x, y, Degrees => {2, 3}], {t^2, t^3})",
            forms: &[in_any_ring("phi: RingMap", is_homogeneous)],
        },
        Builtin {
            name: "source",
            summary: "The ring that phi starts from.",
            example: "source map(QQ[t], QQ[x], {t^2})",
            forms: &[in_any_ring("phi: RingMap", |_, a| Ok(RingMap::of(&a[0])?.source.value()))],
        },
        Builtin {
            name: "target",
            summary: "The ring that phi leads to.",
            example: "target map(QQ[t], QQ[x], {t^2})",
            forms: &[in_any_ring("phi: RingMap", |_, a| Ok(RingMap::of(&a[0])?.target.value()))],
        },
        Builtin {
            name: "matrix",
            summary: "The row of the variables' images.",
            example: "matrix map(QQ[t], QQ[x, y], {t^2, t^3})",
            forms: &[in_any_ring("phi: RingMap", |_, a| RingMap::of(&a[0])?.row())],
        },
    ],
    operators: &[
        (
            " ",
            in_any_ring("RingMap, Polynomial|Ideal|Basis|Matrix|Vector", |_, a| {
                RingMap::of(&a[0])?.apply(&a[1], a.dialect)
            }),
        ),
        (
            "/",
            in_any_ring("List, RingMap", |cx, a| {
                crate::builtins::lists::elements::each(&a[0], |f| cx.call(&a[1], f.clone()))
            }),
        ),
        (
            "\\",
            in_any_ring("RingMap, List", |cx, a| {
                crate::builtins::lists::elements::each(&a[1], |f| cx.call(&a[0], f.clone()))
            }),
        ),
        (
            "*",
            in_any_ring("RingMap, RingMap", |_, a| {
                Ok(Value::object(RingMap::of(&a[0])?.after(RingMap::of(&a[1])?)?))
            }),
        ),
        (
            "^",
            in_any_ring("RingMap, Integer", |_, a| {
                let map = RingMap::of(&a[0])?;
                let identity = RingMap::new(map.source.clone(), map.source.clone(), &Value::Null)?;
                let power =
                    (0..a[1].small::<u64>()?).try_fold(identity, |power, _| map.after(&power));
                Ok(Value::object(power?))
            }),
        ),
        (
            "==",
            in_any_ring("RingMap, RingMap", |_, a| {
                let (f, g) = (RingMap::of(&a[0])?, RingMap::of(&a[1])?);
                Ok((f.source == g.source && f.target == g.target && f.images == g.images).into())
            }),
        ),
        (
            ".",
            in_any_ring("RingMap, Symbol", |_, a| match a[1] == Value::name("matrix") {
                true => RingMap::of(&a[0])?.row(),
                false => Err(Fault::lacks(format!("key `{}` of a ring map", a[1]))),
            }),
        ),
        (
            "_",
            in_any_ring("Symbol, Ring", |cx, a| {
                match a[0] == Value::name("id") && a[1].ring()?.index_of("id").is_none() {
                    true => Ok(Value::object(RingMap::new(
                        Base::of(&a[1])?,
                        Base::of(&a[1])?,
                        &Value::Null,
                    )?)),
                    false => crate::builtins::rings::polynomial_rings::namesake(cx, a),
                }
            }),
        ),
    ],
    kinds: &[Kind {
        name: "RingMap",
        described: "a ring map",
        accepts: |v| v.downcast::<RingMap>().is_some(),
    }],
};

#[derive(PartialEq)]
pub(crate) struct RingMap {
    pub target: Base,
    pub source: Base,
    /// Of the source's variables.
    images: Vec<Polynomial>,
    /// The functions that take a degree of the source to one of the target, in turn.
    degree_maps: Vec<Value>,
}

impl RingMap {
    fn of(value: &Value) -> Outcome<&Self> {
        value.downcast().ok_or_else(|| Fault::expected("a ring map", value))
    }

    pub fn new(target: Base, source: Base, given: &Value) -> Outcome<Self> {
        let given = match given.matrix() {
            Ok(row) if row.matrix.height() == 1 => row.rows(Dialect::Gb),
            Ok(_) => return Err(Fault::expected("a matrix of one row", given)),
            Err(_) => given.clone(),
        };
        let mut given = flattened(std::slice::from_ref(&given));
        given.retain(|value| !value.is_null());
        let (names, to) = (source.ring.variables(), &target.ring);
        let namesake = |name: &String| to.index_of(name).map_or(to.zero(), |at| to.variable(at));
        let mut images: Vec<Polynomial> = names.iter().map(namesake).collect();
        if given.iter().all(|value| matches!(value, Value::Option(_))) {
            for (variable, image) in crate::builtins::tables::pairs_in(given)? {
                images[variable.variable_of(&source.ring)?] = target.embed(&image)?;
            }
        } else if given.len() == names.len() {
            images = given.into_iter().map(|image| target.embed(image)).collect::<Outcome<_>>()?;
        } else {
            return Err(Fault::new(format!(
                "expected {}, one for each variable, found {}",
                crate::render::text::count(names.len(), "image"),
                given.len()
            ))
            .agreed());
        }
        Ok(Self { target, source, images, degree_maps: Vec::new() })
    }

    fn row(&self) -> Outcome {
        let row = crate::algebra::Matrix::row(&self.target.ring, &self.images)?;
        Ok(MatrixValue::unshifted(self.target.level, row).into())
    }

    /// The image of an element of the source.
    pub fn image(&self, f: &Polynomial) -> Outcome<Polynomial> {
        let image = f.substitute(&self.target.ring, &self.images)?.reduced()?;
        if self.target.level == Level::Integers {
            self.target.element(&image, Dialect::Gb).integer()?;
        }
        Ok(image)
    }

    pub fn apply(&self, value: &Value, dialect: Dialect) -> Outcome {
        transport(value, &self.source, &self.target, dialect, &|f| self.image(f))
    }

    fn after(&self, inner: &Self) -> Outcome<Self> {
        crate::control::monitor::checkpoint()?;
        self.source.ring.ensure_same(&inner.target.ring)?;
        let images = inner.images.iter().map(|f| self.image(f)).collect::<Outcome<_>>()?;
        let degree_maps = [&inner.degree_maps[..], &self.degree_maps].concat();
        Ok(Self { target: self.target.clone(), source: inner.source.clone(), images, degree_maps })
    }
}

impl fmt::Display for RingMap {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.formula().fmt(f)
    }
}

impl Object for RingMap {
    fn described(&self) -> &'static str {
        "a ring map"
    }

    fn formula(&self) -> Markup {
        formula!(
            "map({}, {}, {})",
            self.target.value(),
            self.source.value(),
            Markup::list(&self.images)
        )
    }

    fn class(&self) -> Value {
        Value::name("RingMap")
    }

    fn rings(&self) -> Vec<crate::Ring> {
        vec![self.source.ring.clone(), self.target.ring.clone()]
    }

    fn is_identical(&self, other: &Value) -> bool {
        other.downcast() == Some(self)
    }
}

/// An element, an ideal or a matrix of `source`, with each polynomial replaced by its image in `target`.
pub(crate) fn transport(
    value: &Value,
    source: &Base,
    target: &Base,
    dialect: Dialect,
    image: &dyn Fn(&Polynomial) -> Outcome<Polynomial>,
) -> Outcome {
    if let Ok(m) = value.matrix() {
        let moved =
            MatrixValue::new(target.level, m.over(source)?.matrix.map(&target.ring, image)?);
        let is_vector = value.downcast::<Vector>().is_some();
        return Ok(if is_vector { Value::object(Vector(moved)) } else { moved.into() });
    }
    if matches!(value, Value::Ideal(_) | Value::Basis(_)) {
        let images = ideal_in(value, &source.ring)?
            .generators()
            .iter()
            .map(image)
            .collect::<Outcome<_>>()?;
        return Ok(Ideal::new(target.polynomial_ring()?, images)?.into());
    }
    Ok(target.element(&image(&source.embed(value)?)?, dialect))
}

fn preimage(map: &Value, ideal: &Value, dialect: Dialect) -> Outcome {
    let RingMap { target, source, images, .. } = RingMap::of(map)?;
    let ideal = ideal_in(ideal, &target.ring)?;
    computed(ideal.preimage_under(source.polynomial_ring()?, images)?, dialect)
}

fn is_homogeneous(cx: &mut Interpreter, a: &Args) -> Outcome {
    let RingMap { target, source, images, degree_maps } = RingMap::of(&a[0])?;
    let (from, to) = (source.ring.grading(), target.ring.grading());
    let mut holds = true;
    for ring in [&source.ring, &target.ring] {
        holds &= Ideal::new(ring, Vec::new())?.has_homogeneous_generators();
    }
    for (f, degree) in images.iter().zip(from.degrees()) {
        let degree = Value::list(degree.iter().map(|&n| crate::Integer::from(n)));
        let wanted = degree_maps.iter().try_fold(degree, |degree, map| cx.call(map, degree))?;
        let wanted = crate::builtins::gradings::degrees::numbers(&wanted)?;
        holds &= f.terms().iter().all(|term| to.of(&term.monomial) == wanted);
    }
    Ok(holds.into())
}
