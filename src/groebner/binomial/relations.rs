//! The linear relations among a lattice's coordinates, as a tableau for the simplex method.
//!
//! They answer one question: on the vectors whose ordinary coordinates are not negative, can a
//! given form be positive? If so there is a ray that shows it, and if not, a grading.

use dashu_base::BitTest;

use crate::algebra::lattice::{self, Vector};
use crate::control::error::Result;
use crate::control::monitor;
use crate::numbers::{Integer, rational};

pub(super) struct Relations {
    /// Forms that vanish on the lattice, each with its basic coordinate. That has a positive
    /// coefficient there, and none in the others. The coordinates that are not basic are ordinary.
    rows: Vec<(usize, Vector)>,
    is_ordinary: Vec<bool>,
}

enum Verdict {
    Ray(Vector),
    Grading(Vector),
}

fn is_positive(n: &Integer) -> bool {
    *n > Integer::ZERO
}

fn is_negative(n: &Integer) -> bool {
    *n < Integer::ZERO
}

/// Replaces `u` by the primitive vector along a·u + b·v. Entries past those of `v` are only scaled.
fn combine(a: &Integer, u: &mut [Integer], b: &Integer, v: &[Integer]) {
    if !a.is_one() {
        u.iter_mut().for_each(|entry| *entry *= a);
    }
    u.iter_mut().zip(v).filter(|(_, v)| !v.is_zero()).for_each(|(entry, v)| *entry += b * v);
    let content = u.iter().fold(Integer::ZERO, |content, entry| rational::gcd(&content, entry));
    if content > Integer::ONE {
        u.iter_mut().for_each(|entry| *entry /= &content);
    }
}

fn eliminate(row: &mut [Integer], (column, pivot): &(usize, Vector)) {
    if !row[*column].is_zero() {
        combine(&pivot[*column], row, &-&row[*column], pivot);
    }
}

impl Relations {
    /// The ordinary coordinates are at first the earliest ones that determine the others.
    pub(super) fn of(basis: &[Vector]) -> Result<Self> {
        let width = basis[0].len();
        let rows = lattice::kernel(basis, width)?.into_iter().map(|row| (width, row)).collect();
        let mut relations = Self { rows, is_ordinary: vec![true; width] };
        for column in (0..width).rev() {
            let is_fit = |(basic, row): &(usize, Vector)| *basic == width && !row[column].is_zero();
            if let Some(at) = relations.rows.iter().position(is_fit) {
                relations.pivot(at, column)?;
                relations.is_ordinary[column] = false;
            }
        }
        Ok(relations)
    }

    pub(super) fn is_ordinary(&self) -> &[bool] {
        &self.is_ordinary
    }

    fn pivot(&mut self, at: usize, column: usize) -> Result<()> {
        monitor::checkpoint()?;
        let mut pivot = (column, self.rows.remove(at).1);
        if is_negative(&pivot.1[column]) {
            pivot.1.iter_mut().for_each(|entry| *entry = -&*entry);
        }
        self.rows.iter_mut().for_each(|(_, row)| eliminate(row, &pivot));
        self.rows.insert(at, pivot);
        Ok(())
    }

    /// A vector whose coordinates that are not basic are positive if chosen, and otherwise 0.
    fn ray(&self, chosen: impl Fn(usize) -> bool) -> Vector {
        let scale = self.rows.iter().fold(Integer::ONE, |m, (b, row)| rational::lcm(&m, &row[*b]));
        let mut is_chosen: Vec<bool> = (0..self.is_ordinary.len()).map(chosen).collect();
        self.rows.iter().for_each(|(basic, _)| is_chosen[*basic] = false);
        let mut ray: Vector = is_chosen.iter().map(|&is| &scale * u8::from(is)).collect();
        for (basic, row) in &self.rows {
            let sum: Integer = row.iter().zip(&is_chosen).filter(|e| *e.1).map(|e| e.0).sum();
            ray[*basic] = -sum * (&scale / &row[*basic]);
        }
        ray
    }

    /// A ray on which the chosen coordinates have a positive sum, or else a grading that is
    /// positive on them, and nowhere negative. Bland's rule ends the search.
    fn maximize(&mut self, chosen: &[bool]) -> Result<Verdict> {
        let width = chosen.len();
        // The relation between the coordinates and the sum, which comes last.
        let mut goal: Vector = chosen.iter().map(|&is| -Integer::from(is)).collect();
        goal.push(Integer::ONE);
        self.rows.iter().for_each(|row| eliminate(&mut goal, row));
        while let Some(column) = goal.iter().position(is_negative) {
            let blocking =
                self.rows.iter().enumerate().filter(|(_, (basic, row))| {
                    self.is_ordinary[*basic] && is_positive(&row[column])
                });
            let Some((at, _)) = blocking.min_by_key(|(_, (basic, _))| *basic) else {
                return Ok(Verdict::Ray(self.ray(|v| v == column)));
            };
            self.pivot(at, column)?;
            eliminate(&mut goal, &self.rows[at]);
        }
        let weight = |v: usize| &goal[v] + &goal[width] * u8::from(chosen[v]);
        Ok(Verdict::Grading((0..width).map(weight).collect()))
    }

    /// Makes as many of the first `count` coordinates ordinary as one vector can be positive on.
    /// Gives that vector.
    pub(super) fn widest_direction(&mut self, count: usize) -> Result<Vector> {
        let width = self.is_ordinary.len();
        let mut direction = self.ray(|_| true);
        for variable in 0..count {
            if !self.is_ordinary[variable] && !is_positive(&direction[variable]) {
                let chosen: Vec<bool> = (0..width).map(|v| v == variable).collect();
                let Verdict::Ray(ray) = self.maximize(&chosen)? else { continue };
                let least =
                    (0..width).filter(|&v| self.is_ordinary[v]).map(|v| &direction[v]).min();
                let lack = least.unwrap_or(&Integer::ONE) - &direction[variable];
                combine(&ray[variable], &mut direction, &lack, &ray);
            }
            self.is_ordinary[variable] = true;
        }
        Ok(direction)
    }

    pub(super) fn make_ordinary(&mut self, variable: usize) {
        self.is_ordinary[variable] = true;
    }

    /// A grading that is positive on as many ordinary coordinates as can be, and 0 on the others.
    pub(super) fn grading(&mut self) -> Result<Vec<f64>> {
        let mut bounded = self.is_ordinary.clone();
        loop {
            match self.maximize(&bounded)? {
                Verdict::Ray(ray) => {
                    bounded.iter_mut().zip(ray).for_each(|(is, entry)| *is &= entry.is_zero());
                }
                Verdict::Grading(weights) => {
                    // Only the signs bear on the result; the sizes order the work.
                    let size = |w: &Integer| match w.bit_len() {
                        ..512 => w.to_f64().value(),
                        _ => 2f64.powi(512),
                    };
                    return Ok(weights.iter().map(size).collect());
                }
            }
        }
    }
}
