//! The builtins, topic by topic. `declare` says how to write one.

pub(super) mod bases;
mod components;
mod dimension;
mod drawing;
mod elimination;
mod factoring;
mod functions;
mod help;
mod ideals;
mod iteration;
mod kinds;
mod lists;
pub(super) mod numbers;
pub(super) mod orderings;
mod polynomials;
mod resultants;
pub(super) mod rings;
mod session;
mod solving;
mod strings;
pub(super) mod substitution;
mod textbook;
mod toric;

/// What nearly every topic needs.
mod prelude {
    pub(super) use crate::eval::declare::{Args, Builtin, Topic, form};
    pub(super) use crate::eval::{Fault, Interpreter, Outcome, Value};
}

/// In the order in which `help` lists them.
pub(super) const TOPICS: &[super::declare::Topic] = &[
    bases::TOPIC,
    textbook::TOPIC,
    drawing::TOPIC,
    rings::TOPIC,
    orderings::TOPIC,
    polynomials::TOPIC,
    substitution::TOPIC,
    resultants::TOPIC,
    ideals::TOPIC,
    elimination::TOPIC,
    dimension::TOPIC,
    solving::TOPIC,
    toric::TOPIC,
    factoring::TOPIC,
    components::TOPIC,
    numbers::TOPIC,
    lists::TOPIC,
    iteration::TOPIC,
    strings::TOPIC,
    functions::TOPIC,
    session::TOPIC,
    help::TOPIC,
    kinds::TOPIC,
];
