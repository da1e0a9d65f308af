//! The lower bound of the paper's section 4.2: the last edge of the even forest.

use planematch_delaunay::{Length, SpanningTree};
use planematch_verify::{Certificate, Node};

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
    let roots = lowest_connected(tree.points().len(), &tree.edges()[..edge_count]);
    let mut sizes = vec![0u32; roots.len()];
    roots.iter().for_each(|&root| sizes[root as usize] += 1);
    let mut odd: Vec<(u32, u32)> = sizes.into_iter().zip(0..).filter(|(size, _)| size % 2 == 1).collect();
    odd.sort_unstable();
    let members = |root| (0..).zip(&roots).filter(|&(_, &own)| own == root).map(|(point, _)| point).collect();
    odd.into_iter().take(wanted).map(|(_, root)| members(root)).collect()
}

/// For each point, the lowest point of its tree. This union-find costs a fraction of a whole `Forest`.
fn lowest_connected(point_count: usize, edges: &[[u32; 2]]) -> Vec<u32> {
    let mut links: Vec<u32> = (0..point_count as u32).collect();
    for edge in edges {
        let [a, b] = edge.map(|mut point| {
            while links[point as usize] != point {
                links[point as usize] = links[links[point as usize] as usize];
                point = links[point as usize];
            }
            point
        });
        links[a.max(b) as usize] = a.min(b);
    }
    // Links lead downwards, so those below a point are final by its turn.
    (0..point_count).for_each(|point| links[point] = links[links[point] as usize]);
    links
}
