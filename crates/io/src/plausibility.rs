//! What the numbers themselves say: whether they are degrees, placeholders or repeats.
//!
//! These are rules of thumb. They choose notes and defaults, which the user is told about.

use planematch_predicates::Point;

use crate::projection::is_on_globe;

/// How many points are looked at for their decimals and their spread.
const SAMPLE: usize = 1000;
/// The widest set that counts as one region, in degrees. A continent fits; more would take in flat sets
/// from 0 to 100.
const REGION: f64 = 70.0;

/// The box around some points.
pub(crate) struct Spread {
    /// Its longer side.
    extent: f64,
    /// How far it lies from the origin along either axis.
    distance: f64,
}

impl Spread {
    /// Leaves out 0, 0, which stands for an unknown place in many files.
    pub(crate) fn of(points: impl Iterator<Item = Point>) -> Self {
        let (mut low, mut high) = ([f64::INFINITY; 2], [f64::NEG_INFINITY; 2]);
        for point in points.filter(|&point| point != [0.0; 2]) {
            low = [0, 1].map(|axis| low[axis].min(point[axis]));
            high = [0, 1].map(|axis| high[axis].max(point[axis]));
        }
        let distance = low[0].max(low[1]).max(-high[0]).max(-high[1]);
        Self { extent: (high[0] - low[0]).max(high[1] - low[1]), distance }
    }

    pub(crate) fn is_region(&self) -> bool {
        self.distance >= 3.0 && (0.0..=REGION.min(1.5 * self.distance)).contains(&self.extent)
    }
}

/// Points from all over the file.
pub(crate) fn sample(points: &[Point]) -> impl Iterator<Item = Point> + Clone {
    points.iter().copied().step_by(1 + points.len() / SAMPLE)
}

/// Whether a quarter of the numbers have three decimals or more.
pub(crate) fn has_many_decimals(points: &[Point]) -> bool {
    let is_fine = |value: &f64| (value * 100.0).round() / 100.0 != *value;
    2 * sample(points).flatten().filter(is_fine).count() >= sample(points).count()
}

/// Whether all points lie on the globe with x as the longitude, and whether they do with y.
pub(crate) fn fit_globe(points: &[Point]) -> [bool; 2] {
    let as_written = points.iter().all(|&point| is_on_globe(point));
    [as_written, points.iter().all(|&[x, y]| is_on_globe([y, x]))]
}

/// Like [`fit_globe`], for numbers that also have the looks of degrees.
pub(crate) fn look_like_degrees(points: &[Point]) -> [bool; 2] {
    let has_the_looks =
        points.len() > 1 && Spread::of(sample(points)).is_region() && has_many_decimals(points);
    if has_the_looks { fit_globe(points) } else { [false; 2] }
}

/// The first point at 0, 0 and the number of such points, if they are few and far from all others.
pub(crate) fn strays_at_origin(
    points: impl Iterator<Item = Point> + Clone,
    in_degrees: bool,
) -> Option<(usize, usize)> {
    let is_far = |Spread { extent, distance }| distance > 2.0 * extent || (in_degrees && distance > 10.0);
    // No part of a set is nearer or wider than all of it, so the first points spare most sets a pass.
    is_far(Spread::of(points.clone().take(SAMPLE))).then_some(())?;
    let first = points.clone().position(|point| point == [0.0; 2])?;
    let strays = points.clone().filter(|&point| point == [0.0; 2]).count();
    let others = points.clone().count() - strays;
    (is_far(Spread::of(points)) && others > strays.max(2)).then_some((first, strays))
}

/// How many points repeat an earlier one, in linear time unless many do. No coordinate may be -0.
pub(crate) fn repeats<'a>(points: impl ExactSizeIterator<Item = &'a [f64]> + Clone) -> usize {
    let hash = |point: &[f64]| {
        let mix = |word: u64| (word ^ word >> 32).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        point.iter().fold(0, |hash, value| mix(hash ^ value.to_bits()))
    };
    // Few distinct points meet in the first sieve, so the second is small. Only what that catches is sorted.
    let mut all = Sieve::new(16 * points.len());
    let met = Vec::from_iter(points.clone().map(hash).filter(|&hash| all.insert(hash)));
    let mut twice = Sieve::new(64 * met.len());
    met.into_iter().for_each(|hash| _ = twice.insert(hash.rotate_left(24)));
    let is_suspect = |point: &&[f64]| twice.contains(hash(point).rotate_left(24));
    // The first two coordinates stand beside the reference, so that sorting seldom follows it.
    let keyed = |point: &'a [f64]| (point[0].to_bits(), point[1].to_bits(), &point[2..]);
    let mut suspects: Vec<_> = points.filter(is_suspect).map(keyed).collect();
    suspects.sort_unstable_by(|a, b| a.partial_cmp(b).expect("coordinates are finite"));
    suspects.windows(2).filter(|pair| pair[0] == pair[1]).count()
}

/// A set of hashes that may hold others by mistake. A member clears three bits of one word: memory that starts as zeros and is
/// read before it is written costs two page faults for one.
struct Sieve(Vec<u64>);

impl Sieve {
    fn new(slots: usize) -> Self {
        Self(vec![!0; slots / 64 + 1])
    }

    #[inline(always)]
    fn word_and_bits(&self, hash: u64) -> (usize, u64) {
        let place = u128::from(hash) * self.0.len() as u128;
        let bit = |shift: u32| 1 << (place as u64 >> shift & 63);
        ((place >> 64) as usize, bit(58) | bit(52) | bit(46))
    }

    #[inline(always)]
    fn contains(&self, hash: u64) -> bool {
        let (word, bits) = self.word_and_bits(hash);
        self.0[word] & bits == 0
    }

    /// Tells whether it was there already.
    #[inline(always)]
    fn insert(&mut self, hash: u64) -> bool {
        let ((word, bits), was_there) = (self.word_and_bits(hash), self.contains(hash));
        self.0[word] &= !bits;
        was_there
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn points_after_the_sample_count_for_strays_at_the_origin() {
        let far = || (0..2 * SAMPLE).map(|step| [1e5 + step as f64, 1e5]);
        assert_eq!(strays_at_origin(far().chain([[0.0; 2]]), false), Some((2 * SAMPLE, 1)));
        assert_eq!(strays_at_origin(far().chain([[0.0; 2], [1.0; 2]]), false), None);
        let zeros_first = std::iter::repeat_n([0.0; 2], SAMPLE).chain(far());
        assert_eq!(strays_at_origin(zeros_first, false), Some((0, SAMPLE)));
    }
}
