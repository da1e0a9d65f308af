//! Makes a short matching plane where a limit on length forbids the swaps that would uncross it.
//!
//! It differs from a given plane matching along alternating paths and cycles, the *detours*. Each can be taken or
//! not, whatever the others do. Those in a conflict are dropped, so at worst the given matching is left.

use crate::Pair;
use planematch_spatial::internal::{BoxTree, DisjointSets, Surface};
use std::ops::ControlFlow;

/// A detour that ties, up to rounding, is taken too: it may make room for others.
const TIE: f64 = 1.0 + 1e-12;

/// A plane matching of pairs from `short` and `plane`, which are both full, with no greater total than `plane`.
/// `conflict` is the rule for two pairs, where an unpaired point is a pair with itself.
pub fn mend(
    surface: &impl Surface,
    short: &[Pair],
    plane: &[Pair],
    conflict: impl Fn(Pair, Pair) -> bool,
) -> Vec<Pair> {
    let count = surface.point_count();
    let mut sets = DisjointSets::new(count);
    short.iter().chain(plane).for_each(|&pair| _ = sets.join(pair));
    let detours: Vec<u32> = (0..count as u32).map(|point| sets.root(point)).collect();
    let detour = |pair: Pair| detours[pair[0] as usize] as usize;
    let mut gains = vec![0.0; count];
    plane.iter().for_each(|&pair| gains[detour(pair)] += surface.distance(pair) * TIE);
    short.iter().for_each(|&pair| gains[detour(pair)] -= surface.distance(pair));
    let is_detour = |point: usize| detours[point] as usize == point && sets.size(point as u32) > 2;
    let mut is_taken: Vec<bool> = (0..count).map(|point| is_detour(point) && gains[point] >= 0.0).collect();

    let [new, old] = [short, plane].map(|pairs| Index::new(surface, pairs));
    // For each detour, those that its old pairs would be in the way of.
    let mut dependents = vec![Vec::new(); count];
    for pair in new.pairs() {
        let own = detour(pair);
        if !is_taken[own] {
            continue;
        }
        let is_clear = new.all(surface, pair, |other| {
            let theirs = detour(other);
            if is_taken[theirs] && other != pair && conflict(pair, other) {
                is_taken[if gains[theirs] < gains[own] { theirs } else { own }] = false;
            }
            is_taken[own]
        });
        is_taken[own] = is_clear
            && old.all(surface, pair, |other| {
                let is_in_way = detour(other) != own && conflict(pair, other);
                dependents[detour(other)].extend(is_in_way.then_some(own));
                !is_in_way || is_taken[detour(other)]
            });
    }
    let mut dropped: Vec<usize> = (0..count).filter(|&detour| !is_taken[detour]).collect();
    while let Some(detour) = dropped.pop() {
        dropped.extend(dependents[detour].iter().filter(|&&other| std::mem::take(&mut is_taken[other])));
    }
    let kept = plane.iter().filter(|&&pair| !is_taken[detour(pair)]);
    short.iter().filter(|&&pair| is_taken[detour(pair)]).chain(kept).copied().collect()
}

/// The pairs and the unpaired points of a matching, each filed under its first end.
struct Index {
    second_ends: Vec<Option<u32>>,
    boxes: BoxTree,
}

impl Index {
    fn new(surface: &impl Surface, pairs: &[Pair]) -> Self {
        let mut second_ends: Vec<_> = (0..surface.point_count() as u32).map(Some).collect();
        pairs.iter().for_each(|&[a, b]| (second_ends[a as usize], second_ends[b as usize]) = (Some(b), None));
        Self { boxes: surface.boxes_of(|point| second_ends[point as usize].unwrap_or(point)), second_ends }
    }

    fn pairs(&self) -> impl Iterator<Item = Pair> {
        (0..).zip(&self.second_ends).filter_map(|(first, &second)| Some([first, second?]))
    }

    /// Whether `test` holds for all that may meet `pair`. It stops at the first that fails.
    fn all(&self, surface: &impl Surface, pair: Pair, mut test: impl FnMut(Pair) -> bool) -> bool {
        let mut visit = |first: u32| match self.second_ends[first as usize] {
            Some(second) if !test([first, second]) => ControlFlow::Break(()),
            _ => ControlFlow::Continue(()),
        };
        surface.along(&self.boxes, pair, &mut visit).is_continue()
    }
}
