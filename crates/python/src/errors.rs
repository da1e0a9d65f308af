//! The exceptions. Python defines them, so that they pickle and have their documentation there.

use planematch::OptionsError;
use pyo3::exceptions::PyRuntimeError;
use pyo3::{PyErr, PyResult};
use std::panic::{AssertUnwindSafe, catch_unwind};

pyo3::import_exception!(planematch, InputError);
pyo3::import_exception!(planematch, FalseClaimError);

pub fn refusal(cause: impl ToString) -> PyErr {
    InputError::new_err(cause.to_string())
}

pub fn false_claim(claim: impl ToString) -> PyErr {
    FalseClaimError::new_err(claim.to_string())
}

/// Spells the options as keywords.
pub fn bad_options(error: OptionsError) -> PyErr {
    refusal(error.worded(|name, value| value.map_or(name.into(), |value| format!("{name}={value:?}"))))
}

/// The one of `all` that `from_name` gives for the value of a keyword.
pub fn choice<T: Copy>(
    [keyword, value]: [&str; 2],
    from_name: fn(&str) -> Option<T>,
    all: &[T],
    name: fn(T) -> &'static str,
) -> PyResult<T> {
    from_name(value).ok_or_else(|| {
        let names: Vec<_> = all.iter().copied().map(name).collect();
        refusal(format!("{keyword} must be one of {}, not {value:?}", names.join(", ")))
    })
}

/// PyO3 would raise a panic as a `BaseException`, which `except Exception` lets through.
pub fn without_panic<T>(work: impl FnOnce() -> PyResult<T>) -> PyResult<T> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|panic| {
        let text = panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref().copied());
        Err(PyRuntimeError::new_err(format!("a bug in planematch: {}", text.unwrap_or("no message"))))
    })
}
