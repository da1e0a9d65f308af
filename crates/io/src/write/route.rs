//! The way of a pair across a map of longitude and latitude, in lines that never cross the date line.

use planematch_predicates::{GlobePoints, Point};

use crate::projection::wrap_longitude;

/// Only beside a pole is an arc halved this often, which leaves steps of about a metre.
const MOST_HALVINGS: u32 = 24;
/// Positions between the ends are rounded to a centimetre, which halves their digits.
const STEPS_PER_DEGREE: f64 = 1e7;

/// The same place with a longitude from -180 to 180.
pub(super) fn on_map([longitude, latitude]: Point) -> Point {
    [if longitude.abs() > 180.0 { wrap_longitude(longitude) } else { longitude }, latitude]
}

/// Positions along the arc of `pair`, at most `step` degrees apart in longitude and in latitude.
pub(super) fn arc(points: &GlobePoints, pair: [u32; 2], step: f64) -> Vec<Point> {
    let along =
        |share| points.along(pair, share).map(|it| (it * STEPS_PER_DEGREE).round() / STEPS_PER_DEGREE + 0.0);
    let [mut from, mut to] = pair.map(|end| on_map(points.point(end)));
    // A pole has every longitude, and gets that of the meridian on which the arc meets it.
    match [from, to].map(|[_, latitude]| latitude.abs() == 90.0) {
        [true, true] if from[1] != to[1] => [from[0], to[0]] = [along(0.5)[0]; 2],
        [true, _] => from[0] = to[0],
        [false, true] => to[0] = from[0],
        [false, false] => {}
    }
    let (mut line, mut reached) = (vec![from], 0.0);
    let mut ahead = vec![(to, 1.0, 0)];
    while let Some((next, share, halvings)) = ahead.pop() {
        let last = line[line.len() - 1];
        let span = wrap_longitude(next[0] - last[0]).abs().max((next[1] - last[1]).abs());
        if span <= step || halvings == MOST_HALVINGS {
            line.push(next);
            reached = share;
        } else {
            let middle = f64::midpoint(reached, share);
            ahead.extend([(next, share, halvings + 1), (along(middle), middle, halvings + 1)]);
        }
    }
    line
}

/// The line in pieces, so that a map does not draw a step the long way round (RFC 7946, 3.1.9).
pub(super) fn cut_at_date_line(line: &[Point]) -> Vec<Vec<Point>> {
    let (mut pieces, mut piece) = (Vec::new(), line[..1].to_vec());
    for &(mut next) in &line[1..] {
        let last = piece[piece.len() - 1];
        if (last[0] - next[0]).abs() > 180.0 {
            // A position on the date line belongs to either side.
            if piece.iter().all(|position| position[0].abs() == 180.0) {
                piece.iter_mut().for_each(|position| position[0] = -position[0]);
            } else if next[0].abs() == 180.0 {
                next[0] = -next[0];
            } else {
                let edge = 180f64.copysign(last[0]);
                let [before, after] = [last, next].map(|end| 180.0 - end[0].abs());
                let latitude = last[1] + (next[1] - last[1]) * before / (before + after);
                piece.extend((before > 0.0).then_some([edge, latitude]));
                pieces.push(std::mem::replace(&mut piece, vec![[-edge, latitude]]));
            }
        }
        piece.push(next);
    }
    pieces.push(piece);
    pieces
}
