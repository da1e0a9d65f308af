//! Floating-point weights for the matcher, which takes integers.
//!
//! Weights are rounded to a unit that follows the greatest. That may be a huge one that only means "not this
//! edge", so the edges that cannot beat the answer are dropped, and the rest solved again in a finer unit.

use planematch_weighted::{Error, Matching};

pub type Edge<W> = ([u32; 2], W);

/// The greatest weight becomes 2 to this power, or less if the duals overflow.
const BITS: i32 = 52;
/// Another solve must gain at least this factor in the unit.
const WORTH_SOLVING: f64 = 256.0;

/// The weights must be finite.
pub fn rounding(
    mut edges: Vec<Edge<f64>>,
    solve: impl Fn(&mut dyn Iterator<Item = Edge<i64>>) -> Result<Matching, Error>,
) -> Result<Matching, Error> {
    let greatest = |edges: &[Edge<f64>]| edges.iter().fold(0.0, |most, edge| edge.1.abs().max(most));
    let mut bits = BITS;
    loop {
        let (scale, units) = (greatest(&edges), 2f64.powi(bits));
        // If all weights are 0, the quotient is NaN, which becomes 0.
        let rounded = |weight: f64| (weight / scale * units).round() as i64;
        let matching = match solve(&mut edges.iter().map(|&(ends, weight)| (ends, rounded(weight)))) {
            Err(Error::Overflow) if bits > 4 => {
                bits -= 4;
                continue;
            }
            other => other?,
        };
        // In units: the answer weighs no more than this, whatever the rounding did and the other pairs save.
        let pairs = matching.pairs().count() as i128;
        let lightest = edges.iter().map(|edge| rounded(edge.1)).min().unwrap_or(0).min(0);
        let limit = matching.weight() + pairs * (4 - i128::from(lightest));
        edges.retain(|edge| i128::from(rounded(edge.1)) <= limit);
        if greatest(&edges) >= scale / WORTH_SOLVING {
            return Ok(matching);
        }
    }
}
