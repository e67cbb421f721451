//! The builtins, topic by topic. `declare` says how to write one.

pub(super) mod bases;
mod coefficients;
mod components;
mod constructions;
mod dimension;
mod drawing;
mod generators;
mod gradings;
mod linear;
mod maps;
mod matrices;
pub(super) mod methods;
mod output;
pub(super) mod quotients;
mod random;
mod sequences;
mod series;
mod synonyms;
mod tables;
mod text;
pub(super) mod types;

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
    constructions::TOPIC,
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
    matrices::TOPIC,
    linear::TOPIC,
    generators::TOPIC,
    coefficients::TOPIC,
    quotients::TOPIC,
    maps::TOPIC,
    gradings::TOPIC,
    series::TOPIC,
    numbers::TOPIC,
    random::TOPIC,
    lists::TOPIC,
    iteration::TOPIC,
    sequences::TOPIC,
    tables::TOPIC,
    strings::TOPIC,
    text::TOPIC,
    output::TOPIC,
    functions::TOPIC,
    types::TOPIC,
    methods::TOPIC,
    synonyms::TOPIC,
    session::TOPIC,
    help::TOPIC,
    kinds::TOPIC,
];
