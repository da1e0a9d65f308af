//! The `planematch` command. `docs/cli.md` describes it.

mod args;
mod commands;
mod conclusion;
mod destination;
mod durable;
mod failure;
mod interrupt;
mod progress;
mod radius;
mod reading;
mod source;
mod statement;
mod summary;

use std::ffi::OsString;

use crate::args::{Cli, Command};
use crate::failure::Failure;

/// Runs the command with these arguments, the first of which is its name, and returns the exit status.
///
/// It takes over the process as a `main` does: the standard streams, the signals and rayon's global pool. So call
/// it once, and then exit.
pub fn run(args: impl IntoIterator<Item = OsString>) -> u8 {
    let outcome = Cli::read(args).and_then(|cli| match cli.command {
        Command::Solve(args) => commands::solve(&args),
        Command::Verify(args) => commands::verify(&args),
        Command::Mst(args) => commands::mst(&args),
        Command::Generate(args) => commands::generate(&args),
        Command::Completions { shell } => commands::completions(shell),
    });
    outcome.map_or_else(Failure::report, |()| 0)
}
