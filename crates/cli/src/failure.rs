//! The ways in which a command ends early, and their exit status.

use std::fmt::Display;
use std::io::Write;
use std::process::ExitCode;

pub enum Failure {
    FalseClaim(String),
    /// Bad input, bad usage, or output that cannot be written.
    Refusal(String),
    /// Whoever reads the output has seen enough.
    ClosedPipe,
}

pub type Result<T> = std::result::Result<T, Failure>;

impl Failure {
    pub fn in_file(file: impl Display, cause: impl Display) -> Self {
        Self::Refusal(format!("{file}: {cause}"))
    }

    pub fn report(self) -> ExitCode {
        let (status, message) = match self {
            Self::ClosedPipe => return ExitCode::SUCCESS,
            Self::FalseClaim(message) => (1, format!("invalid: {message}")),
            Self::Refusal(message) => (2, format!("error: {message}")),
        };
        tell(&message);
        ExitCode::from(status)
    }
}

/// Writes a line to standard error. Unlike `eprintln!`, it does not panic if that is closed.
pub fn tell(line: &str) {
    _ = writeln!(std::io::stderr(), "{line}");
}
