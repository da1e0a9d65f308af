//! Sets small enough for brute force.

use crate::hard::{KNOTS, parse_knot};
use crate::{Point, below, shuffle};
use fastrand::Rng;

/// Up to `max_count` points full of ties: small grids, lines, a circle, duplicates and one-ulp nudges.
pub fn small_tied_set(max_count: usize, seed: u64) -> Vec<[f64; 2]> {
    let rng = &mut Rng::with_seed(seed);
    let (count, side) = (below(max_count + 1, rng), [2, 3, 4, 5, 8, 30][below(6, rng)]);
    let (shape, spacing, nudged) = (below(6, rng), [1.0, 1.0, 0.1][below(3, rng)], below(6, rng) == 0);
    let mut point = || {
        let [x, y] = [below(side, rng) as f64, below(side, rng) as f64];
        let signs = [below(2, rng), below(2, rng)].map(|bit| 1.0 - 2.0 * bit as f64);
        let on_circle = [[5.0, 0.0], [4.0, 3.0], [3.0, 4.0], [0.0, 5.0], [0.0, 0.0]][below(5, rng)];
        let point: Point = match shape {
            0 if below(5, rng) > 0 => [x + y, 2.0 * (x + y)],
            1 => [on_circle[0] * signs[0], on_circle[1] * signs[1]],
            2 => [x * 3.0, y % 2.0],
            _ => [x, y],
        };
        point.map(|x| (x + 8.0) * spacing).map(|x| if nudged && below(3, rng) == 0 { x.next_up() } else { x })
    };
    (0..count).map(|_| point()).collect()
}

/// Ten to twelve points whose best matching often crosses: a knot, nudged, at times with extra points.
pub fn small_knot(seed: u64) -> Vec<[f64; 2]> {
    let rng = &mut Rng::with_seed(seed);
    let mut points = parse_knot(KNOTS[below(2, rng)]);
    for _ in 0..below(5, rng).saturating_sub(2) {
        points.push(points[below(points.len(), rng)]);
    }
    let (nudge, spacing) = ([0, 3, 10, 40, 150][below(5, rng)], [1.0, 1.0, 20.0, 120.0][below(4, rng)]);
    for x in points.as_flattened_mut() {
        *x = ((*x + below(2 * nudge + 1, rng) as f64) / spacing).round();
    }
    shuffle(&mut points, rng);
    points
}
