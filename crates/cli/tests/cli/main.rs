//! The built command, run as a user runs it.

mod corpus;
mod refusals;
mod sandbox;
mod solving;
#[cfg(unix)]
mod unix;
mod verifying;
