//! A number field modulo a prime: the product of one finite field for each factor of its polynomial.

use num_integer::Integer as _;

use crate::algebra::{Extension, Field, MonomialOrder, Polynomial, Ring, Scalar};
use crate::control::error::Result;
use crate::control::{chance, monitor};
use crate::lift::{self, Lifted};
use crate::numbers::kernel::RowLanes;
use crate::numbers::primes::RandomPrimes;
use crate::numbers::{Coefficients, WordField};
use crate::univariate::{Modulus, Univariate};

/// Primes that split a field are worth the search while about one in so many does.
const RAREST: usize = 1000;

/// The residue fields at one prime, at which the generator's polynomial stays square-free.
pub(crate) struct Residues<'a> {
    extension: &'a Extension,
    pub(crate) lanes: RowLanes,
    /// The monic irreducible factors of that polynomial.
    factors: Vec<Vec<i32>>,
    /// For each factor, and each lower power of the generator: the element that is that power
    /// modulo the factor, and 0 modulo the others.
    units: Vec<Vec<i32>>,
}

/// The generator's polynomial modulo a prime, if it stays square-free.
fn modulus(extension: &Extension, lanes: &RowLanes) -> Result<Option<Vec<i32>>> {
    let residues = extension.modulus().iter().map(|c| lanes.rational(c.representative()));
    let Some(f) = residues.collect::<Option<Vec<i32>>>() else { return Ok(None) };
    Ok(Univariate(lanes).is_square_free(&f)?.then_some(f))
}

impl<'a> Residues<'a> {
    /// `None` at the few primes where the polynomial has a pole or a repeated factor.
    pub(crate) fn at(extension: &'a Extension, prime: WordField) -> Result<Option<Self>> {
        let lanes = RowLanes::modulo(prime)?;
        let Some(f) = modulus(extension, &lanes)? else { return Ok(None) };
        let ring = Univariate(&lanes);

        let mut factors = ring.factors(&f, &mut chance::generator())?;
        factors.sort_by(|g, h| (g.len(), g).cmp(&(h.len(), h)));
        let mut units = Vec::new();
        for factor in &factors {
            let others = ring.divide(&f, factor)?.0;
            let mut unit =
                ring.multiply(&others, &ring.inverse(&others, factor)?.unwrap_or_default())?;
            for _ in 1..factor.len() {
                let next = ring.product_modulo(&unit, &ring.variable(), &f)?;
                units.push(std::mem::replace(&mut unit, next));
            }
        }
        Ok(Some(Self { extension, lanes, factors, units }))
    }

    /// At a fresh prime: one that splits the field into prime fields if so many tries find it, and else any.
    pub(crate) fn draw(
        extension: &'a Extension,
        primes: &mut RandomPrimes,
        mut tries: usize,
    ) -> Result<Self> {
        loop {
            let prime = primes.draw();
            if tries > 0 && !splits(extension, prime)? {
                tries -= 1;
            } else if let Some(residues) = Self::at(extension, prime)? {
                return Ok(residues);
            }
        }
    }

    /// At a fresh prime that splits a field which [`splits_often`].
    pub(crate) fn split(extension: &'a Extension, primes: &mut RandomPrimes) -> Result<Self> {
        Self::draw(extension, primes, usize::MAX)
    }

    pub(crate) fn prime(&self) -> WordField {
        self.lanes.field()
    }

    /// How many residue fields there are. The smaller ones come first.
    pub(crate) fn count(&self) -> usize {
        self.factors.len()
    }

    pub(crate) fn has_root(&self) -> bool {
        self.factors[0].len() == 2
    }

    /// An element modulo the prime, unless it has a pole.
    pub(crate) fn reduced(&self, a: &Scalar) -> Option<Vec<i32>> {
        let coordinates = self.extension.coordinates(a);
        coordinates.iter().map(|c| self.lanes.rational(c.representative())).collect()
    }

    /// The value of a reduced element in a residue field that is a prime field.
    pub(crate) fn value(&self, reduced: &[i32], at: usize) -> i32 {
        Univariate(&self.lanes).evaluate(reduced, &self.lanes.negate(&self.factors[at][0]))
    }

