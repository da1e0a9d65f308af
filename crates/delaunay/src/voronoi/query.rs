//! Comparisons of sites as seen from one point, and the greedy walk to the nearest.
//!
//! The tie rule is what moving the point by (-ε, -ε²) would give. So no query lies on a Voronoi edge, and
//! a site that is not the nearest always has a nearer one in its ring.

use super::rings::Rings;
use crate::around::SHORT_RING;
use planematch_predicates::{Length, Point, compare_circles_toward, compare_positions};
use std::cell::Cell;

/// A point whose nearest site is wanted.
pub struct Query {
    point: Point,
    sites_read: Cell<usize>,
}

impl Query {
    /// The query at `point`, which must be finite.
    pub fn new(point: Point) -> Self {
        Self { point, sites_read: Cell::new(0) }
    }

    /// The query at `point`, unless a coordinate is NaN or infinite.
    pub fn of_finite(point: Point) -> Option<Self> {
        point.iter().all(|x| x.is_finite()).then(|| Self::new(point))
    }

    /// The work done so far, by which tests bound the cost without a clock.
    pub fn sites_read(&self) -> usize {
        self.sites_read.get()
    }

    /// The nearest of `sites`, which must lie at distinct positions.
    pub fn nearest(&self, sites: impl Iterator<Item = u32>, position: impl Fn(u32) -> Point) -> Option<u32> {
        let measured = sites.map(|site| {
            let at = self.read(site, &position);
            (Length::of([self.point, at]), at, site)
        });
        measured.min_by(|a, b| a.0.cmp(&b.0).then_with(|| compare_positions(a.1, b.1))).map(|best| best.2)
    }

    /// Steps from `site` to ever nearer sites, and so ends at the nearest.
    pub fn walk(&self, rings: &Rings, mut site: u32, position: impl Fn(u32) -> Point + Copy) -> u32 {
        loop {
            let (ring, shortlist);
            ring = rings.of(site);
            let candidates = if ring.len() <= SHORT_RING {
                ring
            } else {
                // Two members may be met first together, and then the tie rule has to see both.
                let first = self.first_met(position(site), ring, position);
                shortlist = [ring.len() - 1, 0, 1].map(|offset| ring[(first + offset) % ring.len()]);
                &shortlist
            };
            match self.nearest(candidates.iter().copied().chain([site]), position) {
                Some(nearer) if nearer != site => site = nearer,
                _ => return site,
            }
        }
    }

    /// The place in `ring` of the member whose bisector with `centre` is met first on the way from there to
    /// the query. If any member is nearer than the centre, this one is.
    ///
    /// The order of meeting is that of a linear function on the inverted ring, a strictly convex polygon.
    /// So it rises once and falls once around the ring, and only the extremes can tie.
    fn first_met(&self, centre: Point, ring: &[u32], position: impl Fn(u32) -> Point) -> usize {
        let at = |index: usize| self.read(ring[index % ring.len()], &position);
        let is_sooner = |a: usize, b: usize| compare_circles_toward(centre, self.point, at(a), at(b)).is_lt();
        let starts_improving = is_sooner(1, 0);
        let (mut low, mut high) = (1, ring.len());
        while low < high {
            let middle = low.midpoint(high);
            let (improves, beats_start) = (is_sooner(middle + 1, middle), is_sooner(middle, 0));
            let is_before_best =
                if starts_improving { improves && beats_start } else { improves || !beats_start };
            if is_before_best { low = middle + 1 } else { high = middle }
        }
        low % ring.len()
    }

    #[inline]
    fn read(&self, site: u32, position: impl Fn(u32) -> Point) -> Point {
        self.sites_read.update(|count| count + 1);
        position(site)
    }
}
