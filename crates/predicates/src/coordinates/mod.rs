//! Points with up to eight coordinates, under a metric.

pub(crate) mod lengths;

use crate::error::{InputError, MAX_DIMENSIONS, MAX_POINTS};
use crate::exact::is_safe;
use crate::point_set::{scale, scaling_exponent};
use crate::{Metric, PointSet};

/// Finite points with 2 to 8 coordinates each, numbered from 0 in input order, and the metric for their pairs.
///
/// The supported range is that of a [`PointSet`], which is the faster type for two Euclidean
/// coordinates, and the only one in which pairs are kept from crossing.
///
/// ```
/// use planematch_predicates::{CoordinatePoints, Metric};
///
/// let points = CoordinatePoints::new(vec![0.0, 0.0, 0.0, 1.0, -2.0, 4.0], 3, Metric::Manhattan)?;
/// assert_eq!((points.len(), points.distance([0, 1])), (2, 7.0));
/// # Ok::<(), planematch_predicates::InputError>(())
/// ```
#[derive(Clone, Debug)]
pub struct CoordinatePoints {
    scaled: Vec<f64>,
    exponent: i32,
    dimensions: usize,
    metric: Metric,
}

impl CoordinatePoints {
    /// The most coordinates of a point.
    pub const MAX_DIMENSIONS: usize = MAX_DIMENSIONS;

    /// Checks and stores `coordinates`: first the `dimensions` of point 0, then those of point 1, and so on.
    pub fn new(mut coordinates: Vec<f64>, dimensions: usize, metric: Metric) -> Result<Self, InputError> {
        if !(2..=MAX_DIMENSIONS).contains(&dimensions) || !coordinates.len().is_multiple_of(dimensions) {
            return Err(InputError::Dimensions { dimensions, values: coordinates.len() });
        }
        if coordinates.len() / dimensions > MAX_POINTS {
            return Err(InputError::TooMany);
        }
        let all_safe = coordinates.iter().all(|&x| is_safe(x));
        let exponent = if all_safe { 0 } else { scaling_exponent(&coordinates, dimensions)? };
        // Adding zero turns -0.0 into 0.0.
        coordinates.iter_mut().for_each(|x| *x = scale(*x, exponent) + 0.0);
        Ok(Self { scaled: coordinates, exponent, dimensions, metric })
    }

    /// The number of points.
    pub fn len(&self) -> usize {
        self.scaled.len() / self.dimensions
    }

    /// Whether there are no points.
    pub fn is_empty(&self) -> bool {
        self.scaled.is_empty()
    }

    /// The number of coordinates of each point.
    #[inline]
    pub fn dimensions(&self) -> usize {
        self.dimensions
    }

    /// How pairs are measured.
    #[inline]
    pub fn metric(&self) -> Metric {
        self.metric
    }

    /// The same points under another metric.
    #[must_use]
    pub fn with_metric(self, metric: Metric) -> Self {
        Self { metric, ..self }
    }

    /// The same points as a set in the plane, if they have two Euclidean coordinates.
    pub fn to_plane(&self) -> Option<PointSet> {
        let is_plane = (self.dimensions, self.metric) == (2, Metric::Euclidean);
        is_plane.then(|| PointSet { scaled: self.scaled.as_chunks().0.to_vec(), exponent: self.exponent })
    }

    /// Point `index`, as it was given. Panics if there is no such point.
    pub fn point(&self, index: u32) -> Vec<f64> {
        self.scaled(index).iter().map(|&x| self.unscale(x)).collect()
    }

    /// The distance between two points, rounded. Panics if one does not exist.
    #[inline]
    pub fn distance(&self, pair: [u32; 2]) -> f64 {
        self.unscale(self.metric.distance_of_reach(self.reach(pair)))
    }

    #[inline]
    fn reach(&self, [a, b]: [u32; 2]) -> f64 {
        self.metric.reach(self.scaled(a).iter().zip(self.scaled(b)).map(|(a, b)| a - b))
    }

    /// A point after scaling into the safe range.
    #[doc(hidden)]
    #[inline]
    pub fn scaled(&self, index: u32) -> &[f64] {
        &self.scaled[index as usize * self.dimensions..][..self.dimensions]
    }

    #[doc(hidden)]
    #[inline]
    pub fn unscale(&self, value: f64) -> f64 {
        scale(value, -self.exponent)
    }

    /// A scaled length times two to this power is one in the input's units.
    #[doc(hidden)]
    pub fn unit_exponent(&self) -> i32 {
        -self.exponent
    }
}

impl From<&PointSet> for CoordinatePoints {
    fn from(points: &PointSet) -> Self {
        let scaled = points.scaled.as_flattened().to_vec();
        Self { scaled, exponent: points.exponent, dimensions: 2, metric: Metric::Euclidean }
    }
}
