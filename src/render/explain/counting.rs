//! Counting the monomials under a staircase.

use super::{Block, DEFAULT_STEPS, Work, words};
use crate::GroebnerBasis;
use crate::algebra::Polynomial;
use crate::error::Result;
use crate::render::staircase::Staircase;
use crate::render::text::count;

/// Staircases with more columns or rows than this are described and not drawn.
const DRAWN_SIDE: usize = 24;
/// Of one degree's standard monomials, so many are listed.
const LISTED: usize = 12;

impl Work {
    /// The standard monomials: drawn in two variables, and otherwise listed by degree.
    pub(crate) fn counting(&mut self, basis: &GroebnerBasis) -> Result<()> {
        self.introduce(basis);
        if basis.is_whole_ring() {
            self.say(words!("Every monomial is a multiple of 1, so none is standard."));
            return Ok(());
        }
        if !basis.is_empty() {
            let corners = listed(&basis.corners(), self.limit.max(DEFAULT_STEPS));
            self.say(words!(
                "The standard monomials are those that none of the leading monomials ${}$ divides.",
                corners
            ));
        }
        let total = basis.standard_monomial_count()?;
        let picture = Staircase::new(basis).filter(|stairs| stairs.is_flat_within(DRAWN_SIDE));
        match (picture, &total) {
            (Some(stairs), _) => self.page.0.extend(stairs.blocks()),
            (None, Some(_)) => self.layers(basis)?,
            (None, None) => {}
        }
        self.say(match (basis.unbounded_variable(), total) {
            (Some(free), _) => {
                let name = &self.ring.variables()[free];
                words!("No leading monomial is a power of ${}$ alone. So all powers of ${}$ are standard, and the dimension is infinite.", name, name)
            }
            (None, total) => words!(
                "A power of each variable is among the leading monomials, so the standard monomials are finite in number. Their count is the dimension, {}.",
                total.unwrap_or_default()
            ),
        });
        Ok(())
    }

    fn layers(&mut self, basis: &GroebnerBasis) -> Result<()> {
        let mut rows = vec![["degree", "count", "standard monomials"].map(String::from).to_vec()];
        let (mut was_cut, mut seen) = (false, 0);
        for (degree, layer) in basis.standard_layers().enumerate() {
            // Counting needs no list, so there may be far too many to list.
            was_cut = !self.has_room() || seen / 1000 > self.limit;
            if was_cut {
                break;
            }
            let layer: Vec<Polynomial> = layer?.iter().map(|m| self.monomial(m)).collect();
            (self.steps, seen) = (self.steps + 1, seen + layer.len());
            let room = self.limit.saturating_mul(LISTED) / DEFAULT_STEPS;
            let monomials = words!("${}$", listed(&layer, room.max(LISTED)));
            rows.push(vec![degree.to_string(), layer.len().to_string(), monomials]);
        }
        self.page.0.push(Block::Table(rows));
        if was_cut {
            self.cut_off();
        }
        Ok(())
    }
}

fn listed(monomials: &[Polynomial], room: usize) -> String {
    let rest = (monomials.len() > room)
        .then(|| format!("... ({})", count(monomials.len() - room, "other")));
    monomials
        .iter()
        .take(room)
        .map(Polynomial::to_string)
        .chain(rest)
        .collect::<Vec<_>>()
        .join(", ")
}
