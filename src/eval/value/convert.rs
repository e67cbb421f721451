//! From values to what the mathematics takes. Each refusal says what was expected.

use super::List;
use super::fractions::{mixed_fields, refuse_fraction};
use super::lists::{flattened, position};
use super::symbol::{Symbol, symbol_of};
use crate::algebra::{Field, Polynomial, Ring, Scalar};
use crate::control::stack;
use crate::eval::errors::misreadings::EQUATIONS;
use crate::eval::library::declare::Args;
use crate::eval::{Fault, Interpreter, Outcome, Value};
use crate::ideal::Ideal;
use crate::numbers::{Integer, Rational, rational};
use crate::syntax::Dialect;

impl Value {
    pub fn boolean(&self) -> Outcome<bool> {
        match self {
            Self::Boolean(truth) => Ok(*truth),
            _ => Err(Fault::expected("`true` or `false`", self).agreed()),
        }
    }

    pub fn integer(&self) -> Outcome<Integer> {
        match self {
            Self::Integer(n) => Ok(n.clone()),
            Self::Rational(q) if q.denom().is_one() => Ok(q.numer().clone()),
            _ => Err(Fault::expected("an integer", self)),
        }
    }

    /// An integer that fits a machine type.
    pub fn small<T: TryFrom<Integer>>(&self) -> Outcome<T> {
        let n = self.integer()?;
        let unsigned = n < Integer::ZERO && T::try_from(Integer::NEG_ONE).is_err();
        T::try_from(n).map_err(|_| match unsigned {
            true => Fault::expected("an integer that is not negative", self),
            false => Fault::new(format!("`{}` is too large here", self.brief())),
        })
    }

    pub fn rational(&self) -> Outcome<Rational> {
        match self {
            Self::Integer(n) => Ok(rational::rational(n.clone())),
            Self::Rational(q) => Ok((**q).clone()),
            _ => Err(Fault::expected("a number", self)),
        }
    }

    /// A number, or an element of this field or of a field or ring that it holds.
    pub fn scalar_in(&self, field: &Field) -> Outcome<Scalar> {
        match self {
            Self::Integer(n) => Ok(field.integer(n.clone())),
            Self::Residue(residue) => {
                field.embed(&residue.0, &residue.1).ok_or_else(|| mixed_fields(&residue.0, field))
            }
            Self::Polynomial(f) => {
                field.embed_polynomial(f).ok_or_else(|| Fault::expected("a number", self))
            }
            _ => field.rational(&self.rational()?).map_err(|_| {
                Fault::new(format!(
                    "division by zero: the denominator of `{}` is zero in `{field}`",
                    self.brief()
                ))
            }),
        }
    }

    pub fn string(&self) -> Outcome<&str> {
        match self {
            Self::String(text) => Ok(text),
            _ => Err(Fault::expected("a string", self)),
        }
    }

    pub fn function(&self) -> Outcome<&Self> {
        if matches!(self, Self::Function(_)) {
            Ok(self)
        } else {
            Err(Fault::expected("a function", self))
        }
    }

    /// The elements of a list, a sequence, a basis, or an object that has some.
    pub fn items(&self) -> Outcome<List> {
        match self {
            Self::List(items) | Self::Sequence(items) => Some(items.clone()),
            Self::Basis(basis) => Some(basis.elements().iter().collect()),
            Self::Object(object) => object.items(),
            _ => None,
        }
        .ok_or_else(|| Fault::expected("a list", self))
    }

    pub fn field(&self) -> Outcome<&Field> {
        match self {
            Self::Field(field) => Ok(field),
            _ => Err(Fault::expected("a field", self)),
        }
    }

    /// The ring that this is or lies in, with the ordering that it carries.
    pub fn home(&self) -> Option<&Ring> {
        match self {
            Self::Ring(ring) => Some(ring),
            Self::Polynomial(f) => Some(f.ring()),
            Self::Ideal(ideal) => Some(ideal.ring()),
            Self::Basis(basis) => Some(basis.ring()),
            _ => None,
        }
    }

