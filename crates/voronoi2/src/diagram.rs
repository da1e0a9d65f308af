//! The diagram: each site's ring, and which members of a ring have adjacent cells.

use crate::Cell;
use crate::blocks::{block_of, build_blocks};
use crate::copies::Copies;
use crate::hole::Hole;
use crate::query::Query;
use crate::rings::Rings;
use planematch_delaunay::Triangulation;
use planematch_predicates::PointSet;
use planematch_spatial::internal::Lists;

/// The order-2 Voronoi diagram of a set of sites, which keep their numbers from the [`PointSet`].
#[derive(Clone, Debug)]
pub struct Diagram<'a> {
    points: &'a PointSet,
    pub(crate) copies: Copies,
    pub(crate) rings: Rings,
    /// For each block, a list for each member of each ring: see [`Hole::push_chords`].
    chords: Vec<Lists>,
}

impl<'a> Diagram<'a> {
    /// Builds the diagram of `points`.
    pub fn new(points: &'a PointSet) -> Self {
        Self::from_triangulation(&Triangulation::new(points))
    }

    /// Builds the diagram of a triangulation's points, in expected linear time.
    pub fn from_triangulation(triangulation: &Triangulation<'a>) -> Self {
        let (points, rings) = (triangulation.points(), Rings::new(triangulation));
        let chords = build_blocks(points.len(), |sites| {
            let members = sites.clone().map(|site| rings.of(site).len()).sum();
            // A ring of k members has at most k - 2 chords, each listed at both ends.
            let ends = sites.clone().map(|site| 2 * rings.of(site).len().saturating_sub(2)).sum();
            let (mut chords, mut hole) = (Lists::with_capacity(members, ends), Hole::default());
            sites.for_each(|site| hole.push_chords(points.scaled(), site, rings.of(site), &mut chords));
            chords
        });
        Self { points, copies: Copies::new(triangulation), rings, chords }
    }

    pub(crate) fn points(&self) -> &'a PointSet {
        self.points
    }

    /// Every cell once, in order of its lower-numbered site. There are fewer than 3n.
    pub fn cells(&self) -> impl Iterator<Item = Cell<'_>> {
        self.distinct_sites().flat_map(move |site| {
            let copy = self.copies.next(site);
            let others = self.rings.of(site).iter().copied();
            let others = others.filter(move |&other| site < other && !self.are_both_piles([site, other]));
            copy.into_iter().chain(others).map(move |other| Cell::new(self, [site, other]))
        })
    }

    /// The cell of two sites, given in either order, if they have one. Takes O(log n) time at most.
    pub fn cell(&self, [a, b]: [u32; 2]) -> Option<Cell<'_>> {
        let (a, b) = (a.min(b), a.max(b));
        let exists = (b as usize) < self.points.len()
            && self.copies.first(a) == a
            && (self.copies.next(a) == Some(b)
                || (!self.are_both_piles([a, b]) && self.rings.find(self.points.scaled(), a, b).is_some()));
        exists.then(|| Cell::new(self, [a, b]))
    }

    /// The site nearest to site `p`, other than `p` and `v`; `None` if there is no other.
    ///
    /// When `v` is the nearest to `p`, the answer is in a cell next to theirs. The time is the number of
    /// cells of `p` and of those next to that one, so asking once for every `p` takes O(n) in all.
    /// Panics if there is no site `p`.
    pub fn nearest_other(&self, p: u32, v: u32) -> Option<u32> {
        let points = self.points.scaled();
        let position = |site: u32| points[site as usize];
        let other_at = |first: u32| self.copies.starting_at(first).find(|&site| site != p && site != v);
        let (query, home) = (Query::new(position(p)), self.copies.first(p));
        other_at(home).or_else(|| {
            let nearest = query.nearest(self.rings.of(home).iter().copied(), position)?;
            other_at(nearest).or_else(|| {
                query.nearest(self.rivals(home, nearest).chain(self.rivals(nearest, home)), position)
            })
        })
    }

    /// The sites that take over from `second` as second nearest across an edge, while `nearest` stays the
    /// nearest. They come counter-clockwise, and coincident sites count as one.
    pub(crate) fn rivals(&self, nearest: u32, second: u32) -> impl Iterator<Item = u32> {
        let ring = self.rings.of(nearest);
        self.rings.find(self.points.scaled(), nearest, second).into_iter().flat_map(move |index| {
            let chords =
                self.chords[block_of(nearest).0].of((self.rings.start_in_block(nearest) + index) as u32);
            ring.get(index + 1).into_iter().chain(chords).chain(ring[..index].last()).copied()
        })
    }

    /// The lowest-numbered site at each position.
    pub(crate) fn distinct_sites(&self) -> impl Iterator<Item = u32> {
        (0..self.points.len() as u32).filter(|&site| self.copies.first(site) == site)
    }

    /// Where the nearest site has a copy, that is the second nearest. So two piles share no cell.
    fn are_both_piles(&self, sites: [u32; 2]) -> bool {
        sites.iter().all(|&site| self.copies.next(site).is_some())
    }
}
