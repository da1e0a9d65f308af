//! A GeoJSON collection in the input's own coordinates, one feature on each line.

use std::io::{self, Write};

use planematch_model::internal::Positions;
use planematch_predicates::Point;

use super::blocks::{Text, write_blocks};
use super::route;
use crate::Dataset;

/// A straight step of this many degrees strays from its arc by about 500 m at most.
const ARC_STEP: f64 = 1.0;

/// `unmatched` are the points, and then the goals, that are in no pair.
pub(super) fn write(
    out: &mut dyn Write,
    dataset: &Dataset,
    pairs: &[[u32; 2]],
    unmatched: [&[u32]; 2],
) -> io::Result<()> {
    let crs = dataset.crs.as_ref().or(dataset.second().crs.as_ref());
    let crs = crs.map_or(String::new(), |crs| format!(r#""crs":{},"#, crs.get()));
    write!(out, r#"{{"type":"FeatureCollection",{crs}"features":["#)?;
    write_blocks(out, pairs, |block, pairs, text| {
        for (at, &pair) in pairs.iter().enumerate() {
            push_pair(text.raw(if block + at == 0 { "\n" } else { ",\n" }), dataset, pair);
        }
    })?;
    let mut written = pairs.len();
    for ((set, key), points) in
        [(dataset, "unmatched"), (dataset.second(), "unmatched_goal")].iter().zip(unmatched)
    {
        write_blocks(out, points, |block, points, text| {
            for (at, &point) in points.iter().enumerate() {
                push_unmatched(
                    text.raw(if written + block + at == 0 { "\n" } else { ",\n" }),
                    set,
                    key,
                    point,
                );
            }
        })?;
        written += points.len();
    }
    out.write_all(b"\n]}\n")
}

fn push_pair(text: &mut Text, dataset: &Dataset, [a, b]: [u32; 2]) {
    let second = dataset.second();
    text.raw(r#"{"type":"Feature","properties":{"a":"#).number(dataset.number(a));
    text.raw(r#","b":"#).number(second.number(b));
    text.raw(r#","length":"#).float(dataset.all_points().distance([a, b]));
    if dataset.has_ids() {
        text.raw(r#","a_id":"#).json_string(dataset.id(a).unwrap_or(""));
        text.raw(r#","b_id":"#).json_string(second.id(b).unwrap_or(""));
    }
    text.raw(r#"},"geometry":{"type":"#);
    let joint = dataset.all_points().joint();
    if let Positions::Globe(points) = joint.positions {
        push_route(text, &route::arc(points, [a, b + joint.starts.unwrap_or(0) as u32], ARC_STEP));
    } else if dataset.is_in_degrees() {
        push_route(text, &[dataset.placed.position(a), second.placed.position(b)].map(route::on_map));
    } else {
        push_point(text.raw(r#""LineString","coordinates":["#), dataset, a).raw(",");
        push_point(text, second, b).raw("]");
    }
    text.raw("}}");
}

fn push_unmatched(text: &mut Text, set: &Dataset, key: &str, point: u32) {
    text.raw(r#"{"type":"Feature","properties":{""#).raw(key).raw(r#"":"#).number(set.number(point));
    if let Some(id) = set.id(point) {
        text.raw(r#","id":"#).json_string(id);
    }
    push_point(text.raw(r#"},"geometry":{"type":"Point","coordinates":"#), set, point).raw("}}");
}

/// RFC 7946 asks for a longitude from -180 to 180, and for three coordinates at most.
fn push_point<'t>(text: &'t mut Text, set: &Dataset, point: u32) -> &'t mut Text {
    let position = set.placed.position(point);
    let [x, y] = if set.is_in_degrees() { route::on_map(position) } else { position };
    text.raw("[").float(x).raw(",").float(y);
    if let Some(z) = set.placed.further(point).next() {
        text.raw(",").float(z);
    }
    text.raw("]")
}

fn push_route(text: &mut Text, degrees: &[Point]) {
    let pieces = route::cut_at_date_line(degrees);
    let is_cut = pieces.len() > 1;
    text.raw(if is_cut { r#""MultiLineString","coordinates":["# } else { r#""LineString","coordinates":"# });
    for (at, piece) in pieces.iter().enumerate() {
        text.raw(if at == 0 { "[" } else { ",[" });
        for (at, &[x, y]) in piece.iter().enumerate() {
            text.raw(if at == 0 { "[" } else { ",[" }).float(x).raw(",").float(y).raw("]");
        }
        text.raw("]");
    }
    text.raw(if is_cut { "]" } else { "" });
}
