//! What only the text of `.m2` files needs: its other names, its changed forms, and the rules that
//! keep it from going on to another answer than Macaulay2's.

mod catching;
mod compact_notation;
mod dimension;
mod ideals;
mod local;
mod missing;
mod packages;
mod polynomials;
mod programs;
mod strings;
mod synonyms;

use crate::eval::library::hooks::Macaulay2Rules;
use crate::eval::prelude::Topic;

pub(crate) const TOPICS: &[Topic] = &[
    Topic::new(
        "Macaulay2's other names",
        &[synonyms::SECTION, packages::SECTION, compact_notation::SECTION, dimension::SHARED],
    ),
    Topic::new(
        "changed in Macaulay2 files",
        &[
            polynomials::SECTION,
            ideals::SECTION,
            dimension::SECTION,
            local::SECTION,
            strings::SECTION,
            programs::SECTION,
        ],
    )
    .with_modules(&[include_str!("../../stdlib/macaulay2.gb")])
    .read_as_gb()
    .only_in_macaulay2(),
];

pub(crate) const RULES: Macaulay2Rules = Macaulay2Rules {
    missing_name: missing::missing_name,
    blame: missing::blame,
    is_hint: missing::is_hint,
    has_nearer: catching::has_nearer,
    admit: missing::refuse_local,
    unmatched_call: missing::unmatched_call,
    unmatched: catching::unmatched,
    leaving: catching::leaving,
    catch: catching::catch,
};
