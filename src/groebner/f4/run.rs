//! F4's main loop: select, preprocess, reduce, update.

use std::time::{Duration, Instant};

use rustc_hash::FxHashMap;

use super::cluster::cluster;
use super::elements::{Element, Elements, Role, SupportId};
use super::hilbert_drive::HilbertDrive;
use super::pairs::Pairs;
use super::preprocess::Preprocessor;
use super::signatures::Signatures;
use super::squares::Idempotents;
use super::witness::Witness;
use super::{Budget, Outcome, Problem, Stop, map_in_order, narrowest, signed_rounds, wider};
use crate::algebra::monomial_table::MonomialTable;
use crate::algebra::packing::Packing;
use crate::algebra::{Polynomial, Term};
use crate::control::error::{Error, Result};
use crate::control::monitor::{self, Progress, Round};
use crate::groebner::linear::{ElementId, Method, Reducer, Row, Workspace};
use crate::groebner::table::Shape;
use crate::numbers::Coefficients;
use crate::numbers::kernel::{Lanes, RowField};

/// A portion of a degree's pairs is meant to give this many blocks of new rows, and has at least so many pairs.
const PORTION_BLOCKS: usize = 10;
const LEAST_PORTION: usize = 256;

/// With shorter rows, a round's bookkeeping costs more than its matrix, and portions do not pay.
const LONG_ROW: usize = 16;

/// A field, and each generator's coefficients there but the leading one.
type Start<F> = (F, Vec<Vec<<F as Coefficients>::Element>>);

/// A run modulo one prime, or two. It pauses where its budget is spent, and loses nothing by that.
pub(crate) struct Run<'a, F: RowField> {
    problem: &'a Problem,
    pub(super) field: F,
    method: Method,
    pub(super) elements: Elements,
    /// Each element's coefficients, one per monomial of its support.
    pub(super) tails: Vec<Vec<F::Element>>,
    pub(super) pairs: Pairs,
    pub(super) preprocessor: Preprocessor,
    /// While they take the place of the pairs.
    signatures: Option<Signatures>,
    workspace: Workspace<F>,
    pub(super) witness: Option<Witness<F>>,
    drive: Option<HilbertDrive>,
    /// The round in hand, and whether its matrix is built.
    pub(super) round: Option<(Round, bool)>,
    /// Once no pair is left: the elements of the result whose tails need no reduction.
    finished: Option<Vec<ElementId>>,
    /// The share of the last degree's rows that gave a new element: the guess for the next.
    fertility: f64,
    /// The mean length of the last new rows.
    row_length: usize,
    /// A guess at the rank of the round in hand.
    rank: usize,
    clock: Instant,
}

impl<'a, F: RowField> Run<'a, F> {
    /// No denominator is zero in `field`, nor in the witness.
    pub(crate) fn new(
        problem: &'a Problem,
        field: F,
        method: Method,
        witness: Option<F>,
    ) -> Result<Self> {
        let start = |field: F| {
            let tails = problem.generators.iter().map(|f| residues(&f.terms()[1..], &field));
            tails.collect::<Result<_>>().map(|tails| (field.clone(), tails))
        };
        Self::with_tails(problem, start(field)?, method, witness.map(start).transpose()?)
    }

    /// A run on any images of the generators' coefficients.
    pub(crate) fn with_tails(
        problem: &'a Problem,
        field: Start<F>,
        method: Method,
        witness: Option<Start<F>>,
    ) -> Result<Self> {
        let degree = problem.generators.iter().filter_map(Polynomial::degree).max().unwrap_or(0);
        Self::packed(problem, narrowest(&problem.order, degree), field, method, witness, true)
    }

    fn packed(
        problem: &'a Problem,
        packing: Packing,
        (field, tails): Start<F>,
        method: Method,
        witness: Option<Start<F>>,
        is_signed: bool,
    ) -> Result<Self> {
        let mut preprocessor = Preprocessor::new(packing.words());
        if F::TAKES_ANY_COLUMNS {
            preprocessor.idempotents = Idempotents::of(problem, &packing);
        }
        // Lowering a square pays no heed to signatures.
        let is_signed = is_signed
            && preprocessor.idempotents.is_none()
            && signed_rounds::suit(problem, &packing);
        let mut run = Self {
            problem,
            field,
            method,
            preprocessor,
            pairs: Pairs::of(problem, &packing),
            elements: Elements::of(problem, packing),
            tails,
            witness: witness.map(|(field, tails)| Witness::new(field, tails)),
            drive: HilbertDrive::of(problem)?,
            workspace: Workspace::default(),
            signatures: None,
            round: None,
            finished: None,
            fertility: 1.0,
            row_length: 0,
            rank: 0,
            clock: Instant::now(),
        };
        problem.generators.iter().for_each(|f| run.add_generator(f));
        run.signatures = is_signed.then(|| Signatures::new(&run.elements));
        Ok(run)
    }

