//! Monomials, polynomials and rings as bytes.

use super::{Field, Monomial, Polynomial, Ring, Scalar, Term};
use crate::control::bytes::{self, Stored, read};

impl Stored for Monomial {
    fn write(&self, out: &mut Vec<u8>) {
        self.powers().len().write(out);
        self.powers().for_each(|(variable, exponent)| (variable as u32, exponent).write(out));
    }

    fn read(input: &mut &[u8]) -> Option<Self> {
        let powers = read::<Vec<(u32, u32)>>(input)?.into_iter();
        Self::from_powers(powers.map(|(variable, e)| (variable as usize, e.into()))).ok()
    }
}

impl Monomial {
    /// Whether it holds none but so many first variables.
    pub(crate) fn fits(&self, variables: usize) -> bool {
        self.powers().next_back().is_none_or(|power| power.0 < variables)
    }
}

impl Ring {
    /// All that the ring's bases depend on, which the variables' names are not.
    pub(crate) fn describe(&self, out: &mut Vec<u8>) {
        bytes::write_bytes(self.field().to_string().as_bytes(), out);
        // A field's name need not tell the orderings by which its elements are written.
        for names in self.field().tower().filter_map(Field::adjunction) {
            names.ring().order().write(out);
        }
        self.order().write(out);
    }
}

impl Field {
    fn write(&self, a: &Scalar, out: &mut Vec<u8>) {
        a.as_compound().is_some().write(out);
        match self.parts(a) {
            Some((above, below)) => [above, below].iter().for_each(|f| f.write(out)),
            None => a.representative().write(out),
        }
    }

    fn read(&self, input: &mut &[u8]) -> Option<Scalar> {
        if !read::<bool>(input)? {
            return self.rational(&read(input)?).ok();
        }
        let names = self.adjunction()?;
        let mut part = || Some(names.element(&Polynomial::read(names.ring(), input)?));
        self.divide(&part()?, &part()?).ok()
    }
}

impl Polynomial {
    pub(crate) fn write(&self, out: &mut Vec<u8>) {
        bytes::write_list(self.terms(), out, |term, out| {
            term.monomial.write(out);
            self.ring().field().write(&term.coefficient, out);
        });
    }

    pub(crate) fn read(ring: &Ring, input: &mut &[u8]) -> Option<Self> {
        let terms = bytes::read_list(input, |input| {
            let monomial = Monomial::read(input).filter(|m| m.fits(ring.variable_count()))?;
            Some(Term { monomial, coefficient: ring.field().read(input)? })
        })?;
        Some(Self::from_terms(ring, terms))
    }
}
