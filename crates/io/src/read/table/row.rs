//! The first rows of a table, which are the evidence for its layout.

use std::borrow::Cow;

use crate::error::quoted;
use crate::read::value::position::Form;
use crate::read::value::{Kind, is_missing};

pub(in crate::read) const SAMPLE_ROWS: usize = 200;

pub(in crate::read) type Fields<'a> = Vec<Cow<'a, str>>;

/// A row of the sample.
#[derive(Clone)]
pub(in crate::read) struct Row<'a> {
    /// Where it starts: an offset in a text, or the number of a row in a sheet.
    pub place: usize,
    /// The row as it is written, if the table is text.
    pub text: &'a str,
    /// Trimmed.
    pub fields: Fields<'a>,
    kinds: Vec<Kind>,
}

#[derive(Default)]
pub(in crate::read) struct Sample<'a> {
    /// Neither blank nor comments.
    pub rows: Vec<Row<'a>>,
    /// The last comment above the rows, where NumPy and gnuplot put the header.
    pub comment: Option<Row<'a>>,
    pub separation: Separation,
}

/// How surely a field stays in its column.
#[derive(Clone, Copy, Default, PartialEq)]
pub(in crate::read) enum Separation {
    /// Each cell has its own column.
    #[default]
    Cells,
    /// A stray delimiter shifts the fields after it.
    Delimiter,
    /// So does a field that is empty or has two words.
    Spaces,
}

impl<'a> Row<'a> {
    pub(in crate::read) fn new(place: usize, text: &'a str, mut fields: Fields<'a>) -> Self {
        for field in fields.iter_mut().filter(|field| field.trim().len() < field.len()) {
            *field = field.trim().to_owned().into();
        }
        let mut kinds: Vec<Kind> = fields.iter().map(|field| Kind::of(field)).collect();
        // A whole line `1.5, 2.5` is two fields under another delimiter.
        if kinds.first() == Some(&Kind::Position(Form::Bare))
            && filled(&fields) == 1
            && !text.is_empty()
            && !text.starts_with('"')
        {
            kinds[0] = Kind::Text;
        }
        Self { place, text, fields, kinds }
    }

    pub(in crate::read) fn field(&self, column: usize) -> &str {
        self.fields.get(column).map_or("", |field| field)
    }

    pub(in crate::read) fn kind(&self, column: usize) -> Kind {
        self.kinds.get(column).copied().unwrap_or(Kind::Text)
    }

    pub(in crate::read) fn is_missing(&self, column: usize) -> bool {
        is_missing(self.field(column))
    }

    /// Whether the field is a coordinate or a position, for all to see.
    pub(in crate::read) fn is_data(&self, column: usize) -> bool {
        !matches!(self.kind(column), Kind::Text | Kind::LooseAngle)
    }

    /// Whether the field may be a coordinate, if its column is named as one.
    pub(super) fn may_be_value(&self, column: usize) -> bool {
        self.kind(column).is_value() || self.kind(column) == Kind::LooseAngle
    }

    pub(in crate::read) fn has_two_values(&self) -> bool {
        self.kinds.iter().filter(|kind| kind.is_value()).nth(1).is_some()
    }

    pub(in crate::read) fn has_position(&self) -> bool {
        self.kinds.iter().any(|kind| matches!(kind, Kind::Position(_)))
    }

    pub(in crate::read) fn may_be_point(&self) -> bool {
        self.has_two_values() || self.has_position()
    }

    /// The row for a message.
    pub(super) fn shown(&self) -> String {
        match self.text.split(['\n', '\r']).next() {
            Some("") | None => quoted(self.fields.join(" ").trim()),
            Some(line) => quoted(line),
        }
    }
}

/// The number of fields without the empty ones at the end.
pub(in crate::read) fn filled(fields: &[Cow<str>]) -> usize {
    fields.iter().rposition(|field| !field.trim().is_empty()).map_or(0, |last| last + 1)
}
