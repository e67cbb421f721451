//! What stands between a ring's brackets besides its variables.

use crate::algebra::{Degree, Field, Grading, MonomialOrder, Ring};
use crate::eval::prelude::*;
use crate::eval::value::degrees::degree_of;
use crate::eval::value::lists::{ensure_room, flattened, spliced};
use crate::eval::value::symbol::Symbol;
use crate::syntax::Name;

#[derive(Default)]
pub(super) struct RingOptions {
    pub ordering: Option<MonomialOrder>,
    pub weights: Option<MonomialOrder>,
    pub degrees: Option<Vec<Degree>>,
    pub degree_rank: Option<usize>,
    pub heft: Option<Degree>,
    /// How many variables are to be made, and their common name.
    pub count: usize,
    pub stem: Option<Symbol>,
}

impl RingOptions {
    /// Takes one option. Gives the names that it lists as variables.
    pub fn set(&mut self, key: &Value, value: &Value) -> Outcome<Vec<Value>> {
        match key.to_string().as_str() {
            "MonomialOrder" => self.ordering = Some(value.ordering()?),
            "Weights" => self.weights = Some(Value::option(key, value).ordering()?),
            "Degrees" => {
                let degrees = spliced(&value.items()?);
                self.degrees = Some(degrees.iter().map(degree_of).collect::<Outcome<_>>()?);
            }
            "Heft" => self.heft = Some(degree_of(value)?),
            "Variables" if value.is_scalar() => self.count = value.small()?,
            "Variables" => return Ok(flattened(&value.items()?).into_iter().cloned().collect()),
            "VariableBaseName" => {
                self.stem =
                    Some(value.as_name().unwrap_or_else(|| Symbol::spelled(&value.to_string())))
            }
            "DegreeRank" => self.degree_rank = Some(value.small()?),
            // Exponents are as wide as they need to be, and any ordering may be declared.
            "MonomialSize" | "Global" => {}
            "SkewCommutative" | "WeylAlgebra" => return Err(Fault::lacks("noncommutative rings")),
            "Local" | "Inverses" | "Join" | "Constants" => {
                return Err(Fault::lacks(format!("ring option `{key}`")));
            }
            _ => {
                return Err(Fault::new(format!("a ring has no option `{}`", key.brief()))
                    .help("its ordering is given as in `MonomialOrder => Lex`"));
            }
        }
        Ok(Vec::new())
    }

    /// `p_0`, `p_1`, ..., as many as were asked for.
    pub fn numbered(&self) -> Outcome<Vec<Symbol>> {
        ensure_room(8.0 * self.count as f64)?;
        let stem = self.stem.clone().unwrap_or(Symbol::global(Name::new("p")));
        Ok((0..self.count).map(|index| stem.indexed(index.into())).collect())
    }

    pub fn ring(self, field: &Field, names: Vec<String>) -> Outcome<Ring> {
        field.ensure_new_names(&names)?;
        let ordering = match (self.weights, self.ordering) {
            (Some(weights), Some(ordering)) => {
                MonomialOrder::Product([vec![weights], parts(&ordering)].concat())
            }
            (weights, ordering) => weights.or(ordering).unwrap_or(MonomialOrder::GREVLEX),
        };
        // The last grading takes all the variables that are left.
        let units = |rank: usize| {
            ensure_room(rank as f64 * names.len() as f64)?;
            let unit = |v: usize| (0..rank).map(|at| i128::from(at == v.min(rank - 1))).collect();
            Outcome::Ok((0..names.len()).map(unit).collect())
        };
        let rank = self.degree_rank.or(self.heft.as_ref().map(Vec::len));
        Ok(match self.degrees.map(Ok).or(rank.map(units)).transpose()? {
            Some(degrees) => {
                Ring::graded(field.clone(), names, &ordering, Grading::new(degrees, self.heft)?)
            }
            None => Ring::new(field.clone(), names, &ordering),
        }?)
    }
}

pub(super) fn parts(ordering: &MonomialOrder) -> Vec<MonomialOrder> {
    if let MonomialOrder::Product(parts) = ordering {
        parts.clone()
    } else {
        vec![ordering.clone()]
    }
}
