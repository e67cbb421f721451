//! Matrices of polynomials, and their arithmetic.
//!
//! A matrix of numbers is one over a ring without variables.

use std::sync::Arc;

use super::{Polynomial, Ring};
use crate::control::error::{Error, Result};
use crate::control::monitor;
use crate::numbers::Coefficients;

/// Cheap to clone. In a quotient ring its entries are normal forms.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Matrix {
    ring: Ring,
    height: usize,
    width: usize,
    /// Column by column.
    entries: Arc<Vec<Polynomial>>,
}

impl Matrix {
    pub fn from_fn<E: From<Error>>(
        ring: &Ring,
        height: usize,
        width: usize,
        mut entry: impl FnMut(usize, usize) -> std::result::Result<Polynomial, E>,
    ) -> std::result::Result<Self, E> {
        monitor::ensure_room((height as f64 + 1.0) * (width as f64 + 1.0) * 128.0, "this matrix")?;
        let mut entries = Vec::with_capacity(height * width);
        for at in 0..height * width {
            monitor::checkpoint()?;
            entries.push(entry(at % height, at / height)?.in_ring(ring)?.reduced()?);
        }
        Ok(Self { ring: ring.clone(), height, width, entries: Arc::new(entries) })
    }

    pub fn row(ring: &Ring, entries: &[Polynomial]) -> Result<Self> {
        Self::from_fn(ring, 1, entries.len(), |_, j| Ok(entries[j].clone()))
    }

    pub fn from_columns(ring: &Ring, height: usize, columns: &[Vec<Polynomial>]) -> Result<Self> {
        Self::from_fn(ring, height, columns.len(), |i, j| Ok(columns[j][i].clone()))
    }

    /// `f` times the identity.
    pub fn scalar(f: &Polynomial, size: usize) -> Result<Self> {
        let zero = f.ring().zero();
        Self::from_fn(f.ring(), size, size, |i, j| Ok(if i == j { f } else { &zero }.clone()))
    }

    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    pub fn height(&self) -> usize {
        self.height
    }

    pub fn width(&self) -> usize {
        self.width
    }

    pub fn at(&self, row: usize, column: usize) -> &Polynomial {
        &self.entries[column * self.height + row]
    }

    /// For an entry of this matrix's ring.
    pub fn set(&mut self, row: usize, column: usize, entry: Polynomial) {
        Arc::make_mut(&mut self.entries)[column * self.height + row] = entry;
    }

    /// Column by column.
    pub fn entries(&self) -> &[Polynomial] {
        &self.entries
    }

    pub fn column(&self, index: usize) -> &[Polynomial] {
        &self.entries[index * self.height..][..self.height]
    }

    pub fn columns(&self) -> impl Iterator<Item = &[Polynomial]> {
        (0..self.width).map(|index| self.column(index))
    }

    pub fn is_zero(&self) -> bool {
        self.entries.iter().all(Polynomial::is_zero)
    }

    pub fn map<E: From<Error>>(
        &self,
        ring: &Ring,
        mut image: impl FnMut(&Polynomial) -> std::result::Result<Polynomial, E>,
    ) -> std::result::Result<Self, E> {
        Self::from_fn(ring, self.height, self.width, |i, j| image(self.at(i, j)))
    }

    pub fn submatrix(&self, rows: &[usize], columns: &[usize]) -> Result<Self> {
        let entry = |i: usize, j: usize| Ok(self.at(rows[i], columns[j]).clone());
        Self::from_fn(&self.ring, rows.len(), columns.len(), entry)
    }

    pub fn transposed(&self) -> Result<Self> {
        Self::from_fn(&self.ring, self.width, self.height, |i, j| Ok(self.at(j, i).clone()))
    }

    pub fn ensure_fit(&self, other: &Self, fits: bool, need: &str) -> Result<()> {
        let refusal = || {
            let (a, b, c, d) = (self.height, self.width, other.height, other.width);
            Error::domain(format!("{need}, found a {a} by {b} and a {c} by {d} matrix"))
        };
        fits.then_some(()).ok_or_else(refusal)
    }

    pub fn ensure_square(&self) -> Result<()> {
        let (height, width) = (self.height, self.width);
        let refusal =
            || Error::domain(format!("expected a square matrix, found a {height} by {width} one"));
        (height == width).then_some(()).ok_or_else(refusal)
    }