    /// [`Value::home`], where there must be one.
    pub fn ring(&self) -> Outcome<&Ring> {
        self.home().ok_or_else(|| Fault::expected("a ring", self))
    }

    /// A polynomial as it is, or what lies in the field of `ring` as a constant. A fraction of
    /// `ring` must be a polynomial.
    pub fn polynomial_in(&self, ring: &Ring) -> Outcome<Polynomial> {
        match self {
            Self::Polynomial(f) => {
                Ok(ring.field().embed_polynomial(f).map_or_else(|| f.clone(), |c| ring.constant(c)))
            }
            Self::Residue(residue) if residue.0.parameters() == Some(ring) => {
                self.as_whole().ok_or_else(|| refuse_fraction(self))
            }
            _ if self.is_scalar() => Ok(ring.constant(self.scalar_in(ring.field())?)),
            Self::Boolean(_) => Err(Fault::expected("a polynomial", self).help(EQUATIONS)),
            _ => Err(Fault::expected("a polynomial", self)),
        }
    }

    /// A polynomial or a number, in `ring` and under its ordering.
    pub fn polynomial_under(&self, ring: &Ring) -> Outcome<Polynomial> {
        Ok(self.polynomial_in(ring)?.in_ring(ring)?)
    }

    /// The polynomials of a list, a basis or an ideal, or a single one. Inner lists are opened.
    pub fn polynomials_under(&self, ring: &Ring) -> Outcome<Vec<Polynomial>> {
        match self {
            Self::Ideal(ideal) => Ok(Polynomial::all_in_ring(ideal.generators(), ring)?),
            _ => match self.items() {
                Ok(items) if !stack::is_exhausted() => {
                    items.iter().try_fold(Vec::new(), |mut all, item| {
                        all.extend(item.polynomials_under(ring)?);
                        Ok(all)
                    })
                }
                _ => Ok(vec![self.polynomial_under(ring)?]),
            },
        }
    }

    /// An ideal, or the one that a basis, a list or a polynomial generates. Known bases are kept.
    pub fn ideal_under(&self, ring: &Ring) -> Outcome<Ideal> {
        if let Self::Object(object) = self {
            object.ensure_generates()?;
        }
        Ok(match self {
            Self::Ideal(ideal) => ideal.in_ring(ring)?,
            Self::Basis(basis) => Ideal::from_basis(basis).in_ring(ring)?,
            _ => Ideal::new(ring, self.polynomials_under(ring)?)?,
        })
    }

    /// The index of a variable of `ring`.
    pub fn variable_of(&self, ring: &Ring) -> Outcome<usize> {
        let wanted = || Fault::expected("one of the ring's variables", self);
        let f = match self {
            Self::Polynomial(f) => f.clone(),
            Self::Residue(residue)
                if ring.field().holds(&residue.0) && self.as_name().is_some() =>
            {
                return Err(Fault::new(format!(
                    "`{self}` lies in the field `{}`, and is not one of the ring's variables",
                    ring.field()
                )));
            }
            _ => self.as_whole().ok_or_else(wanted)?,
        };
        ring.ensure_same(f.ring())?;
        f.as_variable().ok_or_else(wanted)
    }

    /// The name that a symbol, a ring's variable or one of a field's names stands for.
    pub(crate) fn as_name(&self) -> Option<Symbol> {
        match self {
            Self::Symbol(symbol) => Some((**symbol).clone()),
            Self::Polynomial(f) => Some(Symbol::spelled(&f.ring().variables()[f.as_variable()?])),
            Self::Residue(residue) => residue.0.name_of(&residue.1).map(Symbol::spelled),
            _ => None,
        }
    }
}

impl Interpreter {
    /// Says so where two computations of a basis of `ideal` have just disagreed.
    pub(crate) fn tell_of_correction(&mut self, ideal: &Ideal) {
        if ideal.take_correction() {
            self.remark("against all odds, F4 drew unlucky primes and found a wrong basis of this ideal. The proved one is kept in its place; compute again whatever came from the other");
        }
    }

