//! Values for variables, and moving between rings.

use crate::algebra::{Field, Polynomial, Ring, Scalar, Term};
use crate::eval::operators::{RunningSum, evaluate};
use crate::eval::prelude::*;
use crate::eval::value::base_ring::{BaseRing, Level};
use crate::eval::value::fractions::quotient;
use crate::eval::value::lists::flattened;
use crate::eval::value::scalars::field_of;
use crate::ideal::Ideal;
use crate::numbers::rational;
use crate::syntax::{Dialect, Operator};

pub(super) const SECTION: Section = Section {
    builtins: &[Builtin {
        name: "sub",
        summary: "Puts values for variables or parameters, all at once; or moves f into the ring S by the names of its variables. Numbers for all the variables give a number.",
        example: "R = QQ[x, y];\nf = x^2 + 3y;\nsub(f, x => y + 1)\nsub(f, {x => 1, y => 2})\nsub(f, ZZ/3[y, x])",
        forms: &[
            in_any_ring("f: Polynomial|Ideal|List, values: Option|List", |cx, a| {
                substitute(cx, &a[0], &a[1])
            }),
            in_any_ring("f: Polynomial|Ideal|List, first: Option, more: Option...", |cx, a| {
                substitute(cx, &a[0], &Value::list(&a.values[1..]))
            }),
            in_any_ring("f: Polynomial|Ideal|List, S: Ring", |_, a| move_into(&a[0], a[1].ring()?)),
            in_any_ring("c: Polynomial, k: Field|ZZ", |_, a| constant_in(&a[0], &a[1])),
        ],
    }],
    ..Section::EMPTY
};

/// Applies `each` to a polynomial, or to all those of an ideal or a list.
fn map(
    value: &Value,
    each: &mut dyn FnMut(&Value) -> Outcome,
    ideal: &dyn Fn(&Ideal, Vec<Value>) -> Outcome,
) -> Outcome {
    match value {
        Value::Ideal(source) => ideal(
            source,
            source.generators().iter().map(|f| each(&f.into())).collect::<Outcome<_>>()?,
        ),
        _ if matches!(value, Value::Polynomial(_))
            || value.is_scalar()
            || value.is_matrix()
            || crate::control::stack::is_exhausted() =>
        {
            each(value)
        }
        _ => {
            let items = value.items().map_err(|_| Fault::expected("a polynomial", value))?;
            Ok(value.alike(
                items.iter().map(|item| map(item, each, ideal)).collect::<Outcome<Vec<_>>>()?,
            ))
        }
    }
}

fn ideal_of(ring: &Ring, generators: Vec<Value>) -> Outcome {
    let ring = generators.iter().find_map(Value::home).unwrap_or(ring).clone();
    Ok(Value::from(generators).ideal_under(&ring)?.into())
}

fn move_into(value: &Value, target: &Ring) -> Outcome {
    let mut each = |value: &Value| match (value, value.as_fraction()) {
        (Value::Polynomial(f), _) => Ok(f.sub_into(target)?.reduced()?.into()),
        (_, Some((above, below))) => {
            let [above, below] = target.namesakes_of_fraction([above, below])?;
            match above.exact_quotient(&below)? {
                Some(whole) => Ok(whole.reduced()?.into()),
                None => quotient(&target.into(), &above, &below, Dialect::Gb),
            }
        }
        _ => Ok(constant_in(value, &target.field().clone().into())?.polynomial_in(target)?.into()),
    };
    map(value, &mut each, &|_, generators| ideal_of(target, generators))
}

fn constant_in(value: &Value, target: &Value) -> Outcome {
    let (source, target) = (BaseRing::of(value)?, BaseRing::of(target)?);
    let f = source.embed(value)?;
    if source.ring.field().is_rationals()
        && let Some(c) = f.as_constant()
    {
        return Ok(
            target.element(&target.embed(&source.ring.field().lift(&c).into())?, Dialect::Gb)
        );
    }
    if !f.is_scalar() && target.ring.field().adjunction().is_none() {
        return Err(Fault::expected("a constant", value));
    }
    let image = target.element(&f.sub_into(&target.ring)?, Dialect::Gb);
    if target.level == Level::Integers { Ok(image.integer()?.into()) } else { Ok(image) }
}

/// What is to be replaced, each with its value.
struct Rules<'a>(Vec<(&'a Value, &'a Value)>);

