//! The comparison of two monomials, rule by rule.

use std::ops::Range;

use super::{Explainer, Markup, words};
use crate::algebra::{Criterion, Monomial};

impl Explainer {
    /// The rules that tie, and the one that decides.
    pub(crate) fn comparison(&mut self, a: &Monomial, b: &Monomial) {
        let order = self.ring.order().clone();
        let (verdict, decisive) = order.decide(a, b);
        let (m, n) = (self.monomial(a), self.monomial(b));
        let Some(decisive) = decisive else {
            return self.say(words!(
                "Both are the monomial ${}$, so they are equal under every ordering.",
                m
            ));
        };
        self.say(words!("Compare ${}$ with ${}$ under {}.", m, n, self.ordering()));
        for criterion in order.criteria() {
            let decides = std::ptr::eq(criterion, decisive);
            if self.has_room() || decides {
                self.step(vec![self.rule(criterion, [a, b], decides)]);
            }
            if decides {
                break;
            }
        }
        self.say(words!(
            "So ${} {} {}$.",
            m,
            Markup::sign(if verdict.is_gt() { ">" } else { "<" }),
            n
        ));
    }

    fn rule(&self, criterion: &Criterion, pair: [&Monomial; 2], decides: bool) -> Markup {
        let block = |ranks: &Range<usize>| self.ring.order().ranking()[ranks.clone()].to_vec();
        let within = |variables: &[usize]| {
            // `NegLex` reads the variables backward, so a local ordering lists them.
            if variables.len() == self.ring.variable_count() && self.ring.order().is_global() {
                return Markup::default();
            }
            let names = variables.iter().map(|&v| self.variable(v));
            words!(" in ${}$", Markup::abbreviated(names, 60))
        };
        let weigh = |what: Markup, noun: &str, weight: &dyn Fn(usize) -> i64| {
            let [a, b] = pair.map(|m| {
                m.powers().map(|(v, e)| i128::from(weight(v)) * i128::from(e)).sum::<i128>()
            });
            match decides {
                true => words!("{} are ${}$ and ${}$. The greater {} wins.", what, a, b, noun),
                false => words!("{} are both ${}$, which is a tie.", what, a),
            }
        };
        match criterion {
            Criterion::Weight(weights) => {
                let what = words!(
                    "With the weights $({})$, their weights",
                    Markup::abbreviated(weights, 60)
                );
                weigh(what, "weight", &|v| weights[v])
            }
            Criterion::Degree(ranks) => {
                let variables = block(ranks);
                let what = words!("Their degrees{}", within(&variables));
                weigh(what, "degree", &|v| variables.contains(&v).into())
            }
            Criterion::Lex(ranks) | Criterion::RevLex(ranks) => {
                let variables = block(ranks);
                let mut differing =
                    variables.iter().filter(|&&v| pair[0].exponent(v) != pair[1].exponent(v));
                let (found, end, winner) = match criterion {
                    Criterion::Lex(_) => (differing.next(), "first", "greater"),
                    _ => (differing.next_back(), "last", "smaller"),
                };
                match found {
                    None => words!(
                        "Their exponents{} are the same, which is a tie.",
                        within(&variables)
                    ),
                    Some(&v) => words!(
                        "The {} variable{} whose exponents differ is ${}$, with ${}$ and ${}$. The {} exponent wins.",
                        end,
                        within(&variables),
                        self.variable(v),
                        pair[0].exponent(v),
                        pair[1].exponent(v),
                        winner
                    ),
                }
            }
        }
    }
}
