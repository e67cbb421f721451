//! Determinants, minors, rank and echelon forms.

use rustc_hash::{FxHashMap, FxHashSet};

use super::interpolation::{Allowance, Bounds, interpolate};
use super::matrix::subsets;
use super::{FieldKind, Matrix, Polynomial, Scalar, echelon};
use crate::control::error::{Error, Result};
use crate::control::monitor;
use crate::numbers::Coefficients;

/// Minors of up to this size are expanded without a look at other methods.
const SMALL: usize = 4;

impl Matrix {
    /// The rows, if all entries are constants.
    pub(super) fn constants(&self) -> Option<Vec<Vec<Scalar>>> {
        let row = |i| (0..self.width()).map(|j| self.at(i, j).as_constant()).collect();
        (0..self.height()).map(row).collect()
    }

    /// The reduced row echelon form and its pivot columns, if all entries are constants.
    pub fn echelon_form(&self) -> Result<Option<(Self, Vec<usize>)>> {
        let Some(mut rows) = self.constants() else { return Ok(None) };
        let pivots = echelon::reduce(self.ring().field(), &mut rows)?;
        let entry = |i: usize, j: usize| Ok::<_, Error>(self.ring().constant(rows[i][j].clone()));
        Ok(Some((Self::from_fn(self.ring(), self.height(), self.width(), entry)?, pivots)))
    }

    pub fn determinant(&self) -> Result<Polynomial> {
        self.ensure_square()?;
        let all: Vec<usize> = (0..self.width()).collect();
        Minors::new(self).of(&all, &all)
    }

    /// The matrix of all minors of one size, with rows and columns in the order of [`subsets`].
    pub fn exterior_power(&self, size: usize) -> Result<Self> {
        let (rows, columns) = (subsets(self.height(), size)?, subsets(self.width(), size)?);
        let mut minors = Minors::new(self);
        Self::from_fn(self.ring(), rows.len(), columns.len(), |i, j| {
            minors.of(&rows[i], &columns[j])
        })
    }

    /// The rank over the field of fractions.
    pub fn rank(&self) -> Result<usize> {
        let field = self.ring().field();
        if let Some(mut rows) = self.constants() {
            return Ok(echelon::reduce(field, &mut rows)?.len());
        }
        self.ring().ensure_free("the rank of a matrix")?;
        // The rank at a point is a lower bound, so a full one is proved.
        let mut random = crate::control::chance::generator();
        let coordinate = |_| self.ring().constant(field.integer(random.u16(..)));
        let point: Vec<Polynomial> = (0..self.ring().variable_count()).map(coordinate).collect();
        let full = self.height().min(self.width());
        let is_small = self.entries().iter().all(|f| f.degree() < Some(1000));
        if is_small && self.map(self.ring(), |f| f.substitute(self.ring(), &point))?.rank()? == full
        {
            return Ok(full);
        }
        Ok(self.bareiss(&mut Allowance::against(None))?.ok_or(Error::Cancelled)?.0)
    }

    /// The rank and a nonzero minor of that size, by elimination in which every division is exact.
    /// For a square matrix of full rank the minor is the determinant.
    fn bareiss(&self, allowance: &mut Allowance) -> Result<Option<(usize, Polynomial)>> {
        let ring = self.ring().ambient();
        let column = |j| self.column(j).iter().map(Polynomial::lifted).collect();
        let mut rest: Vec<Vec<Polynomial>> = (0..self.width()).map(column).collect();
        let (mut rank, mut previous, mut is_odd) = (0, ring.one(), false);
        for i in 0..self.height() {
            let candidates = (0..rest.len()).filter(|&j| !rest[j][i].is_zero());
            let Some(best) = candidates.min_by_key(|&j| rest[j][i].terms().len()) else { continue };
            let pivot = rest.remove(best);
            is_odd ^= best % 2 == 1;
            for column in &mut rest {
                for k in i + 1..self.height() {
                    monitor::checkpoint()?;
                    let products = [
                        (column[k].clone(), pivot[i].clone()),
                        (column[i].negated(), pivot[k].clone()),
                    ];
                    let minor = Polynomial::sum_of_products(ring, &products)?;
                    if !allowance.affords(&minor, &previous) {
                        return Ok(None);
                    }
                    column[k] = minor.cofactor(&previous)?;
                }
            }
            (rank, previous) = (rank + 1, pivot[i].clone());
        }
        Ok(Some((rank, self.ring().coset(&if is_odd { previous.negated() } else { previous })?)))
    }

    /// The entries row by row, in the ambient ring and over QQ with integer coefficients; the
    /// product of what the rows were multiplied by; and bounds on their determinant.
    fn integral_rows(&self) -> (Vec<Polynomial>, Scalar, Bounds) {
        let (mut entries, mut scale, mut bounds) = (Vec::new(), Scalar::ONE, Bounds::default());
        for i in 0..self.height() {
            let row: Vec<Polynomial> = (0..self.width()).map(|j| self.at(i, j).lifted()).collect();
            let (row, factor) = Polynomial::without_denominators(&row);
            bounds.add_rows(&row, 1);
            entries.extend(row);
            scale = self.ring().field().multiply(&scale, &factor);
        }
        (entries, scale, bounds)
    }
}

