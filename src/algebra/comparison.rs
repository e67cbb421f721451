//! An ordering fitted to a ring's variables, ready to compare monomials.

use std::cmp::Ordering;
use std::ops::Range;
use std::sync::Arc;

use smallvec::SmallVec;

use super::{Monomial, MonomialOrder};
use crate::control::bytes::{Stored, read};

/// One rule of an ordering. Ranges hold ranks: rank 0 is the first variable of [`Order::ranking`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Criterion {
    /// The greater weight wins; one weight per variable, as the ring lists them.
    Weight(Vec<i64>),
    /// The greater degree in these variables wins.
    Degree(Range<usize>),
    /// The greater exponent on the first of these variables that differs wins.
    Lex(Range<usize>),
    /// The smaller exponent on the last of these variables that differs wins.
    RevLex(Range<usize>),
}

/// How the terms of vectors are compared by their rows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Rows {
    /// How many criteria come first.
    pub(crate) after: usize,
    /// Whether the later row wins.
    pub(crate) is_up: bool,
}

/// The orderings that compare without interpreting criteria.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Shortcut {
    Lex,
    GRevLex,
    None,
}

#[derive(Debug)]
struct Rules {
    name: MonomialOrder,
    /// Each variable lies in exactly one `Lex` or `RevLex` criterion, and these ascend by rank.
    criteria: Vec<Criterion>,
    ranking: Vec<usize>,
    rank: Vec<usize>,
    shortcut: Shortcut,
    /// How many variables are greater than 1.
    above_one: usize,
    rows: Rows,
    /// The variables from this one on are none of the ring's, but spell the component of a vector's term.
    component: usize,
}

/// A total ordering of the monomials in a fixed number of variables. Cheap to clone.
#[derive(Clone, Debug)]
pub(crate) struct Order(Arc<Rules>);

impl Order {
    pub(super) fn new(
        name: MonomialOrder,
        criteria: Vec<Criterion>,
        ranking: Vec<usize>,
        rows: Rows,
        component: usize,
    ) -> Self {
        let mut rank = vec![0; ranking.len()];
        ranking.iter().enumerate().for_each(|(place, &variable)| rank[variable] = place);
        let shortcut = match criteria[..] {
            _ if !ranking.is_sorted() => Shortcut::None,
            [Criterion::Lex(_)] => Shortcut::Lex,
            [] | [Criterion::Degree(_), Criterion::RevLex(_)] => Shortcut::GRevLex,
            _ => Shortcut::None,
        };
        let mut rules =
            Rules { name, criteria, ranking, rank, shortcut, above_one: 0, rows, component };
        let one = Monomial::one();
        rules.above_one = (0..rules.rank.len())
            .filter(|&v| rules.decide(&Monomial::variable(v), &one).0.is_gt())
            .count();
        Self(Arc::new(rules))
    }

    /// This ordering with one more variable, which only breaks ties. Among monomials of one
    /// degree it orders as setting that variable to 1 would.
    pub(crate) fn extended(&self) -> Self {
        self.followed_by(1)
    }

    /// This ordering with so many more variables, which only break ties, by `GRevLex`.
    pub(crate) fn followed_by(&self, more: usize) -> Self {
        let ranks = self.ranking().len()..self.ranking().len() + more;
        let last = match more {
            1 => vec![Criterion::Lex(ranks.clone())],
            _ => vec![Criterion::Degree(ranks.clone()), Criterion::RevLex(ranks.clone())],
        };
        self.derived(self.widened(more).chain(last).collect(), more, ranks.end)
    }

    /// This ordering after a degree that counts one more variable. It is global, whatever this one is.
    pub(crate) fn homogenized(&self) -> Self {
        let count = self.ranking().len();
        let criteria = [&[Criterion::Degree(0..count + 1)], self.extended().criteria()].concat();
        self.derived(criteria, 1, count + 1)
    }

