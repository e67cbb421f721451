//! Primality, and random primes for modular methods.

use dashu_base::BitTest;
use dashu_int::UBig;
use dashu_int::fast_div::ConstDivisor;
use rustc_hash::FxHashSet;

use super::{Integer, WordField};
use crate::control::error::Result;
use crate::control::{chance, monitor};

/// As bases of the Miller–Rabin test, these decide every number below 3.3·10^24 > 2^81.
const SMALL_PRIMES: [u32; 13] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41];

/// Past 2^81, each further base lets at most a quarter of the composites through.
const RANDOM_BASES: usize = 40;

/// Whether `n` is prime: with proof below 2^81, with an error below 2^-80 above.
pub(crate) fn is_prime(n: &Integer) -> Result<bool> {
    let Some(n) = n.as_ubig().filter(|n| **n > UBig::ONE) else { return Ok(false) };
    if let Some(&p) = SMALL_PRIMES.iter().find(|&&p| n % p == 0) {
        return Ok(*n == UBig::from(p));
    }
    let mut rng = (n.bit_len() > 81).then(chance::generator);
    let random = (0..RANDOM_BASES).map_while(|_| Some(below(&(n - 3u8), rng.as_mut()?) + 2u8));
    let ring = ConstDivisor::new(n.clone());
    let (one, minus_one) = (ring.reduce(1u8), ring.reduce(-1i8));
    let even = n - UBig::ONE;
    let twos = even.trailing_zeros().unwrap_or(0);
    'bases: for base in SMALL_PRIMES.into_iter().map(UBig::from).chain(random) {
        let (base, mut power) = (ring.reduce(base), one.clone());
        for bit in (twos..even.bit_len()).rev() {
            monitor::checkpoint()?;
            power = if even.bit(bit) { power.sqr() * &base } else { power.sqr() };
        }
        if power == one {
            continue;
        }
        for _ in 0..twos {
            monitor::checkpoint()?;
            if power == minus_one {
                continue 'bases;
            }
            power = power.sqr();
        }
        return Ok(false);
    }
    Ok(true)
}

/// A random number below `bound`, as good as uniform.
pub(crate) fn below(bound: &UBig, rng: &mut fastrand::Rng) -> UBig {
    let words = 0..bound.bit_len() / 64 + 2;
    words.fold(UBig::ZERO, |n, _| (n << 64) + rng.u64(..)) % bound
}

/// The Miller–Rabin test with the bases 2, 7 and 61, which decide every odd `n` in 62..2^32.
pub(super) fn is_word_prime(n: u32) -> bool {
    let ring = WordField::new(n);
    let twos = (n - 1).trailing_zeros();
    [2, 7, 61].into_iter().all(|base| {
        let mut power = 1;
        for bit in (twos..32).rev() {
            power = ring.multiply(power, power);
            if (n - 1) >> bit & 1 == 1 {
                power = ring.multiply(power, base);
            }
        }
        power == 1
            || std::iter::successors(Some(power), |&x| Some(ring.multiply(x, x)))
                .take(twos as usize)
                .any(|x| x == n - 1)
    })
}

/// Primes from 67 up, each over an eighth above the last, as far as they fit a lane.
pub(crate) fn ascending() -> impl Iterator<Item = WordField> {
    let next = |&p: &u32| (((p + p / 8) | 1)..1 << 31).step_by(2).find(|&n| is_word_prime(n));
    std::iter::successors(Some(67), next).map(WordField::new)
}

/// Distinct random primes of 30 bits, from about 13 million.
/// One bit short of a lane, they let the kernel add five times as many products between folds.
pub(crate) struct RandomPrimes {
    rng: fastrand::Rng,
    drawn: FxHashSet<u32>,
}

impl RandomPrimes {
    /// Each exceeds 2 to this power.
    pub(crate) const BITS: usize = 29;

    pub(crate) fn new() -> Self {
        Self::seeded(chance::generator().u64(..))
    }

    /// For a share of some work, whose seed was drawn beforehand.
    pub(crate) fn seeded(seed: u64) -> Self {
        Self { rng: fastrand::Rng::with_seed(seed), drawn: FxHashSet::default() }
    }

    pub(crate) fn draw(&mut self) -> WordField {
        loop {
            let candidate = self.rng.u32(3 << 28..1 << 30) | 1;
            if is_word_prime(candidate) && self.drawn.insert(candidate) {
                return WordField::new(candidate);
            }
        }
    }

    /// Takes a prime from elsewhere as drawn. False where it has been already.
    pub(crate) fn claim(&mut self, field: WordField) -> bool {
        self.drawn.insert(field.modulus())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_trial_division() {
        for n in -3i64..3000 {
            let expected = n > 1 && (2..n).all(|d| n % d != 0);
            assert_eq!(is_prime(&n.into()), Ok(expected), "{n}");
            if n > 61 && n % 2 == 1 {
                assert_eq!(is_word_prime(n as u32), expected, "{n}");
            }
        }
    }

    #[test]
    fn strong_pseudoprimes_are_composite() {
        for n in [
            "3215031751",
            "3825123056546413051",
            "318665857834031151167461",
            "3317044064679887385961981",
        ] {
            assert_eq!(is_prime(&n.parse().unwrap()), Ok(false), "{n}");
        }
        assert_eq!(is_prime(&((Integer::ONE << 255) - 19)), Ok(true));
    }
}
