//! Real plane curves, traced for a picture.
//!
//! A piece of a curve either crosses a line of a fine grid, or lies within one cell and so has a
//! leftmost point there. Crossings are enclosed by exact interval arithmetic, and such points by
//! `solve`. So no piece is missed, and none is invented.

mod crossings;
mod paths;
#[cfg(test)]
mod tests;
mod window;

pub(crate) use paths::steps_along;
pub(crate) use window::Window;

use crate::algebra::{MonomialOrder, Polynomial, Ring};
use crate::control::error::{Error, Result};
use crate::ideal::Ideal;
use crate::numbers::Rational;
use crate::solve::{Coordinate, SolveOptions};

/// The greatest degree of an irreducible curve. Each line of the grid costs its cube.
const MAX_DEGREE: u64 = 200;

/// A place in the window, from (0, 0) at its lower left corner to (1, 1).
pub(crate) type Place = [f64; 2];

/// A real point, or one too near it to tell apart in the picture.
#[derive(Clone, Debug)]
pub(crate) struct Point {
    pub at: [Rational; 2],
    pub is_exact: [bool; 2],
}

/// What a window shows of the zeros of one polynomial.
pub(crate) struct Curve {
    pub equation: Polynomial,
    /// A path of one place is a piece too small to have a shape.
    pub paths: Vec<Vec<Place>>,
}

/// Some curves over QQ, and the isolated points that lie on all of them.
pub(crate) struct Plot {
    /// In the two variables of the axes.
    pub ring: Ring,
    pub window: Window,
    pub curves: Vec<Curve>,
    /// All of them, in view or not. A single curve has none.
    pub common_points: Vec<Point>,
    /// The factor that all the polynomials have, if there are several.
    pub common_factor: Option<Polynomial>,
}

/// An irreducible curve.
struct Component {
    equation: Polynomial,
    /// Where it is singular, or its tangent is upright.
    turns: Vec<Point>,
}

impl Plot {
    /// Without a window, it chooses one that holds the common points and every piece's turns.
    pub(crate) fn new(ideal: &Ideal, window: Option<Window>) -> Result<Self> {
        let (ring, equations) = in_plane(ideal)?;
        let digits = window.as_ref().map_or(Window::CHOSEN_DIGITS, Window::digits);
        let components = equations.iter().map(|f| components(f, digits));
        let components = components.collect::<Result<Vec<_>>>()?;
        let (common_points, common_factor) = common_zeros(&ring, &equations, digits)?;
        let window = match window {
            Some(window) => window,
            None => Window::around(&common_points, &Vec::from_iter(components.iter().flatten()))?,
        };
        let mut curves = Vec::new();
        for (equation, components) in equations.into_iter().zip(&components) {
            let mut paths = Vec::new();
            for Component { equation, turns } in components {
                let turns = turns.iter().filter_map(|turn| window.place(turn));
                paths.extend(paths::joined(&crossings::with_grid(equation, &window)?, turns));
            }
            curves.push(Curve { equation, paths });
        }
        Ok(Self { ring, window, curves, common_points, common_factor })
    }
}

/// The nonzero generators, in a ring of the two variables that matter.
fn in_plane(ideal: &Ideal) -> Result<(Ring, Vec<Polynomial>)> {
    let (ring, count) = (ideal.ring(), ideal.ring().variable_count());
    if !ring.field().is_rationals() {
        let field = ring.field();
        return Err(Error::domain(format!("real curves need a ring over `QQ`, not `{field}`")));
    }
    let mut used: Vec<usize> = ideal.generators().iter().flat_map(Polynomial::support).collect();
    used.sort_unstable();
    used.dedup();
    let axes = match used[..] {
        _ if count == 2 => [0, 1],
        [x, y] => [x, y],
        _ => {
            let number = if count < 2 { count } else { used.len() };
            return Err(Error::domain(format!(
                "a plot needs polynomials in two variables, but these are in {number}; {}",
                match number {
                    3.. => "`eliminate` gives a shadow, and `sub` a slice",
                    _ => "make a ring with just the two axes, as in `QQ[x, y]`",
                }
            )));
        }
    };
    if ideal.is_zero() {
        return Err(Error::domain("0 vanishes on the whole plane, so there is no curve to plot"));
    }
    let names = axes.map(|axis| ring.variables()[axis].as_str());
    let plane = Ring::new(ring.field().clone(), names, &MonomialOrder::GREVLEX)?;
    let nonzero = ideal.generators().iter().filter(|f| !f.is_zero());
    let equations = nonzero.map(|f| f.rename(&plane, |v| usize::from(v != axes[0])));
    Ok((plane.clone(), equations.collect::<Result<_>>()?))
}

fn components(f: &Polynomial, digits: u32) -> Result<Vec<Component>> {
    let component = |(equation, _): (Polynomial, _)| {
        if equation.degree() > Some(MAX_DEGREE) {
            return Err(Error::domain(format!(
                "a curve's degree passes the limit of {MAX_DEGREE} for plots"
            )));
        }
        Ok(Component { turns: turns(&equation, 1, digits)?, equation })
    };
    f.factor()?.factors.into_iter().map(component).collect()
}

/// Where an irreducible curve is singular, or runs along an axis. Lines that always do so have none.
fn turns(f: &Polynomial, axis: usize, digits: u32) -> Result<Vec<Point>> {
    match f.partial(axis) {
        slope if slope.is_zero() => Ok(Vec::new()),
        slope => real_points(&Ideal::new(f.ring(), vec![f.clone(), slope])?, digits),
    }
}

/// The common zeros that lie on no common curve, and the polynomial of that.
fn common_zeros(
    ring: &Ring,
    equations: &[Polynomial],
    digits: u32,
) -> Result<(Vec<Point>, Option<Polynomial>)> {
    if equations.len() < 2 {
        return Ok((Vec::new(), None));
    }
    let factor = equations.iter().try_fold(ring.zero(), |common, f| common.gcd(f))?;
    let rest = equations.iter().map(|f| f.cofactor(&factor)?.square_free_part());
    let rest = Ideal::new(ring, rest.collect::<Result<_>>()?)?;
    if factor.is_scalar() {
        return Ok((real_points(&rest, digits)?, None));
    }
    let apart = rest.saturate(&Ideal::new(ring, vec![factor.clone()])?)?;
    Ok((real_points(&apart, digits)?, Some(factor.square_free_part()?)))
}

fn real_points(ideal: &Ideal, digits: u32) -> Result<Vec<Point>> {
    let point = |coordinates: &Vec<Coordinate>| Point {
        is_exact: [0, 1].map(|axis| matches!(coordinates[axis], Coordinate::Exact(_))),
        at: [0, 1].map(|axis| match &coordinates[axis] {
            Coordinate::Exact(q) => q.clone(),
            Coordinate::Ball(ball) => ball.enclosure().0,
            Coordinate::Element(_) => unreachable!("the field is QQ"),
        }),
    };
    let options = SolveOptions::default().real(true).digits(digits);
    Ok(ideal.solve_with(options)?.iter().map(point).collect())
}
