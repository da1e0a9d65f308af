//! `optimal` and `crossing` against brute force and the verifier.

mod brute;
mod checked;
mod spaces;

use checked::{proved, verified};
use planematch_bottleneck::{Options, Phase};
use planematch_families::{Family, small_knot, small_tied_set};
use planematch_predicates::{Length, Point};
use planematch_verify::{Algorithm, Node, Solution};
use std::sync::atomic::{AtomicBool, AtomicU32, Ordering};
use std::sync::{Arc, Mutex};
use std::time::Instant;

fn has_branched(solution: &Solution) -> bool {
    solution.certificate().unwrap().parts().iter().flatten().any(Node::is_branch)
}

fn longest(input: &[Point], solution: &Solution) -> Length {
    let lengths = solution.pairs().iter().map(|pair| Length::of(pair.map(|point| input[point as usize])));
    lengths.fold(Length::of([[0.0; 2]; 2]), Ord::max)
}

/// Checks one small set, and tells whether the proofs without and with a radius branched.
fn check(input: &[Point], seed: u64) -> [bool; 2] {
    let longest = |solution: &Solution| longest(input, solution);
    let crossing = proved(input, &Options::default().algorithm(Algorithm::Crossing));
    assert_eq!(longest(&crossing), brute::bottleneck(input, false), "{input:?}");
    let optimal = proved(input, &Options::default());
    assert_eq!(longest(&optimal), brute::bottleneck(input, true), "{input:?}");

    let (low, high) = (crossing.bottleneck(), optimal.bottleneck());
    let radius = [low, low.midpoint(high), high * (1.0 - 1e-9), low * 0.75][seed as usize % 4];
    let within = proved(input, &Options::default().radius(radius));
    assert_eq!(within.pairs().len(), brute::most_pairs(input, radius, true), "{radius} on {input:?}");
    [has_branched(&optimal), has_branched(&within)]
}

#[test]
fn sets_full_of_ties_agree_with_brute_force() {
    (0..12_000).for_each(|seed| _ = check(&small_tied_set(12, seed), seed));
}

#[test]
fn nudged_knots_agree_with_brute_force_and_need_branching() {
    let branched: Vec<[bool; 2]> = (0..12_000).map(|seed| check(&small_knot(seed), seed)).collect();
    for problem in 0..2 {
        let count = branched.iter().filter(|flags| flags[problem]).count();
        assert!(count > 1_200, "only {count} proofs branched");
    }
}

/// Too large for brute force, but an accepted proof needs none.
#[test]
fn overlapping_knots_and_larger_tied_sets_are_proved() {
    for seed in 0..600 {
        let placed = |k: u64| {
            small_knot(4 * seed + k).into_iter().map(move |[x, y]| [x + ((seed * k) % 7 * 300) as f64, y])
        };
        for input in [(0..2 + seed % 3).flat_map(placed).collect(), small_tied_set(80, seed)] {
            let bottleneck = proved(&input, &Options::default()).bottleneck();
            for share in [0.999, 0.8, 0.3] {
                proved(&input, &Options::default().radius(bottleneck * share));
            }
        }
    }
}

#[test]
fn every_family_is_proved() {
    for &family in Family::ALL {
        for count in [1_500, 1_501] {
            let input = family.generate(count, 1);
            let optimal = proved(&input, &Options::default());
            let crossing = proved(&input, &Options::default().algorithm(Algorithm::Crossing));
            assert!(crossing.bottleneck() <= optimal.bottleneck(), "{family:?}");
            for radius in [optimal.bottleneck() * 0.6, crossing.bottleneck() * 0.999] {
                assert!(
                    proved(&input, &Options::default().radius(radius)).pairs().len() < count / 2
                        || radius == 0.0
                );
            }
            assert_eq!(proved(&input, &Options::default().radius(1e300)).pairs().len(), count / 2);
        }
    }
}

