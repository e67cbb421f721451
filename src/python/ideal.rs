//! `gb_cas.Ideal`.

use std::hash::BuildHasher;

use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyTuple, PyType};

use super::ball::PyBall;
use super::errors::{expected, refusal};
use super::polynomial::{PyPolynomial, coefficient};
use super::ring::{self, PyRing};
use super::{arguments, cluster, numbers, value, work};
use crate::{Ball, Coordinate, Ideal, Options, Polynomial, Result, Ring, Session, SolveOptions};

/// The ideal that some polynomials generate: `Ideal(f, g)` or `Ideal([f, g])`.
///
/// Numbers and strings are read in the ring of the others, or in `ring`. It keeps its bases.
#[pyclass(name = "Ideal", module = "gb_cas", frozen)]
pub(super) struct PyIdeal(pub Ideal);

type Object<'py> = Bound<'py, PyAny>;

#[pymethods]
impl PyIdeal {
    #[new]
    #[pyo3(signature = (*generators, ring=None))]
    fn new(py: Python, generators: Vec<Object>, ring: Option<&Object>) -> PyResult<Self> {
        let generators = arguments::spread(generators)?;
        let ring = match ring {
            Some(ring) => {
                ring.cast::<PyRing>().map_err(|_| expected("a ring", ring))?.get().0.clone()
            }
            None => (generators.iter())
                .find_map(|f| Some(f.cast::<PyPolynomial>().ok()?.get().0.ring().declared()))
                .ok_or_else(|| {
                    refusal("no generator is a polynomial, so `ring=R` must name the ring")
                })?,
        };
        let generators = elements(&ring, &generators)?;
        let size = generators.iter().map(work::size).fold(0, usize::saturating_add);
        work::of_size(py, size, move || Ideal::new(&ring, generators)).map(Self)
    }

    /// The ring that it lies in.
    #[getter]
    fn ring(&self) -> PyRing {
        PyRing(self.0.ring().declared())
    }

