//! The builtins, topic by topic. `declare` says how to write one.

pub(super) mod ambient;
mod coefficients;
mod compact;
mod components;
mod dimension;
mod drawing;
mod elimination;
mod factoring;
mod free_modules;
mod functions;
mod generators;
mod gradings;
pub(super) mod groebner;
mod help;
mod hilbert_series;
mod ideals;
mod integers;
mod iteration;
mod kinds;
mod linear_algebra;
mod list_arithmetic;
pub(super) mod lists;
mod macaulay2_forms;
mod matrices;
pub(super) mod methods;
mod monoids;
mod monomial_ideals;
pub(super) mod numbers;
mod ordering_parts;
pub(super) mod orderings;
mod output;
mod patterns;
mod polynomials;
mod printing;
pub(super) mod quotient_rings;
mod random;
mod regex;
mod resultants;
mod ring_changes;
mod ring_constructions;
mod ring_maps;
mod ring_options;
mod rings;
mod session;
mod solving;
mod strings;
pub(super) mod substitution;
mod synonyms;
mod tables;
mod textbook;
mod toric;
mod truth;
mod typed_lists;
pub(super) mod types;
pub(super) mod variable_names;

/// What nearly every topic needs.
mod prelude {
    pub(super) use crate::eval::declare::{
        Args, Builtin, Topic, by_preimages, by_representatives, form, in_any_ring, in_quotients,
    };
    pub(super) use crate::eval::{Fault, Interpreter, Outcome, Value};
}

/// In the order in which `help` lists them.
pub(super) const TOPICS: &[super::declare::Topic] = &[
    groebner::TOPIC,
    textbook::TOPIC,
    drawing::TOPIC,
    rings::TOPIC,
    ring_constructions::TOPIC,
    variable_names::TOPIC,
    monoids::TOPIC,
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
    linear_algebra::TOPIC,
    free_modules::TOPIC,
    generators::TOPIC,
    monomial_ideals::TOPIC,
    ordering_parts::TOPIC,
    coefficients::TOPIC,
    compact::TOPIC,
    quotient_rings::TOPIC,
    ring_maps::TOPIC,
    ring_changes::TOPIC,
    gradings::TOPIC,
    hilbert_series::TOPIC,
    numbers::TOPIC,
    integers::TOPIC,
    random::TOPIC,
    lists::TOPIC,
    list_arithmetic::TOPIC,
    iteration::TOPIC,
    tables::TOPIC,
    printing::TOPIC,
    strings::TOPIC,
    patterns::TOPIC,
    truth::TOPIC,
    output::TOPIC,
    functions::TOPIC,
    types::TOPIC,
    typed_lists::TOPIC,
    methods::TOPIC,
    synonyms::TOPIC,
    macaulay2_forms::TOPIC,
    session::TOPIC,
    help::TOPIC,
    kinds::TOPIC,
];