/// The determinant of a square matrix over a field, from its entries row by row.
fn determinant<F: Coefficients>(field: &F, mut entries: &mut [F::Element]) -> Result<F::Element> {
    let (size, mut product) = (entries.len().isqrt(), field.one());
    for column in 0..size {
        monitor::checkpoint()?;
        let Some(at) = entries.chunks(size).position(|row| !field.is_zero(&row[column])) else {
            return Ok(F::Element::default());
        };
        let (pivot, below) = entries.split_at_mut(size);
        if at > 0 {
            pivot.swap_with_slice(&mut below[(at - 1) * size..][..size]);
            product = field.negate(&product);
        }
        product = field.multiply(&product, &pivot[column]);
        let inverse = field.inverse(&pivot[column]);
        for row in below.chunks_mut(size).filter(|row| !field.is_zero(&row[column])) {
            let factor = field.multiply(&row[column], &inverse);
            field.subtract_multiple(&mut row[column + 1..], &factor, &pivot[column + 1..]);
        }
        entries = below;
    }
    Ok(product)
}

/// The minors of one matrix. Laplace's expansions share the smaller ones.
struct Minors<'a> {
    matrix: &'a Matrix,
    variables: usize,
    known: FxHashMap<Vec<usize>, Polynomial>,
}

impl<'a> Minors<'a> {
    fn new(matrix: &'a Matrix) -> Self {
        let variables: FxHashSet<usize> =
            matrix.entries().iter().flat_map(Polynomial::support).collect();
        Self { matrix, variables: variables.len(), known: FxHashMap::default() }
    }

    fn of(&mut self, rows: &[usize], columns: &[usize]) -> Result<Polynomial> {
        let (size, ring) = (rows.len(), self.matrix.ring());
        if size <= SMALL && (self.variables > 0 || size < 3) {
            return self
                .expand(rows, columns, &mut Allowance::against(None))?
                .ok_or(Error::Cancelled);
        }
        let (square, field) = (self.matrix.submatrix(rows, columns)?, ring.field());
        if let Some(rows) = square.constants()
            && (size < 8 || matches!(field.kind(), FieldKind::WidePrime(_) | FieldKind::Other))
        {
            return Ok(ring.constant(determinant(field, &mut rows.concat())?));
        }
        let rival = (!matches!(field.kind(), FieldKind::Other)).then(|| square.integral_rows());
        let per_value = (size as f64).powi(2) * (25.0 + size as f64 / 8.0);
        let cost =
            rival.as_ref().and_then(|(entries, _, bounds)| bounds.cost(ring, entries, per_value));
        let allowance = &mut Allowance::against(cost);
        // Expansion makes 2^size minors, but never the large products that elimination divides.
        let found = if self.variables > 0 && size <= (6 + 3 * self.variables).min(20) {
            self.expand(rows, columns, allowance)?
        } else {
            let found = square.bareiss(allowance)?;
            found.map(|(rank, minor)| if rank == size { minor } else { ring.zero() })
        };
        let (None, Some((entries, scale, bounds))) = (&found, rival) else {
            return found.ok_or(Error::Cancelled);
        };
        let minor = interpolate(ring.ambient(), &entries, &bounds, determinant)?;
        ring.coset(&minor.scaled(&field.inverse(&scale)?))
    }

    /// `None` once the allowance is spent.
    fn expand(
        &mut self,
        rows: &[usize],
        columns: &[usize],
        allowance: &mut Allowance,
    ) -> Result<Option<Polynomial>> {
        let matrix = self.matrix;
        let Some((&row, lower)) = rows.split_first() else { return Ok(Some(matrix.ring().one())) };
        let key = [rows, columns].concat();
        if let Some(known) = self.known.get(&key) {
            return Ok(Some(known.clone()));
        }
        let mut products = Vec::new();
        for (place, &column) in columns.iter().enumerate() {
            monitor::checkpoint()?;
            let entry = matrix.at(row, column);
            if !entry.is_zero() {
                let others = [&columns[..place], &columns[place + 1..]].concat();
                let signed = if place % 2 == 0 { entry.clone() } else { entry.negated() };
                let minor = self.expand(lower, &others, allowance)?;
                let Some(minor) = minor.filter(|minor| allowance.affords(minor, entry)) else {
                    return Ok(None);
                };
                products.push((minor, signed));
            }
        }
        let minor = Polynomial::sum_of_products(matrix.ring(), &products)?.reduced()?;
        self.known.insert(key, minor.clone());
        Ok(Some(minor))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::{MonomialOrder, Ring};

    fn random_matrix(ring: &Ring, size: usize, random: &mut fastrand::Rng) -> Matrix {
        let mut small = || ring.field().integer(random.i32(-1..=1));
        let entry = |_, _| ring.variable(0).scaled(&small()).plus(&ring.constant(small()));
        Matrix::from_fn(ring, size, size, entry).unwrap()
    }

    #[test]
    fn determinants_multiply_and_agree_between_methods() {
        let mut random = fastrand::Rng::with_seed(7);
        for field in [0, 2, 32003, (1 << 61) - 1].map(crate::algebra::arbitrary::field) {
            let ring = Ring::new(field, ["x"], &MonomialOrder::GREVLEX).unwrap();
            for size in (0..6).cycle().take(60) {
                let [a, b] = [(); 2].map(|()| random_matrix(&ring, size, &mut random));
                let [p, q] = [&a, &b].map(|m| m.determinant().unwrap());
                assert_eq!(a.times(&b).unwrap().determinant().unwrap(), p.times(&q).unwrap());
                let (rank, minor) = a.bareiss(&mut Allowance::against(None)).unwrap().unwrap();
                assert_eq!(p, if rank == size { minor } else { ring.zero() });
                let (entries, _, bounds) = a.integral_rows();
                assert_eq!(interpolate(&ring, &entries, &bounds, determinant).unwrap(), p);
                assert_eq!(a.rank().unwrap(), rank);
                assert!(a.exterior_power(rank + 1).unwrap().is_zero());
                assert!(!a.exterior_power(rank).unwrap().is_zero());
            }
        }
    }
}
