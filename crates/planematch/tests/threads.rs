//! Threads change nothing but the speed.

use planematch_families::Family;

#[test]
fn small_calls_start_no_threads_and_large_ones_do_not_depend_on_them() {
    assert!(planematch::solve(Family::Uniform.generate(1_000, 1)).unwrap().is_optimal());
    rayon::ThreadPoolBuilder::new().build_global().expect("the global pool has not been started");

    for family in [Family::Uniform, Family::Holes, Family::Piles, Family::Sticks] {
        let points = family.generate(40_001, 1);
        let [one, three] = [1, 3].map(|threads| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            pool.install(|| planematch::solve(&points).unwrap())
        });
        assert!(one == three, "{family:?}");
    }
}
