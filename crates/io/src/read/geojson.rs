//! GeoJSON points. Values stay slices of the text until they are needed, which keeps memory low, lets
//! errors name their line, and leaves numeric ids as they are written.

use std::borrow::Cow;
use std::collections::BTreeMap;

use serde::Deserialize;
use serde_json::value::RawValue;

use super::number::parse_plain;
use super::{Rows, Table, offset_in, refuse_flag};
use crate::error::{ReadError, Result, counted, line_at, quoted};
use crate::projection::is_on_globe;
use crate::{Coordinates, Dataset, limits};

/// A collection, a feature or a geometry. Null and absent members are alike.
#[derive(Deserialize)]
struct Object<'a> {
    #[serde(rename = "type", borrow)]
    kind: Option<&'a RawValue>,
    features: Option<Vec<&'a RawValue>>,
    geometry: Option<&'a RawValue>,
    coordinates: Option<&'a RawValue>,
    id: Option<&'a RawValue>,
    properties: Option<&'a RawValue>,
    crs: Option<&'a RawValue>,
}

struct Reader<'a> {
    text: &'a str,
    id_property: Option<&'a str>,
    found_id_property: bool,
    rows: Rows,
    offsets: Vec<usize>,
    first_skipped: Option<usize>,
    crs: Option<&'a RawValue>,
}

pub(super) fn read(text: &str, mut table: Table) -> Result<Dataset> {
    refuse_flag(table.options.columns.is_some(), "--x and --y", "GeoJSON")?;
    limits::check_json_depth(text)?;
    let id_property = table.options.id.clone();
    let mut reader = Reader {
        text,
        id_property: id_property.as_deref(),
        found_id_property: false,
        rows: Rows::default(),
        offsets: Vec::new(),
        first_skipped: None,
        crs: None,
    };
    // One object, or one on each line.
    for value in serde_json::Deserializer::from_str(text).into_iter() {
        reader
            .document(value.map_err(|error| ReadError::new(format!("this is not valid JSON: {error}")))?)?;
    }
    if let Some(name) = reader.id_property.filter(|_| !reader.found_id_property && !reader.offsets.is_empty())
    {
        return Err(ReadError::new(format!("no feature has the property {} that --id names", quoted(name))));
    }
    if let Some(offset) = reader.first_skipped {
        table.notes.push(format!(
            "left out {} with a null or empty geometry, the first on line {}; each keeps its number",
            counted(reader.rows.skipped.len(), "feature"),
            line_at(text, offset)
        ));
    }
    if table.options.coordinates.is_none() {
        let reason = reader.reason_for_planar();
        table.options.coordinates =
            Some(if reason.is_some() { Coordinates::Planar } else { Coordinates::LonLat });
        table.notes.extend(
            reason.map(|reason| format!("{reason}, so all coordinates are taken as planar; see --lonlat")),
        );
    }
    table.crs = reader.crs.map(RawValue::to_owned);
    table.rows = reader.rows;
    Dataset::new(table, |index| reader.offsets.get(index).copied())
}

impl<'a> Reader<'a> {
    fn document(&mut self, value: &'a RawValue) -> Result<()> {
        let (kind, object) = self.object(value)?;
        self.crs = self.crs.or(object.crs);
        match &*kind {
            "FeatureCollection" => {
                let features =
                    object.features.ok_or_else(|| self.error(value, "the collection has no \"features\""))?;
                features.into_iter().try_for_each(|value| match self.object(value)? {
                    (kind, feature) if kind == "Feature" => self.feature(value, &feature),
                    (kind, _) => {
                        Err(self.error(value, format!("expected a Feature, found a {}", quoted(&kind))))
                    }
                })
            }
            "Feature" => self.feature(value, &object),
            _ => self.geometry(value, &kind, &object, ""),
        }
    }

    fn feature(&mut self, value: &'a RawValue, feature: &Object<'a>) -> Result<()> {
        let id = self.id(feature)?;
        let Some(value) = feature.geometry else {
            self.skip(value);
            return Ok(());
        };
        let (kind, geometry) = self.object(value)?;
        self.geometry(value, &kind, &geometry, &id)
    }

    fn geometry(&mut self, value: &'a RawValue, kind: &str, geometry: &Object<'a>, id: &str) -> Result<()> {
        if !matches!(kind, "Point" | "MultiPoint") {
            let cause = format!(
                "entry {} has the geometry type {}; only Point and MultiPoint can be paired",
                self.rows.next_number(),
                quoted(kind)
            );
            return Err(self.error(value, cause));
        }
        let coordinates =
            geometry.coordinates.ok_or_else(|| self.error(value, "the geometry has no \"coordinates\""))?;
        let items = self.array(coordinates)?;
        if items.is_empty() {
            self.skip(value);
            Ok(())
        } else if kind == "Point" {
            self.position(coordinates, &items, id)
        } else {
            items.into_iter().try_for_each(|item| self.position(item, &self.array(item)?, id))
        }
    }

