//! Euclid's algorithm in less than quadratic time: the top halves of two polynomials decide the
//! first half of its steps.

use super::{Dense, Univariate};
use crate::control::error::Result;
use crate::numbers::Coefficients;

/// Up to this length the steps are taken one at a time.
const SHORT: usize = 256;

/// Takes two remainders to two later ones.
type Steps<C> = [[Dense<C>; 2]; 2];

impl<C: Coefficients> Univariate<'_, C> {
    /// Two remainders of about half the degree, where `f` has the greater.
    pub(super) fn halve(&self, f: &[C::Element], g: &[C::Element]) -> Result<[Dense<C>; 2]> {
        self.apply(&self.half_gcd(f, g)?, f, g)
    }

    fn apply(&self, steps: &Steps<C>, f: &[C::Element], g: &[C::Element]) -> Result<[Dense<C>; 2]> {
        let row = |[a, b]: &[Dense<C>; 2]| -> Result<Dense<C>> {
            Ok(self.add(&self.multiply(a, f)?, &self.multiply(b, g)?))
        };
        Ok([row(&steps[0])?, row(&steps[1])?])
    }

    fn half_gcd(&self, f: &[C::Element], g: &[C::Element]) -> Result<Steps<C>> {
        let (half, mut steps) = (f.len() / 2, [[self.one(), Vec::new()], [Vec::new(), self.one()]]);
        let mut pair = [f.to_vec(), g.to_vec()];
        if f.len() > SHORT && g.len() > half {
            steps = self.half_gcd(&f[half..], &g[half..])?;
            pair = self.apply(&steps, f, g)?;
        }
        let [mut a, mut b] = pair;
        while b.len() > half {
            let quotient = self.euclid_step(&mut a, &b)?;
            let [older, newer] = &mut steps;
            for (older, newer) in older.iter_mut().zip(newer) {
                *older = self.subtract(older, &self.multiply(&quotient, newer)?);
            }
            steps.swap(0, 1);
            std::mem::swap(&mut a, &mut b);
            if f.len() > SHORT && b.len() > half {
                let cut = 2 * half + 1 - a.len();
                let later = self.half_gcd(&a[cut..], &b[cut..])?;
                let [p, r] = self.apply(&later, &steps[0][0], &steps[1][0])?;
                let [q, s] = self.apply(&later, &steps[0][1], &steps[1][1])?;
                return Ok([[p, q], [r, s]]);
            }
        }
        Ok(steps)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::numbers::kernel::RowLanes;
    use crate::numbers::{FiniteField, WordField};

    #[test]
    fn halving_gives_two_successive_remainders() {
        let mut rng = fastrand::Rng::with_seed(1);
        for p in [2, 3, 32003, 2147483647].repeat(3) {
            let field = RowLanes::modulo(WordField::new(p)).unwrap();
            let (ring, length) = (Univariate(&field), rng.usize(600..1500));
            let mut random =
                |length| Vec::from_iter((0..length).map(|_| field.random(&mut rng)).chain([1]));
            let (mut f, mut g) = (random(length), random(length - 7));
            let (halved, half) = (ring.halve(&f, &g).unwrap(), f.len() / 2);
            while g.len() > half {
                (f, g) = (g.clone(), ring.remainder(&f, &g).unwrap());
            }
            assert_eq!(halved, [f, g]);
        }
    }
}