    /// The ring in which these values, and the elements of those that are lists, combine.
    ///
    /// It carries `ordering` unless that is `null`, and otherwise the ordering that the values
    /// carry. Numbers alone belong to the ring last made or used, and so do the elements of its field.
    pub(crate) fn common_ring(&self, values: &[Value], ordering: &Value) -> Outcome<Ring> {
        let mut found: Option<Ring> = None;
        let mut fractions: Vec<(&Value, &Ring)> = Vec::new();
        let mut waiting: Vec<&Value> = values.iter().rev().collect();
        while let Some(value) = waiting.pop() {
            crate::control::monitor::checkpoint()?;
            match (value, value.home(), &found) {
                (Value::List(items) | Value::Sequence(items), ..) => {
                    waiting.extend(items.iter().rev())
                }
                (Value::Symbol(_), ..) => return Err(Fault::expected("a polynomial", value)),
                (Value::Object(object), ..) if object.items().is_some() => {
                    let ring = self.common_ring(&value.items()?, ordering)?;
                    found = Some(found.map_or(Ok(ring.clone()), |so_far| so_far.join(&ring))?);
                }
                (Value::Residue(residue), ..) => {
                    fractions.extend(residue.0.parameters().map(|ring| (value, ring)))
                }
                (_, Some(ring), Some(so_far)) if so_far.field().holds_ring(ring) => {}
                (_, Some(ring), Some(so_far)) if ring.field().holds_ring(so_far) => {
                    found = Some(ring.clone())
                }
                (_, Some(ring), Some(so_far)) if !ordering.is_null() => so_far.ensure_same(ring)?,
                (_, Some(ring), Some(so_far)) => found = Some(so_far.join(ring)?),
                (_, Some(ring), None) => found = Some(ring.clone()),
                (_, None, _) => {}
            }
        }
        let mut found = found.ok_or_else(|| self.ring.clone());
        for (fraction, home) in fractions {
            let (Ok(ring) | Err(Some(ring))) = &found else {
                found = Err(Some(home.clone()));
                continue;
            };
            if ring.field().holds_ring(home) {
                continue;
            }
            if self.dialect() == Dialect::Macaulay2 && !self.in_library() && ring == home {
                return Err(refuse_fraction(fraction));
            }
            found = found.or_else(|_| Ok(home.clone()));
        }
        let ring = found.map_or_else(|last| last, Some).ok_or_else(|| {
            Fault::new("expected polynomials, but there is no ring yet")
                .help("make one first, as in `R = QQ[x, y]`")
        })?;
        ring.ensure_free("this function")?;
        Ok(if ordering.is_null() { ring } else { ring.under(&ordering.ordering()?)? })
    }

    /// One argument as a polynomial, under `ordering` unless that is `null`.
    pub(crate) fn polynomial(&self, value: &Value, ordering: &Value) -> Outcome<Polynomial> {
        value.polynomial_under(&self.common_ring(std::slice::from_ref(value), ordering)?)
    }

    /// One argument as an ideal, under `ordering` unless that is `null`.
    pub(crate) fn ideal(&self, value: &Value, ordering: &Value) -> Outcome<Ideal> {
        value.ideal_under(&self.common_ring(std::slice::from_ref(value), ordering)?)
    }
}

pub(crate) fn namesake(_: &mut Interpreter, a: &Args) -> Outcome {
    let (name, ring) = (symbol_of(&a[0])?.to_string(), a[1].ring()?);
    let missing = || Fault::new(format!("`{}` has no variable `{name}`", a[1].brief()));
    Ok(ring.named(&name).ok_or_else(missing)?.into())
}

/// The indices of the variables that an option lists, or of all.
pub(crate) fn chosen_variables(ring: &Ring, option: Option<&Value>) -> Outcome<Vec<usize>> {
    let Some(listed) = option.filter(|value| !value.is_null()) else {
        return Ok((0..ring.variable_count()).collect());
    };
    let index = |v: &Value| match v {
        Value::Integer(_) => position(v, ring.variable_count(), "variable"),
        _ => v.variable_of(ring),
    };
    flattened(std::slice::from_ref(listed)).into_iter().map(index).collect()
}
