//! Degrees with minutes, seconds or compass letters.

use super::number::parse_plain;

/// What may follow the degrees, the minutes and the seconds.
const SIGNS: [&[&str]; 3] = [
    &["°", "º", "˚", "d", "deg"],
    &["'", "′", "’", "´", "m", "min"],
    &["\"", "″", "”", "''", "′′", "’’", "´´", "s", "sec"],
];

pub(in crate::read) struct Angle {
    pub degrees: f64,
    /// What the compass letter says: 0 for a longitude, 1 for a latitude.
    pub axis: Option<usize>,
    /// Whether it could be nothing else, such as a time or a name.
    pub is_evident: bool,
}

/// The axis of a compass letter, and whether it points south or west.
pub(in crate::read) fn compass(letter: char) -> Option<(usize, bool)> {
    "EWNS".find(letter.to_ascii_uppercase()).map(|at| (at / 2, at % 2 == 1))
}

/// Parses `40°43'30"N`, `W 73 47.7`, `-73:47:42`, `40.725N` and the like, but no plain number. Where
/// `may_be_packed`, `404330N` is 40°43'30" too, as in navigation.
pub(in crate::read) fn parse(text: &str, may_be_packed: bool) -> Option<Angle> {
    let (letter, rest) = split_letter(text);
    let direction = letter.and_then(compass);
    let unsigned = rest.strip_prefix(['-', '+', '\u{2212}']).unwrap_or(rest);
    if direction.is_some() && unsigned.len() < rest.len() {
        return None;
    }
    let mut parts = split_parts(unsigned, direction.is_some())?;
    let has_degree_sign = unsigned.contains(['°', 'º', '˚']);
    if let [only] = parts[..]
        && !has_degree_sign
    {
        direction?;
        if may_be_packed {
            parts = unpack(only);
        }
    }
    let mut total = 0.0;
    for (at, part) in parts.iter().enumerate() {
        let value = parse_plain(&part.replace(',', ".")).ok()?;
        let whole = whole_digits(part);
        // A rounded 59.996 is often written as 60.
        if (at > 0 && (value > 60.0 || whole > 2)) || (at + 1 < parts.len() && whole < part.len()) {
            return None;
        }
        total = 60.0 * total + value;
    }
    // One division, so that whole seconds give the float nearest to the angle.
    let degrees = total / [1.0, 60.0, 3600.0][parts.len() - 1];
    let is_negative = direction.map_or(rest.starts_with(['-', '\u{2212}']), |(_, is_negative)| is_negative);
    let has_fraction = parts.len() > 1 || unsigned.contains(['.', ',']);
    Some(Angle {
        degrees: if is_negative { -degrees } else { degrees },
        axis: direction.map(|(axis, _)| axis),
        is_evident: has_degree_sign || (has_fraction && letter.is_some_and(char::is_uppercase)),
    })
}

fn split_letter(text: &str) -> (Option<char>, &str) {
    for word in ["North", "South", "East", "West"] {
        let cut = text.len().saturating_sub(word.len());
        if text.get(cut..).is_some_and(|end| end.eq_ignore_ascii_case(word)) {
            return (word.chars().next(), text[..cut].trim_end());
        }
    }
    let is_letter = |letter: &char| compass(*letter).is_some();
    let ends_in_seconds = text.contains('m') && text.trim_end_matches('s').len() + 1 == text.len();
    if let Some(first) = text.chars().next().filter(is_letter) {
        (Some(first), text[1..].trim_start())
    } else if let Some(last) = text.chars().next_back().filter(|last| is_letter(last) && !ends_in_seconds) {
        (Some(last), text[..text.len() - 1].trim_end())
    } else {
        (None, text)
    }
}

/// The digits of one to three numbers, each followed by its own sign or by a separator.
fn split_parts(mut text: &str, has_letter: bool) -> Option<Vec<&str>> {
    let is_digit = |c: char| c.is_ascii_digit() || c == '.' || c == ',';
    let mut parts = Vec::new();
    for signs in SIGNS {
        let (digits, rest) = text.split_at(text.find(|c| !is_digit(c)).unwrap_or(text.len()));
        let (sign, rest) = rest.split_at(rest.find(is_digit).unwrap_or(rest.len()));
        let sign = sign.trim();
        let separates = !rest.is_empty() && (sign == ":" || (sign == "-" && has_letter));
        if digits.is_empty() || !(sign.is_empty() || separates || signs.contains(&sign)) {
            return None;
        }
        parts.push(digits);
        if rest.is_empty() {
            return Some(parts);
        }
        text = rest;
    }
    None
}

/// Two digits each of minutes and seconds, after two or three of degrees.
fn unpack(digits: &str) -> Vec<&str> {
    match whole_digits(digits) {
        whole @ (4 | 5) => vec![&digits[..whole - 2], &digits[whole - 2..]],
        whole @ (6 | 7) => vec![&digits[..whole - 4], &digits[whole - 4..whole - 2], &digits[whole - 2..]],
        _ => vec![digits],
    }
}

fn whole_digits(number: &str) -> usize {
    number.find(['.', ',']).unwrap_or(number.len())
}
