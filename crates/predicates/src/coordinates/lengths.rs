//! Exact comparison of lengths under a metric, between scaled points.

use crate::exact::{Expansion, SAFE_EXPONENTS, filter, power_of_two, sign, two_sum};
use crate::point_set::scale;
use crate::{CoordinatePoints, Metric};
use std::cmp::Ordering;

/// A rounded reach takes at most ten roundings; this leaves room to spare.
const REACH_ERROR: f64 = 6.0 * f64::EPSILON;

/// A length as a sort key: ordered exactly, and equal for equally long pairs. Lengths of different sets do
/// not compare.
#[derive(Clone, Copy, Debug)]
pub struct MetricLength<'a> {
    reach: f64,
    exact: Exact<'a>,
}

#[derive(Clone, Copy, Debug)]
enum Exact<'a> {
    Pair(&'a CoordinatePoints, [u32; 2]),
    /// From the origin, along the first axis.
    Distance([f64; 1]),
}

impl Exact<'_> {
    fn ends(&self) -> [&[f64]; 2] {
        match self {
            Self::Pair(points, pair) => pair.map(|point| points.scaled(point)),
            Self::Distance(end) => [&[0.0], end],
        }
    }
}

impl<'a> MetricLength<'a> {
    /// The length of a pair.
    #[inline]
    pub fn of(points: &'a CoordinatePoints, pair: [u32; 2]) -> Self {
        Self::with_reach(points, pair, points.reach(pair))
    }

    /// The same, for a caller who has the pair's [reach](Metric::reach).
    #[inline(always)]
    pub fn with_reach(points: &'a CoordinatePoints, pair: [u32; 2], reach: f64) -> Self {
        Self { reach, exact: Exact::Pair(points, pair) }
    }

    /// A length that compares with every pair as `distance` does, which is in the input's units. A negative or
    /// NaN distance counts as zero.
    pub fn of_radius(points: &CoordinatePoints, distance: f64) -> Self {
        let scaled =
            if distance > 0.0 { scale(distance, points.exponent).max(f64::MIN_POSITIVE) } else { 0.0 };
        Self::of_scaled(points.metric, scaled)
    }

    /// The same for a scaled distance.
    pub fn of_scaled(metric: Metric, distance: f64) -> Self {
        // No pair's length lies beyond either clamp, except zero.
        let [shortest, longest] = [SAFE_EXPONENTS[0] - 60, SAFE_EXPONENTS[1] + 5].map(power_of_two);
        let end = [if distance > 0.0 { distance.clamp(shortest, longest) } else { 0.0 }];
        Self { reach: metric.reach(end.into_iter()), exact: Exact::Distance(end) }
    }

    /// A pair whose rounded reach is above this value is certainly longer.
    #[inline]
    pub fn reach_ceiling(&self) -> f64 {
        self.reach * (1.0 + 4.0 * REACH_ERROR)
    }

    /// Compares this with the length between two positions whose coordinates are those of scaled points.
    #[inline(always)]
    pub fn compare_with(&self, metric: Metric, ends @ [a, b]: [&[f64]; 2]) -> Ordering {
        self.compare_reach(metric.reach(a.iter().zip(b).map(|(a, b)| a - b)))
            .unwrap_or_else(|| compare_near_tie(metric, self.exact.ends(), ends))
    }

    /// Compares this with the length of a rounded `reach`, unless they are too close to tell.
    #[inline(always)]
    pub fn compare_reach(&self, reach: f64) -> Option<Ordering> {
        filter(self.reach - reach, REACH_ERROR * (self.reach + reach))
    }

    #[inline(never)]
    fn compare_exactly(&self, other: &Self) -> Ordering {
        match (self.exact, other.exact) {
            (Exact::Pair(points, _), _) | (_, Exact::Pair(points, _)) => {
                compare_near_tie(points.metric, self.exact.ends(), other.exact.ends())
            }
            (Exact::Distance([own]), Exact::Distance([others])) => sign(own - others),
        }
    }
}

impl Ord for MetricLength<'_> {
    #[inline(always)]
    fn cmp(&self, other: &Self) -> Ordering {
        self.compare_reach(other.reach).unwrap_or_else(|| self.compare_exactly(other))
    }
}

crate::order_by_cmp!(MetricLength<'_>);

/// Each difference as `[larger, smaller]` coordinate.
fn spans([a, b]: [&[f64]; 2]) -> impl Iterator<Item = [f64; 2]> {
    a.iter().zip(b).filter(|(a, b)| a != b).map(|(&a, &b)| if a > b { [a, b] } else { [b, a] })
}

#[inline(never)]
fn compare_near_tie(metric: Metric, first: [&[f64]; 2], second: [&[f64]; 2]) -> Ordering {
    let exact = |ends| spans(ends).map(|[high, low]| two_sum(high, -low));
    // Lattices tie all the time, mostly with the same differences.
    if exact(first).eq(exact(second)) {
        return Ordering::Equal;
    }
    let mut difference = Expansion::default();
    match metric {
        Metric::Euclidean => {
            spans(first).for_each(|span| difference.add_product(span, span));
            spans(second).for_each(|[high, low]| difference.add_product([high, low], [low, high]));
        }
        Metric::Manhattan => {
            exact(first).flatten().for_each(|part| difference.add(part));
            exact(second).flatten().for_each(|part| difference.add(-part));
        }
        Metric::Chebyshev => {
            // Rounding keeps the order, so a difference's error only breaks ties.
            let largest = |ends| exact(ends).fold([0.0; 2], |most, x| if x > most { x } else { most });
            return largest(first).partial_cmp(&largest(second)).unwrap_or(Ordering::Equal);
        }
    }
    difference.sign()
}
