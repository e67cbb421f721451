//! `gb_cas.Ring`.

use std::hash::BuildHasher;

use pyo3::prelude::*;
use pyo3::types::{PyFloat, PyString, PyTuple, PyType};

use super::arguments::{self, ORDERS};
use super::errors::{expected, refusal};
use super::polynomial::PyPolynomial;
use super::{numbers, session, value, work};
use crate::algebra::Term;
use crate::factor::Adjoining;
use crate::render::text::abbreviate;
use crate::session::Value;
use crate::{Error, Field, Monomial, MonomialOrder, Polynomial, Ring};

/// A polynomial ring, such as `Ring("x, y")`. The first variable is the greatest.
///
/// The coefficients are rationals, or integers modulo the prime `modulus`, or rational functions
/// of `parameters` over either. `order` is "lex", "grlex" or "grevlex".
#[pyclass(name = "Ring", module = "gb_cas", frozen, eq)]
#[derive(PartialEq)]
pub(super) struct PyRing(pub Ring);

type Object<'a, 'py> = Option<&'a Bound<'py, PyAny>>;

#[pymethods]
impl PyRing {
    #[new]
    #[pyo3(signature = (variables, modulus=None, order=None, parameters=None))]
    fn new(
        variables: &Bound<PyAny>,
        modulus: Object,
        order: Object,
        parameters: Object,
    ) -> PyResult<Self> {
        let names = arguments::names(variables)?;
        let parameters = parameters.map_or(Ok(Vec::new()), arguments::names)?;
        let modulus = modulus.map(numbers::integer).transpose()?;
        let order = order.map_or(Ok(MonomialOrder::GREVLEX), arguments::order)?;
        work::long(variables.py(), move || {
            let field = modulus.map_or(Ok(Field::RATIONALS), Field::prime)?;
            ensure_readable([&names[..], &parameters].concat())?;
            let field = match parameters.is_empty() {
                true => field,
                false => Field::fractions(&Ring::new(field, parameters, &MonomialOrder::GREVLEX)?)?,
            };
            Ring::new(field, names, &order).map(Self)
        })
    }

    /// The variables, as polynomials.
    #[getter]
    fn gens<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        let ring = self.0.clone();
        let variables = work::of_size(py, work::size(&ring.one()), move || Ok(ring.generators()))?;
        PyTuple::new(py, variables.into_iter().map(PyPolynomial))
    }

    /// The variables' names.
    #[getter]
    fn variables<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        PyTuple::new(py, self.0.variables())
    }

    /// The parameters' names.
    #[getter]
    fn parameters<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        PyTuple::new(py, self.0.field().parameters().map_or(&[][..], Ring::variables))
    }

    /// The characteristic, unless that is 0.
    #[getter]
    fn modulus<'py>(&self, py: Python<'py>) -> PyResult<Option<Bound<'py, PyAny>>> {
        let p = self.0.field().characteristic();
        (!p.is_zero()).then(|| numbers::int(py, &p)).transpose()
    }

    /// The polynomial that a text spells, a number, or one that reads the same in another ring.
    fn __call__(&self, value: &Bound<PyAny>) -> PyResult<PyPolynomial> {
        let Ok(f) = value.cast::<PyPolynomial>() else {
            return element(&self.0, value).map(PyPolynomial);
        };
        let (f, ring) = (f.get().0.clone(), self.0.clone());
        let size = work::size(&f).max(work::size(&ring.one()));
        work::of_size(value.py(), size, move || f.sub_into(&ring)?.reduced()).map(PyPolynomial)
    }

    /// The sum of terms (exponents, coefficient), such as `Polynomial.terms` gives.
    #[expect(clippy::wrong_self_convention, reason = "the ring makes its elements")]
    fn from_terms(&self, terms: &Bound<PyAny>) -> PyResult<PyPolynomial> {
        let ring = self.0.clone();
        let terms_read = arguments::items(terms, "a list of terms")?;
        let read = terms_read.iter().map(|pair| term(&ring, pair)).collect::<PyResult<Vec<_>>>()?;
        let size = read.len().saturating_mul(work::size(&ring.one()));
        let sum = move || Polynomial::from_terms(&ring, read).reduced();
        work::of_size(terms.py(), size, sum).map(PyPolynomial)
    }

    fn __repr__(&self) -> String {
        self.0.to_string()
    }

    fn _repr_latex_(&self, py: Python) -> PyResult<Option<String>> {
        value::typeset(py, self.0.clone())
    }

    fn __hash__(&self) -> u64 {
        rustc_hash::FxBuildHasher.hash_one(self.0.variables())
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        let (ring, field, class) = (self.0.declared(), self.0.field(), py.get_type::<Self>());
        if self.0.is_carrying() {
            let parts = (Self(ring), self.0.ordering().to_string());
            return (class.getattr("_carrying")?, parts).into_pyobject(py);
        }
        let below = field.parameters().filter(|names| names.is_plain()).map_or(field, Ring::field);
        let is_plain = ring.relations().is_none()
            && ring.declared_grading().is_none()
            && (below.is_rationals() || below.is_modular());
        match ORDERS.iter().find(|known| is_plain && known.1 == *ring.ordering()) {
            Some((order, _)) => {
                let parts = (ring.variables(), self.modulus(py)?, order, self.parameters(py)?);
                (class, parts).into_pyobject(py)
            }
            None => (class.getattr("_spelt")?, (ring.to_string(),)).into_pyobject(py),
        }
    }

    /// The same ring over the field with a root of `modulus`, which its variable names.
    fn _with_root(&self, py: Python, modulus: &PyPolynomial) -> PyResult<Self> {
        let (ring, modulus) = (self.0.clone(), modulus.0.clone());
        work::long(py, move || {
            Ring::new(Adjoining::root_of(&modulus)?.field, ring.variables(), ring.ordering())
                .map(Self)
        })
    }

    /// For pickles: a ring that only gb's language can make.
    #[classmethod]
    fn _spelt(class: &Bound<PyType>, text: String) -> PyResult<Self> {
        match session::evaluated(class.py(), &text)? {
            Value::Ring(ring) if ring.to_string() == text => Ok(Self(ring)),
            _ => Err(refusal(format!("`{text}` does not read back as that ring"))),
        }
    }

    /// For pickles: the ring of a polynomial that carries an ordering.
    #[classmethod]
    fn _carrying(class: &Bound<PyType>, ring: &Self, ordering: String) -> PyResult<Self> {
        let code =
            format!("ordering(QQ[{}, MonomialOrder => {ordering}])", ring.0.variables().join(", "));
        let ordering = match ORDERS.into_iter().find(|known| known.1.to_string() == ordering) {
            Some(known) => known.1,
            None => match session::evaluated(class.py(), &code)? {
                Value::Ordering(ordering) => ordering,
                _ => return Err(refusal(format!("`{ordering}` is no ordering"))),
            },
        };
        Ok(Self(ring.0.carrying(&ordering)?))
    }
}

