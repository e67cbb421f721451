//! From values to monomial orderings.

use super::lists::flattened;
use crate::algebra::MonomialOrder::{Block, Plain, Position, Ranked};
use crate::algebra::{MonomialOrder, OrderKind};
use crate::eval::{Fault, Outcome, Value};

impl Value {
    /// Whether this has the shape of an ordering. [`Value::ordering`] checks the details.
    pub(crate) fn spells_ordering(&self) -> bool {
        let is_part = |value: &Value| match value {
            Value::Ordering(_) => true,
            Value::Option(pair) => matches!(&pair.key, Value::Ordering(_)) || is_weights(&pair.key),
            _ => false,
        };
        if let Self::List(parts) = self { parts.iter().any(is_part) } else { is_part(self) }
    }

    pub(crate) fn ordering(&self) -> Outcome<MonomialOrder> {
        let Self::List(parts) = self else { return part(self) };
        let block = |value: &Value| match value {
            Value::Integer(_) => Ok(Block(OrderKind::GRevLex, value.small()?)),
            _ => part(value),
        };
        let mut parts = flattened(parts);
        // These say how Macaulay2 stores exponents, and that rows break ties, as they do here.
        parts.retain(
            |part| !matches!(part, Value::Option(pair) if pair.key == Value::name("MonomialSize")),
        );
        let mut parts = parts.into_iter().map(block).collect::<Outcome<Vec<_>>>()?;
        if let [.., Plain(_) | Ranked(..), Position { is_up: true }]
        | [Block(..), .., Position { is_up: true }] = parts[..]
        {
            parts.pop();
        }
        Ok(match parts.len() {
            0 => MonomialOrder::GREVLEX,
            1 => parts.remove(0),
            _ => MonomialOrder::Product(parts),
        })
    }

    /// The monomial of a single term.
    pub(crate) fn monomial(&self, ring: &crate::Ring) -> Outcome<crate::Monomial> {
        match self.polynomial_under(ring)?.terms() {
            [term] => Ok(term.monomial.clone()),
            _ => Err(Fault::expected("a monomial", self)),
        }
    }
}

fn is_weights(key: &Value) -> bool {
    matches!(key, Value::Symbol(symbol) if symbol.name.text() == "Weights")
}

pub(crate) fn weights(list: &Value) -> Outcome<Vec<i64>> {
    flattened(&list.items()?).into_iter().map(Value::small).collect()
}

fn part(value: &Value) -> Outcome<MonomialOrder> {
    match value {
        Value::Ordering(ordering) => return Ok((**ordering).clone()),
        Value::Option(pair) if is_weights(&pair.key) => {
            return Ok(MonomialOrder::Weights(weights(&pair.value)?));
        }
        Value::Option(pair) if pair.key == Value::name("Position") => {
            let is_up = pair.value == Value::name("Up");
            if !is_up && pair.value != Value::name("Down") {
                return Err(Fault::expected("`Up` or `Down` for `Position`", &pair.value));
            }
            return Ok(Position { is_up });
        }
        Value::Option(pair) => {
            if let Value::Ordering(ordering) = &pair.key
                && let Plain(kind) = **ordering
            {
                if pair.value.items().is_ok() {
                    return Err(Fault::lacks(format!("`{}`", value.brief())).help(
                        "give the ring `Degrees => {...}`, or order it by `Weights => {...}`",
                    ));
                }
                return Ok(Block(kind, pair.value.small()?));
            }
        }
        _ => {}
    }
    Err(Fault::expected("an ordering, such as `Lex`, `GLex` or `GRevLex`", value))
}
