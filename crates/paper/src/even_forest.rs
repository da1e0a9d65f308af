//! The lower bound of the paper's section 4.2: the last edge of the even forest.

use planematch_delaunay::{Length, SpanningTree};
use planematch_model::{Certificate, Node};
use planematch_spatial::internal::DisjointSets;

/// Proves that every full matching has a pair as long as the last edge of the even forest. The shorter
/// edges leave more odd trees than a full matching leaves points, and no shorter pair leaves its tree.
pub(crate) fn certificate(tree: &SpanningTree) -> Option<Certificate> {
    let points = tree.points();
    let &last = tree.even_edges().last()?;
    let [a, b] = points.segment(last);
    if a == b {
        return None;
    }
    let shorter = tree.edges().partition_point(|&edge| Length::of(points.segment(edge)) < Length::of([a, b]));
    let odd_sets = smallest_odd_trees(tree, shorter, points.len() % 2 + 1);
    Some(Certificate::new(Some(last), vec![vec![Node::leaf(Vec::new(), odd_sets)]]))
}

/// The points of the `wanted` smallest odd trees in the forest of the `edge_count` shortest edges.
pub(crate) fn smallest_odd_trees(tree: &SpanningTree, edge_count: usize, wanted: usize) -> Vec<Vec<u32>> {
    let count = tree.points().len();
    let mut trees = DisjointSets::new(count);
    tree.edges()[..edge_count].iter().for_each(|&edge| _ = trees.join(edge));
    let roots: Vec<u32> = (0..count as u32).map(|point| trees.root(point)).collect();
    let mut is_seen = vec![false; count];
    let mut odd: Vec<u32> = roots.iter().copied().filter(|&root| trees.size(root) % 2 == 1).collect();
    odd.retain(|&root| !std::mem::replace(&mut is_seen[root as usize], true));
    odd.sort_by_key(|&root| trees.size(root));
    let members = |root| (0..).zip(&roots).filter(|&(_, &own)| own == root).map(|(point, _)| point).collect();
    odd.into_iter().take(wanted).map(members).collect()
}
