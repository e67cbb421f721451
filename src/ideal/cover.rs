//! The codimension of a monomial ideal: the size of a least set of variables that meets every
//! generator. It is found by branch and bound on the generators' supports.

use rustc_hash::FxHashMap;

use crate::algebra::Monomial;
use crate::algebra::divisor_tree::ones;
use crate::control::error::Result;
use crate::control::monitor;

/// Supports are dropped if they contain one of this many smallest ones.
const SMALLEST: usize = 64;
/// The memo is emptied when its keys hold this many words.
const MEMO_WORDS: usize = 1 << 20;

/// The codimension of a proper ideal, or `limit` if that is less. `None` for too many variables.
pub(super) fn codimension(generators: &[Monomial], limit: usize) -> Result<Option<usize>> {
    let mut places: FxHashMap<usize, usize> = FxHashMap::default();
    for (variable, _) in generators.iter().flat_map(Monomial::powers) {
        let next = places.len();
        places.entry(variable).or_insert(next);
    }
    let search = match places.len() {
        0..=64 => Search::<1>::run,
        65..=128 => Search::<2>::run,
        129..=512 => Search::<8>::run,
        _ => return Ok(None),
    };
    search(generators, &places, limit).map(Some)
}

/// A set of variables.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Set<const W: usize>([u64; W]);

impl<const W: usize> Set<W> {
    const EMPTY: Self = Self([0; W]);

    fn of(places: impl IntoIterator<Item = usize>) -> Self {
        let mut set = Self::EMPTY;
        places.into_iter().for_each(|place| set.0[place / 64] |= 1 << (place % 64));
        set
    }

    fn and(self, other: Self) -> Self {
        Self(std::array::from_fn(|word| self.0[word] & other.0[word]))
    }

    fn or(self, other: Self) -> Self {
        Self(std::array::from_fn(|word| self.0[word] | other.0[word]))
    }

    fn without(self, other: Self) -> Self {
        Self(std::array::from_fn(|word| self.0[word] & !other.0[word]))
    }

    fn meets(self, other: Self) -> bool {
        self.and(other) != Self::EMPTY
    }

    fn len(self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    fn members(self) -> impl Iterator<Item = usize> {
        (0..W).flat_map(move |word| ones(self.0[word]).map(move |bit| 64 * word + bit))
    }
}

#[derive(Default)]
struct Search<const W: usize> {
    /// For connected supports, a lower bound and whether it is reached.
    memo: FxHashMap<Vec<Set<W>>, (usize, bool)>,
    memo_words: usize,
}

impl<const W: usize> Search<W> {
    fn run(
        generators: &[Monomial],
        places: &FxHashMap<usize, usize>,
        limit: usize,
    ) -> Result<usize> {
        let support = |m: &Monomial| Set::of(m.powers().map(|power| places[&power.0]));
        Self::default().least(generators.iter().map(support).collect(), limit)
    }

    /// The size of a least cover, or `limit` if that is less.
    fn least(&mut self, mut supports: Vec<Set<W>>, limit: usize) -> Result<usize> {
        monitor::checkpoint()?;
        let mut size = simplify(&mut supports);
        while size < limit && !supports.is_empty() {
            let part = take_connected(&mut supports);
            let others = disjoint_count(&supports);
            if size + others + disjoint_count(&part) >= limit {
                return Ok(limit);
            }
            let room = limit - size - others;
            match self.connected(part, room)? {
                found if found < room => size += found,
                _ => return Ok(limit),
            }
        }
        Ok(size.min(limit))
    }

