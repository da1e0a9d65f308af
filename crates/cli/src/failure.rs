//! The ways in which a command ends early, and their exit status.

use std::fmt::Display;
use std::io::Write;

use planematch::OptionsError;
use planematch_io::ReadError;

use crate::reading::{Files, advised};

pub enum Failure {
    FalseClaim(String),
    /// Bad input, bad usage, or output that cannot be written.
    Refusal(String),
    /// Whoever reads the output has seen enough.
    ClosedPipe,
    /// Bad usage, or a request for help or the version.
    Usage(clap::Error),
}

pub type Result<T> = std::result::Result<T, Failure>;

impl Failure {
    pub fn in_file(file: impl Display, cause: impl Display) -> Self {
        Self::Refusal(format!("{file}: {cause}"))
    }

    /// With the flags that would settle it.
    pub fn in_reading(file: impl Display, error: &ReadError, files: Files) -> Self {
        Self::in_file(file, advised(error, error.remedies(), files))
    }

    pub fn report(self) -> u8 {
        let (status, message) = match self {
            Self::ClosedPipe => return 0,
            Self::Usage(error) => {
                _ = error.print();
                _ = std::io::stdout().flush();
                return if error.use_stderr() { 2 } else { 0 };
            }
            Self::FalseClaim(message) => (1, format!("invalid: {message}")),
            Self::Refusal(message) => (2, format!("error: {message}")),
        };
        tell(&message);
        status
    }
}

/// Speaks of the library's options as flags.
impl From<OptionsError> for Failure {
    fn from(error: OptionsError) -> Self {
        Self::Refusal(error.worded(|name, value| {
            let flag = format!("--{}", name.replace('_', "-"));
            value.into_iter().fold(flag, |flag, value| flag + " " + value)
        }))
    }
}

/// Writes a line to standard error. Unlike `eprintln!`, it does not panic if that is closed.
pub fn tell(line: &str) {
    _ = writeln!(std::io::stderr(), "{line}");
}
