//! Threads change nothing but the speed.

use planematch_families::Family;

#[test]
fn small_calls_start_no_threads_and_large_ones_do_not_depend_on_them() {
    assert!(planematch::solve(Family::Uniform.generate(1_000, 1)).unwrap().is_optimal());
    rayon::ThreadPoolBuilder::new().build_global().expect("the global pool has not been started");

    // Large enough for tiles, the bound by components and, on the checkerboard, the flow.
    for (&family, count) in Family::ALL.iter().zip([34_000, 34_000, 34_001].into_iter().cycle()) {
        let points = family.generate(count, 1);
        let [one, three] = [1, 3].map(|threads| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            pool.install(|| planematch::solve(&points).unwrap())
        });
        assert!(one == three && one.is_optimal(), "{family:?}");
        planematch::verify(&planematch::PointSet::new(&points).unwrap(), &one).unwrap();
    }
}
