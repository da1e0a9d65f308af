//! Families that stress the matching: natural pairs that cross, and long augmenting paths.

use crate::{Point, below, direction, plain, shuffle, step, unit};
use fastrand::Rng;

/// The length of a natural pair. Coordinates are whole numbers, so lengths differ a little.
const STICK: f64 = 1000.0;

/// Sets, found by random search, whose best plane matching is longer than the best crossing one.
pub(crate) const KNOTS: [&str; 8] = [
    include_str!("../knots/knot_1.csv"),
    include_str!("../knots/knot_2.csv"),
    include_str!("../knots/knot_3.csv"),
    include_str!("../knots/knot_4.csv"),
    include_str!("../knots/knot_5.csv"),
    include_str!("../knots/knot_6.csv"),
    include_str!("../knots/knot_7.csv"),
    include_str!("../knots/knot_8.csv"),
];

pub(crate) fn parse_knot(text: &str) -> Vec<Point> {
    let row = |line: &str| line.split_once(',').and_then(|(x, y)| Some([x.parse().ok()?, y.parse().ok()?]));
    text.lines().filter_map(row).collect()
}

fn scatter(side: f64, rng: &mut Rng) -> Point {
    [unit(rng) * side, unit(rng) * side]
}

fn rounded(points: Vec<Point>) -> Vec<Point> {
    points.into_iter().map(|point| point.map(|x| x.round() + 0.0)).collect()
}

/// `density` is in points per square stick length.
pub(crate) fn sticks(count: usize, density: f64, rng: &mut Rng) -> Vec<Point> {
    let side = STICK * (count as f64 / density).sqrt();
    let mut stick = || {
        let (middle, along) = (scatter(side, rng), direction(unit(rng)));
        [-0.5, 0.5].map(|half| step(middle, along, half * STICK))
    };
    rounded((0..count.div_ceil(2)).flat_map(|_| stick()).collect())
}

pub(crate) fn dotted(count: usize, rng: &mut Rng) -> Vec<Point> {
    let side = 1.4 * STICK * (count as f64).sqrt();
    let mut points = Vec::new();
    while points.len() < count {
        let (middle, along, half) = (scatter(side, rng), direction(unit(rng)), 10 + below(11, rng) as i32);
        points.extend((-half..half).map(|i| step(middle, along, f64::from(i) * STICK)));
    }
    rounded(points)
}

/// The halves lack just more squares than pairs of length one across the middle can make up for.
pub(crate) fn checkerboard(count: usize, rng: &mut Rng) -> Vec<Point> {
    let side = count.isqrt().next_multiple_of(2);
    let missing = side / 2 + 2;
    let mut board: Vec<_> = (0..count + 2 * missing).map(|i| Some([i % side, i / side])).collect();
    for (columns, colour) in [(0..side / 3, 0), (side - side / 3..side, 1)] {
        // Holes keep apart, so that no small region is stuck on its own.
        let spaced = |[x, y]: [usize; 2]| x % 4 < 2 && (y + x % 4 * 3) % 4 == colour;
        let fits = |&i: &usize| board[i].is_some_and(|square| columns.contains(&square[0]) && spaced(square));
        let mut holes: Vec<usize> = (0..board.len()).filter(fits).collect();
        shuffle(&mut holes, rng);
        holes.into_iter().take(missing).for_each(|i| board[i] = None);
    }
    board.into_iter().flatten().map(|square| square.map(|x| x as f64 * STICK)).collect()
}

pub(crate) fn knots(count: usize, rng: &mut Rng) -> Vec<Point> {
    let side = 3.0 * STICK * (count as f64).sqrt();
    let mut points: Vec<Point> = Vec::new();
    while points.len() < count {
        let (centre, [cos, sin]) = (scatter(side, rng), direction(unit(rng)));
        let knot = parse_knot(KNOTS[below(KNOTS.len(), rng)]);
        let (along, dots) = (direction(unit(rng)), 2 * below(20, rng));
        let placed = knot.iter().map(|&[x, y]| step(step(centre, [cos, sin], x), [-sin, cos], y));
        let tie = (1..=dots).map(|i| step(centre, along, i as f64 * 0.95 * STICK));
        let piece: Vec<Point> = placed.chain(tie).collect();
        if points.len() + piece.len() <= count {
            points.extend(piece);
        } else {
            // Half a knot would leave a lone point, whose distance would settle the bottleneck.
            points.extend([0.0, 0.5].map(|t| step(centre, along, t * STICK)));
        }
    }
    rounded(points)
}

pub(crate) fn holes(count: usize, rng: &mut Rng) -> Vec<Point> {
    let mut points = plain::grid(count + count / 9, rng);
    shuffle(&mut points, rng);
    points
}
