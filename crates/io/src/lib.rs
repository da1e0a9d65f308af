//! Reads point files as people have them, and writes matchings for programs, maps and eyes.
//!
//! In: delimited text, GeoJSON, other JSON, TSPLIB and `.npy`; with the features `xlsx`, `xml` and `gzip`
//! also Excel workbooks, GPX and KML, and any of these in gzip. They are told apart by content. What is
//! ambiguous is refused with the line, the cause and the [`Remedy`], and what is assumed is
//! [noted](Dataset::notes). Longitude and latitude are projected to metres, or stay on the
//! [`Sphere`]. Two files become starts and goals by [`Dataset::to`].
//!
//! Out: CSV, JSON with the certificate, GeoJSON and SVG.
//!
//! ```
//! use planematch_io::{OutputFormat, ReadOptions, read_bytes, write_solution};
//!
//! let dataset = read_bytes(b"Name;Y;X\nwell;0;0,5\nmill;4;3,5\n", &ReadOptions::default())?;
//! let solution = planematch::solve_with(dataset.points(), &Default::default())?;
//!
//! let mut csv = Vec::new();
//! write_solution(&mut csv, &dataset, &solution, OutputFormat::Csv)?;
//! assert_eq!(csv, b"a,b,length,a_id,b_id\n0,1,5.0,well,mill\n");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Both directions take linear time. Large files use the current rayon pool, and give the same bytes on
//! any number of threads. This crate holds no solver.

mod dataset;
mod error;
mod ids;
mod lengths;
mod limits;
mod options;
mod placement;
mod plausibility;
mod projection;
mod read;
mod record;
mod remedy;
mod saved;
mod write;

pub use dataset::Dataset;
pub use error::ReadError;
pub use options::{Coordinates, Decimal, Delimiter, InputFormat, Order, ReadOptions, Sphere};
pub use read::{read, read_bytes, read_path};
pub use remedy::Remedy;
pub use saved::{FalseClaim, SavedResult};
pub use write::{OutputFormat, PointFormat, write_points, write_preview, write_solution, write_tree};
#[doc(hidden)]
pub use {lengths::Lengths, write::write_csv};

/// Below this many points, threads cost more than they save.
const PARALLEL_POINTS: usize = 8192;
