//! The diagram apart from its points: each site's ring, and which members of a ring have adjacent cells.

use crate::hole::Hole;
use planematch_delaunay::Triangulation;
use planematch_delaunay::internal::{Copies, Rings};
use planematch_predicates::PointSet;
use planematch_spatial::internal::{Lists, by_tile};

/// Among coincident sites, only the first has a ring or is in one.
#[derive(Clone, Debug)]
pub(crate) struct Graph {
    site_count: u32,
    pub(crate) copies: Copies,
    pub(crate) rings: Rings,
    /// A list for each member of each ring: see [`Hole::push_chords`].
    chords: Lists,
}

impl Graph {
    pub(crate) fn new(triangulation: &Triangulation) -> Self {
        let points = triangulation.points().scaled();
        let rings = Rings::new(points, |site| triangulation.neighbors(site));
        let chords = Lists::concat(by_tile(points.len(), |tile| {
            let sites = tile.start as u32..tile.end as u32;
            let members = sites.clone().map(|site| rings.of(site).len()).sum();
            // A ring of k members has at most k - 2 chords, each listed at both ends.
            let ends = sites.clone().map(|site| 2 * rings.of(site).len().saturating_sub(2)).sum();
            let (mut chords, mut hole) = (Lists::with_capacity(members, ends), Hole::default());
            sites.for_each(|site| hole.push_chords(points, site, rings.of(site), &mut chords));
            chords
        }));
        Self { site_count: points.len() as u32, copies: triangulation.copies().clone(), rings, chords }
    }

    /// The two sites of every cell, in order of the lower.
    pub(crate) fn pairs(&self) -> impl Iterator<Item = [u32; 2]> {
        self.distinct_sites().flat_map(move |site| {
            let others = self.rings.of(site).iter().copied();
            let others = others.filter(move |&other| site < other && !self.are_both_piles([site, other]));
            self.copies.next(site).into_iter().chain(others).map(move |other| [site, other])
        })
    }

    pub(crate) fn has_cell(&self, points: &PointSet, [a, b]: [u32; 2]) -> bool {
        let (a, b) = (a.min(b), a.max(b));
        b < self.site_count
            && self.copies.first(a) == a
            && (self.copies.next(a) == Some(b)
                || (!self.are_both_piles([a, b]) && self.rings.find(points.scaled(), a, b).is_some()))
    }

    /// The sites that take over from `second` as second nearest across an edge, while `nearest` stays the
    /// nearest. They come counter-clockwise, and coincident sites count as one.
    pub(crate) fn rivals(&self, points: &PointSet, nearest: u32, second: u32) -> impl Iterator<Item = u32> {
        let ring = self.rings.of(nearest);
        self.rings.find(points.scaled(), nearest, second).into_iter().flat_map(move |index| {
            let chords = self.chords.of((self.rings.start(nearest) + index) as u32);
            ring.get(index + 1).into_iter().chain(chords).chain(ring[..index].last()).copied()
        })
    }

    /// The lowest-numbered site at each position.
    pub(crate) fn distinct_sites(&self) -> impl Iterator<Item = u32> {
        (0..self.site_count).filter(|&site| self.copies.first(site) == site)
    }

    /// Where the nearest site has a copy, that is the second nearest. So two piles share no cell.
    fn are_both_piles(&self, sites: [u32; 2]) -> bool {
        sites.iter().all(|&site| self.copies.next(site).is_some())
    }
}
