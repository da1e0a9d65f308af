//! Lowers the bottleneck of a full matching: drop the longest pairs, and re-match with shorter ones.

mod plane;

use super::bound::Bound;
use super::branch::Brancher;
use super::search::{Any, Goal, Limit, Repair};
use super::short::{first_matching, shorten};
use super::{Graph, Pair, Search, components};
use crate::progress::Monitor;
use crate::{Outcome, Phase, gather};
use planematch_blossom::{Checkpoint, Mates};
use planematch_predicates::Length;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// A repair that scans more vertices than this is worth sharing among more pairs.
const COSTLY_REPAIR: u64 = 2_000;

/// The odd components are looked at once a repair has scanned one vertex for so many points.
const POINTS_PER_SCAN: u64 = 32;

/// A full plane matching to come back to.
pub(crate) struct Fallback {
    mates: Mates,
    bottleneck: Length,
}

pub(crate) struct Descent<'a> {
    graph: &'a Graph<'a>,
    search: Search<'a>,
    started_on_delaunay: bool,
    /// The free point of an odd set.
    left_out: Vec<u32>,
    bound: Bound,
    /// The pairs longer than the bound, and stale entries.
    too_long: BinaryHeap<(Length, Reverse<Pair>)>,
    /// Points whose mates were chosen with no eye on total length.
    rematched: Vec<u32>,
    brancher: Option<Brancher<'a>>,
}

impl<'a> Descent<'a> {
    /// Starts from a short matching of Delaunay edges, which is full and plane.
    pub(crate) fn new(graph: &'a Graph<'a>, monitor: &'a Monitor<'a>) -> Self {
        let unlimited = Length::of([[0.0; 2], [1e100, 0.0]]);
        let (mates, links) = first_matching(graph);
        let mut search = Search::new(graph, monitor, mates, links);
        let origin = search.matcher.mates().checkpoint();
        let started_on_delaunay = search.fill_with_delaunay_edges(unlimited, graph.points.len() % 2);
        if !started_on_delaunay {
            // Dillencourt proved that this cannot happen to points in general position.
            let mates = search.matcher.mates_mut();
            crate::sweep::pairs(graph.triangulation.points()).into_iter().for_each(|[a, b]| mates.pair(a, b));
        }
        let mates = search.matcher.mates();
        let (bound, rematched) =
            (Bound::from_isolated_points(graph, mates), mates.changed_since(origin).collect());
        monitor.proved(bound.distance);
        let mut descent = Self {
            graph,
            search,
            started_on_delaunay,
            left_out: Vec::new(),
            bound,
            too_long: BinaryHeap::new(),
            rematched,
            brancher: None,
        };
        descent.survey();
        descent
    }

    fn mates(&self) -> &Mates {
        self.search.matcher.mates()
    }

    /// Takes stock of a whole new matching.
    fn survey(&mut self) {
        self.search.matcher.mates_mut().commit();
        self.left_out = self.mates().free().take(self.graph.points.len() % 2).collect();
        let (graph, mates, bound) = (self.graph, self.mates().as_slice(), self.bound.length);
        let too_long = gather::by_tile(mates.len(), |tile| {
            let measured = gather::pairs_from(&mates[tile.clone()], tile.start as u32)
                .into_iter()
                .map(|pair| (graph.length(pair), Reverse(pair)));
            measured.filter(|(length, _)| *length > bound).collect::<Vec<_>>()
        });
        self.too_long = too_long.concat().into();
    }

    /// The longest pair, unless the matching meets the bound.
    fn longest(&mut self) -> Option<Pair> {
        while let Some(&(length, Reverse([a, b]))) = self.too_long.peek() {
            if length <= self.bound.length {
                self.too_long.clear();
            } else if self.mates().of(a) == Some(b) {
                return Some([a, b]);
            } else {
                self.too_long.pop();
            }
        }
        None
    }

    fn bottleneck(&mut self) -> Length {
        self.longest().map_or(self.bound.length, |pair| self.graph.length(pair))
    }

    /// The longest pair, while there is both need and time to shorten it.
    fn next_target(&mut self, announce: bool) -> Option<Pair> {
        let longest = self.longest();
        if announce {
            let bottleneck = longest.map_or(self.bound.distance, |[a, b]| self.graph.distance(a, b));
            self.search.monitor.found(self.graph.points.len() / 2, Some(bottleneck));
        }
        longest.filter(|_| !self.search.monitor.must_stop())
    }

    /// Keeps the changes since `before`.
    fn accept(&mut self, before: Checkpoint, left_out: Vec<u32>) {
        let mates = self.search.matcher.mates_mut();
        for point in mates.changed_since(before) {
            if let Some(mate) = mates.of(point).filter(|&mate| point < mate) {
                let length = self.graph.length([point, mate]);
                self.too_long
                    .extend((length > self.bound.length).then_some((length, Reverse([point, mate]))));
                self.rematched.push(point);
            }
        }
        mates.commit();
        self.left_out = left_out;
    }

