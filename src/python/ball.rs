//! `gb_cas.Ball`.

use pyo3::prelude::*;
use pyo3::types::{PyComplex, PyTuple, PyType};

use super::errors::{WrongType, refusal};
use super::{numbers, value, work};
use crate::Ball;
use crate::solve::disc::Disc;

/// An irrational number, proved to lie in a small disc. `complex` takes it, and so does `float` if
/// it is real. Two are equal if they are the same disc.
#[pyclass(name = "Ball", module = "gb_cas", frozen, eq, hash)]
#[derive(PartialEq, Hash)]
pub(super) struct PyBall(pub Ball);

#[pymethods]
impl PyBall {
    /// Whether the number is known to be real.
    #[getter]
    fn is_real(&self) -> bool {
        self.0.is_real()
    }

    /// The real and the imaginary part of the centre, and the radius, all exact.
    fn enclosure<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        let ball = self.0.clone();
        let (re, im, radius) = work::long(py, move || Ok(ball.enclosure()))?;
        let [re, im, radius] = [re, im, radius].map(|part| numbers::number(py, &part));
        (re?, im?, radius?).into_pyobject(py)
    }

    fn __float__(&self) -> PyResult<f64> {
        match self.0.is_real() {
            true => Ok(self.floats()?.0),
            false => Err(WrongType::new_err("this ball is not real; `complex` takes it")),
        }
    }

    fn __complex__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyComplex>> {
        self.floats().map(|(re, im)| PyComplex::from_doubles(py, re, im))
    }

    fn __repr__(&self, py: Python) -> PyResult<String> {
        work::printed(py, usize::MAX, self.0.clone())
    }

    fn _repr_latex_(&self, py: Python) -> PyResult<Option<String>> {
        value::typeset(py, self.0.clone())
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        let (Disc { re, im, radius, exponent }, is_real, digits) = self.0.parts();
        let [re, im, radius] = [re, im, radius].map(|part| numbers::int(py, part));
        let parts = ([re?, im?, radius?], exponent, is_real, digits);
        (py.get_type::<Self>().getattr("_of")?, parts).into_pyobject(py)
    }

    /// For pickles.
    #[classmethod]
    fn _of(
        _class: &Bound<PyType>,
        disc: [Bound<PyAny>; 3],
        exponent: i64,
        is_real: bool,
        digits: Option<u32>,
    ) -> PyResult<Self> {
        let [re, im, radius] = disc.map(|part| numbers::integer(&part));
        let disc = Disc { re: re?, im: im?, radius: radius?, exponent };
        Ok(Self(Ball::from_parts(disc, is_real, digits)))
    }
}

impl PyBall {
    fn floats(&self) -> PyResult<(f64, f64)> {
        match self.0.to_f64() {
            (re, im) if re.is_finite() && im.is_finite() => Ok((re, im)),
            _ => Err(refusal("this ball is too large for a float; `enclosure` is exact")),
        }
    }
}
