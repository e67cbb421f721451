//! F4's main loop: select, preprocess, reduce, update.

use std::time::{Duration, Instant};

use rustc_hash::FxHashMap;

use super::cluster::cluster;
use super::elements::{Element, Elements, Role, SupportId};
use super::hilbert_drive::HilbertDrive;
use super::pairs::Pairs;
use super::preprocess::Preprocessor;
use super::witness::Witness;
use super::{Budget, Outcome, Problem, Stop, map_in_order};
use crate::algebra::monomial_table::MonomialTable;
use crate::algebra::packing::Packing;
use crate::algebra::{Polynomial, Term};
use crate::control::error::{Error, Result};
use crate::control::monitor::{self, Progress, Round};
use crate::groebner::linear::{ElementId, Method, Reducer, Workspace};
use crate::groebner::table::Shape;
use crate::numbers::kernel::{Lanes, RowField};

struct Run<'a, 'b, F: RowField> {
    problem: &'a Problem,
    field: &'a F,
    method: Method,
    budget: &'a mut Budget<'b>,
    elements: Elements,
    /// Each element's coefficients, one per monomial of its support.
    tails: Vec<Vec<F::Element>>,
    pairs: Pairs,
    preprocessor: Preprocessor,
    workspace: Workspace<F>,
    witness: Option<Witness<'a, F>>,
    drive: Option<HilbertDrive<'a>>,
    /// The share of the last matrix's rows that gave a new element: the guess for the next.
    fertility: f64,
    clock: Instant,
}

pub(super) fn run<F: RowField>(
    problem: &Problem,
    packing: Packing,
    field: &F,
    method: Method,
    witness: Option<&F>,
    budget: &mut Budget,
) -> std::result::Result<Outcome<F::Element>, Stop> {
    let preprocessor = Preprocessor::new(packing.words());
    let elements = Elements::new(packing);
    let mut run = Run {
        problem,
        field,
        method,
        budget,
        elements,
        tails: Vec::new(),
        pairs: Pairs::default(),
        preprocessor,
        witness: witness.map(Witness::new),
        drive: problem.series.as_ref().map(HilbertDrive::new),
        workspace: Workspace::default(),
        fertility: 1.0,
        clock: Instant::now(),
    };
    problem.generators.iter().try_for_each(|f| run.add_generator(f))?;

    while let Some((degree, selection)) = run.pairs.select(&run.elements)? {
        monitor::report(Progress::Pairs { degree, left: run.pairs.len() });
        let round = Round {
            degree,
            pairs: selection.pairs.len() + selection.generators.len(),
            select: run.lap(),
            ..Round::default()
        };
        run.preprocessor.of_selection(&run.elements, &selection, run.budget)?;
        let first = run.elements.len();
        let method = run.method.next();
        let round = run.reduce(round, method)?;
        run.update(first)?;
        monitor::report(Progress::Round(Round {
            pairs_left: run.pairs.len(),
            update: run.lap(),
            ..round
        }));
    }

    if problem.is_homogenized {
        run.elements.dehomogenize(run.elements.packing.variables() - 1);
    }
    let basis = run.reduce_tails()?;
    Ok(run.outcome(basis)?)
}

impl<F: RowField> Run<'_, '_, F> {
    fn lap(&mut self) -> Duration {
        std::mem::replace(&mut self.clock, Instant::now()).elapsed()
    }

    fn add_generator(&mut self, f: &Polynomial) -> Result<()> {
        let (packing, tail) = (&self.elements.packing, &f.terms()[1..]);
        let (mut lead, mut monomials) = (Vec::new(), Vec::new());
        packing.pack(&f.terms()[0].monomial, &mut lead);
        tail.iter().for_each(|term| packing.pack(&term.monomial, &mut monomials));
        if let Some(witness) = &mut self.witness {
            witness.tails.push(residues(tail, witness.field)?);
        }
        self.tails.push(residues(tail, self.field)?);
        let support = self.elements.add_support(monomials, false);
        let id =
            self.elements.add(&lead, Element { support, start: 0, excess: 0, role: Role::Outside });
        self.pairs.add_generator(id, f.degree().unwrap_or(0));
        Ok(())
    }

