//! Why a file cannot be read.

use std::fmt;

/// Why input was refused. It displays as the line, the cause and, where one settles it, a flag of the
/// `planematch` command; each flag is a method of [`ReadOptions`](crate::ReadOptions).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ReadError {
    place: Place,
    cause: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Place {
    File,
    /// Readers keep byte offsets, so that lines are counted only once and only on failure.
    Offset(usize),
    Line(usize),
}

pub(crate) type Result<T> = std::result::Result<T, ReadError>;

impl ReadError {
    /// The line at fault, counted from 1, if the cause lies in one.
    pub fn line(&self) -> Option<usize> {
        match self.place {
            Place::Line(line) => Some(line),
            Place::File | Place::Offset(_) => None,
        }
    }

    pub(crate) fn new(cause: impl Into<String>) -> Self {
        Self { place: Place::File, cause: cause.into() }
    }

    pub(crate) fn at(offset: usize, cause: impl Into<String>) -> Self {
        Self { place: Place::Offset(offset), cause: cause.into() }
    }

    /// Turns an offset into `text` into a line.
    pub(crate) fn located(mut self, text: &str) -> Self {
        if let Place::Offset(offset) = self.place {
            self.place = Place::Line(line_at(text, offset));
        }
        self
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.line() {
            Some(line) => write!(f, "line {line}: {}", self.cause),
            None => f.write_str(&self.cause),
        }
    }
}

impl std::error::Error for ReadError {}

impl From<std::io::Error> for ReadError {
    fn from(error: std::io::Error) -> Self {
        Self::new(error.to_string())
    }
}

/// The line that holds byte `offset`. LF, CR and CR LF each end a line.
pub(crate) fn line_at(text: &str, offset: usize) -> usize {
    let bytes = text.as_bytes();
    let ends = memchr::memchr2_iter(b'\n', b'\r', &bytes[..offset.min(bytes.len())]);
    1 + ends.filter(|&at| !bytes[at..].starts_with(b"\r\n")).count()
}

/// A user's text for a message: in quotes, short, and without control characters.
pub(crate) fn quoted(text: &str) -> String {
    match text.char_indices().nth(40) {
        Some((cut, _)) => format!("{:?}...", &text[..cut]),
        None => format!("{text:?}"),
    }
}

/// "1 row" or "3 rows".
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
