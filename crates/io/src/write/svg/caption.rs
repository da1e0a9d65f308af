//! The words of a picture.

use planematch_model::{Algorithm, Minimize, Solution};

use crate::Dataset;
use crate::error::counted;

/// A projection that stretches lengths by less than this share has one scale, as far as the eye can tell.
const VISIBLE_DISTORTION: f64 = 0.01;

pub(super) struct Caption {
    pub headline: String,
    pub detail: String,
    /// What a reader cannot take for granted, a line each.
    pub remarks: Vec<String>,
    /// What the legend calls a line.
    pub line: &'static str,
}

impl Caption {
    pub(super) fn of_solution(dataset: &Dataset, solution: &Solution, longest: Option<[u32; 2]>) -> Self {
        let problem = solution.problem();
        let (points, line) = match solution.goals() {
            Some(goals) => {
                (format!("{}, {}", counted(solution.points(), "start"), counted(goals, "goal")), "move")
            }
            None => (counted(solution.points(), "point"), "pair"),
        };
        let mut headline = format!("{points}, {}", counted(solution.pairs().len(), line));
        if let Some(radius) = solution.radius() {
            headline += &format!(" within {}", dataset.display_length(radius));
        }
        if let unpaired @ 1.. = solution.unmatched().len() + solution.unmatched_goals().len() {
            headline += &format!(", {unpaired} unpaired");
        }
        if solution.algorithm() != Algorithm::Optimal {
            headline += &format!(" ({})", solution.algorithm());
        }
        if solution.is_optimal() && solution.points() > 0 {
            headline += ": proved optimal";
        } else if let Some(bound) = solution.upper_bound() {
            headline += &format!(": at most {bound} possible");
        } else if solution.lower_bound() > 0.0 {
            let bound = dataset.display_value(problem.minimize(), solution.lower_bound());
            headline += &format!(": lower bound {bound}");
        }
        let mut detail = detail(dataset, longest, solution.total_length());
        detail.extend(
            solution
                .sum_of_squares()
                .map(|sum| format!(" Sum of squares {}.", dataset.display_value(Minimize::Squares, sum))),
        );
        let statement = (solution.format() > 1).then(|| format!("Problem: {problem}."));
        Self { headline, detail, remarks: statement.into_iter().chain(view(dataset)).collect(), line }
    }

    pub(super) fn of_tree(dataset: &Dataset, edges: &[[u32; 2]], longest: Option<[u32; 2]>) -> Self {
        let headline = format!("Minimum spanning tree of {}", counted(dataset.placed.len(), "point"));
        let total = edges.iter().map(|&edge| dataset.all_points().distance(edge)).sum();
        Self {
            headline,
            detail: detail(dataset, longest, total),
            remarks: view(dataset).into_iter().collect(),
            line: "edge",
        }
    }
}

fn view(dataset: &Dataset) -> Option<String> {
    let dimensions = dataset.options.dimensions();
    (dimensions > 2).then(|| {
        format!("The picture shows the first two of {dimensions} coordinates; lengths count them all.")
    })
}

/// The ends of `longest` are counted as in [`label`].
fn detail(dataset: &Dataset, longest: Option<[u32; 2]>, total: f64) -> String {
    let Some(pair) = longest else { return String::new() };
    let [a, b] = pair.map(|end| label(dataset, end));
    let [longest, total] =
        [dataset.all_points().joint().distance(pair), total].map(|value| dataset.display_length(value));
    format!("Longest {longest}, from {a} to {b}. Total {total}.")
}

/// The words beside a scale bar of this length.
pub(super) fn scale_label(dataset: &Dataset, length: f64) -> String {
    let remark = match dataset.unit() {
        None => " in the file's own unit",
        Some(_) if dataset.all_points().problem().is_on_sphere() => " along a meridian",
        Some(_) if dataset.distortion() > Some(VISIBLE_DISTORTION) => " at the centre of the projection",
        Some(_) => "",
    };
    dataset.display_length(length) + remark
}

/// The point's id, cut to fit, or else its number. Goals are counted after the starts.
pub(super) fn label(dataset: &Dataset, point: u32) -> String {
    let (dataset, point) = dataset.locate(point);
    match dataset.id(point).filter(|id| !id.is_empty()) {
        Some(id) => id.char_indices().nth(24).map_or(id.into(), |(cut, _)| format!("{}…", &id[..cut])),
        None => dataset.number(point).to_string(),
    }
}
