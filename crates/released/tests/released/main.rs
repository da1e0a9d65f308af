//! What a program may rely on in the released crates. A line here is never changed or removed to let a
//! change pass; a release adds the lines for its new items.
//!
//! The released flags and result files are tests of `planematch-cli`.

mod api;
mod features;
