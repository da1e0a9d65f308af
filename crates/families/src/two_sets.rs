//! Families of starts and goals: clouds, formations and lattices.

use crate::plain::{grid, rayleigh, uniform};
use crate::{Point, direction, shuffle, step, unit};
use fastrand::Rng;

/// The word "ZAP" in the unit square, stroke by stroke.
const STROKES: &[&[Point]] = &[
    &[[0.0, 0.8], [0.27, 0.8], [0.0, 0.2], [0.27, 0.2]],
    &[[0.35, 0.2], [0.5, 0.8], [0.65, 0.2]],
    &[[0.41, 0.42], [0.59, 0.42]],
    &[[0.75, 0.2], [0.75, 0.8], [0.93, 0.8], [1.0, 0.65], [0.93, 0.5], [0.76, 0.5]],
];

/// A kind of starts and goals.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum TwoSetFamily {
    /// Two uniform clouds in the unit square.
    Uniform,
    /// The integer grid to a ring over it.
    GridRing,
    /// The integer grid to three letters over it.
    GridLetters,
    /// The integer grid to three letters beside it.
    GridAside,
    /// A half-filled lattice to a full block in its middle, with starts to spare.
    Atoms,
    /// A cloud to its copy, under noise of 0.3 mean spacings.
    Jitter,
    /// A cloud to its copy one mean spacing away, under noise of 0.1 spacings.
    Shift,
    /// Two clouds, with a fifth more goals than starts.
    SpareFifth,
    /// Two clouds, with twice as many goals as starts.
    SpareDouble,
}

impl TwoSetFamily {
    /// Every family.
    pub const ALL: &[Self] = &[
        Self::Uniform,
        Self::GridRing,
        Self::GridLetters,
        Self::GridAside,
        Self::Atoms,
        Self::Jitter,
        Self::Shift,
        Self::SpareFifth,
        Self::SpareDouble,
    ];

    /// The name on the command line.
    pub fn name(self) -> &'static str {
        self.definition().0
    }

    /// The family with this name.
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|family| family.name() == name)
    }

    /// The starts and the goals. The smaller set has exactly `count` points.
    pub fn generate(self, count: usize, seed: u64) -> [Vec<[f64; 2]>; 2] {
        if count == 0 {
            return Default::default();
        }
        let mut rng = Rng::with_seed(seed);
        let mut sets = self.definition().1(count, &mut rng);
        sets.iter_mut().for_each(|set| shuffle(set, &mut rng));
        sets
    }

    fn definition(self) -> (&'static str, Generator) {
        match self {
            Self::Uniform => ("uniform", |count, rng| clouds(count, 0, rng)),
            Self::GridRing => ("grid-ring", |count, rng| formation(ring(count, rng), 0.0, rng)),
            Self::GridLetters => ("grid-letters", |count, rng| formation(letters(count, rng), 0.0, rng)),
            Self::GridAside => ("grid-aside", |count, rng| formation(letters(count, rng), 1.5, rng)),
            Self::Atoms => ("atoms", atoms),
            Self::Jitter => ("jitter", |count, rng| moved_cloud(count, 0.0, 0.3, rng)),
            Self::Shift => ("shift", |count, rng| moved_cloud(count, 1.0, 0.1, rng)),
            Self::SpareFifth => ("spare-fifth", |count, rng| clouds(count, count / 5, rng)),
            Self::SpareDouble => ("spare-double", |count, rng| clouds(count, count, rng)),
        }
    }
}

type Generator = fn(usize, &mut Rng) -> [Vec<Point>; 2];

fn clouds(count: usize, spare: usize, rng: &mut Rng) -> [Vec<Point>; 2] {
    [uniform(count, rng), uniform(count + spare, rng)]
}

/// `shift` and `noise` are in mean spacings.
fn moved_cloud(count: usize, shift: f64, noise: f64, rng: &mut Rng) -> [Vec<Point>; 2] {
    let (starts, spacing) = (uniform(count, rng), 1.0 / (count as f64).sqrt());
    let moved = |&start: &Point| {
        let gaussian = rayleigh(1.0, rng);
        step(step(start, [0.8, 0.6], shift * spacing), direction(unit(rng)), gaussian * noise * spacing)
    };
    let goals = starts.iter().map(moved).collect();
    [starts, goals]
}

/// The grid, and a `figure` from the unit square at the grid's size, `aside` widths to its right.
fn formation(figure: Vec<Point>, aside: f64, rng: &mut Rng) -> [Vec<Point>; 2] {
    let width = (figure.len() - 1).isqrt().max(1) as f64;
    [grid(figure.len(), rng), figure.iter().map(|[x, y]| [(x + aside) * width, y * width]).collect()]
}

/// Even steps from 0 to 1, at a random phase.
fn shares(count: usize, rng: &mut Rng) -> impl Iterator<Item = f64> {
    let phase = unit(rng);
    (0..count).map(move |index| (index as f64 + phase) / count as f64)
}

fn ring(count: usize, rng: &mut Rng) -> Vec<Point> {
    shares(count, rng).map(|turn| step([0.5, 0.5], direction(turn), 0.45)).collect()
}

fn letters(count: usize, rng: &mut Rng) -> Vec<Point> {
    let (mut lines, mut total) = (Vec::new(), 0.0);
    for ends in STROKES.iter().flat_map(|stroke| stroke.windows(2)) {
        let vector = [0, 1].map(|axis| ends[1][axis] - ends[0][axis]);
        let length = libm::hypot(vector[0], vector[1]);
        lines.push((total, ends[0], vector.map(|part| part / length)));
        total += length;
    }
    let point = |share: f64| {
        let (before, from, heading) = lines[lines.partition_point(|line| line.0 <= share * total) - 1];
        step(from, heading, share * total - before)
    };
    shares(count, rng).map(point).collect()
}

fn atoms(count: usize, rng: &mut Rng) -> [Vec<Point>; 2] {
    let block = (count - 1).isqrt() + 1;
    let margin = (3 * block).div_ceil(10);
    let mut sites = grid((block + 2 * margin).pow(2), rng);
    shuffle(&mut sites, rng);
    sites.truncate(sites.len() / 2);
    [sites, grid(count, rng).iter().map(|site| site.map(|x| x + margin as f64)).collect()]
}

/// Up to `most` starts and as many goals, one of each at least, on a lattice so small that many are collinear
/// or coincide.
#[doc(hidden)]
pub fn small_lattice_sets(most: usize, seed: u64) -> [Vec<[f64; 2]>; 2] {
    let mut rng = Rng::with_seed(seed);
    let (sides, most) = ([rng.u32(2..9), rng.u32(1..6)], most as u32);
    let starts = rng.u32(1..=most).max(rng.u32(1..=most));
    let goals = if rng.bool() { starts } else { rng.u32(1..=most) };
    // Sets that lie apart must cross to be short.
    let aside = f64::from(rng.u32(..3) * sides[0] / 2);
    [(starts, 0.0), (goals, aside)].map(|(count, aside)| {
        (0..count).map(|_| [f64::from(rng.u32(..sides[0])) + aside, f64::from(rng.u32(..sides[1]))]).collect()
    })
}
