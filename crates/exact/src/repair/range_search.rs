//! Finds the points near an outer vertex that lie outside its blossom, without listing all pairs.
//!
//! A blossom may hold most of the set, and the limit may span most of it. So the search remembers the cells
//! that lie wholly in one blossom. Blossoms only grow while their tree lives, so that stays true.

use crate::seams::Space;
use planematch_blossom::Matcher;
use planematch_spatial::internal::Cell;

pub(super) struct RangeSearch {
    /// The cells from the root down to where the last search began. The next one is most often close by.
    path: Vec<Cell>,
    /// For each cell, the life of a tree in which all its points were seen to share a blossom.
    uniform_in: Vec<u64>,
}

/// One search around an outer vertex.
pub(super) struct Query<'m, L> {
    pub(super) matcher: &'m mut Matcher,
    pub(super) from: u32,
    /// Tells the vertex's tree from all trees before it, and is never zero. Without it, the blossom is visited too.
    pub(super) life: Option<u64>,
    /// Points beyond this are passed over. The visitor may lower it.
    pub(super) reach: f64,
    /// If set, so may points that are no nearer than this. On a lattice, thousands tie with it.
    pub(super) below: Option<L>,
}

impl<L> Query<'_, L> {
    pub(super) fn stop(&mut self) {
        self.reach = -1.0;
    }

    #[inline]
    pub(super) fn shares_blossom(&mut self, point: u32) -> bool {
        self.life.is_some()
            && self.matcher.blossom(point).is_some_and(|base| Some(base) == self.matcher.blossom(self.from))
    }
}

impl RangeSearch {
    pub(super) fn new(space: &impl Space) -> Self {
        space.prepare_cells();
        let root = Cell::root(space.point_count());
        Self { uniform_in: vec![0; root.tree_size()], path: vec![root] }
    }

    /// Visits the points within reach and outside the blossom, roughly nearest first.
    pub(super) fn visit<S: Space>(
        &mut self,
        space: &S,
        query: &mut Query<S::Length>,
        visitor: &mut impl FnMut(&mut Query<S::Length>, u32),
    ) {
        let holds_all = |cell: &Cell| {
            cell.points().contains(&query.from) && space.stays_in_cell(query.from, query.reach, cell)
        };
        self.path.truncate(1 + self.path.iter().rposition(holds_all).unwrap_or(0));
        let mut start = self.path[self.path.len() - 1].clone();
        while let Some(child) = start.child_holding(query.from).filter(holds_all) {
            self.path.push(child.clone());
            start = child;
        }
        self.visit_cell(space, &start, 0.0, query, visitor);
    }

    /// Returns whether the whole cell is known to be in the blossom.
    fn visit_cell<S: Space>(
        &mut self,
        space: &S,
        cell: &Cell,
        reach_to_cell: f64,
        query: &mut Query<S::Length>,
        visitor: &mut impl FnMut(&mut Query<S::Length>, u32),
    ) -> bool {
        if Some(self.uniform_in[cell.index]) == query.life && query.shares_blossom(cell.points().start) {
            return true;
        }
        let is_no_nearer = |length| space.is_no_nearer(query.from, cell, reach_to_cell, length);
        if reach_to_cell > query.reach || query.below.as_ref().is_some_and(is_no_nearer) {
            return false;
        }
        let mut uniform = true;
        if let Some(children) = cell.children() {
            let reaches = children.each_ref().map(|child| space.reach_to_cell(query.from, child));
            let nearer = usize::from(reaches[1] < reaches[0]);
            for side in [nearer, 1 - nearer] {
                uniform &= self.visit_cell(space, &children[side], reaches[side], query, visitor);
            }
        } else {
            for point in cell.points() {
                let near = space.reach([query.from, point]) <= query.reach;
                if (near || uniform) && !query.shares_blossom(point) {
                    uniform = false;
                    if near {
                        visitor(query, point);
                    }
                }
            }
        }
        if uniform && let Some(life) = query.life {
            self.uniform_in[cell.index] = life;
        }
        uniform
    }
}
