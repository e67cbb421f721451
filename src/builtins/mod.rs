//! The builtins, topic by topic. `eval::library::declare` says how to write one.

pub(crate) mod dimension;
pub(crate) mod factors;
pub(crate) mod generators;
pub(crate) mod gradings;
pub(crate) mod groebner;
pub(crate) mod ideals;
pub(crate) mod lattices;
pub(crate) mod lists;
pub(crate) mod matrices;
pub(crate) mod numbers;
pub(crate) mod orderings;
pub(crate) mod output;
pub(crate) mod polynomials;
pub(crate) mod programs;
pub(crate) mod ring_maps;
pub(crate) mod rings;
pub(crate) mod session;
pub(crate) mod solving;
pub(crate) mod tables;
pub(crate) mod text;
pub(crate) mod textbook;
pub(crate) mod types;

/// In the order in which `help` lists them.
pub(crate) const TOPICS: &[crate::eval::library::declare::Topic] = &[
    groebner::TOPIC,
    textbook::steps::TOPIC,
    textbook::drawing::TOPIC,
    rings::polynomial_rings::TOPIC,
    rings::constructions::TOPIC,
    rings::variable_names::TOPIC,
    rings::monoids::TOPIC,
    orderings::TOPIC,
    polynomials::arithmetic::TOPIC,
    polynomials::substitution::TOPIC,
    polynomials::resultants::TOPIC,
    ideals::arithmetic::TOPIC,
    ideals::elimination::TOPIC,
    dimension::TOPIC,
    solving::TOPIC,
    lattices::TOPIC,
    factors::factoring::TOPIC,
    factors::components::TOPIC,
    matrices::arithmetic::TOPIC,
    matrices::linear_algebra::TOPIC,
    matrices::free_modules::TOPIC,
    generators::rows::TOPIC,
    generators::monomial_ideals::TOPIC,
    generators::initial_forms::TOPIC,
    generators::coefficients::TOPIC,
    crate::macaulay2::compact_notation::TOPIC,
    ring_maps::quotient_rings::TOPIC,
    ring_maps::maps::TOPIC,
    ring_maps::ring_changes::TOPIC,
    gradings::degrees::TOPIC,
    gradings::hilbert_series::TOPIC,
    numbers::arithmetic::TOPIC,
    numbers::integers::TOPIC,
    numbers::random::TOPIC,
    lists::elements::TOPIC,
    lists::arithmetic::TOPIC,
    lists::iteration::TOPIC,
    tables::TOPIC,
    text::printing::TOPIC,
    text::strings::TOPIC,
    text::patterns::TOPIC,
    text::truth::TOPIC,
    output::TOPIC,
    programs::TOPIC,
    types::classes::TOPIC,
    types::typed_lists::TOPIC,
    types::methods::TOPIC,
    crate::macaulay2::synonyms::TOPIC,
    crate::macaulay2::ideals::TOPIC,
    session::commands::TOPIC,
    session::help::TOPIC,
    crate::eval::library::parameter_kinds::TOPIC,
];
