//! Sets of values for parameters, given by what vanishes and what does not.

use super::Ideal;
use crate::algebra::Polynomial;
use crate::control::error::Result;

/// Values of the parameters: the zeros of an ideal, less those of some irreducible polynomials.
#[derive(Clone)]
pub(super) struct Region {
    /// Of all polynomials that vanish on the region.
    pub(super) ideal: Ideal,
    pub(super) nonzero: Vec<Polynomial>,
}

impl Region {
    /// The part where `zero` vanish and `nonzero` do not, unless it is empty.
    pub(super) fn part(&self, zero: &[Polynomial], nonzero: &[Polynomial]) -> Result<Option<Self>> {
        let (ring, mut all) = (self.ideal.ring(), self.nonzero.clone());
        for factor in factors(nonzero)? {
            all.extend((!all.contains(&factor)).then_some(factor));
        }
        let mut ideal = Ideal::new(ring, [self.ideal.generators(), zero].concat())?;
        for f in &all[if zero.is_empty() { self.nonzero.len() } else { 0 }..] {
            if !ideal.is_zero() {
                ideal = ideal.saturate_by(f)?;
            }
        }
        if ideal.is_whole_ring()? {
            return Ok(None);
        }
        let ideal = if zero.is_empty() { ideal } else { ideal.radical()? };
        Ok(Some(Self { ideal: Ideal::from_basis(&ideal.groebner_basis()?), nonzero: all }))
    }

    /// Whether a polynomial has no zero in it.
    pub(super) fn avoids(&self, f: &Polynomial) -> Result<bool> {
        if f.is_scalar() || self.nonzero.contains(f) {
            return Ok(!f.is_zero());
        }
        let zeros = Ideal::new(
            self.ideal.ring(),
            [self.ideal.generators(), std::slice::from_ref(f)].concat(),
        )?;
        zeros.away_from(&self.nonzero, false)?.is_whole_ring()
    }

    fn without(&self, condition: usize) -> Self {
        let mut wider = self.clone();
        wider.nonzero.remove(condition);
        wider
    }

    /// The same region, with few and short polynomials that must not vanish.
    pub(super) fn simplified(&self) -> Result<Self> {
        let reduced = self.nonzero.iter().map(|f| {
            let form = self.ideal.normal_form(f)?;
            Ok(if form.terms().len() <= f.terms().len() { form } else { f.clone() })
        });
        let nonzero = factors(&reduced.collect::<Result<Vec<_>>>()?)?;
        let mut region = Self { ideal: self.ideal.clone(), nonzero };
        for at in (0..region.nonzero.len()).rev().filter(|_| !self.ideal.is_zero()) {
            if region.without(at).avoids(&region.nonzero[at])? {
                region = region.without(at);
            }
        }
        Ok(region)
    }

    /// The union with a region that is just what one of its conditions leaves out.
    pub(super) fn joined(&self, other: &Self) -> Result<Option<Self>> {
        if !self.ideal.is_subset(&other.ideal)? {
            return Ok(None);
        }
        let avoids_all = |region: &Self, list: &[Polynomial]| {
            list.iter().try_fold(true, |so_far, f| Result::Ok(so_far && region.avoids(f)?))
        };
        for (at, f) in self.nonzero.iter().enumerate() {
            let union = self.without(at);
            if other.ideal.contains(f)?
                && avoids_all(other, &union.nonzero)?
                && let Some(gap) = union.part(std::slice::from_ref(f), &[])?
                && other.ideal.is_subset(&gap.ideal)?
                && avoids_all(&gap, &other.nonzero)?
            {
                return Ok(Some(union));
            }
        }
        Ok(None)
    }

    /// Generators of its ideal of which none follows from the others.
    pub(super) fn equations(&self) -> Result<Vec<Polynomial>> {
        let mut zero = self.ideal.generators().to_vec();
        for at in (0..zero.len()).rev().filter(|_| self.ideal.generators().len() > 2) {
            let others = Ideal::new(self.ideal.ring(), [&zero[..at], &zero[at + 1..]].concat())?;
            if others.contains(&zero[at])? {
                zero.remove(at);
            }
        }
        sort(&mut zero);
        Ok(zero)
    }
}

/// Puts the simplest first, and of those alike the one in the first parameter.
fn sort(polynomials: &mut [Polynomial]) {
    polynomials.sort_by(|f, g| {
        let by_terms = || g.compare_by(f, |a, b| f.ring().field().compare(a, b));
        f.degree().cmp(&g.degree()).then_with(by_terms)
    });
}

/// The distinct irreducible factors of nonzero polynomials, monic and with the simplest first.
pub(super) fn factors(polynomials: &[Polynomial]) -> Result<Vec<Polynomial>> {
    let mut all: Vec<Polynomial> = Vec::new();
    for f in polynomials.iter().filter(|f| !f.is_scalar()) {
        for (factor, _) in f.factor()?.factors {
            all.extend(Some(factor.monic()).filter(|factor| !all.contains(factor)));
        }
    }
    sort(&mut all);
    Ok(all)
}
