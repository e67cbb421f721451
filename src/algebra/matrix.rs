//! Matrices of polynomials: arithmetic, determinants, minors and rank.
//!
//! A matrix of numbers is one over a ring without variables.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::{Field, Polynomial, Ring, Scalar};
use crate::error::{Error, Result};
use crate::monitor;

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
        Self::from_fn(&self.ring, self.height, other.width, |i, j| {
            let pairs = (0..self.width).map(|k| (self.at(i, k), other.at(k, j)));
            let nonzero = pairs.filter(|(f, g)| !f.is_zero() && !g.is_zero());
            let products = nonzero.map(|(f, g)| f.times(g)).collect::<Result<Vec<_>>>()?;
            Polynomial::sum(&self.ring, &products)
        })
    }

    pub fn pow(&self, n: u64) -> Result<Self> {
        self.ensure_square()?;
        let identity = Self::scalar(&self.ring.one(), self.height)?;
        (0..u64::BITS - n.leading_zeros()).rev().try_fold(identity, |power, bit| {
            let terms = power.entries.iter().flat_map(Polynomial::terms);
            let bits = terms.map(|term| super::number::height(term.coefficient.representative()));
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

    /// The rows, if all entries are constants.
    fn constants(&self) -> Option<Vec<Vec<Scalar>>> {
        let row = |i| (0..self.width).map(|j| self.at(i, j).as_constant()).collect();
        (0..self.height).map(row).collect()
    }

    /// The reduced row echelon form and its pivot columns, if all entries are constants.
    pub fn echelon_form(&self) -> Result<Option<(Self, Vec<usize>)>> {
        let Some(mut rows) = self.constants() else { return Ok(None) };
        let (pivots, _) = gauss_jordan(self.ring.field(), &mut rows)?;
        let entry = |i: usize, j: usize| Ok::<_, Error>(self.ring.constant(rows[i][j].clone()));
        Ok(Some((Self::from_fn(&self.ring, self.height, self.width, entry)?, pivots)))
    }

    pub fn determinant(&self) -> Result<Polynomial> {
        self.ensure_square()?;
        let all: Vec<usize> = (0..self.width).collect();
        Minors::new(self).of(&all, &all)
    }

    /// The matrix of all minors of one size, with rows and columns in the order of [`subsets`].
    pub fn exterior_power(&self, size: usize) -> Result<Self> {
        let (rows, columns) = (subsets(self.height, size)?, subsets(self.width, size)?);
        let mut minors = Minors::new(self);
        Self::from_fn(&self.ring, rows.len(), columns.len(), |i, j| {
            minors.of(&rows[i], &columns[j])
        })
    }

    /// The rank over the field of fractions.
    pub fn rank(&self) -> Result<usize> {
        let field = self.ring.field();
        if let Some(mut rows) = self.constants() {
            return Ok(gauss_jordan(field, &mut rows)?.0.len());
        }
        self.ring.ensure_free("the rank of a matrix")?;
        // The rank at a point is a lower bound, so a full one is proved.
        let mut random = fastrand::Rng::with_seed(1);
        let coordinate = |_| self.ring.constant(field.integer(random.u16(..)));
        let point: Vec<Polynomial> = (0..self.ring.variable_count()).map(coordinate).collect();
        let full = self.height.min(self.width);
        let is_small = self.entries.iter().all(|f| f.degree() < Some(1000));
        if is_small && self.map(&self.ring, |f| f.substitute(&self.ring, &point))?.rank()? == full {
            return Ok(full);
        }
        Ok(self.bareiss()?.0)
    }

    /// The rank and a nonzero minor of that size, by elimination in which every division is exact.
    /// For a square matrix of full rank the minor is the determinant.
    fn bareiss(&self) -> Result<(usize, Polynomial)> {
        let ring = self.ring.ambient();
        let column = |j| self.column(j).iter().map(Polynomial::lifted).collect();
        let mut rest: Vec<Vec<Polynomial>> = (0..self.width).map(column).collect();
        let (mut rank, mut previous, mut is_odd) = (0, ring.one(), false);
        for i in 0..self.height {
            let candidates = (0..rest.len()).filter(|&j| !rest[j][i].is_zero());
            let Some(best) = candidates.min_by_key(|&j| rest[j][i].terms().len()) else { continue };
            let pivot = rest.remove(best);
            is_odd ^= best % 2 == 1;
            for column in &mut rest {
                for k in i + 1..self.height {
                    monitor::checkpoint()?;
                    let minor = column[k].times(&pivot[i])?.minus(&column[i].times(&pivot[k])?)?;
                    column[k] = minor.cofactor(&previous)?;
                }
            }
            (rank, previous) = (rank + 1, pivot[i].clone());
        }
        Ok((rank, self.ring.coset(&if is_odd { previous.negated() } else { previous })?))
    }
}

/// Brings rows to reduced echelon form. Gives the pivot columns, and the signed product of the pivots.
fn gauss_jordan(field: &Field, rows: &mut [Vec<Scalar>]) -> Result<(Vec<usize>, Scalar)> {
    let (mut pivots, mut product) = (Vec::new(), Scalar::ONE);
    for column in 0..rows.first().map_or(0, Vec::len) {
        let top = pivots.len();
        let Some(at) = (top..rows.len()).find(|&i| !rows[i][column].is_zero()) else { continue };
        if at != top {
            rows.swap(at, top);
            product = field.negate(&product);
        }
        product = field.multiply(&product, &rows[top][column]);
        let inverse = field.inverse(&rows[top][column])?;
        let pivot: Vec<Scalar> = rows[top].iter().map(|c| field.multiply(c, &inverse)).collect();
        for row in rows.iter_mut().filter(|row| !row[column].is_zero()) {
            monitor::checkpoint()?;
            let factor = field.negate(&row[column]);
            for (entry, above) in row.iter_mut().zip(&pivot).filter(|pair| !pair.1.is_zero()) {
                *entry = field.add(entry, &field.multiply(&factor, above));
            }
        }
        rows[top] = pivot;
        pivots.push(column);
    }
    Ok((pivots, product))
}

/// The minors of one matrix. Laplace's expansions share the smaller ones.
struct Minors<'a> {
    matrix: &'a Matrix,
    variables: usize,
    known: FxHashMap<Vec<usize>, Polynomial>,
}

impl<'a> Minors<'a> {
    fn new(matrix: &'a Matrix) -> Self {
        let variables: rustc_hash::FxHashSet<usize> =
            matrix.entries.iter().flat_map(Polynomial::support).collect();
        Self { matrix, variables: variables.len(), known: FxHashMap::default() }
    }

    fn of(&mut self, rows: &[usize], columns: &[usize]) -> Result<Polynomial> {
        let (size, ring) = (rows.len(), &self.matrix.ring);
        // Expansion makes 2^size minors, but never the large products that elimination divides.
        if self.variables > 0 && size <= (6 + 3 * self.variables).min(20) {
            return self.expand(rows, columns);
        }
        let square = self.matrix.submatrix(rows, columns)?;
        let (rank, minor) = match square.constants() {
            Some(mut rows) => {
                let (pivots, product) = gauss_jordan(ring.field(), &mut rows)?;
                (pivots.len(), ring.constant(product))
            }
            None => square.bareiss()?,
        };
        Ok(if rank == size { minor } else { ring.zero() })
    }

    fn expand(&mut self, rows: &[usize], columns: &[usize]) -> Result<Polynomial> {
        let matrix = self.matrix;
        let Some((&row, lower)) = rows.split_first() else { return Ok(matrix.ring.one()) };
        let key = [rows, columns].concat();
        if let Some(known) = self.known.get(&key) {
            return Ok(known.clone());
        }
        let mut terms = Vec::new();
        for (place, &column) in columns.iter().enumerate() {
            monitor::checkpoint()?;
            let entry = matrix.at(row, column);
            if !entry.is_zero() {
                let others = [&columns[..place], &columns[place + 1..]].concat();
                let signed = if place % 2 == 0 { entry.clone() } else { entry.negated() };
                terms.push(self.expand(lower, &others)?.times(&signed)?);
            }
        }
        let minor = Polynomial::sum(&matrix.ring, &terms)?.reduced()?;
        self.known.insert(key, minor.clone());
        Ok(minor)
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::MonomialOrder;

    fn random_matrix(ring: &Ring, size: usize, random: &mut fastrand::Rng) -> Matrix {
        let mut small = || ring.field().integer(random.i32(-1..=1));
        let entry = |_, _| ring.variable(0).scaled(&small()).plus(&ring.constant(small()));
        Matrix::from_fn(ring, size, size, entry).unwrap()
    }

    #[test]
    fn determinants_multiply_and_agree_between_methods() {
        let mut random = fastrand::Rng::with_seed(7);
        for field in [Field::RATIONALS, Field::prime(2).unwrap()] {
            let ring = Ring::new(field, ["x"], &MonomialOrder::GREVLEX).unwrap();
            for size in (0..6).cycle().take(60) {
                let [a, b] = [(); 2].map(|()| random_matrix(&ring, size, &mut random));
                let [p, q] = [&a, &b].map(|m| m.determinant().unwrap());
                assert_eq!(a.times(&b).unwrap().determinant().unwrap(), p.times(&q).unwrap());
                let (rank, minor) = a.bareiss().unwrap();
                assert_eq!(p, if rank == size { minor } else { ring.zero() });
                assert_eq!(a.rank().unwrap(), rank);
                assert!(a.exterior_power(rank + 1).unwrap().is_zero());
                assert!(!a.exterior_power(rank).unwrap().is_zero());
            }
        }
    }
}
