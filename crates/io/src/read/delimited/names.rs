//! What the names in a header mean.

use std::borrow::Cow;

use crate::error::{ReadError, Result, quoted};
use crate::read::column_position;

/// The spellings of the first and the second coordinate, in each way to name them.
const SCHEMES: [[&[&str]; 2]; 3] = [
    [LONGITUDE, LATITUDE],
    [&["x", "xcoord"], &["y", "ycoord"]],
    [&["easting", "east"], &["northing", "north"]],
];
pub(super) const LONGITUDE: &[&str] = &["lon", "lng", "long", "longitude"];
pub(super) const LATITUDE: &[&str] = &["lat", "latitude"];

/// Whether a word of `name` is one of `spellings`, as in `stop_lat`, `decimalLatitude` or `X (m)`.
pub(super) fn mentions(name: &str, spellings: &[&str]) -> bool {
    if !name.contains(char::is_alphabetic) {
        return false;
    }
    let mut spaced = String::new();
    for (previous, letter) in [' '].into_iter().chain(name.chars()).zip(name.chars()) {
        if previous.is_lowercase() && letter.is_uppercase() {
            spaced.push(' ');
        }
        spaced.push(letter);
    }
    spaced.split(|c: char| !c.is_alphabetic()).any(|word| is_one_of(word, spellings))
}

fn is_one_of(name: &str, spellings: &[&str]) -> bool {
    spellings.iter().any(|spelling| name.eq_ignore_ascii_case(spelling))
}

/// Whether `name` is that of a coordinate, and nothing more.
pub(super) fn is_coordinate(name: &str) -> bool {
    SCHEMES.as_flattened().iter().any(|spellings| is_one_of(name, spellings))
}

/// The columns named as coordinates: none, an x and a y, or more if the header is ambiguous. Whole names
/// come before names that only mention a coordinate.
pub(super) fn coordinate_columns(header: &[Cow<str>]) -> Vec<usize> {
    let by = |matches: fn(&str, &[&str]) -> bool| -> Vec<usize> {
        let columns = |spellings| (0..header.len()).filter(|&at| matches(&header[at], spellings)).collect();
        let schemes = SCHEMES.iter().map(|scheme| scheme.map(columns));
        let complete = schemes.filter(|[x, y]: &[Vec<usize>; 2]| !x.is_empty() && !y.is_empty() && x != y);
        complete.flatten().flatten().collect()
    };
    Some(by(is_one_of)).filter(|columns| !columns.is_empty()).unwrap_or_else(|| by(mentions))
}

pub(super) fn id_column(header: &[Cow<str>]) -> Option<usize> {
    ["id", "name"].iter().find_map(|wanted| header.iter().position(|name| name.eq_ignore_ascii_case(wanted)))
}

/// The columns called `name`: exactly so, or else in another case.
pub(super) fn columns_called(header: &[Cow<str>], name: &str) -> Vec<usize> {
    let name = name.trim();
    let exact: Vec<usize> = (0..header.len()).filter(|&at| header[at] == name).collect();
    if !exact.is_empty() {
        return exact;
    }
    (0..header.len()).filter(|&at| header[at].to_lowercase() == name.to_lowercase()).collect()
}

/// The column that the user means by `column`. `header` is empty if the table has none.
pub(super) fn resolve(column: &str, header: &[Cow<str>], width: usize) -> Result<usize> {
    if let Some(position) = column_position(column, width)? {
        return Ok(position);
    }
    let name = quoted(column);
    Err(ReadError::new(match columns_called(header, column)[..] {
        [only] => return Ok(only),
        [] if header.is_empty() => format!("there is no header with a column {name}; give a position from 1"),
        [] => format!("there is no column {name}; the header has {}", list(header, 0..header.len())),
        _ => format!("several columns are called {name}; give a position from 1"),
    }))
}

/// Columns for a message: by name where they have one, else by position.
pub(super) fn list(header: &[Cow<str>], columns: impl IntoIterator<Item = usize>) -> String {
    let name = |at: usize| match header.get(at) {
        Some(name) if !name.is_empty() => quoted(name),
        _ => (at + 1).to_string(),
    };
    let mut names: Vec<String> = columns.into_iter().take(21).map(name).collect();
    if let Some(last) = names.get_mut(20) {
        *last = "...".into();
    }
    names.join(", ")
}
