//! Arcs of the globe as they lie in the plane of images, where each is a piece of a circle.

use crate::internal::{Bounds, threads};
use planematch_predicates::internal::globe;
use planematch_predicates::{Point, Segment, compare_directions, orientation, squared_distance};
use std::cmp::Ordering;

const NORTH_POLE: Point = [0.0; 2];
/// Of the magnitudes in a short sum of products: far more than its rounding.
const SLACK: f64 = 1e-14;

/// The corners of a box around the arc.
#[inline]
pub(super) fn span([a, b]: Segment) -> Segment {
    // The tangent of the angle between the arc and its chord is `across / ahead`.
    let (ahead, across) = (1.0 + (a[0] * b[0] + a[1] * b[1]), (a[0] * b[1] - a[1] * b[0]).abs());
    let bulge = match 2.0 * ahead > across.max(1.0) {
        true => squared_distance(a, b).sqrt() * (across / (4.0 * ahead) + SLACK),
        false => f64::INFINITY,
    };
    [[0, 1].map(|i| a[i].min(b[i]) - bulge), [0, 1].map(|i| a[i].max(b[i]) + bulge)]
}

/// An arc, made ready to be tested against many boxes. At an offset `x` from its start, the side of its great
/// circle is the sign of `slope · x + bend · |x|²`.
pub(super) struct Course {
    bounds: Bounds,
    start: Point,
    slope: Point,
    bend: f64,
    /// The magnitudes that went into those two.
    sizes: [f64; 2],
}

impl Course {
    pub(super) fn new(arc @ [a, b]: Segment) -> Self {
        let (step, lift, squared) =
            ([b[0] - a[0], b[1] - a[1]], 1.0 + squared_distance(a, NORTH_POLE), squared_distance(a, b));
        let [x, y] = [0, 1].map(|i| lift * step[i] + squared * a[i]);
        let [of_step, of_start] = [step, a].map(|[x, y]| x.abs() + y.abs());
        Self {
            bounds: Bounds::of(span(arc)),
            start: a,
            slope: [-y, x],
            bend: step[0] * a[1] - step[1] * a[0],
            sizes: [lift * of_step + squared * of_start, of_step * of_start],
        }
    }

    pub(super) fn may_meet(&self, bounds: &Bounds) -> bool {
        self.bounds.overlaps(bounds) && self.side_of(bounds).is_eq()
    }

    /// The side of the great circle on which the whole box lies, or `Equal` if they may touch.
    pub(super) fn side_of(&self, bounds: &Bounds) -> Ordering {
        let (mut least, mut most, mut error) = (0.0, 0.0, 0.0);
        for axis in 0..2 {
            let [low, high] = bounds.corners().map(|corner| corner[axis] - self.start[axis]);
            let (vertex, far) = ((-0.5 * self.slope[axis] / self.bend).max(low).min(high), high.max(-low));
            let [a, b, c] = [low, high, vertex].map(|x| (self.slope[axis] + self.bend * x) * x);
            (least, most) = (least + a.min(b).min(c), most + a.max(b).max(c));
            error += SLACK * (self.sizes[0] + self.sizes[1] * far) * far;
        }
        // An unbounded box makes the error infinite or NaN, and passes.
        (least > error).cmp(&(most < -error))
    }
}

/// By longitude, and along each meridian. It starts where no step between neighbours spans a half circle.
pub(super) fn by_longitude(images: &[Point]) -> Vec<u32> {
    let at = |point: u32| images[point as usize];
    let from_north = |point: u32| at(point).map(|part| part.abs().to_bits());
    let mut order: Vec<u32> = (0..images.len() as u32).collect();
    threads::sort_by(images.len(), &mut order, |&a, &b| {
        compare_directions(NORTH_POLE, at(a), at(b)).then_with(|| from_north(a).cmp(&from_north(b)))
    });
    let poles = order.partition_point(|&point| at(point) == NORTH_POLE);
    let around = &mut order[poles..];
    let is_gap = |two: &[u32]| {
        let [a, b] = [at(two[0]), at(two[1])];
        orientation(NORTH_POLE, a, b).is_le() && compare_directions(NORTH_POLE, a, b).is_ne()
    };
    let Some(last) = around.windows(2).position(is_gap) else { return order };
    let ends = [around[0], around[around.len() - 1]].map(at);
    if ends.iter().any(|&end| orientation(NORTH_POLE, at(around[last]), end).is_ne())
        || orientation(NORTH_POLE, at(around[last]), at(around[last + 1])).is_ne()
    {
        around.rotate_left(last + 1);
        return order;
    }
    // Two opposite meridians are one great circle: go round it, from after its widest gap.
    around[last + 1..].reverse();
    let axis = if ends[0][0] == 0.0 { [1.0, 0.0] } else { [0.0, 1.0] };
    let turn = |a: u32, b: u32| globe::orientation(axis, at(a), at(b));
    let forward = orientation(axis, NORTH_POLE, ends[0]);
    let widest = order.windows(2).position(|two| turn(two[0], two[1]) == forward.reverse());
    order.rotate_left(widest.map_or(0, |place| place + 1));
    order
}
