//! A box cut down by half-planes. This is for output, and the only geometry here that is rounded.

use planematch_predicates::Point;
use std::collections::VecDeque;

/// One side of a line.
#[derive(Clone, Copy)]
pub struct HalfPlane {
    anchor: Point,
    /// Points outward. Its larger coordinate has magnitude 1, so that no product over- or underflows.
    normal: Point,
}

impl HalfPlane {
    /// Where `near` is nearer than `far`, which must differ from it.
    pub fn nearer(near: Point, far: Point) -> Self {
        let [x, y] = [far[0] - near[0], far[1] - near[1]];
        let size = x.abs().max(y.abs());
        Self { anchor: [near[0].midpoint(far[0]), near[1].midpoint(far[1])], normal: [x / size, y / size] }
    }

    /// Positive outside.
    fn excess(&self, point: Point) -> f64 {
        (point[0] - self.anchor[0]) * self.normal[0] + (point[1] - self.anchor[1]) * self.normal[1]
    }

    /// Grows with the angle of the normal: 0 to the right, 2 up, 4 to the left, 6 down.
    fn bearing(&self) -> f64 {
        match self.normal {
            [1.0, y] if y >= 0.0 => y,
            [x, 1.0] => 2.0 - x,
            [-1.0, y] => 4.0 - y,
            [x, -1.0] => 6.0 + x,
            [_, y] => 8.0 + y,
        }
    }
}

/// A corner of the polygon, with the side that leaves it.
#[derive(Clone, Copy)]
struct Corner {
    position: Point,
    side: HalfPlane,
    /// The bearing of a side of the box that the sweep has yet to pass; else infinite.
    due: f64,
}

/// Cuts in order of bearing. The corner that sticks out most is then always at the front of the queue, and
/// a cut costs only the corners that it removes.
pub fn clip_box(min: Point, max: Point, mut cuts: Vec<HalfPlane>) -> Vec<Point> {
    if !(0..2).all(|axis| min[axis].is_finite() && max[axis].is_finite() && min[axis] < max[axis]) {
        return Vec::new();
    }
    let corner = |position, anchor, normal, due| Corner { position, side: HalfPlane { anchor, normal }, due };
    let mut corners = VecDeque::from([
        corner(max, [0.0, max[1]], [0.0, 1.0], 2.0),
        corner([min[0], max[1]], [min[0], 0.0], [-1.0, 0.0], 4.0),
        corner(min, [0.0, min[1]], [0.0, -1.0], 6.0),
        corner([max[0], min[1]], [max[0], 0.0], [1.0, 0.0], 8.0),
    ]);
    cuts.sort_by(|a, b| a.bearing().total_cmp(&b.bearing()));
    for cut in cuts {
        while let Some(passed) = corners.pop_front_if(|corner| corner.due <= cut.bearing()) {
            corners.push_back(Corner { due: f64::INFINITY, ..passed });
        }
        let is_outside = |corner: &mut Corner| cut.excess(corner.position) > 0.0;
        let Some(mut last_out) = corners.pop_front_if(is_outside) else { continue };
        let mut first_out = last_out;
        while let Some(corner) = corners.pop_front_if(is_outside) {
            last_out = corner;
        }
        while let Some(corner) = corners.pop_back_if(is_outside) {
            first_out = corner;
        }
        let (Some(&before), Some(&after)) = (corners.back(), corners.front()) else { return Vec::new() };
        let exit = crossing(&before, first_out.position, &cut);
        corners.push_back(Corner { position: exit, side: cut, due: f64::INFINITY });
        corners.push_front(Corner { position: crossing(&last_out, after.position, &cut), ..last_out });
    }
    let clamped =
        |corner: &Corner| [0, 1].map(|axis| corner.position[axis].clamp(min[axis], max[axis]) + 0.0);
    let mut polygon: Vec<Point> = corners.iter().map(clamped).collect();
    polygon.dedup();
    if polygon.first() == polygon.last() {
        polygon.pop();
    }
    if polygon.len() < 3 { Vec::new() } else { polygon }
}

/// Where `cut` meets the side from `start` to `end`. This intersects the two lines, since interpolating
/// between the ends would give a small cell the rounding error of a large box.
fn crossing(start: &Corner, end: Point, cut: &HalfPlane) -> Point {
    let HalfPlane { anchor, normal } = start.side;
    let along = [-normal[1], normal[0]];
    let distance = -cut.excess(anchor) / (along[0] * cut.normal[0] + along[1] * cut.normal[1]);
    let point = [anchor[0] + distance * along[0], anchor[1] + distance * along[1]];
    // Nearly parallel lines may meet beyond the side, or nowhere.
    let axis = usize::from(along[1].abs() > along[0].abs());
    let is_ahead = |a: Point, b: Point| (a[axis] - b[axis]) * along[axis] > 0.0;
    match (is_ahead(point, start.position), is_ahead(end, point)) {
        (true, true) => point,
        (true, false) => end,
        (false, _) => start.position,
    }
}
