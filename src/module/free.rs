//! A free module with an ordering, and its vectors in the form that the engines take.
//!
//! A term's component is spelt by a few more variables: the digits of its row, the complement of
//! their sum, its degree shift, and a flag for the rows that are to be eliminated. No component
//! divides another, so divisibility and degrees need nothing new, and a rank of thousands fits in
//! small exponents. The ordering tells the engines to pair only the terms of one component.

use rustc_hash::FxHashMap;

use super::shifts::Shifts;
use crate::algebra::{Matrix, Monomial, Order, Polynomial, Ring, Term};
use crate::control::error::{Error, Result};
use crate::groebner::f4::Problem;
use crate::groebner::weights::Weights;

const DIGIT_BITS: usize = 3;

/// How the terms of vectors are compared.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Comparison {
    /// As the ring's ordering says.
    Declared,
    /// By shifted degree, then reverse lexicographically, and then the later row wins. It is the fastest.
    Graded,
}

pub(super) struct Free {
    /// The ring of the entries, which may be a quotient.
    pub(super) ring: Ring,
    /// The ring in which a vector is a polynomial.
    pub(super) vectors: Ring,
    pub(super) shifts: Shifts,
    components: Vec<Monomial>,
    rows: FxHashMap<Monomial, usize>,
    weights: Weights,
    /// What a component's degree has more than its row's shift.
    offset: i128,
}

impl Free {
    /// Any term in one of the first `upper` rows is greater than all in the others.
    pub(super) fn new(
        ring: &Ring,
        shifts: Shifts,
        upper: usize,
        comparison: Comparison,
    ) -> Result<Self> {
        let (count, rank) = (ring.variable_count(), shifts.rows.len());
        let order = match comparison {
            Comparison::Declared => ring.order().clone(),
            Comparison::Graded => Order::revlex(count),
        };
        let (flag, shift, complement) = (count, count + 1, count + 2);
        let places = (rank.next_power_of_two().ilog2() as usize).div_ceil(DIGIT_BITS);
        let digits = |row: usize| {
            let row = if order.rows().is_up { row } else { rank - 1 - row };
            (0..places).map(move |at| (row >> (DIGIT_BITS * at)) as u64 % (1 << DIGIT_BITS))
        };
        let total: u64 = (0..rank).map(|row| digits(row).sum()).max().unwrap_or(0);
        let least = shifts.rows.iter().min().map_or(0, |least| least - i128::from(upper > 0));
        let component = |row: usize| {
            let raised = shifts.rows[row] - least - i128::from(row < upper);
            let marks = [
                (flag, (row < upper).into()),
                (shift, u64::try_from(raised).map_err(|_| Error::ExponentOverflow)?),
                (complement, total - digits(row).sum::<u64>()),
            ];
            Monomial::from_powers(marks.into_iter().chain((complement + 1..).zip(digits(row))))
        };
        let components = (0..rank).map(component).collect::<Result<Vec<_>>>()?;

        let row = [0, 0, 0].into_iter().chain((0..places).map(|at| 1 << (DIGIT_BITS * at)));
        let mut first = vec![[vec![0; count], vec![1], vec![0; 2 + places]].concat()];
        first.retain(|_| upper > 0);
        if comparison == Comparison::Graded {
            first.push([&shifts.weights[..], &[1, 1], &vec![0; 1 + places]].concat());
        }
        let weights = Weights::new(&[shifts.weights.clone(), vec![1; 3 + places]].concat());
        Ok(Self {
            vectors: ring.ambient().extended(order.of_vectors(first, &row.collect::<Vec<_>>())),
            ring: ring.clone(),
            rows: components.iter().cloned().zip(0..).collect(),
            components,
            weights: weights.unwrap_or(Weights::STANDARD),
            offset: i128::from(total) - least,
            shifts,
        })
    }

    pub(super) fn rank(&self) -> usize {
        self.components.len()
    }

    /// The vector with these entries in these rows.
    pub(super) fn vector<'a>(
        &self,
        entries: impl IntoIterator<Item = (usize, &'a Polynomial)>,
    ) -> Result<Polynomial> {
        let mut terms = Vec::new();
        for (row, f) in entries {
            for Term { coefficient, monomial } in f.terms() {
                let monomial = monomial.times(&self.components[row])?;
                terms.push(Term { coefficient: coefficient.clone(), monomial });
            }
        }
        Ok(Polynomial::from_terms(&self.vectors, terms))
    }

    /// The columns of a matrix, in the first rows.
    pub(super) fn columns(&self, matrix: &Matrix) -> Result<Vec<Polynomial>> {
        matrix.columns().map(|column| self.vector(column.iter().enumerate())).collect()
    }

    /// Each of the ring's relations in each row.
    pub(super) fn relations(&self) -> Result<Vec<Polynomial>> {
        let relations = self.ring.relation_basis();
        let in_row = |row| relations.iter().map(move |f| self.vector([(row, f)]));
        (0..self.rank()).flat_map(in_row).collect()
    }

    /// The row of a vector's monomial, and what stands there.
    pub(super) fn split(&self, monomial: &Monomial) -> (usize, Monomial) {
        let count = self.ring.variable_count();
        (self.rows[&monomial.restrict(|v| v >= count)], monomial.restrict(|v| v < count))
    }

    /// The matrix of some rows of these vectors.
    pub(super) fn matrix(
        &self,
        vectors: &[Polynomial],
        rows: std::ops::Range<usize>,
    ) -> Result<Matrix> {
        let (mut entries, zero) = (vec![Vec::new(); self.rank()], self.ring.zero());
        Matrix::from_fn(&self.ring, rows.len(), vectors.len(), |i, j| {
            if i == 0 {
                entries.iter_mut().for_each(Vec::clear);
                for Term { coefficient, monomial } in vectors[j].terms() {
                    let (row, monomial) = self.split(monomial);
                    entries[row].push(Term { coefficient: coefficient.clone(), monomial });
                }
            }
            Ok(match std::mem::take(&mut entries[rows.start + i]) {
                terms if terms.is_empty() => zero.clone(),
                terms => Polynomial::from_terms(&self.ring, terms),
            })
        })
    }

    /// A vector's degree, with the shifts.
    pub(super) fn degree(&self, vector: &Polynomial) -> i128 {
        i128::from(self.weights.degree(vector)) - self.offset
    }

    /// The basis of what these vectors generate, less the elements that lead in an upper row if
    /// it `eliminates`. Of homogeneous vectors it is wanted only up to the `last` degree.
    pub(super) fn problem(
        &self,
        generators: &[Polynomial],
        eliminates: bool,
        last: Option<i128>,
    ) -> Result<Problem> {
        let last = last.filter(|_| self.shifts.is_homogeneous).map(|last| last + self.offset);
        Ok(Problem {
            weights: self.weights.clone(),
            eliminated: Vec::from_iter(eliminates.then_some(self.ring.variable_count())),
            last_degree: last.map_or(u64::MAX, |last| last.clamp(0, u64::MAX.into()) as u64),
            ..Problem::new(&self.vectors, generators)?
        })
    }
}
