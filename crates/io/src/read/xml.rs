//! GPX waypoints and KML points, in one pass and whatever their namespace.

use planematch_predicates::Point;
use quick_xml::Reader;
use quick_xml::escape::resolve_xml_entity;
use quick_xml::events::{BytesRef, BytesStart, Event};

use super::table::Count;
use super::value::number::parse_plain;
use super::{Entries, Found};
use crate::error::{ReadError, Result, counted, line_at, quoted};
use crate::{Coordinates, Dataset, InputFormat, limits};

/// Each point of a placemark gets a copy of its name.
const NAME_BYTES: usize = 1 << 12;

/// The elements that matter.
#[derive(Clone, Copy, PartialEq)]
enum Element {
    /// A waypoint or a placemark.
    Place,
    Name,
    Point,
    Coordinates,
    Other,
}

#[derive(Default)]
struct Places {
    is_gpx: bool,
    /// The open elements, and where each starts.
    open: Vec<(Element, usize)>,
    /// The text of the open name or coordinates.
    content: String,
    /// The name and the points of the open place.
    name: String,
    points: Vec<(Point, usize)>,
    entries: Entries,
    offsets: Vec<usize>,
    /// Points of tracks and routes, or placemarks without a point.
    left_out: Count,
}

pub(super) fn read(text: &str, format: InputFormat, mut found: Found) -> Result<Dataset> {
    let mut places = Places { is_gpx: format == InputFormat::Gpx, ..Places::default() };
    let mut reader = Reader::from_str(text);
    reader.config_mut().expand_empty_elements = true;
    loop {
        let offset = reader.buffer_position() as usize;
        // The parser's message may quote the file.
        let invalid = |error: quick_xml::Error| {
            format!("this is not valid XML: {:.200}", error.to_string().replace(char::is_control, " "))
        };
        match reader.read_event().map_err(|error| ReadError::at(offset, invalid(error)))? {
            Event::Start(tag) => places.open(&tag, offset)?,
            Event::End(_) => places.close()?,
            Event::Text(content) => places.add_text(&content),
            Event::CData(content) => places.add_text(&content),
            Event::GeneralRef(reference) => places.add_text(&resolve(&reference, offset)?),
            Event::DocType(declarations) if declarations.contains("<!ENTITY") => {
                return Err(ReadError::at(offset, "the file declares XML entities, which are not read"));
            }
            Event::Eof if places.open.is_empty() => break,
            Event::Eof => return Err(ReadError::at(offset, "the XML is cut short")),
            _ => {}
        }
    }
    if let Some(offset) = places.left_out.first {
        let (count, line) = (places.left_out.rows, line_at(text, offset));
        let (what, wanted, numbers) = match places.is_gpx {
            true => (counted(count, "point") + " of tracks or routes", "waypoints", ""),
            false => (counted(count, "placemark") + " without a Point", "points", "; each keeps its number"),
        };
        if places.offsets.is_empty() {
            return Err(ReadError::at(offset, format!("the file has no {wanted} to pair, only {what}")));
        }
        found.notes.add(format!("left out {what}, the first on line {line}{numbers}"));
    }
    found.options.coordinates.get_or_insert(Coordinates::LonLat);
    found.entries = places.entries;
    Dataset::new(found, |index| places.offsets.get(index).copied())
}

/// A character by its number, or one of XML's own five entities.
fn resolve(reference: &BytesRef, offset: usize) -> Result<String> {
    let character = reference.resolve_char_ref().ok().flatten().map(String::from);
    character
        .or_else(|| resolve_xml_entity(reference).map(String::from))
        .ok_or_else(|| ReadError::at(offset, format!("the XML entity {} is not read", quoted(reference))))
}

impl Places {
    fn open(&mut self, tag: &BytesStart, offset: usize) -> Result<()> {
        if self.open.len() == limits::DEPTH {
            return Err(limits::too_deep(offset));
        }
        let parent = self.open.last().map(|&(element, _)| element);
        let in_place = self.open.iter().any(|&(element, _)| element == Element::Place);
        let element = match (tag.local_name().as_ref(), self.is_gpx) {
            ("wpt", true) | ("Placemark", false) if in_place => {
                return Err(ReadError::at(offset, "this place lies inside another"));
            }
            ("wpt", true) => {
                self.points.push(([attribute(tag, "lon", offset)?, attribute(tag, "lat", offset)?], offset));
                Element::Place
            }
            ("trkpt" | "rtept", true) => {
                self.left_out.add(offset);
                Element::Other
            }
            ("Placemark", false) => Element::Place,
            ("name", _) if parent == Some(Element::Place) => Element::Name,
            ("Point", false) if in_place => Element::Point,
            ("coordinates", false) if parent == Some(Element::Point) => Element::Coordinates,
            _ => Element::Other,
        };
        self.open.push((element, offset));
        Ok(())
    }

    fn add_text(&mut self, text: &str) {
        if matches!(self.open.last(), Some((Element::Name | Element::Coordinates, _))) {
            self.content.push_str(text);
        }
    }

    fn close(&mut self) -> Result<()> {
        match self.open.pop() {
            Some((Element::Name, offset)) if self.content.len() > NAME_BYTES => {
                return Err(ReadError::at(offset, "the name is longer than the limit of 4 KiB"));
            }
            Some((Element::Name, _)) => self.name = std::mem::take(&mut self.content).trim().into(),
            Some((Element::Coordinates, offset)) => {
                let point = position(std::mem::take(&mut self.content).trim(), offset)?;
                self.points.extend(point.map(|point| (point, offset)));
            }
            Some((Element::Place, offset)) => {
                if self.points.is_empty() {
                    self.entries.skip();
                    self.left_out.add(offset);
                }
                for (point, offset) in self.points.drain(..) {
                    self.entries.points.push(point);
                    self.entries.ids.push(&self.name);
                    self.offsets.push(offset);
                }
                self.name.clear();
            }
            _ => {}
        }
        Ok(())
    }
}

fn attribute(tag: &BytesStart, name: &str, offset: usize) -> Result<f64> {
    let attribute = tag.try_get_attribute(name).ok().flatten();
    let attribute =
        attribute.ok_or_else(|| ReadError::at(offset, format!("the waypoint has no valid \"{name}\"")))?;
    number(&attribute.value, offset)
}

/// Longitude, latitude and perhaps a height.
fn position(text: &str, offset: usize) -> Result<Option<Point>> {
    match text.splitn(4, ',').collect::<Vec<_>>()[..] {
        [""] => Ok(None),
        [x, y] | [x, y, ""] => Ok(Some([number(x, offset)?, number(y, offset)?])),
        [x, y, height] if number(height, offset).is_ok() => {
            Ok(Some([number(x, offset)?, number(y, offset)?]))
        }
        _ => {
            Err(ReadError::at(offset, format!("expected one longitude and latitude, found {}", quoted(text))))
        }
    }
}

fn number(text: &str, offset: usize) -> Result<f64> {
    parse_plain(text.trim()).map_err(|bad| ReadError::at(offset, bad.describe(text)))
}
