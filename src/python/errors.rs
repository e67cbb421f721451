//! Every error becomes a `gb_cas.Error`.

use pyo3::prelude::*;

use crate::session::Failure;

pyo3::import_exception!(gb_cas._errors, Error);
pyo3::import_exception!(gb_cas._errors, WrongType);

pub(super) fn refusal(message: impl Into<String>) -> PyErr {
    Error::new_err(message.into())
}

/// The error that is a `TypeError` too.
pub(super) fn expected(wanted: &str, found: &Bound<PyAny>) -> PyErr {
    let kind = found.get_type().name().map_or_else(|_| "object".into(), |name| name.to_string());
    let advice = match found.is_instance_of::<pyo3::types::PyFloat>() {
        true => "; gb is exact, so write a `Fraction`",
        false => "",
    };
    WrongType::new_err(format!("expected {wanted}, found a value of type `{kind}`{advice}"))
}

pub(super) fn reported(failure: &Failure, report: &str) -> PyErr {
    Error::new_err((failure.message.clone(), report.to_owned()))
}

impl From<Failure> for PyErr {
    fn from(failure: Failure) -> Self {
        reported(&failure, failure.report())
    }
}

impl From<crate::Error> for PyErr {
    fn from(error: crate::Error) -> Self {
        // The library's own advice for these two names Rust's functions.
        refusal(match error {
            crate::Error::DifferentRings(one, other) => format!(
                "these values lie in different rings, `{one}` and `{other}`; `R(f)` moves f into the ring R"
            ),
            crate::Error::DifferentOrderings(one, other) => format!(
                "these values carry different orderings, `{one}` and `{other}`; `R(f)` gives f the ordering of its ring R"
            ),
            error => error.to_string(),
        })
    }
}
