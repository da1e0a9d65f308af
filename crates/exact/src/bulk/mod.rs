//! Matches free points in bulk, on edges that are listed beforehand.
//!
//! A repair compares a length for each edge that it meets, which is right for a small search. When many trees cover
//! the set again and again, it pays to compare each length once, on all threads. Near free points are then joined
//! tile by tile, also on all threads, and far ones by `corridors` or `push_relabel`. Trees over the whole set do what
//! is left, so the matching ends as large as these edges allow.

mod colours;
mod corridors;
mod push_relabel;

pub(crate) use colours::Colours;

use crate::repair::{Limit, Repairer};
use crate::seams::{Candidates, Length, Space};
use planematch_blossom::internal::change_to;
use planematch_blossom::{Matcher, Mates, Step};
use planematch_model::internal::Monitor;
use planematch_spatial::internal::{Lists, by_tile};
use std::ops::Range;

/// A tile's trees end after one scan for so many of its points. With longer searches they would join points whose
/// better partners lie across the border.
const POINTS_PER_SCAN_OF_A_TILE: usize = 2;
/// Trees give way to push-relabel after one scan for so many points. Sooner, it often runs where they were nearly stuck.
const POINTS_PER_SCAN_BEFORE_A_FLOW: u64 = 1;
/// The same if the colours are known, which halves its cost.
const POINTS_PER_SCAN_BEFORE_A_COLOURED_FLOW: u64 = 64;
/// With fewer free points than one in so many, most of what a tile searches is in vain.
const POINTS_PER_FREE_POINT_OF_TILES: usize = 64;
/// Scans are prepared so many at a time. With fewer, less of the waiting for memory overlaps.
const LOOK_AHEAD: usize = 64;
/// Points looked at for the shape of the graph. More tell better, which hardly matters where the share is near the limit.
const SAMPLE: usize = 64;
/// With fewer trees beyond the allowance, growing them is as quick.
pub(crate) const MANY_TREES: usize = 8;

/// A graph whose edges may all be used.
pub(crate) trait Edges: Sync {
    fn for_each_end(&self, point: u32, visit: impl FnMut(u32));
    /// Draws the edges of `points` into the cache.
    fn warm(&self, points: Range<u32>);
}

impl Edges for Lists {
    #[inline(always)]
    fn for_each_end(&self, point: u32, mut visit: impl FnMut(u32)) {
        for &end in self.of(point) {
            visit(end);
        }
    }

    fn warm(&self, points: Range<u32>) {
        points.step_by(2).for_each(|point| _ = std::hint::black_box(self.of(point).first().copied()));
    }
}

/// The candidates within `limit`, unless time runs out.
pub(crate) fn list<G: Candidates>(graph: &G, limit: &Limit<Length<G>>, monitor: &Monitor) -> Option<Lists> {
    let list = |tile: Range<usize>| (!monitor.must_stop()).then(|| list_tile(graph, limit, tile));
    let tiles = by_tile(graph.point_count(), list);
    tiles.into_iter().collect::<Option<_>>().map(Lists::concat)
}

fn list_tile<G: Candidates>(graph: &G, limit: &Limit<Length<G>>, tile: Range<usize>) -> Lists {
    let (points, limit) = (tile.start as u32..tile.end as u32, *limit);
    graph.space().warm(points.clone());
    Lists::filtered(points, |from| graph.neighbors(from), |from, to| limit.admits_pair(graph, [from, to]))
}

/// The candidates within a limit, tested as they are met.
pub(crate) struct Within<'a, G: Candidates>(pub(crate) &'a G, pub(crate) &'a Limit<Length<G>>);

impl<G: Candidates> Edges for Within<'_, G> {
    #[inline(always)]
    fn for_each_end(&self, from: u32, mut visit: impl FnMut(u32)) {
        let &Self(graph, limit) = self;
        for ends in graph.neighbors(from).chunks(u32::BITS as usize) {
            // The verdicts are coin tosses, so they are gathered as bits and not branched on.
            let mut admitted = ends
                .iter()
                .rfold(0u32, |bits, &to| 2 * bits + u32::from(limit.admits_pair(graph, [from, to])));
            while admitted != 0 {
                visit(ends[admitted.trailing_zeros() as usize]);
                admitted &= admitted - 1;
            }
        }
    }

    fn warm(&self, points: Range<u32>) {
        self.0.warm(points);
    }
}

