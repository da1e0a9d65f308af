//! Any coordinates under a metric, in the scaled units of the point set. Pairs never conflict here.

use super::{Ends, View};
use crate::Fault;
use crate::box_tree::Bounds;
use crate::fault::refuse;
use planematch_predicates::CoordinatePoints;
use planematch_predicates::internal::MetricLength;
use std::cmp::Ordering;

/// Points of at most `D` coordinates, filled up with zeros.
pub(crate) struct Padded<'a, const D: usize>(pub &'a CoordinatePoints);

impl<'a, const D: usize> View<D> for Padded<'a, D> {
    type Length = MetricLength<'a>;

    fn point_count(&self) -> usize {
        self.0.len()
    }

    #[inline]
    fn at(&self, point: u32) -> [f64; D] {
        let coordinates = self.0.scaled(point);
        std::array::from_fn(|axis| coordinates.get(axis).copied().unwrap_or(0.0))
    }

    #[inline]
    fn length(&self, pair: [u32; 2]) -> MetricLength<'a> {
        MetricLength::of(self.0, pair)
    }

    fn length_of_radius(&self, radius: f64) -> MetricLength<'a> {
        MetricLength::of_radius(self.0, radius)
    }

    #[inline]
    fn distance(&self, pair: [u32; 2]) -> f64 {
        self.0.distance(pair)
    }

    #[inline]
    fn compare(&self, [a, b]: Ends<D>, length: &MetricLength) -> Ordering {
        length.compare_with(self.0.metric(), [&a, &b]).reverse()
    }

    fn crosses(&self, _: Ends<D>, _: Ends<D>) -> bool {
        false
    }

    fn passes_through(&self, _: Ends<D>, _: [f64; D]) -> bool {
        false
    }

    fn span(&self, ends: Ends<D>) -> Bounds<D> {
        Bounds::of_segment(ends)
    }

    fn may_meet(&self, ends: Ends<D>, bounds: &Bounds<D>) -> bool {
        bounds.overlaps(&self.span(ends))
    }

    fn check_plane(&self, _: impl Iterator<Item = [u32; 2]>, _: bool) -> Result<(), Fault> {
        refuse!("problem", "crossings can be forbidden only in the Euclidean plane and on the globe")
    }
}
