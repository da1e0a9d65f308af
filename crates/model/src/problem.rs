//! Which matching is wanted, apart from the method that seeks it.

/// Which matching is wanted, as a few independent choices.
///
/// The default pairs all points (but one of an odd count) without crossings, with the longest pair as short
/// as possible.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[must_use]
pub struct Problem {
    radius: Option<f64>,
    allows_crossings: bool,
}

impl Problem {
    /// Asks for as many pairs as possible, none longer than `radius`, instead of a full matching.
    pub fn with_radius(self, radius: f64) -> Self {
        // Adding zero turns -0.0 into 0.0.
        Self { radius: Some(radius + 0.0), ..self }
    }

    /// Says whether pairs may cross, overlap and pass through points.
    pub fn with_crossings(self, allows_crossings: bool) -> Self {
        Self { allows_crossings, ..self }
    }

    /// The length that no pair may exceed, if there is one.
    pub fn radius(&self) -> Option<f64> {
        self.radius
    }

    /// Whether pairs may cross, overlap and pass through points.
    pub fn allows_crossings(&self) -> bool {
        self.allows_crossings
    }
}
