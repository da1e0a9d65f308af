//! The `planematch` command. `docs/cli.md` describes it.

mod args;
mod commands;
mod destination;
mod failure;
mod interrupt;
mod progress;
mod radius;
mod reading;
mod source;
mod summary;

use std::process::ExitCode;

use crate::args::{Cli, Command};
use crate::failure::Failure;

fn main() -> ExitCode {
    let outcome = Cli::read().and_then(|cli| match cli.command {
        Command::Solve(args) => commands::solve(&args),
        Command::Verify(args) => commands::verify(&args),
        Command::Mst(args) => commands::mst(&args),
        Command::Generate(args) => commands::generate(&args),
        Command::Completions { shell } => commands::completions(shell),
    });
    outcome.map_or_else(Failure::report, |()| ExitCode::SUCCESS)
}
