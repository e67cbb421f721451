//! Mora's division by a standard basis.

use super::{Block, Explainer, Markup, ToMarkup, words};
use crate::algebra::Polynomial;
use crate::control::error::{Error, Result};
use crate::ideal::local::StandardBasis;
use crate::ideal::mora::ecart;

impl Explainer {
    pub(crate) fn weak_normal_form(&mut self, f: &Polynomial, basis: &StandardBasis) -> Result<()> {
        let (elements, letter) = (basis.elements()?, self.letters().f);
        self.say(words!(
            "Under {}, divide ${} = {}$ by the standard basis{}",
            self.ordering(),
            letter,
            self.show(f),
            if elements.is_empty() { ", which is empty." } else { "" }
        ));
        self.list(elements);
        if let Some(truncation) = basis.truncation()? {
            let is_plain = truncation.weights.iter().all(|&weight| weight == 1);
            self.say(words!(
                "The terms of {} {} or more lie in the ideal, and are dropped.",
                if is_plain { "degree" } else { "weight" },
                truncation.degree
            ));
        }
        let heading = ["step", "left to divide", "écart", "divisor", "times", "joins as"];
        let (mut rows, mut was_cut) = (vec![heading.map(str::markup).to_vec()], false);
        let run = basis.divide_watching(f, |step| {
            was_cut = !self.has_room();
            if was_cut {
                return Err(Error::Cancelled);
            }
            self.steps += 1;
            rows.push(vec![
                self.steps.markup(),
                words!("${}$", self.show(step.left)),
                ecart(step.left).markup(),
                words!("${}$", self.name(step.divisor)),
                words!("${}$", self.term(step.factor)),
                step.joins.map_or_else(Markup::default, |at| words!("${}$", self.name(at))),
            ]);
            Ok(())
        });
        if rows.len() > 1 {
            self.say(words!(
                "The écart of a polynomial is its degree less that of its leading term. Each step cancels the leading term by a divisor of least écart. Where what is left has a smaller one, it joins the divisors."
            ));
            self.page.0.push(Block::Table(rows));
        }
        if was_cut {
            self.cut_off();
            return Ok(());
        }
        self.say(match run? {
            rest if rest.is_zero() => {
                words!("Nothing is left, so a unit times ${}$ lies in the ideal.", letter)
            }
            rest => words!(
                "No divisor can cancel the leading term of ${}$, which is the weak normal form. So ${}$ is not a member.",
                self.show(&rest),
                letter
            ),
        });
        Ok(())
    }
}
