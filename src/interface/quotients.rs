//! Products that stay normal forms in a quotient ring, which a session may hand to its caller.

use crate::algebra::Polynomial;
use crate::control::error::Result;
use crate::ideal::Ideal;

impl Polynomial {
    pub(crate) fn reduced_product(&self, other: &Self) -> Result<Self> {
        self.times(other)?.reduced()
    }

    /// Each square is reduced, so a high power costs little where the quotient is small.
    pub(crate) fn reduced_power(&self, n: u64) -> Result<Self> {
        if self.ring().relations().is_none() {
            return self.pow(n);
        }
        let mut bits = (0..u64::BITS - n.leading_zeros()).rev();
        bits.try_fold(self.ring().one().reduced()?, |power, bit| {
            let square = power.pow(2)?.reduced()?;
            if n >> bit & 1 == 1 { square.reduced_product(self) } else { Ok(square) }
        })
    }
}

impl Ideal {
    pub(crate) fn reduced_product(&self, other: &Self) -> Result<Self> {
        self.times(other)?.with_reduced_generators()
    }

    pub(crate) fn with_reduced_generators(self) -> Result<Self> {
        if self.ring().relations().is_none() {
            return Ok(self);
        }
        let generators = self.generators().iter().cloned().map(Polynomial::reduced);
        Self::new(self.ring(), generators.collect::<Result<_>>()?)
    }
}
