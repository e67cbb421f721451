//! Monomial ideals, by their generators.

use smallvec::SmallVec;

use super::Monomial;
use super::divisor_tree::DivisorTree;
use crate::control::error::Result;
use crate::control::monitor;

/// Generators of the intersection of two ideals.
pub(crate) fn intersection(first: Vec<Monomial>, second: Vec<Monomial>) -> Result<Vec<Monomial>> {
    let (first, second) = (minimal_generators(first)?, minimal_generators(second)?);
    // A generator that lies in the other ideal divides all of its own lcms.
    let split = |ours: &[Monomial], theirs: &[Monomial]| -> (Vec<Monomial>, Vec<Monomial>) {
        let mut theirs = MonomialList::from_iter(theirs.iter().cloned());
        ours.iter().cloned().partition(|m| theirs.divides(m))
    };
    let ((mut common, ours), (more, theirs)) = (split(&first, &second), split(&second, &first));
    common.extend(more);
    let (mut minimal, mut lcms) = (common.len(), common);
    for a in &ours {
        monitor::checkpoint()?;
        lcms.extend(least_lcms(a, &theirs));
        // Most lcms are superfluous, and need not be held at once.
        if lcms.len() > 4 * minimal + (1 << 18) {
            lcms = minimal_generators(lcms)?;
            minimal = lcms.len();
            monitor::ensure_room(
                (5 * minimal * size_of::<Monomial>()) as f64,
                "this intersection",
            )?;
        }
    }
    Ok(lcms)
}

/// The minimal ones among the lcms of `a` with monomials that do not divide it.
fn least_lcms(a: &Monomial, others: &[Monomial]) -> Vec<Monomial> {
    let excess =
        |b: &Monomial| -> u64 { b.zip(a).map(|(_, b, a)| u64::from(b.saturating_sub(a))).sum() };
    let mut ascending: Vec<&Monomial> = others.iter().collect();
    ascending.sort_by_cached_key(|b| excess(b));
    // One lcm divides another if its powers above those of `a` do.
    let mut above = MonomialList::default();
    for b in ascending {
        if !above.divides(b) {
            above.push(b.restrict(|v| b.exponent(v) > a.exponent(v)));
        }
    }
    above.monomials.iter().map(|b| a.lcm(b)).collect()
}

/// The minimal generators of a monomial ideal, ascending by degree.
pub(crate) fn minimal_generators(mut monomials: Vec<Monomial>) -> Result<Vec<Monomial>> {
    monomials.sort_by_cached_key(Monomial::degree);
    let mut minimal = MonomialList::default();
    for monomial in monomials {
        monitor::checkpoint()?;
        if monomial.is_one() {
            return Ok(vec![monomial]);
        }
        if !minimal.divides(&monomial) {
            minimal.push(monomial);
        }
    }
    Ok(minimal.monomials)
}

/// Monomials of which none divides a later one. The first few are searched by their masks, the rest in a tree.
#[derive(Default)]
pub(crate) struct MonomialList {
    pub(crate) monomials: Vec<Monomial>,
    masks: Vec<u64>,
    tree: Option<DivisorTree>,
    /// Zeros, as many as the tree has variables.
    exponents: Vec<i64>,
}

impl MonomialList {
    const MASKED: usize = 64;

    pub(crate) fn push(&mut self, monomial: Monomial) {
        if self.masks.len() < Self::MASKED {
            self.masks.push(monomial.mask());
        } else {
            let width = monomial.powers().next_back().map_or(0, |power| power.0 + 1);
            self.exponents.resize(self.exponents.len().max(width), 0);
            let powers = monomial.powers().map(|(v, e)| (v, e.into())).collect();
            self.tree.get_or_insert_default().push(powers);
        }
        self.monomials.push(monomial);
    }

    /// Whether a member divides this monomial.
    pub(crate) fn divides(&mut self, monomial: &Monomial) -> bool {
        let absent = !monomial.mask();
        let mut masked = self.masks.iter().zip(&self.monomials);
        if masked.any(|(mask, divisor)| mask & absent == 0 && divisor.divides(monomial)) {
            return true;
        }
        let Some(tree) = &self.tree else { return false };
        let mut support = SmallVec::<[usize; 16]>::new();
        for (variable, exponent) in monomial.powers() {
            if let Some(entry) = self.exponents.get_mut(variable) {
                *entry = exponent.into();
                support.push(variable);
            }
        }
        let found = tree.find(&self.exponents, &support, |_| true);
        support.into_iter().for_each(|variable| self.exponents[variable] = 0);
        found.is_some()
    }
}

impl FromIterator<Monomial> for MonomialList {
    fn from_iter<I: IntoIterator<Item = Monomial>>(monomials: I) -> Self {
        let mut list = Self::default();
        monomials.into_iter().for_each(|monomial| list.push(monomial));
        list
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Monomials of about one degree, so that many are minimal.
    fn arbitrary(
        rng: &mut fastrand::Rng,
        count: usize,
        [variables, factors, step]: [usize; 3],
    ) -> Vec<Monomial> {
        let mut monomial = |_| {
            let powers =
                (0..factors + rng.usize(..2)).map(|_| (rng.usize(..variables), step as u64));
            Monomial::from_powers(powers).unwrap()
        };
        (0..count).map(&mut monomial).collect()
    }

    fn by_definition(mut monomials: Vec<Monomial>) -> Vec<Monomial> {
        monomials.sort_by_key(Monomial::degree);
        let is_minimal = |at: &usize| !monomials[..*at].iter().any(|m| m.divides(&monomials[*at]));
        (0..monomials.len()).filter(is_minimal).map(|at| monomials[at].clone()).collect()
    }

    #[test]
    fn minimal_generators_are_those_that_no_other_divides() {
        let mut rng = fastrand::Rng::with_seed(1);
        for shape in [[8, 9, 1], [4, 60, 1], [5, 20, 1_000_003], [90, 2, 1]] {
            let monomials = arbitrary(&mut rng, 1500, shape);
            assert_eq!(minimal_generators(monomials.clone()), Ok(by_definition(monomials)));
        }
    }

    #[test]
    fn an_intersection_is_generated_by_the_lcms() {
        let mut rng = fastrand::Rng::with_seed(2);
        for factors in 0..8 {
            let [first, second] = [factors, 5].map(|f| arbitrary(&mut rng, 30, [5, f, 1]));
            let lcms = first.iter().flat_map(|a| second.iter().map(|b| a.lcm(b))).collect();
            let [ours, theirs] = [intersection(first, second).unwrap(), lcms]
                .map(|all| rustc_hash::FxHashSet::from_iter(by_definition(all)));
            assert_eq!(ours, theirs);
        }
    }
}
