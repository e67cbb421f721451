//! The extension module `gb_cas._native`: a client of the library and of `Session`.
//!
//! `python/gb_cas/_native.pyi` has its types, and must follow each change of a signature.

mod arguments;
mod ball;
mod cluster;
mod errors;
mod ideal;
mod numbers;
mod polynomial;
mod ring;
mod session;
mod value;
mod work;

use pyo3::prelude::*;

#[pymodule(gil_used = true)]
mod _native {
    #[pymodule_export]
    use crate::python::{
        ball::PyBall, cluster::work_on, command, ideal::PyIdeal, polynomial::PyPolynomial,
        ring::PyRing, session::PySession, value::PyOption, value::PyValue,
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}

/// Runs the `gb` program, and gives its exit status.
#[pyfunction]
fn command(py: Python, call: Vec<std::ffi::OsString>) -> u8 {
    py.detach(|| crate::shell::run(call, cluster::connect))
}
