//! Hands a matching, a tree or bare points to the writer of a format.

mod blocks;
mod csv;
mod geojson;
mod json;
mod npy;
mod svg;

use std::io::{self, Write};

use planematch_verify::Solution;

use crate::Dataset;
use crate::options::named_enum;

/// The `algorithm` of a spanning tree in JSON.
pub(crate) const TREE_ALGORITHM: &str = "mst";

named_enum! {
    /// A way to write a matching or a tree. Its name is also its file extension.
    OutputFormat {
        /// A row for each pair: `a,b,length`, then `a_id,b_id` if the points have ids.
        Csv = "csv",
        /// The result format, with the certificate.
        Json = "json",
        /// A line for each pair and the unpaired points, in the input's coordinates.
        GeoJson = "geojson",
        /// A picture with a caption.
        Svg = "svg",
    }
}

named_enum! {
    /// A way to write points. Its name is also its file extension.
    PointFormat {
        /// The columns `x,y`.
        Csv = "csv",
        /// A NumPy array of the shape (n, 2).
        Npy = "npy",
    }
}

/// Writes a solution for the points of `dataset`, in large blocks, and flushes.
///
/// Panics if the solution names a point that the dataset does not have.
pub fn write_solution(
    mut out: impl Write,
    dataset: &Dataset,
    solution: &Solution,
    format: OutputFormat,
) -> io::Result<()> {
    match format {
        OutputFormat::Csv => csv::write_pairs(&mut out, dataset, solution.pairs()),
        OutputFormat::Json => json::write_solution(&mut out, dataset, solution),
        OutputFormat::GeoJson => geojson::write(&mut out, dataset, solution.pairs(), solution.unmatched()),
        OutputFormat::Svg => svg::write_solution(&mut out, dataset, solution),
    }?;
    out.flush()
}

/// Writes the edges of a minimum spanning tree as [`write_solution`] writes pairs.
pub fn write_tree(
    mut out: impl Write,
    dataset: &Dataset,
    edges: &[[u32; 2]],
    format: OutputFormat,
) -> io::Result<()> {
    match format {
        OutputFormat::Csv => csv::write_pairs(&mut out, dataset, edges),
        OutputFormat::Json => json::write_tree(&mut out, dataset, edges),
        OutputFormat::GeoJson => geojson::write(&mut out, dataset, edges, &[]),
        OutputFormat::Svg => svg::write_tree(&mut out, dataset, edges),
    }?;
    out.flush()
}

/// Writes points so that reading them gives the same bits, and flushes.
pub fn write_points(mut out: impl Write, points: &[[f64; 2]], format: PointFormat) -> io::Result<()> {
    match format {
        PointFormat::Csv => csv::write_points(&mut out, points),
        PointFormat::Npy => npy::write(&mut out, points),
    }?;
    out.flush()
}
