//! The layers that know nothing of matchings.

use crate::harness::{USUAL, layer, sorted};
use criterion::Criterion;
use planematch_delaunay::{SpanningTree, SpatialOrder, Triangulation};
use planematch_families::Family;
use planematch_predicates::{Point, compare_lengths, in_circle, orientation, segments_cross};
use planematch_voronoi2::{Diagram, Locator};

/// A line and a hub, which are slow cases for simpler methods.
const DEGENERATE: &[Family] = &[Family::Uniform, Family::Grid, Family::Wheel, Family::Line];

pub fn predicates(criterion: &mut Criterion) {
    predicate(criterion, "orientation", |[a, b, c, _]| orientation(a, b, c).is_gt());
    predicate(criterion, "in-circle", |[a, b, c, d]| in_circle(a, b, c, d).is_gt());
    predicate(criterion, "compare-lengths", |[a, b, c, d]| compare_lengths([a, b], [c, d]).is_gt());
    predicate(criterion, "segments-cross", |[a, b, c, d]| segments_cross([a, b], [c, d]));
}

/// One call for each point, on near neighbours: they tie as often as the triangulation's calls do.
fn predicate(criterion: &mut Criterion, name: &str, holds: impl Fn([Point; 4]) -> bool) {
    let families = [Family::Uniform, Family::Grid, Family::Circle, Family::Line];
    layer(criterion, &format!("predicate-{name}"), &families, |bencher, points| {
        let points = sorted(points);
        bencher.iter(|| points.scaled().array_windows().filter(|&&four| holds(four)).count());
    });
}

pub fn triangulation(criterion: &mut Criterion) {
    layer(criterion, "spatial-order", USUAL, |bencher, points| bencher.iter(|| SpatialOrder::new(points)));
    let families = [USUAL, &[Family::Line, Family::Parabola]].concat();
    layer(criterion, "triangulation", &families, |bencher, points| {
        let order = SpatialOrder::new(points);
        bencher.iter(|| Triangulation::of_sorted(&order));
    });
    layer(criterion, "spanning-tree", USUAL, |bencher, points| {
        let order = SpatialOrder::new(points);
        let triangulation = Triangulation::of_sorted(&order);
        bencher.iter(|| SpanningTree::from_triangulation(&triangulation));
    });
}

pub fn voronoi(criterion: &mut Criterion) {
    layer(criterion, "voronoi2-build", DEGENERATE, |bencher, points| {
        let order = SpatialOrder::new(points);
        let triangulation = Triangulation::of_sorted(&order);
        bencher.iter(|| Diagram::from_triangulation(&triangulation));
    });
    layer(criterion, "voronoi2-locator", DEGENERATE, |bencher, points| {
        let sites = sorted(points);
        let diagram = Diagram::new(&sites);
        bencher.iter(|| Locator::new(&diagram));
    });
    layer(criterion, "voronoi2-query", DEGENERATE, |bencher, points| {
        let sites = sorted(points);
        let diagram = Diagram::new(&sites);
        let locator = Locator::new(&diagram);
        // The families come shuffled, so these midpoints jump all over the set.
        let midpoint = |[a, b]: &[Point; 2]| [a[0].midpoint(b[0]), a[1].midpoint(b[1])];
        let queries: Vec<Point> = points.scaled().array_windows().map(midpoint).collect();
        bencher.iter(|| queries.iter().map(|query| locator.two_nearest(query)).max());
    });
}
