//! Bringing the operands of an operation on matrices to one ring.

use std::cell::RefCell;

use super::base_ring::BaseRing;
use super::matrix::{MatrixValue, MutableMatrix, Vector};
use crate::Error;
use crate::algebra::{Degree, Matrix};
use crate::eval::{Fault, Outcome, Value};
use crate::module::degree_sum;

pub(crate) type Operation = fn(&Matrix, &Matrix) -> crate::Result<Matrix>;

pub(crate) fn mutable(matrix: MatrixValue) -> Value {
    Value::object(MutableMatrix(RefCell::new(matrix)))
}

/// A result, which is a vector or mutable if an operand is.
pub(crate) fn like(operands: &[Value], result: MatrixValue) -> Value {
    if operands.iter().any(|v| v.downcast::<Vector>().is_some()) && result.matrix.width() == 1 {
        Value::object(Vector(result))
    } else if operands.iter().any(|v| v.downcast::<MutableMatrix>().is_some()) {
        mutable(result)
    } else {
        result.into()
    }
}

/// A matrix, or the one whose only entry is this number or polynomial.
pub(crate) fn as_matrix(value: &Value) -> Outcome<MatrixValue> {
    value.matrix().or_else(|_| {
        let base = BaseRing::of(value)?;
        Ok(MatrixValue::unshifted(base.level, Matrix::row(&base.ring, &[base.embed(value)?])?))
    })
}

/// Two operands as matrices over one ring.
pub(crate) fn pair(left: &Value, right: &Value) -> Outcome<(MatrixValue, MatrixValue)> {
    let base = BaseRing::common([left, right])?;
    Ok((as_matrix(left)?.over(&base)?, as_matrix(right)?.over(&base)?))
}

/// The degrees of a result's rows and columns, from those of its operands.
pub(crate) type Degrees = fn([Side; 2], [Side; 2]) -> [Side; 2];

/// The degrees of the rows, or of the columns, where they are known.
pub(crate) type Side = Option<Vec<Degree>>;

pub(crate) fn combine(a: &[Value], operation: Operation, degrees: Degrees) -> Outcome {
    combine_these(a, pair(&a[0], &a[1])?.into(), operation, degrees)
}

/// The same, once the operands are matrices over one ring.
pub(crate) fn combine_these(
    a: &[Value],
    [left, right]: [MatrixValue; 2],
    operation: Operation,
    degrees: Degrees,
) -> Outcome {
    let matrix = operation(&left.matrix, &right.matrix).map_err(of_matrices)?;
    let sides = |m: &MatrixValue| [m.shifts.clone(), m.column_degrees()];
    let [shifts, source] = degrees(sides(&left), sides(&right));
    Ok(like(a, left.between(shifts, source, matrix)))
}

/// Those of a direct sum.
pub(crate) fn joined(first: Side, second: Side) -> Side {
    Some([first?, second?].concat())
}

/// Those of a tensor product.
pub(crate) fn tensored(first: Side, second: Side) -> Side {
    let (first, second) = (first?, second?);
    Some(first.iter().flat_map(|a| second.iter().map(|b| degree_sum(a, b))).collect())
}

/// Those of the dual.
pub(crate) fn negated(mut side: Side) -> Side {
    side.iter_mut().flatten().flatten().for_each(|n| *n = -*n);
    side
}

/// The error of an operation on matrices, whose conditions are Macaulay2's too.
pub(crate) fn of_matrices(error: Error) -> Fault {
    match error {
        Error::Domain(_) => Fault::from(error).agreed(),
        _ => error.into(),
    }
}
