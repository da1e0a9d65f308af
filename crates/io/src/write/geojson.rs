//! A GeoJSON collection in the input's own coordinates, one feature on each line.

use std::io::{self, Write};

use planematch_predicates::Point;

use super::blocks::{Text, write_blocks};
use crate::Dataset;
use crate::projection::wrap_longitude;

pub(super) fn write(
    out: &mut dyn Write,
    dataset: &Dataset,
    pairs: &[[u32; 2]],
    unmatched: &[u32],
) -> io::Result<()> {
    let crs = dataset.crs.as_ref().map_or(String::new(), |crs| format!(r#""crs":{},"#, crs.get()));
    write!(out, r#"{{"type":"FeatureCollection",{crs}"features":["#)?;
    write_blocks(out, pairs, |block, pairs, text| {
        for (at, &pair) in pairs.iter().enumerate() {
            push_pair(text.raw(if block + at == 0 { "\n" } else { ",\n" }), dataset, pair);
        }
    })?;
    write_blocks(out, unmatched, |block, points, text| {
        for (at, &point) in points.iter().enumerate() {
            push_unmatched(
                text.raw(if pairs.len() + block + at == 0 { "\n" } else { ",\n" }),
                dataset,
                point,
            );
        }
    })?;
    out.write_all(b"\n]}\n")
}

fn push_pair(text: &mut Text, dataset: &Dataset, [a, b]: [u32; 2]) {
    text.raw(r#"{"type":"Feature","properties":{"a":"#).integer(dataset.number(a));
    text.raw(r#","b":"#).integer(dataset.number(b));
    text.raw(r#","length":"#).float(dataset.points().distance([a, b]));
    if let Some(ids) = &dataset.ids {
        text.raw(r#","a_id":"#).json_string(ids.get(a)).raw(r#","b_id":"#).json_string(ids.get(b));
    }
    let ends = [a, b].map(|end| position(dataset, end));
    match if dataset.centre().is_some() { cut_at_date_line(ends) } else { (ends, None) } {
        (whole, None) => push_line(text.raw(r#"},"geometry":{"type":"LineString","coordinates":"#), whole),
        (first, Some(second)) => {
            push_line(text.raw(r#"},"geometry":{"type":"MultiLineString","coordinates":["#), first).raw(",");
            push_line(text, second).raw("]")
        }
    };
    text.raw("}}");
}

fn push_unmatched(text: &mut Text, dataset: &Dataset, point: u32) {
    text.raw(r#"{"type":"Feature","properties":{"unmatched":"#).integer(dataset.number(point));
    if let Some(id) = dataset.id(point) {
        text.raw(r#","id":"#).json_string(id);
    }
    push_position(text.raw(r#"},"geometry":{"type":"Point","coordinates":"#), position(dataset, point))
        .raw("}}");
}

/// A point in the input's coordinates, with a longitude from -180 to 180 as RFC 7946 asks.
fn position(dataset: &Dataset, point: u32) -> Point {
    let [x, y] = dataset.position(point);
    [if dataset.centre().is_some() && x.abs() > 180.0 { wrap_longitude(x) } else { x }, y]
}

fn push_line(text: &mut Text, [from, to]: [Point; 2]) -> &mut Text {
    push_position(text.raw("["), from).raw(",");
    push_position(text, to).raw("]")
}

fn push_position(text: &mut Text, [x, y]: Point) -> &mut Text {
    text.raw("[").float(x).raw(",").float(y).raw("]")
}

/// The line in one or two pieces, so that a map does not draw it the long way round (RFC 7946, 3.1.9).
fn cut_at_date_line([a, b]: [Point; 2]) -> ([Point; 2], Option<[Point; 2]>) {
    if (a[0] - b[0]).abs() <= 180.0 {
        return ([a, b], None);
    }
    // An end on the date line belongs to either side.
    if a[0].abs() == 180.0 {
        return ([[-a[0], a[1]], b], None);
    }
    if b[0].abs() == 180.0 {
        return ([a, [-b[0], b[1]]], None);
    }
    let edge = 180f64.copysign(a[0]);
    let [before, after] = [a, b].map(|end| 180.0 - end[0].abs());
    let latitude = a[1] + (b[1] - a[1]) * before / (before + after);
    ([a, [edge, latitude]], Some([[-edge, latitude], b]))
}
