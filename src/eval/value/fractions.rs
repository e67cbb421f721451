//! Elements of fields with names as values, and where they meet polynomials.

use super::base_ring::{BaseRing, Level};
use super::lists::flattened;
use crate::algebra::{Field, Polynomial, Ring, Scalar};
use crate::eval::interpreter::Showing;
use crate::eval::{Fault, Interpreter, Outcome, Value};
use crate::render::text::series;
use crate::syntax::Dialect;

pub(crate) const CLEAR_DENOMINATORS: &str = "take `numerator f` in place of a fraction f, and then \
    `saturate` the ideal by `denominator f` to leave out its zeros";

impl Value {
    pub fn as_residue(&self) -> Option<(&Field, &Scalar)> {
        if let Self::Residue(residue) = self { Some((&residue.0, &residue.1)) } else { None }
    }

    /// The numerator and the denominator of a rational function.
    pub fn as_fraction(&self) -> Option<(Polynomial, Polynomial)> {
        let (field, a) = self.as_residue()?;
        Some(field.parameters().and(field.adjunction())?.parts(a))
    }

    /// The polynomial that a rational function is, if it is one.
    pub fn as_whole(&self) -> Option<Polynomial> {
        self.as_fraction().filter(|parts| parts.1.is_one()).map(|parts| parts.0)
    }

    /// In gb's own text, a result from polynomials is a polynomial again wherever it can be.
    pub fn settled(self, dialect: Dialect) -> Self {
        self.as_whole().filter(|_| dialect == Dialect::Gb).map_or(self, Self::from)
    }
}

/// Whether the prompt has said what an answer over parameters means.
#[derive(Default)]
struct HasTold(bool);

impl Interpreter {
    /// Says once, at the prompt, that answers in the ring in use hold in general.
    pub(crate) fn tell_of_parameters(&mut self) {
        let Some(field) = self
            .ring
            .as_ref()
            .map(|ring| ring.field())
            .filter(|field| field.has_parameters())
            .cloned()
        else {
            return;
        };
        if self.showing == Showing::Prompt
            && !std::mem::replace(&mut self.state::<HasTold>().0, true)
        {
            let names = field.names().filter(|name| name.1.parameters().is_some());
            let names: Vec<&str> = names.map(|name| name.0).collect();
            let names = if names.len() > 6 { "parameters".into() } else { series(&names, "and") };
            self.hint(format!(
                "answers here hold for general {names}; `groebnerSystem I` gives every case"
            ));
        }
    }

    /// The ring of some fraction in a value, a list or a matrix, other than the coefficients in use.
    pub(crate) fn ring_of_fractions(&self, value: &Value) -> Option<Ring> {
        flattened(std::slice::from_ref(value)).into_iter().find_map(|part| {
            let base = BaseRing::of(part).ok().filter(|base| base.level == Level::Field)?;
            let is_in_use = |ring: &Ring| ring.field().holds(base.ring.field());
            base.ring
                .field()
                .parameters()
                .filter(|_| !self.ring.as_ref().is_some_and(is_in_use))
                .cloned()
        })
    }

    /// Whether a value lies in the field of the ring in use.
    pub(crate) fn is_coefficient(&self, value: &Value) -> bool {
        let pair = self.ring.as_ref().zip(value.as_residue());
        pair.is_some_and(|(ring, (field, _))| ring.field().holds(field))
    }
}

/// The field in which a polynomial meets a fraction of its ring, if these values hold such a pair.
pub(crate) fn field_of_fractions(values: &[Value]) -> Option<&Field> {
    let ring = values.iter().find_map(Value::home)?;
    let mut fields = values.iter().filter_map(|value| Some(value.as_residue()?.0));
    fields.find(|field| field.holds_ring(ring))
}

/// The least ring or field that holds a field and these values, unless the rules for prime fields
/// serve: there, values of another field carry the coefficients along.
pub(crate) fn common_base(field: &Field, values: &[Value]) -> Outcome<Option<BaseRing>> {
    let has_names = |value: &Value| {
        let field = value.as_residue().map(|own| own.0).or(value.home().map(|ring| ring.field()));
        field.is_some_and(|field| field.adjunction().is_some())
    };
    if field.adjunction().is_none() && !values.iter().any(has_names) {
        return Ok(None);
    }
    let base = BaseRing::common(values)?;
    Ok(Some(match base.clone().join(BaseRing::of(&field.clone().into())?) {
        Err(_) if base.level == Level::Polynomials => base,
        joined => joined?,
    }))
}

pub(crate) fn mixed_fields(one: &Field, other: &Field) -> Fault {
    if one.adjunction().is_none() && other.adjunction().is_none() {
        return crate::Error::DifferentRings(one.to_string(), other.to_string()).into();
    }
    Fault::new(format!("these values lie in different fields, `{one}` and `{other}`"))
        .help("`sub(f, K)` moves a value to another field or ring, by its names")
        .agreed()
}

/// The error for a fraction where a polynomial is needed.
pub(crate) fn refuse_fraction(fraction: &Value) -> Fault {
    Fault::new(format!("expected a polynomial, found the fraction `{}`", fraction.brief()))
        .help(CLEAR_DENOMINATORS)
}

/// The quotient of two elements of `base`.
pub(crate) fn quotient(
    base: &BaseRing,
    above: &Polynomial,
    below: &Polynomial,
    dialect: Dialect,
) -> Outcome {
    if let (Some(above), Some(below), true) =
        (above.as_constant(), below.as_constant(), base.level < Level::Polynomials)
    {
        let field = BaseRing { level: Level::Field, ring: base.ring.clone() };
        let quotient = base.ring.constant(base.ring.field().divide(&above, &below)?);
        return Ok(field.element(&quotient, dialect));
    }
    let field = Field::fractions(&base.ring)?;
    Ok(Value::scalar(&field, field.quotient(above, below)?).settled(dialect))
}
