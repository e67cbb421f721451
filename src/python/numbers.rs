//! Integers and rationals, to Python and back. They go as bytes, since Python limits decimal digits.

use pyo3::intern;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{IntoPyDict, PyBytes, PyDict, PyInt, PyType};

use super::errors::expected;
use crate::numbers::rational::rational;
use crate::{Integer, Rational};

static FRACTION: PyOnceLock<Py<PyType>> = PyOnceLock::new();
static RATIONAL: PyOnceLock<Py<PyType>> = PyOnceLock::new();

fn signed(py: Python<'_>) -> PyResult<Bound<'_, PyDict>> {
    [(intern!(py, "signed"), true)].into_py_dict(py)
}

pub(super) fn int<'py>(py: Python<'py>, n: &Integer) -> PyResult<Bound<'py, PyAny>> {
    if let Ok(small) = i64::try_from(n) {
        return Ok(PyInt::new(py, small).into_any());
    }
    let bytes = (PyBytes::new(py, &n.to_le_bytes()), intern!(py, "little"));
    py.get_type::<PyInt>().call_method(intern!(py, "from_bytes"), bytes, Some(&signed(py)?))
}

/// An `int` if it is whole, and otherwise a `Fraction`.
pub(super) fn number<'py>(py: Python<'py>, q: &Rational) -> PyResult<Bound<'py, PyAny>> {
    if q.denom().is_one() {
        return int(py, q.numer());
    }
    FRACTION.import(py, "fractions", "Fraction")?.call1((int(py, q.numer())?, int(py, q.denom())?))
}

/// From an `int`, or whatever else can be an index.
pub(super) fn integer(object: &Bound<PyAny>) -> PyResult<Integer> {
    if let Ok(small) = object.extract::<i64>() {
        return Ok(small.into());
    }
    let py = object.py();
    let whole = object.call_method0(intern!(py, "__index__"));
    let whole = whole.map_err(|_| expected("an integer", object))?;
    let bits: usize = whole.call_method0(intern!(py, "bit_length"))?.extract()?;
    let layout = (bits / 8 + 1, intern!(py, "little"));
    let bytes = whole.call_method(intern!(py, "to_bytes"), layout, Some(&signed(py)?))?;
    Ok(Integer::from_le_bytes(bytes.cast::<PyBytes>()?.as_bytes()))
}

/// From any `numbers.Rational`, which is in lowest terms by its contract.
pub(super) fn exact(object: &Bound<PyAny>) -> PyResult<Option<Rational>> {
    let py = object.py();
    if object.is_instance_of::<PyInt>() {
        return Ok(Some(rational(integer(object)?)));
    }
    if !object.is_instance(RATIONAL.import(py, "numbers", "Rational")?)? {
        return Ok(None);
    }
    let above = integer(&object.getattr(intern!(py, "numerator"))?)?;
    let below = integer(&object.getattr(intern!(py, "denominator"))?)?;
    Ok((below > Integer::ZERO).then(|| Rational::new_raw(above, below)))
}
