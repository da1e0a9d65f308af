//! The words of a picture.

use planematch_verify::{Algorithm, Solution};

use crate::Dataset;
use crate::error::counted;

/// A projection that stretches lengths by less than this share has one scale, as far as the eye can tell.
const VISIBLE_DISTORTION: f64 = 0.01;

pub(super) struct Caption {
    pub headline: String,
    pub detail: String,
    /// What the legend calls a line.
    pub line: &'static str,
}

impl Caption {
    pub(super) fn of_solution(dataset: &Dataset, solution: &Solution, longest: Option<[u32; 2]>) -> Self {
        let mut headline =
            format!("{}, {}", counted(solution.points(), "point"), counted(solution.pairs().len(), "pair"));
        if let Some(radius) = solution.radius() {
            headline += &format!(" within {}", dataset.display_length(radius));
        }
        if !solution.unmatched().is_empty() {
            headline += &format!(", {} unpaired", solution.unmatched().len());
        }
        if solution.algorithm() != Algorithm::Optimal {
            headline += &format!(" ({})", solution.algorithm());
        }
        if solution.is_optimal() && solution.points() > 0 {
            headline += ": proved optimal";
        } else if let Some(bound) = solution.upper_bound() {
            headline += &format!(": at most {bound} possible");
        } else if solution.lower_bound() > 0.0 {
            headline += &format!(": lower bound {}", dataset.display_length(solution.lower_bound()));
        }
        Self { headline, detail: detail(dataset, longest, solution.total_length()), line: "pair" }
    }

    pub(super) fn of_tree(dataset: &Dataset, edges: &[[u32; 2]], longest: Option<[u32; 2]>) -> Self {
        let headline = format!("Minimum spanning tree of {}", counted(dataset.points().len(), "point"));
        let total = edges.iter().map(|&edge| dataset.points().distance(edge)).sum();
        Self { headline, detail: detail(dataset, longest, total), line: "edge" }
    }
}

fn detail(dataset: &Dataset, longest: Option<[u32; 2]>, total: f64) -> String {
    let Some(pair) = longest else { return String::new() };
    let [a, b] = pair.map(|end| label(dataset, end));
    let [longest, total] =
        [dataset.points().distance(pair), total].map(|value| dataset.display_length(value));
    format!("Longest {longest}, from {a} to {b}. Total {total}.")
}

/// The words beside a scale bar of this length.
pub(super) fn scale_label(dataset: &Dataset, length: f64) -> String {
    let remark = match dataset.unit() {
        None => " in the file's own unit",
        Some(_) if dataset.distortion() > Some(VISIBLE_DISTORTION) => " at the centre of the projection",
        Some(_) => "",
    };
    dataset.display_length(length) + remark
}

/// The point's id, cut to fit, or else its number.
pub(super) fn label(dataset: &Dataset, point: u32) -> String {
    match dataset.id(point).filter(|id| !id.is_empty()) {
        Some(id) => id.char_indices().nth(24).map_or(id.into(), |(cut, _)| format!("{}…", &id[..cut])),
        None => dataset.number(point).to_string(),
    }
}
