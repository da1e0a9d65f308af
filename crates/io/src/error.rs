//! Why a file cannot be read.

use std::fmt;

use crate::Remedy;

/// Why input was refused. It displays as the line and the cause.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ReadError {
    place: Place,
    cause: String,
    remedies: Vec<Remedy>,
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

    /// The changes of the options that may settle it. If there are none, the file must be repaired.
    pub fn remedies(&self) -> &[Remedy] {
        &self.remedies
    }

    pub(crate) fn new(cause: impl Into<String>) -> Self {
        Self { place: Place::File, cause: cause.into(), remedies: Vec::new() }
    }

    pub(crate) fn at(offset: usize, cause: impl Into<String>) -> Self {
        Self { place: Place::Offset(offset), cause: cause.into(), remedies: Vec::new() }
    }

    pub(crate) fn with(mut self, remedies: impl IntoIterator<Item = Remedy>) -> Self {
        self.remedies.extend(remedies);
        self
    }

    /// Names the part of the file that is at fault.
    pub(crate) fn within(self, part: &str) -> Self {
        Self { cause: format!("{part}: {}", self.cause), ..self }
    }

    pub(crate) fn offset(&self) -> Option<usize> {
        if let Place::Offset(offset) = self.place { Some(offset) } else { None }
    }

    /// Takes the offset for the number of a row in the sheet `name`.
    #[cfg(feature = "xlsx")]
    pub(crate) fn in_sheet(self, name: &str) -> Self {
        let row = self.offset().map_or(String::new(), |row| format!(", row {row}"));
        Self { place: Place::File, ..self.within(&format!("sheet {}{row}", quoted(name))) }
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
