//! The whole table of problems, through the public doors.

mod brute;
mod cells;

use cells::{accepted, is_accepted, lattice, options, problems, settings};
use fastrand::Rng;
use planematch::{Algorithm, Metric, Minimize, Options, OptionsError, Points, Problem, Solution};
use planematch::{solve_points, verify_points};
use planematch_families::TwoSetFamily;
use std::sync::Arc;
use std::time::{Duration, Instant};

fn verified(points: &Points, problem: Problem, options: &Options) -> Solution {
    let solution = solve_points(points, options).unwrap_or_else(|error| panic!("{problem}: {error}"));
    verify_points(points, &solution).unwrap_or_else(|fault| panic!("{problem}: {fault}\n{points:?}"));
    assert_eq!(solution.problem(), problem.with_crossings(problem.allows_crossings()));
    solution
}

#[test]
fn every_problem_agrees_with_brute_force() {
    for (setting, seed) in settings().flat_map(|setting| (0..40).map(move |seed| (setting, seed))) {
        let rng = &mut Rng::with_seed(seed);
        let counts = if seed < 9 {
            [seed as usize / 3, seed as usize % 3]
        } else {
            [rng.usize(3..5), rng.usize(3..5)]
        };
        let points = lattice(setting, counts, rng.u32(1..7), rng);
        let all = brute::all_matchings(&points, counts);
        for problem in accepted(setting) {
            let solution = verified(&points, problem, &options(problem));
            if let Err(what) = brute::compare(&all, problem, &solution) {
                panic!("{problem}, seed {seed}: not {what}\n{points:?}\n{solution:?}");
            }
        }
    }
}

#[test]
fn a_stop_at_once_leaves_an_answer_and_a_true_bound() {
    for (setting, counts) in
        settings().flat_map(|setting| [[200, 200], [170, 131]].map(|counts| (setting, counts)))
    {
        let points = lattice(setting, counts, 24, &mut Rng::with_seed(1));
        for problem in accepted(setting) {
            let by_clock = verified(&points, problem, &options(problem).deadline(Instant::now()));
            let by_flag = verified(&points, problem, &options(problem).cancel(Arc::new(true.into())));
            assert!(by_clock == by_flag, "{problem}");
        }
    }
}

#[test]
fn the_total_gets_its_time_after_the_longest_pair_has_used_up_its_own() {
    let [starts, goals] = TwoSetFamily::Uniform.generate(300, 1).map(|set| Points::plane(set).unwrap());
    let points = starts.to(&goals).unwrap();
    let problem = points.problem().with_minimize(Minimize::LongestThenTotal).with_crossings(true);
    let after =
        |seconds| options(problem).time_limit(Instant::now() - Duration::from_secs(seconds), Some(300.0));
    let [late, too_late] = [241, 301].map(|seconds| verified(&points, problem, &after(seconds)));
    let is_closed = |it: &Solution| brute::is_near(it.total_length(), it.total_lower_bound().unwrap());
    assert!(after(241).is_out_of_time() && !late.is_optimal());
    assert!(is_closed(&late) && !is_closed(&too_late));
}

/// Work is split only in large sets, which take minutes: `PLANEMATCH_TABLE_POINTS=17000` asks for so many a side.
#[test]
fn threads_change_nothing() {
    let count: usize = std::env::var("PLANEMATCH_TABLE_POINTS").map_or(30, |count| count.parse().unwrap());
    let pools = [1, 2].map(|threads| rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap());
    for setting in settings() {
        let points =
            lattice(setting, [count, count + count / 10], 3 * count.isqrt() as u32, &mut Rng::with_seed(2));
        for problem in accepted(setting).filter(|problem| problem.leave_out() % 3 == 0) {
            let [one, two] =
                pools.each_ref().map(|pool| pool.install(|| verified(&points, problem, &options(problem))));
            assert!(one == two, "{problem}");
        }
    }
}

#[test]
fn only_the_released_problems_are_written_in_format_1() {
    for setting in settings() {
        let points = lattice(setting, [2, 2], 5, &mut Rng::with_seed(3));
        for problem in accepted(setting) {
            let plain = Problem::default();
            let is_released = [plain, plain.with_crossings(true), plain.with_radius(2.0)].contains(&problem);
            let solution = verified(&points, problem, &options(problem));
            assert_eq!(solution.format(), if is_released { 1 } else { 2 }, "{problem}");
            if problem.allows_crossings() {
                let by_name = options(problem).allow_crossings(false).algorithm(Algorithm::Crossing);
                assert_eq!(solve_points(&points, &by_name), Ok(solution));
            }
        }
    }
}

/// Does as the message says.
fn remedied(message: &str, mut problem: Problem, mut algorithm: Algorithm) -> (Problem, Algorithm) {
    let (_, remedies) = message.split_once("the nearest that works is the same ").expect(message);
    let mut radius = problem.radius();
    for remedy in remedies.split(" and ") {
        match remedy {
            "with algorithm(optimal)" => algorithm = Algorithm::Optimal,
            "with minimize(total)" => problem = problem.with_minimize(Minimize::Total),
            "without leave_out" => problem = problem.with_leave_out(0),
            "without radius" => radius = None,
            _ => panic!("{message}"),
        }
    }
    let same =
        |other: &Problem| other.radius() == radius && other.with_radius(0.0) == problem.with_radius(0.0);
    let setting = settings().find(|setting| problems(*setting).iter().any(same)).unwrap();
    (problems(setting).into_iter().find(same).unwrap(), algorithm)
}

#[test]
fn every_refusal_names_the_nearest_that_works() {
    for setting in settings() {
        let points = lattice(setting, [2, 2], 5, &mut Rng::with_seed(4));
        for problem in problems(setting) {
            let is_the_papers = problem.with_radius(0.0) == Problem::default().with_radius(0.0);
            for algorithm in [Algorithm::Optimal, Algorithm::Grid, Algorithm::DiskTree] {
                if (algorithm == Algorithm::Optimal && is_accepted(problem)) || is_the_papers {
                    continue;
                }
                let error = solve_points(&points, &options(problem).algorithm(algorithm)).unwrap_err();
                let (nearest, algorithm) = remedied(&error.to_string(), problem, algorithm);
                verified(&points, nearest, &options(nearest).algorithm(algorithm));
            }
        }
    }
    let globe = Points::globe([[0, 0]]).unwrap();
    assert!(globe.with_metric(Metric::Manhattan).unwrap_err().to_string().ends_with("without metric"));
}

#[test]
fn a_result_holds_only_for_its_own_sets_and_space() {
    let inputs: Vec<_> =
        settings().map(|setting| lattice(setting, [2, 2], 5, &mut Rng::with_seed(5))).collect();
    for points in &inputs {
        let solution = solve_points(points, &Options::default()).unwrap();
        for other in inputs.iter().filter(|other| other.problem() != points.problem()) {
            assert_eq!(verify_points(other, &solution).unwrap_err().field(), "problem");
        }
    }
}

#[test]
fn squares_beyond_the_range_of_numbers_are_refused() {
    for far in [1e-200, 1e200] {
        let points = Points::plane([[0.0, 0.0], [far, 0.0]]).unwrap();
        let solve = |minimize| solve_points(&points, &Options::default().minimize(minimize));
        assert_eq!(solve(Minimize::Squares), Err(OptionsError::SquaresOutOfRange));
        assert!(solve(Minimize::Total).unwrap().is_optimal());
    }
}
