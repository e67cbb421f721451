//! Grouping a round's new rows by their columns.
//!
//! Rows of one echelon form have much the same columns. Stored over a shared support, with a few
//! zeros, their multiples by one monomial are numbered once and are subtracted together.

use rustc_hash::FxHashMap;

use crate::groebner::linear::{Column, SparseRow};
use crate::numbers::FiniteField;

/// Shorter rows gain nothing from sharing.
const SHORTEST: usize = 8;

/// A cluster stores at most this many tenths of its nonzero entries. Zeros bring needless monomials
/// into a matrix, each with a reducer, so much more than this makes sparse systems swell.
const PADDING: usize = 13;

/// How many of a row's columns are asked for the cluster that last had them.
const PROBES: usize = 4;

pub(super) struct Cluster {
    /// Ascending.
    pub(super) columns: Vec<Column>,
    pub(super) rows: usize,
    entries: usize,
}

/// The clusters, and the one that each row belongs to.
pub(super) fn cluster<F: FiniteField>(
    rows: &[SparseRow<F::Element>],
    field: &F,
) -> (Vec<Cluster>, Vec<usize>) {
    // In a small field even a dense row has a share of zeros. This is its length, in tenths of its entries.
    let dense = usize::try_from(field.order()).map_or(10, |order| 10 + 10 / (order - 1));
    let mut clusters: Vec<Cluster> = Vec::new();
    let mut last_with: FxHashMap<Column, usize> = FxHashMap::default();
    let mut homes: Vec<usize> = Vec::with_capacity(rows.len());
    for SparseRow { columns, .. } in rows {
        let mut candidates: Vec<usize> = Vec::new();
        if columns.len() >= SHORTEST {
            candidates.extend(
                (0..PROBES)
                    .filter_map(|probe| last_with.get(&columns[probe * columns.len() / PROBES]))
                    .chain(homes.last()),
            );
            candidates.sort_unstable();
            candidates.dedup();
        }
        let fit = |at: usize| {
            let cluster = &clusters[at];
            let length = cluster.columns.len() + missing(&cluster.columns, columns).count();
            let fits = 5 * length <= dense * columns.len()
                && 100 * (cluster.rows + 1) * length
                    <= dense * PADDING * (cluster.entries + columns.len());
            // The zeros that joining would add.
            fits.then(|| {
                (length - columns.len() + cluster.rows * (length - cluster.columns.len()), at)
            })
        };
        let home =
            candidates.into_iter().filter_map(fit).min().map_or(clusters.len(), |best| best.1);
        if home == clusters.len() {
            clusters.push(Cluster { columns: Vec::new(), rows: 0, entries: 0 });
        }
        let cluster = &mut clusters[home];
        let added: Vec<Column> = missing(&cluster.columns, columns).collect();
        if !added.is_empty() {
            last_with.extend(
                added.iter().filter(|_| columns.len() >= SHORTEST).map(|&column| (column, home)),
            );
            cluster.columns.extend(added);
            cluster.columns.sort();
        }
        cluster.rows += 1;
        cluster.entries += columns.len();
        homes.push(home);
    }
    (clusters, homes)
}

/// The `wanted` columns that are not among the `present` ones. Both ascend.
fn missing<'a>(present: &'a [Column], wanted: &'a [Column]) -> impl Iterator<Item = Column> + 'a {
    let mut at = 0;
    wanted.iter().copied().filter(move |&column| {
        while present.get(at).is_some_and(|&other| other < column) {
            at += 1;
        }
        present.get(at) != Some(&column)
    })
}
