//! Fits the points to the page, with one scale for both axes.

use planematch_predicates::Point;

pub(super) const WIDTH: f64 = 1000.0;
pub(super) const MARGIN: f64 = 32.0;
const INNER: f64 = WIDTH - 2.0 * MARGIN;

pub(super) struct Frame {
    /// The least x and the greatest y.
    corner: Point,
    scale: f64,
    left: f64,
    pub height: f64,
}

impl Frame {
    pub(super) fn around(points: &[Point]) -> Self {
        let extreme = |pick: fn(f64, f64) -> f64| {
            points.iter().copied().reduce(|a, b| [pick(a[0], b[0]), pick(a[1], b[1])]).unwrap_or_default()
        };
        let (low, high) = (extreme(f64::min), extreme(f64::max));
        let [width, height] = [high[0] - low[0], high[1] - low[1]];
        let scale = if width.max(height) > 0.0 { INNER / width.max(height) } else { 0.0 };
        let left = (WIDTH - width * scale) / 2.0;
        Self { corner: [low[0], high[1]], scale, left, height: (height * scale + 2.0 * MARGIN).round() }
    }

    /// The y axis of a page points down.
    pub(super) fn place(&self, [x, y]: Point) -> Point {
        [self.left + (x - self.corner[0]) * self.scale, MARGIN + (self.corner[1] - y) * self.scale]
    }

    /// A size for dots that keeps them apart where the typical point lies, however the points cluster.
    pub(super) fn dot_width(&self, points: &[Point]) -> f64 {
        const CELL: f64 = 25.0;
        const SIDE: usize = (WIDTH / CELL) as usize;
        let mut counts = vec![0.0; SIDE * SIDE];
        for &point in points {
            let [column, row] = self.place(point).map(|value| (value / CELL) as usize);
            counts[row * SIDE + column] += 1.0;
        }
        let company =
            counts.iter().map(|count: &f64| count * count).sum::<f64>() / points.len().max(1) as f64;
        let spacing = CELL / company.max(1.0).sqrt();
        (0.36 * spacing).clamp(0.5, 8.0)
    }
}