    /// Reduces the matrix just built, and adds the new rows as elements, descending by lead.
    fn reduce(&mut self, round: Round, method: Method) -> std::result::Result<Round, Stop> {
        let preprocess = self.lap();
        let matrix = self.preprocessor.matrix();
        let (rows, columns) = (matrix.pivots.len() + matrix.lower.len(), matrix.width);
        monitor::report(Progress::Matrix { rows, columns });
        self.budget.spend(matrix.entries() / 8 * (1 + matrix.lower.len() / 4 / F::Wide::ROWS))?;
        let rank = (self.fertility * matrix.lower.len() as f64) as usize;
        let mut reducer = Reducer::new(matrix, &mut self.workspace);
        let echelon = reducer.reduce(self.field, &self.tails, method, rank)?;
        self.fertility = (echelon.rows.len() + 1) as f64 / (matrix.lower.len() + 1) as f64;
        self.budget.spend(
            echelon
                .rows
                .iter()
                .map(|row| {
                    row.columns.len() * (1 + echelon.rows.len() / 64) + self.elements.len() / 2
                })
                .sum(),
        )?;

        let (clusters, homes) = cluster(&echelon.rows);
        if let Some(witness) = &mut self.witness {
            witness.follow(matrix, &mut reducer, &echelon.rows, (&clusters, &homes))?;
        }
        let mut supports: Vec<SupportId> = Vec::with_capacity(clusters.len());
        for cluster in &clusters {
            let mut monomials =
                Vec::with_capacity(cluster.columns.len() * self.elements.packing.words());
            cluster
                .columns
                .iter()
                .for_each(|&column| monomials.extend(self.preprocessor.monomial(column)));
            supports.push(self.elements.add_support(monomials, cluster.rows > 1));
        }
        for (row, &home) in echelon.rows.into_iter().zip(&homes) {
            let (lead, columns) = (self.preprocessor.monomial(row.lead), &clusters[home].columns);
            // Under GRevLex the lcm's own degree is the better guide, and sugar only delays pairs.
            let excess = if self.problem.order.is_grevlex() {
                0
            } else {
                round.degree.saturating_sub(self.elements.packing.degree(lead))
            };
            let start = columns.partition_point(|&column| column < row.lead) as u32;
            self.elements
                .add(lead, Element { support: supports[home], start, excess, role: Role::Outside });
            self.tails.push(row.spread(columns, |_| {}));
        }
        Ok(Round { rows, columns, found: homes.len(), preprocess, reduce: self.lap(), ..round })
    }

    /// Brings the elements from `first` on into the basis, with their pairs.
    fn update(&mut self, first: usize) -> Result<()> {
        let Some(least) = self.elements.ids().skip(first).next_back() else { return Ok(()) };
        self.elements.admit(first);
        if self.elements.packing.degree(self.elements.lead(least)) == 0 {
            self.pairs = Pairs::default();
            return Ok(());
        }
        self.pairs.update(&self.elements, first)?;
        if let Some(drive) = &mut self.drive {
            let elements = &self.elements;
            let leads =
                elements.ids().skip(first).map(|id| elements.packing.unpack(elements.lead(id)));
            drive.extend(leads.collect::<Result<_>>()?)?;
            self.pairs.discard_below(drive.first_incomplete_degree());
        }
        Ok(())
    }

    /// The reduced basis, in no particular order.
    fn reduce_tails(&mut self) -> std::result::Result<Vec<ElementId>, Stop> {
        let (elements, active) = (&self.elements, self.elements.active());
        let mut supports: Vec<SupportId> =
            active.iter().map(|&id| elements.get(id).support).collect();
        supports.sort_unstable_by_key(|support| support.0);
        supports.dedup();
        let is_reducible = |(): &mut (), support: &SupportId| {
            elements
                .support(*support)
                .monomials
                .chunks_exact(elements.packing.words())
                .any(|monomial| elements.reducer(monomial).is_some())
        };
        let reducible = map_in_order(&supports, 1 << 10, || (), is_reducible)?;
        let is_stale = |id: &ElementId| {
            supports
                .binary_search_by_key(&elements.get(*id).support.0, |support| support.0)
                .is_ok_and(|at| reducible[at])
        };
        let (stale, mut basis): (Vec<ElementId>, Vec<ElementId>) =
            active.into_iter().partition(is_stale);
        if !stale.is_empty() {
            let (first, round) = (elements.len(), Round { select: self.lap(), ..Round::default() });
            self.fertility = 1.0;
            self.preprocessor.of_tails(&self.elements, &stale, self.budget)?;
            monitor::report(Progress::Round(self.reduce(round, Method::Certain)?));
            basis.extend(self.elements.ids().skip(first));
        }
        Ok(basis)
    }

    fn outcome(mut self, basis: Vec<ElementId>) -> Result<Outcome<F::Element>> {
        drop((self.preprocessor, self.workspace));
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

        let tails = canonical_tails(&mut self.tails, &basis, self.field);
        let witnessed = self.witness.map(|mut witness| {
            let tails = canonical_tails(&mut witness.tails, &basis, witness.field);
            witness.record.basis = basis;
            (tails, witness.record)
        });
        Ok(Outcome { shape, tails, witnessed })
    }
}

fn residues<F: RowField>(terms: &[Term], field: &F) -> Result<Vec<F::Element>> {
    let residue = |term: &Term| field.rational(term.coefficient.representative());
    terms.iter().map(|term| residue(term).ok_or(Error::DivisionByZero)).collect()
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