    /// A cover holds the variable that the small supports share most, or does without it.
    fn connected(&mut self, supports: Vec<Set<W>>, limit: usize) -> Result<usize> {
        match self.memo.get(&supports) {
            Some(&(size, is_exact)) if is_exact || size >= limit => return Ok(size.min(limit)),
            _ => {}
        }
        let mut scores = vec![0_u64; 64 * W];
        for support in &supports {
            let share = 1 << 16_usize.saturating_sub(support.len());
            support.members().for_each(|variable| scores[variable] += share);
        }
        let pivot = Set::of((0..scores.len()).max_by_key(|&variable| scores[variable]));
        let missed = supports.iter().copied().filter(|support| !support.meets(pivot));
        let with = 1 + self.least(missed.collect(), limit - 1)?;
        let size =
            self.least(supports.iter().map(|support| support.without(pivot)).collect(), with)?;
        self.memo_words += W * supports.len() + 8;
        if self.memo_words > MEMO_WORDS {
            *self = Self::default();
        }
        self.memo.insert(supports, (size, size < limit));
        Ok(size)
    }
}

/// Takes the variables that some least cover must hold, and counts them. The supports that they
/// miss are left, ascending by size, each with two variables or more.
fn simplify<const W: usize>(supports: &mut Vec<Set<W>>) -> usize {
    let mut size = 0;
    loop {
        let (mut once, mut twice) = (Set::EMPTY, Set::EMPTY);
        for &support in supports.iter() {
            (once, twice) = (once.or(support), twice.or(once.and(support)));
        }
        let mut forced = Set::EMPTY;
        for support in supports.iter_mut() {
            // A variable that occurs nowhere else serves no better than any other.
            let shared = support.and(twice);
            *support =
                if shared == Set::EMPTY { Set::of(support.members().next()) } else { shared };
            if support.len() == 1 {
                forced = forced.or(*support);
            }
        }
        if forced == Set::EMPTY {
            break;
        }
        size += forced.len();
        supports.retain(|support| !support.meets(forced));
    }
    supports.sort_by_key(|support| (support.len(), *support));
    supports.dedup();
    let largest = supports.last().map_or(0, |support| support.len());
    let smallest = supports.iter().take(SMALLEST).take_while(|support| support.len() < largest);
    let smallest: Vec<Set<W>> = smallest.copied().collect();
    supports.retain(|&big| !smallest.iter().any(|&small| small.and(big) == small && small != big));
    size
}

/// Takes the supports that are linked to the first.
fn take_connected<const W: usize>(supports: &mut Vec<Set<W>>) -> Vec<Set<W>> {
    let (mut before, mut reached) = (Set::EMPTY, supports[0]);
    while before != reached {
        before = reached;
        for &support in supports.iter() {
            if support.meets(reached) {
                reached = reached.or(support);
            }
        }
    }
    supports.extract_if(.., |support| support.meets(reached)).collect()
}

/// A lower bound: supports that share no variable need one each.
fn disjoint_count<const W: usize>(supports: &[Set<W>]) -> usize {
    let take = |(count, used): (usize, Set<W>), &support: &Set<W>| {
        if support.meets(used) { (count, used) } else { (count + 1, used.or(support)) }
    };
    supports.iter().fold((0, Set::EMPTY), take).0
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::monomial_ideal::minimal_generators;
    use crate::algebra::{MonomialOrder, arbitrary};
    use crate::groebner::hilbert::numerator;
    use crate::ideal::Ideal;
    use crate::ideal::hilbert::taylor_coefficient;

    /// The Hilbert series' numerator vanishes at 1 to the order of the codimension, and its first
    /// Taylor coefficient there is the degree.
    #[test]
    fn codimension_and_degree_agree_with_the_hilbert_series() {
        let mut rng = fastrand::Rng::with_seed(5);
        for _ in 0..100 {
            let (count, factors) = (rng.usize(4..16), rng.usize(2..6));
            let mut monomial =
                |_| Monomial::from_powers((0..factors).map(|_| (rng.usize(..count), 1))).unwrap();
            let generators =
                minimal_generators((0..4 * count).map(&mut monomial).collect()).unwrap();
            let series = numerator(&generators).unwrap();
            let order = (0..).find(|&order| !taylor_coefficient(&series, order).is_zero()).unwrap();
            assert_eq!(codimension(&generators, usize::MAX), Ok(Some(order)));
            assert_eq!(codimension(&generators, 3), Ok(Some(order.min(3))));
            let ring = arbitrary::ring(2, count, &MonomialOrder::GREVLEX);
            let degree = Ideal::of_monomials(&ring, generators).unwrap().degree().unwrap();
            assert_eq!(degree, dashu_base::Abs::abs(taylor_coefficient(&series, order)));
        }
    }

    #[test]
    fn a_cycle_is_covered_by_half_of_its_vertices() {
        for count in [63_usize, 64, 65, 128, 129, 511] {
            let edge = |v: usize| Monomial::from_powers([(v, 1), ((v + 1) % count, 2)]).unwrap();
            let edges: Vec<Monomial> = (0..count).map(edge).collect();
            assert_eq!(codimension(&edges, usize::MAX), Ok(Some(count.div_ceil(2))));
        }
    }
}