    fn raise(&mut self, bound: Bound) {
        self.search.monitor.proved(bound.distance);
        self.bound = bound;
    }

    /// Descends to the best matching that may cross, and raises the bound to it.
    ///
    /// With `keep_plane`, returns the last matching known to be plane, unless that is the final one.
    pub(crate) fn ignoring_crossings(&mut self, keep_plane: bool) -> Option<Fallback> {
        self.search.monitor.enter(Phase::Bounding);
        let mut plane = (keep_plane && !self.started_on_delaunay)
            .then(|| Fallback { bottleneck: self.bottleneck(), mates: self.mates().clone() });
        let mut patience = COSTLY_REPAIR + self.graph.points.len() as u64 / POINTS_PER_SCAN;
        // Until a repair fails, take the bound for the optimum: each pair is then dropped only once.
        let mut trusts_bound = true;
        let (mut batch, mut failures) = (1, 0);
        while let Some(longest) = self.next_target(plane.is_none()) {
            let before = self.mates().checkpoint();
            let dropped = self.drop_longest(batch);
            let limit = if trusts_bound {
                Limit::AtMost(self.bound.length)
            } else {
                self.choose_limit(longest, failures)
            };
            let roots: Vec<u32> = dropped.as_flattened().iter().chain(&self.left_out).copied().collect();
            let work_before = self.search.work;
            let work_limit = work_before.saturating_add(patience);
            match self.search.repair(
                &roots,
                &Goal { work_limit, ..Goal::new(limit, self.left_out.len()) },
                &mut Any::<true>,
            ) {
                Repair::Done => {
                    let left_out = self.search.still_free();
                    if keep_plane && plane.is_none() && self.search.has_left_delaunay(before) {
                        let fallback =
                            Fallback { mates: self.mates().clone(), bottleneck: self.graph.length(longest) };
                        plane.insert(fallback).mates.roll_back(before);
                    }
                    self.accept(before, left_out);
                    let is_costly = self.search.work - work_before > COSTLY_REPAIR;
                    (batch, failures) =
                        (if is_costly && failures == 0 { batch.saturating_mul(2) } else { batch }, 0);
                    continue;
                }
                Repair::Stuck(trees) => {
                    trusts_bound = false;
                    let shortest = match limit {
                        Limit::Below(_) => longest,
                        Limit::AtMost(_) => self.search.shortest_escape(&trees, longest),
                    };
                    let leaf = self.search.leaf(&trees);
                    self.raise(Bound::new(self.graph, shortest, vec![leaf]));
                    (batch, failures) = (batch.min(dropped.len()).div_ceil(2), failures + 1);
                }
                Repair::Interrupted if self.search.work > work_limit => {
                    components::bound_above(self.graph, self.bound.length)
                        .into_iter()
                        .for_each(|bound| self.raise(bound));
                    // That bound is most often the optimum.
                    (patience, batch, trusts_bound) = (u64::MAX, usize::MAX, true);
                }
                Repair::Interrupted => {}
            }
            self.search.matcher.mates_mut().roll_back(before);
            self.too_long.extend(dropped.into_iter().map(|pair| (self.graph.length(pair), Reverse(pair))));
        }
        plane
    }

    /// Frees the `count` longest pairs and all as long: lattices would repeat one search for each tie.
    fn drop_longest(&mut self, count: usize) -> Vec<Pair> {
        let mut dropped: Vec<Pair> = Vec::new();
        while let Some(pair) = self.longest() {
            if dropped.len() >= count
                && dropped.last().is_some_and(|&last| self.graph.length(pair) < self.graph.length(last))
            {
                break;
            }
            self.search.matcher.mates_mut().unpair(pair[0]);
            dropped.push(pair);
        }
        dropped
    }

    /// Asks for as much as the remaining pairs allow. A failure then raises the bound; after two in a
    /// row, the gap is halved instead, so that it cannot close in tiny steps.
    fn choose_limit(&mut self, longest: Pair, failures: u32) -> Limit {
        let floor = self.bottleneck();
        if failures < 2 {
            return Limit::AtMost(floor);
        }
        let middle = Length::of([
            [0.0; 2],
            [self.bound.distance.midpoint(self.graph.distance(longest[0], longest[1])), 0.0],
        ]);
        let top = self.graph.length(longest);
        if failures < 6 && floor < middle && middle < top { Limit::AtMost(middle) } else { Limit::Below(top) }
    }

    /// Shortens what the descent disturbed, within the bottleneck reached.
    pub(crate) fn finish(mut self) -> Outcome {
        self.search.monitor.enter(Phase::Finishing);
        let bottleneck = self.bottleneck();
        let mut mates = self.mates().as_slice().to_vec();
        let crossings = self.brancher.map(Brancher::into_crossings);
        shorten(self.graph, self.search.links, &mut mates, &self.rematched, bottleneck, crossings);
        let pairs = self.graph.without_doubles(gather::pairs(&mates));
        Outcome { pairs, certificate: Some(self.bound.into_certificate()) }
    }
}
