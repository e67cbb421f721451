//! Which coordinates are equal, which are real, and the order of the solutions.

use rustc_hash::FxHashSet;

use super::Wanted;
use super::disc::Disc;
use super::points::Estimate;
use super::repeats::Repeats;
use crate::control::error::Result;
use crate::numbers::Integer;

/// For each point and variable, the places of the real and the imaginary part among that variable's.
pub(super) struct Ranks {
    places: Vec<Vec<(usize, usize)>>,
    /// For each variable, the place of the imaginary part 0.
    real: Vec<usize>,
}

impl Ranks {
    /// `None` where discs that overlap are found to hold different numbers.
    pub(super) fn new(
        points: &[Vec<Estimate>],
        repeats: &[Repeats],
        wanted: Wanted,
    ) -> Result<Option<Self>> {
        let mut ranks = Self { places: vec![Vec::new(); points.len()], real: Vec::new() };
        for (variable, repeats) in repeats.iter().enumerate() {
            let values: Vec<&Estimate> = points.iter().map(|point| &point[variable]).collect();
            let unit = values.iter().map(|x| x.disc.exponent).min().unwrap_or(0);
            let discs: Vec<Disc> = values.iter().map(|x| x.disc.in_units(unit)).collect();
            let re = places(discs.iter().map(|disc| (&disc.re, &disc.radius)));
            let zero = (&Integer::ZERO, &Integer::ZERO);
            let im = places(discs.iter().map(|disc| (&disc.im, &disc.radius)).chain([zero]));
            // Equal numbers share their places. So if the places are as many as the values, the
            // converse holds too, and a number that shares its conjugate's places is real.
            let is_sound = match wanted {
                Wanted::All => {
                    re.iter().zip(&im).collect::<FxHashSet<_>>().len() >= repeats.distinct
                }
                Wanted::Real => ties_may_hold(&values, &re, repeats)?,
            };
            if !is_sound {
                return Ok(None);
            }
            ranks.real.push(im[points.len()]);
            for (places, place) in ranks.places.iter_mut().zip(re.into_iter().zip(im)) {
                places.push(place);
            }
        }
        Ok(Some(ranks))
    }

    pub(super) fn is_real(&self, point: usize, variable: usize) -> bool {
        self.places[point][variable].1 == self.real[variable]
    }

    /// The points in order, where the first `real_count` are the real ones.
    pub(super) fn ascending(&self, real_count: usize) -> Vec<usize> {
        let mut order: Vec<usize> = (0..self.places.len()).collect();
        order.sort_by_key(|&at| (at >= real_count, &self.places[at]));
        order
    }
}

/// The places of intervals (centre, radius) in ascending order, where those that overlap share one.
pub(super) fn places<'a>(
    intervals: impl Iterator<Item = (&'a Integer, &'a Integer)>,
) -> Vec<usize> {
    let mut ends: Vec<(Integer, bool, usize)> = Vec::new();
    for (at, (centre, radius)) in intervals.enumerate() {
        ends.extend([(centre - radius, false, at), (centre + radius, true, at)]);
    }
    ends.sort_unstable();
    let (mut places, mut place, mut open) = (vec![0; ends.len() / 2], 0, 0);
    for (_, is_right_end, at) in ends {
        places[at] = place;
        open += if is_right_end { -1 } else { 1 };
        place += usize::from(open == 0);
    }
    places
}

/// Whether the real numbers that share a place can be equal: a repeated value is a root of `repeats`.
fn ties_may_hold(values: &[&Estimate], places: &[usize], repeats: &Repeats) -> Result<bool> {
    let mut first: Vec<Option<&Estimate>> = vec![None; values.len()];
    for (&x, &place) in values.iter().zip(places) {
        let Some(other) = first[place].replace(x) else { continue };
        if x.exact != other.exact {
            return Ok(false);
        }
        for x in [x, other].into_iter().filter(|x| x.exact.is_none()) {
            if !x.disc.evaluate(&repeats.polynomial, None)?.contains_zero() {
                return Ok(false);
            }
        }
    }
    Ok(true)
}
