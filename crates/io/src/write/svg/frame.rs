//! Where things go on the page. Flat points are fitted with one scale for both axes, and places on the globe
//! go on a map of longitude and latitude. Goals are counted after the starts.

use planematch_model::internal::Positions;
use planematch_predicates::Point;

use super::map;
use crate::write::route;

pub(super) const WIDTH: f64 = 1000.0;
pub(super) const MARGIN: f64 = 32.0;
const INNER: f64 = WIDTH - 2.0 * MARGIN;
const WIDEST_BAR: f64 = 200.0;
/// How many steps an arc across the whole page takes. More look smoother, and make a larger file.
const ARC_STEPS: f64 = 120.0;

pub(super) struct Frame<'a> {
    positions: Positions<'a>,
    /// The least and the greatest coordinates that are shown.
    pub window: [Point; 2],
    scale: [f64; 2],
    left: f64,
    pub height: f64,
}

fn bounds(points: impl Iterator<Item = Point>) -> [Point; 2] {
    let grown = |[low, high]: [Point; 2], [point, _]: [Point; 2]| {
        [[0, 1].map(|axis| low[axis].min(point[axis])), [0, 1].map(|axis| high[axis].max(point[axis]))]
    };
    points.map(|point| [point; 2]).reduce(grown).unwrap_or_default()
}

fn flat(positions: Positions, point: u32) -> Point {
    match positions {
        Positions::Plane(points) => points.scaled()[point as usize],
        Positions::Globe(points) => route::on_map(points.point(point)),
        Positions::Coordinates(points) => [0, 1].map(|axis| points.scaled(point)[axis]),
    }
}

impl<'a> Frame<'a> {
    pub(super) fn around(positions: Positions<'a>, count: usize) -> Self {
        let bounds = bounds((0..count as u32).map(|point| flat(positions, point)));
        let (window @ [low, high], narrowing) = match positions {
            Positions::Globe(_) => map::window(bounds),
            _ => (bounds, 1.0),
        };
        let [width, height] = [(high[0] - low[0]) * narrowing, high[1] - low[1]];
        let scale = if width.max(height) > 0.0 { INNER / width.max(height) } else { 0.0 };
        Self {
            positions,
            window,
            scale: [scale * narrowing, scale],
            left: (WIDTH - width * scale) / 2.0,
            height: (height * scale + 2.0 * MARGIN).round(),
        }
    }

    pub(super) fn is_map(&self) -> bool {
        matches!(self.positions, Positions::Globe(_))
    }

    /// The y axis of a page points down.
    pub(super) fn on_page(&self, [x, y]: Point) -> Point {
        let [low, high] = self.window;
        [self.left + (x - low[0]) * self.scale[0], MARGIN + (high[1] - y) * self.scale[1]]
    }

    pub(super) fn at(&self, point: u32) -> Point {
        self.on_page(flat(self.positions, point))
    }

    /// Hands `draw` the way of a pair across the page, from its first point to its second: one line, or
    /// several if it leaves the map at the date line.
    pub(super) fn trace(&self, pair: [u32; 2], mut draw: impl FnMut(&[Point])) {
        let Positions::Globe(points) = self.positions else { return draw(&pair.map(|end| self.at(end))) };
        let step = INNER / ARC_STEPS / self.scale[1];
        // A pole is a whole edge of the map, so the way goes on along that edge to the pole's dot.
        let [from, to] = pair.map(|end| vec![flat(self.positions, end)]);
        let mut line = [from, route::arc(points, pair, step), to].concat();
        line.dedup();
        for mut piece in route::cut_at_date_line(&line) {
            piece.iter_mut().for_each(|position| *position = self.on_page(*position));
            draw(&piece);
        }
    }

    /// A length of 1, 2 or 5 times a power of ten, and its width on the page. A single position has no scale.
    pub(super) fn scale_bar(&self) -> Option<(f64, f64)> {
        let span = WIDEST_BAR / self.scale[1];
        let longest = match self.positions {
            Positions::Plane(points) => points.unscale(span),
            Positions::Globe(_) => span * map::METRES_PER_DEGREE,
            Positions::Coordinates(points) => points.unscale(span),
        };
        let longest = Some(longest).filter(|length| length.is_normal())?;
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