    fn position(&mut self, value: &RawValue, numbers: &[&RawValue], id: &str) -> Result<()> {
        let [x, y, ..] = numbers else { return Err(self.error(value, "a position needs two numbers")) };
        let coordinate = |number: &RawValue| {
            parse_plain(number.get()).map_err(|bad| match number.get().starts_with('"') {
                true => {
                    self.error(number, format!("the coordinate {} is a string", quoted(&as_text(number))))
                }
                false => self.error(number, bad.describe(number.get())),
            })
        };
        let point = [coordinate(x)?, coordinate(y)?];
        self.rows.points.push(point);
        self.rows.ids.push(id);
        self.offsets.push(offset_in(self.text, value.get()));
        Ok(())
    }

    fn skip(&mut self, value: &RawValue) {
        self.first_skipped.get_or_insert(offset_in(self.text, value.get()));
        self.rows.skip();
    }

    /// The property that `--id` names; without it the feature's id, else its property `id` or `name`.
    fn id(&mut self, feature: &Object<'a>) -> Result<Cow<'a, str>> {
        if let (Some(id), None) = (feature.id, self.id_property) {
            return Ok(as_text(id));
        }
        let properties: BTreeMap<String, Option<&RawValue>> = match feature.properties {
            // Some writers give an empty array for no properties.
            Some(value) if value.get().starts_with('{') => self.parse(value)?,
            _ => BTreeMap::new(),
        };
        let property = |name: &str| {
            let in_any_case = || properties.iter().find(|(key, _)| key.eq_ignore_ascii_case(name));
            properties.get_key_value(name).or_else(in_any_case).map(|(_, &value)| value)
        };
        let id = match self.id_property {
            Some(name) => property(name).or((name == "id" && feature.id.is_some()).then_some(feature.id)),
            None => property("id").filter(Option::is_some).or_else(|| property("name")),
        };
        self.found_id_property |= id.is_some();
        Ok(id.flatten().map_or(Cow::Borrowed(""), as_text))
    }

    /// Why the coordinates cannot be longitude and latitude.
    fn reason_for_planar(&self) -> Option<String> {
        if let Some(name) = self.crs.and_then(crs_name).filter(|name| !is_geographic(name)) {
            return Some(format!("the file names the coordinate system {}", quoted(&name)));
        }
        let index = self.rows.points.iter().position(|&point| !is_on_globe(point))?;
        let ([x, y], line) = (self.rows.points[index], line_at(self.text, self.offsets[index]));
        Some(format!("[{x:?}, {y:?}] on line {line} is not a longitude and a latitude"))
    }

    fn object(&self, value: &'a RawValue) -> Result<(Cow<'a, str>, Object<'a>)> {
        if !value.get().starts_with('{') {
            return Err(
                self.error(value, format!("expected a GeoJSON object, found {}", quoted(value.get())))
            );
        }
        let object: Object = self.parse(value)?;
        let kind = object
            .kind
            .ok_or_else(|| self.error(value, "this is not GeoJSON: the object has no \"type\""))?;
        Ok((as_text(kind), object))
    }

    fn array(&self, value: &'a RawValue) -> Result<Vec<&'a RawValue>> {
        let not_an_array = |_| self.error(value, format!("expected an array, found {}", quoted(value.get())));
        serde_json::from_str(value.get()).map_err(not_an_array)
    }

    fn parse<T: Deserialize<'a>>(&self, value: &'a RawValue) -> Result<T> {
        serde_json::from_str(value.get()).map_err(|error| {
            // The parser's own line counts from the start of the value.
            let message = error.to_string();
            let cause = message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause);
            self.error(value, format!("this is not valid GeoJSON: {cause}"))
        })
    }

    fn error(&self, value: &RawValue, cause: impl Into<String>) -> ReadError {
        ReadError::at(offset_in(self.text, value.get()), cause)
    }
}

/// The content of a string, or any other value as it is written.
fn as_text(value: &RawValue) -> Cow<'_, str> {
    let json = value.get();
    match json.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) {
        Some(inside) if inside.contains('\\') => serde_json::from_str(json).map_or(inside.into(), Cow::Owned),
        inside => inside.unwrap_or(json).into(),
    }
}

/// The name in the `crs` member of the 2008 specification, which GDAL still writes.
fn crs_name(crs: &RawValue) -> Option<String> {
    let crs: serde_json::Value = serde_json::from_str(crs.get()).ok()?;
    let properties = crs.get("properties")?;
    let by_code = || Some(format!("EPSG:{}", properties.get("code")?.as_u64()?));
    properties.get("name").and_then(|name| name.as_str().map(String::from)).or_else(by_code)
}

/// EPSG numbers most geographic systems from 4000 to 4999; the others here are recent national ones.
fn is_geographic(name: &str) -> bool {
    let code = name.rsplit([':', '/']).next().unwrap_or(name);
    matches!(code.parse(), Ok(4000..=4999 | 6318 | 6668 | 6706 | 7844))
        || ["CRS84", "CRS84h", "CRS83", "CRS27", "84", "WGS84"]
            .iter()
            .any(|known| code.eq_ignore_ascii_case(known))
}
