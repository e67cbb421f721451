//! The roots of a square-free polynomial that are not real, each in a proved disc.
//!
//! With nodes bᵢ near the roots, f(z) = lc·Π(z − bᵢ)·(1 + Σ Wᵢ/(z − bᵢ)), where Wᵢ is Weierstrass's
//! correction. The last factor is well conditioned however large the coefficients are, so Aberth's
//! iteration runs on it in floating point, and its results are the next nodes (Bini and Robol).
//! The proof comes afterwards: a polynomial of degree n has a root within n·|f(z)/f′(z)| of any z.

use super::disc::{Disc, bits, shifted, width};
use super::float::Float;
use crate::control::error::Result;
use crate::control::monitor::{self, Progress};
use crate::numbers::Integer;

/// The most sweeps of Aberth's iteration on one set of nodes.
const SWEEPS: usize = 40;
/// The bits of a float that rounding leaves sound.
const FLOAT_BITS: i64 = 46;

/// A root that is the only one within 2^`reach` of `origin`, and far closer than that to it.
pub(super) struct ComplexRoot {
    origin: Disc,
    reach: i64,
    /// About the binary logarithm of the derivative at the root.
    slope: i64,
    estimate: Disc,
}

impl ComplexRoot {
    /// One step of Newton's method, to within about 2^`goal`. It gives a disc around the estimate
    /// before the step, if that disc provably holds this root.
    fn step(&mut self, f: &[Integer], derivative: &[Integer], goal: i64) -> Result<Option<Disc>> {
        let value = self.estimate.evaluate(f, Some(self.slope + goal))?;
        let wanted = (value.bound() - self.slope - goal).max(16);
        let slope = self.estimate.evaluate(derivative, Some(self.slope - wanted))?;
        let Some(correction) = slope.inverse(0).map(|inverse| value.times(&inverse)) else {
            self.slope -= 16;
            return Ok(None);
        };
        let radius = correction.bound() + width(f.len());
        let mut disc = self.estimate.in_units(radius.min(self.estimate.exponent));
        disc.radius = shifted(&Integer::ONE, radius - disc.exponent);
        self.estimate = self.estimate.minus(&correction.centre()).in_units(goal).centre();
        Ok((disc.minus(&self.origin).bound() <= self.reach).then_some(disc))
    }

    /// A disc around the root whose radius is at most 2^-`accuracy` times its size.
    pub(super) fn enclose(
        &mut self,
        f: &[Integer],
        derivative: &[Integer],
        accuracy: i64,
    ) -> Result<Disc> {
        let target = (self.origin.magnitude() - accuracy).min(self.reach) - width(f.len()) - 16;
        loop {
            let known = (self.reach - self.estimate.exponent).max(32);
            let disc = self.step(f, derivative, target.max(self.reach - 2 * known))?;
            if let Some(disc) = disc.filter(|disc| disc.accuracy() >= accuracy) {
                return Ok(disc);
            }
        }
    }
}

struct Node {
    point: Disc,
    rough: Float,
    /// The polynomial's value here, and the binary logarithm of its error.
    value: Option<(Float, i64)>,
}

impl Node {
    fn at(point: Disc) -> Self {
        Self { rough: Float::from_centre(&point), point, value: None }
    }

    /// The difference, to nearly a float's precision even where the nodes are close.
    fn minus(&self, other: &Self) -> Float {
        let rough = self.rough - other.rough;
        if rough.log() + 6 >= self.rough.log() {
            return rough;
        }
        Float::from_centre(&self.point.minus(&other.point))
    }
}

/// What a node sees of the others.
struct Survey {
    correction: Float,
    /// The nearest other node is at least 2^gap away.
    gap: i64,
    slope: i64,
}

/// The roots above the real axis, of which there are `count`. The constant coefficient is not 0.
pub(super) fn upper_roots(
    f: &[Integer],
    derivative: &[Integer],
    count: usize,
) -> Result<Vec<ComplexRoot>> {
    if count == 0 {
        return Ok(Vec::new());
    }
    let mut nodes = first_nodes(f);
    loop {
        let surveys = (0..nodes.len()).map(|at| survey(f, &mut nodes, at));
        let surveys = surveys.collect::<Result<Vec<_>>>()?;
        let is_alone = |s: &&Survey| s.correction.log() + 2 * width(f.len()) + 10 < s.gap;
        let done = surveys.iter().filter(is_alone).count();
        monitor::report(Progress::Stage { name: "complex roots", done });
        if done == nodes.len() {
            let roots = proved_upper_roots(f, derivative, &nodes, &surveys)?;
            if roots.len() == count {
                return Ok(roots);
            }
        }
        let offsets = aberth(&nodes, &surveys)?;
        for (node, offset) in nodes.iter_mut().zip(offsets).filter(|pair| !pair.1.is_zero()) {
            *node = Node::at(node.point.plus(&offset.to_point()));
        }
    }
}

