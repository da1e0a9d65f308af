//! Point location: the nearest site by a walk, then the second in its ring.

use crate::graph::Graph;
use planematch_delaunay::internal::{Hierarchy, Query, SHORT_RING, THINNING};
use planematch_predicates::PointSet;

/// Its methods take the points and the graph that it was built from.
#[derive(Clone, Debug)]
pub(crate) struct Index {
    /// The graph's own rings are the lowest level.
    sample: Hierarchy,
    /// These search the long rings, in site order.
    hubs: Vec<(u32, Hierarchy)>,
}

impl Index {
    pub(crate) fn new(points: &PointSet, graph: &Graph) -> Self {
        let hubs = graph.distinct_sites().filter(|&site| graph.rings.of(site).len() > SHORT_RING);
        Self {
            sample: Hierarchy::new(points, graph.distinct_sites().collect(), THINNING),
            hubs: hubs.map(|hub| (hub, Hierarchy::new(points, graph.rings.of(hub).to_vec(), 1))).collect(),
        }
    }

    pub(crate) fn two_nearest(&self, points: &PointSet, graph: &Graph, query: &Query) -> Option<[u32; 2]> {
        let Graph { rings, copies, .. } = graph;
        let position = |site: u32| points.point(site);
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
    use planematch_delaunay::Triangulation;
    use planematch_delaunay::internal::shuffle;
    use planematch_families::Family;
    use planematch_predicates::Point;

    /// The mean and the largest number of sites read, over queries near sites, between them and at the hub.
    fn sites_read(sites: &[Point]) -> (usize, usize) {
        let points = PointSet::new(sites).unwrap();
        let graph = Graph::new(&Triangulation::new(&points));
        let index = Index::new(&points, &graph);
        let queries = sites.windows(2).take(200).flat_map(|pair| {
            let ([x, y], [u, v]) = (pair[0], pair[1]);
            [[x, y], [x.midpoint(u), y.midpoint(v)], [0.1 * x, 0.1 * y], [0.6 * x, 0.6 * y], [y, -3.0 * x]]
        });
        let reads: Vec<usize> = (queries.chain([[0.0, 0.0]]).map(Query::new))
            .map(|query| index.two_nearest(&points, &graph, &query).map(|_| query.sites_read()).unwrap())
            .collect();
        (reads.iter().sum::<usize>() / reads.len(), reads.into_iter().max().unwrap())
    }

    #[test]
    fn location_reads_logarithmically_many_sites() {
        use Family::*;
        for family in [Uniform, Grid, Wheel, Circle, Line, LinePlusOne, Parabola] {
            for bits in [9, 15] {
                let (mean, most) = sites_read(&family.generate(1 << bits, 1));
                assert!(
                    mean <= 16 * bits && most <= 80 * bits,
                    "{family:?}, 2^{bits}: {mean}, at most {most}"
                );
            }
        }
    }

    #[test]
    fn an_order_made_to_suit_one_shuffle_gets_another() {
        let line: Vec<Point> = (0..1 << 13).map(|x| [f64::from(x), 0.0]).collect();
        let mut order: Vec<u32> = (0..1 << 13).collect();
        shuffle(&mut order, line.iter().copied());
        // That shuffle would draw its whole sample from one end of the line.
        let mut crafted = line.clone();
        order.iter().zip(line).for_each(|(&site, position)| crafted[site as usize] = position);
        let (mean, most) = sites_read(&crafted);
        assert!(mean <= 16 * 13 && most <= 80 * 13, "{mean}, at most {most}");
    }
}
