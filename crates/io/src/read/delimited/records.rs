//! Splits delimited text into records of fields, without their quotes and the padding outside them.
//!
//! The `csv` crate, which the tests compare with, cannot split on runs of spaces or take a quote after
//! a space.

use std::borrow::Cow;
use std::ops::Range;

use memchr::{memchr, memchr2, memchr3};

use crate::error::{ReadError, Result};
use crate::limits::{LINE_BYTES, long_line};
use crate::read::table::Fields;
use crate::{Delimiter, ReadOptions};

/// How a text separates its fields and marks its comments.
#[derive(Clone, Copy)]
pub(super) struct Dialect {
    pub delimiter: Delimiter,
    hash_comments: bool,
    percent_comments: bool,
    /// Whether `#N/A` at the start of a row is a field.
    has_missing_sign: bool,
}

impl Dialect {
    /// All but the delimiter. `%` marks comments in a text that starts with one.
    pub(super) fn new(text: &str, options: &ReadOptions) -> Self {
        let hash_comments = options.comments != Some(false);
        let mut lines = text.split(['\n', '\r']).map(str::trim_start);
        let first = lines.find(|line| !line.is_empty() && !line.starts_with('#'));
        Self {
            delimiter: Delimiter::Comma,
            hash_comments,
            percent_comments: hash_comments
                && options.is_revised()
                && first.is_some_and(|line| line.starts_with('%')),
            has_missing_sign: options.comments.is_none() && options.is_revised(),
        }
    }

    pub(super) fn with(self, delimiter: Delimiter) -> Self {
        Self { delimiter, ..self }
    }
}

/// A line that is not blank.
#[derive(Clone, Copy)]
pub(super) struct Line {
    pub start: usize,
    /// Whether it starts with a comment sign. Its fields are those of the text after that sign, if they are sound.
    pub is_comment: bool,
}

pub(super) struct Records<'a> {
    /// Ends where the records end, and starts where the file does, so that offsets are the file's.
    text: &'a str,
    at: usize,
    /// A space stands for any run of spaces and tabs.
    separator: u8,
    dialect: Dialect,
}

pub(super) fn separator(delimiter: Delimiter) -> u8 {
    match delimiter {
        Delimiter::Tab => b'\t',
        Delimiter::Semicolon => b';',
        Delimiter::Pipe => b'|',
        Delimiter::Comma => b',',
        Delimiter::Space => b' ',
    }
}

/// The end of the line that holds byte `from`, before its line break.
pub(super) fn line_end(text: &str, from: usize) -> usize {
    memchr2(b'\n', b'\r', &text.as_bytes()[from..]).map_or(text.len(), |length| from + length)
}

/// The start of the line after the one that holds byte `from`.
pub(super) fn next_line(text: &str, from: usize) -> usize {
    let end = line_end(text, from);
    text.len().min(end + if text[end..].starts_with("\r\n") { 2 } else { 1 })
}

impl<'a> Records<'a> {
    pub(super) fn new(text: &'a str, range: Range<usize>, dialect: Dialect) -> Self {
        Self { text: &text[..range.end], at: range.start, separator: separator(dialect.delimiter), dialect }
    }

    /// Where the last record ended.
    pub(super) fn position(&self) -> usize {
        self.at
    }

    /// Puts the next record into `fields`. After an error, the next call goes on with the next line.
    #[inline]
    pub(super) fn next(&mut self, fields: &mut Fields<'a>) -> Result<Option<Line>> {
        fields.clear();
        let start = loop {
            let start = self.at;
            self.skip_padding();
            match self.peek() {
                None => return Ok(None),
                Some(b'\n' | b'\r') => self.at += 1,
                Some(_) => break start,
            }
        };
        let is_comment = match self.peek() {
            Some(b'#') => self.dialect.hash_comments && !self.at_missing_sign(),
            Some(b'%') => self.dialect.percent_comments,
            _ => false,
        };
        if is_comment {
            // A quote in a comment must not reach into the next line.
            let end = line_end(self.text, self.at);
            let mut inside = Self { text: &self.text[..end], at: self.at + 1, ..*self };
            if inside.split(start, fields).is_err() {
                fields.clear();
            }
            self.at = end;
        } else if let Err(error) = self.split(start, fields) {
            self.at = line_end(self.text, start);
            return Err(error);
        }
        if self.at - start > LINE_BYTES {
            return Err(long_line(start));
        }
        Ok(Some(Line { start, is_comment }))
    }

