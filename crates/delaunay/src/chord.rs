//! Many tests against one base edge, sharing their arithmetic.

use planematch_predicates::{Point, in_circle, orientation};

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

    /// Whether the point lies to the left of the base. `points` gives the base's ends and the point.
    #[inline(always)]
    pub(crate) fn is_above(self, points: impl FnOnce() -> [Point; 3]) -> bool {
        if self.cross.abs() > SIDE_ERROR * self.size { self.cross > 0.0 } else { is_above_exactly(points()) }
    }

    /// Whether the circle through the base and this point, which is above it, holds `other` inside.
    #[inline(always)]
    pub(crate) fn encircles(self, other: Self, points: impl FnOnce() -> [Point; 4]) -> bool {
        let determinant = self.dot * other.cross - other.dot * self.cross;
        if determinant.abs() > CIRCLE_ERROR * self.size * other.size {
            determinant > 0.0
        } else {
            encircles_exactly(points())
        }
    }
}

#[cold]
#[inline(never)]
fn is_above_exactly([left, right, point]: [Point; 3]) -> bool {
    orientation(left, right, point).is_gt()
}

#[cold]
#[inline(never)]
fn encircles_exactly([left, right, point, other]: [Point; 4]) -> bool {
    in_circle(left, right, point, other).is_gt()
}

#[cfg(test)]
mod tests {
    use super::*;
    use planematch_families::Family;

    #[test]
    fn views_agree_with_the_predicates_on_near_ties() {
        for family in [Family::Circle, Family::Hexagonal, Family::Line, Family::Uniform] {
            let points: Vec<Point> =
                family.generate(24, 1).into_iter().map(|p| p.map(|x| x * 0.1 + 0.3)).collect();
            for index in 0..points.len().pow(4) {
                let [a, b, c, d] =
                    [0, 1, 2, 3].map(|digit| points[index / points.len().pow(digit) % points.len()]);
                let (view, other) = (View::of([a, b], c), View::of([a, b], d));
                assert_eq!(view.is_above(|| [a, b, c]), orientation(a, b, c).is_gt());
                assert_eq!(view.encircles(other, || [a, b, c, d]), in_circle(a, b, c, d).is_gt());
            }
        }
    }
}
