//! The rounds of a run that goes by signatures.

use super::elements::{Element, Role};
use super::pairs::Pairs;
use super::signatures::{self, Signatures};
use super::{Budget, Problem, Run, Stop};
use crate::algebra::packing::Packing;
use crate::control::monitor::{self, Progress, Round};
use crate::groebner::linear::{self, Reduced, Row};
use crate::numbers::kernel::RowField;

/// Whether a run may start with signatures.
pub(super) fn suit(problem: &Problem, packing: &Packing) -> bool {
    problem.is_plain_grevlex()
        && problem.series.is_none()
        && problem.last_degree == u64::MAX
        && packing.words() <= signatures::WORDS
}

impl<F: RowField> Run<'_, F> {
    /// Leaves a minimal basis and no pairs, or else gives up with `false`.
    pub(super) fn follow_signatures(
        &mut self,
        signatures: &mut Signatures,
        budget: &mut Budget,
    ) -> Result<bool, Stop> {
        loop {
            if self.round.is_none() {
                let Some((degree, candidates)) = signatures.select(&self.elements) else { break };
                monitor::report(Progress::Pairs { degree, left: signatures.len() });
                let round = Round {
                    degree,
                    pairs: candidates.len(),
                    select: self.lap(),
                    ..Round::default()
                };
                self.round = Some((round, false));
                let words = self.elements.packing.words();
                let multiples =
                    candidates.iter().map(|multiple| (multiple.element, &multiple.lead[..words]));
                self.preprocessor.of_multiples(&self.elements, multiples);
            }
            let (round, first) = (self.preprocess(budget)?, self.elements.len());
            let Some(round) = self.reduce_by_signature(round, signatures)? else {
                return Ok(false);
            };
            budget.charge(round.found * self.elements.len() / 4);
            signatures.update(&mut self.elements, first)?;
            monitor::report(Progress::Round(Round {
                pairs_left: signatures.len(),
                update: self.lap(),
                ..round
            }));
            if self
                .elements
                .ids()
                .skip(first)
                .any(|id| self.elements.degree(self.elements.lead(id)) == 0)
            {
                break;
            }
            if signatures.is_futile() {
                return Ok(false);
            }
        }
        self.elements.minimize();
        self.pairs = Pairs::default();
        Ok(true)
    }

    /// Reduces the matrix just built, and adds the new rows as elements. `None` where it is too dense.
    fn reduce_by_signature(
        &mut self,
        round: Round,
        signatures: &mut Signatures,
    ) -> Result<Option<Round>, Stop> {
        let (matrix, first) = (self.preprocessor.matrix(), self.elements.len());
        let (rows, columns) = (matrix.pivots.len() + matrix.lower.len(), matrix.width);
        monitor::report(Progress::Matrix { rows, columns });
        let monomial = |column| self.preprocessor.monomial(column);
        let key =
            |row: &Row| signatures.key(&self.elements.packing, row.element, monomial(row.lead));
        let Some(mut reduced) = linear::in_order(&self.field, matrix, &self.tails, key)? else {
            return Ok(None);
        };
        if let Some(witness) = &mut self.witness {
            witness.follow_in_order(matrix, key, &mut reduced)?;
        }
        for Reduced { place, left: to, .. } in reduced {
            let from = matrix.lower[place];
            signatures.record(
                &self.elements,
                from.element,
                monomial(from.lead),
                to.as_ref().map(|row| monomial(row.lead)),
            );
            if let Some(row) = to {
                let support = self.preprocessor.monomials(&row.columns);
                let support = self.elements.add_support(support, false);
                self.elements.add(
                    monomial(row.lead),
                    Element { support, start: 0, excess: 0, role: Role::Outside },
                );
                self.tails.push(row.coefficients);
            }
        }
        Ok(Some(Round {
            rows,
            columns,
            found: self.elements.len() - first,
            reduce: self.lap(),
            ..round
        }))
    }
}
