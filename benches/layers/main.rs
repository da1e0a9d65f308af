//! One benchmark group for each layer, named `layer/family/size`, with throughput in points a second.
//!
//! `cargo bench -p planematch-benches -- triangulation/uniform` runs those whose name matches.

mod geometry;
mod harness;
mod matching;
mod readers;

criterion::criterion_group!(
    layers,
    geometry::predicates,
    geometry::triangulation,
    geometry::voronoi,
    matching::tree_matchers,
    matching::blossom,
    matching::drivers,
    matching::verifier,
    readers::readers,
);
criterion::criterion_main!(layers);
