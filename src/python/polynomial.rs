//! `gb_cas.Polynomial`.

use std::hash::BuildHasher;

use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::pyclass::CompareOp;
use pyo3::types::PyTuple;

use super::errors::refusal;
use super::ring::{self, PyRing};
use super::{arguments, numbers, value, work};
use crate::render::text::abbreviate;
use crate::{Error, Polynomial, Result, Ring, Scalar};

/// An element of a `Ring`. It never changes, and mixes with `int` and `Fraction`.
#[pyclass(name = "Polynomial", module = "gb_cas", frozen)]
pub(super) struct PyPolynomial(pub Polynomial);

type Object<'py> = Bound<'py, PyAny>;

#[pymethods]
impl PyPolynomial {
    /// The ring that it lies in.
    #[getter]
    fn ring(&self) -> PyRing {
        PyRing(self.0.ring().declared())
    }

    /// The pairs (exponents, coefficient), descending. A coefficient that is no number, such as a
    /// parameter, is a constant polynomial.
    fn terms<'py>(&self, py: Python<'py>) -> PyResult<Vec<(Bound<'py, PyTuple>, Object<'py>)>> {
        let ring = self.0.ring();
        let term = |term: &crate::Term| {
            py.check_signals()?;
            let mut exponents = vec![0; ring.variable_count()];
            term.monomial.powers().for_each(|(variable, power)| exponents[variable] = power);
            Ok((PyTuple::new(py, exponents)?, coefficient(py, ring, &term.coefficient)?))
        };
        self.0.terms().iter().map(term).collect()
    }

    /// The total degree, which for 0 is `-math.inf`.
    fn degree<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        match self.0.degree() {
            Some(degree) => degree.into_bound_py_any(py),
            None => f64::NEG_INFINITY.into_bound_py_any(py),
        }
    }

    /// Of a constant that is no number: its numerator and denominator, in the field's own names.
    fn _parts(&self) -> PyResult<(Self, Self)> {
        let parts = self.0.as_constant().and_then(|c| self.0.ring().field().parts(&c));
        parts
            .map(|(above, below)| (Self(above), Self(below)))
            .ok_or_else(|| refusal("this is no coefficient"))
    }

    fn __add__<'py>(&self, other: &Object<'py>) -> PyResult<Object<'py>> {
        self.combined(other, usize::saturating_add, |f, g| f.plus(g))
    }

    fn __radd__<'py>(&self, other: &Object<'py>) -> PyResult<Object<'py>> {
        self.__add__(other)
    }

    fn __sub__<'py>(&self, other: &Object<'py>) -> PyResult<Object<'py>> {
        self.combined(other, usize::saturating_add, |f, g| f.minus(g))
    }

    fn __rsub__<'py>(&self, other: &Object<'py>) -> PyResult<Object<'py>> {
        self.combined(other, usize::saturating_add, |f, g| g.minus(f))
    }

    fn __mul__<'py>(&self, other: &Object<'py>) -> PyResult<Object<'py>> {
        self.combined(other, usize::saturating_mul, Polynomial::reduced_product)
    }

    fn __rmul__<'py>(&self, other: &Object<'py>) -> PyResult<Object<'py>> {
        self.__mul__(other)
    }

    fn __truediv__<'py>(&self, other: &Object<'py>) -> PyResult<Object<'py>> {
        self.combined(other, |_, _| usize::MAX, quotient)
    }

    fn __rtruediv__<'py>(&self, other: &Object<'py>) -> PyResult<Object<'py>> {
        self.combined(other, |_, _| usize::MAX, |f, g| quotient(g, f))
    }

    fn __pow__(&self, exponent: &Object, modulus: Option<&Object>) -> PyResult<Self> {
        if modulus.is_some() {
            return Err(refusal("`pow` takes no modulus here; write `f**n % I`"));
        }
        let (f, n) = (self.0.clone(), arguments::natural::<u64>(exponent, "the exponent")?);
        let is_light = work::size(&f) == 1 && n <= 64;
        let size = if is_light { 1 } else { usize::MAX };
        work::of_size(exponent.py(), size, move || f.reduced_power(n)).map(Self)
    }

    fn __xor__(&self, _other: &Object) -> PyResult<Self> {
        Err(super::errors::WrongType::new_err("Python writes a power with `**`, not `^`"))
    }

    fn __neg__(&self) -> Self {
        Self(self.0.negated())
    }

    fn __pos__(&self) -> Self {
        Self(self.0.clone())
    }

    fn __bool__(&self) -> bool {
        !self.0.is_zero()
    }

    fn __richcmp__<'py>(&self, other: &Object<'py>, test: CompareOp) -> PyResult<Object<'py>> {
        let (py, f) = (other.py(), self.0.clone());
        let is_equality = matches!(test, CompareOp::Eq | CompareOp::Ne);
        let g = match ring::operand(f.ring(), other) {
            Ok(Some(g)) => g,
            // Sets and dictionaries compare whatever they hold, so equality must not fail.
            Err(error) if !is_equality => return Err(error),
            _ => return Ok(py.NotImplemented().into_bound(py)),
        };
        let needs_sorting = f.ring().order() != g.ring().order();
        let size = if needs_sorting { work::size(&f).max(work::size(&g)) } else { 0 };
        let verdict = move || match is_equality {
            true => Ok((f == g) == matches!(test, CompareOp::Eq)),
            false => f.aligned(&g).map(|(f, g)| test.matches(f.compare(&g))),
        };
        work::of_size(py, size, verdict)?.into_bound_py_any(py)
    }

    fn __hash__(&self, py: Python) -> PyResult<isize> {
        match self.0.as_constant().filter(|constant| constant.as_compound().is_none()) {
            Some(constant) => coefficient(py, self.0.ring(), &constant)?.hash(),
            None => Ok(rustc_hash::FxBuildHasher.hash_one(&self.0) as isize),
        }
    }

    fn __repr__(&self, py: Python) -> PyResult<String> {
        work::printed(py, work::size(&self.0), self.0.clone())
    }

    fn _repr_latex_(&self, py: Python) -> PyResult<Option<String>> {
        value::typeset(py, self.0.clone())
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        let mut terms = self.terms(py)?;
        for (_, coefficient) in terms.iter_mut().filter(|term| term.1.is_instance_of::<Self>()) {
            *coefficient = coefficient.str()?.into_any();
        }
        let ring = Bound::new(py, PyRing(self.0.ring().clone()))?;
        (ring.getattr("from_terms")?, (terms,)).into_pyobject(py)
    }
}

