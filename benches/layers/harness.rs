//! Runs one layer over families and sizes.

use criterion::{Bencher, BenchmarkId, Criterion, SamplingMode, Throughput};
use planematch_families::Family;
use planematch_predicates::PointSet;
use std::cell::LazyCell;
use std::time::Duration;

/// Typical input, uneven input, exact ties, and near-ties.
pub const USUAL: &[Family] = &[Family::Uniform, Family::Clusters, Family::Grid, Family::Circle];

/// Under `cargo test`, each benchmark runs once, only to show that it works.
fn sizes() -> &'static [usize] {
    let has = |flag| std::env::args().any(|argument| argument == flag);
    if has("--bench") && !has("--test") { &[100, 10_000, 200_000] } else { &[500] }
}

/// Criterion calls `measure` once for each sample. What it does before `Bencher::iter` is not timed.
pub fn layer(
    criterion: &mut Criterion,
    name: &str,
    families: &[Family],
    measure: impl Fn(&mut Bencher, &PointSet),
) {
    run_group(criterion, name, families, &measure);
}

// Not generic, so that Criterion's machinery is compiled once.
fn run_group(
    criterion: &mut Criterion,
    name: &str,
    families: &[Family],
    measure: &dyn Fn(&mut Bencher, &PointSet),
) {
    let mut group = criterion.benchmark_group(name);
    group.sampling_mode(SamplingMode::Flat).sample_size(10);
    group.warm_up_time(Duration::from_millis(300)).measurement_time(Duration::from_secs(1));
    for family in families {
        for &size in sizes() {
            // A benchmark that the filter leaves out generates nothing.
            let points =
                LazyCell::new(|| PointSet::new(family.generate(size, 1)).expect("families are valid"));
            group.throughput(Throughput::Elements(size as u64));
            group.bench_function(BenchmarkId::new(family.name(), size), |bencher| measure(bencher, &points));
        }
    }
    group.finish();
}

/// The same points in spatial order, as the drivers hand them to the lower layers.
pub fn sorted(points: &PointSet) -> PointSet {
    planematch_delaunay::SpatialOrder::new(points).points().clone()
}
