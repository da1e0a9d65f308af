//! The built command, run as a user runs it.

mod corpus;
mod format_2;
mod problems;
mod reading;
mod recorded_reading;
mod refusals;
mod released;
mod sandbox;
#[cfg(unix)]
mod signals;
mod solving;
#[cfg(unix)]
mod unix;
mod verifying;
