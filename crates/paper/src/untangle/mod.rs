//! Swaps partners between pairs that conflict, for the drivers that start from a crossing matching.
//!
//! An unmatched point counts as a pair with itself, so that one search also finds segments through it.

#[cfg(test)]
pub(crate) mod testing;

use planematch_blossom::Mates;
use planematch_delaunay::Triangulation;
use planematch_predicates::{Length, PointSet, Segment, orientation, passes_through, segments_cross};
use planematch_spatial::internal::{Bounds, BoxTree};
use std::ops::ControlFlow;

pub(crate) type Pair = [u32; 2];

pub(crate) fn mates_of(point_count: usize, pairs: &[Pair]) -> Mates {
    let mut mates = vec![Mates::FREE; point_count];
    pairs.iter().for_each(|&[a, b]| (mates[a as usize], mates[b as usize]) = (b, a));
    Mates::from_vec(mates)
}

/// `point`, then its partner, or itself again if it has none.
pub(crate) fn pair_of(mates: &Mates, point: u32) -> Pair {
    [point, mates.of(point).unwrap_or(point)]
}

/// Makes the pairs, where a point with itself is left unmatched.
pub(crate) fn join(mates: &mut Mates, pairs: &[Pair]) {
    pairs.iter().for_each(|&[a, b]| if a == b { mates.unpair(a) } else { mates.pair(a, b) });
    mates.commit();
}

/// The two other ways to pair the points of two pairs: the first point with `r`, then with `s`.
/// If the second pair is one unmatched point, it takes over either end of the first.
pub(crate) fn swaps([p, q]: Pair, [r, s]: Pair) -> [[Pair; 2]; 2] {
    if r == s { [[[p, r], [q, q]], [[q, r], [p, p]]] } else { [[[p, r], [q, s]], [[p, s], [q, r]]] }
}

/// The option whose longer pair is shortest.
pub(crate) fn shortest(points: &PointSet, options: impl IntoIterator<Item = [Pair; 2]>) -> Option<[Pair; 2]> {
    options
        .into_iter()
        .min_by_key(|pairs| pairs.map(|pair| Length::of(points.segment(pair))).into_iter().max())
}

/// Resolves conflicts until only those are left for which `resolve` has no answer. The points should be in
/// spatial order.
///
/// `resolve` gets two pairs that meet and are not on one line, and may return either of their [`swaps`]: both
/// lower the total length. Conflicts along one line are always resolved, by pairing in order along it, which
/// yields only parts of the old segments. That lowers the total length or uses up a pair of length zero.
/// So the process ends.
pub(crate) fn untangle(
    triangulation: &Triangulation,
    mates: &mut Mates,
    resolve: impl Fn(Pair, Pair) -> Option<[Pair; 2]>,
) {
    let points = triangulation.points();
    // Delaunay edges and pairs of length zero have no conflicts among themselves. From here on, every
    // conflict that can be resolved involves the pair of a suspect.
    let is_suspect = |&[a, b]: &Pair| {
        triangulation.representative(a) != triangulation.representative(b)
            && !triangulation.neighbors(a).contains(&b)
    };
    let mut suspects: Vec<u32> = mates.pairs().filter(is_suspect).map(|[a, _]| a).collect();
    if suspects.is_empty() {
        return;
    }
    // A segment is filed under its lower end.
    let shape = |mates: &Mates, point: u32| points.segment([point, pair_of(mates, point)[1].max(point)]);
    let mut boxes = BoxTree::new(points.len(), |point| shape(mates, point));
    while let Some(suspect) = suspects.pop() {
        let pair = pair_of(mates, suspect);
        let segment = points.segment(pair);
        let replacement_for = |other: Pair| {
            let other_segment = points.segment(other);
            let is_near = other[0] <= other[1] && Bounds::of(segment).overlaps(&Bounds::of(other_segment));
            if !is_near || other.contains(&suspect) || !conflict(segment, other_segment) {
                None
            } else if are_on_one_line(segment, other_segment) {
                along_line(points, pair, other)
            } else {
                resolve(pair, other)
            }
        };
        let first = boxes.along(segment, &mut |point| {
            replacement_for(pair_of(mates, point)).map_or(ControlFlow::Continue(()), ControlFlow::Break)
        });
        if let ControlFlow::Break(pairs) = first {
            join(mates, &pairs);
            pairs.as_flattened().iter().for_each(|&point| boxes.refit(point, |point| shape(mates, point)));
            suspects.extend(pairs.map(|[a, _]| a));
        }
    }
}

/// The same number of pairs without any conflict, and no longer in total.
pub fn make_plane(triangulation: &Triangulation, pairs: &[Pair]) -> Vec<Pair> {
    let points = triangulation.points();
    let mut mates = mates_of(points.len(), pairs);
    untangle(triangulation, &mut mates, |pair, other| shortest(points, swaps(pair, other)));
    mates.pairs().collect()
}

/// Whether no plane matching can hold both segments.
fn conflict(first: Segment, second: Segment) -> bool {
    let [a, b] = first;
    segments_cross(first, second)
        || second.iter().any(|&end| passes_through(first, end))
        || first.iter().any(|&end| passes_through(second, end))
        || (a != b && (second == [a, b] || second == [b, a]))
}

/// For two segments that meet.
fn are_on_one_line([a, b]: Segment, other: Segment) -> bool {
    other.iter().all(|&end| orientation(a, b, end).is_eq())
}

fn along_line(points: &PointSet, first: Pair, second: Pair) -> Option<[Pair; 2]> {
    let [pair, other] = if first[0] == first[1] { [second, first] } else { [first, second] };
    if other[0] == other[1] {
        return shortest(points, swaps(pair, other));
    }
    let in_order = |[a, b]: Pair| {
        if points.scaled()[a as usize] <= points.scaled()[b as usize] { [a, b] } else { [b, a] }
    };
    // The segments overlap, so their two first ends come before their two last ends.
    Some(swaps(in_order(pair), in_order(other))[0])
}
