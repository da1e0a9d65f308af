//! The functions on points. Each returns its answer with the warnings that go with it.

use crate::arrays::integers;
use crate::errors::{bad_options, choice, false_claim, refusal, without_panic};
use crate::outcome::Outcome;
use crate::source::Sources;
use crate::watch::Watch;
use planematch::{Algorithm, Metric, Minimize, Options, PointSet, Problem};
use planematch_delaunay::Delaunay;
use planematch_io::{Dataset, SavedResult};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use pyo3::types::PyByteArray;
use std::ffi::OsString;
use std::time::Instant;

type Warned<T> = PyResult<(T, Vec<String>)>;

/// About what a result takes for each point, or for each step of a proof.
const RESULT_BYTES_A_POINT: usize = 8;

/// The flag beside the outcome says whether the time limit struck.
#[pyfunction]
#[expect(clippy::too_many_arguments, reason = "they are the keywords of `planematch.solve`")]
pub fn solve(
    py: Python<'_>,
    sources: Sources,
    minimize: &str,
    allow_crossings: bool,
    radius: Option<f64>,
    leave_out: i64,
    lonlat: Option<bool>,
    sphere: bool,
    metric: &str,
    algorithm: &str,
    time_limit: Option<f64>,
    threads: Option<i64>,
    progress: Option<Py<PyAny>>,
) -> Warned<(Outcome, bool)> {
    let metric = choice(["metric", metric], Metric::from_name, Metric::ALL, Metric::name)?;
    let algorithm = choice(["algorithm", algorithm], Algorithm::from_name, Algorithm::ALL, Algorithm::name)?;
    let negative = |_| refusal(format!("leave_out must be zero or more, not {leave_out}"));
    let watch = Watch::new(progress);
    let (asked, told) = (watch.clone(), watch.clone());
    let mut options = Options::default()
        .algorithm(algorithm)
        .minimize(choice(["minimize", minimize], Minimize::from_name, Minimize::ALL, Minimize::name)?)
        .allow_crossings(allow_crossings)
        .leave_out(leave_out.try_into().map_err(negative)?)
        .time_limit(Instant::now(), time_limit)
        .stop_when(move || asked.must_stop());
    options = radius.into_iter().fold(options, Options::radius);
    if watch.has_listener() {
        options = options.progress(move |progress| told.report(progress));
    }
    watch.run(py, sources.size(), threads, move || {
        let dataset = sources.read(lonlat, sphere)?.with_metric(metric).map_err(bad_options)?;
        let solution = planematch::solve_points(dataset.all_points(), &options).map_err(bad_options)?;
        let is_cut_short = !solution.is_optimal() && options.is_out_of_time();
        let warnings = rows_left_out(&dataset);
        Ok(((Outcome::new(solution, Some(dataset)), is_cut_short), warnings))
    })
}

/// Checks every claim of a result's JSON.
#[pyfunction]
pub fn verify(
    py: Python<'_>,
    json: PyBackedBytes,
    sources: Sources,
    threads: Option<i64>,
) -> Warned<Outcome> {
    Watch::new(None).run(py, sources.size().max(json.len() / RESULT_BYTES_A_POINT), threads, move || {
        let mut result = SavedResult::parse(&json).map_err(refusal)?;
        if sources.has_features() {
            result = result.without_ids();
        }
        let (dataset, warnings) = sources.read_for(&result)?;
        result.verify(&dataset).map_err(false_claim)?;
        let solution = result.by_index(&dataset).map_err(false_claim)?.into_owned();
        Ok((Outcome::new(solution, Some(dataset)), warnings))
    })
}

/// Reads a result's JSON, and checks no claim. So any `sources` must be those that it has suited before.
#[pyfunction]
pub fn load(py: Python<'_>, json: PyBackedBytes, sources: Option<Sources>) -> PyResult<Outcome> {
    let size = sources.as_ref().map_or(0, Sources::size).max(json.len() / RESULT_BYTES_A_POINT);
    Watch::new(None).run(py, size, None, move || {
        let result = SavedResult::parse(&json).map_err(refusal)?;
        let Some(sources) = sources else { return Ok(Outcome::new(result.solution().clone(), None)) };
        let (dataset, _) = sources.read_for(&result)?;
        Ok(Outcome::new(result.by_index(&dataset).map_err(false_claim)?.into_owned(), Some(dataset)))
    })
}

#[pyfunction]
pub fn delaunay(
    py: Python<'_>,
    sources: Sources,
    lonlat: Option<bool>,
    threads: Option<i64>,
) -> Warned<Bound<'_, PyByteArray>> {
    in_plane(py, sources, lonlat, threads, |points| Delaunay::new(points.clone()).triangles().collect())
}

#[pyfunction]
pub fn spanning_tree(
    py: Python<'_>,
    sources: Sources,
    lonlat: Option<bool>,
    threads: Option<i64>,
) -> Warned<Bound<'_, PyByteArray>> {
    in_plane(py, sources, lonlat, threads, planematch::spanning_tree)
}

#[pyfunction]
pub fn run_command(py: Python<'_>, arguments: Vec<OsString>) -> PyResult<u8> {
    py.detach(|| without_panic(|| Ok(planematch_cli::run(arguments))))
}

fn in_plane<const N: usize>(
    py: Python<'_>,
    sources: Sources,
    lonlat: Option<bool>,
    threads: Option<i64>,
    connect: fn(&PointSet) -> Vec<[u32; N]>,
) -> Warned<Bound<'_, PyByteArray>> {
    let (rows, dataset) = Watch::new(None).run(py, sources.size(), threads, move || {
        let dataset = sources.read(lonlat, false)?;
        let refuse = |cause: &str| Err(refusal(format!("points: this works only in the plane, and {cause}")));
        match dataset.all_points().problem() {
            space if space == Problem::default() => Ok((connect(dataset.points()), dataset)),
            space if space.is_on_sphere() => {
                refuse("they are too wide to project; lonlat=False takes them as flat")
            }
            space => refuse(&format!("they have {} coordinates", space.dimensions())),
        }
    })?;
    Ok((integers(py, &rows, |_, index| dataset.number(index))?, rows_left_out(&dataset)))
}

fn rows_left_out(dataset: &Dataset) -> Vec<String> {
    let warning = |(argument, set): (&str, Option<&Dataset>)| {
        let count = set.map(Dataset::rows_left_out).filter(|&count| count > 0)?;
        Some(format!("{argument}: rows without a geometry are left out ({count}); each keeps its number"))
    };
    [("points", Some(dataset)), ("to", dataset.goals())].into_iter().filter_map(warning).collect()
}
