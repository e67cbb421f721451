//! The exact engine: Buchberger's algorithm with the Gebauer–Möller criteria and sugar, over any field.

use super::Skip;
use super::pairs::{Pair, Pairs};
use crate::algebra::division::{Divisors, Step};
use crate::algebra::{Polynomial, Term};
use crate::control::error::Result;
use crate::control::monitor::{self, Progress};

/// A step of the algorithm. Elements are numbered from 0 as they join: the nonzero generators
/// as given, then each nonzero remainder, made monic.
pub(crate) enum Event<'a> {
    /// An element joins.
    Joined(&'a Polynomial),
    /// A pair is dropped.
    Skipped(usize, usize, Skip),
    /// A pair's S-polynomial is about to be divided by the elements so far.
    Selected(usize, usize, &'a Polynomial),
    /// The division in hand subtracts this term times this element.
    Subtracted(usize, &'a Term),
    /// The S-polynomial's remainder.
    Remainder(&'a Polynomial),
    /// Minimalization drops the first element, since the second one's lead divides its own.
    Dropped(usize, usize),
    /// Reduction turns this element of the minimal basis into this one of the reduced basis.
    Reduced(usize, &'a Polynomial),
}

/// Sees each step, and stops the algorithm by failing.
pub(crate) type Watch<'a> = &'a mut dyn FnMut(Event<'_>) -> Result<()>;

/// The reduced basis of generators that have one global ordering.
pub(crate) fn reduced_basis(
    generators: &[Polynomial],
    watch: Watch<'_>,
) -> Result<Vec<Polynomial>> {
    reduce(complete(generators, watch)?.polynomials(), watch)
}

/// A Gröbner basis that starts with the nonzero generators.
pub(crate) fn complete(generators: &[Polynomial], watch: Watch<'_>) -> Result<Divisors> {
    let Some(ring) = generators.first().map(Polynomial::ring) else {
        return Ok(Divisors::default());
    };
    let mut run = Run {
        basis: Divisors::default(),
        sugars: Vec::new(),
        pairs: Pairs::new(ring.order()),
        has_unit: false,
        watch,
    };
    for f in generators {
        run.join(f.clone(), f.degree().unwrap_or(0))?;
    }
    while let Some(pair) = run.pairs.select().filter(|_| !run.has_unit) {
        monitor::checkpoint()?;
        monitor::report(Progress::Pairs { degree: pair.sugar, left: run.pairs.len() });
        run.process(&pair)?;
    }
    Ok(run.basis)
}

struct Run<'a> {
    basis: Divisors,
    sugars: Vec<u64>,
    pairs: Pairs,
    has_unit: bool,
    watch: Watch<'a>,
}

impl Run<'_> {
    fn join(&mut self, g: Polynomial, sugar: u64) -> Result<()> {
        let Some(lead) = g.lead_monomial() else { return Ok(()) };
        monitor::checkpoint()?;
        (self.watch)(Event::Joined(&g))?;
        self.has_unit |= lead.is_one();
        self.pairs.update(lead, sugar, &mut |pair, why| {
            (self.watch)(Event::Skipped(pair.first, pair.second, why))
        })?;
        self.sugars.push(sugar);
        self.basis.push(g);
        Ok(())
    }

    fn process(&mut self, pair: &Pair) -> Result<()> {
        let elements = self.basis.polynomials();
        let spoly = elements[pair.first].spoly(&elements[pair.second])?;
        (self.watch)(Event::Selected(pair.first, pair.second, &spoly))?;
        let mut sugar = pair.sugar;
        let remainder = self.basis.divide_watching(&spoly, |step| {
            let Some((at, term)) = step.quotient else { return Ok(()) };
            sugar = sugar.max(self.sugars[at] + term.monomial.degree());
            (self.watch)(Event::Subtracted(at, term))
        })?;
        (self.watch)(Event::Remainder(&remainder))?;
        self.join(remainder.monic(), sugar)
    }
}

/// The indices of a Gröbner basis's minimal elements, ascending by lead. Of equal leads the first stays.
pub(crate) fn minimalize(basis: &[Polynomial], watch: Watch<'_>) -> Result<Vec<usize>> {
    let mut ascending: Vec<usize> = (0..basis.len()).filter(|&at| !basis[at].is_zero()).collect();
    let lead = |at: usize| &basis[at].terms()[0].monomial;
    ascending.sort_by(|&a, &b| basis[a].ring().order().compare(lead(a), lead(b)));
    let (mut kept, mut smaller) = (Vec::new(), Divisors::default());
    for at in ascending {
        monitor::checkpoint()?;
        if let Some(by) = smaller.first_dividing(lead(at)) {
            watch(Event::Dropped(at, kept[by]))?;
        } else {
            kept.push(at);
            smaller.push(basis[at].clone());
        }
    }
    Ok(kept)
}

/// The reduced basis, from any Gröbner basis.
pub(crate) fn reduce(basis: &[Polynomial], watch: Watch<'_>) -> Result<Vec<Polynomial>> {
    // Only smaller leads divide an element's terms, and those elements are reduced already.
    let mut reduced = Divisors::default();
    let mut sources = Vec::new();
    for at in minimalize(basis, watch)? {
        let report = |step: Step<'_>| {
            step.quotient.map_or(Ok(()), |(by, term)| watch(Event::Subtracted(sources[by], term)))
        };
        let g = reduced.divide_watching(&basis[at], report)?.monic();
        watch(Event::Reduced(at, &g))?;
        reduced.push(g);
        sources.push(at);
    }
    Ok(reduced.polynomials().to_vec())
}
