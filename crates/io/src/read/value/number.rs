//! Numbers as people write them.

use crate::Decimal;
use crate::error::quoted;
use crate::remedy::Remedy;

/// How the numbers of a file are written.
#[derive(Clone, Copy)]
pub(in crate::read) struct Notation {
    pub decimal: Decimal,
    /// Whether the user named the mark. Only then is `1,234` taken for 1234.
    pub certain: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::read) enum BadNumber {
    Text,
    NotFinite,
    OutOfRange,
    Ambiguous,
    OtherMark,
}

impl BadNumber {
    pub(in crate::read) fn describe(self, text: &str) -> String {
        let cause = match self {
            Self::Text => "is not a number",
            Self::NotFinite => "is not a finite number",
            Self::OutOfRange => "is outside the supported range of a 64-bit float",
            Self::Ambiguous => "is ambiguous: its mark may be a decimal mark or group thousands",
            Self::OtherMark => "does not have the file's decimal mark",
        };
        format!("{} {cause}", quoted(text))
    }

    pub(in crate::read) fn remedies(self) -> impl Iterator<Item = Remedy> {
        Decimal::ALL.iter().copied().map(Remedy::Decimal).filter(move |_| self == Self::Ambiguous)
    }
}

/// A number as programs write it: a decimal point and no grouping.
#[inline]
pub(in crate::read) fn parse_plain(text: &str) -> Result<f64, BadNumber> {
    let value: f64 = fast_float2::parse(text).map_err(|_| BadNumber::Text)?;
    if value.is_finite() && value != 0.0 {
        return Ok(value);
    }
    let mut mantissa = text.bytes().take_while(|byte| !byte.eq_ignore_ascii_case(&b'e'));
    if mantissa.any(|byte| matches!(byte, b'1'..=b'9')) {
        Err(BadNumber::OutOfRange)
    } else if value == 0.0 {
        Ok(value)
    } else {
        Err(BadNumber::NotFinite)
    }
}

/// A short number with a decimal comma and no grouping, without an allocation.
fn parse_comma(text: &str) -> Option<f64> {
    let mut buffer = [0; 32];
    let plain = buffer.get_mut(..text.len()).filter(|_| !text.contains('.'))?;
    for (to, from) in plain.iter_mut().zip(text.bytes()) {
        *to = if from == b',' { b'.' } else { from };
    }
    parse_plain(str::from_utf8(plain).ok()?).ok()
}

impl Notation {
    #[inline]
    pub(in crate::read) fn parse(self, text: &str) -> Result<f64, BadNumber> {
        let ungrouped =
            if self.decimal == Decimal::Point { parse_plain(text).ok() } else { parse_comma(text) };
        if let Some(value) = ungrouped {
            return Ok(value);
        }
        let (mark, other) = if self.decimal == Decimal::Point { ('.', ',') } else { (',', '.') };
        match parse_with_marks(text, mark, other) {
            Ok(_) if !self.certain && text.contains(other) && parse_with_marks(text, other, mark).is_ok() => {
                Err(BadNumber::Ambiguous)
            }
            Err(BadNumber::Text) if parse_with_marks(text, other, mark).is_ok() => Err(BadNumber::OtherMark),
            result => result,
        }
    }
}

/// The decimal mark that `text` must have, if only one makes it a number.
pub(in crate::read) fn implied_decimal(text: &str) -> Option<Decimal> {
    if !text.contains(['.', ',']) {
        return None;
    }
    match (parse_with_marks(text, '.', ',').is_ok(), parse_with_marks(text, ',', '.').is_ok()) {
        (true, false) => Some(Decimal::Point),
        (false, true) => Some(Decimal::Comma),
        _ => None,
    }
}

/// Whether `text` is meant as a number, in any notation and be it NaN.
pub(in crate::read) fn looks_numeric(text: &str) -> bool {
    [('.', ','), (',', '.')]
        .iter()
        .any(|&(mark, other)| parse_with_marks(text, mark, other) != Err(BadNumber::Text))
}

fn parse_with_marks(text: &str, decimal: char, thousands: char) -> Result<f64, BadNumber> {
    let unsigned = text.strip_prefix(['-', '+', '\u{2212}']).unwrap_or(text);
    if unsigned.starts_with(['-', '+']) {
        return Err(BadNumber::Text);
    }
    let (whole, fraction) = unsigned.split_at(unsigned.find(decimal).unwrap_or(unsigned.len()));
    let groups_digits = |c: char| c == thousands || matches!(c, '\u{a0}' | '\u{202f}' | '\'' | '\u{2019}');
    if whole.contains(groups_digits) {
        let is_group = |(at, group): (usize, &str)| {
            let fits = if at == 0 {
                matches!(group.len(), 1..=3) && !group.starts_with('0')
            } else {
                group.len() == 3
            };
            fits && group.bytes().all(|byte| byte.is_ascii_digit())
        };
        if !whole.split(groups_digits).enumerate().all(is_group) {
            return Err(BadNumber::Text);
        }
    }
    let mut plain = String::with_capacity(text.len());
    plain.extend(whole.split(groups_digits));
    if let Some(digits) = fraction.strip_prefix(decimal) {
        plain.extend([".", digits]);
    }
    let negative = text.starts_with(['-', '\u{2212}']);
    parse_plain(&plain).map(|value| if negative { -value } else { value })
}
