//! Puts the numbers of one set in their space: the plane, a projection, the globe, or more dimensions.

use planematch_model::internal::Positions;
use planematch_model::{Metric, OptionsError, Points};
use planematch_predicates::{InputError, Point};

use crate::error::{ReadError, Result};
use crate::projection::{self, Projected};
use crate::{Remedy, Sphere};

#[derive(Clone, Debug)]
pub(crate) struct Placed {
    pub points: Points,
    pub projection: Option<Projection>,
}

#[derive(Clone, Debug)]
pub(crate) struct Projection {
    degrees: Vec<Point>,
    pub centre: Point,
    pub distortion: f64,
}

/// Where degrees go.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Surface {
    Globe,
    ProjectedAbout(Point),
}

impl Surface {
    /// Only a saved result gives a `centre`. Else it is that of the smallest cap around the points.
    pub(crate) fn choose(degrees: &[Point], sphere: Sphere, centre: Option<Point>) -> Result<Self> {
        if sphere == Sphere::Always {
            return Ok(Self::Globe);
        }
        match centre.or_else(|| projection::cap_centre(degrees)) {
            Some(centre) => Ok(Self::ProjectedAbout(centre)),
            None if sphere == Sphere::IfWide => Ok(Self::Globe),
            None => Err(too_wide()),
        }
    }
}

fn too_wide() -> ReadError {
    ReadError::new("the points spread beyond a hemisphere, too wide to project").with([Remedy::Planar])
}

impl Placed {
    /// `further` holds the coordinates after the first two, point by point.
    pub(crate) fn flat(
        first_two: Vec<Point>,
        further: &[f64],
        dimensions: usize,
    ) -> std::result::Result<Self, InputError> {
        let points = if dimensions == 2 {
            Points::plane(first_two)?
        } else {
            let mut values = Vec::with_capacity(dimensions * first_two.len());
            for (point, rest) in first_two.iter().zip(further.chunks_exact(dimensions - 2)) {
                values.extend(point.iter().chain(rest));
            }
            Points::coordinates(values, dimensions, Metric::Euclidean)?
        };
        Ok(Self { points, projection: None })
    }

    /// The degrees must be on the globe.
    pub(crate) fn on(surface: Surface, degrees: Vec<Point>) -> Result<Self> {
        let refuse = |error: InputError| ReadError::new(error.to_string());
        let Surface::ProjectedAbout(centre) = surface else {
            return Ok(Self { points: Points::globe(degrees).map_err(refuse)?, projection: None });
        };
        let Projected { metres, distortion } = projection::project(&degrees, centre).ok_or_else(too_wide)?;
        let projection = Some(Projection { degrees, centre, distortion });
        Ok(Self { points: Points::plane(metres).map_err(refuse)?, projection })
    }

    pub(crate) fn with_metric(self, metric: Metric) -> std::result::Result<Self, OptionsError> {
        Ok(Self { points: self.points.with_metric(metric)?, ..self })
    }

    /// `None` unless the points are degrees.
    pub(crate) fn surface(&self) -> Option<Surface> {
        match &self.projection {
            Some(projection) => Some(Surface::ProjectedAbout(projection.centre)),
            None => matches!(self.points.joint().positions, Positions::Globe(_)).then_some(Surface::Globe),
        }
    }

    pub(crate) fn len(&self) -> usize {
        self.points.joint().len()
    }

    /// The first two coordinates of a point, as the file has them.
    #[inline]
    pub(crate) fn position(&self, index: u32) -> Point {
        match (&self.projection, self.points.joint().positions) {
            (Some(projection), _) => projection.degrees[index as usize],
            (None, Positions::Plane(points)) => points.point(index),
            (None, Positions::Globe(points)) => points.point(index),
            (None, Positions::Coordinates(points)) => {
                [0, 1].map(|axis| points.unscale(points.scaled(index)[axis]))
            }
        }
    }

    pub(crate) fn positions(&self) -> impl Iterator<Item = Point> + Clone {
        (0..self.len() as u32).map(|index| self.position(index))
    }

    /// The coordinates of a point after the first two.
    #[inline]
    pub(crate) fn further(&self, index: u32) -> impl Iterator<Item = f64> {
        let points = match self.points.joint().positions {
            Positions::Coordinates(points) => Some(points),
            Positions::Plane(_) | Positions::Globe(_) => None,
        };
        points.into_iter().flat_map(move |it| it.scaled(index)[2..].iter().map(|&value| it.unscale(value)))
    }
}
