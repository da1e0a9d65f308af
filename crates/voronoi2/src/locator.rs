//! Point location.

use crate::hierarchy::{Hierarchy, THINNING};
use crate::query::Query;
use crate::rings::SHORT_RING;
use crate::{Cell, Diagram, shuffle};
use planematch_predicates::ToPoint;

/// An index over a [`Diagram`] that finds the two nearest sites of any point. Threads can share one.
#[derive(Clone, Debug)]
pub struct Locator<'a> {
    diagram: &'a Diagram<'a>,
    sample: Hierarchy,
    /// The second nearest site is in the ring of the nearest. These search the long rings, in site order.
    hubs: Vec<(u32, Hierarchy)>,
}

impl<'a> Locator<'a> {
    /// Builds the index, in O(n log n) time and O(n) space.
    pub fn new(diagram: &'a Diagram<'a>) -> Self {
        let hierarchy = |mut sites: Vec<u32>, thinning: usize| {
            shuffle(&mut sites);
            Hierarchy::new(diagram.points(), sites[..sites.len().div_ceil(thinning)].to_vec())
        };
        let hubs = diagram.distinct_sites().filter(|&site| diagram.rings.of(site).len() > SHORT_RING);
        Self {
            diagram,
            // The diagram's own rings are the lowest level.
            sample: hierarchy(diagram.distinct_sites().collect(), THINNING),
            hubs: hubs.map(|hub| (hub, hierarchy(diagram.rings.of(hub).to_vec(), 1))).collect(),
        }
    }

    /// The nearest site to `point`, then the second nearest, with ties as the [crate] states.
    ///
    /// `None` if there are fewer than two sites, or if a coordinate is NaN or infinite.
    pub fn two_nearest(&self, point: impl ToPoint) -> Option<[u32; 2]> {
        let point = point.to_point();
        if point.iter().all(|x| x.is_finite()) { self.answer(&Query::new(point)) } else { None }
    }

    /// The cell of the sites that [`two_nearest`](Self::two_nearest) gives.
    pub fn cell_at(&self, point: impl ToPoint) -> Option<Cell<'a>> {
        self.two_nearest(point).map(|sites| Cell::new(self.diagram, sites))
    }

    fn answer(&self, query: &Query) -> Option<[u32; 2]> {
        let Diagram { rings, copies, .. } = self.diagram;
        let position = |site: u32| self.diagram.points().point(site);
        let nearest = query.walk(rings, self.sample.nearest(query)?, position);
        let second =
            copies.next(nearest).or_else(|| match self.hubs.binary_search_by_key(&nearest, |hub| hub.0) {
                Ok(index) => self.hubs[index].1.nearest(query),
                Err(_) => query.nearest(rings.of(nearest).iter().copied(), position),
            })?;
        Some([nearest, second])
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use planematch_families::Family;
    use planematch_predicates::PointSet;

    /// The mean and the largest number of sites read, over queries near sites, between them and at the hub.
    fn sites_read(family: Family, count: usize) -> (usize, usize) {
        let sites = family.generate(count, 1);
        let points = PointSet::new(&sites).unwrap();
        let diagram = Diagram::new(&points);
        let locator = Locator::new(&diagram);
        let queries = sites.windows(2).take(200).flat_map(|pair| {
            let ([x, y], [u, v]) = (pair[0], pair[1]);
            [[x, y], [x.midpoint(u), y.midpoint(v)], [0.1 * x, 0.1 * y], [0.6 * x, 0.6 * y], [y, -3.0 * x]]
        });
        let reads: Vec<usize> = (queries.chain([[0.0, 0.0]]).map(Query::new))
            .map(|query| locator.answer(&query).map(|_| query.sites_read.get()).unwrap())
            .collect();
        (reads.iter().sum::<usize>() / reads.len(), reads.into_iter().max().unwrap())
    }

    #[test]
    fn location_reads_logarithmically_many_sites() {
        use Family::*;
        for family in [Uniform, Grid, Wheel, Circle, Line, LinePlusOne, Parabola] {
            for bits in [9, 15] {
                let (mean, most) = sites_read(family, 1 << bits);
                assert!(
                    mean <= 16 * bits && most <= 80 * bits,
                    "{family:?}, 2^{bits}: {mean}, at most {most}"
                );
            }
        }
    }
}
