//! The part of the plane that a plot shows, and the choice of one.

use dashu_base::BitTest;

use super::{Component, Place, Point, real_points, turns};
use crate::algebra::{Polynomial, Scalar};
use crate::control::error::{Error, Result};
use crate::ideal::Ideal;
use crate::numbers::rational::rational;
use crate::numbers::{Integer, Rational};
use crate::solve::MAX_DIGITS;

/// Both axes have one scale, unless what matters is this many times as long as it is wide.
const SLENDER: i64 = 8;

/// A rectangle, by the least and the greatest value on each axis.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Window(pub [[Rational; 2]; 2]);

fn ratio(above: i64, below: i64) -> Rational {
    Rational::new(above.into(), below.into())
}

fn magnitude(q: &Rational) -> Rational {
    if *q.numer() < Integer::ZERO { -q } else { q.clone() }
}

/// The binary logarithm of a nonzero number's size, to within 1.
fn log2(q: &Rational) -> i64 {
    q.numer().bit_len() as i64 - q.denom().bit_len() as i64
}

impl Window {
    /// The digits of the points from which a window is chosen.
    pub(super) const CHOSEN_DIGITS: u32 = 30;

    pub(crate) fn new([x0, x1, y0, y1]: [Rational; 4]) -> Result<Self> {
        if x0 >= x1 || y0 >= y1 {
            return Err(Error::domain("a window `(x0, x1, y0, y1)` needs x0 < x1 and y0 < y1"));
        }
        Ok(Self([[x0, x1], [y0, y1]]))
    }

    pub(crate) fn side(&self, axis: usize) -> Rational {
        &self.0[axis][1] - &self.0[axis][0]
    }

    /// The significant digits that place a point in it.
    pub(crate) fn digits(&self) -> u32 {
        let zoom = |axis: usize| {
            let [low, high] = &self.0[axis];
            log2(&magnitude(low).max(magnitude(high))) - log2(&self.side(axis))
        };
        (zoom(0).max(zoom(1)).max(0) * 3 / 10 + 6).min(MAX_DIGITS.into()) as u32
    }

    /// How far along an axis a value lies, from 0 to 1, if it is in view.
    pub(crate) fn along(&self, axis: usize, value: &Rational) -> Option<f64> {
        const GRAIN: i64 = 1 << 20;
        let grains = (value - &self.0[axis][0]) / self.side(axis) * rational(GRAIN);
        // An irrational point on the border may be given as just beyond it.
        let grains =
            i64::try_from(grains.floor().numer()).ok().filter(|n| (-1..=GRAIN).contains(n));
        Some(grains?.max(0) as f64 / GRAIN as f64)
    }

    pub(crate) fn place(&self, point: &Point) -> Option<Place> {
        Some([self.along(0, &point.at[0])?, self.along(1, &point.at[1])?])
    }

    /// The height of its picture over the width. The axes have one scale unless that leaves a sliver.
    pub(crate) fn shape(&self) -> f64 {
        let thousandths =
            i64::try_from((self.side(1) / self.side(0) * rational(1000)).floor().numer());
        thousandths.ok().filter(|n| (250..=4000).contains(n)).map_or(1.0, |n| n as f64 / 1000.0)
    }

    /// A view of the common points, and of some of each connected piece of each curve.
    pub(super) fn around(common: &[Point], components: &[&Component]) -> Result<Self> {
        let (mut points, mut unbounded) = (common.to_vec(), Vec::new());
        for Component { equation, turns: upright } in components {
            points.extend(upright.iter().cloned().chain(turns(equation, 0, Self::CHOSEN_DIGITS)?));
            unbounded.extend(has_direction(equation)?.then_some(equation));
        }
        let first = Self::holding(&points, true);
        for equation in &unbounded {
            points.extend(first.on_diagonals(equation)?);
        }
        Ok(Self::holding(&points, unbounded.is_empty()))
    }