#[test]
fn results_radii_and_progress_are_in_the_units_of_the_input() {
    use Algorithm::*;
    let base = Family::Uniform.generate(400, 1);
    let free = [Optimal, Crossing, Grid, TwoFifths, Fifth, FifthViaCrossing, Sweep].map(|a| (a, None));
    for (algorithm, radius) in free.into_iter().chain([Optimal, DiskThird, DiskTree].map(|a| (a, Some(0.04))))
    {
        let run = |unit: f64| {
            let input: Vec<Point> = base.iter().map(|point| point.map(|x| x * unit)).collect();
            let options = Options::default().algorithm(algorithm).progress(move |progress| {
                let lengths = [progress.bottleneck(), Some(progress.lower_bound())];
                assert!(lengths.into_iter().flatten().all(|x| x == 0.0 || (1e-4..2.0).contains(&(x / unit))));
            });
            let solution = verified(&input, &radius.into_iter().fold(options, |o, r| o.radius(r * unit)));
            let lengths = [solution.bottleneck(), solution.total_length(), solution.lower_bound()];
            (solution.pairs().len(), solution.is_optimal(), lengths.map(|x| (x / unit * 1e6).round()))
        };
        let expected = run(1.0);
        for unit in [1e-300, 1e-60, 1e80, 1e300] {
            assert_eq!(run(unit), expected, "{algorithm:?} at {unit:e}");
        }
    }
}

#[test]
fn a_run_cut_short_gives_a_full_plane_matching_and_a_true_bound() {
    let input = Family::Sticks.generate(4_000, 1);
    let optimum = proved(&input, &Options::default()).bottleneck();
    let at_once = Options::default().deadline(Instant::now());
    let (flag, reports) = (Arc::new(AtomicBool::new(false)), Arc::new(Mutex::new(Vec::new())));
    let log = reports.clone();
    let when_branching = Options::default().cancel(flag.clone()).progress(move |progress| {
        flag.store(progress.phase() == Phase::Branching, Ordering::Relaxed);
        log.lock().unwrap().push(progress.clone());
    });
    for options in [&at_once, &when_branching] {
        let solution = verified(&input, options);
        assert!(!solution.is_optimal() && solution.pairs().len() == 2_000);
        assert!(
            0.0 < solution.lower_bound()
                && solution.lower_bound() <= optimum
                && optimum < solution.bottleneck()
        );
    }
    let reports = reports.lock().unwrap();
    assert!(reports.is_sorted_by(|a, b| a.lower_bound() <= b.lower_bound()));
    assert!(reports.last().unwrap().bottleneck().unwrap() > optimum);
    assert!(!verified(&input, &at_once.radius(1_001.0)).is_optimal());
}

#[test]
fn leaving_out_agrees_with_brute_force_and_needs_branching() {
    let mut branched = 0;
    for seed in 0..1_500 {
        // Far strays use up the allowance, so that the knot must be paired in full.
        let strays = (1..=2 + seed % 2).map(|k| [1e5 * k as f64, 0.0]);
        let input =
            if seed % 3 == 0 { small_tied_set(11, seed) } else { strays.chain(small_knot(seed)).collect() };
        let (count, plane) = (2 + seed as usize / 6 % 3, seed % 5 > 0);
        let solution = proved(&input, &Options::default().leave_out(count).allow_crossings(!plane));
        let limit = brute::bottleneck_of(input.len().saturating_sub(count).div_ceil(2), &input, plane);
        assert_eq!(longest(&input, &solution), limit, "{count} of {input:?}");
        assert!(
            !brute::has_matching(&input, solution.pairs().len() + 1, limit, plane),
            "{count} of {input:?}"
        );
        branched += usize::from(has_branched(&solution));
    }
    assert!(branched > 50, "only {branched} proofs branched");
}

#[test]
fn leaving_out_is_proved_on_every_family() {
    for (&family, count) in Family::ALL.iter().flat_map(|family| [(family, 15), (family, 40)]) {
        let solution = proved(&family.generate(1_500, 2), &Options::default().leave_out(count));
        assert!(solution.unmatched().len() <= count, "{family:?}");
    }
}

