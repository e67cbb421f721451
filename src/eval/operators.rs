//! Applying operators. Integers and terms take a short cut; all else goes by the topics' forms.

use std::cmp::Ordering;

use dashu_base::BitTest;

use super::errors::operands::unfit_operands;
use super::value::base_ring::BaseRing;
use super::value::fractions::common_base;
use super::value::ideals::in_quotient;
use super::{Fault, Interpreter, Outcome, Value};
use crate::algebra::{Field, Polynomial, Ring, Term};
use crate::control::{monitor, stack};
use crate::numbers::Integer;
use crate::syntax::{Dialect, Operator};

impl Interpreter {
    /// An operator by the spelling that topics declare it under.
    pub(crate) fn operate(&mut self, operator: &'static str, operands: &[Value]) -> Outcome {
        self.operate_as(operator, operator, operands)
    }

    fn operate_as(&mut self, operator: &'static str, written: &str, operands: &[Value]) -> Outcome {
        monitor::checkpoint()?;
        if stack::is_exhausted() {
            return Err(Fault::new("this value is nested too deeply"));
        }
        self.try_operator(operator, operands).unwrap_or_else(|| {
            Err(self.unmatched(operator, operands, unfit_operands(written, operands)))
        })
    }

    /// The error for operands that no form takes, as the running text's dialect has it.
    pub(super) fn unmatched(&self, operator: &str, operands: &[Value], fault: Fault) -> Fault {
        match self.dialect() {
            Dialect::Gb => fault,
            Dialect::Macaulay2 => (self.library.macaulay2.unmatched)(operator, operands, fault),
        }
    }

    pub(crate) fn unary(&mut self, operator: Operator, operand: Value) -> Outcome {
        match operator {
            Operator::Not => Ok((!operand.boolean()?).into()),
            _ => self.operate(operator.text(), &[operand]),
        }
    }

    pub(crate) fn binary(&mut self, operator: Operator, a: Value, b: Value) -> Outcome {
        use Operator::*;
        if let (Value::Integer(m), Value::Integer(n)) = (&a, &b)
            && let Some(value) = on_integers(operator, m, n)
        {
            return Ok(value);
        }
        if !in_quotient(&a)
            && !in_quotient(&b)
            && let Some(f) = on_terms(operator, &a, &b)
        {
            return Ok(f?.into());
        }
        match operator {
            Identical | NotIdentical => {
                let same = a == b;
                monitor::checkpoint()?;
                Ok((same == (operator == Identical)).into())
            }
            NotEqual => Ok((!self.operate_as("==", "!=", &[a, b])?.boolean()?).into()),
            Less | LessOrEqual | Greater | GreaterOrEqual => {
                Ok(holds(operator, self.compare_as(operator.text(), a, b)?).into())
            }
            Option => Ok(Value::option(a, b)),
            _ => self.operate(operator.text(), &[a, b]),
        }
    }

    /// The value of a fraction, from those of its numerator and its denominator.
    pub(crate) fn divide_parts(&mut self, fraction: &Value, [above, below]: [Value; 2]) -> Outcome {
        if !matches!(below, Value::Object(_)) && self.equal(&below, &0.into())? {
            let fraction = fraction.brief();
            return Err(Fault::new(format!(
                "division by zero: the denominator of `{fraction}` becomes 0"
            ))
            .agreed());
        }
        self.binary(Operator::Divide, above, below)
    }

    /// `a == b`.
    pub(crate) fn equal(&mut self, a: &Value, b: &Value) -> Outcome<bool> {
        self.binary(Operator::Equal, a.clone(), b.clone())?.boolean()
    }

    /// The order that `<` and `sort` go by.
    pub(crate) fn compare(&mut self, a: &Value, b: &Value) -> Outcome<Ordering> {
        match (a, b) {
            (Value::Integer(m), Value::Integer(n)) => Ok(m.cmp(n)),
            _ => self.compare_as("<", a.clone(), b.clone()),
        }
    }

    fn compare_as(&mut self, written: &str, a: Value, b: Value) -> Outcome<Ordering> {
        let operands = [a, b];
        if let Some(verdict) = self.try_method("?", &operands) {
            return match verdict?.to_string().as_str() {
                "<" => Ok(Ordering::Less),
                "==" => Ok(Ordering::Equal),
                ">" => Ok(Ordering::Greater),
                _ => Err(Fault::lacks("partial orders")),
            };
        }
        Ok(self.operate_as("<=>", written, &operands)?.integer()?.cmp(&Integer::ZERO))
    }
}

fn holds(comparison: Operator, order: Ordering) -> bool {
    match comparison {
        Operator::Less => order.is_lt(),
        Operator::LessOrEqual => order.is_le(),
        Operator::Greater => order.is_gt(),
        Operator::GreaterOrEqual => order.is_ge(),
        Operator::NotEqual => order.is_ne(),
        _ => order.is_eq(),
    }
}

fn on_integers(operator: Operator, m: &Integer, n: &Integer) -> Option<Value> {
    use Operator::*;
    Some(match operator {
        Plus => (m + n).into(),
        Minus => (m - n).into(),
        Times if m.bit_len() + n.bit_len() < 1 << 16 => (m * n).into(),
        Equal | NotEqual | Less | LessOrEqual | Greater | GreaterOrEqual => {
            holds(operator, m.cmp(n)).into()
        }
        _ => return None,
    })
}

