//! JSON that is a table: a list of pairs or of records, bare, inside an object, or one on each line.

use std::borrow::Cow;
use std::collections::HashMap;

use serde_json::value::RawValue;

use super::{as_text, documents, elements, members};
use crate::error::{ReadError, Result, quoted};
use crate::read::table::{self, Fields, Header, Layout, Row, SAMPLE_ROWS, Sample, Top, TypedRow};
use crate::read::{Found, Places, offset_in};
use crate::{Dataset, limits};

/// How deep lists and coordinates are looked for inside objects. Each level is another pass over the text.
const LEVELS: usize = 3;

pub(in crate::read) fn read(text: &str, mut found: Found) -> Result<Dataset> {
    let items = items(text, &mut found)?;
    let Some(&model) = items.iter().find(|item| item.get() != "null") else {
        return Dataset::new(found, |_| None);
    };
    let mut table =
        Table { text, are_records: model.get().starts_with('{'), names: Vec::new(), columns: HashMap::new() };
    let (first, rest) = items.split_at(items.len().min(SAMPLE_ROWS));
    let first: Vec<TypedRow> = first.iter().map(|item| table.row(item, true)).collect::<Result<_>>()?;
    let sample = Sample { rows: first.iter().map(TypedRow::sampled).collect(), ..Sample::default() };
    let (rows, keys) = (&sample.rows[..], Row::new(first[0].place, "", table.names.clone()));
    let is_header = |row: &Row| {
        !row.fields.is_empty() && (0..row.fields.len()).all(|at| !row.is_data(at) && !row.is_missing(at))
    };
    let mut top = match found.options.header.unwrap_or_else(|| is_header(&rows[0])) {
        _ if table.are_records => Top::new(Header::Row, &keys, rows),
        true => Top::new(Header::Row, &rows[0], &rows[1..]),
        false => Top::new(Header::None, &rows[0], rows),
    };
    top.width = rows.iter().map(|row| row.fields.len()).fold(top.width, usize::max);
    found.options.skip_lines = None;
    let places = Places::Text(text);
    let layout = Layout::detect(&sample, &top, places, &mut found)?;
    let rest = rest.iter().map(|item| table.row(item, false));
    // The whole table may stand on one line.
    table::read_cells(&layout, &first[first.len() - top.rows.len()..], rest, places, found).map_err(|error| {
        let item = items.iter().position(|item| Some(offset_in(text, item.get())) == error.offset());
        item.map_or_else(|| error.clone(), |item| error.clone().within(&format!("item {item}")))
    })
}

/// The rows of the table.
fn items<'a>(text: &'a str, found: &mut Found) -> Result<Vec<&'a RawValue>> {
    let documents: Vec<&RawValue> = documents(text).collect::<Result<_>>()?;
    let [only] = documents[..] else { return Ok(documents) };
    if let Some(items) = elements(only) {
        return Ok(items);
    }
    let is_list = |value: &RawValue| {
        value.get().strip_prefix('[').is_some_and(|rest| rest.trim_start().starts_with(['[', '{']))
    };
    let mut lists = leaves(only);
    lists.retain(|(_, value)| is_list(value));
    let refuse = |cause: String| Err(ReadError::at(offset_in(text, only.get()), cause));
    match &lists[..] {
        [(name, list)] => {
            found.notes.add(format!("the points are taken from the list {}", quoted(name)));
            Ok(elements(list).unwrap_or_default())
        }
        [] => refuse("this is not GeoJSON, and the object holds no list of pairs or of records".into()),
        [(one, _), (other, _), ..] => refuse(format!(
            "this is not GeoJSON, and the object holds several lists, such as {} and {}; save the list of points alone",
            quoted(one),
            quoted(other)
        )),
    }
}

/// The members of an object and of those inside it, with names such as `location.lat`. A geometry stays
/// whole, as its type matters.
fn leaves(object: &RawValue) -> Vec<(Cow<'_, str>, &RawValue)> {
    let mut leaves = members(object).unwrap_or_default();
    for _ in 1..LEVELS {
        if !leaves.iter().any(|(_, value)| value.get().starts_with('{')) {
            break;
        }
        for (name, value) in std::mem::take(&mut leaves) {
            let is_geometry = |inner: &[(Cow<str>, _)]| {
                ["type", "coordinates"].iter().all(|key| inner.iter().any(|(name, _)| name == key))
            };
            match members(value).filter(|inner| !is_geometry(inner)) {
                Some(inner) => leaves.extend(
                    inner.into_iter().map(|(key, value)| (format!("{name:.100}.{key}").into(), value)),
                ),
                None => leaves.push((name, value)),
            }
        }
    }
    leaves
}

struct Table<'a> {
    text: &'a str,
    are_records: bool,
    /// The keys of the first records, in the order of their first use.
    names: Fields<'a>,
    columns: HashMap<Cow<'a, str>, usize>,
}

impl<'a> Table<'a> {
    fn row(&mut self, item: &'a RawValue, may_add_columns: bool) -> Result<TypedRow<'a>> {
        let mut row = TypedRow { place: offset_in(self.text, item.get()), ..TypedRow::default() };
        let cells: Vec<(usize, &RawValue)> = match (item.get().as_bytes()[0], self.are_records) {
            (b'n', _) => Vec::new(),
            (b'{', true) => leaves(item)
                .into_iter()
                .filter_map(|(name, value)| Some((self.column(name, may_add_columns)?, value)))
                .collect(),
            (b'[', false) => elements(item).into_iter().flatten().enumerate().collect(),
            (_, are_records) => {
                let expected = if are_records { "a record" } else { "a pair of numbers" };
                return Err(ReadError::at(
                    row.place,
                    format!("expected {expected}, found {}", quoted(item.get())),
                ));
            }
        };
        for (column, value) in cells {
            if column >= limits::COLUMNS {
                return Err(ReadError::at(
                    row.place,
                    format!("the table has more than the limit of {} columns", limits::COLUMNS),
                ));
            }
            if row.fields.get(column).is_some_and(|field| !field.is_empty()) {
                return Err(ReadError::at(
                    row.place,
                    format!("the record has the key {} twice", quoted(&self.names[column])),
                ));
            }
            let is_number = value.get().starts_with(|c: char| c == '-' || c.is_ascii_digit());
            row.set(column, if value.get() == "null" { "".into() } else { as_text(value) }, is_number);
        }
        Ok(row)
    }

    fn column(&mut self, name: Cow<'a, str>, may_add: bool) -> Option<usize> {
        if may_add && !self.columns.contains_key(&name) {
            self.columns.insert(name.clone(), self.names.len());
            self.names.push(name.clone());
        }
        self.columns.get(&name).copied()
    }
}
