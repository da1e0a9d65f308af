//! What every driver gets and gives.

use crate::progress::Monitor;
use planematch_delaunay::Triangulation;
use planematch_predicates::{Length, PointSet};
use planematch_verify::Certificate;

/// One problem, in spatial order and scaled units.
pub(crate) struct Job<'a> {
    triangulation: &'a Triangulation<'a>,
    radius: Option<Length>,
    monitor: &'a Monitor<'a>,
}

impl<'a> Job<'a> {
    pub(crate) fn new(
        triangulation: &'a Triangulation<'a>,
        radius: Option<Length>,
        monitor: &'a Monitor<'a>,
    ) -> Self {
        Self { triangulation, radius, monitor }
    }

    pub(crate) fn points(&self) -> &'a PointSet {
        self.triangulation.points()
    }

    pub(crate) fn triangulation(&self) -> &'a Triangulation<'a> {
        self.triangulation
    }

    pub(crate) fn has_radius(&self) -> bool {
        self.radius.is_some()
    }

    pub(crate) fn radius(&self) -> Length {
        self.radius.expect("the options were validated")
    }

    pub(crate) fn monitor(&self) -> &'a Monitor<'a> {
        self.monitor
    }
}

/// A driver's matching, and the proof of whatever bound it has.
pub(crate) struct Outcome {
    pub(crate) pairs: Vec<[u32; 2]>,
    pub(crate) certificate: Option<Certificate>,
}
