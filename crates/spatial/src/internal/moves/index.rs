//! Finds the moves that conflict with another, among moves that change.
//!
//! Moves may be long, and then their boxes all overlap. So the tree sorts them by both ends, and a node has one box
//! around its starts and one around its goals. A move misses the node if both lie to the same side of it.

use super::Pair;
use crate::internal::{Bounds, Surface};
use planematch_predicates::Point;
use std::cmp::Ordering;
use std::ops::ControlFlow;

/// Larger leaves save levels, and cost more tests of single moves.
const LEAF_MOVES: usize = 8;

/// Numbered slots, each of which holds a move or is vacant.
pub struct Moves<'a, S> {
    surface: &'a S,
    /// In the tree's order.
    entries: Vec<Entry>,
    rank_of: Vec<u32>,
    /// The root is 1, and the second half are the leaves.
    nodes: Vec<Node>,
    changes_since_sorting: usize,
}

#[derive(Clone, Copy)]
struct Entry {
    /// Empty in a vacant slot, which keeps its last pair to be sorted by.
    span: Bounds,
    pair: Pair,
    slot: u32,
    is_vacant: bool,
}

#[derive(Clone, Copy)]
struct Node {
    span: Bounds,
    ends: [Bounds; 2],
    heading: Heading,
}

#[derive(Clone, Copy)]
enum Heading {
    NoMoves,
    /// All moves are on the straight line of this one, and go its way.
    Along(Pair),
    Mixed,
}

impl Node {
    const EMPTY: Self = Self { span: Bounds::EMPTY, ends: [Bounds::EMPTY; 2], heading: Heading::NoMoves };
}

impl<'a, S: Surface> Moves<'a, S> {
    /// One slot for each of `pairs`.
    pub fn new(surface: &'a S, pairs: &[Pair]) -> Self {
        let entry =
            |(slot, &pair)| Entry { span: Bounds::of(surface.span(pair)), pair, slot, is_vacant: false };
        let mut moves = Self {
            surface,
            entries: (0..).zip(pairs).map(entry).collect(),
            rank_of: vec![0; pairs.len()],
            nodes: vec![Node::EMPTY; 2 * pairs.len().div_ceil(LEAF_MOVES).next_power_of_two()],
            changes_since_sorting: 0,
        };
        moves.sort();
        moves
    }

    /// All slots, with like moves together.
    pub(super) fn slots(&self) -> impl Iterator<Item = u32> {
        self.entries.iter().map(|entry| entry.slot)
    }

    /// Fills or vacates a slot.
    pub fn set(&mut self, slot: u32, pair: Option<Pair>) {
        let rank = self.rank_of[slot as usize] as usize;
        let span = pair.map_or(Bounds::EMPTY, |pair| Bounds::of(self.surface.span(pair)));
        self.entries[rank] =
            Entry { span, pair: pair.unwrap_or(self.entries[rank].pair), slot, is_vacant: pair.is_none() };
        self.changes_since_sorting += 1;
        if self.changes_since_sorting > 2 * self.entries.len() {
            return self.sort();
        }
        let leaf = self.nodes.len() / 2 + rank / LEAF_MOVES;
        (0..=leaf.ilog2()).for_each(|levels| self.refit(leaf >> levels));
    }

    /// Visits the slots whose moves conflict with `pair`. The bits of `order` choose which half comes first.
    #[inline]
    pub fn conflicts<T>(
        &self,
        pair: Pair,
        order: u32,
        mut visit: impl FnMut(u32) -> ControlFlow<T>,
    ) -> ControlFlow<T> {
        let (span, side_of) = (Bounds::of(self.surface.span(pair)), self.surface.side_of_boxes(pair));
        let (mut open, mut count) = ([1; u32::BITS as usize], 1);
        while count > 0 {
            count -= 1;
            let index = open[count];
            let node = &self.nodes[index];
            if !span.overlaps(&node.span) || self.is_clear(pair, node, &side_of) {
                continue;
            } else if 2 * index < self.nodes.len() {
                let first = 2 * index + (order >> index.ilog2() & 1) as usize;
                (open[count], open[count + 1], count) = (first ^ 1, first, count + 2);
                continue;
            }
            for entry in self.leaf(index).iter().filter(|entry| span.overlaps(&entry.span)) {
                if entry.pair != pair && !entry.is_vacant && self.surface.moves_conflict(pair, entry.pair) {
                    visit(entry.slot)?;
                }
            }
        }
        ControlFlow::Continue(())
    }

