//! The builtins, topic by topic. No topic imports another: what two share belongs to the values or
//! the mathematics. `eval/library/declare.rs` says how to write a builtin.

mod advice;
mod dimension;
mod exact;
mod factors;
mod generators;
mod gradings;
mod groebner;
mod ideals;
mod lattices;
mod lists;
mod local;
mod matrices;
mod modules;
mod numbers;
mod orderings;
mod output;
mod parameters;
mod polynomials;
mod programs;
mod ring_maps;
mod rings;
mod session;
mod solving;
mod tables;
mod text;
mod textbook;
mod types;

use crate::eval::library::hooks::Words;
use crate::eval::prelude::Topic;

/// In the order in which `help` lists them. Of two forms that fit equally well, the earlier is called.
pub(crate) const TOPICS: &[Topic] = &[
    groebner::TOPIC,
    textbook::TOPIC,
    rings::TOPIC,
    orderings::TOPIC,
    polynomials::TOPIC,
    ideals::TOPIC,
    dimension::TOPIC,
    solving::TOPIC,
    parameters::TOPIC,
    exact::TOPIC,
    lattices::TOPIC,
    factors::TOPIC,
    local::TOPIC,
    Topic::new("families of systems", &[])
        .with_modules(&[include_str!("../../stdlib/families.gb")])
        .read_as_gb(),
    matrices::TOPIC,
    generators::TOPIC,
    ring_maps::TOPIC,
    gradings::TOPIC,
    modules::TOPIC,
    numbers::TOPIC,
    lists::TOPIC,
    tables::TOPIC,
    text::TOPIC,
    output::TOPIC,
    programs::TOPIC,
    session::TOPIC,
    types::TOPIC,
];

pub(crate) const WORDS: Words = Words {
    explain: textbook::explain::explain,
    argument_of: textbook::explain::argument_of,
    quiet: &["use"],
    foreign_names: advice::FOREIGN_NAMES,
    infix: &["gcd", "lcm", "intersect", "mod", "member", "divide", "reduce"],
    solvers: &["solve", "realSolutions"],
    on_files: &["save", "load", "readSystem"],
    advice: advice::for_call,
};
