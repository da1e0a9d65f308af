//! The candidates where there is no triangulation: edges between near neighbours.
//!
//! They only steer. What must be exact, a nearest point or a shortest tree, is searched for when it is needed.

use super::copies::neighbors_with_piles;
use super::outside;
use crate::Pair;
use crate::heuristic::{Ends, Shortlist};
use crate::seams::{Candidates, Space};
use planematch_model::internal::Monitor;
use planematch_spatial::internal::{DisjointSets, Lists, by_tile};

/// The neighbours that each position chooses. More spare range searches, and take longer to find.
const CHOICES: usize = 5;

pub(crate) struct NearestEdges<'a, S> {
    space: &'a S,
    neighbors: Lists,
}

impl<'a, S: Space> NearestEdges<'a, S> {
    pub(crate) fn new(space: &'a S) -> Self {
        let (count, piles) = (space.point_count(), space.piles());
        if !piles.any() {
            let partner = |point: u32| Some(point ^ 1).filter(|&other| (other as usize) < count);
            return Self { space, neighbors: both_ways(&space.near_neighbors(CHOICES), partner) };
        }
        let firsts: Vec<u32> = (0..count as u32).filter(|&point| piles.position(point) == point).collect();
        let (positions, points) = space.subset(&firsts);
        let chosen = positions.near_neighbors(CHOICES);
        let choices = points
            .iter()
            .zip(chosen.iter())
            .flat_map(|(&point, ends)| ends.iter().map(move |&end| (point, end)));
        let chosen = Lists::from_pairs(count, choices.map(|(point, end)| (point, points[end as usize])));
        let mut partners = vec![None; count];
        for &[a, b] in odd_piles(space).as_chunks().0 {
            (partners[a as usize], partners[b as usize]) = (Some(b), Some(a));
        }
        let edges = both_ways(&chosen, |point| partners[point as usize]);
        Self { space, neighbors: neighbors_with_piles(&edges, piles) }
    }
}

/// The first points of the piles of odd size.
fn odd_piles(space: &impl Space) -> Vec<u32> {
    let (points, mut is_odd) = (0..space.point_count() as u32, vec![false; space.point_count()]);
    points.clone().for_each(|point| is_odd[space.piles().position(point) as usize] ^= true);
    points.filter(|&point| is_odd[point as usize]).collect()
}

/// Each point's choices, those that chose it, and its `partner` in some full matching: near neighbours alone may
/// hold none.
fn both_ways(chosen: &Lists, partner: impl Fn(u32) -> Option<u32> + Sync) -> Lists {
    let unreturned = by_tile(chosen.len(), |tile| {
        let choices =
            tile.flat_map(|point| chosen.of(point as u32).iter().map(move |&end| (end, point as u32)));
        choices.filter(|(end, point)| !chosen.of(*end).contains(point)).collect::<Vec<_>>()
    });
    let choosers = Lists::from_pairs(chosen.len(), unreturned.iter().flatten().copied());
    Lists::concat(by_tile(chosen.len(), |tile| {
        let mut lists = Lists::with_capacity(tile.len(), 2 * CHOICES * tile.len());
        for point in tile.start as u32..tile.end as u32 {
            let near = chosen.of(point).iter().chain(choosers.of(point)).copied();
            lists.push_list(
                near.clone().chain(partner(point).filter(|&end| near.clone().all(|other| other != end))),
            );
        }
        lists
    }))
}

impl<S: Space> Candidates for NearestEdges<'_, S> {
    type Space = S;

    #[inline(always)]
    fn space(&self) -> &S {
        self.space
    }

    #[inline(always)]
    fn neighbors(&self, point: u32) -> &[u32] {
        self.neighbors.of(point)
    }

    fn nearest(&self, point: u32) -> Option<u32> {
        let first = *self.neighbors(point).first()?;
        Some(outside::nearest(self.space, [point, first]))
    }

    fn contains(&self, pair @ [a, b]: Pair) -> bool {
        let [first, second] = self.space.piles().positions(pair);
        first == second || self.neighbors(a).contains(&b)
    }

    #[inline]
    fn links(&self, point: u32) -> Ends {
        let mut links = Shortlist::new(point);
        // The point's own choices come first.
        for &end in self.neighbors(point).iter().take(CHOICES) {
            links.offer(self.space.reach([point, end]), end);
        }
        links.ends()
    }

    #[inline]
    fn spanning_edges(&self, point: u32, mut visit: impl FnMut(Pair)) {
        let first = self.space.piles().position(point);
        self.neighbors(point)
            .iter()
            .chain([&first])
            .filter(|&&to| to < point)
            .for_each(|&to| visit([point, to]));
    }

    fn missing_pairs(&self, components: &mut DisjointSets, monitor: &Monitor) -> Option<Vec<Pair>> {
        outside::shortest_tree(self, components, monitor)
    }

    #[inline(always)]
    fn bridges_every_pair(&self) -> bool {
        false
    }

    fn last_resort(&self) -> Vec<Pair> {
        (0..self.point_count() as u32 / 2).map(|half| [2 * half, 2 * half + 1]).collect()
    }
}
