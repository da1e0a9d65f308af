//! The few lines on standard error that say what a command achieved.

use std::time::Instant;

use planematch::{Minimize, Solution};
use planematch_io::{Dataset, Lengths};

use crate::failure::tell;
use crate::statement::{self, percent};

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
    pub fn of_solution(
        dataset: &'a Dataset,
        solution: &Solution,
        lengths: &Lengths,
        stopped_by: Option<&str>,
    ) -> Self {
        Self::new(dataset).problem(solution).input().solution(solution, lengths, stopped_by)
    }

    pub fn of_verified(dataset: &'a Dataset, solution: &Solution, warnings: usize) -> Self {
        Self::new(dataset).problem(solution).input().verified(solution, warnings)
    }

    pub fn of_tree(dataset: &'a Dataset, edges: &[[u32; 2]], lengths: &Lengths) -> Self {
        Self::new(dataset).input().tree(edges, lengths)
    }

    fn new(dataset: &'a Dataset) -> Self {
        Self { dataset, lines: Vec::new() }
    }

    fn problem(mut self, solution: &Solution) -> Self {
        self.line("problem", statement::problem(self.dataset, solution));
        self
    }

    /// Which numbers of the files the figures are about.
    fn input(mut self) -> Self {
        let dataset = self.dataset;
        match dataset.goals() {
            None => self.line("points", origin(dataset)),
            Some(goals) => {
                self.line("starts", origin(dataset));
                self.line("goals", origin(goals));
            }
        }
        let space = dataset.all_points().problem();
        let flat =
            if space.dimensions() == 2 { "planar".into() } else { format!("{} each", space.dimensions()) };
        let coordinates = match (dataset.centre().zip(dataset.distortion()), dataset.unit()) {
            _ if space.is_on_sphere() => "degrees on a sphere, with lengths along great circles".into(),
            (Some(([longitude, latitude], distortion)), _) => format!(
                "degrees, projected to metres about longitude {longitude}, latitude {latitude}; \
                 worst distortion {}",
                percent(distortion)
            ),
            (None, Some(unit)) => format!("{flat}, in {unit}"),
            (None, None) => format!("{flat}, in the file's own unit"),
        };
        self.line("coordinates", coordinates);
        self
    }

    fn solution(mut self, solution: &Solution, lengths: &Lengths, stopped_by: Option<&str>) -> Self {
        if let Some(missing) = statement::missing(solution) {
            self.line("warning", format!("there are no {missing}, so there is nothing to pair"));
            return self;
        }
        let pairs = solution.pairs();
        let unpaired = match self.dataset.goals().zip(solution.goals()) {
            None => unpaired(self.dataset, "point", solution.unmatched(), solution.points()),
            Some((goals, count)) => format!(
                "{}; {}",
                unpaired(self.dataset, "start", solution.unmatched(), solution.points()),
                unpaired(goals, "goal", solution.unmatched_goals(), count)
            ),
        };
        self.line("pairs", format!("{}; {unpaired}", pairs.len()));
        if let Some(longest) = lengths.iter().position(|length| length == solution.bottleneck()) {
            self.line("bottleneck", self.segment(pairs[longest]));
        }
        if let Some(outliers) = self.outliers(solution, lengths) {
            self.line("outliers", outliers);
        }
        self.sums(solution);
        if solution.format() == 1 {
            self.line("algorithm", format!("{}: {}", solution.algorithm(), solution.confirmed_guarantee()));
        }
        let stop = stopped_by.filter(|_| !solution.is_optimal()).map(|cause| format!("stopped by {cause}, "));
        self.line("result", stop.unwrap_or_default() + &statement::standing(self.dataset, solution));
        if let Some(advice) = statement::advice(solution, stopped_by.is_some()) {
            self.line("advice", advice);
        }
        self
    }

    fn sums(&mut self, solution: &Solution) {
        self.line("total", self.length(solution.total_length()));
        if let Some(sum) = solution.sum_of_squares() {
            self.line("squares", self.dataset.display_value(Minimize::Squares, sum));
        }
    }

    /// Says so if a few pairs are far longer than all others, since the bottleneck then tells little.
    fn outliers(&self, solution: &Solution, lengths: &Lengths) -> Option<String> {
        if matches!(solution.problem().minimize(), Minimize::Total | Minimize::Squares) {
            return None;
        }
        let count = solution.pairs().len();
        // One pair in a hundred is few, and in a small set so are up to three.
        let few = (count / 100).max((count / 3).min(3));
        let limit = solution.bottleneck() / OUTLIER_RATIO;
        let long = lengths.iter().filter(|&length| length > limit).count();
        if !(1..=few).contains(&long) {
            return None;
        }
        let stride = count.div_ceil(MEDIAN_SAMPLE);
        let mut lengths = Vec::from_iter(lengths.iter().step_by(stride));
        lengths.sort_unstable_by(f64::total_cmp);
        let median = lengths[(lengths.len() - 1) / 2].midpoint(lengths[lengths.len() / 2]);
        Some(format!(
            "a few points set the bottleneck: only {long} {} longer than {}; the median length is {}{}{}",
            if long == 1 { "pair is" } else { "pairs are" },
            self.length(limit),
            if stride > 1 { "about " } else { "" },
            self.length(median),
            statement::without_strays(solution, long).unwrap_or_default()
        ))
    }

    fn tree(mut self, edges: &[[u32; 2]], lengths: &Lengths) -> Self {
        self.line("edges", edges.len().to_string());
        if let Some(&longest) = edges.last() {
            self.line("longest", self.segment(longest));
        }
        self.line("total", self.length(lengths.iter().sum()));
        self
    }

    fn verified(mut self, solution: &Solution, warnings: usize) -> Self {
        let kind = if solution.problem().allows_crossings() { "which may cross" } else { "plane" };
        self.line("pairs", format!("{}, {kind}", solution.pairs().len()));
        self.line("bottleneck", self.length(solution.bottleneck()));
        if solution.problem().minimize() != Minimize::Longest {
            self.sums(solution);
        }
        self.line("result", statement::standing(self.dataset, solution));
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

    fn line(&mut self, label: &str, statement: String) {
        self.lines.push(format!("{label:<12}{statement}"));
    }

    fn segment(&self, [a, b]: [u32; 2]) -> String {
        let (dataset, length) = (self.dataset, self.length(self.dataset.all_points().distance([a, b])));
        match dataset.goals() {
            None => format!("{length}, from point {} to {}", name(dataset, a), name(dataset, b)),
            Some(goals) => format!("{length}, from start {} to goal {}", name(dataset, a), name(goals, b)),
        }
    }

    fn length(&self, value: f64) -> String {
        self.dataset.display_length(value)
    }
}