    /// Whether no move of the node can conflict with `pair`.
    #[inline]
    fn is_clear(&self, pair: Pair, node: &Node, side_of: impl Fn(&Bounds) -> Ordering) -> bool {
        let ends = pair.map(|end| self.at(end));
        let is_shared = |end: usize| node.ends[end].corners() == [ends[end]; 2];
        if is_shared(0) || is_shared(1) {
            return true;
        }
        let side = side_of(&node.ends[0]);
        if side.is_ne() {
            return side == side_of(&node.ends[1]);
        }
        // In a convoy, the moves that are ahead at both ends are in order, and so are those behind.
        let Heading::Along(other) = node.heading else { return false };
        let axis = usize::from(ends[0][0] == ends[1][0]);
        let is_ahead = |end: usize| node.ends[end].corners()[0][axis] >= ends[end][axis];
        let is_behind = |end: usize| node.ends[end].corners()[1][axis] <= ends[end][axis];
        ((0..2).all(is_ahead) || (0..2).all(is_behind)) && self.head_alike(pair, other)
    }

    /// Whether two moves are on one straight line of the plane, and go the same way.
    fn head_alike(&self, first @ [a, b]: Pair, second: Pair) -> bool {
        let way = |[start, goal]: Pair| self.at(start).partial_cmp(&self.at(goal));
        self.surface.metric().is_some()
            && way(first) == way(second)
            && second.iter().all(|&end| self.surface.orientation(a, b, end).is_eq())
    }

    #[inline(always)]
    fn at(&self, point: u32) -> Point {
        self.surface.span([point; 2])[0]
    }

    fn leaf(&self, index: usize) -> &[Entry] {
        let rest = self.entries.get((index - self.nodes.len() / 2) * LEAF_MOVES..).unwrap_or_default();
        &rest[..rest.len().min(LEAF_MOVES)]
    }

    fn refit(&mut self, index: usize) {
        let union = |a: Node, b: Node| Node {
            span: a.span.union(b.span),
            ends: [0, 1].map(|end| a.ends[end].union(b.ends[end])),
            heading: match (a.heading, b.heading) {
                (Heading::NoMoves, heading) | (heading, Heading::NoMoves) => heading,
                (Heading::Along(first), Heading::Along(second)) if self.head_alike(first, second) => {
                    a.heading
                }
                _ => Heading::Mixed,
            },
        };
        let alone = |&Entry { span, pair, .. }: &Entry| {
            let ends = pair.map(|end| self.at(end));
            let heading = if ends[0] == ends[1] { Heading::Mixed } else { Heading::Along(pair) };
            Node { span, ends: ends.map(|end| Bounds::of([end; 2])), heading }
        };
        self.nodes[index] = match 2 * index < self.nodes.len() {
            true => union(self.nodes[2 * index], self.nodes[2 * index + 1]),
            false => {
                self.leaf(index).iter().filter(|entry| !entry.is_vacant).map(alone).fold(Node::EMPTY, union)
            }
        };
    }

    fn sort(&mut self) {
        let key = |entry: &Entry| (entry.pair.map(|end| self.at(end)), *entry);
        let mut keyed: Vec<_> = self.entries.iter().map(key).collect();
        split(&mut keyed, self.nodes.len() / 2 * LEAF_MOVES);
        for (rank, (_, entry)) in keyed.into_iter().enumerate() {
            (self.entries[rank], self.rank_of[entry.slot as usize]) = (entry, rank as u32);
        }
        (1..self.nodes.len()).rev().for_each(|index| self.refit(index));
        self.changes_since_sorting = 0;
    }
}

/// Puts the entries in k-d order by the four coordinates of their ends, for a node with so much `room`.
fn split(keyed: &mut [([Point; 2], Entry)], room: usize) {
    if keyed.len() <= LEAF_MOVES {
        return;
    } else if keyed.len() <= room / 2 {
        return split(keyed, room / 2);
    }
    let widen = |boxes: [Bounds; 2], (ends, _): &([Point; 2], Entry)| {
        [0, 1].map(|end| boxes[end].union(Bounds::of([ends[end]; 2])))
    };
    let corners = keyed.iter().fold([Bounds::EMPTY; 2], widen).map(|bounds| bounds.corners());
    let extent = |&[end, axis]: &[usize; 2]| corners[end][1][axis] - corners[end][0][axis];
    let widest = [[0, 0], [0, 1], [1, 0], [1, 1]].into_iter().max_by(|a, b| extent(a).total_cmp(&extent(b)));
    let [end, axis] = widest.unwrap_or_default();
    keyed.select_nth_unstable_by(room / 2, |a, b| a.0[end][axis].total_cmp(&b.0[end][axis]));
    let (low, high) = keyed.split_at_mut(room / 2);
    split(low, room / 2);
    split(high, room / 2);
}
