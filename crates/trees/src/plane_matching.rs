//! Algorithm 1, PlaneMatching (section 3.2).

use planematch_delaunay::Forest;

/// A maximum matching among the edges of `forest`: at least (n − 1)/5 pairs in a tree of n points.
///
/// Coincident points are allowed.
pub fn plane_matching(forest: &Forest) -> Vec<[u32; 2]> {
    let mut matched = vec![false; forest.points().len()];
    let mut pairs = Vec::with_capacity(matched.len() / 2);
    forest.trees().for_each(|tree| match_tree(forest, tree, &mut matched, &mut pairs));
    pairs
}

/// The paper matches a leaf v of the skeleton to one of its own leaves, and removes v with all of them.
/// Taking children before parents does that without keeping the skeleton: a point that is still free at
/// its turn has lost all its children, so it is a leaf, and it goes with its parent either way.
pub(crate) fn match_tree(forest: &Forest, tree: &[u32], matched: &mut [bool], pairs: &mut Vec<[u32; 2]>) {
    for &u in tree.iter().rev() {
        if let Some(v) = forest.parent(u)
            && !matched[u as usize]
            && !matched[v as usize]
        {
            matched[v as usize] = true;
            pairs.push([v, u]);
        }
    }
}
