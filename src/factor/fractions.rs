//! The field of fractions of a polynomial ring. It stands here since its arithmetic takes gcds.

use std::any::Any;
use std::fmt;

use crate::algebra::{Adjunction, Arithmetic, Field, MonomialOrder, Polynomial, Ring, Scalar};
use crate::control::abandon::unless_ok;
use crate::control::error::Result;
use crate::numbers::Integer;

/// What a term adds to a fraction's height, besides its coefficient. It stands for the work too.
const TERM_BITS: usize = 64;

/// What each degree adds where a gcd must be taken, which is dense work.
const DEGREE_BITS: usize = 16;

#[derive(Debug)]
struct Fractions {
    ring: Ring,
    one: Polynomial,
    name: String,
}

/// In lowest terms, with a monic denominator.
#[derive(Debug, PartialEq, Eq, Hash)]
struct Fraction(Polynomial, Polynomial);

impl fmt::Display for Fraction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "({})/({})", self.0, self.1)
    }
}

impl Field {
    /// The fractions of a polynomial ring.
    pub(crate) fn fractions(ring: &Ring) -> Result<Self> {
        ring.ensure_free("fractions")?;
        let (ring, base) = (ring.declared(), ring.field());
        let names = ring.variables().join(", ");
        let name = match base {
            _ if !ring.is_plain() => format!("frac({ring})"),
            _ if base.is_rationals() => format!("{base}({names})"),
            _ => format!("({base})({names})"),
        };
        Ok(Self::new(Fractions { one: ring.one(), ring, name }))
    }

    /// In a field of fractions: the one with these parts, which have no common factor.
    pub(crate) fn in_lowest_terms(&self, numerator: Polynomial, denominator: Polynomial) -> Scalar {
        debug_assert!(self.parameters() == Some(numerator.ring()));
        fraction(numerator, denominator)
    }

    /// In a field of fractions: the quotient of two polynomials.
    pub(crate) fn quotient(&self, above: &Polynomial, below: &Polynomial) -> Result<Scalar> {
        let element = |f| self.embed_polynomial(f).ok_or_else(|| self.lacks("this fraction"));
        self.divide(&element(above)?, &element(below)?)
    }
}

impl Ring {
    /// Whether its variables say all about it, so that its fractions are `K(a, b)`.
    pub(crate) fn is_plain(&self) -> bool {
        self.variable_count() > 0
            && self.declared_grading().is_none()
            && *self.stated_ordering() == MonomialOrder::GREVLEX
    }
}

/// The element with these parts, which have no common factor.
fn fraction(above: Polynomial, below: Polynomial) -> Scalar {
    let field = below.ring().field();
    let unit = unless_ok(field.inverse(&below.terms()[0].coefficient));
    let (above, below) = (above.scaled(&unit), below.scaled(&unit));
    match above.as_constant() {
        Some(number) if number.is_zero() || (number.as_compound().is_none() && below.is_one()) => {
            number
        }
        _ => {
            let terms = above.terms().iter().chain(below.terms());
            let mut height = terms.map(|term| TERM_BITS + term.coefficient.height()).sum();
            if below.terms().len() > 1 {
                let degree = above.degree().max(below.degree()).unwrap_or(0);
                height += DEGREE_BITS * degree.min(1 << 16) as usize;
            }
            Scalar::from_compound(Fraction(above, below), height)
        }
    }
}

/// f and g without their gcd, and that gcd. Neither is zero.
fn cancel(f: &Polynomial, g: &Polynomial) -> Result<[Polynomial; 3]> {
    let one = || f.ring().one();
    if f.is_scalar() || g.is_scalar() {
        return Ok([f.clone(), g.clone(), one()]);
    }
    if f == g {
        return Ok([one(), one(), f.clone()]);
    }
    let common = f.gcd(g)?;
    Ok([f.cofactor(&common)?, g.cofactor(&common)?, common])
}

impl Fractions {
    /// Henrici's sum: only a factor of both denominators can cancel.
    fn sum(&self, x: &Scalar, y: &Scalar) -> Result<Scalar> {
        let ((a, b), (c, d)) = (self.parts(x), self.parts(y));
        let [b, d, shared] = cancel(&b, &d)?;
        let above = a.times(&d)?.plus(&c.times(&b)?)?;
        if above.is_zero() {
            return Ok(Scalar::ZERO);
        }
        let [above, shared, _] = cancel(&above, &shared)?;
        Ok(fraction(above, b.times(&d)?.times(&shared)?))
    }

    fn product(&self, x: &Scalar, y: &Scalar) -> Result<Scalar> {
        let ((a, b), (c, d)) = (self.parts(x), self.parts(y));
        let ([a, d, _], [c, b, _]) = (cancel(&a, &d)?, cancel(&c, &b)?);
        Ok(fraction(a.times(&c)?, b.times(&d)?))
    }
}

fn are_numbers(a: &Scalar, b: &Scalar) -> bool {
    a.as_compound().is_none() && b.as_compound().is_none()
}

impl Arithmetic for Fractions {
    fn name(&self) -> String {
        self.name.clone()
    }

    fn adjunction(&self) -> Option<&dyn Adjunction> {
        Some(self)
    }

    fn characteristic(&self) -> Integer {
        self.ring.field().characteristic()
    }

    fn integer(&self, n: Integer) -> Scalar {
        self.ring.field().integer(n)
    }

    fn add(&self, a: &Scalar, b: &Scalar) -> Scalar {
        match () {
            _ if are_numbers(a, b) => self.ring.field().add(a, b),
            _ if a.is_zero() => b.clone(),
            _ if b.is_zero() => a.clone(),
            _ => unless_ok(self.sum(a, b)),
        }
    }

    fn negate(&self, a: &Scalar) -> Scalar {
        let (above, below) = self.parts(a);
        fraction(above.negated(), below)
    }

    fn multiply(&self, a: &Scalar, b: &Scalar) -> Scalar {
        match () {
            _ if are_numbers(a, b) => self.ring.field().multiply(a, b),
            _ if a.is_one() || b.is_zero() => b.clone(),
            _ if b.is_one() || a.is_zero() => a.clone(),
            _ => unless_ok(self.product(a, b)),
        }
    }

    fn inverse(&self, a: &Scalar) -> Scalar {
        let (above, below) = self.parts(a);
        fraction(below, above)
    }

    fn power(&self, a: &Scalar, exponent: u64) -> Result<Scalar> {
        let (above, below) = self.parts(a);
        Ok(fraction(above.pow(exponent)?, below.pow(exponent)?))
    }
}

impl Adjunction for Fractions {
    fn ring(&self) -> &Ring {
        &self.ring
    }

    fn parts(&self, a: &Scalar) -> (Polynomial, Polynomial) {
        match a.as_compound().and_then(|element| (element as &dyn Any).downcast_ref()) {
            Some(Fraction(above, below)) => (above.clone(), below.clone()),
            None => (self.ring.constant(a.clone()), self.one.clone()),
        }
    }

    fn element(&self, f: &Polynomial) -> Scalar {
        fraction(f.relabelled(&self.ring), self.one.clone())
    }

    fn is_transcendental(&self) -> bool {
        true
    }
}
