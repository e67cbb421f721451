//! A run of the exact engine: pairs reduced and pairs skipped, then minimalization and reduction.

use std::collections::BTreeMap;

use super::{Explainer, Markup, words};
use crate::algebra::{Monomial, Polynomial, Term};
use crate::control::error::{Error, Result};
use crate::groebner::Skip;
use crate::groebner::buchberger::{self, Event};

/// The work allowed for each step, in products of machine words. The exact engine's numbers can
/// swell where those of the engine that gave the value do not.
const EFFORT_PER_STEP: usize = 1_000_000;

struct EngineObserver<'a> {
    work: &'a mut Explainer,
    elements: Vec<Polynomial>,
    generator_count: usize,
    /// The lines of the step in hand.
    lines: Vec<Markup>,
    subtracted: BTreeMap<usize, Vec<Term>>,
    effort_left: usize,
    is_cut: bool,
    has_dropped: bool,
    is_reducing: bool,
}

impl Explainer {
    /// The road from generators to the reduced basis.
    pub(crate) fn reduced_basis(&mut self, generators: &[Polynomial]) -> Result<()> {
        let has_zero = generators.iter().any(Polynomial::is_zero);
        let generators: Vec<Polynomial> =
            generators.iter().filter(|g| !g.is_zero()).cloned().collect();
        if generators.is_empty() {
            self.say(words!("This is the zero ideal, whose Gröbner basis is empty."));
            return Ok(());
        }
        self.say(words!(
            "Buchberger's algorithm divides S-polynomials by the list, those of low degree first, and appends every remainder that is not 0. Under {}, {}start from",
            self.ordering(),
            if has_zero { "leave out 0 and " } else { "" }
        ));
        self.list(&generators);
        let mut observer = EngineObserver {
            effort_left: self.limit.saturating_mul(EFFORT_PER_STEP),
            work: self,
            elements: Vec::new(),
            generator_count: generators.len(),
            lines: Vec::new(),
            subtracted: BTreeMap::new(),
            is_cut: false,
            has_dropped: false,
            is_reducing: false,
        };
        match observer.run(&generators) {
            Err(_) if observer.is_cut => self.cut_off(),
            run => run?,
        }
        Ok(())
    }
}

