//! Cones of positive weights, by exact linear programming.

use crate::control::error::Result;
use crate::control::monitor;
use crate::groebner::simplex::positive_point;

/// A linear form on weights. The cone lies where it is positive.
pub(crate) type Normal = Vec<i64>;

/// A facet that meets the positive weights.
#[derive(Clone, Debug)]
pub(crate) struct Facet {
    pub(crate) normal: Normal,
    /// A positive weight that lies on this facet and on no other.
    pub(super) point: Vec<i64>,
}

impl Facet {
    /// Whether a weight lies strictly on the cone's side.
    pub(super) fn admits(&self, weights: &[i64]) -> bool {
        // The normal's entries are exponents, so the sum is far from overflowing.
        let terms = self.normal.iter().zip(weights).map(|(&n, &w)| i128::from(n) * i128::from(w));
        terms.sum::<i128>() > 0
    }
}

/// The facets of a full-dimensional cone of positive weights, other than the coordinate planes.
pub(super) fn facets(
    normals: impl Iterator<Item = Normal>,
    dimension: usize,
) -> Result<Vec<Facet>> {
    // On positive weights a form is implied by one that is nowhere greater.
    let implies = |a: &Normal, b: &Normal| a.iter().zip(b).all(|(a, b)| a <= b);
    let mut candidates: Vec<Normal> = Vec::new();
    for mut normal in normals.filter(|normal| normal.iter().any(|&entry| entry < 0)) {
        monitor::checkpoint()?;
        let content = normal.iter().fold(0, |content, &entry| num_integer::gcd(content, entry));
        normal.iter_mut().for_each(|entry| *entry /= content);
        if !candidates.iter().any(|known| implies(known, &normal)) {
            candidates.retain(|known| !implies(&normal, known));
            candidates.push(normal);
        }
    }
    let mut facets: Vec<Facet> = Vec::new();
    while let Some(normal) = candidates.pop() {
        let others = candidates.iter().chain(facets.iter().map(|facet| &facet.normal));
        if let Some(point) = positive_point(others, std::slice::from_ref(&normal), dimension)? {
            facets.push(Facet { normal, point });
        }
    }
    Ok(facets)
}
