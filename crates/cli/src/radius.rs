//! A radius, with or without a unit.

use std::str::FromStr;

use crate::failure::{Failure, Result};

/// The units that points or a radius can have, in tenths of a micrometre so that each is a whole number.
const UNITS: &[(&str, f64)] = &[
    ("m", 1e7),
    ("km", 1e10),
    ("mi", 16_093_440_000.0),
    ("mm", 1e4),
    ("cm", 1e5),
    ("µm", 10.0),
    ("mil", 254.0),
    ("in", 254_000.0),
    ("ft", 3_048_000.0),
];

#[derive(Clone, Copy)]
pub struct Radius {
    pub number: f64,
    unit: Option<&'static (&'static str, f64)>,
}

impl FromStr for Radius {
    type Err = &'static str;

    fn from_str(text: &str) -> std::result::Result<Self, Self::Err> {
        let text = text.trim().to_lowercase();
        let with = |unit: &'static (&str, f64)| {
            Some(Self { number: text.strip_suffix(unit.0)?.trim_end().parse().ok()?, unit: Some(unit) })
        };
        let bare = text.parse().ok().map(|number| Self { number, unit: None });
        bare.or_else(|| UNITS.iter().find_map(with))
            .ok_or("expected a number, or one with a unit such as m, km or mi")
    }
}

impl Radius {
    /// Its length in the `unit` of the points.
    pub fn in_unit(self, unit: Option<&str>) -> Result<f64> {
        let Some(&(given, size)) = self.unit.filter(|(given, _)| Some(*given) != unit) else {
            return Ok(self.number);
        };
        let (_, their_size) = UNITS.iter().find(|(name, _)| Some(*name) == unit).ok_or_else(|| {
            Failure::Refusal(format!(
                "the radius is in {given}, but the points are planar and the file names no unit; \
                 give a bare number in the file's own unit, or --lonlat if x and y are longitude and latitude"
            ))
        })?;
        // Fifteen digits, so that 1.1km is 1100 m and not a hair more or less.
        let length = self.number * size / their_size;
        Ok(format!("{length:.14e}").parse().unwrap_or(length))
    }
}
