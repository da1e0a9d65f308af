//! The readers, each kind of file against its clean form.

#[path = "../common/mod.rs"]
mod common;
#[cfg(all(feature = "gzip", feature = "xlsx", feature = "xml"))]
mod containers;
mod delimited;
mod geography;
mod npy;
mod spaces;
mod spellings;
mod tsplib;
