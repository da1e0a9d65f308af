//! Both coordinates in one field.

use planematch_predicates::Point;
use serde_json::Value;

use super::angle;
use super::number::parse_plain;
use crate::error::quoted;

const GEOMETRIES: &[&str] = &[
    "POINT",
    "MULTIPOINT",
    "LINESTRING",
    "MULTILINESTRING",
    "POLYGON",
    "MULTIPOLYGON",
    "GEOMETRYCOLLECTION",
    "CIRCULARSTRING",
    "COMPOUNDCURVE",
    "CURVEPOLYGON",
    "MULTICURVE",
    "MULTISURFACE",
];

/// How a position is written.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::read) enum Form {
    /// WKT, hexadecimal WKB or GeoJSON, with x first. It may give the number of its coordinate system.
    Geometry(Option<u32>),
    /// `[x, y]`, or R's `c(x, y)`.
    List,
    /// `(a, b)`.
    Bracketed,
    /// `a, b` or `a b`.
    Bare,
    /// Two angles with compass letters, which are parsed to longitude and latitude.
    Compass,
}

/// The numbers of a position, `None` if it is empty, or why it is no point.
pub(in crate::read) type Parsed = Result<Option<Point>, String>;

/// The form of a field that is a position beyond doubt.
pub(in crate::read) fn recognise(field: &str) -> Option<Form> {
    // `3, 4` may be any list.
    parse(field).map(|(form, _)| form).filter(|&form| form != Form::Bare || field.matches('.').count() == 2)
}

pub(in crate::read) fn parse(field: &str) -> Option<(Form, Parsed)> {
    wkt(field).or_else(|| wkb(field)).or_else(|| geojson(field)).or_else(|| pair(field))
}

fn no_point(kind: &str) -> Parsed {
    Err(format!("the geometry is a {}; only points can be paired", quoted(kind)))
}

fn wkt(field: &str) -> Option<(Form, Parsed)> {
    let (system, text) = match field.split_once(';') {
        Some((prefix, text)) => {
            (Some(prefix.to_ascii_uppercase().strip_prefix("SRID=")?.parse().ok()?), text)
        }
        None => (None, field),
    };
    let (head, body) = text.split_at(text.find('(').unwrap_or(text.len()));
    let head = head.trim().to_ascii_uppercase();
    let is_empty = body.is_empty() && head.ends_with(" EMPTY");
    let kind = head.trim_end_matches("EMPTY").trim_end_matches(['Z', 'M', ' ']);
    if !GEOMETRIES.contains(&kind) || !(is_empty || body.ends_with(')')) {
        return None;
    }
    let numbers: Result<Vec<f64>, _> =
        body.trim_matches(['(', ')', ' ']).split_whitespace().map(parse_plain).collect();
    let parsed = match numbers.as_deref() {
        _ if is_empty => Ok(None),
        Ok(&[x, y, ref more @ ..]) if kind.ends_with("POINT") && more.len() <= 2 => Ok(Some([x, y])),
        _ if kind == "POINT" => Err(format!("{} does not hold two finite numbers", quoted(field))),
        _ => no_point(kind),
    };
    Some((Form::Geometry(system.filter(|&system| system != 0)), parsed))
}

/// A little-endian point, as PostGIS writes one to CSV.
fn wkb(field: &str) -> Option<(Form, Parsed)> {
    let digits = field.strip_prefix("01010000")?;
    if digits.len() < 34 || !digits.bytes().all(|digit| digit.is_ascii_hexdigit()) {
        return None;
    }
    let word = |from: usize, bytes: usize| {
        let big_endian = u64::from_str_radix(digits.get(from..from + 2 * bytes)?, 16).ok()?;
        Some(big_endian.swap_bytes() >> (64 - 8 * bytes))
    };
    let has_system = word(0, 1)? & 0x20 != 0;
    let (system, start) = if has_system { (Some(word(2, 4)? as u32), 10) } else { (None, 2) };
    let point = [word(start, 8)?, word(start + 16, 8)?].map(f64::from_bits);
    Some((Form::Geometry(system), Ok(Some(point).filter(|point| !point[0].is_nan()))))
}

fn geojson(field: &str) -> Option<(Form, Parsed)> {
    let geometry: Value = field.starts_with('{').then(|| serde_json::from_str(field).ok())??;
    let (kind, numbers) = (geometry.get("type")?.as_str()?, geometry.get("coordinates")?);
    let point = || Some([numbers.get(0)?.as_f64()?, numbers.get(1)?.as_f64()?]);
    Some((Form::Geometry(None), if kind == "Point" { Ok(point()) } else { no_point(kind) }))
}

fn pair(field: &str) -> Option<(Form, Parsed)> {
    let inside = |text: &'_ str, open: &str, close: char| {
        text.strip_prefix(open).and_then(|rest| rest.strip_suffix(close)).map(str::len)
    };
    // Open-data portals put an address on the lines above the position.
    let last_line = field.rsplit(['\n', '\r']).next()?.trim();
    let brackets = [
        (field, "[", ']', Form::List),
        (field, "c(", ')', Form::List),
        (last_line, "(", ')', Form::Bracketed),
    ];
    let bracketed = brackets.iter().find_map(|&(text, open, close, form)| {
        inside(text, open, close).map(|length| (form, text[open.len()..][..length].trim()))
    });
    let (form, text) = bracketed.unwrap_or((Form::Bare, field));
    if let Some(point) = compass_pair(text) {
        return Some((Form::Compass, Ok(Some(point))));
    }
    let separator = if text.contains(';') {
        ';'
    } else if text.contains(',') {
        ','
    } else {
        ' '
    };
    let number = |part: &str| {
        let part = part.trim().trim_matches(['"', '\'']).replace(',', ".");
        parse_plain(&part).ok().or_else(|| {
            angle::parse(&part, false)
                .filter(|angle| angle.is_evident && angle.axis.is_none())
                .map(|angle| angle.degrees)
        })
    };
    let numbers: Vec<f64> = text.splitn(4, separator).map(number).collect::<Option<_>>()?;
    match numbers[..] {
        [a, b] => Some((form, Ok(Some([a, b])))),
        [a, b, _] if form == Form::List => Some((form, Ok(Some([a, b])))),
        _ => None,
    }
}

/// The first angle ends with the first letter, or else the second starts with the second.
fn compass_pair(text: &str) -> Option<Point> {
    let mut letters = text.match_indices(['N', 'S', 'E', 'W']).map(|(at, _)| at);
    let (first, second) = (letters.next()?, letters.next()?);
    let halves: [&str; 2] = text.split_at(if first == 0 { second } else { first + 1 }).into();
    let [a, b] = halves.map(|half| angle::parse(half.trim_matches([' ', ',', ';', '/']), false));
    match (a?, b?) {
        (a, b) if a.axis == b.axis || !(a.is_evident || b.is_evident) => None,
        (a, b) if a.axis == Some(0) => Some([a.degrees, b.degrees]),
        (a, b) => Some([b.degrees, a.degrees]),
    }
}