/// The products and powers that a long polynomial is typed with.
fn on_terms(operator: Operator, a: &Value, b: &Value) -> Option<crate::Result<Polynomial>> {
    match (operator, a, b) {
        (Operator::Times, Value::Polynomial(f), Value::Polynomial(g)) if f.ring() == g.ring() => {
            Some(f.times(g))
        }
        (Operator::Times, Value::Integer(n), Value::Polynomial(f)) => {
            Some(Ok(f.scaled(&f.ring().field().integer(n.clone()))))
        }
        (Operator::Power, Value::Polynomial(f), Value::Integer(n)) if f.as_variable().is_some() => {
            u64::try_from(n).ok().map(|n| f.pow(n))
        }
        _ => None,
    }
}

/// A running sum. The terms of polynomials are gathered and sorted once, so that a long sum is
/// not quadratic.
pub(crate) struct RunningSum {
    value: Value,
    /// While `value` is a polynomial: the ring so far, and the terms still to be added to it.
    gathered: Option<(Ring, Vec<Term>)>,
}

impl RunningSum {
    pub fn new(value: Value) -> Self {
        Self { value, gathered: None }
    }

    /// Adds or subtracts, as `sign` is `Plus` or `Minus`.
    pub fn add(&mut self, cx: &mut Interpreter, sign: Operator, next: Value) -> Outcome<()> {
        let is_term_of = |ring: &Ring| match &next {
            Value::Polynomial(f) => f.ring() == ring,
            Value::Residue(residue) => ring.field().holds(&residue.0),
            _ => next.is_scalar(),
        };
        let gathers = self.value.home().is_some_and(is_term_of) && !in_quotient(&self.value);
        let (Value::Polynomial(first), true) = (&self.value, gathers) else {
            self.settle();
            self.value = cx.binary(sign, std::mem::take(&mut self.value), next)?;
            return Ok(());
        };
        monitor::checkpoint()?;
        let (ring, terms) =
            self.gathered.get_or_insert_with(|| (first.ring().clone(), first.terms().to_vec()));
        let next = next.polynomial_in(ring)?;
        *ring = ring.join(next.ring())?;
        terms.extend(next.terms().iter().map(|term| match sign {
            Operator::Minus => Term {
                coefficient: ring.field().negate(&term.coefficient),
                monomial: term.monomial.clone(),
            },
            _ => term.clone(),
        }));
        Ok(())
    }

    fn settle(&mut self) {
        if let Some((ring, terms)) = self.gathered.take() {
            self.value = Polynomial::from_terms(&ring, terms).into();
        }
    }

    pub fn finish(mut self) -> Value {
        self.settle();
        self.value
    }
}

/// `f` at a point with one value per variable: numbers, polynomials, or whatever has `+`, `*` and `^`.
pub(crate) fn evaluate(cx: &mut Interpreter, f: &Polynomial, point: &[Value]) -> Outcome {
    if let Some(odd) = point
        .iter()
        .find(|v| !v.is_scalar() && !matches!(v, Value::Polynomial(_) | Value::Object(_)))
    {
        return Err(Fault::expected("a number or a polynomial as a variable's value", odd));
    }
    let field: &Field = f.ring().field();
    let has_object = point.iter().any(|value| matches!(value, Value::Object(_)));
    if !has_object && let Some(base) = common_base(field, point)? {
        let base = BaseRing::from(f.ring())
            .join(base.clone())
            .ok()
            .filter(|own| *own == base)
            .unwrap_or(base);
        let images = point.iter().map(|value| base.embed(value)).collect::<Outcome<Vec<_>>>()?;
        let value = base.element(&f.substitute(&base.ring, &images)?.reduced()?, Dialect::Gb);
        let is_own = value.as_whole().is_some_and(|whole| whole.ring() == f.ring());
        let has_fraction = |v: &Value| v.as_fraction().is_some_and(|parts| !parts.1.is_one());
        return Ok(if is_own && point.iter().any(has_fraction) {
            value.settled(cx.dialect())
        } else {
            value
        });
    }
    if let (Some(home), false) = (point.iter().find_map(Value::home), has_object) {
        let target = if home == f.ring() { home.join(f.ring())? } else { home.clone() };
        let images =
            point.iter().map(|value| value.polynomial_in(&target)).collect::<Outcome<Vec<_>>>()?;
        return Ok(f.substitute(&target, &images)?.reduced()?.into());
    }
    let is_in_field = |value: &Value| match value {
        Value::Residue(residue) => residue.0 == *field,
        _ => matches!(value, Value::Integer(_) | Value::Rational(_)),
    };
    if point.iter().all(is_in_field) {
        let ring = f.ring().ambient();
        let constant = |value: &Value| Ok(ring.constant(value.scalar_in(field)?));
        let value =
            f.substitute(ring, &point.iter().map(constant).collect::<Outcome<Vec<_>>>()?)?;
        return Ok(Value::scalar(field, value.as_constant().unwrap_or_default()));
    }
    let in_field = |value: &Value| match value {
        Value::Integer(_) | Value::Rational(_) => Ok(Value::scalar(field, value.scalar_in(field)?)),
        _ => Ok(value.clone()),
    };
    let point = point.iter().map(in_field).collect::<Outcome<Vec<_>>>()?;
    let mut total = RunningSum::new(in_field(&0.into())?);
    for term in f.terms() {
        let mut product = Value::scalar(field, term.coefficient.clone());
        for (variable, exponent) in term.monomial.powers() {
            let power = cx.binary(Operator::Power, point[variable].clone(), exponent.into())?;
            product = cx.binary(Operator::Times, product, power)?;
        }
        total.add(cx, Operator::Plus, product)?;
    }
    Ok(total.finish())
}
