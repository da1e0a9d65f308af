//! Lines up a header with rows that have another number of fields.

use super::names;
use super::row::{Fields, Row, filled};

/// Whether the header is one short because the rows start with their names, as R writes them.
///
/// The last column may as well be the one without a name, so this takes a further sign.
pub(super) fn has_row_names(header: &Row, rows: &[Row]) -> bool {
    let width = header.fields.len() + 1;
    let Some(first) = rows.first() else { return false };
    if rows.iter().any(|row| row.fields.len() != width) || rows.iter().all(|row| filled(&row.fields) < width)
    {
        return false;
    }
    let named = names::coordinate_columns(&header.fields).concat().concat();
    let fits = |shift: usize| rows.iter().any(|row| named.iter().all(|&at| row.may_be_value(at + shift)));
    let quotes_text_only = first.text.starts_with('"') && first.text.matches('"').count() < 2 * width;
    let has_id_first = names::id_column(&header.fields, |at| at == 0).is_some();
    let is_numbered =
        rows.len() > 1 && (1..).zip(rows).all(|(number, row)| row.field(0).parse() == Ok(number));
    // Under `name`, quoted text is what one expects anyway.
    let is_expected = has_id_first && !first.is_data(0) && first.is_data(1);
    let counts_beside_ids = is_numbered && (!has_id_first || !first.is_data(1));
    fits(1) && (!fits(0) || (quotes_text_only && !is_expected) || counts_beside_ids)
}

/// The names and the width of a table split at spaces, where a name may have several words.
/// `None` if nothing tells which column a name stands over.
pub(super) fn spaced_names<'a>(header: &Row<'a>, rows: &[Row]) -> Option<(Fields<'a>, usize)> {
    let words = &header.fields;
    if rows.is_empty()
        || rows.iter().any(|row| row.fields.len() == words.len())
        || rows.iter().all(|row| row.fields.len() > words.len())
    {
        return Some((words.clone(), words.len()));
    }
    let at_wide_gaps = header.text.split('\t').flat_map(|part| part.split("  ")).map(str::trim);
    let at_wide_gaps: Fields = at_wide_gaps.filter(|name| !name.is_empty()).map(Into::into).collect();
    let candidates = [joined(words), at_wide_gaps];
    if let Some(names) =
        candidates.iter().find(|names| rows.iter().any(|row| row.fields.len() == names.len()))
    {
        return Some((names.clone(), names.len()));
    }
    // With at most one name before the coordinates, it does not matter how those after them are grouped.
    candidates.into_iter().find_map(|mut names| {
        let width = rows.iter().map(|row| row.fields.len()).max()?.max(names.len());
        let [x, y] = names::coordinate_columns(&names).concat().concat()[..] else { return None };
        names.truncate(x.max(y) + 1);
        (x.abs_diff(y) == 1 && x.min(y) <= 1 && rows.iter().any(|row| row.is_data(x) && row.is_data(y)))
            .then_some((names, width))
    })
}

/// Joins the words that never stand alone: `CUST NO.`, `X (mm)`, and `Mid X` beside `Mid Y`.
fn joined<'a>(words: &Fields<'a>) -> Fields<'a> {
    let is_axis = |at: usize, axis: &str| words.get(at).is_some_and(|word| word.eq_ignore_ascii_case(axis));
    let is_pair = |x: usize| x > 0 && is_axis(x, "x") && is_axis(x + 2, "y") && words[x - 1] == words[x + 1];
    let mut names: Fields = Vec::new();
    for (at, word) in words.iter().enumerate() {
        let is_suffix = word.starts_with(['(', '[', '#'])
            || ["no", "nr", "id", "number", "coord", "coordinate"].contains(&&*names::fold(word));
        match names.last_mut().filter(|_| is_suffix || is_pair(at) || is_pair(at.saturating_sub(2))) {
            Some(name) => name.to_mut().extend([" ", word]),
            None => names.push(word.clone()),
        }
    }
    names
}