    /// The generators, as they were given.
    #[getter]
    fn gens<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        PyTuple::new(py, self.0.generators().iter().cloned().map(PyPolynomial))
    }

    /// The reduced Gröbner basis, monic and ascending. Its elements carry the order, and print in it.
    /// A large one is overwhelmingly likely to be right, and `certify` proves it. Over QQ `executor`,
    /// any `concurrent.futures.Executor`, is sent the primes.
    #[pyo3(signature = (order=None, *, certify=false, executor=None))]
    fn groebner_basis(
        &self,
        py: Python,
        order: Option<&Object>,
        certify: bool,
        executor: Option<&Object>,
    ) -> PyResult<Vec<PyPolynomial>> {
        let (ideal, order) = (self.0.clone(), order.map(arguments::order).transpose()?);
        let job = move || {
            let ideal = order.map_or(Ok(ideal.clone()), |order| ideal.under(&order))?;
            let basis = ideal.groebner_basis_with(Options::default().certify(certify))?;
            Ok(basis.elements().iter().cloned().map(PyPolynomial).collect())
        };
        let Some(executor) = executor else { return work::long(py, job) };
        work::in_session(
            py,
            &mut Session::builder().executor(cluster::executor(executor)?).build(),
            job,
        )
    }

    /// The number of standard monomials, which counts the solutions with their multiplicities.
    /// It is `math.inf` where they never end.
    fn dim<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        match self.ask(py, Ideal::standard_monomial_count)? {
            Some(count) => numbers::int(py, &count),
            None => f64::INFINITY.into_bound_py_any(py),
        }
    }

    /// The dimension of the set of solutions, which is -1 for the whole ring.
    fn krull_dim(&self, py: Python) -> PyResult<i64> {
        Ok(self.ask(py, Ideal::krull_dimension)?.map_or(-1, |dimension| dimension as i64))
    }

    /// The members that are free of these variables, as an ideal of the same ring.
    #[pyo3(signature = (*variables))]
    fn eliminate(&self, py: Python, variables: Vec<Object>) -> PyResult<Self> {
        let variables = elements(self.0.ring(), &arguments::spread(variables)?)?;
        self.ask(py, move |ideal| ideal.eliminate(&variables).map(Self))
    }

    /// The polynomials of which some power is a member.
    fn radical(&self, py: Python) -> PyResult<Self> {
        self.ask(py, Ideal::radical).map(Self)
    }

    /// The minimal primes, which belong to the irreducible components. The largest come first.
    fn decompose(&self, py: Python) -> PyResult<Vec<Self>> {
        Ok(self.ask(py, Ideal::minimal_primes)?.into_iter().map(Self).collect())
    }

    /// The members of both.
    fn intersect(&self, other: &Object) -> PyResult<Self> {
        self.with(other, Ideal::intersect).map(Self)
    }

    /// The polynomials whose products with `other` lie in this ideal.
    fn quotient(&self, other: &Object) -> PyResult<Self> {
        self.with(other, Ideal::quotient).map(Self)
    }

    /// The polynomials whose products with some power of `other` lie in this ideal.
    fn saturate(&self, other: &Object) -> PyResult<Self> {
        self.with(other, Ideal::saturate).map(Self)
    }

    /// The distinct solutions, each as a dictionary by the variables' names, the real ones first.
    /// A coordinate is exact, or else a `Ball` with `digits` proved digits, 15 by default.
    #[pyo3(signature = (*, real=false, digits=None, certify=false))]
    fn solve<'py>(
        &self,
        py: Python<'py>,
        real: bool,
        digits: Option<&Object>,
        certify: bool,
    ) -> PyResult<Vec<Bound<'py, PyDict>>> {
        let digits =
            digits.map_or(Ok(Ball::DEFAULT_DIGITS), |n| arguments::natural(n, "`digits`"))?;
        let options = SolveOptions::default().real(real).digits(digits).certify(certify);
        let solution = |point: Vec<Coordinate>| {
            py.check_signals()?;
            let solution = PyDict::new(py);
            for (name, coordinate) in self.0.ring().variables().iter().zip(point) {
                match coordinate {
                    Coordinate::Exact(q) => solution.set_item(name, numbers::number(py, &q)?)?,
                    Coordinate::Ball(ball) => solution.set_item(name, PyBall(ball))?,
                    Coordinate::Element(c) => {
                        solution.set_item(name, coefficient(py, self.0.ring(), &c)?)?
                    }
                }
            }
            Ok(solution)
        };
        self.ask(py, move |ideal| ideal.solve_with(options))?.into_iter().map(solution).collect()
    }

    fn __contains__(&self, f: &Object) -> PyResult<bool> {
        let (py, f) = (f.py(), ring::element(self.0.ring(), f)?);
        self.ask(py, move |ideal| ideal.contains(&f))
    }

    fn __rmod__(&self, f: &Object) -> PyResult<PyPolynomial> {
        let (py, f) = (f.py(), ring::element(self.0.ring(), f)?);
        self.ask(py, move |ideal| ideal.normal_form(&f).map(PyPolynomial))
    }

    fn __add__(&self, other: &Object) -> PyResult<Self> {
        self.with(other, Ideal::plus).map(Self)
    }

    fn __radd__(&self, other: &Object) -> PyResult<Self> {
        self.with(other, |own, other| other.plus(own)).map(Self)
    }

    fn __mul__(&self, other: &Object) -> PyResult<Self> {
        self.with(other, Ideal::times).map(Self)
    }

    fn __rmul__(&self, other: &Object) -> PyResult<Self> {
        self.with(other, |own, other| other.times(own)).map(Self)
    }

    fn __pow__(&self, exponent: &Object, modulus: Option<&Object>) -> PyResult<Self> {
        if modulus.is_some() {
            return Err(refusal("`pow` takes no modulus here"));
        }
        let n = arguments::natural(exponent, "the exponent")?;
        self.ask(exponent.py(), move |ideal| ideal.pow(n).map(Self))
    }

    fn __eq__(&self, other: &Bound<Self>) -> PyResult<bool> {
        Ok(self.0.ring() == other.get().0.ring() && self.with(other, Ideal::equals)?)
    }

    fn __le__(&self, other: &Bound<Self>) -> PyResult<bool> {
        self.with(other, Ideal::is_subset)
    }

    /// Equal ideals may share nothing that is cheaper to find than their ring.
    fn __hash__(&self) -> u64 {
        rustc_hash::FxBuildHasher.hash_one(self.0.ring().variables())
    }

    fn __repr__(&self, py: Python) -> PyResult<String> {
        work::printed(py, usize::MAX, self.0.clone())
    }

    fn _repr_latex_(&self, py: Python) -> PyResult<Option<String>> {
        value::typeset(py, self.0.clone())
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        let parts = (PyRing(self.0.ring().clone()), self.gens(py)?);
        (py.get_type::<Self>().getattr("_of")?, parts).into_pyobject(py)
    }

    /// For pickles, which pass no keywords.
    #[classmethod]
    fn _of(class: &Bound<PyType>, ring: &Object, generators: Vec<Object>) -> PyResult<Self> {
        Self::new(class.py(), generators, Some(ring))
    }
}

impl PyIdeal {
    fn ask<T: Send + 'static>(
        &self,
        py: Python,
        question: impl FnOnce(&Ideal) -> Result<T> + Send + 'static,
    ) -> PyResult<T> {
        let ideal = self.0.clone();
        work::long(py, move || question(&ideal))
    }

    /// `operation` of this and another ideal, for which a polynomial may stand.
    fn with<T: Send + 'static>(
        &self,
        other: &Object,
        operation: fn(&Ideal, &Ideal) -> Result<T>,
    ) -> PyResult<T> {
        if let Ok(ideal) = other.cast::<Self>() {
            let ideal = ideal.get().0.clone();
            return self.ask(other.py(), move |own| operation(own, &ideal));
        }
        let f = ring::element(self.0.ring(), other)?;
        self.ask(other.py(), move |own| operation(own, &Ideal::new(own.ring(), vec![f])?))
    }
}

fn elements(ring: &Ring, objects: &[Object]) -> PyResult<Vec<Polynomial>> {
    objects.iter().map(|object| ring::element(ring, object)).collect()
}
