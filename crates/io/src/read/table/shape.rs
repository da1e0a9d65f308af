//! Which rows with too few or too many fields can be trusted to have their coordinates in place.

use std::borrow::Cow;

use super::row::{Separation, filled};
use super::top::{Header, Top};
use crate::error::counted;
use crate::read::value::Kind;

pub(in crate::read) struct Shape {
    pub separation: Separation,
    /// The number of fields in most rows.
    pub usual: usize,
    /// The fewest and the most fields of a row that is neither short nor long.
    full: [usize; 2],
    /// How many fields it takes to reach all coordinates.
    needed: usize,
    /// Which fields of a full row are numbers.
    numbers: Vec<bool>,
    has_header: bool,
    /// A saved result has settled that short rows are sound.
    is_settled: bool,
}

impl Shape {
    pub(super) fn of(top: &Top, separation: Separation, columns: &[usize], is_settled: bool) -> Self {
        let needed = columns.iter().max().map_or(0, |last| last + 1);
        let longest = top.rows.iter().map(|row| row.fields.len()).max().unwrap_or(top.width);
        let named = filled(&top.first.fields) + usize::from(top.has_row_names);
        let least = named.min(top.width).min(longest).max(needed);
        let is_model = |fields: usize| (least..=top.width).contains(&fields);
        let mut models = top.rows.iter().filter(|row| is_model(row.fields.len()));
        let model =
            models.clone().find(|row| columns.iter().all(|&at| row.is_data(at))).or_else(|| models.next());
        let usual = model.map_or(top.width, |row| row.fields.len());
        let numbers = (0..usual).map(|at| model.is_some_and(|row| row.kind(at).is_value())).collect();
        Self {
            separation,
            usual,
            full: [least, top.width],
            needed,
            numbers,
            has_header: top.header != Header::None,
            is_settled,
        }
    }

    #[inline]
    pub(in crate::read) fn is_full(&self, fields: &[Cow<str>]) -> bool {
        fields.len() >= self.full[0] && (fields.len() <= self.full[1] || filled(fields) <= self.full[1])
    }

    pub(super) fn is_short(&self, fields: &[Cow<str>]) -> bool {
        fields.len() < self.full[0]
    }

    /// Whether a row that is not full has its fields in their columns.
    pub(super) fn is_aligned(&self, fields: &[Cow<str>], columns: &[usize]) -> bool {
        let is_number = |field: &Cow<str>| Kind::of(field.trim()).is_value();
        let mut pairs = fields.iter().map(is_number).zip(self.numbers.iter().copied()).enumerate();
        match (self.separation, self.is_short(fields)) {
            (Separation::Cells, _) => true,
            // A single field may be a row under another delimiter. Half a point is a row cut off.
            (Separation::Delimiter, true) => {
                fields.len() >= self.needed
                    || (fields.len() > 1 && columns.iter().all(|&at| at >= fields.len()))
            }
            (Separation::Spaces, true) if fields.len() < self.needed => false,
            (_, true) if self.is_settled => true,
            // A gap further left would move a word among the numbers, or a number among the words.
            (_, true) => {
                let has_landmarks = self.has_header || self.numbers.contains(&false);
                has_landmarks && pairs.all(|(at, (is, was))| is == was || (is && at >= self.needed))
            }
            (Separation::Delimiter, false) if self.has_header => false,
            // The rest of the row is a remark, unless a number has moved into it.
            (_, false) => {
                let rest = &fields[self.full[1]..];
                let is_in_place = self.is_settled || pairs.all(|(_, (is, was))| is == was);
                rest[0].starts_with('#') || (is_in_place && !rest.iter().any(is_number))
            }
        }
    }

    pub(super) fn describe(&self, fields: &[Cow<str>]) -> String {
        let model = if self.has_header { "the header" } else { "the first row" };
        format!("the row has {}, but {model} has {}", counted(fields.len(), "field"), self.full[1])
    }
}
