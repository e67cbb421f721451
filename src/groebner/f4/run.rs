//! F4's main loop: select, preprocess, reduce, update.

use std::time::{Duration, Instant};

use super::cluster::cluster;
use super::elements::{Element, Elements, Role, SupportId};
use super::hilbert_drive::HilbertDrive;
use super::pairs::Pairs;
use super::preprocess::Preprocessor;
use super::signatures::Signatures;
use super::squares::Idempotents;
use super::witness::Witness;
use super::{Budget, Outcome, Problem, Stop, narrowest, signed_rounds, wider};
use crate::algebra::packing::Packing;
use crate::algebra::{Polynomial, Term};
use crate::control::error::{Error, Result};
use crate::control::monitor::{self, Progress, Round};
use crate::groebner::linear::{ElementId, Method, Reducer, Row, Workspace};
use crate::numbers::Coefficients;
use crate::numbers::kernel::{Lanes, RowField};

/// A field, and each generator's coefficients there but the leading one.
type Start<F> = (F, Vec<Vec<<F as Coefficients>::Element>>);

/// A run modulo one prime, or two. It pauses where its budget is spent, and loses nothing by that.
pub(crate) struct Run<'a, F: RowField> {
    pub(super) problem: &'a Problem,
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
    pub(super) drive: Option<HilbertDrive>,
    /// The round in hand, and whether its matrix is built.
    pub(super) round: Option<(Round, bool)>,
    /// Once no pair is left: the elements of the result whose tails need no reduction.
    pub(super) finished: Option<Vec<ElementId>>,
    /// The share of the last degree's rows that gave a new element: the guess for the next.
    pub(super) fertility: f64,
    /// The mean length of the last new rows.
    pub(super) row_length: usize,
    /// A guess at the rank of the round in hand.
    pub(super) rank: usize,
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
                ended => {
                    let basis = ended?;
                    // Their memory is free before the result takes its own.
                    (self.preprocessor, self.workspace) =
                        (Preprocessor::new(1), Workspace::default());
                    return Ok(self.outcome(basis)?);
                }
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
}

fn residues<F: RowField>(terms: &[Term], field: &F) -> Result<Vec<F::Element>> {
    let residue = |term: &Term| field.rational(term.coefficient.representative());
    terms.iter().map(|term| residue(term).ok_or(Error::DivisionByZero)).collect()
}