    #[inline]
    fn split(&mut self, start: usize, fields: &mut Fields<'a>) -> Result<()> {
        loop {
            self.skip_padding();
            if self.separator == b' ' && self.at_line_end() {
                return Ok(());
            }
            let quoted = if self.peek() == Some(b'"') { self.quoted_field()? } else { None };
            fields.push(quoted.unwrap_or_else(|| Cow::Borrowed(self.bare_field())));
            if self.at - start > LINE_BYTES {
                return Err(long_line(start));
            }
            if self.at_line_end() {
                return Ok(());
            }
            self.at += 1;
        }
    }

    #[inline]
    fn bare_field(&mut self) -> &'a str {
        let rest = &self.text[self.at..];
        let length = match self.separator {
            b' ' => rest.bytes().position(|byte| matches!(byte, b' ' | b'\t' | b'\n' | b'\r')),
            separator => memchr3(separator, b'\n', b'\r', rest.as_bytes()),
        };
        let field = &rest[..length.unwrap_or(rest.len())];
        self.at += field.len();
        trim(field)
    }

    /// The field that opens with a quote here, or `None` if it only starts with a quoted word.
    fn quoted_field(&mut self) -> Result<Option<Cow<'a, str>>> {
        let (bytes, open) = (self.text.as_bytes(), self.at);
        let unclosed = || ReadError::at(open, "a quote opens here and is not closed at the end of a field");
        let (mut close, mut doubled) = (open + 1, false);
        loop {
            close += memchr(b'"', &bytes[close..]).ok_or_else(unclosed)?;
            if bytes.get(close + 1) != Some(&b'"') {
                break;
            }
            (close, doubled) = (close + 2, true);
        }
        let inside = &self.text[open + 1..close];
        self.at = close + 1;
        if self.separator != b' ' {
            self.skip_padding();
        }
        let at_separator = self.peek().is_some_and(|byte| byte == self.separator || byte == b'\t');
        if at_separator || self.at_line_end() {
            return Ok(Some(if doubled { inside.replace("\"\"", "\"").into() } else { inside.into() }));
        }
        self.at = open;
        if inside.contains(['\n', '\r']) { Err(unclosed()) } else { Ok(None) }
    }

    fn at_missing_sign(&self) -> bool {
        let Some((sign, [next, ..])) = self.text.as_bytes()[self.at..].split_at_checked(4) else {
            return false;
        };
        let ends_field = *next == self.separator || (*next == b'\t' && self.separator == b' ');
        self.dialect.has_missing_sign && sign.eq_ignore_ascii_case(b"#N/A") && ends_field
    }

    #[inline]
    fn skip_padding(&mut self) {
        while self.peek().is_some_and(|byte| byte == b' ' || (byte == b'\t' && self.separator != b'\t')) {
            self.at += 1;
        }
    }

    #[inline]
    fn at_line_end(&self) -> bool {
        matches!(self.peek(), None | Some(b'\n' | b'\r'))
    }

    #[inline]
    fn peek(&self) -> Option<u8> {
        self.text.as_bytes().get(self.at).copied()
    }
}

#[inline]
fn trim(field: &str) -> &str {
    match field.as_bytes() {
        [first, .., last] if first.is_ascii_graphic() && last.is_ascii_graphic() => field,
        _ => field.trim(),
    }
}
