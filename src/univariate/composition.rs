//! Putting one polynomial into many others, modulo a third (Brent and Kung).

use super::{Dense, Modulus, Univariate};
use crate::control::error::Result;
use crate::control::monitor;
use crate::numbers::Coefficients;
use crate::numbers::kernel::LANES;

/// The table of powers holds at most so many coefficients, unless even one composition needs more.
const MOST_ENTRIES: usize = 1 << 22;

/// The map g ↦ g(h).
pub(crate) struct Composition<'a, C: Coefficients> {
    modulus: &'a Modulus<'a, C>,
    /// The first `count` powers of h, `stride` apart, and the next.
    powers: Vec<C::Element>,
    count: usize,
    stride: usize,
    giant: Dense<C>,
}

impl<'a, C: Coefficients> Composition<'a, C> {
    /// For a remainder h, and about so many uses: the more there are, the longer a table pays.
    pub(crate) fn new(modulus: &'a Modulus<'a, C>, h: &[C::Element], uses: usize) -> Result<Self> {
        let (degree, ring) = (modulus.degree(), modulus.ring());
        let stride = degree.next_multiple_of(LANES);
        let count =
            (degree * uses).isqrt().min(MOST_ENTRIES / stride).max(degree.isqrt()).min(degree);
        let bytes = count as f64 * stride as f64 * size_of::<C::Element>() as f64;
        monitor::ensure_room(bytes, "factoring a polynomial of this degree")?;
        let (mut powers, mut giant) = (Vec::with_capacity(count * stride), ring.one());
        for done in 1..=count {
            powers.extend_from_slice(&giant);
            powers.resize(done * stride, C::Element::default());
            giant = modulus.multiply(&giant, h)?;
        }
        Ok(Self { modulus, powers, count, stride, giant })
    }

    pub(crate) fn apply(&self, g: &[C::Element]) -> Result<Dense<C>> {
        let ring: &Univariate<C> = self.modulus.ring();
        let mut part = vec![C::Element::default(); self.modulus.degree()];
        g.chunks(self.count).rev().try_fold(Vec::new(), |sum, chunk| {
            ring.0.combine(chunk, &self.powers, self.stride, &mut part);
            Ok(ring.add(&self.modulus.multiply(&sum, &self.giant)?, &part))
        })
    }
}
