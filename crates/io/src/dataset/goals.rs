//! Two files as starts and goals. Both lie in one space, and each keeps its own numbers and ids.

use planematch_model::{Metric, OptionsError, Points};
use planematch_predicates::Point;

use super::Dataset;
use crate::error::{ReadError, Result, quoted};
use crate::placement::{Placed, Surface};
use crate::read::crs_name;
use crate::{Coordinates, Sphere};

#[derive(Clone, Debug)]
pub(super) struct Goals {
    dataset: Dataset,
    pub joined: Points,
}

impl Goals {
    pub(super) fn with_metric(self, metric: Metric) -> std::result::Result<Self, OptionsError> {
        Ok(Self { dataset: self.dataset.with_metric(metric)?, joined: self.joined.with_metric(metric)? })
    }
}

impl Dataset {
    /// These points as starts, each to be paired with one of `goals`. Read both with the same options.
    ///
    /// Degrees get one projection, or go to the globe as the [`Sphere`] says of both sets together. Refused
    /// are degrees beside planar numbers, and sets that differ in unit, coordinate system or dimensions.
    ///
    /// ```
    /// use planematch_io::{ReadOptions, read_bytes};
    ///
    /// let read = |text: &str| read_bytes(text.as_bytes(), &ReadOptions::default());
    /// let moves = read("lon,lat\n10,0\n")?.to(read("name,lat,lon\nbuoy,0,12\n")?)?;
    /// assert_eq!(moves.centre(), Some([11.0, 0.0]));
    /// assert_eq!(moves.display_length(moves.all_points().distance([0, 0])), "222.6 km");
    /// assert_eq!(moves.goals().unwrap().id(0), Some("buoy"));
    /// # Ok::<(), planematch_io::ReadError>(())
    /// ```
    pub fn to(mut self, mut goals: Self) -> std::result::Result<Self, ReadError> {
        if self.goals.is_some() || goals.goals.is_some() {
            return Err(ReadError::new("the starts and the goals must each be one set"));
        }
        refuse_unlike(&self, &goals)?;
        if self.is_in_degrees() || goals.is_in_degrees() {
            let degrees = [&self, &goals].map(|set| set.placed.positions().collect::<Vec<Point>>());
            let surface = shared_surface([&self, &goals], &degrees.concat())?;
            for (set, degrees) in [&mut self, &mut goals].into_iter().zip(degrees) {
                if set.placed.surface() != Some(surface) {
                    let metric = set.placed.points.problem().metric();
                    let placed = Placed::on(surface, degrees)?.with_metric(metric);
                    set.placed = placed.map_err(|error| ReadError::new(error.to_string()))?;
                    set.options.coordinates = Some(Coordinates::LonLat);
                    set.first_two.take();
                }
            }
        }
        self.unit = self.unit.or(goals.unit);
        goals.unit = self.unit;
        let joined = self.placed.points.to(&goals.placed.points);
        let joined = joined.map_err(|error| ReadError::new(error.to_string()))?;
        Ok(Self { goals: Some(Box::new(Goals { dataset: goals, joined })), ..self })
    }

    /// The goals, if there are any, with their own numbers, ids and notes.
    pub fn goals(&self) -> Option<&Self> {
        self.goals.as_ref().map(|goals| &goals.dataset)
    }

    /// The set that the second end of each pair belongs to.
    pub(crate) fn second(&self) -> &Self {
        self.goals().unwrap_or(self)
    }

    /// The set of a point and its index there, where the goals are counted after the starts.
    pub(crate) fn locate(&self, point: u32) -> (&Self, u32) {
        match self.goals().zip(point.checked_sub(self.placed.len() as u32)) {
            Some(goal) => goal,
            None => (self, point),
        }
    }

    /// Whether the number of some point or goal is not its index.
    pub(crate) fn has_gaps(&self) -> bool {
        !(self.skipped.is_empty() && self.second().skipped.is_empty())
    }

    /// Whether the points or the goals have ids.
    pub(crate) fn has_ids(&self) -> bool {
        self.ids.is_some() || self.second().ids.is_some()
    }
}

fn shared_surface([starts, goals]: [&Dataset; 2], degrees: &[Point]) -> Result<Surface> {
    let allowed = [starts, goals].map(|set| set.options.sphere);
    let sphere = [Sphere::Always, Sphere::IfWide].into_iter().find(|sphere| allowed.contains(sphere));
    Surface::choose(degrees, sphere.unwrap_or(Sphere::Never), starts.options.centre.or(goals.options.centre))
}

fn refuse_unlike(starts: &Dataset, goals: &Dataset) -> Result<()> {
    // An empty set says nothing about its kind.
    let both = |aspect: fn(&Dataset) -> Option<String>| {
        let [a, b] = [starts, goals].map(|set| aspect(set).filter(|_| set.placed.len() > 0));
        a.zip(b).filter(|(a, b)| a != b)
    };
    let aspects: [fn(&Dataset) -> Option<String>; 4] = [
        |set| Some(if set.is_in_degrees() { "in degrees" } else { "planar" }.into()),
        |set| Some(format!("in {} dimensions", set.options.dimensions())),
        |set| Some(format!("in {}", set.unit?)),
        |set| {
            let name = crs_name(set.crs.as_ref().filter(|_| !set.is_in_degrees())?)?;
            Some(format!("in the coordinate system {}", quoted(name.rsplit([':', '/']).next()?)))
        },
    ];
    let Some((a, b)) = aspects.into_iter().find_map(both) else { return Ok(()) };
    let error = ReadError::new(format!("the starts are {a}, but the goals are {b}"));
    let planar = [starts, goals].into_iter().find(|set| !set.is_in_degrees());
    // Declaring degrees is right only if the planar numbers can be degrees.
    let may_be_degrees = starts.is_in_degrees() != goals.is_in_degrees()
        && planar.is_some_and(|set| {
            set.unit.is_none() && set.placed.positions().all(crate::projection::is_on_globe)
        });
    Err(error.with(may_be_degrees.then_some(crate::Remedy::LonLat)))
}
