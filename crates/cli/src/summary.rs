//! The few lines on standard error that say what a command achieved.

use std::time::Instant;

use planematch::{Problem, Solution};
use planematch_io::Dataset;
use rayon::prelude::*;

use crate::failure::tell;

/// A pair is far above the rest if these are this many times shorter than the bottleneck. A lower ratio
/// would speak of outliers in evenly spread sets.
const OUTLIER_RATIO: f64 = 5.0;
/// The most pairs that a median is taken of. More would add time, and hardly accuracy.
const MEDIAN_SAMPLE: usize = 20_000;

/// Lines of a label and a statement.
pub struct Summary<'a> {
    dataset: &'a Dataset,
    lines: Vec<String>,
}

impl<'a> Summary<'a> {
    /// `stopped_by` is what ended the search, if it did not end by itself.
    pub fn of_solution(dataset: &'a Dataset, solution: &Solution, stopped_by: Option<&str>) -> Self {
        Self::new(dataset).problem(solution.problem()).input().solution(solution, stopped_by)
    }

    pub fn of_verified(dataset: &'a Dataset, solution: &Solution, warnings: usize) -> Self {
        Self::new(dataset).problem(solution.problem()).input().verified(solution, warnings)
    }

    pub fn of_tree(dataset: &'a Dataset, edges: &[[u32; 2]]) -> Self {
        Self::new(dataset).input().tree(edges)
    }

    fn new(dataset: &'a Dataset) -> Self {
        Self { dataset, lines: Vec::new() }
    }

    fn problem(mut self, problem: Problem) -> Self {
        let (task, best) = match problem.radius() {
            Some(radius) => {
                (format!("pair points within a radius of {}", self.given(radius)), "the most pairs")
            }
            None => {
                let spare = if self.dataset.points().len() % 2 == 1 { " but one" } else { "" };
                (format!("pair all points{spare}"), "the longest pair is as short as possible")
            }
        };
        let crossings = if problem.allows_crossings() { "pairs may cross" } else { "no pairs may cross" };
        self.line("problem", format!("{task}; {crossings}; optimal means {best}"));
        self
    }

    /// Which numbers of the file the figures are about.
    fn input(mut self) -> Self {
        let dataset = self.dataset;
        let left_out = match dataset.rows_left_out() {
            0 => String::new(),
            1 => "; 1 row left out".into(),
            rows => format!("; {rows} rows left out"),
        };
        let columns = dataset.columns().map_or(String::new(), |columns| format!(", from {columns}"));
        self.line("points", format!("{}{columns}{left_out}", dataset.points().len()));
        let coordinates = match (dataset.centre().zip(dataset.distortion()), dataset.unit()) {
            (Some(([longitude, latitude], distortion)), _) => format!(
                "degrees, projected to metres about longitude {longitude}, latitude {latitude}; \
                 worst distortion {}",
                percent(distortion)
            ),
            (None, Some(unit)) => format!("planar, in {unit}"),
            (None, None) => "planar, in the file's own unit".into(),
        };
        self.line("coordinates", coordinates);
        self
    }

    fn solution(mut self, solution: &Solution, stopped_by: Option<&str>) -> Self {
        if solution.points() == 0 {
            self.line("warning", "there are no points, so there is nothing to pair".into());
            return self;
        }
        let (pairs, left) = (solution.pairs(), solution.unmatched());
        let unpaired = match *left {
            [] => "every point is paired".into(),
            [point] => format!("point {} is unpaired", self.name(point)),
            _ => {
                let share = percent((2.0 * pairs.len() as f64 / solution.points() as f64).min(0.999));
                format!("{share} of the points are paired, {} are not", left.len())
            }
        };
        self.line("pairs", format!("{}; {unpaired}", pairs.len()));
        let points = self.dataset.points();
        if let Some(&longest) =
            pairs.par_iter().find_first(|&&pair| points.distance(pair) == solution.bottleneck())
        {
            self.line("bottleneck", self.segment(longest));
        }
        if let Some(outliers) = self.outliers(solution) {
            self.line("outliers", outliers);
        }
        self.line("total", self.length(solution.total_length()));
        self.line("algorithm", format!("{}: {}", solution.algorithm(), solution.confirmed_guarantee()));
        let stop = stopped_by.filter(|_| !solution.is_optimal()).map(|cause| format!("stopped by {cause}, "));
        self.line("result", stop.unwrap_or_default() + &self.standing(solution));
        self
    }

    /// Says so if a few pairs are far longer than all others, since the bottleneck then tells little.
    fn outliers(&self, solution: &Solution) -> Option<String> {
        let (points, pairs) = (self.dataset.points(), solution.pairs());
        // One pair in a hundred is few, and in a small set so are up to three.
        let few = (pairs.len() / 100).max((pairs.len() / 3).min(3));
        let limit = solution.bottleneck() / OUTLIER_RATIO;
        let long = pairs.par_iter().filter(|&&pair| points.distance(pair) > limit).take_any(few + 1).count();
        if !(1..=few).contains(&long) {
            return None;
        }
        let stride = pairs.len().div_ceil(MEDIAN_SAMPLE);
        let mut lengths: Vec<f64> = pairs.iter().step_by(stride).map(|&pair| points.distance(pair)).collect();
        lengths.sort_unstable_by(f64::total_cmp);
        let median = lengths[(lengths.len() - 1) / 2].midpoint(lengths[lengths.len() / 2]);
        Some(format!(
            "a few points set the bottleneck: only {long} {} longer than {}; the median length is {}{}",
            if long == 1 { "pair is" } else { "pairs are" },
            self.length(limit),
            if stride > 1 { "about " } else { "" },
            self.length(median)
        ))
    }

    fn tree(mut self, edges: &[[u32; 2]]) -> Self {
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

    fn verified(mut self, solution: &Solution, warnings: usize) -> Self {
        let kind = if solution.problem().allows_crossings() { "which may cross" } else { "plane" };
        self.line("pairs", format!("{}, {kind}", solution.pairs().len()));
        self.line("bottleneck", self.length(solution.bottleneck()));
        self.line("result", self.standing(solution));
        let caveat = match warnings {
            0 => "",
            1 => ", subject to the warning above",
            _ => ", subject to the warnings above",
        };
        self.line("valid", format!("every claim holds{caveat}"));
        self
    }

    pub fn show(mut self, start: Instant) {
        self.line("time", format!("{:.2} s", start.elapsed().as_secs_f64()));
        tell(&self.lines.join("\n"));
    }

    /// What is proved, and how far the result may be from the best.
    fn standing(&self, solution: &Solution) -> String {
        let (bound, pairs) = (solution.lower_bound(), solution.pairs().len());
        if solution.points() == 0 {
            "nothing to pair".into()
        } else if solution.is_optimal() {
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
        self.dataset.display_length(value)
    }

    /// A length that the user chose, which must not be rounded.
    fn given(&self, value: f64) -> String {
        match self.dataset.unit() {
            _ if format!("{value:.3e}").parse() == Ok(value) => self.length(value),
            Some(unit) => format!("{value:?} {unit}"),
            None => format!("{value:?}"),
        }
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

/// A share to three digits.
fn percent(share: f64) -> String {
    let short: f64 = format!("{:.2e}", 100.0 * share).parse().unwrap_or(100.0 * share);
    match short {
        0.0 | 1e-6..1e15 => format!("{short}%"),
        _ => format!("{short:e}%"),
    }
}
