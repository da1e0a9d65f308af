//! Layouts as engineers bring them: measured lattices with defects, whose lengths almost tie.

use crate::plain::{grid, hexagonal, normal};
use crate::{Point, direction, shuffle, step, unit};
use fastrand::Rng;

/// The grid, less one place in a hundred.
fn grid_with_gaps(count: usize, rng: &mut Rng) -> Vec<Point> {
    let mut points = grid(count + count / 99, rng);
    shuffle(&mut points, rng);
    points.truncate(count);
    points
}

fn measured(points: impl IntoIterator<Item = Point>, error: f64, rng: &mut Rng) -> Vec<Point> {
    points.into_iter().map(|point| normal(point, error, rng)).collect()
}

fn exported(points: impl IntoIterator<Item = Point>, steps_per_unit: f64) -> Vec<Point> {
    points.into_iter().map(|point| point.map(|x| (x * steps_per_unit).round() / steps_per_unit)).collect()
}

pub(crate) fn orchard(count: usize, rng: &mut Rng) -> Vec<Point> {
    let [cos, sin] = direction(0.05);
    let turn = |[x, y]: Point| step(step([0.0; 2], [cos, sin], 5.0 * x), [-sin, cos], 5.0 * y);
    exported(measured(grid_with_gaps(count, rng).into_iter().map(turn), 0.02, rng), 1000.0)
}

pub(crate) fn raster(count: usize, rng: &mut Rng) -> Vec<Point> {
    let side = count.isqrt() as f64;
    // On a cone's map, meridians are rays and parallels are arcs about the pole.
    let project = |[x, y]: Point| step([0.0; 2], direction(0.01 * x / side), 10.0 * side + y);
    grid_with_gaps(count, rng).into_iter().map(project).collect()
}

pub(crate) fn pins(count: usize, rng: &mut Rng) -> Vec<Point> {
    let side = ((2 * count).isqrt() + 1) | 1;
    let places = (0..count).map(|i| [2 * i % side, 2 * i / side].map(|x| 0.635 * x as f64));
    measured(places, 0.002, rng)
}

pub(crate) fn wafer(count: usize, rng: &mut Rng) -> Vec<Point> {
    let mut sites = grid(count * 3 / 2 + 9, rng);
    let centre = [0; 2].map(|_| sites.len().isqrt() as f64 / 2.0 - unit(rng));
    let squared_radius =
        |[x, y]: &Point| (x - centre[0]) * (x - centre[0]) + (y - centre[1]) * (y - centre[1]);
    sites.sort_by(|a, b| squared_radius(a).total_cmp(&squared_radius(b)));
    measured(sites[..count].iter().map(|site| site.map(|x| 1.27 * x)), 0.001, rng)
}

pub(crate) fn sunflower(count: usize, _: &mut Rng) -> Vec<Point> {
    let golden_turn = (3.0 - 5f64.sqrt()) / 2.0;
    (0..count).map(|i| i as f64 + 0.5).map(|i| step([0.0; 2], direction(i * golden_turn), i.sqrt())).collect()
}

pub(crate) fn bumps(count: usize, rng: &mut Rng) -> Vec<Point> {
    exported(hexagonal(count, rng).into_iter().map(|point| point.map(|x| 0.65 * x)), 10_000.0)
}

pub(crate) fn survey_lines(count: usize, rng: &mut Rng) -> Vec<Point> {
    let stations = 2 * count.isqrt();
    let length = 25.0 * stations as f64;
    let line = |_| {
        let (centre, heading) = ([0; 2].map(|_| 0.7 * length * unit(rng)), direction(unit(rng)));
        (0..stations).map(move |i| step(centre, heading, 25.0 * i as f64 - length / 2.0))
    };
    exported((0..count.div_ceil(stations)).flat_map(line), 100.0)
}