impl PyPolynomial {
    /// `operation` of this and `other`, whose cost `steps` estimates from their sizes.
    fn combined<'py>(
        &self,
        other: &Object<'py>,
        steps: fn(usize, usize) -> usize,
        operation: fn(&Polynomial, &Polynomial) -> Result<Polynomial>,
    ) -> PyResult<Object<'py>> {
        let (py, f) = (other.py(), self.0.clone());
        let Some(g) = ring::operand(f.ring(), other)? else {
            return Ok(py.NotImplemented().into_bound(py));
        };
        let steps = steps(work::size(&f), work::size(&g));
        Self(work::of_size(py, steps, move || operation(&f, &g))?).into_bound_py_any(py)
    }
}

fn quotient(f: &Polynomial, g: &Polynomial) -> Result<Polynomial> {
    let (f, g) = f.aligned(g)?;
    if let Some(constant) = g.as_constant() {
        return Ok(f.scaled(&f.ring().field().inverse(&constant)?));
    }
    f.ring().ensure_free("division by a polynomial")?;
    f.exact_quotient(&g)?.ok_or_else(|| {
        let [f, g] = [&f, &g].map(|it| abbreviate(it, 60));
        Error::domain(format!("`{g}` does not divide `{f}`; `f % Ideal(g)` is the remainder"))
    })
}

/// A number where it is one, and otherwise a constant of `ring`.
pub(super) fn coefficient<'py>(py: Python<'py>, ring: &Ring, c: &Scalar) -> PyResult<Object<'py>> {
    match c.as_compound() {
        Some(_) => PyPolynomial(ring.declared().constant(c.clone())).into_bound_py_any(py),
        None => numbers::number(py, &ring.field().lift(c)),
    }
}
