//! The words of a picture.

use planematch_verify::{Algorithm, Solution};

use crate::Dataset;
use crate::error::counted;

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
            headline += &format!(" within {}", length(dataset, radius));
        }
        if !solution.unmatched().is_empty() {
            headline += &format!(", {} unpaired", solution.unmatched().len());
        }
        if solution.algorithm() != Algorithm::Optimal {
            headline += &format!(" ({})", solution.algorithm());
        }
        if solution.is_optimal() {
            headline += ": proved optimal";
        } else if let Some(bound) = solution.upper_bound() {
            headline += &format!(": at most {bound} possible");
        } else if solution.lower_bound() > 0.0 {
            headline += &format!(": lower bound {}", length(dataset, solution.lower_bound()));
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
    let [longest, total] = [dataset.points().distance(pair), total].map(|value| length(dataset, value));
    format!("Longest {longest}, from {a} to {b}. Total {total}.")
}

/// Five digits, or all those before the decimal point.
fn length(dataset: &Dataset, value: f64) -> String {
    let (value, unit) = match dataset.centre() {
        Some(_) if value >= 1e4 => (value / 1e3, " km"),
        Some(_) => (value, " m"),
        None => (value, ""),
    };
    match value {
        1e4..1e12 | 0.0 => format!("{value:.0}{unit}"),
        1e-4..1e4 => format!("{}{unit}", format!("{value:.4e}").parse().unwrap_or(value)),
        _ => format!("{value:.4e}{unit}"),
    }
}

/// The point's id, cut to fit, or else its number.
pub(super) fn label(dataset: &Dataset, point: u32) -> String {
    match dataset.id(point).filter(|id| !id.is_empty()) {
        Some(id) => id.char_indices().nth(24).map_or(id.into(), |(cut, _)| format!("{}…", &id[..cut])),
        None => dataset.number(point).to_string(),
    }
}

/// Text for XML, which has no way to write most control characters.
pub(super) fn escaped(text: &str) -> String {
    let is_forbidden = |c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}');
    text.replace(is_forbidden, " ").replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}
