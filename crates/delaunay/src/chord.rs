//! Float filters for many tests against one base edge, which share their arithmetic.

use planematch_predicates::Point;

/// `dot` and `cross` are each off by under 4 * 2^-53 of the product of the two distances, which is at
/// most `size`, up to rounding. The coordinates of a `PointSet` rule out underflow and overflow.
const SIDE_ERROR: f64 = 2.5 * f64::EPSILON;
/// Both views bring that error, and the determinant's three roundings add under 2 * 2^-53.
const CIRCLE_ERROR: f64 = 6.0 * f64::EPSILON;

/// How a point sees the base: the cosine and sine of the angle, times the distances to both ends.
#[derive(Clone, Copy)]
pub(crate) struct View {
    dot: f64,
    cross: f64,
    size: f64,
}

impl View {
    #[inline(always)]
    pub(crate) fn of([left, right]: [Point; 2], from: Point) -> Self {
        let (u, v) = ([left[0] - from[0], left[1] - from[1]], [right[0] - from[0], right[1] - from[1]]);
        let (dot, cross) = (u[0] * v[0] + u[1] * v[1], u[0] * v[1] - u[1] * v[0]);
        Self { dot, cross, size: dot.abs() + cross.abs() }
    }

    /// Whether the point lies to the left of the base, unless that is too close to call.
    #[inline(always)]
    pub(crate) fn is_above(self) -> Option<bool> {
        decide(self.cross, SIDE_ERROR * self.size)
    }

    /// Whether the circle through the base and this point, which is above it, holds `other` inside,
    /// unless that is too close to call.
    #[inline(always)]
    pub(crate) fn encircles(self, other: Self) -> Option<bool> {
        decide(self.dot * other.cross - other.dot * self.cross, CIRCLE_ERROR * self.size * other.size)
    }
}

#[inline(always)]
fn decide(value: f64, error: f64) -> Option<bool> {
    (value.abs() > error).then_some(value > 0.0)
}

#[cfg(test)]
mod tests {
    use super::*;
    use planematch_families::Family;
    use planematch_predicates::{in_circle, orientation};

    #[test]
    fn views_never_contradict_the_predicates_on_near_ties() {
        for family in [Family::Circle, Family::Hexagonal, Family::Line, Family::Uniform] {
            let points: Vec<Point> =
                family.generate(18, 1).into_iter().map(|p| p.map(|x| x * 0.1 + 0.3)).collect();
            for index in 0..points.len().pow(4) {
                let [a, b, c, d] =
                    [0, 1, 2, 3].map(|digit| points[index / points.len().pow(digit) % points.len()]);
                let (view, other) = (View::of([a, b], c), View::of([a, b], d));
                assert_ne!(view.is_above(), Some(orientation(a, b, c).is_le()));
                assert_ne!(view.encircles(other), Some(in_circle(a, b, c, d).is_le()));
            }
        }
    }
}
