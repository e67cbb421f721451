//! Any `concurrent.futures.Executor` as gb's executor, and the function that its workers run.

use std::sync::{Arc, LazyLock};

use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use pyo3::types::PyBytes;

use super::errors::expected;
use super::work;
use crate::control::executor::{Executor, Pending};
use crate::session::jobs::Workshop;

/// Does one job of a computation that runs elsewhere.
#[pyfunction]
pub(super) fn work_on(py: Python<'_>, job: PyBackedBytes) -> PyResult<Bound<'_, PyBytes>> {
    static WORKSHOP: LazyLock<Workshop> = LazyLock::new(Workshop::default);
    let thread = std::thread::current().id();
    let reply = work::long(py, move || WORKSHOP.work(&job, thread))?;
    Ok(PyBytes::new(py, &reply))
}

#[derive(Debug)]
struct PyExecutor(Py<PyAny>);

pub(super) fn executor(object: &Bound<PyAny>) -> PyResult<Arc<dyn Executor>> {
    if !object.hasattr("submit")? {
        return Err(expected("a `concurrent.futures.Executor`", object));
    }
    Ok(Arc::new(PyExecutor(object.clone().unbind())))
}

pub(super) fn connect(address: &str) -> Result<Arc<dyn Executor>, String> {
    let connect =
        |py: Python| executor(&py.import("gb_cas._cluster")?.call_method1("connect", (address,))?);
    attached(connect).map_err(|reason| format!("cannot reach Dask at `{address}`: {reason}"))
}

/// What `call` gives, or the text of its exception.
fn attached<T>(call: impl FnOnce(Python) -> PyResult<T>) -> Result<T, String> {
    let result = Python::try_attach(|py| call(py).map_err(|error| error.to_string()));
    result.unwrap_or_else(|| Err("Python is shutting down".into()))
}

impl Executor for PyExecutor {
    fn submit(&self, job: &[u8]) -> Result<Box<dyn Pending>, String> {
        attached(|py| {
            let work = py.import("gb_cas._cluster")?.getattr("work")?;
            let future = self.0.call_method1(py, "submit", (work, PyBytes::new(py, job)))?;
            Ok(Box::new(Future(future)) as Box<dyn Pending>)
        })
    }
}

struct Future(Py<PyAny>);

impl Pending for Future {
    fn poll(&mut self) -> Option<Result<Vec<u8>, String>> {
        let reply = attached(|py| {
            let future = self.0.bind(py);
            if !future.call_method0("done")?.is_truthy()? {
                return Ok(None);
            }
            Ok(Some(future.call_method0("result")?.extract::<PyBackedBytes>()?.to_vec()))
        });
        reply.transpose()
    }
}

impl Drop for Future {
    fn drop(&mut self) {
        attached(|py| self.0.call_method0(py, "cancel").map(drop)).ok();
    }
}
