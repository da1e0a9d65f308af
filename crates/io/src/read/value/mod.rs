//! What one field of a table can hold.

pub(super) mod angle;
pub(super) mod number;
pub(super) mod position;
pub(super) mod unit;

use self::position::Form;

/// What a field looks like, before anything is known about its column.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Kind {
    Text,
    Number,
    /// A number and a unit of length.
    Length(&'static str),
    /// Degrees by their sign or compass letter. The letter tells the axis: 0 for longitude.
    Angle(Option<usize>),
    /// An angle only in a column of degrees: `12:30:00` may be a time, and `S1` a name.
    LooseAngle,
    Position(Form),
}

impl Kind {
    pub(super) fn of(field: &str) -> Self {
        if number::looks_numeric(field) {
            Self::Number
        } else if !field.contains(|c: char| c.is_ascii_digit()) {
            Self::Text
        } else if let Some((_, unit)) = unit::split(field).filter(|(rest, _)| number::looks_numeric(rest)) {
            Self::Length(unit)
        } else if let Some(angle) = angle::parse(field, false) {
            if angle.is_evident { Self::Angle(angle.axis) } else { Self::LooseAngle }
        } else {
            position::recognise(field).map_or(Self::Text, Self::Position)
        }
    }

    /// Whether it is one coordinate, for all to see.
    pub(super) fn is_value(self) -> bool {
        matches!(self, Self::Number | Self::Length(_) | Self::Angle(_))
    }
}

/// Whether `field` stands for a value that is not known.
pub(super) fn is_missing(field: &str) -> bool {
    const WORDS: &[&str] = &["", "NA", "N/A", "#N/A", "<NA>", "NULL", "\\N", "None", "NaN", "-NaN"];
    WORDS.iter().any(|word| field.eq_ignore_ascii_case(word))
}