/// Whether at most of the `points` the candidates within `limit` form a lattice of two colours, or nearly.
pub(crate) fn is_lattice<G: Candidates>(
    graph: &G,
    limit: &Limit<Length<G>>,
    points: impl ExactSizeIterator<Item = u32>,
) -> bool {
    holds_for_most(points, |point| push_relabel::is_in_lattice(&Within(graph, limit), point))
}

/// Whether most points have just two candidates within `limit`.
pub(crate) fn is_curve<G: Candidates>(graph: &G, limit: &Limit<Length<G>>) -> bool {
    holds_for_most(0..graph.point_count() as u32, |point| {
        corridors::is_in_corridor(&Within(graph, limit), point)
    })
}

fn holds_for_most(points: impl ExactSizeIterator<Item = u32>, test: impl Fn(u32) -> bool) -> bool {
    let stride = points.len() / SAMPLE + 1;
    let sample = points.step_by(stride);
    sample.len() < 2 * sample.filter(|&point| test(point)).count()
}

impl<G: Candidates> Repairer<'_, G> {
    /// Matches by tile, and returns the free points that found no way on. If they are too few to pay for a pass over
    /// all tiles, it only returns them all.
    pub(crate) fn match_near_points(&mut self, limit: &Limit<Length<G>>) -> Vec<u32> {
        let (graph, free) = (self.graph, Vec::from_iter(self.matcher.mates().free()));
        match free.len() > graph.point_count() / POINTS_PER_FREE_POINT_OF_TILES {
            true => self.match_by_tile(&Within(graph, limit)),
            false => free,
        }
    }

    /// Matches by tile, and plants the points still free. Returns false if time ran out.
    pub(crate) fn plant_after_tiles(&mut self, edges: &Lists) -> bool {
        self.match_by_tile(edges);
        let is_in_time = !self.monitor.must_stop();
        if is_in_time {
            self.plant(&Vec::from_iter(self.matcher.mates().free()));
        }
        is_in_time
    }

    /// Joins the free points that are near each other, and returns those whose trees were stuck in their tile. On curves
    /// it first flips the corridors, which may free other points.
    fn match_by_tile(&mut self, edges: &impl Edges) -> Vec<u32> {
        let is_in_corridor = |point| corridors::is_in_corridor(edges, point);
        if holds_for_most(0..self.graph.point_count() as u32, is_in_corridor) && !self.monitor.must_stop() {
            let flipped = corridors::flipped(edges, self.matcher.mates());
            change_to(self.matcher.mates_mut(), 0, &flipped);
        }
        let (mates, monitor) = (self.matcher.mates().as_slice(), self.monitor);
        let search = |tile: Range<usize>| {
            (!monitor.must_stop()).then(|| (tile.start, match_in_tile(edges, mates, tile)))
        };
        let mut stuck = Vec::new();
        for (start, (mates, roots)) in by_tile(mates.len(), search).into_iter().flatten() {
            change_to(self.matcher.mates_mut(), start, &mates);
            stuck.extend(roots);
        }
        stuck
    }

    /// Grows the trees, which must be those of all free points, until all are stuck or at most `allowance` are
    /// left. Like the next two, it returns false if time ran out.
    pub(crate) fn grow_in_bulk(&mut self, edges: &impl Edges, allowance: usize) -> bool {
        self.grow_then_flow(edges, allowance, None) && self.grow_trees(edges, allowance, u64::MAX)
    }

    /// Grows the trees for a while. If many are left on a lattice, push-relabel finds most of their paths.
    pub(crate) fn grow_then_flow(
        &mut self,
        edges: &impl Edges,
        allowance: usize,
        colours: Option<&Colours>,
    ) -> bool {
        let count = self.graph.point_count();
        let share = colours.map_or(POINTS_PER_SCAN_BEFORE_A_FLOW, |_| POINTS_PER_SCAN_BEFORE_A_COLOURED_FLOW);
        // The forest has to grow again after a flow.
        let forest: usize = self.matcher.trees().map(|tree| self.matcher.members(tree).len()).sum();
        let flow_at = self.work + count as u64 / share + forest as u64;
        if !self.grow_trees(edges, allowance, flow_at) {
            return false;
        } else if self.work < flow_at
            || self.matcher.tree_count() < allowance + MANY_TREES
            || !holds_for_most(0..count as u32, |point| push_relabel::is_in_lattice(edges, point))
        {
            return true;
        }
        let other = push_relabel::augment(edges, self.matcher.mates(), colours, || self.monitor.must_stop());
        other.map(|other| self.take_gains_of(&other)).is_some()
    }

    /// Grows the trees alone, at most up to this `work_limit`.
    pub(crate) fn grow_trees(&mut self, edges: &impl Edges, allowance: usize, work_limit: u64) -> bool {
        let mut near = Vec::new();
        while self.matcher.tree_count() > allowance
            && self.work < work_limit
            && let Some(step) = self.matcher.step()
        {
            let Step::Scan(from) = step else { continue };
            if self.work.is_multiple_of(LOOK_AHEAD as u64) && self.matcher.upcoming().len() > 2 * LOOK_AHEAD {
                self.look_ahead(edges, &mut near);
            }
            edges.for_each_end(from, |to| _ = self.matcher.offer(from, to));
            if !self.tick_unlimited() {
                return false;
            }
        }
        true
    }

    /// Draws what the next scans read into the cache. Many trees take turns all over the set, and here their misses
    /// overlap.
    fn look_ahead(&self, edges: &impl Edges, near: &mut Vec<u32>) {
        for from in self.matcher.upcoming().take(LOOK_AHEAD) {
            near.push(from);
            edges.for_each_end(from, |to| near.push(to));
        }
        near.drain(..).for_each(|point| self.matcher.warm(point));
    }

    /// Augments along the paths where `other` has a pair more, and plants the points still free. Its other
    /// differences gain nothing, and would trade short pairs for longer ones.
    fn take_gains_of(&mut self, other: &[u32]) {
        let (free, mut path) = (self.still_free(), Vec::new());
        let mates = self.matcher.mates_mut();
        for &root in &free {
            let mut next = mates.of(root).is_none().then_some(root);
            path.clear();
            while let Some(point) = next.filter(|&point| other[point as usize] != Mates::FREE) {
                path.push([point, other[point as usize]]);
                next = mates.of(other[point as usize]);
            }
            if next.is_none() {
                path.iter().for_each(|&[a, b]| mates.pair(a, b));
            }
        }
        self.plant(&free);
    }
}

