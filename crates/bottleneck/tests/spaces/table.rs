//! All pairs of a small set, ranked by length with nothing but the predicates.

use crate::brute;
use planematch_model::Points;
use planematch_predicates::internal::MetricLength;
use planematch_predicates::internal::globe::{ArcLength, arcs_cross, passes_through};
use planematch_predicates::{CoordinatePoints, GlobePoints, Metric, Point};

pub type Pair = [u32; 2];

#[derive(Debug)]
pub enum Input {
    Globe(Vec<Point>),
    Coordinates(Vec<f64>, usize, Metric),
}

impl Input {
    pub fn points(&self) -> Points {
        match self {
            Self::Globe(places) => Points::globe(places),
            Self::Coordinates(values, width, metric) => Points::coordinates(values.clone(), *width, *metric),
        }
        .unwrap()
    }

    pub fn table(&self) -> Table {
        match self {
            Self::Globe(places) => {
                let images = GlobePoints::new(places).unwrap().images().scaled().to_vec();
                let ranks = ranks(places.len(), |pair| ArcLength::of(pair.map(|end| images[end as usize])));
                Table { count: places.len(), ranks, images }
            }
            Self::Coordinates(values, width, metric) => {
                let points = CoordinatePoints::new(values.clone(), *width, *metric).unwrap();
                let ranks = ranks(points.len(), |pair| MetricLength::of(&points, pair));
                Table { count: points.len(), ranks, images: Vec::new() }
            }
        }
    }

    /// The pairs of a rank below this one are no longer than `radius`.
    pub fn ranks_within(&self, table: &Table, radius: f64) -> usize {
        let within: Vec<Pair> = match self {
            Self::Globe(_) => {
                let limit = ArcLength::of_metres(radius);
                table.pairs().filter(|&pair| ArcLength::of(table.arc(pair)) <= limit).collect()
            }
            Self::Coordinates(values, width, metric) => {
                let points = CoordinatePoints::new(values.clone(), *width, *metric).unwrap();
                let limit = MetricLength::of_radius(&points, radius);
                table.pairs().filter(|&pair| MetricLength::of(&points, pair) <= limit).collect()
            }
        };
        table.longest(&within) + 1
    }
}

/// For each ordered pair, how many different lengths are shorter. Zero is one of the lengths.
fn ranks<L: Ord + Copy>(count: usize, length: impl Fn(Pair) -> L) -> Vec<usize> {
    let all = (0..count as u32).flat_map(|a| (0..count as u32).map(move |b| [a, b]));
    let lengths: Vec<L> = all.map(length).collect();
    let mut different = lengths.clone();
    different.sort();
    different.dedup();
    lengths.iter().map(|length| different.binary_search(length).unwrap()).collect()
}

pub struct Table {
    count: usize,
    ranks: Vec<usize>,
    /// Empty off the globe.
    images: Vec<Point>,
}

impl Table {
    pub fn pairs(&self) -> impl Iterator<Item = Pair> {
        (0..self.count as u32).flat_map(|b| (0..b).map(move |a| [a, b]))
    }

    pub fn rank(&self, [a, b]: Pair) -> usize {
        self.ranks[a as usize * self.count + b as usize]
    }

    pub fn longest(&self, pairs: &[Pair]) -> usize {
        pairs.iter().map(|&pair| self.rank(pair)).max().unwrap_or(0)
    }

    fn arc(&self, pair: Pair) -> [Point; 2] {
        pair.map(|end| self.images[end as usize])
    }

    fn is_blocked(&self, pair: Pair) -> bool {
        self.images.iter().any(|&image| passes_through(self.arc(pair), image))
    }

    fn clash(&self, first: Pair, second: Pair) -> bool {
        let ([a, b], other) = (self.arc(first), self.arc(second));
        arcs_cross([a, b], other) || (a != b && (other == [a, b] || other == [b, a]))
    }

    pub fn is_plane(&self, pairs: &[Pair]) -> bool {
        pairs.iter().enumerate().all(|(index, &pair)| {
            !self.is_blocked(pair) && !pairs[..index].iter().any(|&other| self.clash(pair, other))
        })
    }

    /// Whether there are `wanted` pairs of a rank below `limit`.
    pub fn has_matching(&self, wanted: usize, limit: usize, plane: bool) -> bool {
        let usable = |pair| self.rank(pair) < limit && !(plane && self.is_blocked(pair));
        brute::exists(self.count, wanted, usable, |first, second| plane && self.clash(first, second))
    }
}
