//! The part of the globe that a picture shows, and its meridians and parallels.

use planematch_predicates::{GlobePoints, Point};

/// Along a meridian.
pub(super) const METRES_PER_DEGREE: f64 = GlobePoints::RADIUS * std::f64::consts::PI / 180.0;

const WORLD: [Point; 2] = [[-180.0, -90.0], [180.0, 90.0]];
/// A set that spans fewer degrees would be a speck on the world map. Its arcs bend too little to leave a
/// window with a margin of a tenth.
const REGION: f64 = 30.0;
/// The least margin in degrees, about ten metres.
const LEAST_MARGIN: f64 = 1e-4;

/// The window for points within `bounds`, and how much narrower a degree of longitude is drawn than one of
/// latitude.
pub(super) fn window([low, high]: [Point; 2]) -> ([Point; 2], f64) {
    let span = (high[0] - low[0]).max(high[1] - low[1]);
    let margin = (span / 10.0).max(LEAST_MARGIN);
    let [low, high] = [low.map(|it| it - margin), high.map(|it| it + margin)];
    if span == 0.0
        || span > REGION
        || (0..2).any(|axis| low[axis] < WORLD[0][axis] || high[axis] > WORLD[1][axis])
    {
        return (WORLD, 1.0);
    }
    ([low, high], libm::cos(low[1].midpoint(high[1]).to_radians()))
}

/// The meridians (`axis` 0) or the parallels (1) of a window, at round degrees: the ends and the name of each.
pub(super) fn graticule(window @ [low, high]: [Point; 2], axis: usize) -> Vec<([Point; 2], String)> {
    let span = (high[0] - low[0]).max(high[1] - low[1]);
    let decimals = (-(span / 8.0).log10().floor()).max(0.0);
    let mut steps = [1.0, 2.0, 5.0, 10.0].into_iter().map(|digit| digit / 10f64.powf(decimals));
    let step = steps.find(|step| 8.0 * step >= span).unwrap_or(30.0);
    let line = |count: i32| {
        let degrees = f64::from(count) * step;
        let mut ends = window;
        ends.iter_mut().for_each(|end| end[axis] = degrees);
        let letter = match degrees {
            0.0 | 180.0 | -180.0 => "",
            _ => [["E", "W"], ["N", "S"]][axis][usize::from(degrees < 0.0)],
        };
        (ends, format!("{:.*}°{letter}", decimals as usize, degrees.abs()))
    };
    ((low[axis] / step).ceil() as i32..=(high[axis] / step).floor() as i32).map(line).collect()
}