    pub fn plus(&self, other: &Self) -> Result<Self> {
        let fits = (self.height, self.width) == (other.height, other.width);
        self.ensure_fit(other, fits, "a sum needs matrices of one shape")?;
        Self::from_fn(&self.ring, self.height, self.width, |i, j| {
            self.at(i, j).plus(other.at(i, j))
        })
    }

    pub fn minus(&self, other: &Self) -> Result<Self> {
        self.plus(&other.map(&other.ring, |f| Ok::<_, Error>(f.negated()))?)
    }

    pub fn times(&self, other: &Self) -> Result<Self> {
        let need = "a product needs as many columns on the left as rows on the right";
        self.ensure_fit(other, self.width == other.height, need)?;
        if let (Some(rows), Some(columns)) = (self.constants(), other.transposed()?.constants()) {
            return Self::from_fn(&self.ring, self.height, other.width, |i, j| {
                monitor::checkpoint()?;
                Ok(self.ring.constant(self.ring.field().dot(&rows[i], &columns[j])))
            });
        }
        Self::from_fn(&self.ring, self.height, other.width, |i, j| {
            let pairs = (0..self.width).map(|k| (self.at(i, k), other.at(k, j)));
            let nonzero = pairs.filter(|(f, g)| !f.is_zero() && !g.is_zero());
            let products: Vec<_> = nonzero.map(|(f, g)| (f.clone(), g.clone())).collect();
            Polynomial::sum_of_products(&self.ring, &products)
        })
    }

    pub fn pow(&self, n: u64) -> Result<Self> {
        self.ensure_square()?;
        let identity = Self::scalar(&self.ring.one(), self.height)?;
        (0..u64::BITS - n.leading_zeros()).rev().try_fold(identity, |power, bit| {
            let terms = power.entries.iter().flat_map(Polynomial::terms);
            let bits = terms.map(|term| term.coefficient.height());
            monitor::ensure_room(16.0 * bits.sum::<usize>() as f64, "this power")?;
            let square = power.times(&power)?;
            if n >> bit & 1 == 1 { square.times(self) } else { Ok(square) }
        })
    }

    pub fn beside(&self, other: &Self) -> Result<Self> {
        let need = "matrices side by side need the same number of rows";
        self.ensure_fit(other, self.height == other.height, need)?;
        let entries = Arc::new([self.entries(), other.entries()].concat());
        Ok(Self { width: self.width + other.width, entries, ..self.clone() })
    }

    pub fn above(&self, other: &Self) -> Result<Self> {
        let need = "stacked matrices need the same number of columns";
        self.ensure_fit(other, self.width == other.width, need)?;
        self.transposed()?.beside(&other.transposed()?)?.transposed()
    }

    /// Kronecker's product, with `pair` in place of the product of two entries.
    pub fn kronecker(
        &self,
        other: &Self,
        pair: fn(&Polynomial, &Polynomial) -> Result<Polynomial>,
    ) -> Result<Self> {
        let (height, width) = (other.height, other.width);
        Self::from_fn(&self.ring, self.height * height, self.width * width, |i, j| {
            pair(self.at(i / height, j / width), other.at(i % height, j % width))
        })
    }
}

/// The subsets of `0..n` of one size, ascending by their last element, then their last but one.
pub(crate) fn subsets(n: usize, size: usize) -> Result<Vec<Vec<usize>>> {
    let Some(left_out) = n.checked_sub(size) else { return Ok(Vec::new()) };
    let steps = 0..size.min(left_out).min(1000);
    let count: f64 = steps.map(|i| (n - i) as f64 / (i + 1) as f64).product();
    monitor::ensure_room(count * (size as f64 + 2.0) * 64.0, "this list of subsets")?;
    let (mut all, mut subset) = (Vec::new(), (0..size).collect::<Vec<usize>>());
    loop {
        monitor::checkpoint()?;
        all.push(subset.clone());
        let can_rise = |&i: &usize| subset[i] + 1 < subset.get(i + 1).copied().unwrap_or(n);
        let Some(place) = (0..size).find(can_rise) else { return Ok(all) };
        subset[place] += 1;
        (0..place).for_each(|i| subset[i] = i);
    }
}
