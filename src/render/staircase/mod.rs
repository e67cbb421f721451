//! Pictures of the standard monomials under a leading ideal.

mod flat;
mod solid;

use super::markup::{Markup, ToMarkup, formula, words};
use super::page::{Block, Page};
use crate::GroebnerBasis;
use crate::algebra::{Monomial, Ring, Scalar};
use crate::control::error::{Error, Result};

const STANDARD: &str = "#2b6cb0";
const CORNER: &str = "#c05621";

/// An axis up to this exponent shows every exponent, in two variables and in three.
const UNBROKEN: [u32; 2] = [20, 12];
/// The most cells along an axis, in two variables and in three.
const LONGEST: [usize; 2] = [200, 40];

/// A place on an axis. No corner lies within a gap, so all its exponents fare alike.
#[derive(Clone, Copy)]
struct Tick {
    exponent: u32,
    /// Whether it stands for several exponents, from this one up.
    is_gap: bool,
}

impl Tick {
    fn label(self, gap: &str) -> String {
        if self.is_gap { gap.to_owned() } else { self.exponent.to_string() }
    }
}

/// The cells to draw. The last of each axis lies past every corner, and so stands for all beyond it.
pub(crate) struct Staircase {
    ring: Ring,
    /// Each corner, with its cell.
    corners: Vec<(Monomial, Vec<usize>)>,
    axes: Vec<Vec<Tick>>,
}

impl Staircase {
    /// The staircase of a basis in two or three variables, unless it has too many steps to draw.
    pub(super) fn new(basis: &GroebnerBasis) -> Option<Self> {
        let (ring, leads) = (basis.ring(), basis.lead_monomials());
        let shape = ring.variable_count().checked_sub(2).filter(|&shape| shape < 2)?;
        let axis = |v| axis(leads.iter().map(|lead| lead.exponent(v)).collect(), UNBROKEN[shape]);
        let axes: Vec<Vec<Tick>> = (0..ring.variable_count()).map(axis).collect();
        if axes.iter().any(|axis| axis.len() > LONGEST[shape]) {
            return None;
        }
        let cell = |lead: &Monomial| {
            let place = |(v, axis): (usize, &Vec<Tick>)| {
                axis.partition_point(|t| t.exponent < lead.exponent(v))
            };
            axes.iter().enumerate().map(place).collect()
        };
        let mut corners: Vec<(Monomial, Vec<usize>)> =
            leads.iter().map(|lead| (lead.clone(), cell(lead))).collect();
        corners.sort_by(|a, b| a.1.cmp(&b.1));
        Some(Self { ring: ring.clone(), corners, axes })
    }

    pub(super) fn is_flat_within(&self, side: usize) -> bool {
        self.axes.len() == 2 && self.axes.iter().all(|axis| axis.len() <= side)
    }

    fn is_standard(&self, cell: &[usize]) -> bool {
        !self.corners.iter().any(|(_, corner)| corner.iter().zip(cell).all(|(c, at)| c <= at))
    }

    /// Whether this cell is standard and the last along `axis`, so that its line never ends.
    fn goes_on(&self, cell: &[usize], axis: usize) -> bool {
        cell[axis] + 1 == self.axes[axis].len() && self.is_standard(cell)
    }

    fn is_unbounded(&self) -> bool {
        (0..self.axes.len()).any(|axis| {
            let mut cell = vec![0; self.axes.len()];
            cell[axis] = self.axes[axis].len() - 1;
            self.is_standard(&cell)
        })
    }

