//! Float filters for the tests against one base edge. They share their arithmetic, and its two ends go side by side.

use crate::lanes::{Two, less};
use planematch_predicates::Point;

/// `dot` and `cross` are each off by under 4 * 2^-53 of the product of the two distances, which is at
/// most `size`, up to rounding. The coordinates of a `PointSet` rule out underflow and overflow.
const SIDE_ERROR: f64 = 2.5 * f64::EPSILON;
/// Both views bring that error, and the determinant's three roundings add under 2 * 2^-53.
const CIRCLE_ERROR: f64 = 6.0 * f64::EPSILON;

/// Which of two tests hold, as bits.
pub(crate) type Sides = u32;
pub(crate) const LEFT: Sides = 1;
pub(crate) const RIGHT: Sides = 2;

/// How two points see the base: the cosine and sine of each angle, times the distances to both ends.
#[derive(Clone, Copy)]
pub(crate) struct Views {
    dot: Two,
    cross: Two,
    size: Two,
    is_whole: bool,
}

impl Views {
    /// If the set `is_whole`, all its coordinates are whole numbers.
    #[inline(always)]
    pub(crate) fn of([left, right]: [Point; 2], [a, b]: [Point; 2], is_whole: bool) -> Self {
        let (x, y) = (Two::from_array([a[0], b[0]]), Two::from_array([a[1], b[1]]));
        let [u, v] = [left, right].map(|end| [Two::splat(end[0]) - x, Two::splat(end[1]) - y]);
        let (dot, cross) = (u[0] * v[0] + u[1] * v[1], u[0] * v[1] - u[1] * v[0]);
        Self { dot, cross, size: dot.abs() + cross.abs(), is_whole }
    }

    #[inline(always)]
    pub(crate) fn swapped(self) -> Self {
        let swap = |both: Two| Two::from_array([both.to_array()[1], both.to_array()[0]]);
        Self { dot: swap(self.dot), cross: swap(self.cross), size: swap(self.size), ..self }
    }

    /// Which points lie to the left of the base. `exactly` settles the sides that are too close to call.
    #[inline(always)]
    pub(crate) fn above(self, exactly: impl FnOnce(Sides) -> Sides) -> Sides {
        self.decide(self.cross, Two::splat(SIDE_ERROR) * self.size, LEFT | RIGHT, exactly)
    }

    /// On which of the `asked` sides, whose points are above the base, the circle through both holds the other point.
    #[inline(always)]
    pub(crate) fn encircle(self, others: Self, asked: Sides, exactly: impl FnOnce(Sides) -> Sides) -> Sides {
        let determinant = self.dot * others.cross - others.dot * self.cross;
        self.decide(determinant, Two::splat(CIRCLE_ERROR) * self.size * others.size, asked, exactly)
    }

    /// The view from an end of the base is all zeros, and so has no error.
    #[inline(always)]
    fn decide(self, value: Two, error: Two, asked: Sides, exactly: impl FnOnce(Sides) -> Sides) -> Sides {
        let positive = less(Two::splat(0.0), value) & asked;
        let unclear = less(value.abs(), error) & asked;
        if unclear == 0 {
            return positive;
        }
        std::hint::cold_path();
        // The true value is below twice the error, and a whole number below 1 is 0. Those are the ties of a grid.
        let open = if self.is_whole { unclear & !less(error, Two::splat(0.5)) } else { unclear };
        positive & !unclear | if open == 0 { 0 } else { exactly(open) }
    }
}

/// Those of the `asked` sides on which a test `holds`. It is given 0 for the left and 1 for the right.
#[inline(always)]
pub(crate) fn sides_where(asked: Sides, holds: impl Fn(usize) -> bool) -> Sides {
    Sides::from(asked & LEFT != 0 && holds(0)) * LEFT + Sides::from(asked & RIGHT != 0 && holds(1)) * RIGHT
}

#[cfg(test)]
mod tests {
    use super::*;
    use planematch_families::Family;
    use planematch_predicates::{in_circle, orientation};

    fn check(points: &[Point], is_whole: bool) {
        for index in 0..points.len().pow(4) {
            let [a, b, c, d] =
                [0, 1, 2, 3].map(|digit| points[index / points.len().pow(digit) % points.len()]);
            let views = Views::of([a, b], [c, d], is_whole);
            let turns = |asked| sides_where(asked, |side| orientation(a, b, [c, d][side]).is_gt());
            let circles =
                |asked| sides_where(asked, |side| in_circle(a, b, [c, d][side], [d, c][side]).is_gt());
            assert_eq!(views.above(turns), turns(LEFT | RIGHT));
            assert_eq!(views.encircle(views.swapped(), LEFT | RIGHT, circles), circles(LEFT | RIGHT));
        }
    }

    #[test]
    fn views_never_contradict_the_predicates_on_near_ties() {
        for family in [Family::Circle, Family::Hexagonal, Family::Line, Family::Uniform] {
            check(
                &Vec::from_iter(family.generate(18, 1).into_iter().map(|p| p.map(|x| x * 0.1 + 0.3))),
                false,
            );
        }
    }

    /// Three points of successive Fibonacci numbers span a triangle of area 1/2, however large they are.
    #[test]
    fn whole_points_tie_only_where_the_predicates_say_so() {
        check(&Family::Grid.generate(16, 1), true);
        let fibonacci =
            Vec::from_iter(std::iter::successors(Some([0.0, 1.0]), |&[x, y]| Some([y, x + y])).take(70));
        fibonacci.windows(6).for_each(|points| check(points, true));
    }
}
