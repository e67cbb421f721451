//! Degrees for the rows of a matrix, and whether they make its columns homogeneous.

use super::degree_sum;
use crate::algebra::{Degree, Matrix, Monomial, Polynomial};
use crate::groebner::weights::Weights;

/// The one grading that a computation goes by.
#[derive(Clone)]
pub(super) struct Shifts {
    /// Of the variables; positive.
    pub(super) weights: Vec<i64>,
    pub(super) rows: Vec<i128>,
    /// Whether the columns and the ring's relations are homogeneous.
    pub(super) is_homogeneous: bool,
}

impl Shifts {
    /// By the ring's grading and the stated degrees if the matrix is homogeneous in those, and
    /// otherwise by the degrees that its entries suggest.
    pub(super) fn of(matrix: &Matrix, stated: Option<&[Degree]>) -> Self {
        let grading = matrix.ring().grading();
        // Room is left for the variables that spell a component.
        let usable =
            |weights: &Vec<i64>| Weights::new(&[&weights[..], &[1; 16]].concat()).is_some();
        let standard = vec![1; matrix.ring().variable_count()];
        let Some(weights) = grading.weights().ok().filter(|w| *w == standard || usable(w)) else {
            return Self::suggested(matrix, standard);
        };
        let rows = stated.map(|rows| rows.iter().flat_map(|row| grading.weight(row)).collect());
        let stated = rows.map(|rows| Self::new(matrix, weights.clone(), rows));
        stated.filter(|s| s.is_homogeneous).unwrap_or_else(|| Self::suggested(matrix, weights))
    }

    pub(super) fn new(matrix: &Matrix, weights: Vec<i64>, rows: Vec<i128>) -> Self {
        let shifts = Self { weights, rows, is_homogeneous: false };
        let is_form = |column: &[Polynomial]| {
            let mut degrees = shifts.degrees(column);
            degrees.next().is_none_or(|first| degrees.all(|degree| degree == first))
        };
        let is_relation_form = |f: &Polynomial| {
            f.terms()
                .windows(2)
                .all(|t| shifts.weigh(&t[0].monomial) == shifts.weigh(&t[1].monomial))
        };
        let is_homogeneous = matrix.columns().all(is_form)
            && matrix.ring().relation_basis().iter().all(is_relation_form);
        Self { is_homogeneous, ..shifts }
    }

    /// Each row gets the degree that the first column to reach it asks for.
    pub(super) fn suggested(matrix: &Matrix, weights: Vec<i64>) -> Self {
        let plain = Self { weights, rows: vec![0], is_homogeneous: false };
        let degree = |f: &Polynomial| plain.degrees(std::slice::from_ref(f)).max();
        let mut rows: Vec<Option<i128>> = vec![None; matrix.height()];
        let mut is_used = vec![false; matrix.width()];
        for start in 0..matrix.height() {
            let mut reached = vec![(start, 0)];
            while let Some((row, shift)) = reached.pop() {
                if rows[row].is_some() {
                    continue;
                }
                rows[row] = Some(shift);
                for (column, is_used) in matrix.columns().zip(&mut is_used).filter(|c| !*c.1) {
                    let Some(here) = degree(&column[row]) else { continue };
                    *is_used = true;
                    let others = column.iter().enumerate();
                    reached
                        .extend(others.filter_map(|(i, f)| Some((i, shift + here - degree(f)?))));
                }
            }
        }
        Self::new(matrix, plain.weights, rows.into_iter().flatten().collect())
    }

    pub(super) fn weigh(&self, monomial: &Monomial) -> i128 {
        monomial.powers().map(|(v, e)| i128::from(self.weights[v]) * i128::from(e)).sum()
    }

    /// Those of a column's terms.
    fn degrees(&self, column: &[Polynomial]) -> impl Iterator<Item = i128> {
        let rows = column.iter().zip(&self.rows);
        rows.flat_map(move |(f, row)| f.terms().iter().map(move |t| self.weigh(&t.monomial) + row))
    }

    /// The greatest among a column's terms; for zeros, the least of a row.
    pub(super) fn degree(&self, column: &[Polynomial]) -> i128 {
        self.degrees(column).max().or(self.rows.iter().copied().min()).unwrap_or(0)
    }
}

impl Matrix {
    /// The greatest degree of an entry of a column with that of its row; zeros have none.
    pub(crate) fn column_degree(&self, column: usize, rows: &[Degree]) -> Option<Degree> {
        let grading = self.ring().grading();
        let entries = self.column(column).iter().zip(rows);
        entries.filter_map(|(f, row)| Some(degree_sum(&grading.degree(f)?, row))).max()
    }

    /// Those of all columns, with 0 for zeros.
    pub(crate) fn column_degrees(&self, rows: &[Degree]) -> Vec<Degree> {
        let zero = vec![0; self.ring().grading().length()];
        (0..self.width()).map(|j| self.column_degree(j, rows).unwrap_or(zero.clone())).collect()
    }

    /// The first column whose terms differ in degree.
    pub(crate) fn inhomogeneous_column(&self, rows: &[Degree]) -> Option<usize> {
        let grading = self.ring().grading();
        self.columns().position(|column| {
            let entries = column.iter().zip(rows).filter(|entry| !entry.0.is_zero());
            let mut degrees = entries.map(|(f, row)| {
                grading
                    .is_homogeneous(f)
                    .then(|| degree_sum(&grading.of(&f.terms()[0].monomial), row))
            });
            degrees.next().is_some_and(|first| first.is_none() || degrees.any(|d| d != first))
        })
    }
}
