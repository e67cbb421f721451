//! Arguments from Python. PyO3's own conversions would raise errors that are no `gb_cas.Error`.

use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyString};

use super::errors::{expected, refusal};
use super::numbers;
use crate::MonomialOrder;
use crate::render::text::abbreviate;

pub(super) const ORDERS: [(&str, MonomialOrder); 3] = [
    ("lex", MonomialOrder::LEX),
    ("grlex", MonomialOrder::GLEX),
    ("grevlex", MonomialOrder::GREVLEX),
];

pub(super) fn text(object: &Bound<PyAny>) -> PyResult<String> {
    let string = object.cast::<PyString>().map_err(|_| expected("a string", object))?;
    Ok(string.to_str().map_err(|_| refusal("the text holds a lone surrogate"))?.to_owned())
}

/// The elements of anything that has some, but for text.
pub(super) fn items<'py>(
    object: &Bound<'py, PyAny>,
    wanted: &str,
) -> PyResult<Vec<Bound<'py, PyAny>>> {
    let is_text = object.is_instance_of::<PyString>() || object.is_instance_of::<PyBytes>();
    let elements = object.try_iter().ok().filter(|_| !is_text);
    let element = |element| object.py().check_signals().and(element);
    elements.ok_or_else(|| expected(wanted, object))?.map(element).collect()
}

/// Several arguments, or the elements of one that is a collection.
pub(super) fn spread<'py>(given: Vec<Bound<'py, PyAny>>) -> PyResult<Vec<Bound<'py, PyAny>>> {
    match &given[..] {
        [one] if !one.is_instance_of::<PyString>() && one.try_iter().is_ok() => {
            items(one, "polynomials")
        }
        _ => Ok(given),
    }
}

/// From `"x, y"`, `"x y"` or `["x", "y"]`.
pub(super) fn names(object: &Bound<PyAny>) -> PyResult<Vec<String>> {
    if !object.is_instance_of::<PyString>() {
        return items(object, r#"names such as `"x, y"`"#)?.iter().map(text).collect();
    }
    // The comma of `a_(1,2)` parts nothing.
    let mut depth = 0;
    let is_gap = |letter: char| {
        depth += i32::from(letter == '(') - i32::from(letter == ')');
        depth == 0 && (letter == ',' || letter.is_whitespace())
    };
    Ok(text(object)?.split(is_gap).filter(|name| !name.is_empty()).map(String::from).collect())
}

pub(super) fn order(object: &Bound<PyAny>) -> PyResult<MonomialOrder> {
    let name = text(object)?;
    ORDERS.into_iter().find(|known| known.0 == name).map(|known| known.1).ok_or_else(|| {
        let found = abbreviate(name, 60);
        refusal(format!("expected the order `lex`, `grlex` or `grevlex`, found `{found}`"))
    })
}

/// A natural number that fits a machine type. `what` names it.
pub(super) fn natural<T: TryFrom<crate::Integer>>(
    object: &Bound<PyAny>,
    what: &str,
) -> PyResult<T> {
    let n = numbers::integer(object)?;
    let fault = if n < crate::Integer::ZERO { "negative" } else { "too large" };
    T::try_from(n).map_err(|_| refusal(format!("{what} is {fault}")))
}
