//! Polynomials of known degrees from their values on a grid, whose monomials are found on the way.

use super::grid::{LowerSet, newton_weights};
use super::sampler::Sampler;
use super::{Attempt, Exponents, Row};
use crate::numbers::FiniteField;

/// Fewer points than this are not worth asking for alone.
const FEW_POINTS: usize = 16;

/// Polynomials that can be evaluated on the sampler's grid.
pub(super) trait Polynomials<F: FiniteField> {
    /// Their total degrees, which descend.
    fn degrees(&self) -> &[u32];

    /// For each point, the values of at least those whose degree reaches its monomial's. The
    /// monomial's divisors have been asked about, or are among these.
    fn on_grid(
        &mut self,
        sampler: &mut Sampler<'_, F>,
        monomials: &[Exponents],
    ) -> Attempt<Vec<Row<F>>>;

    /// How many reach this degree.
    fn reaching(&self, degree: u32) -> usize {
        self.degrees().partition_point(|&own| own >= degree)
    }

    fn rows(
        &mut self,
        sampler: &mut Sampler<'_, F>,
        monomials: &[Exponents],
    ) -> Attempt<Vec<Row<F>>> {
        let mut rows = self.on_grid(sampler, monomials)?;
        for (row, monomial) in rows.iter_mut().zip(monomials) {
            row.truncate(self.reaching(degree(monomial)));
        }
        Ok(rows)
    }
}

pub(super) fn degree(monomial: &Exponents) -> u32 {
    monomial.iter().sum()
}

/// Their coefficients, where their monomials are known to lie in a set.
pub(super) fn on_set<F: FiniteField>(
    sampler: &mut Sampler<'_, F>,
    polynomials: &mut dyn Polynomials<F>,
    set: &LowerSet,
) -> Attempt<Vec<Row<F>>> {
    set.heights().enumerate().try_for_each(|(axis, last)| sampler.reach(axis, last))?;
    let mut rows = polynomials.rows(sampler, &set.monomials)?;
    set.interpolate(sampler.field, &sampler.grid.nodes, &mut rows)?;
    Ok(rows)
}

/// The divisors of their monomials, descending in GRevLex, and their coefficients.
///
/// As in Zippel's method the variables are freed one at a time, and a coefficient that vanishes at
/// random nodes is taken for zero. So the points are few more than those divisors.
pub(super) fn discover<F: FiniteField>(
    sampler: &mut Sampler<'_, F>,
    polynomials: &mut dyn Polynomials<F>,
) -> Attempt<(LowerSet, Vec<Row<F>>)> {
    let mut monomials: Vec<Exponents> = vec![smallvec::smallvec![0; sampler.grid.nodes.len()]];
    let mut rows = polynomials.rows(sampler, &monomials)?;
    for axis in 0..sampler.grid.nodes.len() {
        free(sampler, polynomials, axis, &mut monomials, &mut rows)?;
    }
    let mut both: Vec<_> = monomials.into_iter().zip(rows).collect();
    both.sort_by(|(a, _), (b, _)| {
        degree(b).cmp(&degree(a)).then_with(|| a.iter().rev().cmp(b.iter().rev()))
    });
    let (monomials, mut rows): (Vec<_>, Vec<_>) = both.into_iter().unzip();
    let set = LowerSet::new(monomials);
    set.interpolate(sampler.field, &sampler.grid.nodes, &mut rows)?;
    Ok((set, rows))
}

/// Adds the monomials that have one more variable, with the values at their points.
///
/// The polynomials are sums of cₖ times Newton's k-th polynomial in that variable. The monomials of
/// each cₖ divide those of the one before.
fn free<F: FiniteField>(
    sampler: &mut Sampler<'_, F>,
    polynomials: &mut dyn Polynomials<F>,
    axis: usize,
    monomials: &mut Vec<Exponents>,
    rows: &mut Vec<Row<F>>,
) -> Attempt<()> {
    let (field, highest) = (sampler.field, polynomials.degrees().first().copied().unwrap_or(0));
    // Each monomial that the next cₖ may have, with the values there of c₁ and those after it.
    let mut live: Vec<(usize, Vec<Row<F>>)> =
        (0..monomials.len()).map(|at| (at, Vec::new())).collect();
    let mut ahead = rustc_hash::FxHashMap::<Exponents, Row<F>>::default();
    for k in 1..=highest {
        live.retain(|&(at, _)| degree(&monomials[at]) + k <= highest);
        if live.is_empty() {
            break;
        }
        let raised = |at: usize, k: u32| {
            let mut monomial = monomials[at].clone();
            monomial[axis] = k;
            monomial
        };
        if !ahead.contains_key(&raised(live[0].0, k)) {
            let last = highest.min(k + (FEW_POINTS / live.len()).saturating_sub(1) as u32);
            let wanted = (k..=last).flat_map(|k| live.iter().map(move |entry| raised(entry.0, k)));
            let wanted: Vec<Exponents> =
                wanted.filter(|monomial| degree(monomial) <= highest).collect();
            sampler.reach(axis, last)?;
            let values = polynomials.rows(sampler, &wanted)?;
            ahead = wanted.into_iter().zip(values).collect();
        }
        let (weights, scale) = newton_weights(field, &sampler.grid.nodes[axis][..=k as usize]);
        let (mut found, mut newton) = (Vec::new(), Vec::new());
        for (at, earlier) in &mut live {
            let monomial = raised(*at, k);
            let values = ahead.remove(&monomial).unwrap_or_default();
            let mut row = values.clone();
            for (weight, lower) in weights.iter().zip([&rows[*at]].into_iter().chain(&*earlier)) {
                field.subtract_multiple(&mut row, weight, lower);
            }
            field.scale(&mut row, &scale);
            newton.push(row.clone());
            earlier.push(row);
            found.push((monomial, values));
        }
        let set = LowerSet::new(live.iter().map(|entry| monomials[entry.0].clone()).collect());
        set.to_newton(field, &sampler.grid.nodes, &mut newton)?;
        let mut marks: Vec<bool> =
            newton.iter().map(|row| row.iter().any(|c| !field.is_zero(c))).collect();
        set.close(&mut marks);
        for ((monomial, values), _) in found.into_iter().zip(&marks).filter(|pair| *pair.1) {
            monomials.push(monomial);
            rows.push(values);
        }
        let mut marks = marks.into_iter();
        live.retain(|_| marks.next() == Some(true));
    }
    Ok(())
}
