//! The few lines on standard error that say what a command achieved.

use std::time::Instant;

use planematch::{Algorithm, Solution};
use planematch_io::Dataset;
use rayon::prelude::*;

use crate::failure::tell;

/// Lines of a label and a statement.
pub struct Summary<'a> {
    dataset: &'a Dataset,
    lines: Vec<String>,
}

impl<'a> Summary<'a> {
    pub fn new(dataset: &'a Dataset) -> Self {
        let mut summary = Self { dataset, lines: Vec::new() };
        summary.line("points", dataset.points().len().to_string());
        if let (Some([longitude, latitude]), Some(distortion)) = (dataset.centre(), dataset.distortion()) {
            let worst = percent(distortion);
            let centre = format!("longitude {longitude}, latitude {latitude}");
            summary.line("projection", format!("to metres about {centre}; worst distortion {worst}"));
        }
        summary
    }

    /// `stopped_by` is what ended the search, if it did not end by itself.
    pub fn solution(mut self, solution: &Solution, stopped_by: Option<&str>) -> Self {
        let (pairs, left) = (solution.pairs(), solution.unmatched());
        let within =
            solution.radius().map_or(String::new(), |radius| format!(" within {}", self.length(radius)));
        let unpaired = match *left {
            [] => "every point is paired".into(),
            [point] => format!("point {} is unpaired", self.name(point)),
            _ => {
                let share = percent(2.0 * pairs.len() as f64 / solution.points() as f64);
                format!("{share} of the points are paired, {} are not", left.len())
            }
        };
        self.line("pairs", format!("{}{within}; {unpaired}", pairs.len()));
        let points = self.dataset.points();
        if let Some(&longest) =
            pairs.par_iter().find_first(|&&pair| points.distance(pair) == solution.bottleneck())
        {
            self.line("bottleneck", self.segment(longest));
        }
        self.line("total", self.length(solution.total_length()));
        let guarantee = match (solution.algorithm(), solution.radius()) {
            (Algorithm::Optimal, Some(_)) => "as many pairs as possible, plane, within the radius",
            (algorithm, _) => algorithm.guarantee(),
        };
        self.line("algorithm", format!("{}: {guarantee}", solution.algorithm()));
        let stop = stopped_by.filter(|_| !solution.is_optimal()).map(|cause| format!("stopped by {cause}, "));
        self.line("result", stop.unwrap_or_default() + &self.standing(solution));
        self
    }

    pub fn tree(mut self, edges: &[[u32; 2]]) -> Self {
        self.line("edges", edges.len().to_string());
        if let Some(&longest) = edges.last() {
            self.line("longest", self.segment(longest));
        }
        // Fixed blocks give the same sum on any number of threads.
        let sum = |edges: &[[u32; 2]]| edges.iter().map(|&edge| self.dataset.points().distance(edge)).sum();
        let sums: Vec<f64> = edges.par_chunks(1 << 14).map(sum).collect();
        self.line("total", self.length(sums.iter().sum()));
        self
    }

    pub fn verified(mut self, solution: &Solution) -> Self {
        let kind = if solution.algorithm() == Algorithm::Crossing { "which may cross" } else { "plane" };
        self.line("pairs", format!("{}, {kind}", solution.pairs().len()));
        self.line("bottleneck", self.length(solution.bottleneck()));
        self.line("result", self.standing(solution));
        self.line("valid", "every claim holds".into());
        self
    }

    pub fn show(mut self, start: Instant) {
        self.line("time", format!("{:.2} s", start.elapsed().as_secs_f64()));
        tell(&self.lines.join("\n"));
    }

    /// What is proved, and how far the result may be from the best.
    fn standing(&self, solution: &Solution) -> String {
        let (bound, pairs) = (solution.lower_bound(), solution.pairs().len());
        if solution.is_optimal() {
            "proved optimal".into()
        } else if let Some(most) = solution.upper_bound() {
            format!("not proved optimal; upper bound {most} pairs, gap {}", most.saturating_sub(pairs))
        } else if bound == 0.0 {
            "not proved optimal; no bound".into()
        } else if pairs < solution.points() / 2 {
            let ratio = solution.bottleneck() / bound;
            format!(
                "not a full matching; bottleneck {ratio:.3} times the lower bound {} for one",
                self.length(bound)
            )
        } else {
            let gap = percent(solution.bottleneck() / bound - 1.0);
            format!("not proved optimal; lower bound {}, gap {gap}", self.length(bound))
        }
    }

    fn line(&mut self, label: &str, statement: String) {
        self.lines.push(format!("{label:<12}{statement}"));
    }

    fn segment(&self, [a, b]: [u32; 2]) -> String {
        let length = self.length(self.dataset.points().distance([a, b]));
        format!("{length}, from point {} to {}", self.name(a), self.name(b))
    }

    fn length(&self, value: f64) -> String {
        rounded(value) + if self.dataset.centre().is_some() { " m" } else { "" }
    }

    fn name(&self, point: u32) -> String {
        let number = self.dataset.number(point);
        match self.dataset.id(point).filter(|id| !id.is_empty()) {
            // An id must not send commands to the terminal.
            Some(id) => {
                let cut = if id.chars().nth(40).is_some() { "..." } else { "" };
                format!("{number} ({:.40}{cut})", id.replace(char::is_control, " "))
            }
            None => number.to_string(),
        }
    }
}

/// A length to seven digits, or to all those before the decimal point.
pub fn rounded(value: f64) -> String {
    significant(value, 7)
}

fn percent(share: f64) -> String {
    significant(100.0 * share, 3) + "%"
}

fn significant(value: f64, digits: usize) -> String {
    let short: f64 = format!("{value:.*e}", digits - 1).parse().unwrap_or(value);
    match short {
        0.0 => "0".into(),
        1e7..1e15 => format!("{value:.0}"),
        1e-6..1e7 => short.to_string(),
        _ => format!("{short:e}"),
    }
}
