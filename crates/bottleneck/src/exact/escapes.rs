//! Finds the points near an outer vertex that lie outside its blossom, without listing all pairs.

use super::Graph;
use super::boxes::{BoxTree, Cell};
use planematch_blossom::Matcher;
use planematch_predicates::{Point, passes_through, squared_distance};
use std::ops::ControlFlow;

pub(super) struct Escapes<'a> {
    points: &'a [Point],
    boxes: BoxTree,
    /// For each cell, the life of a tree in which all its points were seen to share a blossom. Blossoms
    /// only grow while their tree lives, so such a cell is never opened again for that blossom.
    uniform_in: Vec<u64>,
}

/// One search around an outer vertex.
pub(super) struct Query<'m> {
    pub(super) matcher: &'m mut Matcher,
    pub(super) from: u32,
    /// Tells the vertex's tree from all trees before it. Never zero.
    pub(super) life: u64,
    /// Points at a greater rounded squared distance are passed over. The visitor may lower it.
    pub(super) squared_reach: f64,
}

impl Query<'_> {
    #[inline]
    fn shares_blossom(&mut self, point: u32) -> bool {
        self.matcher.blossom(point).is_some_and(|base| Some(base) == self.matcher.blossom(self.from))
    }
}

impl<'a> Escapes<'a> {
    pub(super) fn new(graph: &Graph<'a>) -> Self {
        let boxes = BoxTree::new(graph.points.len(), |point| [graph.at(point); 2]);
        Self { points: graph.points, uniform_in: vec![0; boxes.cell_count()], boxes }
    }

    /// Visits the points within reach and outside the blossom, roughly nearest first. The visitor also
    /// gets a test of whether the pair passes through a point.
    pub(super) fn visit(
        &mut self,
        query: &mut Query,
        visitor: &mut impl FnMut(&mut Query, u32, &dyn Fn() -> bool),
    ) {
        let (from, centre) = (query.from, self.points[query.from as usize]);
        let mut start = self.boxes.root();
        while let Some(child) = start.child_holding(from) {
            if !self.boxes.bounds(&child).surrounds(centre, query.squared_reach) {
                break;
            }
            start = child;
        }
        self.visit_cell(&start, 0.0, query, visitor);
    }

    /// Returns whether the whole cell is known to be in the blossom.
    fn visit_cell(
        &mut self,
        cell: &Cell,
        squared: f64,
        query: &mut Query,
        visitor: &mut impl FnMut(&mut Query, u32, &dyn Fn() -> bool),
    ) -> bool {
        if self.uniform_in[cell.index] == query.life && query.shares_blossom(cell.points().start) {
            return true;
        }
        if squared > query.squared_reach {
            return false;
        }
        let centre = self.points[query.from as usize];
        let mut uniform = true;
        if let Some(children) = cell.children() {
            let distances =
                children.each_ref().map(|child| self.boxes.bounds(child).squared_distance(centre));
            let nearer = usize::from(distances[1] < distances[0]);
            for side in [nearer, 1 - nearer] {
                uniform &= self.visit_cell(&children[side], distances[side], query, visitor);
            }
        } else {
            for point in cell.points() {
                let position = self.points[point as usize];
                let near = squared_distance(centre, position) <= query.squared_reach;
                if (near || uniform) && !query.shares_blossom(point) {
                    uniform = false;
                    if near {
                        visitor(query, point, &|| self.is_blocked([centre, position]));
                    }
                }
            }
        }
        if uniform {
            self.uniform_in[cell.index] = query.life;
        }
        uniform
    }

    fn is_blocked(&self, segment: [Point; 2]) -> bool {
        let mut test = |point: u32| {
            if passes_through(segment, self.points[point as usize]) {
                ControlFlow::Break(())
            } else {
                ControlFlow::Continue(())
            }
        };
        self.boxes.along(segment, &mut test).is_break()
    }
}
