//! PlaneMatching in two steps (section 4.1), which gains the one pair that n/5 may need.

use crate::plane_matching::match_tree;
use planematch_delaunay::Forest;
use planematch_predicates::{Length, segments_meet};

/// A plane matching with at least n/5 pairs in each tree of an even number n of points, and at least
/// (n − 1)/5 in an odd one. Coincident points are allowed.
///
/// Step 1 is [`plane_matching`](crate::plane_matching). It falls short only on a tree made of 5-stars, which
/// Step 2 matches again around a *chord* `[p, p']`: p is a leaf, and p' the point nearest to p other
/// than p's neighbour.
///
/// `chords` may be empty. Step 2 then finds a chord within the tree, under 1.29 times the tree's longest
/// edge and no longer than the longest pair of any perfect matching of the tree's points. A caller that
/// needs another bound lists its own, as CompareToOpt does, and the last one listed for a tree is used. The
/// result is plane if p' is the nearest of all points, in whatever tree; a pair that does not lead from a
/// leaf to a further point of its tree is ignored. Panics if a chord names a point that does not exist.
pub fn two_step_matching(forest: &Forest, chords: &[[u32; 2]]) -> Vec<[u32; 2]> {
    let mut listed = vec![None; forest.trees().len()];
    for &[p, nearest] in chords {
        let avoids_own_edge = matches!(*forest.neighbors(p), [v] if nearest != v && nearest != p);
        if avoids_own_edge && forest.tree_of(p) == forest.tree_of(nearest) {
            listed[forest.tree_of(p)] = Some([p, nearest]);
        }
    }
    let mut matched = vec![false; forest.points().len()];
    let mut pairs = Vec::with_capacity(matched.len() / 2);
    for (tree, listed) in forest.trees().zip(listed) {
        let start = pairs.len();
        // The paper's Step 1 also looks for an equilateral triangle, which rational points never form.
        match_tree(forest, tree, &mut matched, &mut pairs);
        if tree.len() % 2 == 0
            && 5 * (pairs.len() - start) < tree.len()
            && let Some(chord) = listed.or_else(|| shortest_chord_of_one_star(forest, tree))
        {
            pairs.truncate(start);
            match_around_chord(forest, chord, &mut pairs);
        }
    }
    pairs
}

/// An outermost star has four leaves, two of them at most 80 degrees apart. That keeps the chord too short
/// to meet anything in another tree.
fn shortest_chord_of_one_star(forest: &Forest, tree: &[u32]) -> Option<[u32; 2]> {
    let leaves = |v| forest.neighbors(v).iter().copied().filter(|&p| forest.neighbors(p).len() == 1);
    let v = tree.iter().copied().find(|&v| leaves(v).count() >= 4)?;
    leaves(v)
        .flat_map(|p| {
            tree.iter().filter(move |&&other| other != p && other != v).map(move |&other| [p, other])
        })
        .min_by_key(|&chord| Length::of(forest.points().segment(chord)))
}

/// Step 2. Centres of degree 5 alternate with connectors, and p' is a connector. With p' as the root each
/// centre has four children of its own, of which the chord meets at most three.
fn match_around_chord(forest: &Forest, chord: [u32; 2], pairs: &mut Vec<[u32; 2]>) {
    let points = forest.points();
    let children =
        |point, parent| forest.neighbors(point).iter().copied().filter(move |&next| next != parent);
    let avoids_chord = |&edge: &[u32; 2]| !segments_meet(points.segment(edge), points.segment(chord));
    pairs.push(chord);
    let root = chord[1];
    let mut connectors = vec![(root, root)];
    while let Some((connector, parent)) = connectors.pop() {
        for centre in children(connector, parent) {
            pairs.extend(children(centre, connector).map(|child| [centre, child]).find(avoids_chord));
            connectors.extend(children(centre, connector).map(|child| (child, centre)));
        }
    }
}
