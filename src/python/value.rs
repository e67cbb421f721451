//! The values of the language, in Python.

use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::{PyIterator, PyTuple};

use super::ball::PyBall;
use super::ideal::PyIdeal;
use super::polynomial::PyPolynomial;
use super::ring::PyRing;
use super::{numbers, work};
use crate::render::markup::ToMarkup;
use crate::render::page::Page;
use crate::render::text::prefix;
use crate::session::{Rendering, Value};

/// The characters in a line of a notebook.
pub(super) const COLUMNS: u16 = 100;
/// A browser takes seconds to typeset more characters than this.
const LONGEST_FORMULA: usize = 4000;

/// A value that has no type of its own in Python, such as a matrix. It prints as in gb.
#[pyclass(name = "Value", module = "gb_cas", frozen)]
pub(super) struct PyValue(Rendering);

#[pymethods]
impl PyValue {
    fn __repr__(&self) -> &str {
        &self.0.text
    }

    fn _repr_latex_(&self) -> Option<&str> {
        self.0.math.as_deref().filter(|_| self.0.text.len() <= LONGEST_FORMULA)
    }
}

/// `key => value`. It unpacks as a pair, so `dict` takes a list of them.
#[pyclass(name = "Option", module = "gb_cas", frozen)]
pub(super) struct PyOption(Box<(Value, Value)>);

#[pymethods]
impl PyOption {
    fn __iter__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyIterator>> {
        let (key, value) = (*self.0).clone();
        object(py, Value::Sequence(vec![key, value]))?.try_iter()
    }

    fn __repr__(&self, py: Python) -> PyResult<String> {
        work::printed(py, usize::MAX, Value::Option(self.0.clone()))
    }
}

/// The value as an object of Python.
pub(super) fn object(py: Python<'_>, value: Value) -> PyResult<Bound<'_, PyAny>> {
    py.check_signals()?;
    let all = |items: Vec<Value>| -> PyResult<Vec<_>> {
        items.into_iter().map(|item| object(py, item)).collect()
    };
    match value {
        Value::Null => Ok(py.None().into_bound(py)),
        Value::Boolean(truth) => truth.into_bound_py_any(py),
        Value::Integer(n) | Value::Residue(_, n) => numbers::int(py, &n),
        Value::Rational(q) => numbers::number(py, &q),
        Value::Infinity { negative: false } => f64::INFINITY.into_bound_py_any(py),
        Value::Infinity { negative: true } => f64::NEG_INFINITY.into_bound_py_any(py),
        Value::Ball(ball) => PyBall(ball).into_bound_py_any(py),
        Value::String(text) => text.into_bound_py_any(py),
        Value::List(items) => all(items)?.into_bound_py_any(py),
        Value::Sequence(items) => Ok(PyTuple::new(py, all(items)?)?.into_any()),
        Value::Option(pair) => PyOption(pair).into_bound_py_any(py),
        Value::Ring(ring) => PyRing(ring).into_bound_py_any(py),
        Value::Polynomial(f) => PyPolynomial(f).into_bound_py_any(py),
        Value::Ideal(ideal) => PyIdeal(ideal).into_bound_py_any(py),
        Value::Basis(basis) => {
            let elements = work::long(py, move || Ok(basis.elements().to_vec()))?;
            Vec::from_iter(elements.into_iter().map(PyPolynomial)).into_bound_py_any(py)
        }
        Value::Ordering(ordering) => {
            let shown = Rendering { text: ordering.to_string(), ..Rendering::default() };
            PyValue(shown).into_bound_py_any(py)
        }
        Value::Other(shown) => PyValue(shown).into_bound_py_any(py),
    }
}

/// What a Python notebook shows for a value, unless plain text serves better.
pub(super) fn typeset(
    py: Python,
    value: impl ToMarkup + std::fmt::Display + Send + 'static,
) -> PyResult<Option<String>> {
    work::long(py, move || {
        let is_short = prefix(&value, LONGEST_FORMULA).1;
        Ok(is_short.then(|| Page::lone_formula(&value.markup(), COLUMNS.into())).flatten())
    })
}
