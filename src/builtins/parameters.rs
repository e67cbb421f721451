//! Every case of a system with parameters.

use std::fmt;

use crate::algebra::{Field, Scalar};
use crate::eval::prelude::*;
use crate::eval::value::{List, Object};
use crate::ideal::cases::Case;
use crate::render::markup::{Markup, ToMarkup, formula};
use crate::render::text::{Screen, prefix};

pub(super) const TOPIC: Topic = Topic::new("parameters", &[SECTION]);

const SECTION: Section = Section {
    builtins: &[Builtin {
        name: "groebnerSystem",
        summary: "The bases of I at all values of the parameters, as a list of cases `(E, N, G)`. Where all of E vanish and none of N, the list G becomes a minimal Gröbner basis. Exactly one case holds wherever the generators are defined, and the general one comes first.",
        example: "R = QQ(a, b)[x, y];\nS = groebnerSystem ideal(a x + y - 1, x - y - b)\nS#1",
        forms: &[form("I: Ideal|List|Polynomial, o: Ordering?", |cx, a| {
            let ideal = cx.ideal(&a[0], &a[1])?;
            Ok(Value::object(System { field: ideal.ring().field().clone(), cases: ideal.cases()? }))
        })],
    }],
    ..Section::EMPTY
};

/// A list of cases, which the prompt and `tex` put in words.
struct System {
    field: Field,
    cases: Vec<Case>,
}

impl System {
    fn list(&self) -> List {
        let elements = |list: &[Scalar]| {
            Value::list(list.iter().map(|c| Value::scalar(&self.field, c.clone())))
        };
        let triple = |case: &Case| {
            Value::sequence([
                elements(&case.zero),
                elements(&case.nonzero),
                Value::list(&case.basis),
            ])
        };
        self.cases.iter().map(triple).collect()
    }

    /// As `if a = 0 and b != 0`.
    fn condition(&self, case: &Case) -> Markup {
        let zero = case.zero.iter().map(|c| formula!("{} = 0", Markup::scalar(&self.field, c)));
        let nonzero =
            case.nonzero.iter().map(|c| formula!("{} != 0", Markup::scalar(&self.field, c)));
        let mut parts: Vec<Markup> = zero.chain(nonzero).collect();
        let Some(last) = parts.pop() else { return "always".markup() };
        let and = if parts.is_empty() { Markup::default() } else { " and ".markup() };
        "if ".markup().then(Markup::commas(parts)).then(and).then(last)
    }
}

impl fmt::Display for System {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        Value::List(self.list()).fmt(f)
    }
}

impl Object for System {
    fn described(&self) -> &'static str {
        "a list of cases"
    }

    fn items(&self) -> Option<List> {
        Some(self.list())
    }

    fn class(&self) -> Value {
        Value::name("List")
    }

    fn is_identical(&self, other: &Value) -> bool {
        other.downcast::<Self>().is_some_and(|other| *other.list() == *self.list())
    }

    fn formula(&self) -> Markup {
        Markup::cases(
            self.cases
                .iter()
                .map(|case| vec![Markup::list(&case.basis), self.condition(case)])
                .collect(),
        )
    }

    /// A very long system is left to be shortened as any value is.
    fn drawn(&self, screen: Screen) -> Option<String> {
        let mut lines = Vec::new();
        for case in &self.cases {
            lines.push(format!("{}:", self.condition(case)));
            let basis = Value::list(&case.basis);
            match prefix(&basis, screen.columns.saturating_sub(4)) {
                (text, true) => lines.push(format!("    {text}")),
                _ => lines.extend(case.basis.iter().enumerate().map(|(at, g)| {
                    let (open, close) = (
                        if at == 0 { '{' } else { ' ' },
                        if at + 1 == case.basis.len() { '}' } else { ',' },
                    );
                    format!("    {open}{g}{close}")
                })),
            }
        }
        let rows: usize = lines.iter().map(|line| line.len().div_ceil(screen.columns.max(1))).sum();
        (rows <= 8 * screen.rows).then(|| lines.join("\n"))
    }
}
