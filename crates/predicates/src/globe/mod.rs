//! Places on a sphere, each fixed once as its stereographic *image*.
//!
//! The image `[u, v]` is the exact name of the point `[2u, 2v, 1 - u² - v²] / (1 + u² + v²)` of the unit sphere.
//! That point is rational, so all that follows is decided exactly. No two images name opposite points, so
//! every pair has one shorter arc.

pub(crate) mod arcs;
mod fixing;
pub(crate) mod lengths;

use crate::error::{InputError, MAX_POINTS};
use crate::{Point, PointSet, ToPoint};

/// Places on the globe, numbered from 0 in input order. A pair is the shorter great-circle arc.
///
/// Each place moves by a few nanometres as it is fixed, the same on every platform, and all is exact from
/// there. A pole is one position under any longitude, and so are longitudes that differ by 360°. Between
/// antipodes, those nanometres decide which way the arc goes.
///
/// ```
/// use planematch_predicates::GlobePoints;
///
/// let places = GlobePoints::new([[179.5, 0.0], [-179.5, 0.0]])?;
/// assert_eq!(places.distance([0, 1]).round(), 111_195.0);
/// # Ok::<(), planematch_predicates::InputError>(())
/// ```
#[derive(Clone, Debug)]
pub struct GlobePoints {
    degrees: Vec<Point>,
    images: PointSet,
}

impl GlobePoints {
    /// The radius of the globe in metres: the Earth's mean radius.
    pub const RADIUS: f64 = 6_371_008.8;

    /// Checks and stores `[longitude, latitude]` in degrees, within ±360 and ±90.
    pub fn new<P: ToPoint>(degrees: impl IntoIterator<Item = P>) -> Result<Self, InputError> {
        let degrees: Vec<Point> = degrees.into_iter().map(|point| point.to_point()).collect();
        if degrees.len() > MAX_POINTS {
            return Err(InputError::TooMany);
        }
        for (index, &point @ [longitude, latitude]) in degrees.iter().enumerate() {
            if let Some(value) = point.into_iter().find(|x| !x.is_finite()) {
                return Err(InputError::NotFinite { index, value });
            }
            if longitude.abs() > 360.0 || latitude.abs() > 90.0 {
                return Err(InputError::OffGlobe { index, longitude, latitude });
            }
        }
        Ok(Self { images: PointSet::new(degrees.iter().map(|&point| fixing::image(point)))?, degrees })
    }

    /// The number of points.
    pub fn len(&self) -> usize {
        self.degrees.len()
    }

    /// Whether there are no points.
    pub fn is_empty(&self) -> bool {
        self.degrees.is_empty()
    }

    /// The longitude and latitude of point `index`, as given. Panics if there is no such point.
    pub fn point(&self, index: u32) -> Point {
        self.degrees[index as usize]
    }

    /// The length of a pair's arc in metres, rounded. Panics if a point does not exist.
    #[inline]
    pub fn distance(&self, pair: [u32; 2]) -> f64 {
        lengths::metres(self.images.scaled_segment(pair))
    }

    /// The longitude (within ±180) and latitude at a `share` from 0 to 1 of the way along a pair's arc, rounded.
    /// Panics if a point does not exist.
    pub fn along(&self, pair: [u32; 2], share: f64) -> Point {
        arcs::along(self.images.scaled_segment(pair), share)
    }

    /// The images. They are never scaled.
    #[doc(hidden)]
    pub fn images(&self) -> &PointSet {
        &self.images
    }
}
