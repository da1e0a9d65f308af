//! Arrays as the bytes that NumPy gives and takes: 64-bit values in the machine's order.

use pyo3::prelude::*;
use pyo3::types::PyByteArray;

pub type Bytes<'py> = PyResult<Bound<'py, PyByteArray>>;

/// Rows of `int64`.
pub fn integers<'py, const N: usize>(
    py: Python<'py>,
    rows: &[[u32; N]],
    number: impl Fn(usize, u32) -> u32,
) -> Bytes<'py> {
    let cell = |at: usize| i64::from(number(at % N, rows.as_flattened()[at])).to_ne_bytes();
    tabulate(py, N * rows.len(), cell)
}

pub fn tabulate(py: Python<'_>, count: usize, cell: impl Fn(usize) -> [u8; 8]) -> Bytes<'_> {
    PyByteArray::new_with(py, 8 * count, |bytes| {
        bytes.as_chunks_mut().0.iter_mut().enumerate().for_each(|(at, slot)| *slot = cell(at));
        Ok(())
    })
}

pub fn cells(bytes: &[u8]) -> impl Iterator<Item = [u8; 8]> {
    bytes.as_chunks().0.iter().copied()
}
