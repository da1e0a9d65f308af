//! The lengths of pairs, as numbers and for people to read.

use planematch_model::Minimize;
use rayon::prelude::*;

use crate::{Dataset, PARALLEL_POINTS};

/// A thread measures so many pairs at a time. More share the work less evenly, and fewer cost more allocations.
const BLOCK_PAIRS: usize = 4096;

/// The length of each pair of a list. Each costs a cache miss, so a writer that has found them hands them on.
#[doc(hidden)]
pub struct Lengths {
    pub(crate) blocks: Vec<Vec<f64>>,
}

impl Lengths {
    pub fn iter(&self) -> impl Iterator<Item = f64> {
        self.blocks.iter().flatten().copied()
    }
}

impl Dataset {
    #[doc(hidden)]
    pub fn lengths(&self, pairs: &[[u32; 2]]) -> Lengths {
        let measure = |pairs: &[[u32; 2]]| self.all_points().distances(pairs);
        let blocks = match pairs.len() < PARALLEL_POINTS {
            true => vec![measure(pairs)],
            false => pairs.par_chunks(BLOCK_PAIRS).map(measure).collect(),
        };
        Lengths { blocks }
    }

    /// A length among these points, rounded and with its unit, such as `1,564 km` or `0.25`.
    ///
    /// Metres and kilometres keep four digits, other units seven, and all keep every digit before the
    /// decimal point.
    pub fn display_length(&self, length: f64) -> String {
        match self.unit() {
            Some("m") if length >= 999.95 => format!("{} km", rounded(length / 1e3, 4)),
            Some("m") => format!("{} m", rounded(length, 4)),
            Some(unit) => format!("{} {unit}", rounded(length, 7)),
            None => rounded(length, 7),
        }
    }

    /// A [value](planematch_model::Solution::value) of what is minimised: a length, or a sum of squared lengths.
    pub fn display_value(&self, minimize: Minimize, value: f64) -> String {
        match (minimize, self.unit()) {
            (Minimize::Squares, Some(unit)) => format!("{} {unit}²", rounded(value, 7)),
            _ => self.display_length(value),
        }
    }
}

fn rounded(value: f64, digits: usize) -> String {
    let short: f64 = format!("{value:.*e}", digits - 1).parse().unwrap_or(value);
    match short {
        0.0 => "0".into(),
        1e-6..1e15 if short < 10f64.powi(digits as i32) => grouped(short.to_string()),
        1e-6..1e15 => grouped(format!("{value:.0}")),
        _ => format!("{short:e}"),
    }
}

/// A number without sign or exponent, with commas between its thousands.
pub(crate) fn grouped(number: impl ToString) -> String {
    let mut text = number.to_string();
    let whole = text.find('.').unwrap_or(text.len());
    (1..whole).rev().filter(|at| (whole - at).is_multiple_of(3)).for_each(|at| text.insert(at, ','));
    text
}
