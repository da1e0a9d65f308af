//! What the caller can do about a refusal or a note.

use crate::{Decimal, Order};

/// A change of the [`ReadOptions`](crate::ReadOptions) that settles an error or a note. Where there are
/// several, they are alternatives, and what the file means decides between them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Remedy {
    /// Give the [`columns`](crate::ReadOptions::columns) of the coordinates.
    ChooseColumns,
    /// Give these [`coordinate_columns`](crate::ReadOptions::coordinate_columns), counted from 1, if the
    /// points have three coordinates.
    Columns([usize; 3]),
    /// Give the one column that holds the [`position`](crate::ReadOptions::position).
    ChoosePosition,
    /// Give another [`sheet`](crate::ReadOptions::sheet).
    ChooseSheet,
    /// Give the [`encoding`](crate::ReadOptions::encoding).
    NameEncoding,
    /// Declare [`Coordinates::LonLat`](crate::Coordinates::LonLat), if x is the longitude.
    LonLat,
    /// Declare [`Coordinates::LonLat`](crate::Coordinates::LonLat), with the longitude and the latitude
    /// in these columns, counted from 1.
    LonLatIn([usize; 2]),
    /// Declare [`Coordinates::Planar`](crate::Coordinates::Planar), if the numbers are no degrees.
    Planar,
    /// Give this [`order`](crate::ReadOptions::order).
    Order(Order),
    /// Set [`skip_missing`](crate::ReadOptions::skip_missing).
    SkipMissing,
    /// Give this number to [`skip_lines`](crate::ReadOptions::skip_lines), if those lines hold no points.
    SkipLines(usize),
    /// Declare that there is no [`header`](crate::ReadOptions::header).
    NoHeader,
    /// Give this value to [`comments`](crate::ReadOptions::comments).
    Comments(bool),
    /// Give this [`decimal`](crate::ReadOptions::decimal) mark.
    Decimal(Decimal),
}

/// What the user should be told about a file that was read.
#[derive(Clone, Debug, Default)]
pub(crate) struct Notes {
    pub texts: Vec<String>,
    /// Those of each text.
    pub remedies: Vec<Vec<Remedy>>,
}

impl Notes {
    pub(crate) fn add(&mut self, text: impl Into<String>) {
        self.advise(text, []);
    }

    pub(crate) fn advise(&mut self, text: impl Into<String>, remedies: impl IntoIterator<Item = Remedy>) {
        self.texts.push(text.into());
        self.remedies.push(remedies.into_iter().collect());
    }
}
