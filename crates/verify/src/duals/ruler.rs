//! How each space measures pairs and boxes. Distances are off by a relative 2⁻⁴⁸ at most.

use super::cells::{Corners, gaps, greater};
use crate::view::{Padded, View, globe};
use planematch_predicates::internal::globe::{metres, metres_at_least};
use planematch_predicates::{GlobePoints, Metric, PointSet};
use std::array::from_fn;

pub(super) trait Ruler<const D: usize>: View<D> {
    /// A distance times two to this power is in the input's units.
    fn unit_exponent(&self) -> i32;
    fn measure(&self, a: &[f64; D], b: &[f64; D]) -> f64;
    /// At most the distance between any two positions in the boxes.
    fn gap(&self, a: &Corners<D>, b: &Corners<D>) -> f64;
    /// A ramp that touches the distance from one position to another. It will be used within `region` only.
    fn ramp(&self, ends: [[f64; D]; 2], region: &Corners<D>) -> Ramp<impl Fn(&[f64; D]) -> f64>;
}

/// Distance is convex, so it lies above its tangents: distance(p, q) ≥ base + height(q) − height(p).
pub(super) struct Ramp<F> {
    pub base: f64,
    pub height: F,
    /// No height is greater in size, and the rounding of the whole right side is below 2⁻⁴⁷ of this.
    pub scale: f64,
}

/// Heights rise by at most the distance, since the slope has size 1 in the dual norm.
fn ramp_of_norm<const D: usize>(
    metric: Metric,
    [from, to]: [[f64; D]; 2],
    region: &Corners<D>,
) -> Ramp<impl Fn(&[f64; D]) -> f64 + use<D>> {
    let step: [f64; D] = from_fn(|axis| to[axis] - from[axis]);
    let size = norm(metric, step);
    let slope: [f64; D] = match metric {
        _ if size == 0.0 => [0.0; D],
        Metric::Euclidean => step.map(|part| part / size),
        Metric::Manhattan => step.map(f64::signum),
        _ => {
            let largest = step.iter().position(|part| part.abs() == size);
            from_fn(|axis| if Some(axis) == largest { step[axis].signum() } else { 0.0 })
        }
    };
    Ramp {
        base: 0.0,
        height: move |at: &[f64; D]| (0..D).map(|axis| slope[axis] * (at[axis] - from[axis])).sum(),
        scale: norm::<D>(metric, from_fn(|axis| region[1][axis] - region[0][axis])),
    }
}

#[inline(always)]
fn norm<const D: usize>(metric: Metric, step: [f64; D]) -> f64 {
    metric.distance_of_reach(metric.reach(step.into_iter()))
}

impl Ruler<2> for PointSet {
    fn unit_exponent(&self) -> i32 {
        self.unit_exponent()
    }

    #[inline(always)]
    fn measure(&self, a: &[f64; 2], b: &[f64; 2]) -> f64 {
        norm(Metric::Euclidean, [a[0] - b[0], a[1] - b[1]])
    }

    #[inline(always)]
    fn gap(&self, a: &Corners<2>, b: &Corners<2>) -> f64 {
        norm(Metric::Euclidean, gaps(a, b))
    }

    fn ramp(&self, ends: [[f64; 2]; 2], region: &Corners<2>) -> Ramp<impl Fn(&[f64; 2]) -> f64> {
        ramp_of_norm(Metric::Euclidean, ends, region)
    }
}

impl<const D: usize> Ruler<D> for Padded<'_, D> {
    fn unit_exponent(&self) -> i32 {
        self.0.unit_exponent()
    }

    #[inline(always)]
    fn measure(&self, a: &[f64; D], b: &[f64; D]) -> f64 {
        norm::<D>(self.0.metric(), from_fn(|axis| a[axis] - b[axis]))
    }

    #[inline(always)]
    fn gap(&self, a: &Corners<D>, b: &Corners<D>) -> f64 {
        norm(self.0.metric(), gaps(a, b))
    }

    fn ramp(&self, ends: [[f64; D]; 2], region: &Corners<D>) -> Ramp<impl Fn(&[f64; D]) -> f64> {
        ramp_of_norm(self.0.metric(), ends, region)
    }
}

/// Towards the diameter, 2, an arc rises ever more steeply with its chord. Tangents touch no further out than this.
const LONGEST_CHORD: f64 = 1.99;

impl Ruler<5> for GlobePoints {
    fn unit_exponent(&self) -> i32 {
        0
    }

    #[inline]
    fn measure(&self, a: &[f64; 5], b: &[f64; 5]) -> f64 {
        metres([*a, *b].map(globe::image))
    }

    #[inline]
    fn gap(&self, a: &Corners<5>, b: &Corners<5>) -> f64 {
        if a[0] == a[1] && b[0] == b[1] {
            return self.measure(&a[0], &b[0]);
        }
        let gaps = gaps(a, b);
        metres_at_least(gaps[..3].iter().map(|gap| greater(gap - globe::SLACK, 0.0).powi(2)).sum())
    }

    /// An arc is a convex function of its chord, which is a distance in space.
    fn ramp(&self, [from, to]: [[f64; 5]; 2], _: &Corners<5>) -> Ramp<impl Fn(&[f64; 5]) -> f64> {
        let step: [f64; 3] = from_fn(|axis| to[axis] - from[axis]);
        let size = norm(Metric::Euclidean, step);
        let chord = size.min(LONGEST_CHORD);
        let rise = Self::RADIUS / ((1.0 - 0.5 * chord) * (1.0 + 0.5 * chord)).sqrt();
        // Below this size, its squares underflow.
        let slope = step.map(|part| if size > 1e-100 { rise * part / size } else { 0.0 });
        Ramp {
            base: 2.0 * Self::RADIUS * (0.5 * chord).asin() - rise * chord,
            height: move |at: &[f64; 5]| (0..3).map(|axis| slope[axis] * (at[axis] - from[axis])).sum(),
            scale: 4.0 * rise,
        }
    }
}
