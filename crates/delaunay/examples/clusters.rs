//! Single-linkage clusters from the minimum spanning tree.

use planematch_delaunay::{InputError, PointSet, SpanningTree};

fn main() -> Result<(), InputError> {
    let points = PointSet::new([[0.0, 0.0], [1.0, 0.5], [0.5, 1.5], [6.0, 1.0], [7.0, 2.0], [3.0, 9.0]])?;
    let tree = SpanningTree::new(&points);
    for &[a, b] in tree.edges() {
        println!("edge {a}-{b}: length {:.2}", points.distance([a, b]));
    }
    for cluster in tree.forest_within(2.0).trees() {
        println!("cluster at distance 2: {cluster:?}");
    }
    Ok(())
}