/// How many points a file gave, and from where.
fn origin(dataset: &Dataset) -> String {
    let left_out = match dataset.rows_left_out() {
        0 => String::new(),
        1 => "; 1 row left out".into(),
        rows => format!("; {rows} rows left out"),
    };
    let columns = dataset.columns().map_or(String::new(), |columns| format!(", from {columns}"));
    format!("{}{columns}{left_out}", dataset.points().len())
}

/// Which of a set's `count` points are `left` without a partner.
fn unpaired(dataset: &Dataset, noun: &str, left: &[u32], count: usize) -> String {
    match *left {
        [] => format!("every {noun} is paired"),
        [point] => format!("{noun} {} is unpaired", name(dataset, point)),
        _ => {
            let share = percent(((count - left.len()) as f64 / count as f64).min(0.999));
            format!("{share} of the {noun}s are paired, {} are not", left.len())
        }
    }
}

fn name(dataset: &Dataset, point: u32) -> String {
    let number = dataset.number(point);
    match dataset.id(point).filter(|id| !id.is_empty()) {
        // An id must not send commands to the terminal.
        Some(id) => {
            let cut = if id.chars().nth(40).is_some() { "..." } else { "" };
            format!("{number} ({:.40}{cut})", id.replace(char::is_control, " "))
        }
        None => number.to_string(),
    }
}
