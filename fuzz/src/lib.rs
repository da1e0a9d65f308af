//! What the fuzz targets share.

pub mod brute_force;
pub mod reading;
