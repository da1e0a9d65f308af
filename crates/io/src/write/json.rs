//! The result format: one field on each line, so that the head of a file shows its claims.

use std::io::{self, BufWriter, Write};

use planematch_model::Solution;
use serde::Serialize;
use serde_json::ser::{Formatter, Serializer};

use crate::Dataset;
use crate::record::InputRecord;

#[derive(Serialize)]
struct Tree {
    format: u32,
    algorithm: &'static str,
    points: usize,
    bottleneck: f64,
    total_length: f64,
    pairs: Vec<[u32; 2]>,
}

pub(super) fn write_solution(out: &mut dyn Write, dataset: &Dataset, solution: &Solution) -> io::Result<()> {
    if !dataset.has_gaps() {
        return write(out, dataset, solution);
    }
    let by_number = solution.clone().renumbered(|index| dataset.number(index));
    write(out, dataset, &by_number.with_goals_renumbered(|index| dataset.second().number(index)))
}

pub(super) fn write_tree(out: &mut dyn Write, dataset: &Dataset, edges: &[[u32; 2]]) -> io::Result<()> {
    let lengths = edges.iter().map(|&edge| dataset.all_points().distance(edge));
    let (bottleneck, total_length) =
        lengths.fold((0.0, 0.0), |(most, sum), length| (length.max(most), sum + length));
    let pairs = edges.iter().map(|edge| edge.map(|index| dataset.number(index))).collect();
    let (algorithm, points) = (super::TREE_ALGORITHM, dataset.placed.len());
    write(out, dataset, &Tree { format: 1, algorithm, points, bottleneck, total_length, pairs })
}

/// Writes the fields of `result`, then those that describe the input.
fn write(out: &mut dyn Write, dataset: &Dataset, result: &impl Serialize) -> io::Result<()> {
    let mut out = BufWriter::with_capacity(1 << 16, out);
    result.serialize(&mut Serializer::with_formatter(&mut out, OpenObject { depth: 0 }))?;
    write_source(&mut out, "", dataset)?;
    if let Some(goals) = dataset.goals() {
        write_source(&mut out, "goal_", goals)?;
    }
    out.write_all(b"\n}\n")?;
    out.flush()
}

fn write_source(out: &mut impl Write, prefix: &str, dataset: &Dataset) -> io::Result<()> {
    write!(out, ",\n  \"{prefix}input\": ")?;
    serde_json::to_writer(&mut *out, &InputRecord::of(dataset))?;
    if let Some(ids) = &dataset.ids {
        write!(out, ",\n  \"{prefix}ids\": ")?;
        let by_number =
            (0..dataset.entries() as u32).map(|number| dataset.index(number).map_or("", |at| ids.get(at)));
        serde::Serializer::collect_seq(&mut Serializer::new(out), by_number)?;
    }
    Ok(())
}

/// Leaves the outermost object open for more fields, and puts each of its own on a line.
struct OpenObject {
    depth: usize,
}

impl Formatter for OpenObject {
    fn begin_object<W: ?Sized + Write>(&mut self, out: &mut W) -> io::Result<()> {
        self.depth += 1;
        out.write_all(b"{")
    }

    fn end_object<W: ?Sized + Write>(&mut self, out: &mut W) -> io::Result<()> {
        self.depth -= 1;
        out.write_all(if self.depth == 0 { b"" } else { b"}" })
    }

    fn begin_object_key<W: ?Sized + Write>(&mut self, out: &mut W, first: bool) -> io::Result<()> {
        out.write_all(if first { b"" } else { b"," })?;
        out.write_all(if self.depth == 1 { b"\n  " } else { b"" })
    }

    fn begin_object_value<W: ?Sized + Write>(&mut self, out: &mut W) -> io::Result<()> {
        out.write_all(if self.depth == 1 { b": " } else { b":" })
    }
}
