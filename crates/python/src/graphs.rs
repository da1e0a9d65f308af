//! The functions on edge arrays.

use crate::arrays::{Bytes, cells, integers};
use crate::errors::refusal;
use crate::watch::Watch;
use crate::weights::{self, Edge};
use planematch_weighted::{Error, Matcher};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;

#[pyfunction]
pub fn maximum_matching(py: Python<'_>, edges: PyBackedBytes) -> Bytes<'_> {
    let pairs = Watch::new(None).run(py, edges.len() / 16, Some(1), move || {
        let (mut edges, count) = read_edges(&edges, None)?;
        // Memory follows the edges, however high their numbers.
        let mut numbers = Vec::new();
        if count > 2 * edges.len() {
            numbers = edges.as_flattened().to_vec();
            numbers.sort_unstable();
            let rank = |vertex: &mut u32| *vertex = numbers.partition_point(|it| it < vertex) as u32;
            edges.as_flattened_mut().iter_mut().for_each(rank);
        }
        let matching = planematch_blossom::maximum_matching(count.min(2 * edges.len()), &edges);
        let number = |vertex: u32| numbers.get(vertex as usize).copied().unwrap_or(vertex);
        Ok(matching.pairs().iter().map(|pair| pair.map(number)).collect::<Vec<_>>())
    })?;
    integers(py, &pairs, |_, vertex| vertex)
}

/// The `weights` are `int64` or `float64`, one for each edge.
#[pyfunction]
pub fn minimum_weight_perfect_matching(
    py: Python<'_>,
    edges: PyBackedBytes,
    weights: PyBackedBytes,
    are_integers: bool,
    vertices: Option<i64>,
    threads: Option<i64>,
) -> Bytes<'_> {
    let watch = Watch::new(None);
    let asked = watch.clone();
    let pairs = watch.run(py, edges.len() / 8, threads, move || {
        let (edges, count) = read_edges(&edges, vertices)?;
        if let Some(row) = edges.iter().position(|[u, v]| u == v) {
            return Err(in_row("edges", row, Error::Loop(edges[row][0])));
        }
        if count > 2 * edges.len() {
            let cause = format!("{count} vertices need at least {} edges", count.div_ceil(2));
            return Err(refusal(format!("no perfect matching exists: {cause}")));
        }
        let solve = |edges: &mut dyn Iterator<Item = Edge<i64>>| {
            let mut matcher = Matcher::new(count);
            for ([u, v], weight) in edges {
                matcher.add_edge(u, v, weight)?;
            }
            matcher.solve_until(|| asked.must_stop())
        };
        let matching = if are_integers {
            let in_range = |weight: i64| weight.unsigned_abs() <= Matcher::MAX_WEIGHT as u64;
            let weights = read_weights(&weights, i64::from_ne_bytes, in_range, "beyond ±2**56")?;
            solve(&mut edges.into_iter().zip(weights))
        } else {
            let weights = read_weights(&weights, f64::from_ne_bytes, f64::is_finite, "not a finite number")?;
            weights::rounding(edges.into_iter().zip(weights).collect(), solve)
        };
        Ok(matching.map_err(refusal)?.pairs().collect::<Vec<_>>())
    })?;
    integers(py, &pairs, |_, vertex| vertex)
}

/// The edges, and the number of vertices.
fn read_edges(bytes: &[u8], vertices: Option<i64>) -> PyResult<(Vec<[u32; 2]>, usize)> {
    let limit = vertices.unwrap_or(i32::MAX.into());
    if !(0..=i32::MAX.into()).contains(&limit) {
        return Err(refusal(format!("vertices must be from 0 to {}, not {limit}", i32::MAX)));
    }
    let end = |(at, vertex): (usize, i64)| match (0..limit).contains(&vertex) {
        true => Ok(vertex as u32),
        false => Err(in_row(
            "edges",
            at / 2,
            format!("a vertex must be 0 or more and below {limit}, not {vertex}"),
        )),
    };
    let ends: Vec<u32> =
        cells(bytes).map(i64::from_ne_bytes).enumerate().map(end).collect::<PyResult<_>>()?;
    let used = ends.iter().max().map_or(0, |&highest| highest as usize + 1);
    Ok((ends.as_chunks().0.to_vec(), vertices.map_or(used, |count| count as usize)))
}

fn read_weights<T: Copy + std::fmt::Display>(
    bytes: &[u8],
    decode: fn([u8; 8]) -> T,
    is_valid: impl Fn(T) -> bool,
    otherwise: &str,
) -> PyResult<Vec<T>> {
    let weights: Vec<T> = cells(bytes).map(decode).collect();
    match weights.iter().position(|&weight| !is_valid(weight)) {
        Some(row) => Err(in_row("weights", row, format!("{} is {otherwise}", weights[row]))),
        None => Ok(weights),
    }
}

fn in_row(argument: &str, row: usize, cause: impl std::fmt::Display) -> PyErr {
    refusal(format!("{argument}: row {row}: {cause}"))
}
