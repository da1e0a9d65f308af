//! What a Python `Result` holds.

use crate::arrays::{Bytes, integers, tabulate};
use crate::errors::{choice, refusal};
use crate::watch::Watch;
use planematch::Solution;
use planematch_io::{Dataset, OutputFormat, write_preview, write_solution};
use pyo3::prelude::*;
use std::io;
use std::sync::Arc;

/// A solution that is known to suit its dataset, by the indices of that. Without one it has its file's numbers.
#[pyclass(frozen, module = "_planematch.native")]
pub struct Outcome {
    solution: Arc<Solution>,
    dataset: Option<Arc<Dataset>>,
}

impl Outcome {
    pub fn new(solution: Solution, dataset: Option<Dataset>) -> Self {
        Self { solution: solution.into(), dataset: dataset.map(Arc::new) }
    }

    fn dataset(&self) -> PyResult<&Arc<Dataset>> {
        self.dataset.as_ref().ok_or_else(|| refusal("this needs the points; give them to Result.from_json"))
    }

    /// The row of the point at this end of a pair.
    fn number(&self, end: usize, index: u32) -> u32 {
        let Some(dataset) = self.dataset.as_deref() else { return index };
        dataset.goals().filter(|_| end == 1).unwrap_or(dataset).number(index)
    }

    fn text(
        &self,
        py: Python<'_>,
        write: impl FnOnce(&mut Vec<u8>, &Dataset, &Solution) -> io::Result<()> + Send + 'static,
    ) -> PyResult<String> {
        let (dataset, solution) = (self.dataset()?.clone(), self.solution.clone());
        Watch::new(None).run(py, solution.points() + solution.goals().unwrap_or(0), None, move || {
            let mut text = Vec::new();
            write(&mut text, &dataset, &solution)?;
            Ok(String::from_utf8(text)?)
        })
    }
}

#[pymethods]
impl Outcome {
    fn pairs<'py>(&self, py: Python<'py>) -> Bytes<'py> {
        integers(py, self.solution.pairs(), |end, index| self.number(end, index))
    }

    fn unmatched<'py>(&self, py: Python<'py>) -> Bytes<'py> {
        integers::<1>(py, self.solution.unmatched().as_chunks().0, |_, index| self.number(0, index))
    }

    fn unmatched_goals<'py>(&self, py: Python<'py>) -> Bytes<'py> {
        integers::<1>(py, self.solution.unmatched_goals().as_chunks().0, |_, index| self.number(1, index))
    }

    fn lengths<'py>(&self, py: Python<'py>) -> Bytes<'py> {
        let (points, pairs) = (self.dataset()?.all_points(), self.solution.pairs());
        tabulate(py, pairs.len(), |at| points.distance(pairs[at]).to_ne_bytes())
    }

    fn bottleneck(&self) -> f64 {
        self.solution.bottleneck()
    }

    fn total_length(&self) -> f64 {
        self.solution.total_length()
    }

    fn sum_of_squares(&self) -> Option<f64> {
        self.solution.sum_of_squares()
    }

    fn lower_bound(&self) -> f64 {
        self.solution.lower_bound()
    }

    fn total_lower_bound(&self) -> Option<f64> {
        self.solution.total_lower_bound()
    }

    fn upper_bound(&self) -> Option<usize> {
        self.solution.upper_bound()
    }

    fn is_optimal(&self) -> bool {
        self.solution.is_optimal()
    }

    /// The pairs and what was minimised, in a few words.
    fn headline(&self) -> String {
        let (solution, minimize) = (&self.solution, self.solution.problem().minimize());
        let value = match &self.dataset {
            Some(dataset) => dataset.display_value(minimize, solution.value()),
            None => format!("{:?}", solution.value()),
        };
        let unmatched = solution.unmatched().len() + solution.unmatched_goals().len();
        let (pairs, measure) = (solution.pairs().len(), minimize.name().trim_end_matches("-then-total"));
        let verdict = if solution.is_optimal() { "optimal" } else { "not proved optimal" };
        let plural = if pairs == 1 { "" } else { "s" };
        format!("{pairs} pair{plural}, {unmatched} unmatched, {measure} {value}, {verdict}")
    }

    fn notes(&self) -> Vec<String> {
        let Some(dataset) = self.dataset.as_deref() else { return Vec::new() };
        let of_goals = dataset.goals().into_iter().flat_map(Dataset::notes).map(|note| format!("to: {note}"));
        dataset.notes().iter().cloned().chain(of_goals).collect()
    }

    fn write(&self, py: Python<'_>, format: &str) -> PyResult<String> {
        let format =
            choice(["format", format], OutputFormat::from_name, OutputFormat::ALL, OutputFormat::name)?;
        self.text(py, move |out, dataset, solution| write_solution(out, dataset, solution, format))
    }

    fn preview(&self, py: Python<'_>) -> PyResult<String> {
        self.text(py, |out, dataset, solution| write_preview(out, dataset, solution))
    }
}