/// The roots in disjoint regions above the axis. If there are as many as roots, each has just one.
fn proved_upper_roots(
    f: &[Integer],
    derivative: &[Integer],
    nodes: &[Node],
    surveys: &[Survey],
) -> Result<Vec<ComplexRoot>> {
    let mut roots = Vec::new();
    for (Node { point, .. }, survey) in nodes.iter().zip(surveys) {
        let reach = survey.gap - 2;
        if shifted(&point.im, point.exponent - reach) <= Integer::ZERO {
            continue;
        }
        let estimate = point.in_units(reach - 64).centre();
        let mut root = ComplexRoot { origin: point.clone(), reach, slope: survey.slope, estimate };
        if root.step(f, derivative, reach - 64)?.is_some() {
            roots.push(root);
        }
    }
    Ok(roots)
}

/// Points on the circles that the Newton polygon gives for the roots' absolute values.
fn first_nodes(f: &[Integer]) -> Vec<Node> {
    let mut hull: Vec<(i64, i64)> = Vec::new();
    for (x, y) in (0..).zip(f).filter(|term| !term.1.is_zero()).map(|(i, c)| (i, bits(c))) {
        while let [.., a, b] = hull[..]
            && (b.1 - a.1) * (x - a.0) <= (y - a.1) * (b.0 - a.0)
        {
            hull.pop();
        }
        hull.push((x, y));
    }
    // Steps of the golden angle break the symmetries that would trap the iteration.
    let circle = |edge: &[(i64, i64)]| {
        let (start, count) = (edge[0].0 as f64, edge[1].0 - edge[0].0);
        let log = (edge[0].1 - edge[1].1) as f64 / count as f64;
        let angle = move |k: i64| std::f64::consts::TAU * k as f64 / count as f64;
        (0..count).map(move |k| Float::polar(log, angle(k) + 2.399_963 * start + 0.7))
    };
    hull.windows(2).flat_map(circle).map(|z| Node::at(z.to_point())).collect()
}

fn survey(f: &[Integer], nodes: &mut [Node], at: usize) -> Result<Survey> {
    monitor::checkpoint()?;
    let lead = Disc::point(f[f.len() - 1].clone(), Integer::ZERO, 0);
    let (mut product, mut gap) = (Float::from_centre(&lead), i64::MAX);
    for other in (0..nodes.len()).filter(|&other| other != at) {
        let difference = nodes[at].minus(&nodes[other]);
        if difference.is_zero() {
            // Nodes must differ. Those surveyed already did not meet this one, or they had moved.
            let nudge = Float::polar((nodes[at].point.exponent - 8) as f64, at as f64);
            nodes[at] = Node::at(nodes[at].point.plus(&nudge.to_point()));
            return survey(f, nodes, at);
        }
        (product, gap) = (product * difference, gap.min(difference.log()));
    }
    let (node, tolerance) = (&mut nodes[at], product.log() + gap - 2 * FLOAT_BITS);
    let value = match node.value {
        Some((value, error)) if error <= tolerance => value,
        _ => {
            let value = Float::from_centre(&node.point.evaluate(f, Some(tolerance - 32))?);
            node.value.insert((value, tolerance - 32)).0
        }
    };
    Ok(Survey { correction: value * product.inverse(), gap, slope: product.log() })
}

/// How far each node lies from a root, as well as floating point can tell.
fn aberth(nodes: &[Node], surveys: &[Survey]) -> Result<Vec<Float>> {
    let mut offsets = vec![Float::ZERO; nodes.len()];
    let is_unsettled =
        |&at: &usize| surveys[at].correction.log() + FLOAT_BITS + 16 > surveys[at].gap;
    let mut moving: Vec<usize> = (0..nodes.len()).filter(is_unsettled).collect();
    for sweep in 0..SWEEPS {
        let mut still_moving = Vec::new();
        for at in moving {
            monitor::checkpoint()?;
            let (offset, own) = (offsets[at], surveys[at].correction);
            // With z = bᵢ + δ, the last factor times δ is δ·A + Wᵢ, where A sums over the other nodes.
            let (mut sum, mut slope, mut pull) = (Float::ONE, Float::ZERO, Float::ZERO);
            let mut largest = 0;
            for other in (0..nodes.len()).filter(|&other| other != at) {
                let difference = nodes[at].minus(&nodes[other]) + offset;
                let inverse = difference.inverse();
                let term = surveys[other].correction * inverse;
                (sum, slope, largest) =
                    (sum + term, slope - term * inverse, largest.max(term.log()));
                if !offsets[other].is_zero() {
                    pull = pull + (inverse - (difference - offsets[other]).inverse());
                }
            }
            let value = offset * sum + own;
            if sweep > 0 && value.log() + FLOAT_BITS < own.log().max(offset.log() + largest) {
                continue;
            }
            let step = value * (sum + offset * slope + pull * value).inverse();
            offsets[at] = offset - step;
            if step.log() + FLOAT_BITS > offset.log() {
                still_moving.push(at);
            }
        }
        moving = still_moving;
    }
    Ok(offsets)
}
