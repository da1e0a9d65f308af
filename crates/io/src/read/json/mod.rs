//! What GeoJSON and other JSON share.

pub(crate) mod geojson;
pub(super) mod records;

use std::borrow::Cow;
use std::fmt;

use serde::de::{Deserializer, Error, IgnoredAny, MapAccess, Visitor};
use serde_json::value::RawValue;

use crate::InputFormat;
use crate::error::{ReadError, Result};

const GEOJSON_TYPES: &[&str] = &[
    "FeatureCollection",
    "Feature",
    "Point",
    "MultiPoint",
    "LineString",
    "MultiLineString",
    "Polygon",
    "MultiPolygon",
    "GeometryCollection",
    "Topology",
];

/// RFC 8142 puts a record separator before each object. A space serves as well, and keeps the offsets.
pub(super) fn without_record_separators(text: &str) -> Cow<'_, str> {
    if text.trim_start().starts_with('\x1e') { text.replace('\x1e', " ").into() } else { text.into() }
}

/// Which kind of JSON `text` is, by the type of its first object, if it is JSON.
pub(super) fn format(text: &str) -> Option<InputFormat> {
    let after = |bracket: char| text.trim_start().strip_prefix(bracket).map(str::trim_start);
    let first = match (after('{'), after('[')) {
        (Some(rest), _) if rest.starts_with(['"', '}']) => text,
        (_, Some(rest)) if rest.starts_with(['[', '{', ']']) || rest.starts_with("null") => rest,
        _ => return None,
    };
    let mut kind = None;
    // The search ends at the type, which a large file has near its start.
    _ = serde_json::Deserializer::from_str(first).deserialize_map(Members(
        |name: Cow<str>, value: &RawValue| {
            kind = (name == "type").then(|| as_text(value).into_owned());
            kind.is_none()
        },
    ));
    Some(if kind.is_some_and(|kind| GEOJSON_TYPES.contains(&&*kind)) {
        InputFormat::GeoJson
    } else {
        InputFormat::Json
    })
}

/// Hands each member of an object to a function, in order, for as long as that gives true.
struct Members<F>(F);

impl<'a, F: FnMut(Cow<'a, str>, &'a RawValue) -> bool> Visitor<'a> for Members<F> {
    type Value = IgnoredAny;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'a>>(mut self, mut map: A) -> std::result::Result<IgnoredAny, A::Error> {
        while let Some((name, value)) = map.next_entry::<&RawValue, _>()? {
            if !self.0(as_text(name), value) {
                return Err(A::Error::custom("stopped"));
            }
        }
        Ok(IgnoredAny)
    }
}

/// The members of `value` in order, if it is an object.
fn members(value: &RawValue) -> Option<Vec<(Cow<'_, str>, &RawValue)>> {
    let mut all = Vec::new();
    let keep = Members(|name, value| {
        all.push((name, value));
        true
    });
    value
        .get()
        .starts_with('{')
        .then(|| serde_json::Deserializer::from_str(value.get()).deserialize_map(keep).ok())??;
    Some(all)
}

/// The elements of `value`, if it is an array.
fn elements(value: &RawValue) -> Option<Vec<&RawValue>> {
    value.get().starts_with('[').then(|| serde_json::from_str(value.get()).ok())?
}

/// One value, or several in a row.
fn documents(text: &str) -> impl Iterator<Item = Result<&RawValue>> {
    let too_deep = crate::limits::check_json_depth(text).err().map(Err);
    let values = serde_json::Deserializer::from_str(text).into_iter();
    too_deep.into_iter().chain(
        values.map(|value| value.map_err(|error| ReadError::new(format!("this is not valid JSON: {error}")))),
    )
}

/// The content of a string, or any other value as it is written.
fn as_text(value: &RawValue) -> Cow<'_, str> {
    let json = value.get();
    match json.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) {
        Some(inside) if inside.contains('\\') => serde_json::from_str(json).map_or(inside.into(), Cow::Owned),
        inside => inside.unwrap_or(json).into(),
    }
}
