//! Where things go on the page. The points are fitted with one scale for both axes.

use planematch_predicates::{Point, PointSet};

pub(super) const WIDTH: f64 = 1000.0;
pub(super) const MARGIN: f64 = 32.0;
const INNER: f64 = WIDTH - 2.0 * MARGIN;
const WIDEST_BAR: f64 = 200.0;

pub(super) struct Frame<'a> {
    points: &'a PointSet,
    /// The least x and the greatest y.
    corner: Point,
    scale: f64,
    left: f64,
    pub height: f64,
}

impl<'a> Frame<'a> {
    pub(super) fn around(points: &'a PointSet) -> Self {
        let extreme = |pick: fn(f64, f64) -> f64| {
            let all = points.scaled().iter().copied();
            all.reduce(|a, b| [pick(a[0], b[0]), pick(a[1], b[1])]).unwrap_or_default()
        };
        let (low, high) = (extreme(f64::min), extreme(f64::max));
        let [width, height] = [high[0] - low[0], high[1] - low[1]];
        let scale = if width.max(height) > 0.0 { INNER / width.max(height) } else { 0.0 };
        let left = (WIDTH - width * scale) / 2.0;
        Self {
            points,
            corner: [low[0], high[1]],
            scale,
            left,
            height: (height * scale + 2.0 * MARGIN).round(),
        }
    }

    /// The y axis of a page points down.
    pub(super) fn at(&self, point: u32) -> Point {
        let [x, y] = self.points.scaled()[point as usize];
        [self.left + (x - self.corner[0]) * self.scale, MARGIN + (self.corner[1] - y) * self.scale]
    }

    /// The way of a pair across the page, from its first point to its second.
    pub(super) fn route(&self, pair: [u32; 2]) -> [Point; 2] {
        pair.map(|end| self.at(end))
    }

    /// A length of 1, 2 or 5 times a power of ten, and its width on the page. A single position has no scale.
    pub(super) fn scale_bar(&self) -> Option<(f64, f64)> {
        let longest =
            Some(self.points.unscale(WIDEST_BAR / self.scale)).filter(|length| length.is_normal())?;
        let digits = format!("{longest:e}");
        let (_, exponent) = digits.split_once('e')?;
        let mut lengths =
            [5, 2, 1].into_iter().filter_map(|digit| format!("{digit}e{exponent}").parse().ok());
        lengths.find(|&length| length <= longest).map(|length: f64| (length, length / longest * WIDEST_BAR))
    }

    /// A size for dots that keeps them apart where the typical point lies, however the points cluster.
    pub(super) fn dot_width(&self, points: &[u32]) -> f64 {
        const CELL: f64 = 25.0;
        const SIDE: usize = (WIDTH / CELL) as usize;
        let mut counts = vec![0.0; SIDE * SIDE];
        for &point in points {
            let [column, row] = self.at(point).map(|value| (value / CELL) as usize);
            counts[row * SIDE + column] += 1.0;
        }
        let company =
            counts.iter().map(|count: &f64| count * count).sum::<f64>() / points.len().max(1) as f64;
        let spacing = CELL / company.max(1.0).sqrt();
        (0.36 * spacing).clamp(0.5, 8.0)
    }
}
