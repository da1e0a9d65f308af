//! Families that stress the geometry: ties, hubs and extreme shapes.

use crate::{Point, below, direction, step, unit};
use fastrand::Rng;

pub(crate) fn uniform(count: usize, rng: &mut Rng) -> Vec<Point> {
    (0..count).map(|_| [unit(rng), unit(rng)]).collect()
}

pub(crate) fn clusters(count: usize, rng: &mut Rng) -> Vec<Point> {
    let centres = uniform(count.isqrt(), rng);
    let spread = 0.1 / (centres.len() as f64).sqrt();
    let mut point = || {
        let distance = rayleigh(spread, rng);
        step(centres[below(centres.len(), rng)], direction(unit(rng)), distance)
    };
    (0..count).map(|_| point()).collect()
}

/// How far a point lies from its mean when each coordinate has the deviation `spread`.
pub(crate) fn rayleigh(spread: f64, rng: &mut Rng) -> f64 {
    spread * (-2.0 * libm::log(1.0 - unit(rng))).sqrt()
}

pub(crate) fn normal(mean: Point, spread: f64, rng: &mut Rng) -> Point {
    step(mean, direction(unit(rng)), rayleigh(spread, rng))
}

pub(crate) fn grid(count: usize, _: &mut Rng) -> Vec<Point> {
    let side = (count - 1).isqrt() + 1;
    (0..count).map(|i| [(i % side) as f64, (i / side) as f64]).collect()
}

pub(crate) fn hexagonal(count: usize, rng: &mut Rng) -> Vec<Point> {
    grid(count, rng).into_iter().map(|[x, y]| [x + y % 2.0 / 2.0, y * 0.75f64.sqrt()]).collect()
}

pub(crate) fn circle(count: usize, _: &mut Rng) -> Vec<Point> {
    (0..count).map(|i| direction(i as f64 / count as f64)).collect()
}

pub(crate) fn wheel(count: usize, rng: &mut Rng) -> Vec<Point> {
    [circle(count - 1, rng), vec![[0.0, 0.0]]].concat()
}

pub(crate) fn line(count: usize, rng: &mut Rng) -> Vec<Point> {
    let mut t = 0.0;
    let mut next = || {
        t += 1.0 + below(1000, rng) as f64;
        [2.0 * t, t]
    };
    (0..count).map(|_| next()).collect()
}

pub(crate) fn line_plus_one(count: usize, rng: &mut Rng) -> Vec<Point> {
    let middle = 250.0 * count as f64;
    [line(count - 1, rng), vec![[2.0 * middle, middle + 2000.0]]].concat()
}

pub(crate) fn parabola(count: usize, _: &mut Rng) -> Vec<Point> {
    (0..count).map(|i| i as f64 - (count / 2) as f64).map(|x| [x, x * x]).collect()
}

pub(crate) fn outlier(count: usize, rng: &mut Rng) -> Vec<Point> {
    [uniform(count - 1, rng), vec![[100.0, 100.0]]].concat()
}

pub(crate) fn piles(count: usize, rng: &mut Rng) -> Vec<Point> {
    let positions = uniform(count.isqrt(), rng);
    (0..count).map(|_| positions[below(positions.len(), rng)]).collect()
}
