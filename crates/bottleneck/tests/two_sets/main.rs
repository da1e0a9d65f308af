//! The longest move between two sets, against brute force and the verifier.

mod brute;

use fastrand::Rng;
use planematch_bottleneck::{Options, solve_points};
use planematch_families::TwoSetFamily;
use planematch_model::{Points, Solution};
use planematch_verify::verify_points;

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