impl EngineObserver<'_> {
    fn run(&mut self, generators: &[Polynomial]) -> Result<()> {
        let basis = buchberger::complete(generators, &mut |event| self.see(event))?;
        let reason = match self.elements.iter().any(|g| g.as_constant().is_some()) {
            true => "A constant divides everything, so no further pair matters and",
            false => "No pair is left, so",
        };
        self.work.say(words!(
            "{} the list is a Gröbner basis. To make it minimal, drop each element whose leading monomial is a multiple of another's.",
            reason
        ));
        buchberger::reduce(basis.polynomials(), &mut |event| self.see(event))?;
        self.work.say(words!("These elements are the reduced Gröbner basis."));
        Ok(())
    }

    fn lead(&self, index: usize) -> &Monomial {
        &self.elements[index].terms()[0].monomial
    }

    fn stop_if(&mut self, is_spent: bool) -> Result<()> {
        self.is_cut = is_spent;
        if is_spent { Err(Error::Cancelled) } else { Ok(()) }
    }

    fn step(&mut self, line: Markup) -> Result<()> {
        self.stop_if(!self.work.has_room())?;
        self.lines.push(line);
        self.work.step(std::mem::take(&mut self.lines));
        Ok(())
    }

    /// What the division in hand has subtracted.
    fn take_subtracted(&mut self) -> Markup {
        let factor = |(at, terms)| (at, Polynomial::from_terms(&self.work.ring, terms));
        let factors: Vec<_> =
            std::mem::take(&mut self.subtracted).into_iter().map(factor).collect();
        self.work.combination(factors.iter().map(|(at, factor)| (*at, factor)))
    }

    fn see(&mut self, event: Event<'_>) -> Result<()> {
        match event {
            Event::Joined(g) => self.joined(g),
            Event::Skipped(first, second, why) => self.skipped(first, second, why),
            Event::Selected(first, second, spoly) => {
                self.stop_if(!self.work.has_room())?;
                self.lines = vec![self.work.spoly_line(&self.elements, (first, second), spoly)?];
                Ok(())
            }
            Event::Subtracted(at, term) => {
                let size = |term: &Term| 1 + term.coefficient.height() / 64;
                let effort =
                    16 * size(term) * self.elements[at].terms().iter().map(size).sum::<usize>();
                self.stop_if(effort > self.effort_left)?;
                self.effort_left -= effort;
                self.subtracted.entry(at).or_default().push(term.clone());
                Ok(())
            }
            Event::Remainder(remainder) => {
                let subtracted = self.take_subtracted();
                let line = self.work.remainder_line(subtracted, remainder);
                if remainder.is_zero() {
                    return self.step(line);
                }
                self.lines.push(line);
                Ok(())
            }
            Event::Dropped(dropped, by) => {
                self.has_dropped = true;
                let [a, b] = [dropped, by].map(|at| self.work.monomial(self.lead(at)));
                let (dropped, by) = (self.work.name(dropped), self.work.name(by));
                self.step(words!(
                    "Drop ${}$: $LM({}) = {}$ divides $LM({}) = {}$.",
                    dropped,
                    by,
                    b,
                    dropped,
                    a
                ))
            }
            Event::Reduced(at, g) => self.reduced(at, g),
        }
    }

    fn joined(&mut self, g: &Polynomial) -> Result<()> {
        let new = self.elements.len();
        self.elements.push(g.clone());
        if new >= self.generator_count {
            self.step(words!(
                "New element, made monic: ${} = {}$",
                self.work.name(new),
                self.work.show(g)
            ))?;
        }
        // The engine never forms a pair with an element whose lead a later one's divides.
        for old in 0..new {
            if let Some(by) = (old + 1..new).find(|&by| self.lead(by).divides(self.lead(old))) {
                self.skipped(old, new, Skip::Chain(by))?;
            }
        }
        Ok(())
    }

    fn skipped(&mut self, first: usize, second: usize, why: Skip) -> Result<()> {
        let lead = |at: usize| self.work.monomial(self.lead(at));
        let (a, b) = (self.work.name(first), self.work.name(second));
        let line = match why {
            Skip::Coprime => words!(
                "Skip $({}, {})$ by the product criterion: ${}$ and ${}$ are coprime.",
                a,
                b,
                lead(first),
                lead(second)
            ),
            Skip::Chain(by) => {
                let (c, lcm) = (self.work.name(by), self.lead(first).lcm(self.lead(second)));
                words!(
                    "Skip $({}, {})$ by the chain criterion: $LM({}) = {}$ divides their lcm ${}$, so their pairs with ${}$ account for it.",
                    a,
                    b,
                    c,
                    lead(by),
                    self.work.monomial(&lcm),
                    c
                )
            }
        };
        self.step(line)
    }

    fn reduced(&mut self, at: usize, g: &Polynomial) -> Result<()> {
        if !std::mem::replace(&mut self.is_reducing, true) {
            self.work.say(words!(
                "{}o make it reduced, divide each element by the smaller ones that stay, and make it monic.",
                if self.has_dropped { "T" } else { "There is none to drop. T" }
            ));
        }
        let (name, shown) = (self.work.name(at), self.work.show(g));
        let is_monic = self.elements[at].terms()[0].coefficient.is_one();
        let less = self.take_subtracted();
        let line = match (less.is_number("0"), is_monic) {
            (true, true) => words!("${} = {}$ stays as it is.", name, shown),
            (true, false) => words!("Made monic, ${}$ becomes ${}$.", name, shown),
            (false, true) => words!("Subtracting ${}$ turns ${}$ into ${}$.", less, name, shown),
            (false, false) => words!(
                "Subtracting ${}$ and making it monic turns ${}$ into ${}$.",
                less,
                name,
                shown
            ),
        };
        self.elements[at] = g.clone();
        self.step(line)
    }
}
