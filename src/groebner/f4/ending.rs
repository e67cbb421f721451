//! The end of a run: the tails that still need reducing, and the result in its compact form.

use rustc_hash::FxHashMap;

use super::elements::SupportId;
use super::{Outcome, Run, map_in_order};
use crate::algebra::monomial_table::MonomialTable;
use crate::control::error::Result;
use crate::control::monitor::Round;
use crate::groebner::linear::ElementId;
use crate::groebner::table::Shape;
use crate::numbers::kernel::RowField;

impl<F: RowField> Run<'_, F> {
    /// Sets aside the wanted elements that are reduced, and starts a last round for the other wanted ones.
    pub(super) fn select_tails(&mut self) -> Result<()> {
        if self.problem.is_homogenized {
            self.elements.dehomogenize(self.elements.packing.variables() - 1);
        }
        let (elements, mut active) = (&self.elements, self.elements.active());
        active.retain(|&id| self.pairs.wants(id));
        if !self.problem.eliminated.is_empty() {
            let lead = |id| elements.packing.unpack(elements.lead(id));
            active.retain(|&id| lead(id).is_ok_and(|lead| self.problem.wants(&lead)));
        }
        let mut supports: Vec<SupportId> =
            active.iter().map(|&id| elements.get(id).support).collect();
        supports.sort_unstable_by_key(|support| support.0);
        supports.dedup();
        // Supports have much the same monomials, and each is asked about once.
        let (words, mut seen) =
            (elements.packing.words(), MonomialTable::new(elements.packing.words()));
        let (one, mut ids, mut is_reducible) = (vec![0; words], Vec::new(), Vec::new());
        let mut reducible = Vec::with_capacity(supports.len());
        for &support in &supports {
            ids.resize(elements.support(support).length, 0);
            seen.insert_products(&one, &elements.support(support).monomials, &mut ids, false);
            let new = Vec::from_iter(seen.all().chunks_exact(words).skip(is_reducible.len()));
            is_reducible.extend(map_in_order(
                &new,
                16,
                || (),
                |(), monomial| elements.reducer(monomial).is_some(),
            )?);
            reducible.push(ids.iter().any(|&id| is_reducible[id as usize]));
        }
        let is_stale = |id: &ElementId| {
            supports
                .binary_search_by_key(&elements.get(*id).support.0, |support| support.0)
                .is_ok_and(|at| reducible[at])
        };
        let (stale, reduced): (Vec<ElementId>, Vec<ElementId>) =
            active.into_iter().partition(is_stale);
        self.finished = Some(reduced);
        if !stale.is_empty() {
            self.round = Some((Round { select: self.lap(), ..Round::default() }, false));
            self.rank = stale.len();
            self.preprocessor.of_tails(&self.elements, &stale);
        }
        Ok(())
    }

    pub(super) fn outcome(&mut self, basis: Vec<ElementId>) -> Result<Outcome<F::Element>> {
        let elements = &mut self.elements;
        let words = elements.packing.words();
        let leads: Vec<u64> = basis.iter().flat_map(|&id| elements.lead(id)).copied().collect();
        let basis: Vec<ElementId> = elements
            .packing
            .descending(&leads)
            .into_iter()
            .rev()
            .map(|at| basis[at as usize])
            .collect();

        let (mut shape, mut monomials) = (Shape::default(), MonomialTable::new(words));
        let mut renamed: FxHashMap<SupportId, u32> = FxHashMap::default();
        for &id in &basis {
            let support = *renamed.entry(elements.get(id).support).or_insert_with_key(|&support| {
                shape.supports.push(
                    elements
                        .support(support)
                        .monomials
                        .chunks_exact(words)
                        .map(|monomial| monomials.insert(monomial))
                        .collect(),
                );
                shape.supports.len() as u32 - 1
            });
            shape.rows.push((monomials.insert(elements.lead(id)), support));
        }
        let packed: Vec<&[u64]> = monomials.all().chunks_exact(words).collect();
        shape.monomials =
            map_in_order(&packed, 16, || (), |(), monomial| elements.packing.unpack(monomial))?
                .into_iter()
                .collect::<Result<_>>()?;

        let tails = canonical_tails(&mut self.tails, &basis, &self.field);
        let witnessed = self.witness.take().map(|mut witness| {
            let tails = canonical_tails(&mut witness.tails, &basis, &witness.field);
            witness.record.end_with(basis, self.problem.generators.len());
            (tails, witness.record)
        });
        Ok(Outcome { shape, tails, witnessed })
    }
}

/// Takes these elements' tails, with each coefficient in its one form.
fn canonical_tails<F: RowField>(
    tails: &mut [Vec<F::Element>],
    ids: &[ElementId],
    field: &F,
) -> Vec<Vec<F::Element>> {
    let take = |id: &ElementId| {
        std::mem::take(&mut tails[id.index()])
            .into_iter()
            .map(|residue| field.canonical(residue))
            .collect()
    };
    ids.iter().map(take).collect()
}
