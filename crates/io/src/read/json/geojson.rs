//! GeoJSON points. Values stay slices of the text until they are needed, which keeps memory low, lets
//! errors name their line, and leaves numeric ids as they are written.

use std::borrow::Cow;
use std::collections::BTreeMap;

use serde::Deserialize;
use serde_json::value::RawValue;

use super::{as_text, documents, elements};
use crate::error::{ReadError, Result, counted, line_at, quoted};
use crate::ids::Ids;
use crate::projection::is_on_globe;
use crate::read::table::id_column;
use crate::read::value::number::parse_plain;
use crate::read::{Entries, Found, is_geographic_code, offset_in};
use crate::{Coordinates, Dataset, Remedy};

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
    /// A property such as `stop_id`, chosen at the first feature. It serves if no feature has another id.
    other_property: Option<Option<String>>,
    other_id: Cow<'a, str>,
    other_ids: Ids,
    entries: Entries,
    offsets: Vec<usize>,
    first_skipped: Option<usize>,
    crs: Option<&'a RawValue>,
}

pub(in crate::read) fn read(text: &str, mut found: Found) -> Result<Dataset> {
    let id_property = found.options.id.clone();
    let mut reader = Reader {
        text,
        id_property: id_property.as_deref(),
        found_id_property: false,
        other_property: None,
        other_id: Cow::Borrowed(""),
        other_ids: Ids::default(),
        entries: Entries::default(),
        offsets: Vec::new(),
        first_skipped: None,
        crs: None,
    };
    for value in documents(text) {
        let value = value?;
        elements(value)
            .unwrap_or_else(|| vec![value])
            .into_iter()
            .try_for_each(|value| reader.document(value))?;
    }
    if let Some(name) = reader.id_property.filter(|_| !reader.found_id_property && !reader.offsets.is_empty())
    {
        return Err(ReadError::new(format!("no feature has the property {}", quoted(name))));
    }
    if let Some(offset) = reader.first_skipped {
        found.notes.add(format!(
            "left out {} with a null or empty geometry, the first on line {}; each keeps its number",
            counted(reader.entries.skipped.len(), "feature"),
            line_at(text, offset)
        ));
    }
    if found.options.coordinates.is_none() {
        let reason = reader.reason_for_planar();
        found.options.coordinates =
            Some(if reason.is_some() { Coordinates::Planar } else { Coordinates::LonLat });
        if let Some(reason) = reason {
            let fits_globe = reader.entries.points.iter().all(|&point| is_on_globe(point));
            found.notes.advise(
                format!("{reason}, so all coordinates are taken as planar"),
                fits_globe.then_some(Remedy::LonLat),
            );
        }
    }
    if reader.entries.ids.is_blank() {
        reader.entries.ids = std::mem::take(&mut reader.other_ids);
    }
    found.crs = reader.crs.map(RawValue::to_owned);
    found.entries = reader.entries;
    Dataset::new(found, |index| reader.offsets.get(index).copied())
}

impl<'a> Reader<'a> {
    fn document(&mut self, value: &'a RawValue) -> Result<()> {
        let (kind, object) = self.object(value)?;
        self.crs = self.crs.or(object.crs);
        self.other_id = Cow::Borrowed("");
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
                self.entries.next_number(),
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
            let text = as_text(number);
            parse_plain(text.trim()).map_err(|bad| self.error(number, bad.describe(&text)))
        };
        let point = [coordinate(x)?, coordinate(y)?];
        self.entries.points.push(point);
        self.entries.ids.push(id);
        self.other_ids.push(&self.other_id);
        self.offsets.push(offset_in(self.text, value.get()));
        Ok(())
    }

    fn skip(&mut self, value: &RawValue) {
        self.first_skipped.get_or_insert(offset_in(self.text, value.get()));
        self.entries.skip();
    }

    /// The property that the options name; without it the feature's id, else its property `id` or `name`.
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
        let other = self.other_property.get_or_insert_with(|| {
            let names: Vec<Cow<str>> = properties.keys().map(Into::into).collect();
            id_column(&names, |_| self.id_property.is_none()).map(|at| names[at].to_string())
        });
        self.other_id = other.as_deref().and_then(property).flatten().map_or(Cow::Borrowed(""), as_text);
        Ok(id.flatten().map_or(Cow::Borrowed(""), as_text))
    }

    /// Why the coordinates cannot be longitude and latitude.
    fn reason_for_planar(&self) -> Option<String> {
        if let Some(name) = self.crs.and_then(crs_name).filter(|name| !is_geographic(name)) {
            return Some(format!("the file names the coordinate system {}", quoted(&name)));
        }
        let index = self.entries.points.iter().position(|&point| !is_on_globe(point))?;
        let ([x, y], line) = (self.entries.points[index], line_at(self.text, self.offsets[index]));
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

/// The name in the `crs` member of the 2008 specification, which GDAL still writes.
pub(crate) fn crs_name(crs: &RawValue) -> Option<String> {
    let crs: serde_json::Value = serde_json::from_str(crs.get()).ok()?;
    let properties = crs.get("properties")?;
    let by_code = || Some(format!("EPSG:{}", properties.get("code")?.as_u64()?));
    properties.get("name").and_then(|name| name.as_str().map(String::from)).or_else(by_code)
}

fn is_geographic(name: &str) -> bool {
    let code = name.rsplit([':', '/']).next().unwrap_or(name);
    code.parse().is_ok_and(is_geographic_code)
        || ["CRS84", "CRS84h", "CRS83", "CRS27", "84", "WGS84"]
            .iter()
            .any(|known| code.eq_ignore_ascii_case(known))
}