    fn restart(&mut self, packing: Packing) -> Result<()> {
        let count = self.problem.generators.len();
        let start = |field: &F, tails: &[Vec<_>]| (field.clone(), tails[..count].to_vec());
        let field = start(&self.field, &self.tails);
        let witness = self.witness.as_ref().map(|witness| start(&witness.field, &witness.tails));
        *self = Self::packed(
            self.problem,
            packing,
            field,
            self.method,
            witness,
            self.signatures.is_some(),
        )?;
        Ok(())
    }

    /// The reduced basis. After [`Stop::Spent`], and only then, it may be asked for again.
    pub(crate) fn resume(
        &mut self,
        budget: &mut Budget,
    ) -> std::result::Result<Outcome<F::Element>, Stop> {
        self.lap();
        loop {
            match self.complete(budget) {
                Err(Stop::Overflow) => {
                    self.restart(wider(&self.problem.order, self.elements.packing.bits())?)?
                }
                ended => return Ok(self.outcome(ended?)?),
            }
        }
    }

    /// The elements of the reduced basis, in no particular order.
    fn complete(&mut self, budget: &mut Budget) -> std::result::Result<Vec<ElementId>, Stop> {
        if let Some(mut signatures) = self.signatures.take() {
            let ended = self.follow_signatures(&mut signatures, budget);
            self.signatures = ended.is_err().then_some(signatures);
            if !ended? {
                self.restart(Packing::new(&self.problem.order, self.elements.packing.bits()))?;
            }
        }
        while self.finished.is_none() && (self.round.is_some() || self.select()?) {
            let round = self.preprocess(budget)?;
            let (first, method) = (self.elements.len(), self.method.next());
            let round = self.reduce(round, method, budget)?;
            self.update(first, round.degree)?;
            monitor::report(Progress::Round(Round {
                pairs_left: self.pairs.len(),
                update: self.lap(),
                ..round
            }));
        }
        if self.finished.is_none() {
            self.select_tails()?;
        }
        let first = self.elements.len();
        if self.round.is_some() {
            let round = self.preprocess(budget)?;
            monitor::report(Progress::Round(self.reduce(round, Method::Certain, budget)?));
        }
        Ok(self
            .finished
            .take()
            .into_iter()
            .flatten()
            .chain(self.elements.ids().skip(first))
            .collect())
    }

    /// Starts a round with the pairs of least degree, if any are left.
    fn select(&mut self) -> Result<bool> {
        let (degree, mut selection) = loop {
            let selected = self.pairs.select(&self.elements)?;
            let Some((degree, mut selection)) =
                selected.filter(|s| s.0 <= self.problem.last_degree)
            else {
                return Ok(false);
            };
            if let Some(drive) = &self.drive {
                let incomplete = drive.first_incomplete_degree();
                selection.pairs.retain(|&pair| drive.sugar(degree, pair) >= incomplete);
                selection.generators.retain(|_| degree >= incomplete);
            }
            if !(selection.pairs.is_empty() && selection.generators.is_empty()) {
                break (degree, selection);
            }
        };
        let rows = selection.pairs.len() + selection.generators.len();
        self.rank = (self.fertility * rows as f64) as usize;
        if let Some(drive) = &mut self.drive
            && let Some(missing) = drive.missing(degree, &selection.pairs)
        {
            self.rank = missing;
            // A witness picks the rows that are cheapest to replay from among all.
            if self.witness.is_none()
                && let Some(count) = drive.enough(selection.pairs.len())
            {
                self.pairs.defer(degree, &mut selection, count);
            }
        } else if let Some(count) = self.portion(selection.pairs.len()) {
            self.pairs.defer_greatest(&self.elements, degree, &mut selection, count);
            self.rank = (self.fertility * (count + selection.generators.len()) as f64) as usize;
        }
        monitor::report(Progress::Pairs { degree, left: self.pairs.len() });
        let pairs = selection.pairs.len() + selection.generators.len();
        self.round = Some((Round { degree, pairs, select: self.lap(), ..Round::default() }, false));
        self.preprocessor.of_selection(&self.elements, &selection);
        Ok(true)
    }

    /// How many of so many pairs to reduce now, unless all. An echelon form costs the square of its
    /// rank, the least lcms need few reducers, and a fall in degree can make the other pairs needless.
    fn portion(&self, pairs: usize) -> Option<usize> {
        let rank = F::Wide::ROWS * PORTION_BLOCKS.max(2 * rayon::current_num_threads());
        let count = ((rank as f64 / self.fertility) as usize).max(LEAST_PORTION);
        let pays = self.problem.is_plain_grevlex() && self.row_length >= LONG_ROW;
        (pays && pairs / 3 > count / 2).then_some(count)
    }

