//! What the first few parts of a ring's ordering decide: initial forms, and subrings.

use crate::algebra::{Monomial, MonomialOrder, OrderKind, Polynomial, Ring};
use crate::eval::prelude::*;
use crate::eval::value::matrix::MatrixValue;
use crate::eval::value::matrix_operands::as_matrix;

pub(super) const SECTION: Section = Section {
    builtins: &[
        Builtin {
            name: "selectInSubring",
            summary: "The columns of M that are free of the variables in the first n blocks of the ordering.",
            example: "R = QQ[t, x, y, MonomialOrder => Eliminate 1];\nselectInSubring(1, gens gb ideal(x - t^2, y - t^3))",
            forms: &[in_any_ring("n: Integer, M: Matrix", select_in_subring)],
        },
        Builtin {
            name: "leadTerm",
            summary: "The initial form: the terms that the first n weights or blocks of the ordering do not tell from the greatest. For an ideal, the row of those of its basis.",
            example: "R = QQ[x, y, z, Weights => {1, 1, 0}];\nleadTerm(1, x z + y + z^3)",
            forms: &[in_any_ring("n: Integer, f: Polynomial|Ideal|Matrix", initial_forms)],
        },
    ],
    ..Section::EMPTY
};

/// One step of an ordering.
struct Part {
    /// Of the variables, from the first on.
    weights: Vec<i64>,
    /// Whether it settles the order among the variables that it weighs.
    is_block: bool,
}

impl Part {
    fn weighs(&self, variable: usize) -> bool {
        self.weights.get(variable).is_some_and(|&weight| weight != 0)
    }

    fn ties(&self, m: &Monomial, n: &Monomial) -> bool {
        let weight = |m: &Monomial| {
            let weighed = m.powers().filter(|power| self.weighs(power.0));
            weighed.map(|(v, e)| i128::from(self.weights[v]) * i128::from(e)).sum::<i128>()
        };
        match self.is_block {
            true => m.restrict(|v| self.weighs(v)) == n.restrict(|v| self.weighs(v)),
            false => weight(m) == weight(n),
        }
    }
}

/// The first steps of a ring's ordering, as Macaulay2 counts them.
fn parts(ring: &Ring, wanted: &Value) -> Outcome<Vec<Part>> {
    let stated = match ring.stated_ordering() {
        MonomialOrder::Product(parts) => parts,
        part => std::slice::from_ref(part),
    };
    let (mut parts, mut covered) = (Vec::new(), 0);
    for part in stated.iter().chain([&MonomialOrder::GREVLEX]) {
        let (weights, is_block) = match part {
            MonomialOrder::Weights(weights) => (weights.clone(), false),
            MonomialOrder::Position { .. } => continue,
            MonomialOrder::Matrix(rows) => {
                let placed = rows.iter().map(|row| [vec![0; covered], row.clone()].concat());
                parts.extend(placed.map(|weights| Part { weights, is_block: false }));
                covered = ring.variable_count();
                continue;
            }
            &MonomialOrder::Eliminate(size) => (vec![1; size], false),
            &MonomialOrder::Block(_, size) => (vec![1; size], true),
            _ => (vec![1; ring.variable_count() - covered], true),
        };
        let weights = [vec![0; covered], weights].concat();
        if let MonomialOrder::Plain(OrderKind::GLex)
        | MonomialOrder::Block(OrderKind::GLex, _)
        | MonomialOrder::Ranked(OrderKind::GLex, _) = part
        {
            parts.push(Part { weights: weights.clone(), is_block: false });
        }
        if is_block {
            covered = weights.len();
        }
        parts.push(Part { weights, is_block });
    }
    parts.truncate(wanted.small()?);
    Ok(parts)
}

fn select_in_subring(_: &mut Interpreter, a: &Args) -> Outcome {
    let m = a[1].matrix()?;
    let parts = parts(m.matrix.ring(), &a[0])?;
    let is_free =
        |f: &Polynomial| f.support().iter().all(|&v| parts.iter().all(|part| !part.weighs(v)));
    let columns: Vec<usize> =
        (0..m.matrix.width()).filter(|&j| m.matrix.column(j).iter().all(is_free)).collect();
    let matrix = m.matrix.submatrix(&(0..m.matrix.height()).collect::<Vec<_>>(), &columns)?;
    Ok(MatrixValue { matrix, ..m }.into())
}

fn initial_forms(cx: &mut Interpreter, a: &Args) -> Outcome {
    let m = match &a[1] {
        Value::Ideal(_) => cx.call_as("groebnerBasis", &a.with(&a.values[1..]))?.matrix()?,
        given => as_matrix(given)?,
    };
    if m.matrix.height() != 1 {
        return Err(Fault::lacks("initial forms of a matrix with several rows"));
    }
    let ring = m.matrix.ring();
    if ring.is_carrying() {
        return Err(Fault::expected("a value under its ring's own ordering", &a[1]));
    }
    let parts = parts(ring, &a[0])?;
    let matrix = m.matrix.map(ring, |f| {
        let tied = f.terms().iter().take_while(|term| {
            parts.iter().all(|part| part.ties(&term.monomial, &f.terms()[0].monomial))
        });
        Outcome::Ok(Polynomial::from_sorted(ring, tied.cloned().collect()))
    })?;
    let forms = MatrixValue { matrix, ..m.clone() };
    Ok(if a[1].is_matrix() || matches!(a[1], Value::Ideal(_)) {
        forms.into()
    } else {
        forms.entry(0, 0, a.dialect)
    })
}
