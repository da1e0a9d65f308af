//! Seeded families of point sets, for tests, benchmarks and `planematch generate`.
//!
//! A family, a size and a seed give the same points on every platform, in shuffled order.
//!
//! ```
//! use planematch_families::Family;
//!
//! let points = Family::Wheel.generate(100, 1);
//! assert_eq!(points.len(), 100);
//! assert!(points.contains(&[0.0, 0.0]));
//! ```

mod hard;
mod layouts;
mod plain;
mod small;
mod spaces;
mod two_sets;

pub use small::{small_knot, small_tied_set};
#[doc(hidden)]
pub use spaces::{tied_coordinates, tied_places};
pub use two_sets::{TwoSetFamily, small_lattice_sets};

use fastrand::Rng;

type Point = [f64; 2];

/// A kind of point set.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Family {
    /// Uniform in the unit square.
    Uniform,
    /// Gaussian clusters of about √n points each.
    Clusters,
    /// The integer grid, filled row by row.
    Grid,
    /// The triangular lattice, rounded.
    Hexagonal,
    /// Evenly spaced on the unit circle, rounded.
    Circle,
    /// A circle and its centre.
    Wheel,
    /// Exactly collinear, with random gaps.
    Line,
    /// A line and one point off it.
    LinePlusOne,
    /// Integer points of y = x².
    Parabola,
    /// Uniform, with one point far away.
    Outlier,
    /// Coincident points on about √n positions.
    Piles,
    /// Both ends of equally long segments thrown at random, whose natural pairs cross.
    Sticks,
    /// Sticks, over three times as crowded.
    DenseSticks,
    /// Dotted lines that cross.
    Dotted,
    /// A grid short of black squares on the left and white ones on the right: long augmenting paths.
    Checkerboard,
    /// Small sets whose best matching crosses, tied together by dotted lines.
    Knots,
    /// The integer grid with one point in ten missing.
    Holes,
    /// A turned grid of 5 m, surveyed to 2 cm, with one place in a hundred empty.
    Orchard,
    /// Cells of longitude and latitude on a conic map, with one in a hundred missing.
    Raster,
    /// A staggered array of pins, measured. Its two colours differ by a whole row.
    Pins,
    /// The sites of a grid within a disc, measured.
    Wafer,
    /// Vogel's spiral, which turns by the golden angle.
    Sunflower,
    /// The triangular lattice, exported with four decimals.
    Bumps,
    /// Straight lines that cross, with a station every 25 m, to the centimetre.
    SurveyLines,
}

impl Family {
    /// Every family.
    pub const ALL: &[Self] = &[
        Self::Uniform,
        Self::Clusters,
        Self::Grid,
        Self::Hexagonal,
        Self::Circle,
        Self::Wheel,
        Self::Line,
        Self::LinePlusOne,
        Self::Parabola,
        Self::Outlier,
        Self::Piles,
        Self::Sticks,
        Self::DenseSticks,
        Self::Dotted,
        Self::Checkerboard,
        Self::Knots,
        Self::Holes,
        Self::Orchard,
        Self::Raster,
        Self::Pins,
        Self::Wafer,
        Self::Sunflower,
        Self::Bumps,
        Self::SurveyLines,
    ];

    /// The name on the command line.
    pub fn name(self) -> &'static str {
        self.definition().0
    }

    /// The family with this name.
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|family| family.name() == name)
    }

    /// Exactly `count` points.
    pub fn generate(self, count: usize, seed: u64) -> Vec<[f64; 2]> {
        if count == 0 {
            return Vec::new();
        }
        let mut rng = Rng::with_seed(seed);
        let mut points = self.definition().1(count, &mut rng);
        points.truncate(count);
        shuffle(&mut points, &mut rng);
        points
    }

    fn definition(self) -> (&'static str, Generator) {
        match self {
            Self::Uniform => ("uniform", plain::uniform),
            Self::Clusters => ("clusters", plain::clusters),
            Self::Grid => ("grid", plain::grid),
            Self::Hexagonal => ("hexagonal", plain::hexagonal),
            Self::Circle => ("circle", plain::circle),
            Self::Wheel => ("wheel", plain::wheel),
            Self::Line => ("line", plain::line),
            Self::LinePlusOne => ("line-plus-one", plain::line_plus_one),
            Self::Parabola => ("parabola", plain::parabola),
            Self::Outlier => ("outlier", plain::outlier),
            Self::Piles => ("piles", plain::piles),
            Self::Sticks => ("sticks", |count, rng| hard::sticks(count, 0.6, rng)),
            Self::DenseSticks => ("dense-sticks", |count, rng| hard::sticks(count, 2.0, rng)),
            Self::Dotted => ("dotted", hard::dotted),
            Self::Checkerboard => ("checkerboard", hard::checkerboard),
            Self::Knots => ("knots", hard::knots),
            Self::Holes => ("holes", hard::holes),
            Self::Orchard => ("orchard", layouts::orchard),
            Self::Raster => ("raster", layouts::raster),
            Self::Pins => ("pins", layouts::pins),
            Self::Wafer => ("wafer", layouts::wafer),
            Self::Sunflower => ("sunflower", layouts::sunflower),
            Self::Bumps => ("bumps", layouts::bumps),
            Self::SurveyLines => ("survey-lines", layouts::survey_lines),
        }
    }
}

/// Makes at least the given number of points.
type Generator = fn(usize, &mut Rng) -> Vec<Point>;

/// A number below `end`. Drawing 64 bits keeps it the same on 32-bit platforms.
fn below(end: usize, rng: &mut Rng) -> usize {
    rng.u64(..end as u64) as usize
}

fn shuffle<T>(items: &mut [T], rng: &mut Rng) {
    (1..items.len()).for_each(|i| items.swap(i, below(i + 1, rng)));
}

/// A number from 0 up to 1, in steps of 2^-53.
fn unit(rng: &mut Rng) -> f64 {
    (rng.u64(..) >> 11) as f64 / (1u64 << 53) as f64
}

/// The unit vector at a fraction of a full turn. `libm` rounds alike on every platform.
fn direction(turn: f64) -> Point {
    let (sin, cos) = libm::sincos(turn * std::f64::consts::TAU);
    [cos, sin]
}

fn step(from: Point, direction: Point, distance: f64) -> Point {
    [from[0] + direction[0] * distance, from[1] + direction[1] * distance]
}