/// A radius reaches its maximum another way.
fn compare_with_a_radius(points: Vec<Point>, scale: Point, counts: [usize; 3]) {
    // On whole numbers, no pair is longer than the bottleneck by so little.
    let input =
        Vec::from_iter(points.iter().map(|point| [0, 1].map(|axis| (point[axis] * scale[axis]).round())));
    for count in counts {
        let solution = proved(&input, &Options::default().leave_out(count));
        let most = proved(&input, &Options::default().radius(solution.bottleneck() * (1.0 + 1e-12)));
        assert_eq!(solution.pairs().len(), most.pairs().len(), "{count} of {:?}...", &input[..2]);
    }
}

/// Sets this large have open points far apart, odd components and pockets.
#[test]
fn leaving_out_pairs_as_many_as_a_radius_does() {
    for (family, seed) in
        [Family::Uniform, Family::Clusters].into_iter().flat_map(|f| [1, 2, 3].map(|s| (f, s)))
    {
        compare_with_a_radius(family.generate(30_000, seed), [2e4; 2], [10, 300, 900]);
    }
}

#[test]
fn leaving_out_pairs_as_many_as_a_radius_does_on_lattices() {
    for (family, row_scale) in [(Family::Holes, 2e3), (Family::Holes, 2250.0), (Family::Wafer, 2e3)] {
        compare_with_a_radius(family.generate(30_001, 1), [2e3, row_scale], [5, 67, 301]);
    }
}

#[test]
fn halves_that_are_searched_side_by_side_give_the_same_on_one_thread() {
    for (family, count) in [(Family::Uniform, 40_000), (Family::Knots, 20_000)] {
        let (input, options) = (family.generate(count, 1), Options::default().leave_out(count / 100));
        let [one, many] = [1, 3].map(|threads| {
            rayon::ThreadPoolBuilder::new()
                .num_threads(threads)
                .build()
                .unwrap()
                .install(|| proved(&input, &options))
        });
        assert!(one == many, "{family:?}");
    }
}

fn stopped_after(looks: u32, options: &Options) -> Options {
    let asked = AtomicU32::new(0);
    options.clone().stop_when(move || asked.fetch_add(1, Ordering::Relaxed) >= looks)
}

#[test]
fn a_later_stop_is_never_worse() {
    use Family::*;
    let plain = Options::default();
    let cases = [Orchard, Raster, Pins, Wafer, Sunflower, Sticks].map(|family| (family, plain.clone()));
    let others = [
        (Uniform, plain.clone().leave_out(60)),
        (Wafer, plain.clone().leave_out(70)),
        (SurveyLines, plain.clone().radius(25.004)),
    ];
    for (family, options) in cases.into_iter().chain(others) {
        let (input, mut scores) = (family.generate(5_001, 1), Vec::new());
        for looks in std::iter::successors(Some(0), |looks| Some(looks + looks / 2 + 1)) {
            let solution = verified(&input, &stopped_after(looks, &options));
            scores.push(match solution.upper_bound() {
                Some(most) => [-(solution.pairs().len() as f64), (most == input.len() / 2).into()],
                None => [solution.bottleneck(), -solution.lower_bound()],
            });
            if solution.is_optimal() {
                break;
            }
        }
        assert!(
            scores.len() > 3 && scores.is_sorted_by(|a, b| b[0] <= a[0] && b[1] <= a[1]),
            "{family:?}: {scores:?}"
        );
        assert!(family != SurveyLines || scores[0][1] == 0.0, "the first bound is trivial");
    }
}

/// A search that began after the stop would find something by luck, which a later stop may lack.
#[test]
fn a_stop_at_the_next_look_is_no_worse_when_points_may_stay_free() {
    for (family, count) in [(Family::Knots, 4), (Family::Sunflower, 40)] {
        let (input, options) = (family.generate(2_001, 4), Options::default().leave_out(count));
        let stopped = |looks| verified(&input, &stopped_after(looks, &options)).bottleneck();
        let bottlenecks = Vec::from_iter((0..24).map(stopped));
        assert!(bottlenecks.is_sorted_by(|a, b| b <= a), "{family:?}: {bottlenecks:?}");
    }
}