impl<'a> Rules<'a> {
    fn new(options: &'a Value) -> Outcome<Self> {
        let rule = |option: &'a Value| match option {
            Value::Option(pair) => Ok((&pair.key, &pair.value)),
            _ => Err(Fault::expected("a substitution such as `x => 1`", option)),
        };
        Ok(Self(
            flattened(std::slice::from_ref(options))
                .into_iter()
                .map(rule)
                .collect::<Outcome<_>>()?,
        ))
    }

    /// Whether `key` is one of the names of `field`.
    fn is_of(field: &Field, key: &Value) -> bool {
        field.adjunction().is_some()
            && key.as_name().is_some_and(|name| field.named(&name.to_string()).is_some())
    }

    /// The value of each variable of `ring` that has one. Where the ring is a field's, other keys are passed over.
    fn point(&self, ring: &Ring, is_of_field: bool) -> Outcome<Vec<Option<Value>>> {
        let mut point = vec![None; ring.variable_count()];
        for &(key, value) in self.0.iter().filter(|rule| !Self::is_of(ring.field(), rule.0)) {
            let variable =
                match key.as_name().filter(|_| is_of_field && !matches!(key, Value::Symbol(_))) {
                    Some(name) => ring.index_of(&name.to_string()),
                    None => Some(key.variable_of(ring)?),
                };
            if variable.is_some_and(|at| point[at].replace(value.clone()).is_some()) {
                return Err(Fault::new(format!("`{key}` is given two values")));
            }
        }
        Ok(point)
    }

    /// The image of a polynomial, whose variables go to `point`.
    fn polynomial(&self, cx: &mut Interpreter, f: &Polynomial, point: &[Value]) -> Outcome {
        let (ring, field) = (f.ring(), f.ring().field());
        if !self.0.iter().any(|rule| Self::is_of(field, rule.0)) {
            return evaluate(cx, f, point);
        }
        let image = |term: &Term| self.element(cx, field, &term.coefficient);
        let images = f.terms().iter().map(image).collect::<Outcome<Vec<_>>>()?;
        // Without variables left, the result lies in the least field that holds the values.
        let is_number = point.iter().all(|value| value.is_scalar());
        let least = field_of(&images);
        let narrow = if is_number && field.holds(&least) { &least } else { field };
        let term = |(term, image): (&Term, &Value)| {
            Some(Term {
                coefficient: image.scalar_in(narrow).ok()?,
                monomial: term.monomial.clone(),
            })
        };
        if let Some(terms) = f.terms().iter().zip(&images).map(term).collect() {
            let ring = match narrow == field {
                true => ring.clone(),
                false => Ring::new(narrow.clone(), ring.variables(), ring.ordering())?,
            };
            return evaluate(cx, &Polynomial::from_terms(&ring, terms), point);
        }
        let mut sum = RunningSum::new(evaluate(cx, &ring.zero(), point)?);
        for (term, image) in f.terms().iter().zip(images) {
            let power = evaluate(cx, &ring.term(Scalar::ONE, term.monomial.clone()), point)?;
            let product = cx.binary(Operator::Times, image, power)?;
            sum.add(cx, Operator::Plus, product)?;
        }
        Ok(sum.finish())
    }

    /// The image of an element of a field.
    fn element(&self, cx: &mut Interpreter, field: &Field, a: &Scalar) -> Outcome {
        let own = Value::scalar(field, a.clone());
        let Some(names) = field.adjunction() else { return Ok(own) };
        let (ring, given) = (names.ring(), self.point(names.ring(), true)?);
        if !self.0.iter().any(|rule| Self::is_of(field, rule.0)) {
            return Ok(own);
        }
        // The names that stay, and values in them, are put in as polynomials, which needs no gcd.
        let value = |(at, value): (usize, Option<Value>)| match value {
            None if field.parameters().is_some() => ring.variable(at).into(),
            None => Value::scalar(field, names.element(&ring.variable(at))),
            Some(value) => value.as_whole().filter(|f| f.ring() == ring).map_or(value, Value::from),
        };
        let point: Vec<Value> = given.into_iter().enumerate().map(value).collect();
        let (above, below) = names.parts(a);
        let mut part = |f: &Polynomial| {
            let image = self.polynomial(cx, f, &point)?;
            Outcome::Ok(match &image {
                Value::Polynomial(f) if f.ring() == ring => Value::scalar(field, names.element(f)),
                _ => image,
            })
        };
        if let Some(extension) = field.extension().filter(|_| !above.is_scalar()) {
            let equation = Polynomial::univariate(ring, 0, extension.modulus().to_vec())?;
            let image = part(&equation)?;
            let is_false = match &image {
                Value::Polynomial(f) => !f.is_zero(),
                _ => image
                    .scalar_in(&field_of(std::slice::from_ref(&image)))
                    .is_ok_and(|c| !c.is_zero()),
            };
            if is_false {
                return Err(Fault::new(format!(
                    "`{equation}` is 0 in `{field}`, but these values make it `{}`",
                    image.brief()
                ))
                .help(format!("give `{}` a value that is a root", ring.variables()[0])));
            }
        }
        if below.is_one() {
            return part(&above);
        }
        let parts = [part(&above)?, part(&below)?];
        cx.divide_parts(&own, parts)
    }
}

fn substitute(cx: &mut Interpreter, value: &Value, options: &Value) -> Outcome {
    let mut each = |value: &Value| {
        let image = match value {
            _ if value.is_matrix() => {
                return cx.call_builtin("sub", Value::sequence([value, options]));
            }
            Value::Polynomial(f) => {
                let rules = Rules::new(options)?;
                let kept = |(index, value): (usize, Option<Value>)| {
                    value.unwrap_or_else(|| f.ring().variable(index).into())
                };
                let point = rules.point(f.ring(), false)?.into_iter().enumerate().map(kept);
                rules.polynomial(cx, f, &point.collect::<Vec<_>>())?
            }
            Value::Residue(residue) => {
                let rules = Rules::new(options)?;
                let image = rules.element(cx, &residue.0, &residue.1)?;
                let is_own =
                    |key: &Value| key.home().is_some_and(|ring| residue.0.holds_ring(ring));
                if rules.0.iter().any(|rule| is_own(rule.0)) {
                    image.settled(cx.dialect())
                } else {
                    image
                }
            }
            _ => return Ok(value.clone()),
        };
        match image {
            Value::Integer(n) => Ok(Value::fraction(rational::rational(n), cx.dialect())),
            value => Ok(value),
        }
    };
    map(value, &mut each, &|source, generators| ideal_of(source.ring(), generators))
}