/// What is printed must read back, so each name must spell itself, and no other.
fn ensure_readable(names: Vec<String>) -> crate::Result<()> {
    let ring = Ring::new(Field::RATIONALS, names, &MonomialOrder::GREVLEX)?;
    for (index, name) in ring.variables().iter().enumerate() {
        crate::control::monitor::checkpoint()?;
        if !ring.parse(name).is_ok_and(|read| read.as_variable() == Some(index)) {
            return Err(Error::domain(format!(
                "`{}` cannot name a variable; a name is such as `x`, `alpha`, `y2` or `x_1`",
                abbreviate(name, 60)
            )));
        }
    }
    Ok(())
}

/// A polynomial as it is, or a number as a constant of `ring`. Of other types, only a float is refused.
pub(super) fn operand(ring: &Ring, object: &Bound<PyAny>) -> PyResult<Option<Polynomial>> {
    if let Ok(f) = object.cast::<PyPolynomial>() {
        return Ok(Some(f.get().0.clone()));
    }
    match numbers::exact(object)? {
        Some(q) => Ok(Some(ring.rational(&q)?.reduced()?)),
        None if object.is_instance_of::<PyFloat>() => Err(expected("an exact number", object)),
        None => Ok(None),
    }
}

/// An [`operand`], or the polynomial that a text spells.
pub(super) fn element(ring: &Ring, object: &Bound<PyAny>) -> PyResult<Polynomial> {
    if object.is_instance_of::<PyString>() {
        let (ring, formula) = (ring.clone(), arguments::text(object)?);
        return work::long(object.py(), move || ring.parse(&formula));
    }
    operand(ring, object)?.ok_or_else(|| expected("a polynomial, a number or a string", object))
}

fn term(ring: &Ring, pair: &Bound<PyAny>) -> PyResult<Term> {
    const WANTED: &str = "a term (exponents, coefficient)";
    let [exponents, coefficient] = &arguments::items(pair, WANTED)?[..] else {
        return Err(refusal(format!("expected {WANTED}")));
    };
    let exponents = arguments::items(exponents, "a tuple of exponents")?;
    if exponents.len() != ring.variable_count() {
        return Err(refusal(format!("a term of `{ring}` needs one exponent per variable")));
    }
    let exponents = exponents.iter().map(|exponent| arguments::natural(exponent, "an exponent"));
    let monomial = Monomial::from_exponents(&exponents.collect::<PyResult<Vec<u32>>>()?)?;
    let constant = element(ring, coefficient)?;
    ring.ensure_same(constant.ring())?;
    let coefficient =
        constant.as_constant().ok_or_else(|| refusal("a coefficient holds a variable"))?;
    Ok(Term { coefficient, monomial })
}
