//! The short edges of a spanning tree, arranged for walking.

use crate::NONE;
use planematch_predicates::{PointSet, compare_directions};
use planematch_spatial::internal::Lists;

/// The shortest edges of a [`SpanningTree`](crate::SpanningTree), with its trees and each point's neighbours.
///
/// Every point is in one tree, perhaps alone. Trees are numbered in the order of their lowest points.
///
/// ```
/// use planematch_delaunay::{PointSet, SpanningTree};
///
/// let points = PointSet::new([[0, 0], [-1, 0], [0, 1], [1, 0], [7, 7]])?;
/// let tree = SpanningTree::new(&points);
/// let forest = tree.forest_within(1.0);
/// assert_eq!(forest.neighbors(0), [3, 2, 1]);
/// assert_eq!(forest.trees().map(<[u32]>::len).collect::<Vec<_>>(), [4, 1]);
/// assert_eq!(forest.tree_of(4), 1);
/// # Ok::<(), planematch_delaunay::InputError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Forest<'a> {
    points: &'a PointSet,
    edges: &'a [[u32; 2]],
    nodes: Vec<Node>,
    /// The points of each tree, in preorder.
    trees: Lists,
}

#[derive(Clone, Copy, Debug)]
struct Node {
    neighbors: [u32; 5],
    degree: u32,
    parent: u32,
    tree: u32,
}

impl<'a> Forest<'a> {
    pub(crate) fn new(points: &'a PointSet, edges: &'a [[u32; 2]]) -> Self {
        let mut nodes =
            vec![Node { neighbors: [NONE; 5], degree: 0, parent: NONE, tree: NONE }; points.len()];
        for (from, to) in edges.iter().flat_map(|&[a, b]| [(a, b), (b, a)]) {
            let node = &mut nodes[from as usize];
            node.neighbors[node.degree as usize] = to;
            node.degree += 1;
        }
        let at = points.scaled();
        for (node, &centre) in nodes.iter_mut().zip(at) {
            node.neighbors[..node.degree as usize]
                .sort_by(|&a, &b| compare_directions(centre, at[a as usize], at[b as usize]));
        }
        let mut forest = Self { points, edges, nodes, trees: Lists::with_capacity(0, points.len()) };
        forest.find_trees();
        forest
    }

    fn find_trees(&mut self) {
        let mut pending = Vec::new();
        for root in 0..self.nodes.len() as u32 {
            if self.nodes[root as usize].tree != NONE {
                continue;
            }
            pending.push((root, NONE));
            while let Some((point, parent)) = pending.pop() {
                self.nodes[point as usize].parent = parent;
                self.nodes[point as usize].tree = self.trees.len() as u32;
                self.trees.push(point);
                let children = self.neighbors(point).iter().filter(|&&next| next != parent);
                pending.extend(children.map(|&child| (child, point)));
            }
            self.trees.end_list();
        }
    }

    /// The points of all trees.
    pub fn points(&self) -> &'a PointSet {
        self.points
    }

    /// The edges, shortest first, each with the lower number first.
    pub fn edges(&self) -> &'a [[u32; 2]] {
        self.edges
    }

    /// The neighbours of `point`, at most five, counter-clockwise from just after straight down.
    ///
    /// Those at its own position come first. Panics if there is no such point.
    #[inline]
    pub fn neighbors(&self, point: u32) -> &[u32] {
        let node = &self.nodes[point as usize];
        &node.neighbors[..node.degree as usize]
    }

    /// The points of each tree: first its root, which is its lowest point, then each after its parent.
    pub fn trees(&self) -> impl ExactSizeIterator<Item = &[u32]> {
        self.trees.iter()
    }

    /// The number of the tree that holds `point`. Panics if there is no such point.
    #[inline]
    pub fn tree_of(&self, point: u32) -> usize {
        self.nodes[point as usize].tree as usize
    }

    /// The neighbour of `point` on the way to its root; `None` at a root. Panics if there is no such point.
    #[inline]
    pub fn parent(&self, point: u32) -> Option<u32> {
        Some(self.nodes[point as usize].parent).filter(|&parent| parent != NONE)
    }
}
