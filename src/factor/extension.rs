//! Extensions of finite fields, which supply evaluation points where a field has too few.

use dashu_base::BitTest;
use fastrand::Rng;

use crate::algebra::{Compact, Extension, Field, FiniteWork, Polynomial, Scalar};
use crate::control::chance;
use crate::control::error::Result;
use crate::numbers::kernel::RowLanes;
use crate::numbers::{Coefficients, FiniteField, GaloisField, WordField};
use crate::univariate::{Modulus, Univariate};

/// An extension with about 2^bits elements or as near as fits, unless `base` has that many. Its
/// degree is a multiple of `step`, and not `step` itself.
pub(crate) fn large_field(
    base: WordField,
    step: usize,
    bits: usize,
    rng: &mut Rng,
) -> Result<Option<GaloisField>> {
    let wanted = (bits as f64 / f64::from(base.modulus()).log2() / step as f64).ceil() as usize;
    let degree = wanted.min(GaloisField::greatest_degree(base) / step) * step;
    if degree <= step {
        return Ok(None);
    }
    loop {
        let lower: Vec<u32> = (0..degree).map(|_| rng.u32(..base.modulus())).collect();
        let modulus: Vec<i32> = lower.iter().map(|&c| base.signed(c)).chain([1]).collect();
        if has_no_factor(&RowLanes::modulo(base)?, &modulus)? {
            return GaloisField::new(base, &lower).map(Some);
        }
    }
}

/// Ben-Or's test: no factor of degree d divides x^(q^d) - x, for d up to half the degree.
fn has_no_factor<F: FiniteField>(field: &F, f: &[F::Element]) -> Result<bool> {
    let (ring, modulus) = (Univariate(field), Modulus::new(field, f)?);
    let mut power = ring.variable();
    for _ in 0..(f.len() - 1) / 2 {
        power = modulus.power(&power, &field.order())?;
        if ring.gcd(f, &ring.subtract(&power, &ring.variable()))?.len() > 1 {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Whether the polynomial with these coefficients, from the constant up, is irreducible over a finite field.
pub(super) fn is_irreducible(field: &Field, coefficients: &[Scalar]) -> Result<bool> {
    field.compactly(Irreducibility(coefficients))
}

struct Irreducibility<'a>(&'a [Scalar]);

impl FiniteWork for Irreducibility<'_> {
    type Output = bool;

    fn over<F: FiniteField>(self, compact: &Compact<'_, F>) -> Result<bool> {
        has_no_factor(compact.field, &compact.images(self.0))
    }
}

/// Runs a randomized method over a finite field, or over an extension that grows with `attempt`,
/// where it fails less often.
pub(super) fn over_large_field<W: FiniteWork>(
    work: W,
    field: &Field,
    attempt: usize,
) -> Result<W::Output> {
    let (bits, rng) = (8 + 2 * attempt, &mut chance::generator());
    if let Some(base) = field.word()
        && let Some(large) = large_field(base, 1, bits, rng)?
    {
        return field.as_prime(&large, work);
    }
    let Some(extension) = field.extension() else { return field.compactly(work) };
    let Some(small) = extension.words() else {
        return match bits.div_ceil(field.order().bit_len() - 1) {
            1 => field.compactly(work),
            degree => in_tower(work, field, degree, rng),
        };
    };
    let Some(large) = large_field(small.base(), small.degree(), bits, rng)? else {
        return field.compactly(work);
    };
    let embedding = Embedding::new(extension, small, &large, rng)?;
    work.over(&Compact {
        field: &large,
        image: &|a| {
            large.dot(
                &Vec::from_iter(small.unpack(extension.word(a)).map(u64::from)),
                &embedding.powers,
            )
        },
        preimage: &|a| Some(extension.with_word(embedding.preimage(*a)?)),
    })
}

/// Does the work in an extension of this degree, for a field that has no type of its own.
fn in_tower<W: FiniteWork>(
    work: W,
    field: &Field,
    degree: usize,
    rng: &mut Rng,
) -> Result<W::Output> {
    let mut modulus = Vec::new();
    while modulus.is_empty() || !is_irreducible(field, &modulus)? {
        modulus = (0..degree).map(|_| field.random(rng)).chain([Scalar::ONE]).collect();
    }
    let modulus = Polynomial::univariate(&field.line()?, 0, modulus)?;
    let large = Field::with_root(&modulus, format!("GF({}/({modulus}))", modulus.ring()))?;
    work.over(&Compact {
        field: &large,
        image: &|a| large.embed(field, a).unwrap_or_default(),
        preimage: &|a| large.restrict(field, a),
    })
}

/// One field of words inside another.
struct Embedding<'a> {
    small: &'a GaloisField,
    large: &'a GaloisField,
    /// The images of the powers of the generator.
    powers: Vec<u64>,
    /// Images in echelon form: each with the place of a digit that is 1 there and 0 in the later
    /// ones, and with its preimage.
    echelon: Vec<(usize, u64, u64)>,
}

impl<'a> Embedding<'a> {
    fn new(
        extension: &Extension,
        small: &'a GaloisField,
        large: &'a GaloisField,
        rng: &mut Rng,
    ) -> Result<Self> {
        let modulus: Vec<u64> = extension.modulus().iter().map(|c| c.residue().into()).collect();
        let root = Univariate(large).roots(&modulus, rng)?[0];
        let mut embedding = Self { small, large, powers: Vec::new(), echelon: Vec::new() };
        for exponent in 0..small.degree() as u64 {
            embedding.powers.push(large.power(&root, exponent));
            let (rest, part) = embedding.reduce(large.power(&root, exponent));
            let preimage = small.subtract(&small.power(&small.generator(), exponent), &part);
            let (place, digit) =
                large.unpack(rest).enumerate().find(|d| d.1 != 0).unwrap_or((0, 1));
            let unit = small.base().inverse(digit).into();
            embedding.echelon.push((
                place,
                large.multiply(&rest, &unit),
                small.multiply(&preimage, &unit),
            ));
        }
        Ok(embedding)
    }

    /// What is left of an element without the image of some other, and that other.
    fn reduce(&self, element: u64) -> (u64, u64) {
        let Self { small, large, .. } = self;
        self.echelon.iter().fold((element, 0), |(rest, part), (place, image, preimage)| {
            let digit = large.unpack(rest).nth(*place).unwrap_or(0).into();
            (
                large.subtract(&rest, &large.multiply(&digit, image)),
                small.add(&part, &small.multiply(&digit, preimage)),
            )
        })
    }

    fn preimage(&self, element: u64) -> Option<u64> {
        Some(self.reduce(element)).filter(|found| found.0 == 0).map(|found| found.1)
    }
}
