//! The globe. A position is a rounded unit vector, which boxes hold well, and then the image, which is exact.

use super::{Ends, View};
use crate::Fault;
use crate::bands::Piece;
use crate::box_tree::Bounds;
use crate::plane::{Event, Lines, events, sweep};
use planematch_predicates::internal::globe::{
    ArcLength, arcs_cross, orientation, passes_through, unit_vector,
};
use planematch_predicates::{GlobePoints, Point, Segment};
use std::array::from_fn;
use std::cmp::Ordering;

/// 2⁻¹⁴⁰. Images are stored this much smaller, which is exact, so that a tree splits by them last.
const SHRINK: f64 = f64::from_bits((1023 - 140) << 52);
/// Well above the rounding of a unit vector, and of a few steps with it.
pub(crate) const SLACK: f64 = 2e-14;

type Position = [f64; 5];

#[inline]
pub(crate) fn image(at: Position) -> Point {
    [at[3] / SHRINK, at[4] / SHRINK]
}

#[inline]
fn step([a, b]: Ends<5>) -> [f64; 3] {
    from_fn(|axis| b[axis] - a[axis])
}

#[inline]
fn squared(vector: [f64; 3]) -> f64 {
    vector.iter().map(|x| x * x).sum()
}

impl View<5> for GlobePoints {
    type Length = ArcLength;

    fn point_count(&self) -> usize {
        self.len()
    }

    #[inline]
    fn at(&self, point: u32) -> Position {
        let image = self.images().scaled()[point as usize];
        let [x, y, z] = unit_vector(image);
        [x, y, z, image[0] * SHRINK, image[1] * SHRINK]
    }

    #[inline]
    fn length(&self, pair: [u32; 2]) -> ArcLength {
        ArcLength::of(self.images().scaled_segment(pair))
    }

    fn length_of_radius(&self, radius: f64) -> ArcLength {
        ArcLength::of_metres(radius)
    }

    #[inline]
    fn distance(&self, pair: [u32; 2]) -> f64 {
        self.distance(pair)
    }

    #[inline]
    fn compare(&self, ends: Ends<5>, length: &ArcLength) -> Ordering {
        ArcLength::of(ends.map(image)).cmp(length)
    }

    #[inline]
    fn compare_nearest(&self, from: Position, bounds: &Bounds<5>, length: &ArcLength) -> Ordering {
        if bounds.low == bounds.high {
            return self.compare([from, bounds.low], length);
        }
        let gaps = step([from, bounds.nearest_to(from)]).map(|gap| (gap.abs() - SLACK).max(0.0));
        if squared(gaps) > length.squared_ceiling() { Ordering::Greater } else { Ordering::Less }
    }

    fn crosses(&self, first: Ends<5>, second: Ends<5>) -> bool {
        arcs_cross(first.map(image), second.map(image))
    }

    fn passes_through(&self, ends: Ends<5>, at: Position) -> bool {
        passes_through(ends.map(image), image(at))
    }

    /// An arc is within a quarter of its squared chord of that chord. Its images may be anywhere.
    fn span(&self, ends: Ends<5>) -> Bounds<5> {
        let (chord, bulge) = (Bounds::of_segment(ends), 0.25 * squared(step(ends)) + SLACK);
        Bounds { low: chord.low.map(|x| x - bulge), high: chord.high.map(|x| x + bulge) }
    }

    fn may_meet(&self, ends @ [start, _]: Ends<5>, bounds: &Bounds<5>) -> bool {
        if !bounds.overlaps(&self.span(ends)) {
            return false;
        }
        // The box's least and greatest height above the plane of the great circle.
        let (chord, [low, high]) =
            (step(ends), [bounds.low, bounds.high].map(|corner| step([start, corner])));
        let (mut least, mut most, mut error) = (0.0, 0.0, 0.0);
        for (axis, i, j) in [(0, 1, 2), (1, 2, 0), (2, 0, 1)] {
            let normal = start[i] * chord[j] - start[j] * chord[i];
            let (a, b) = (normal * low[axis], normal * high[axis]);
            (least, most) = (least + a.min(b), most + a.max(b));
            error += SLACK * (normal.abs() + low[axis].abs().max(high[axis].abs()) + SLACK);
        }
        least <= error && -error <= most
    }