    fn holding(points: &[Point], is_bounded: bool) -> Self {
        let hull = Self::hull(points);
        let centre = hull.as_ref().map_or([rational(0), rational(0)], Self::centre);
        let distance = magnitude(&centre[0]).max(magnitude(&centre[1]));
        // Points that only rounding parts give no scale.
        match hull.filter(|it| it.side(0).max(it.side(1)) > &distance * ratio(1, 1000).pow(9)) {
            Some(hull) => hull.widened(is_bounded),
            None => {
                let reach = rational(2).max(distance * ratio(5, 4));
                Self::rounded(&centre, [reach.clone(), reach])
            }
        }
    }

    /// A point on each branch that has no turn. One that rises must cross the line of the falling
    /// diagonal, and one that falls the other; any further crossing may be needlessly far off.
    fn on_diagonals(&self, f: &Polynomial) -> Result<Vec<Point>> {
        let (ring, centre, mut points) = (f.ring(), self.centre(), Vec::new());
        let constant = |q: &Rational| ring.constant(Scalar::from_rational(q.clone()));
        let run = ring.variable(0).minus(&constant(&centre[0]))?;
        for rise in [1, -1] {
            let slope = self.side(1) / self.side(0) * rational(rise);
            let height = run.times(&constant(&slope))?.plus(&constant(&centre[1]))?;
            let along = f.substitute(ring, &[ring.variable(0), height.clone()])?;
            if along.is_zero() {
                continue;
            }
            let system = Ideal::new(ring, vec![along, ring.variable(1).minus(&height)?])?;
            for point in real_points(&system, Self::CHOSEN_DIGITS)? {
                let at = point.at.each_ref().map(constant);
                let sign = |axis: usize| -> Result<i8> {
                    let value = f.partial(axis).substitute(ring, &at)?.as_constant();
                    Ok(value.unwrap_or_default().representative().numer().cmp(&0.into()) as i8)
                };
                // The gradient is normal to the curve, so its signs agree where that falls.
                if sign(0)? * sign(1)? != -rise {
                    points.push(point);
                }
            }
        }
        Ok(points)
    }

    fn hull(points: &[Point]) -> Option<Self> {
        let ends = |axis: usize| {
            let values = || points.iter().map(|point| &point.at[axis]);
            Some([values().min()?.clone(), values().max()?.clone()])
        };
        Some(Self([ends(0)?, ends(1)?]))
    }

    fn centre(&self) -> [Rational; 2] {
        self.0.clone().map(|[low, high]| (low + high) * ratio(1, 2))
    }

    /// With a margin, which is wider where branches run off and their direction should show.
    fn widened(&self, is_bounded: bool) -> Self {
        let sides = [self.side(0), self.side(1)];
        let (short, long) = (sides.iter().min().unwrap(), sides.iter().max().unwrap());
        let is_flat = *short < long * ratio(1, 1000).pow(4);
        let margin = match is_bounded {
            true => ratio(5, 8),
            false if is_flat => ratio(2, 1),
            false => ratio(7, 8),
        };
        let is_slender = !is_flat && short * rational(SLENDER) < *long;
        let reach = |side: &Rational| if is_slender { side * &margin } else { long * &margin };
        Self::rounded(&self.centre(), sides.each_ref().map(reach))
    }

    /// Nearly the window that reaches so far from this centre, in short binary fractions.
    fn rounded(centre: &[Rational; 2], reach: [Rational; 2]) -> Self {
        Self([0, 1].map(|axis| {
            let unit = rational(2).pow((log2(&reach[axis]) - 5) as i32);
            let middle = (&centre[axis] / &unit + ratio(1, 2)).floor();
            let steps = (&reach[axis] / &unit).ceil();
            [(&middle - &steps) * &unit, (middle + steps) * unit]
        }))
    }
}

/// Whether the terms of highest degree vanish in some real direction, as they do if a branch runs off.
fn has_direction(f: &Polynomial) -> Result<bool> {
    let ring = f.ring();
    let top = f.terms().iter().filter(|term| Some(term.monomial.degree()) == f.degree());
    let top = Polynomial::from_terms(ring, top.cloned().collect());
    let is_upright = top.terms().iter().all(|term| term.monomial.exponent(0) > 0);
    let slopes = Ideal::new(ring, vec![top, ring.variable(0).minus(&ring.one())?])?;
    Ok(is_upright || !real_points(&slopes, 1)?.is_empty())
}
