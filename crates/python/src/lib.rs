//! The native half of the Python package, which `docs/python.md` describes.
//!
//! The Python half gives points as the bytes of a `.npy` or GeoJSON file, and takes arrays back as bytes. So
//! the command's readers judge all input, and a result is the one that the command would write.
//! `python/_planematch/native.pyi` has the types.

#![cfg(feature = "extension")]

mod arrays;
mod calls;
mod errors;
mod graphs;
mod outcome;
mod source;
mod watch;
mod weights;

#[pyo3::pymodule]
mod native {
    #[pymodule_export]
    use crate::calls::{delaunay, load, run_command, solve, spanning_tree, verify};
    #[pymodule_export]
    use crate::graphs::{maximum_matching, minimum_weight_perfect_matching};
    #[pymodule_export]
    use crate::outcome::Outcome;

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