    /// The ordering of vectors whose components are spelt by more variables: one for each of the
    /// weights `row`, which tell the rows apart. The weights `first` decide before all else.
    pub(crate) fn of_vectors(&self, first: Vec<Vec<i64>>, row: &[i64]) -> Self {
        let count = self.ranking().len();
        let mut criteria: Vec<Criterion> = self.widened(row.len()).collect();
        criteria.insert(self.rows().after, Criterion::Weight([&vec![0; count], row].concat()));
        criteria.splice(..0, first.into_iter().map(Criterion::Weight));
        criteria.retain(|rule| !matches!(rule, Criterion::Weight(w) if w.iter().all(|&w| w == 0)));
        criteria.extend((!row.is_empty()).then(|| Criterion::Lex(count..count + row.len())));
        self.derived(criteria, row.len(), count)
    }

    /// The reverse lexicographic rule alone, for breaking the ties of a degree.
    pub(crate) fn revlex(count: usize) -> Self {
        let (criteria, rows) = (vec![Criterion::RevLex(0..count)], Rows { after: 1, is_up: true });
        Self::new(MonomialOrder::GREVLEX, criteria, (0..count).collect(), rows, count)
    }

    fn widened(&self, more: usize) -> impl Iterator<Item = Criterion> {
        self.criteria().iter().map(move |criterion| match criterion {
            Criterion::Weight(weights) => {
                Criterion::Weight([&weights[..], &vec![0; more]].concat())
            }
            other => other.clone(),
        })
    }

    fn derived(&self, criteria: Vec<Criterion>, more: usize, component: usize) -> Self {
        let count = self.ranking().len();
        let ranking = self.ranking().iter().copied().chain(count..count + more).collect();
        let rows = Rows { after: criteria.len(), is_up: true };
        Self::new(self.name().clone(), criteria, ranking, rows, component)
    }

    pub(crate) fn rows(&self) -> Rows {
        self.0.rows
    }

    /// The variables that spell a term's component. Only terms of one component have an S-pair.
    pub(crate) fn component(&self) -> Range<usize> {
        self.0.component..self.ranking().len()
    }

    /// The ordering as the user named it.
    pub(crate) fn name(&self) -> &MonomialOrder {
        &self.0.name
    }

    pub(crate) fn criteria(&self) -> &[Criterion] {
        &self.0.criteria
    }

    /// The variables by rank.
    pub(crate) fn ranking(&self) -> &[usize] {
        &self.0.ranking
    }

    /// Whether every variable is greater than 1, which makes this a well-ordering.
    pub(crate) fn is_global(&self) -> bool {
        self.0.above_one == self.0.rank.len()
    }

    /// Whether there are variables, and each is less than 1.
    pub(crate) fn is_local(&self) -> bool {
        self.0.above_one == 0 && !self.is_global()
    }

    /// Whether this is `GRevLex`, under any ranking of the variables.
    pub(crate) fn is_grevlex(&self) -> bool {
        matches!(self.criteria(), [] | [Criterion::Degree(_), Criterion::RevLex(_)])
    }

    /// What is compared first. Levels add up in a product.
    pub(super) fn level(&self, monomial: &Monomial) -> i128 {
        let weight = |variable: usize| match self.criteria().first() {
            Some(Criterion::Weight(weights)) => i128::from(weights[variable]),
            Some(Criterion::Degree(ranks)) => ranks.contains(&self.0.rank[variable]).into(),
            Some(Criterion::Lex(ranks)) => {
                (self.0.rank[variable] == ranks.start && !ranks.is_empty()).into()
            }
            _ => 0,
        };
        monomial.powers().map(|(variable, exponent)| weight(variable) * i128::from(exponent)).sum()
    }

    pub(crate) fn compare(&self, a: &Monomial, b: &Monomial) -> Ordering {
        let differ = |(a, b): &((usize, u32), (usize, u32))| a != b;
        match self.0.shortcut {
            Shortcut::Lex => match a.powers().zip(b.powers()).find(differ) {
                Some((a, b)) => b.0.cmp(&a.0).then(a.1.cmp(&b.1)),
                None => a.powers().len().cmp(&b.powers().len()),
            },
            Shortcut::GRevLex => a.degree().cmp(&b.degree()).then_with(|| {
                a.powers()
                    .rev()
                    .zip(b.powers().rev())
                    .find(differ)
                    .map_or(Ordering::Equal, |(a, b)| b.cmp(&a))
            }),
            Shortcut::None => self.decide(a, b).0,
        }
    }

