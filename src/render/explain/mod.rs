//! Computations written out as a textbook would, by watching the code that does them.

mod counting;
mod division;
mod elimination;
mod engine;
mod mora;
mod ordering;
mod pairs;
mod solving;

pub(crate) use solving::Known;

use super::markup::{Markup, ToMarkup, formula, words};
use super::page::{Block, Page};
use super::text::{abbreviate_list, count, prefix};
use crate::algebra::{Criterion, Monomial, Polynomial, Ring, Scalar, Term};

/// How many steps are shown unless `Steps` says otherwise.
pub(crate) const DEFAULT_STEPS: usize = 50;
/// A polynomial may fill this many characters for each step allowed.
const CHARACTERS_PER_STEP: usize = 8;
/// Rings with more variables are not ranked in the opening sentence.
const RANKED_VARIABLES: usize = 8;

/// An explanation as it is written.
pub(crate) struct Explainer {
    ring: Ring,
    page: Page,
    limit: usize,
    steps: usize,
}

/// Letters for the dividend, the divisors, the quotients, the remainder and an lcm.
struct Letters {
    f: char,
    g: char,
    q: char,
    r: char,
    lcm: char,
}

impl Explainer {
    /// Work under the ordering of `ring`, cut off after `limit` steps.
    pub(crate) fn new(ring: &Ring, limit: usize) -> Self {
        Self { ring: ring.clone(), page: Page::default(), limit, steps: 0 }
    }

    pub(crate) fn finish(self) -> Page {
        self.page
    }

    pub(crate) fn say(&mut self, paragraph: Markup) {
        self.page.0.push(Block::Paragraph(paragraph));
    }

    fn display(&mut self, lines: Vec<Markup>) {
        if !lines.is_empty() {
            self.page.0.push(Block::Display(lines));
        }
    }

    fn has_room(&self) -> bool {
        self.steps < self.limit
    }

    fn step(&mut self, lines: Vec<Markup>) {
        self.steps += 1;
        self.page.0.push(Block::Step(self.steps, lines));
    }

    fn cut_off(&mut self) {
        self.say(words!(
            "The explanation is cut off after {}. For more, add Steps => {} as the call's last argument.",
            count(self.steps, "step"),
            self.limit.max(DEFAULT_STEPS / 2).saturating_mul(4)
        ));
    }

    /// Letters that the ring's variables do not use, as far as there are any.
    fn letters(&self) -> Letters {
        let is_taken = |letter: char| {
            let is_index = |rest: &str| rest.chars().all(|c| c.is_ascii_digit() || c == '_');
            self.ring.variables().iter().any(|name| name.strip_prefix(letter).is_some_and(is_index))
        };
        let pick =
            |choices: [char; 3]| choices.into_iter().find(|&c| !is_taken(c)).unwrap_or(choices[0]);
        Letters {
            f: pick(['f', 'F', 'p']),
            g: pick(['g', 'G', 'h']),
            q: pick(['q', 'Q', 'u']),
            r: pick(['r', 'R', 'w']),
            lcm: pick(['L', 'M', 'm']),
        }
    }

    /// "GLex with x > y".
    fn ordering(&self) -> Markup {
        let (order, names) = (self.ring.order(), self.ring.variables());
        let is_usual = matches!(order.criteria(), [Criterion::Lex(_)] | [Criterion::Degree(_), _]);
        if !is_usual || !(2..=RANKED_VARIABLES).contains(&names.len()) {
            return abbreviate_list(order.name().to_string().split(", "), 80).markup();
        }
        let ranked = order.ranking().iter().map(|&v| self.variable(v));
        let name = order.name().to_string();
        words!(
            "{} with ${}$",
            name.split('(').next().unwrap_or(&name),
            Markup::joined(ranked, &formula!(" > "))
        )
    }

    /// A polynomial, or its first terms and the number of the others.
    fn show(&self, f: &Polynomial) -> Markup {
        let room = self.limit.max(DEFAULT_STEPS).saturating_mul(CHARACTERS_PER_STEP);
        let (start, is_whole) = prefix(f, room);
        if is_whole {
            return f.markup();
        }
        let shown =
            (start.matches(" + ").count() + start.matches(" - ").count()).div_ceil(2).max(1);
        let head =
            Polynomial::from_sorted(f.ring(), f.terms()[..shown.min(f.terms().len())].to_vec());
        match f.terms().len() - head.terms().len() {
            0 => head.markup(),
            more => formula!("{} + ... ({})", head, count(more, "more term")),
        }
    }

    fn variable(&self, index: usize) -> Markup {
        Markup::variable(&self.ring, index)
    }

    fn monomial(&self, monomial: &Monomial) -> Polynomial {
        self.ring.term(Scalar::ONE, monomial.clone())
    }

    fn term(&self, term: &Term) -> Polynomial {
        self.ring.term(term.coefficient.clone(), term.monomial.clone())
    }

    /// The name of an element, counted from 1.
    fn name(&self, index: usize) -> Markup {
        Markup::name(format!("{}{}", self.letters().g, index + 1))
    }

    /// Lines `g1 = ...`, as many as there may be steps.
    fn named(&self, letter: char, list: &[Polynomial]) -> Vec<Markup> {
        let room = self.limit.max(DEFAULT_STEPS);
        let line = |(at, g): (usize, &Polynomial)| {
            words!("${} = {}$", Markup::name(format!("{letter}{}", at + 1)), self.show(g))
        };
        let rest = (list.len() > room).then(|| words!("and {} more", list.len() - room));
        list.iter().enumerate().take(room).map(line).chain(rest).collect()
    }

    fn list(&mut self, list: &[Polynomial]) {
        self.display(self.named(self.letters().g, list));
    }

    /// The list whose pairs are about to be formed.
    fn list_for_pairs(&mut self, list: &[Polynomial]) {
        self.list(list);
        if list.iter().any(Polynomial::is_zero) {
            self.say(words!("The polynomial 0 has no leading term, and so is in no pair."));
        }
    }

    /// `x*g1 - (y + 1)*g3`, from pairs (element, factor).
    fn combination<'a>(&self, parts: impl IntoIterator<Item = (usize, &'a Polynomial)>) -> Markup {
        let summand = |(at, factor): (usize, &Polynomial)| match factor.terms().len() {
            1 if !factor.is_sum() => self.show(factor).times(self.name(at)),
            _ => formula!("({})*{}", self.show(factor), self.name(at)),
        };
        Markup::sum(parts.into_iter().filter(|(_, factor)| !factor.is_zero()).map(summand))
    }
}
