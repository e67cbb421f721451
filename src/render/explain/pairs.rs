//! S-polynomials, Buchberger's criterion, and his algorithm with every pair.

use super::{Explainer, Markup, words};
use crate::algebra::{Polynomial, Term};
use crate::control::error::Result;
use crate::groebner::textbook::{DividedPair, Queue};

impl Explainer {
    /// An S-polynomial, with its lcm and the terms that cancel.
    pub(crate) fn spoly(&mut self, f: &Polynomial, g: &Polynomial) -> Result<()> {
        let letters = self.letters();
        let (a, b) = f.spoly_factors(g)?;
        let lcm = self.term(&a.times(&f.terms()[0], &self.ring)?);
        let sides = [(letters.f, f, a), (letters.g, g, b)];
        let (mut given, mut multiples, mut tails) = (Vec::new(), Vec::new(), Vec::new());
        for (name, h, factor) in sides {
            let lead = self.term(&h.terms()[0]);
            given.push(words!("${} = {}$, with $LT({}) = {}$", name, self.show(h), name, lead));
            let (multiple, factor) = (h.times_term(&factor)?, self.term(&factor));
            multiples.push(words!(
                "$({}/LT({}))*{} = ({})*({}) = {}$",
                letters.lcm,
                name,
                name,
                factor,
                self.show(h),
                self.show(&multiple)
            ));
            tails.push(self.show(&multiple.minus(&lcm)?));
        }
        self.say(words!("Under {}, take", self.ordering()));
        self.display(given);
        self.say(words!(
            "The lcm of the leading monomials is ${} = {}$. Multiply each polynomial so that this becomes its leading term:",
            letters.lcm,
            lcm
        ));
        self.display(multiples);
        self.say(words!("In the difference the two terms ${}$ cancel, which leaves", lcm));
        let spoly = self.show(&f.spoly(g)?);
        self.display(vec![words!(
            "$S({}, {}) = ({}) - ({}) = {}$",
            letters.f,
            letters.g,
            tails[0],
            tails[1],
            spoly
        )]);
        Ok(())
    }

    /// Buchberger's criterion, up to the first pair that fails.
    pub(crate) fn criterion(&mut self, list: &[Polynomial]) -> Result<()> {
        self.say(words!(
            "By Buchberger's criterion, a list is a Gröbner basis when it divides each of its S-polynomials with remainder 0. Under {}, test{}",
            self.ordering(),
            if list.is_empty() { " the empty list." } else { "" }
        ));
        self.list_for_pairs(list);
        let mut queue = Queue::new(list);
        let witness = loop {
            let Some(pair) = queue.test()? else { break None };
            if !self.has_room() {
                self.cut_off();
                let witness = Queue::new(list).witness()?;
                if let Some(pair) = &witness {
                    self.say(words!("A later pair decides:"));
                    self.display(self.divided(list, pair)?);
                }
                break witness;
            }
            self.step(self.divided(list, &pair)?);
            if !pair.remainder.is_zero() {
                break Some(pair);
            }
        };
        self.say(match witness {
            None if self.steps == 0 => words!("There is no pair to test, so the list is a Gröbner basis."),
            None => words!("Every remainder is 0, so the list is a Gröbner basis."),
            Some(pair) => words!(
                "The pair $({}, {})$ is a witness. Its remainder ${}$ lies in the ideal, yet no leading term in the list divides ${}$. So the list is not a Gröbner basis.",
                self.name(pair.first),
                self.name(pair.second),
                self.show(&pair.remainder),
                self.term(&pair.remainder.terms()[0])
            ),
        });
        Ok(())
    }

    /// Buchberger's algorithm with a queue of all pairs.
    pub(crate) fn buchberger(&mut self, list: &[Polynomial]) -> Result<()> {
        self.say(words!(
            "Buchberger's algorithm divides each pair's S-polynomial by the list, and appends every remainder that is not 0. Under {}, start from{}",
            self.ordering(),
            if list.is_empty() { " the empty list." } else { "" }
        ));
        self.list_for_pairs(list);
        let mut queue = Queue::new(list);
        while let Some(pair) = queue.extend()? {
            if !self.has_room() {
                self.cut_off();
                return Ok(());
            }
            let mut lines = self.divided(queue.list(), &pair)?;
            if !pair.remainder.is_zero() {
                let name = self.name(queue.list().len() - 1);
                lines.push(words!("New element: ${} = {}$", name, self.show(&pair.remainder)));
            }
            self.step(lines);
        }
        self.say(words!("No pair is left, so the list is a Gröbner basis."));
        Ok(())
    }

    fn divided(&self, list: &[Polynomial], pair: &DividedPair) -> Result<Vec<Markup>> {
        Ok(vec![
            self.spoly_line(list, (pair.first, pair.second), &pair.spoly)?,
            self.remainder_line(
                self.combination(pair.quotients.iter().enumerate()),
                &pair.remainder,
            ),
        ])
    }

    /// `S(g1, g2) = y*g1 - x*g2 = -x^2`.
    pub(super) fn spoly_line(
        &self,
        list: &[Polynomial],
        (first, second): (usize, usize),
        spoly: &Polynomial,
    ) -> Result<Markup> {
        let (a, b): (Term, Term) = list[first].spoly_factors(&list[second])?;
        Ok(words!(
            "$S({}, {}) = {} = {}$",
            self.name(first),
            self.name(second),
            self.combination([(first, &self.term(&a)), (second, &self.term(&b).negated())]),
            self.show(spoly)
        ))
    }

    pub(super) fn remainder_line(&self, subtracted: Markup, remainder: &Polynomial) -> Markup {
        let shown = self.show(remainder);
        match (subtracted.is_number("0"), remainder.is_zero()) {
            (true, true) => words!("There is nothing to divide: the remainder is 0."),
            (true, false) => {
                words!("No leading term divides any of its terms, so it is its own remainder.")
            }
            (_, true) => words!("Division writes this as ${}$, with remainder 0.", subtracted),
            _ => words!(
                "Division writes this as ${}$, with remainder ${}$.",
                Markup::sum([subtracted, shown.clone()]),
                shown
            ),
        }
    }
}
