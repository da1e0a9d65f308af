//! Where ties leave a choice, the solvers' output rests on the one made here. So it is pinned, and has to be
//! the same with the `threads` feature and without.

use planematch_delaunay::{PointSet, SpanningTree, SpatialOrder, Triangulation};
use planematch_families::Family;

/// FNV-1a over whole numbers.
fn fingerprint<'a>(numbers: impl IntoIterator<Item = &'a u32>) -> u32 {
    numbers.into_iter().fold(0x811c_9dc5, |hash, &number| (hash ^ number).wrapping_mul(0x0100_0193))
}

#[test]
fn the_order_the_rings_and_the_tree_are_the_same_in_every_build() {
    let expected = [
        (Family::Uniform, [3401598535, 3790511511, 4084685773]),
        (Family::Holes, [3669359281, 1781260730, 690586422]),
        (Family::Hexagonal, [1397676383, 3759701962, 3384038831]),
        (Family::Wheel, [2278112831, 946184245, 3885990185]),
        (Family::Piles, [2081954765, 1256072463, 2348742762]),
    ];
    let found = expected.map(|(family, _)| {
        let points = PointSet::new(family.generate(40_000, 2)).unwrap();
        let (order, triangulation) = (SpatialOrder::new(&points), Triangulation::new(&points));
        let rings = fingerprint((0..40_000).flat_map(|point| triangulation.neighbors(point)));
        let tree = fingerprint(SpanningTree::new(&points).edges().as_flattened());
        (family, [fingerprint(order.ids()), rings, tree])
    });
    assert_eq!(found, expected);
}