    /// Sorts ascending. There may be millions, so Ctrl-C can break in.
    pub(crate) fn sort(&self, monomials: &mut [Monomial]) {
        monomials.sort_by(|a, b| {
            crate::control::abandon::point();
            self.compare(a, b)
        });
    }

    /// The comparison, and the criterion that settled it.
    pub(crate) fn decide(&self, a: &Monomial, b: &Monomial) -> (Ordering, Option<&Criterion>) {
        self.0.decide(a, b)
    }

    /// The comparison of two monomials, from the pairs (variable, excess) where they differ.
    pub(crate) fn sign(&self, difference: &[(usize, i64)]) -> Ordering {
        self.0.judge(difference).0
    }
}

impl Rules {
    fn decide(&self, a: &Monomial, b: &Monomial) -> (Ordering, Option<&Criterion>) {
        let difference: SmallVec<[(usize, i64); 16]> = a
            .zip(b)
            .filter(|(_, a, b)| a != b)
            .map(|(v, a, b)| (v as usize, i64::from(a) - i64::from(b)))
            .collect();
        self.judge(&difference)
    }

    fn judge(&self, difference: &[(usize, i64)]) -> (Ordering, Option<&Criterion>) {
        let ranked = || difference.iter().map(|&(variable, excess)| (self.rank[variable], excess));
        for criterion in &self.criteria {
            let verdict: i128 = match criterion {
                Criterion::Weight(weights) => difference
                    .iter()
                    .map(|&(v, excess)| i128::from(weights[v]) * i128::from(excess))
                    .sum(),
                Criterion::Degree(ranks) => {
                    ranked().filter(|d| ranks.contains(&d.0)).map(|d| i128::from(d.1)).sum()
                }
                Criterion::Lex(ranks) => {
                    ranked().filter(|d| ranks.contains(&d.0)).min().map_or(0, |d| d.1.into())
                }
                Criterion::RevLex(ranks) => {
                    ranked().filter(|d| ranks.contains(&d.0)).max().map_or(0, |d| (-d.1).into())
                }
            };
            if verdict != 0 {
                return (verdict.cmp(&0), Some(criterion));
            }
        }
        (Ordering::Equal, None)
    }
}

/// Orders are equal when their rules are, however they were spelt.
impl PartialEq for Order {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
            || (self.criteria() == other.criteria()
                && self.ranking() == other.ranking()
                && self.rows() == other.rows())
    }
}

impl Eq for Order {}

impl Stored for Criterion {
    fn write(&self, out: &mut Vec<u8>) {
        match self {
            Self::Weight(weights) => (0u8, weights.clone()).write(out),
            Self::Degree(ranks) => (1u8, ranks.clone()).write(out),
            Self::Lex(ranks) => (2u8, ranks.clone()).write(out),
            Self::RevLex(ranks) => (3u8, ranks.clone()).write(out),
        }
    }

    fn read(input: &mut &[u8]) -> Option<Self> {
        match read::<u8>(input)? {
            0 => read(input).map(Self::Weight),
            1 => read(input).map(Self::Degree),
            2 => read(input).map(Self::Lex),
            3 => read(input).map(Self::RevLex),
            _ => None,
        }
    }
}

/// How it compares, without its name.
impl Stored for Order {
    fn write(&self, out: &mut Vec<u8>) {
        self.0.criteria.write(out);
        self.0.ranking.write(out);
        self.0.component.write(out);
    }

    fn read(input: &mut &[u8]) -> Option<Self> {
        let (criteria, ranking): (Vec<Criterion>, _) = read(input)?;
        let rows = Rows { after: criteria.len(), is_up: true };
        Some(Self::new(MonomialOrder::GREVLEX, criteria, ranking, rows, read(input)?))
    }
}
