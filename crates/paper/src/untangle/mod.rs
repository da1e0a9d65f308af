//! Swaps partners between pairs that conflict, for the drivers that start from a crossing matching.
//!
//! An unmatched point counts as a pair with itself, so that one search also finds segments through it.

#[cfg(test)]
pub(crate) mod testing;

use planematch_blossom::Mates;
use planematch_delaunay::Triangulation;
use planematch_predicates::{Length, PointSet};
use planematch_spatial::internal::{Bounds, Plane, Surface};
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

/// [`untangle_on`] the plane.
pub(crate) fn untangle(
    triangulation: &Triangulation,
    mates: &mut Mates,
    resolve: impl Fn(Pair, Pair) -> Option<[Pair; 2]>,
) {
    let plane = Plane::new(triangulation.points(), triangulation.piles());
    untangle_on(&plane, mates, |[a, b]| triangulation.neighbors(a).contains(&b), resolve);
}

/// Resolves conflicts until only those are left for which `resolve` has no answer. The points should be in
/// spatial order. Pairs that are `safe` must have no conflicts with each other, or with a point.
///
/// `resolve` gets two pairs that meet and are not on one line, and may return either of their [`swaps`]: both
/// lower the total length. Conflicts along one line are always resolved, by pairing in order along it, which
/// yields only parts of the old segments. That lowers the total length or uses up a pair of length zero.
/// So the process ends.
fn untangle_on(
    surface: &impl Surface,
    mates: &mut Mates,
    is_safe: impl Fn(Pair) -> bool,
    resolve: impl Fn(Pair, Pair) -> Option<[Pair; 2]>,
) {
    // From here on, every conflict that can be resolved involves the pair of a suspect.
    let piles = surface.piles();
    let is_suspect = |&[a, b]: &Pair| piles.position(a) != piles.position(b) && !is_safe([a, b]);
    let mut suspects: Vec<u32> = mates.pairs().filter(is_suspect).map(|[a, _]| a).collect();
    if suspects.is_empty() {
        return;
    }
    // A segment is filed under its lower end.
    let far_end = |mates: &Mates, point: u32| pair_of(mates, point)[1].max(point);
    let mut boxes = surface.boxes_of(|point| far_end(mates, point));
    while let Some(suspect) = suspects.pop() {
        let pair = pair_of(mates, suspect);
        let bounds = Bounds::of(surface.span(pair));
        let replacement_for = |other: Pair| {
            let is_near = other[0] <= other[1] && bounds.overlaps(&Bounds::of(surface.span(other)));
            if !is_near || other.contains(&suspect) || !surface.pairs_conflict(pair, other) {
                None
            } else if other.iter().all(|&end| surface.orientation(pair[0], pair[1], end).is_eq()) {
                along_line(surface, pair, other)
            } else {
                resolve(pair, other)
            }
        };
        let first = surface.along(&boxes, pair, &mut |point| {
            replacement_for(pair_of(mates, point)).map_or(ControlFlow::Continue(()), ControlFlow::Break)
        });
        if let ControlFlow::Break(pairs) = first {
            join(mates, &pairs);
            for &point in pairs.as_flattened() {
                surface.refit(&mut boxes, point, |point| far_end(mates, point));
            }
            suspects.extend(pairs.map(|[a, _]| a));
        }
    }
}

/// The same number of pairs, no longer in total. Only those conflicts are left that no swap to pairs within the
/// `limit` undoes. Pairs that are `safe` must have no conflicts with each other, or with a point.
pub fn uncrossed<S: Surface>(
    surface: &S,
    pairs: &[Pair],
    is_safe: impl Fn(Pair) -> bool,
    limit: Option<S::Length>,
) -> Vec<Pair> {
    let mut mates = mates_of(surface.point_count(), pairs);
    untangle_on(surface, &mut mates, is_safe, |pair, other| {
        let best = swaps(pair, other).into_iter().min_by_key(|&pairs| longer(surface, pairs));
        best.filter(|&pairs| limit.is_none_or(|limit| longer(surface, pairs) <= limit))
    });
    mates.pairs().collect()
}

fn longer<S: Surface>(surface: &S, [first, second]: [Pair; 2]) -> S::Length {
    surface.length(first).max(surface.length(second))
}

/// The swap that undoes an overlap.
fn along_line(surface: &impl Surface, first: Pair, second: Pair) -> Option<[Pair; 2]> {
    let [pair, other] = if first[0] == first[1] { [second, first] } else { [first, second] };
    let apart = swaps(pair, other).into_iter().filter(|&[one, other]| !surface.pairs_conflict(one, other));
    apart.min_by_key(|&pairs| longer(surface, pairs))
}
