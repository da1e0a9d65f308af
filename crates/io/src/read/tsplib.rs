//! TSPLIB: keywords, then sections of numbered nodes.

use std::collections::HashSet;

use planematch_predicates::Point;

use super::value::number::parse_plain;
use super::{Entries, Found, offset_in};
use crate::error::{ReadError, Result, counted, line_at, quoted};
use crate::{Coordinates, Dataset, limits};

/// Whether a line near the top starts with a keyword that only TSPLIB has.
pub(super) fn is_tsplib(text: &str) -> bool {
    const TELLING: [&str; 6] = [
        "NODE_COORD_SECTION",
        "DISPLAY_DATA_SECTION",
        "EDGE_WEIGHT_SECTION",
        "EDGE_DATA_SECTION",
        "TOUR_SECTION",
        "EDGE_WEIGHT_TYPE",
    ];
    let top = &text[..text.floor_char_boundary(1 << 16)];
    lines(top).take(200).any(|line| TELLING.iter().any(|key| split_keyword(line).0.eq_ignore_ascii_case(key)))
}

/// The nodes of one section.
#[derive(Default)]
struct Nodes {
    entries: Entries,
    offsets: Vec<usize>,
}

#[derive(Default)]
struct Problem {
    nodes: Nodes,
    display: Nodes,
    /// The stated number of nodes, and where it is stated.
    dimension: Option<(u64, usize)>,
    weight_type: String,
    has_node_section: bool,
}

pub(super) fn read(text: &str, mut found: Found) -> Result<Dataset> {
    let Problem { mut nodes, display, dimension, mut weight_type, has_node_section } = parse(text)?;
    if nodes.offsets.is_empty() && !display.offsets.is_empty() {
        found.notes.add("the file has no node coordinates, so those of DISPLAY_DATA_SECTION are used");
        nodes = display;
        weight_type.clear();
    } else if !has_node_section {
        return Err(ReadError::new(
            "this TSPLIB file has no coordinates (no NODE_COORD_SECTION or DISPLAY_DATA_SECTION); \
             a distance matrix alone does not place points in the plane",
        ));
    }
    if let Some((stated, offset)) = dimension.filter(|&(stated, _)| stated != nodes.offsets.len() as u64) {
        let cause =
            format!("DIMENSION is {stated}, but the file has {}", counted(nodes.offsets.len(), "node"));
        return Err(ReadError::at(offset, cause));
    }
    match weight_type.as_str() {
        "GEO" | "GEOM" if found.options.coordinates != Some(Coordinates::Planar) => {
            let to_degrees = if weight_type == "GEO" { from_degrees_and_minutes } else { |degrees| degrees };
            nodes.entries.points.iter_mut().for_each(|point| *point = [point[1], point[0]].map(to_degrees));
            found.options.coordinates = Some(Coordinates::LonLat);
        }
        "MAN_2D" | "MAX_2D" => found.notes.add(format!("lengths are Euclidean, not {weight_type}")),
        "ATT" => found.notes.add("lengths are Euclidean, about 3.16 times those of ATT"),
        _ => {}
    }
    if let Some(index) = first_repeated(&nodes) {
        let (id, line) = (quoted(nodes.entries.ids.get(index)), line_at(text, nodes.offsets[index as usize]));
        found
            .notes
            .add(format!("the node number {id} is repeated on line {line}; each line is a point of its own"));
    }
    found.entries = nodes.entries;
    Dataset::new(found, |index| nodes.offsets.get(index).copied())
}

/// The first node that has the number of an earlier one.
fn first_repeated(nodes: &Nodes) -> Option<u32> {
    let (mut indices, id) = (0..nodes.offsets.len() as u32, |index| nodes.entries.ids.get(index));
    if indices.clone().map(|index| (id(index).len(), id(index))).is_sorted_by(|a, b| a < b) {
        return None;
    }
    let mut seen = HashSet::new();
    indices.find(|&index| !seen.insert(id(index)))
}

/// `-16.54` is 16 degrees and 54 minutes, south or west.
fn from_degrees_and_minutes(value: f64) -> f64 {
    value.trunc() + value.fract() * 5.0 / 3.0
}

fn parse(text: &str) -> Result<Problem> {
    let mut problem = Problem::default();
    let mut section = String::new();
    for line in lines(text) {
        let offset = offset_in(text, line);
        if line.len() > limits::LINE_BYTES {
            return Err(limits::long_line(offset));
        }
        if line.starts_with(|c: char| c.is_ascii_alphabetic()) {
            let (keyword, value) = split_keyword(line);
            let keyword = keyword.to_ascii_uppercase();
            match keyword.as_str() {
                "EOF" => break,
                "DIMENSION" => problem.dimension = Some((parse_dimension(value, offset)?, offset)),
                "EDGE_WEIGHT_TYPE" => problem.weight_type = value.to_ascii_uppercase(),
                _ if keyword.ends_with("_SECTION") => {
                    problem.has_node_section |= keyword == "NODE_COORD_SECTION";
                    section = keyword;
                }
                _ if section.is_empty() || line.contains(':') => {}
                _ => {
                    return Err(ReadError::at(
                        offset,
                        format!("{} is neither a node nor a keyword", quoted(line)),
                    ));
                }
            }
            continue;
        }
        let nodes = match section.as_str() {
            "NODE_COORD_SECTION" => &mut problem.nodes,
            "DISPLAY_DATA_SECTION" => &mut problem.display,
            _ => continue,
        };
        let (id, point) = parse_node(line).map_err(|cause| ReadError::at(offset, cause))?;
        nodes.entries.points.push(point);
        nodes.entries.ids.push(id);
        nodes.offsets.push(offset);
    }
    Ok(problem)
}

fn parse_dimension(value: &str, offset: usize) -> Result<u64> {
    let not_a_count = |_| ReadError::at(offset, format!("the DIMENSION {} is not a count", quoted(value)));
    let dimension = value.parse().map_err(not_a_count)?;
    limits::check_point_count(dimension).map_err(|error| ReadError::at(offset, error.to_string()))?;
    Ok(dimension)
}

fn parse_node(line: &str) -> std::result::Result<(&str, Point), String> {
    let mut words = line.split_ascii_whitespace();
    let coordinate = |word: &str| parse_plain(word).map_err(|bad| bad.describe(word));
    match [(); 4].map(|()| words.next()) {
        [Some(id), Some(x), Some(y), None] => Ok((id, [coordinate(x)?, coordinate(y)?])),
        _ => Err(format!("expected a node number and two coordinates, found {}", quoted(line))),
    }
}

/// The lines that say something, trimmed.
fn lines(text: &str) -> impl Iterator<Item = &str> {
    text.split(['\n', '\r']).map(str::trim).filter(|line| !line.is_empty() && !line.starts_with('#'))
}

/// The first two words of a line, with or without a colon between them.
fn split_keyword(line: &str) -> (&str, &str) {
    let mut words = line.split([':', ' ', '\t']).filter(|word| !word.is_empty());
    (words.next().unwrap_or(""), words.next().unwrap_or(""))
}