    fn check_plane(&self, pairs: impl Iterator<Item = [u32; 2]>, convoys: bool) -> Result<(), Fault> {
        let pieces: Vec<Piece> =
            pairs.map(|pair| Piece { pair, segment: self.images().scaled_segment(pair) }).collect();
        let (mut events, mut meridians) = (events(&pieces), Meridians { pole: [0.0; 2] });
        loop {
            // Steps of no period. It takes a contrived set to need a second.
            let [u, v] = meridians.pole;
            meridians.pole = [(u + 0.754_877_666_246_692_7).fract(), (v + 0.569_840_290_998_053_2).fract()];
            if meridians.sort(&mut events) {
                return sweep(meridians, &pieces, &events, convoys);
            }
        }
    }
}

/// Sweeps with the half circles from `pole` to its antipode.
#[derive(Clone, Copy)]
struct Meridians {
    pole: Point,
}

impl Meridians {
    /// Sorts the events once round the pole, and tells whether it is a good one: no two positions share a
    /// meridian, none is on the first, and no arc runs along one.
    fn sort(self, events: &mut [Event]) -> bool {
        let first = [-1.0 - self.pole[1], self.pole[0]];
        let mut eastern = 0;
        for index in 0..events.len() {
            let Event { at, other_end, .. } = events[index];
            let side = orientation(self.pole, first, at);
            if side.is_eq() || (at != other_end && self.order(at, other_end).is_eq()) {
                return false;
            }
            if side.is_gt() {
                events.swap(eastern, index);
                eastern += 1;
            }
        }
        let (east, west) = events.split_at_mut(eastern);
        [east, west].into_iter().all(|half| {
            half.sort_unstable_by(|a, b| self.order(a.at, b.at));
            half.windows(2).all(|two| two[0].at == two[1].at || self.order(two[0].at, two[1].at).is_ne())
        })
    }
}

impl Lines for Meridians {
    #[inline]
    fn order(self, a: Point, b: Point) -> Ordering {
        orientation(b, a, self.pole)
    }

    #[inline]
    fn compare_heights(_: Segment, _: Segment) -> Option<Ordering> {
        None
    }

    #[inline]
    fn orientation(a: Point, b: Point, c: Point) -> Ordering {
        orientation(a, b, c)
    }

    #[inline]
    fn cross(first: Segment, second: Segment) -> bool {
        arcs_cross(first, second)
    }

    #[inline]
    fn passes_through(segment: Segment, at: Point) -> bool {
        passes_through(segment, at)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use planematch_families::tied_places;

    /// Grows a plane matching by random pairs, so each refusal hangs on the one pair just added.
    #[test]
    fn the_sweep_and_the_boxes_agree_with_a_look_at_all_pairs() {
        let mut verdicts = [0; 2];
        for seed in 0..400 {
            let (points, mut rng) =
                (GlobePoints::new(tied_places(30, seed)).unwrap(), fastrand::Rng::with_seed(seed));
            let all = 0..points.len() as u32;
            let (mut free, mut pairs) = (Vec::from_iter(all.clone()), Vec::new());
            for _ in all.clone() {
                rng.shuffle(&mut free);
                let Some((rest, &pair)) = free.split_last_chunk() else { break };
                let ends @ [a, b] = points.ends(pair);
                let on_the_way =
                    all.clone().map(|point| points.at(point)).filter(|&at| points.passes_through(ends, at));
                let clashes = |&other: &Ends<5>| {
                    points.crosses(ends, other) || (a != b && (other == ends || other == [b, a]))
                };
                let crossed = pairs.iter().map(|&other| points.ends(other)).filter(clashes);
                let met: Vec<_> =
                    on_the_way.map(Bounds::of_point).chain(crossed.map(|other| points.span(other))).collect();
                assert!(met.iter().all(|bounds| points.may_meet(ends, bounds)), "seed {seed}");

                let verdict = crate::plane::check(&points, &[&pairs[..], &[pair]].concat(), rest, false);
                assert_eq!(verdict.is_ok(), met.is_empty(), "seed {seed}");
                verdicts[usize::from(met.is_empty())] += 1;
                if met.is_empty() {
                    pairs.push(pair);
                    free.truncate(rest.len());
                }
            }
        }
        assert!(verdicts.iter().all(|&count| count > 500), "{verdicts:?}");
    }
}