/// Curves are matched in bulk, where the clumps cost pairs for a while.
#[test]
fn a_stop_at_any_look_loses_no_pair_along_curves() {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut input = Vec::new();
    for (row, place) in (0..30).flat_map(|row| (0..100).map(move |place| (row, place))) {
        let [x, y] = [1.05 * f64::from(place) + 0.05 * rng.f64(), 5.0 * f64::from(row) + 0.05 * rng.f64()];
        input.push([x, y]);
        let clump = if place % 25 == 12 { 4 } else { 0 };
        input.extend((0..clump).map(|_| [x + 2.0 * rng.f64() - 1.0, y + 1.2 * rng.f64() - 0.6]));
    }
    for options in [Options::default(), Options::default().radius(1.2)] {
        let mut pairs = 0;
        for looks in 0.. {
            let solution = verified(&input, &stopped_after(looks, &options));
            assert!(std::mem::replace(&mut pairs, solution.pairs().len()) <= pairs, "{looks} looks");
            if solution.is_optimal() {
                break;
            }
        }
    }
}

/// The way from one short matching to the other is a single corridor through all points.
#[test]
fn a_ring_gets_the_better_of_its_two_matchings() {
    const COUNT: u32 = 20_000;
    for wide_gap in [7, 8, 13_001, 13_002] {
        let turn = |point: u32| f64::from(point) + if point == wide_gap { -0.1 } else { 0.0 };
        let angles = (0..COUNT).map(|point| turn(point) / f64::from(COUNT) * std::f64::consts::TAU);
        let input = Vec::from_iter(angles.map(|angle| [angle.cos(), angle.sin()]));
        assert!(proved(&input, &Options::default()).pairs().contains(&[wide_gap - 1, wide_gap]));
    }
}

/// Each point of an arm is within the bottleneck of all others, and nearly all those pairs pass through a point.
#[test]
fn leaving_out_is_proved_on_long_lines() {
    let arm = |[x, y]: Point| (0..3_001).map(|step| 1e6 + f64::from(step)).map(move |far| [x * far, y * far]);
    let arms = [[5.0, 0.0], [-3.0, 4.0], [-3.0, -4.0]].into_iter().flat_map(arm);
    let input = Vec::from_iter(arms.chain([[0.0; 2]]));
    let solution = proved(&input, &Options::default().leave_out(2));
    assert_eq!((solution.bottleneck(), solution.unmatched().len()), (5e6, 2));
}

/// The only way from the long strip, which is one odd set, to a free point passes through another point.
#[test]
fn a_large_odd_set_behind_a_blocked_pair_stays_in_the_proof() {
    for (length, shift) in [257, 259, 301].into_iter().flat_map(|length| [(length, 1e3), (length, -1e3)]) {
        for mirror in [1.0, -1.0] {
            let gate = |y: f64| [[0.0, y], [10.0, y], [20.0, y], [10.0, y + 19.0]];
            let strip = (0..length).map(|i| [39.0 + 8.0 * f64::from(i), 6.0 * f64::from(i % 2)]);
            let points = strip.chain(gate(0.0)).chain(gate(shift)).chain([[0.0, 5e3]]);
            let input = Vec::from_iter(points.map(|[x, y]| [mirror * x, y]));
            assert_eq!(proved(&input, &Options::default().radius(20.0)).unmatched().len(), 4);
        }
    }
}

/// The corner at 4, 2 stands in for the one at 0, 0 in the search for pairs to 20, 0, but its own passes through 12, 1.
#[test]
fn a_pair_through_a_point_hides_no_other() {
    let half = [[0.0, 0.0], [4.0, 2.0], [0.0, -6.0], [12.0, 1.0], [13.0, 20.0], [20.0, 0.0]];
    let both = half.into_iter().chain(half.map(|[x, y]| [50.0 - x, y]));
    // The gap of two lonely points puts the first limit below or above the hidden pair.
    for gap in [1.0, 20.05] {
        let others = [[0.0, 1e3], [gap, 1e3], [0.0, 1e5], [0.0, 2e5]];
        let solution = proved(&Vec::from_iter(both.clone().chain(others)), &Options::default().leave_out(2));
        assert_eq!(solution.bottleneck(), 405f64.sqrt());
        assert!(has_branched(&solution));
    }
}
