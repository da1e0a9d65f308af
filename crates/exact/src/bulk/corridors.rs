//! Flips all the corridors between free points at once, for sets that lie along curves.
//!
//! Trees walk a corridor again for each path through it, though only the parity of their number matters. In a spanning
//! tree that holds all pairs, an edge lies between free points just if an odd number of them are below it. Matching those
//! edges is right along a corridor. Where the graph is wider it leaves points free, but in twos and near each other.

use super::Edges;
use crate::Pair;
use planematch_blossom::Mates;

/// A pair or a free point in the spanning tree.
struct Branch {
    /// From a point of the parent to one of its own.
    edge: Pair,
    parent: u32,
    /// Whether it and the branches below hold an odd number of free points.
    is_odd: bool,
}

pub(super) fn is_in_corridor(edges: &impl Edges, point: u32) -> bool {
    let mut ends = 0;
    edges.for_each_end(point, |_| ends += 1);
    ends == 2
}

/// The mates after the flip.
pub(super) fn flipped(edges: &impl Edges, before: &Mates) -> Vec<u32> {
    let mut mates = before.as_slice().to_vec();
    let (mut seen, mut tree) = (vec![false; mates.len()], Vec::new());
    for root in before.free() {
        span(edges, before, root, &mut seen, &mut tree);
        while let Some(Branch { edge: [a, b], parent, is_odd }) = tree.pop() {
            if is_odd && !tree.is_empty() {
                for [end, mate] in [[a, b], [b, a]] {
                    let displaced = std::mem::replace(&mut mates[end as usize], mate);
                    mates.get_mut(displaced as usize).into_iter().for_each(|entry| *entry = Mates::FREE);
                }
                tree[parent as usize].is_odd ^= true;
            }
        }
    }
    mates
}

/// Fills `tree` with the component of the free `root`, parents first, unless that has been `seen`.
fn span(edges: &impl Edges, mates: &Mates, root: u32, seen: &mut [bool], tree: &mut Vec<Branch>) {
    let mut reach = |tree: &mut Vec<Branch>, edge @ [_, to]: Pair, parent: u32| {
        if !std::mem::replace(&mut seen[to as usize], true) {
            seen[mates.of(to).unwrap_or(to) as usize] = true;
            tree.push(Branch { edge, parent, is_odd: mates.of(to).is_none() });
        }
    };
    reach(tree, [root; 2], 0);
    let mut next = 0;
    while let Some(&Branch { edge: [_, point], .. }) = tree.get(next as usize) {
        for from in [mates.of(point).unwrap_or(point), point] {
            edges.for_each_end(from, |to| reach(tree, [from, to], next));
        }
        next += 1;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use planematch_spatial::internal::Lists;

    /// Flips a random matching of `edges`, checks that the result is one too, and returns its number of pairs.
    fn pairs_after_flip(count: usize, edges: &[Pair], rng: &mut fastrand::Rng) -> usize {
        let lists = Lists::from_pairs(count, edges.iter().flat_map(|&[a, b]| [(a, b), (b, a)]));
        let mut before = Mates::new(count);
        for &[a, b] in edges {
            if before.of(a).or(before.of(b)).is_none() && rng.bool() {
                before.pair(a, b);
            }
        }
        let after = flipped(&lists, &before);
        let paired = (0..).zip(&after).filter(|&(_, &mate)| mate != Mates::FREE);
        for (point, &mate) in paired.clone() {
            assert!(after[mate as usize] == point && lists.of(point).contains(&mate), "{edges:?}");
        }
        paired.count() / 2
    }

    #[test]
    fn paths_and_cycles_keep_a_free_point_only_if_they_are_odd() {
        let mut rng = fastrand::Rng::with_seed(1);
        for count in (1..60).cycle().take(2_000) {
            let mut points = Vec::from_iter(0..count as u32);
            rng.shuffle(&mut points);
            let (mut edges, mut most) = (Vec::new(), 0);
            for curve in points.chunks(rng.usize(1..=count)) {
                edges.extend(curve.windows(2).map(|ends| [ends[0], ends[1]]));
                edges.extend((curve.len() > 2 && rng.bool()).then(|| [curve[0], curve[curve.len() - 1]]));
                most += curve.len() / 2;
            }
            assert_eq!(pairs_after_flip(count, &edges, &mut rng), most, "{edges:?}");
        }
    }

    #[test]
    fn a_wider_graph_is_left_with_a_matching() {
        let mut rng = fastrand::Rng::with_seed(2);
        for count in (2..30).cycle().take(2_000) {
            let all = (0..count).flat_map(|a| (0..a).map(move |b| [a, b]));
            let edges = Vec::from_iter(all.filter(|_| rng.u32(..count) < 3));
            pairs_after_flip(count as usize, &edges, &mut rng);
        }
    }
}