    /// One residue field.
    pub(super) fn field(&self, at: usize) -> Result<Field> {
        let base = Field::from_word(self.prime());
        if self.factors[at].len() == 2 {
            return Ok(base);
        }
        let ring = Ring::new(base.clone(), ["'"], &MonomialOrder::GREVLEX)?;
        let factor =
            Polynomial::univariate(&ring, 0, self.factors[at].iter().map(|&c| base.integer(c)))?;
        Field::with_root(&factor, format!("GF({ring}/({factor}))"))
    }

    /// An element's image in [`Residues::field`], unless it has a pole.
    pub(super) fn image(&self, a: &Scalar, at: usize, field: &Field) -> Result<Option<Scalar>> {
        let Some(reduced) = self.reduced(a) else { return Ok(None) };
        let Some(extension) = field.extension() else {
            return Ok(Some(field.integer(self.value(&reduced, at))));
        };
        let rest = Univariate(&self.lanes).remainder(&reduced, &self.factors[at])?;
        Ok(Some(extension.with_coordinates(rest.into_iter().map(|c| field.integer(c)).collect())))
    }

    /// The coordinates of some elements, one after another, from those in the residue fields:
    /// `local` has a list for each coordinate of each of them.
    pub(crate) fn joined(&self, local: &[&[i32]]) -> Vec<i32> {
        let (degree, length) = (self.extension.degree(), local[0].len());
        let mut joined = vec![0; degree * length];
        for power in 0..degree {
            let mut sums = vec![0; length];
            for (unit, list) in self.units.iter().zip(local) {
                let factor = self.lanes.negate(unit.get(power).unwrap_or(&0));
                self.lanes.subtract_multiple(&mut sums, &factor, list);
            }
            joined.iter_mut().skip(power).step_by(degree).zip(sums).for_each(|(c, sum)| *c = sum);
        }
        joined
    }
}

/// The lists of elements whose [`Residues::joined`] coordinates have been lifted.
pub(crate) fn elements(extension: &Extension, lifted: Lifted) -> Result<Vec<Vec<Scalar>>> {
    let list = |coordinates: Vec<_>| {
        let count = coordinates.len() / extension.degree();
        let mut rest = coordinates.into_iter().map(Scalar::from_rational);
        let next = |_| extension.with_coordinates(rest.by_ref().take(extension.degree()).collect());
        (0..count).map(next).collect()
    };
    Ok(lift::lowest_terms(lifted)?.into_iter().map(list).collect())
}

/// Whether the generator's polynomial divides x^p − x modulo p.
fn splits(extension: &Extension, prime: WordField) -> Result<bool> {
    monitor::checkpoint()?;
    let lanes = RowLanes::modulo(prime)?;
    let residues = extension.modulus().iter().map(|c| lanes.rational(c.representative()));
    let Some(f) = residues.collect::<Option<Vec<i32>>>() else { return Ok(false) };
    let x = Univariate(&lanes).variable();
    Ok(Modulus::new(&lanes, &f)?.power(&x, &prime.modulus().into())? == x)
}

/// Whether primes that split a number field are frequent. One in so many does as its Galois group
/// has elements (Chebotarev).
pub(crate) fn splits_often(extension: &Extension) -> Result<bool> {
    if extension.degree() <= 5 {
        return Ok(true);
    }
    if let Some(&known) = extension.splits_often().get() {
        return Ok(known);
    }
    let (mut primes, mut order) = (RandomPrimes::new(), 1);
    // The degree of each factor modulo a prime divides the group's order.
    for _ in 0..12 {
        let lanes = RowLanes::modulo(primes.draw())?;
        let Some(f) = modulus(extension, &lanes)?.filter(|_| order <= RAREST) else { continue };
        order = Univariate(&lanes).factor_degrees(&f)?.iter().fold(order, |order, d| order.lcm(d));
    }
    let (mut found, mut tries) = (0, if order <= RAREST { 4 * RAREST } else { 0 });
    while found < 4 && tries > 0 {
        (found, tries) = (found + usize::from(splits(extension, primes.draw())?), tries - 1);
    }
    Ok(*extension.splits_often().get_or_init(|| found == 4))
}
