//! Arithmetic modulo a prime that fits a vector lane.

use dashu_base::Sign;

use super::Integer;

/// The integers modulo a prime below 2^31. Elements are the residues in `0..p`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct WordField {
    p: u32,
    /// ⌊2^64 / p⌋ or one less, for Barrett's reduction.
    reciprocal: u64,
}

impl WordField {
    pub(crate) fn new(p: u32) -> Self {
        debug_assert!((2..1 << 31).contains(&p));
        Self { p, reciprocal: u64::MAX / u64::from(p) }
    }

    pub(crate) fn modulus(self) -> u32 {
        self.p
    }

    pub(crate) fn reduce(self, n: u64) -> u32 {
        let quotient = ((u128::from(n) * u128::from(self.reciprocal)) >> 64) as u64;
        let rest = (n - quotient * u64::from(self.p)) as u32;
        rest.min(rest.wrapping_sub(self.p))
    }

    pub(crate) fn add(self, a: u32, b: u32) -> u32 {
        (a + b).min((a + b).wrapping_sub(self.p))
    }

    pub(crate) fn subtract(self, a: u32, b: u32) -> u32 {
        self.add(a, self.p - b)
    }

    pub(crate) fn negate(self, a: u32) -> u32 {
        self.subtract(0, a)
    }

    pub(crate) fn multiply(self, a: u32, b: u32) -> u32 {
        self.reduce(u64::from(a) * u64::from(b))
    }

    /// The inverse of a nonzero element, by Euclid's algorithm.
    pub(crate) fn inverse(self, a: u32) -> u32 {
        let (mut r, mut next_r, mut t, mut next_t) = (self.p, a, 0i32, 1i32);
        while next_r != 0 {
            let quotient = r / next_r;
            (r, next_r) = (next_r, r - quotient * next_r);
            (t, next_t) = (next_t, t - quotient as i32 * next_t);
        }
        self.unsigned(t)
    }

    /// The representative in (-p/2, p/2].
    pub(crate) fn signed(self, a: u32) -> i32 {
        if a > self.p / 2 { a as i32 - self.p as i32 } else { a as i32 }
    }

    /// The residue of a representative in (-p, p).
    pub(crate) fn unsigned(self, a: i32) -> u32 {
        (a + ((a >> 31) & self.p as i32)) as u32
    }

    pub(crate) fn integer(self, n: &Integer) -> u32 {
        let residue = match n.as_sign_words() {
            (_, []) => 0,
            (_, [word]) => self.reduce(*word as _),
            _ => (n % i64::from(self.p)).unsigned_abs() as u32,
        };
        if n.sign() == Sign::Negative { self.negate(residue) } else { residue }
    }
}