    /// A staircase in two variables as a grid of characters, with its legend.
    pub(super) fn blocks(&self) -> Vec<Block> {
        let (across, up) = (&self.axes[0], &self.axes[1]);
        let name = |index| words!("${}$", Markup::variable(&self.ring, index));
        let label = |tick: Tick, gap| {
            words!("${}$", if tick.is_gap { Markup::sign(gap) } else { tick.exponent.markup() })
        };
        let has_letters = self.corners.len() <= 26;
        let letter = |index: usize| {
            if has_letters { char::from(b'A' + index as u8).markup() } else { formula!("+") }
        };
        let sign = |shown: bool, sign| {
            if shown { words!("${}$", Markup::sign(sign)) } else { Markup::default() }
        };
        let mark = |cell: [usize; 2]| match self.corners.iter().position(|corner| corner.1 == cell)
        {
            Some(index) => words!("${}$", letter(index)),
            None => sign(true, if self.is_standard(&cell) { "●" } else { "·" }),
        };
        let row = |label: Markup, cell: &dyn Fn(usize) -> Markup, end: Markup| -> Vec<Markup> {
            [label].into_iter().chain((0..across.len()).map(cell)).chain([end]).collect()
        };
        let arrow_up = |i: usize| sign(self.goes_on(&[i, up.len() - 1], 1), "↑");
        let mut rows = vec![row(name(1), &arrow_up, Markup::default())];
        for (j, tick) in up.iter().enumerate().rev() {
            let arrow = sign(self.goes_on(&[across.len() - 1, j], 0), "→");
            rows.push(row(label(*tick, "⋮"), &|i| mark([i, j]), arrow));
        }
        rows.push(row(Markup::default(), &|i| label(across[i], "…"), name(0)));

        let mut legend = vec![words!("$●$ standard monomial"), words!("$·$ in the leading ideal")];
        if self.is_unbounded() {
            legend.push(words!("An arrow marks a line of standard monomials that never ends."));
        }
        let corner = |(index, (monomial, _)): (usize, &(Monomial, _))| {
            let monomial = self.ring.term(Scalar::ONE, monomial.clone());
            match has_letters {
                true => words!("${} = {}$", letter(index), monomial),
                false => words!("${}$", monomial),
            }
        };
        let corners: Vec<Markup> = self.corners.iter().enumerate().map(corner).collect();
        let heading = if has_letters { "Corners" } else { "Corners, marked +, from the left" };
        legend.extend(
            (!corners.is_empty()).then(|| words!("{}: {}", heading, Markup::commas(&corners))),
        );
        vec![Block::Grid(rows), Block::Display(legend)]
    }
}

/// Ticks from 0 to past the last corner. On a long axis, stretches with no corner become gaps.
fn axis(corners: Vec<u32>, unbroken: u32) -> Vec<Tick> {
    let end = corners.iter().max().map_or(0, |last| last + 1).max(3);
    let mut shown: Vec<u32> = if end <= unbroken + 1 {
        (0..=end).collect()
    } else {
        corners.iter().flat_map(|&c| [c.saturating_sub(1), c]).chain([0, 1, end]).collect()
    };
    shown.sort_unstable();
    shown.dedup();
    let mut ticks = vec![Tick { exponent: 0, is_gap: false }];
    for pair in shown.windows(2) {
        let between = pair[1] - pair[0] - 1;
        ticks.extend((between > 0).then_some(Tick { exponent: pair[0] + 1, is_gap: between > 1 }));
        ticks.push(Tick { exponent: pair[1], is_gap: false });
    }
    ticks
}

fn fitted(basis: &GroebnerBasis) -> Result<Staircase> {
    Staircase::new(basis).ok_or_else(|| {
        Error::domain(match basis.ring().variable_count() {
            2 | 3 => "this staircase has too many steps to draw; `leadIdeal I` lists its corners".to_owned(),
            count => format!(
                "a staircase is drawn for two or three variables, but the ring has {count}; `explain dim I` lists its standard monomials"
            ),
        })
    })
}

/// The staircase for the terminal.
pub(crate) fn page(basis: &GroebnerBasis) -> Result<Page> {
    let stairs = fitted(basis)?;
    if stairs.axes.len() == 3 {
        return Err(Error::domain(
            "the terminal shows a staircase in two variables; for three, write `staircase(I, \"stairs.svg\")`",
        ));
    }
    Ok(Page(stairs.blocks()))
}

/// The staircase as SVG.
pub(crate) fn picture(basis: &GroebnerBasis) -> Result<String> {
    let stairs = fitted(basis)?;
    let caption = match basis.standard_monomial_count()? {
        Some(count) => {
            format!("{count} standard monomial{}", if count.is_one() { "" } else { "s" })
        }
        None => "infinitely many standard monomials".to_owned(),
    };
    let mut canvas =
        if stairs.axes.len() == 2 { flat::draw(&stairs) } else { solid::draw(&stairs) };
    canvas.caption(&caption, STANDARD);
    Ok(canvas.finish(&format!("A staircase with {caption}")))
}
