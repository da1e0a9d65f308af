//! Exact searches for the nearest point outside a group, and from those a shortest tree between groups (Borůvka).
//!
//! A cell whose points are all of one group is skipped by the searches from that group.

use crate::Pair;
use crate::seams::{Candidates, Space};
use planematch_model::internal::Monitor;
use planematch_spatial::internal::{Cell, DisjointSets, threads};

/// The group of a cell whose points share none.
const MIXED: u32 = u32::MAX;
/// Searches between looks at the clock.
const CLOCK_INTERVAL: u32 = 256;

/// Improves a pair from one point by searching the cells.
struct Search<'a, S: Space> {
    space: &'a S,
    best: Pair,
    length: S::Length,
    reach: f64,
}

impl<'a, S: Space> Search<'a, S> {
    fn new(space: &'a S, best: Pair) -> Self {
        let length = space.length(best);
        Self { space, best, length, reach: space.reach_of(&length) }
    }

    #[inline]
    fn offer(&mut self, pair: Pair) {
        if self.space.reach(pair) <= self.reach && self.space.length(pair) < self.length {
            *self = Self::new(self.space, pair);
        }
    }

    fn visit(&mut self, from: u32, cell: &Cell, groups: &impl Groups) {
        let Some(children) = cell.children() else {
            return cell
                .points()
                .filter(|&to| groups.of(to) != groups.of(from))
                .for_each(|to| self.offer([from, to]));
        };
        let reaches = children.each_ref().map(|child| match groups.of_cell(child) == groups.of(from) {
            true => f64::INFINITY,
            false => self.space.reach_to_cell(from, child),
        });
        let nearer = usize::from(reaches[1] < reaches[0]);
        for side in [nearer, 1 - nearer] {
            if reaches[side] <= self.reach
                && !self.space.is_no_nearer(from, &children[side], reaches[side], &self.length)
            {
                self.visit(from, &children[side], groups);
            }
        }
    }
}

trait Groups {
    fn of(&self, point: u32) -> u32;
    fn of_cell(&self, cell: &Cell) -> u32;
}

struct Singles;

impl Groups for Singles {
    fn of(&self, point: u32) -> u32 {
        point
    }

    fn of_cell(&self, _: &Cell) -> u32 {
        MIXED
    }
}

/// A point that is nearest to the first of `guess`.
pub(super) fn nearest(space: &impl Space, guess: Pair) -> u32 {
    let mut search = Search::new(space, guess);
    search.visit(guess[0], &Cell::root(space.point_count()), &Singles);
    search.best[1]
}

struct Labels {
    points: Vec<u32>,
    cells: Vec<u32>,
}

impl Labels {
    fn label_cells(&mut self, cell: &Cell) -> u32 {
        let shared = |a: u32, b: u32| if a == b { a } else { MIXED };
        self.cells[cell.index] = match cell.children() {
            Some([low, high]) => shared(self.label_cells(&low), self.label_cells(&high)),
            None => cell.points().map(|point| self.of(point)).reduce(shared).unwrap_or(MIXED),
        };
        self.cells[cell.index]
    }
}

impl Groups for Labels {
    #[inline(always)]
    fn of(&self, point: u32) -> u32 {
        self.points[point as usize]
    }

    #[inline(always)]
    fn of_cell(&self, cell: &Cell) -> u32 {
        self.cells[cell.index]
    }
}

/// The pairs of a minimum spanning tree in which each of `components` is one vertex, unless time runs out.
pub(super) fn shortest_tree(
    graph: &impl Candidates,
    components: &mut DisjointSets,
    monitor: &Monitor,
) -> Option<Vec<Pair>> {
    let (count, root) = (graph.point_count(), Cell::root(graph.point_count()));
    let points = (0..count as u32).map(|point| components.root(point)).collect();
    let mut labels = Labels { points, cells: vec![MIXED; root.tree_size()] };
    let (mut joined, mut tree) = (DisjointSets::new(count), Vec::new());
    while labels.label_cells(&root) == MIXED && count > 0 {
        let mut members: Vec<(u32, u32)> = labels.points.iter().copied().zip(0..).collect();
        threads::sort_unstable(count, &mut members);
        let mut groups: Vec<&[(u32, u32)]> = members.chunk_by(|a, b| a.0 == b.0).collect();
        // The others reach the largest group soon enough, and it may hold nearly all points.
        let largest =
            groups.swap_remove((0..groups.len()).max_by_key(|&group| groups[group].len()).unwrap_or(0));
        let mut exits = exits(graph, &labels, &groups, largest[0].1, monitor)?;
        // Among exits that would close a cycle, all are equally long.
        exits.retain(|exit| {
            let roots = exit.map(|end| joined.root(labels.of(end)));
            (roots[0] != roots[1]).then(|| joined.join_roots(roots)).is_some()
        });
        tree.extend(exits);
        labels.points.iter_mut().for_each(|label| *label = joined.root(*label));
    }
    Some(tree)
}

/// The shortest pair out of each of `groups`, none of which holds `stranger`.
fn exits<G: Candidates>(
    graph: &G,
    labels: &Labels,
    groups: &[&[(u32, u32)]],
    stranger: u32,
    monitor: &Monitor,
) -> Option<Vec<Pair>> {
    let [members] = groups else {
        let (low, high) = groups.split_at(groups.len() / 2);
        let size = groups.iter().map(|members| members.len()).sum();
        let (low, high) = threads::join(
            size,
            || exits(graph, labels, low, stranger, monitor),
            || exits(graph, labels, high, stranger, monitor),
        );
        return Some([low?, high?].concat());
    };
    let (space, root) = (graph.space(), Cell::root(graph.point_count()));
    let mut search = Search::new(space, [members[0].1, stranger]);
    for &(group, from) in *members {
        graph
            .neighbors(from)
            .iter()
            .filter(|&&to| labels.of(to) != group)
            .for_each(|&to| search.offer([from, to]));
    }
    for &(_, from) in members.iter().filter(|member| space.piles().position(member.1) == member.1) {
        if from.is_multiple_of(CLOCK_INTERVAL) && monitor.must_stop() {
            return None;
        }
        search.visit(from, &root, labels);
    }
    Some(vec![search.best])
}
