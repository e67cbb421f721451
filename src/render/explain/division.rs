//! Division, normal forms and membership.

use super::{Block, Explainer, Markup, ToMarkup, formula, words};
use crate::algebra::Polynomial;
use crate::algebra::division::Divisors;
use crate::control::error::Result;
use crate::{GroebnerBasis, Ideal};

impl Explainer {
    /// The division algorithm.
    pub(crate) fn division(&mut self, f: &Polynomial, divisors: &[Polynomial]) -> Result<()> {
        let by = if divisors.is_empty() { " an empty list." } else { "" };
        self.say(words!(
            "Under {}, divide ${} = {}$ by{}",
            self.ordering(),
            self.letters().f,
            self.show(f),
            by
        ));
        self.list(divisors);
        self.table(f, &Divisors::new(divisors.iter().cloned())).map(drop)
    }

    /// Division by the reduced basis.
    pub(crate) fn normal_form(&mut self, f: &Polynomial, basis: &GroebnerBasis) -> Result<()> {
        self.introduce(basis);
        self.say(words!(
            "The normal form of ${} = {}$ is its remainder on division by this basis.",
            self.letters().f,
            self.show(f)
        ));
        self.table(f, basis.divisors()).map(drop)
    }

    /// Division by the reduced basis, and then the cofactors of a member or the remainder of any other.
    pub(crate) fn membership(&mut self, f: &Polynomial, ideal: &Ideal) -> Result<()> {
        let (basis, letters) = (ideal.groebner_basis()?, self.letters());
        self.introduce(&basis);
        let (was_cut, reason) = if basis.is_whole_ring() {
            (false, "The ideal is the whole ring")
        } else {
            self.say(words!(
                "So ${} = {}$ is a member exactly when its remainder on division by this basis is 0.",
                letters.f,
                self.show(f)
            ));
            (self.table(f, basis.divisors())?, "The remainder is 0")
        };
        let Some(cofactors) = ideal.certificate(f)? else {
            let remainder = self.show(&basis.normal_form(f)?);
            self.say(words!(
                "The remainder ${}$ is not 0, so ${}$ is not a member.",
                remainder,
                letters.f
            ));
            return Ok(());
        };
        if ideal.generators() == basis.elements() && !was_cut || f.is_zero() {
            self.say(words!("{}, so ${}$ is a member.", reason, self.show(f)));
            return Ok(());
        }
        self.say(words!(
            "{}, so ${}$ is a member. Here is a certificate in the generators as they were given, which multiplying out confirms:",
 reason, self.show(f)
        ));
        let product = |(q, g): (&Polynomial, &Polynomial)| {
            (!q.is_zero()).then(|| formula!("({})*({})", self.show(q), self.show(g)))
        };
        let products = cofactors.iter().zip(ideal.generators()).filter_map(product);
        self.display(vec![words!("${} = {}$", self.show(f), Markup::sum(products))]);
        Ok(())
    }

    pub(super) fn introduce(&mut self, basis: &GroebnerBasis) {
        let end = if basis.is_empty() { " empty." } else { "" };
        self.say(words!("Under {}, the ideal's reduced Gröbner basis is{}", self.ordering(), end));
        self.list(basis.elements());
    }

    /// The steps of a division, and its result unless it is cut off, which it tells.
    fn table(&mut self, f: &Polynomial, divisors: &Divisors) -> Result<bool> {
        let heading = ["step", "left to divide", "divisor", "to quotient", "to remainder"];
        let mut rows = vec![heading.map(str::markup).to_vec()];
        let mut was_cut = false;
        let run = divisors.divide_watching(f, |step| {
            was_cut = !self.has_room();
            if was_cut {
                return Err(crate::Error::Cancelled);
            }
            self.steps += 1;
            let (divisor, quotient, remainder) = match step.quotient {
                Some((at, term)) => (
                    words!("${}$", self.name(at)),
                    words!("${}$", self.term(term)),
                    Markup::default(),
                ),
                None => {
                    (Markup::default(), Markup::default(), words!("${}$", self.term(step.lead)))
                }
            };
            let left = words!("${}$", self.show(&step.left()?));
            rows.push(vec![self.steps.markup(), left, divisor, quotient, remainder]);
            Ok(())
        });
        if rows.len() > 1 {
            self.say(words!(
                "Each step cancels the leading term of what is left by the first divisor that can, or else moves that term to the remainder."
            ));
            self.page.0.push(Block::Table(rows));
        }
        if was_cut {
            self.cut_off();
            return Ok(true);
        }
        let (remainder, letters) = (run?, self.letters());
        let (quotients, _) = divisors.divide(f)?;
        self.say(words!("Nothing is left. The quotients and the remainder are"));
        let mut lines = self.named(letters.q, &quotients);
        lines.push(words!("${} = {}$", letters.r, self.show(&remainder)));
        self.display(lines);
        let whole =
            Markup::sum([self.combination(quotients.iter().enumerate()), self.show(&remainder)]);
        self.say(words!("and so ${} = {}$.", letters.f, whole));
        Ok(false)
    }
}
