//! What the fuzz targets share.

pub mod any_problem;
pub mod brute_force;
pub mod reading;