    /// Builds the matrix of the round in hand, and pays beforehand for reducing it.
    pub(super) fn preprocess(&mut self, budget: &mut Budget) -> std::result::Result<Round, Stop> {
        if let Some((_, is_built @ false)) = &mut self.round {
            self.preprocessor.finish(&self.elements, budget)?;
            *is_built = true;
            let matrix = self.preprocessor.matrix();
            budget.charge(matrix.entries() / 8 * (1 + matrix.lower.len() / 4 / F::Wide::ROWS));
        }
        budget.spend(0)?;
        Ok(Round { preprocess: self.lap(), ..self.round.take().unwrap_or_default().0 })
    }

    pub(super) fn lap(&mut self) -> Duration {
        std::mem::replace(&mut self.clock, Instant::now()).elapsed()
    }

    fn add_generator(&mut self, f: &Polynomial) {
        let (packing, tail) = (&self.elements.packing, &f.terms()[1..]);
        let (mut lead, mut monomials) = (Vec::new(), Vec::new());
        packing.pack(&f.terms()[0].monomial, &mut lead);
        tail.iter().for_each(|term| packing.pack(&term.monomial, &mut monomials));

        let support = self.elements.add_support(monomials, false);
        let id =
            self.elements.add(&lead, Element { support, start: 0, excess: 0, role: Role::Outside });
        let degree = match self.problem.truncation {
            Some(_) => self.elements.degree(&lead),
            None => self.problem.weights.degree(f),
        };
        self.pairs.add_generator(id, degree);
    }

    /// Reduces the matrix just built, and adds the new rows as elements, descending by lead.
    fn reduce(
        &mut self,
        round: Round,
        method: Method,
        budget: &mut Budget,
    ) -> std::result::Result<Round, Stop> {
        let matrix = self.preprocessor.matrix();
        let (rows, columns) = (matrix.pivots.len() + matrix.lower.len(), matrix.width);
        monitor::report(Progress::Matrix { rows, columns });
        let rank = self.rank.min(matrix.lower.len());
        let mut reducer = Reducer::new(matrix, &mut self.workspace);
        let echelon = reducer.reduce(&self.field, &self.tails, method, rank)?;
        self.fertility = (echelon.rows.len() + 1) as f64 / (round.pairs + 1) as f64;
        let entries: usize = echelon.rows.iter().map(|row| row.columns.len()).sum();
        self.row_length = entries.checked_div(echelon.rows.len()).unwrap_or(self.row_length);
        budget.charge(
            echelon
                .rows
                .iter()
                .map(|row| {
                    row.columns.len() * (1 + echelon.rows.len() / 64) + self.elements.len() / 2
                })
                .sum(),
        );

        let (clusters, homes) = cluster(&echelon.rows, &self.field);
        if let Some(witness) = &mut self.witness {
            witness.follow(matrix, &mut reducer, &echelon.rows, (&clusters, &homes))?;
        }
        let mut supports: Vec<SupportId> = Vec::with_capacity(clusters.len());
        for cluster in &clusters {
            let monomials = self.preprocessor.monomials(&cluster.columns);
            supports.push(self.elements.add_support(monomials, cluster.rows > 1));
        }
        for (row, &home) in echelon.rows.into_iter().zip(&homes) {
            let (lead, columns) = (self.preprocessor.monomial(row.lead), &clusters[home].columns);
            // Under GRevLex the lcm's own degree is the better guide, and sugar only delays pairs.
            let excess = if self.problem.order.is_grevlex() {
                0
            } else {
                round.degree.saturating_sub(self.elements.degree(lead))
            };
            let start = columns.partition_point(|&column| column < row.lead) as u32;
            self.elements
                .add(lead, Element { support: supports[home], start, excess, role: Role::Outside });
            self.tails.push(row.spread(columns, |_| {}));
        }
        Ok(Round { rows, columns, found: homes.len(), reduce: self.lap(), ..round })
    }

    /// Brings the elements from `first` on into the basis, with their pairs.
    fn update(&mut self, first: usize, degree: u64) -> Result<()> {
        let Some(least) = self.elements.ids().skip(first).next_back() else { return Ok(()) };
        self.elements.admit(first);
        self.elements.truncate()?;
        self.pairs.update(&self.elements, first)?;
        if self.elements.packing.degree(self.elements.lead(least)) == 0 {
            self.pairs.clear();
            return Ok(());
        }
        if let Some(drive) = &mut self.drive {
            let lead = |row: &Row| self.elements.degree(self.preprocessor.monomial(row.lead));
            let sugar = drive.sugar_of(degree, self.preprocessor.matrix(), lead);
            drive.extend(&self.elements, first, sugar)?;
        }
        Ok(())
    }

    /// Sets aside the wanted elements that are reduced, and starts a last round for the other wanted ones.
    fn select_tails(&mut self) -> Result<()> {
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

    fn outcome(&mut self, basis: Vec<ElementId>) -> Result<Outcome<F::Element>> {
        (self.preprocessor, self.workspace) = (Preprocessor::new(1), Workspace::default());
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
