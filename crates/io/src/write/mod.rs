//! Hands a matching, a tree or bare points to the writer of a format.

mod blocks;
mod csv;
mod geojson;
mod json;
mod npy;
mod route;
mod svg;

use std::io::{self, Write};

use planematch_model::Solution;

use crate::options::named_enum;
use crate::{Dataset, Lengths};

/// The `algorithm` of a spanning tree in JSON.
pub(crate) const TREE_ALGORITHM: &str = "mst";

/// More pairs show the shape of a set better, at about 100 bytes each.
const PREVIEW_PAIRS: usize = 2000;

named_enum! {
    /// A way to write a matching or a tree. Its name is also its file extension.
    OutputFormat {
        /// A row for each pair: `a,b,length`, then `a_id,b_id` if the points have ids. With two sets, `b` is
        /// the number of the goal.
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
/// A solution for another space, or another number of sets, is an error. Panics if the solution names a point that the dataset does not have.
pub fn write_solution(
    mut out: impl Write,
    dataset: &Dataset,
    solution: &Solution,
    format: OutputFormat,
) -> io::Result<()> {
    check_space(dataset, solution)?;
    match format {
        OutputFormat::Csv => csv::write_pairs(&mut out, dataset, solution.pairs()).map(drop),
        OutputFormat::Json => json::write_solution(&mut out, dataset, solution),
        OutputFormat::GeoJson => {
            let unmatched = [solution.unmatched(), solution.unmatched_goals()];
            geojson::write(&mut out, dataset, solution.pairs(), unmatched)
        }
        OutputFormat::Svg => svg::write_solution(&mut out, dataset, solution, usize::MAX),
    }?;
    out.flush()
}

/// Writes the SVG of [`write_solution`], kept small enough for a notebook or a web page: of more than 2,000
/// pairs it shows the longest and an even sample, and says so.
pub fn write_preview(mut out: impl Write, dataset: &Dataset, solution: &Solution) -> io::Result<()> {
    check_space(dataset, solution)?;
    svg::write_solution(&mut out, dataset, solution, PREVIEW_PAIRS)?;
    out.flush()
}

fn check_space(dataset: &Dataset, solution: &Solution) -> io::Result<()> {
    let problem = solution.problem();
    if dataset.all_points().joint().placing(problem) == problem {
        return Ok(());
    }
    let cause = format!("the solution is for other points: its problem is to {problem}");
    Err(io::Error::new(io::ErrorKind::InvalidInput, cause))
}

/// Writes the edges of a minimum spanning tree of one set as [`write_solution`] writes pairs.
pub fn write_tree(
    mut out: impl Write,
    dataset: &Dataset,
    edges: &[[u32; 2]],
    format: OutputFormat,
) -> io::Result<()> {
    match format {
        OutputFormat::Csv => csv::write_pairs(&mut out, dataset, edges).map(drop),
        OutputFormat::Json => json::write_tree(&mut out, dataset, edges),
        OutputFormat::GeoJson => geojson::write(&mut out, dataset, edges, [&[], &[]]),
        OutputFormat::Svg => svg::write_tree(&mut out, dataset, edges),
    }?;
    out.flush()
}

/// Writes the pairs of a solution or a tree as CSV, flushes, and returns their lengths.
pub fn write_csv(mut out: impl Write, dataset: &Dataset, pairs: &[[u32; 2]]) -> io::Result<Lengths> {
    let lengths = csv::write_pairs(&mut out, dataset, pairs)?;
    out.flush().map(|()| lengths)
}

/// Writes points so that reading them gives the same bits, and flushes.
pub fn write_points(mut out: impl Write, points: &[[f64; 2]], format: PointFormat) -> io::Result<()> {
    match format {
        PointFormat::Csv => csv::write_points(&mut out, points),
        PointFormat::Npy => npy::write(&mut out, points),
    }?;
    out.flush()
}
