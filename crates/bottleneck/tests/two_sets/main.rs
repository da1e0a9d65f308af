//! The longest move between two sets, against brute force and the verifier.

mod brute;
mod spoiled;

use fastrand::Rng;
use planematch_bottleneck::{Options, solve_points};
use planematch_families::{TwoSetFamily, tied_places};
use planematch_model::{Minimize, Node, Points, Solution};
use planematch_verify::verify_points;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};

fn flat([starts, goals]: [Vec<[f64; 2]>; 2]) -> Points {
    Points::plane(starts).unwrap().to(&Points::plane(goals).unwrap()).unwrap()
}

fn verified(points: &Points, options: &Options) -> Solution {
    let solution = solve_points(points, options).unwrap();
    verify_points(points, &solution).unwrap_or_else(|fault| panic!("{fault}\n{options:?}\n{points:?}"));
    solution
}

/// Compares the bottleneck, with points left out or not, and the most pairs within a radius.
fn compare_on_a_lattice(seed: u64, is_plane: bool) -> Vec<Solution> {
    let rng = &mut Rng::with_seed(seed);
    let ([width, height], shift) =
        ([[3, 3], [4, 4], [6, 1], [5, 2], [9, 9]][rng.usize(..5)], rng.i64(0..3).pow(2));
    let sets = [0, shift].map(|shift| {
        Vec::from_iter((0..rng.usize(2..6)).map(|_| [shift + rng.i64(0..width), rng.i64(0..height)]))
    });
    let least = brute::least_bottlenecks(&sets[0], &sets[1], is_plane);
    let most_within = |limit: i64| least.iter().rposition(|&squared| squared <= limit).unwrap();
    let points = flat(sets.clone().map(|set| set.iter().map(|point| point.map(|x| x as f64)).collect()));
    let options = Options::default().allow_crossings(!is_plane);

    let radius = rng.i64(0..8);
    let mut solutions = vec![verified(&points, &options.clone().radius(radius as f64))];
    assert_eq!(solutions[0].pairs().len(), most_within(radius * radius), "seed {seed}");
    for leave_out in 0..3 {
        let solution = verified(&points, &options.clone().leave_out(leave_out));
        let length = |&[start, goal]: &[u32; 2]| {
            brute::squared_length([sets[0][start as usize], sets[1][goal as usize]])
        };
        let longest = solution.pairs().iter().map(length).max().unwrap_or(0);
        assert_eq!(longest, least[least.len() - 1 - leave_out], "seed {seed}");
        assert_eq!(solution.pairs().len(), most_within(longest), "seed {seed}");
        solutions.push(solution);
    }
    assert!(solutions.iter().all(Solution::is_optimal), "seed {seed}");
    solutions
}

#[test]
fn with_crossings_lattices_agree_with_brute_force() {
    (0..400).for_each(|seed| _ = compare_on_a_lattice(seed, false));
}

#[test]
fn with_crossings_every_family_is_proved() {
    for family in TwoSetFamily::ALL {
        let (points, options) = (flat(family.generate(500, 1)), Options::default().allow_crossings(true));
        let [full, most] = [0, 20].map(|count| verified(&points, &options.clone().leave_out(count)));
        let within = verified(&points, &options.radius(most.bottleneck() * (1.0 + 1e-12)));
        assert!([&full, &most, &within].iter().all(|solution| solution.is_optimal()), "{family:?}");
        assert!(most.bottleneck() <= full.bottleneck() && most.pairs().len() <= within.pairs().len());
    }
}

fn branches(solution: &Solution) -> usize {
    solution.certificate().unwrap().parts().iter().flatten().filter(|node| Node::is_branch(node)).count()
}

#[test]
fn plane_lattices_agree_with_brute_force() {
    let mut branched = [0; 4];
    for seed in 0..1500 {
        let solutions = compare_on_a_lattice(seed, true);
        branched.iter_mut().zip(&solutions).for_each(|(count, solution)| *count += branches(solution).min(1));
    }
    assert!(branched[..3].iter().all(|&count| count >= 5), "{branched:?}");
}

#[test]
fn every_family_is_proved_at_a_small_size_in_the_plane_and_on_the_globe() {
    for family in TwoSetFamily::ALL {
        let sets = family.generate(30, 2);
        let extent = sets.concat().as_flattened().iter().fold(0.0, |most, &x| x.max(most));
        let [starts, goals] = sets
            .clone()
            .map(|set| Points::globe(set.iter().map(|at| at.map(|x| 80.0 * x / extent))).unwrap());
        for points in [flat(sets), goals.to(&starts).unwrap()] {
            let [full, most] = [0, 2].map(|count| verified(&points, &Options::default().leave_out(count)));
            let within = verified(&points, &Options::default().radius(full.bottleneck() * (1.0 - 1e-9)));
            assert!([&full, &most, &within].iter().all(|solution| solution.is_optimal()), "{family:?}");
            assert!(within.pairs().len() < full.pairs().len());
        }
    }
}

#[test]
fn poles_antipodes_and_meridians_are_proved() {
    for seed in 0..150 {
        let places = tied_places(14, seed);
        let (starts, goals) = places.split_at(places.len() * (2 + seed as usize % 2) / 5);
        let points =
            Points::globe(starts.to_vec()).unwrap().to(&Points::globe(goals.to_vec()).unwrap()).unwrap();
        assert!(verified(&points, &Options::default()).is_optimal(), "seed {seed}");
    }
}

/// The search goes on to a few rows around its longest move, and its bound then passes that with crossings.
#[test]
fn a_window_proves_a_bound_for_a_larger_set() {
    let points = flat(TwoSetFamily::Shift.generate(300, 1));
    let [plane, crossing] =
        [false, true].map(|allow| verified(&points, &Options::default().allow_crossings(allow)));
    let total = verified(&points, &Options::default().minimize(Minimize::Total));
    assert!(plane.is_optimal() && branches(&plane) > 0);
    assert!(crossing.bottleneck() < plane.bottleneck() && plane.bottleneck() <= total.bottleneck());
}

#[test]
fn a_stop_at_any_report_leaves_a_plane_matching_and_a_true_bound() {
    let points = flat(TwoSetFamily::Atoms.generate(45, 1));
    for options in [Options::default(), Options::default().leave_out(5), Options::default().radius(3.0)] {
        for reports in (0..24).step_by(2) {
            let (flag, count) = (Arc::new(AtomicBool::new(false)), AtomicUsize::new(0));
            let options = options.clone().cancel(flag.clone());
            let count_down =
                move |_: &_| flag.store(count.fetch_add(1, Ordering::Relaxed) >= reports, Ordering::Relaxed);
            verified(&points, &options.progress(count_down));
        }
    }
}