/// The mates of the points of `tile`, after a short search that keeps inside it, and the roots that it left stuck.
fn match_in_tile(edges: &impl Edges, mates: &[u32], tile: Range<usize>) -> (Vec<u32>, Vec<u32>) {
    let (start, mut mates) = (tile.start as u32, mates[tile.clone()].to_vec());
    let roots = (0..).zip(&mates).filter(|&(_, &mate)| mate == Mates::FREE).map(|(root, _)| root);
    if roots.clone().count() < MANY_TREES {
        return (mates, Vec::new());
    }
    edges.warm(start..tile.end as u32);
    let inside = |point: u32| tile.contains(&(point as usize)).then(|| point - start);
    let mut matcher = Matcher::new(Mates::from_vec(
        mates.iter().map(|&mate| inside(mate).unwrap_or(Mates::FREE)).collect(),
    ));
    roots.for_each(|root| matcher.plant(root));
    let is_usable =
        |&point: &u32| mates[point as usize] == Mates::FREE || inside(mates[point as usize]).is_some();
    let mut scans = matcher.tree_count() + tile.len() / POINTS_PER_SCAN_OF_A_TILE;
    while let Some(step) = matcher.step().filter(|_| scans > 0) {
        if let Step::Scan(from) = step {
            edges.for_each_end(start + from, |end| {
                if let Some(to) = inside(end).filter(is_usable) {
                    matcher.offer(from, to);
                }
            });
            scans -= 1;
        }
    }
    for [a, b] in matcher.mates().pairs() {
        (mates[a as usize], mates[b as usize]) = (start + b, start + a);
    }
    let stuck = matcher.trees().filter(|&tree| matcher.is_idle(tree));
    (mates, stuck.map(|tree| start + matcher.members(tree)[0]).collect())
}
