//! Bringing the operands of an operation on matrices to one ring.

use std::cell::RefCell;

use super::base_ring::BaseRing;
use super::matrix::{MatrixValue, MutableMatrix, Vector};
use crate::Error;
use crate::algebra::Matrix;
use crate::eval::{Fault, Outcome, Value};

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

pub(crate) fn combine(a: &[Value], operation: Operation) -> Outcome {
    let (left, right) = pair(&a[0], &a[1])?;
    Ok(like(a, left.with(operation(&left.matrix, &right.matrix).map_err(of_matrices)?)))
}

/// The error of an operation on matrices, whose conditions are Macaulay2's too.
pub(crate) fn of_matrices(error: Error) -> Fault {
    match error {
        Error::Domain(_) => Fault::from(error).agreed(),
        _ => error.into(),
    }
}
