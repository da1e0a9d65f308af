//! The checker's view of a space: positions of `D` numbers that boxes can hold, and the exact predicates.
//!
//! Two points coincide just if their positions are equal. An answer about pairs is exact; one about a box may
//! only err towards searching it.

mod coordinates;
pub(crate) mod globe;
mod plane;

pub(crate) use coordinates::Padded;

use crate::Fault;
use crate::box_tree::Bounds;
use std::cmp::Ordering;

/// The positions of a pair.
pub(crate) type Ends<const D: usize> = [[f64; D]; 2];

pub(crate) trait View<const D: usize> {
    type Length: Copy + Ord;

    fn point_count(&self) -> usize;
    fn at(&self, point: u32) -> [f64; D];
    fn length(&self, pair: [u32; 2]) -> Self::Length;
    /// Of a radius in the input's units.
    fn length_of_radius(&self, radius: f64) -> Self::Length;
    /// Rounded, in the input's units.
    fn distance(&self, pair: [u32; 2]) -> f64;

    /// Compares the length between two points with `length`.
    fn compare(&self, ends: Ends<D>, length: &Self::Length) -> Ordering;
    /// At most what [`compare`](Self::compare) gives from the point at `from` to any point in `bounds`.
    #[inline]
    fn compare_nearest(&self, from: [f64; D], bounds: &Bounds<D>, length: &Self::Length) -> Ordering {
        self.compare([from, bounds.nearest_to(from)], length)
    }

    /// Whether two pairs share exactly one position, which is an end of neither.
    fn crosses(&self, first: Ends<D>, second: Ends<D>) -> bool;
    /// Whether a point lies on a pair, and at neither end.
    fn passes_through(&self, ends: Ends<D>, at: [f64; D]) -> bool;
    /// A box around the whole way between the ends.
    fn span(&self, ends: Ends<D>) -> Bounds<D>;
    /// Whether that way may touch a box around points or spans.
    fn may_meet(&self, ends: Ends<D>, bounds: &Bounds<D>) -> bool;
    /// Checks that no pair crosses or overlaps another, or passes through an end of one, but for `convoys`.
    /// An unmatched point is a pair with itself.
    fn check_plane(&self, pairs: impl Iterator<Item = [u32; 2]>, convoys: bool) -> Result<(), Fault>;

    #[inline]
    fn ends(&self, [a, b]: [u32; 2]) -> Ends<D> {
        [self.at(a), self.at(b)]
    }
}

/// Evaluates an expression with the view of the given `Positions`.
macro_rules! with_view {
    ($positions:expr, |$view:ident| $work:expr) => {{
        use planematch_model::internal::Positions;
        match $positions {
            Positions::Plane($view) => $work,
            Positions::Globe($view) => $work,
            Positions::Coordinates(points) if points.dimensions() <= 3 => {
                let $view = &$crate::view::Padded::<3>(points);
                $work
            }
            Positions::Coordinates(points) => {
                let $view = &$crate::view::Padded::<
                    { planematch_predicates::CoordinatePoints::MAX_DIMENSIONS },
                >(points);
                $work
            }
        }
    }};
}
pub(crate) use with_view;
