//! The search against a look at all pairs, and duals that are spoiled.

use super::{Terms, check};
use fastrand::Rng;
use planematch_families::{small_tied_set, tied_coordinates, tied_places};
use planematch_model::internal::{Duals, Joint, Positions};
use planematch_model::{Algorithm, Certificate, Minimize, Points, Problem, Solution};
use planematch_predicates::Metric;

type Sets = (Vec<Option<u32>>, Vec<i64>, Vec<Option<u32>>);

fn tied_points(most: usize, seed: u64) -> Points {
    let (values, dimensions) = tied_coordinates(most, seed);
    match seed % 3 {
        0 => Points::plane(small_tied_set(most, seed)),
        1 => Points::globe(tied_places(most, seed)),
        _ => Points::coordinates(values, dimensions, Metric::ALL[seed as usize / 3 % 3]),
    }
    .unwrap()
}

/// Odd sets, each of three earlier sets or points.
fn random_sets(count: usize, greatest: i64, rng: &mut Rng) -> Sets {
    let sets = rng.usize(..=count.saturating_sub(1) / 2);
    let (mut parents, mut outermost) = (vec![None; count + sets], Vec::from_iter(0..count));
    for set in (0..sets).rev() {
        for _ in 0..3 {
            let child = if rng.bool() { outermost.len() - 1 } else { rng.usize(..outermost.len()) };
            parents[outermost.remove(child)] = Some(set as u32);
        }
        outermost.push(count + set);
    }
    let set_parents = parents.split_off(count);
    (parents, (0..sets).map(|_| rng.i64(0..=greatest)).collect(), set_parents)
}

fn load(values: &[i64], (point_sets, set_values, parents): &Sets, pair: [usize; 2]) -> i64 {
    let (mut load, mut sets) = (values[pair[0]] + values[pair[1]], pair.map(|point| point_sets[point]));
    while sets[0] != sets[1] {
        let inner = sets.iter_mut().max().unwrap();
        load += set_values[inner.unwrap() as usize];
        *inner = parents[inner.unwrap() as usize];
    }
    load
}

fn is_longer(points: Joint, pair: [u32; 2], limit: [u32; 2]) -> bool {
    use crate::view::View;
    crate::view::with_view!(points.positions, |view| view.length(pair) > view.length(limit))
}

/// Each value in turn is set as high as all pairs allow. Then three more units on any one are too many.
#[test]
fn accepts_the_highest_values_and_refuses_any_that_is_raised() {
    let mut refusals = 0;
    for seed in 0..900 {
        let (mut points, rng) = (tied_points(90, seed), &mut Rng::with_seed(seed));
        let count = points.joint().len();
        let starts = rng.bool().then(|| if rng.bool() { count / 2 } else { rng.usize(..=count) });
        if let Some(starts) = starts {
            points = points.split_at(starts);
        }
        let (points, vertices) = (points.joint(), count + usize::from(starts.is_none()) * (count % 2));
        let terms = Terms {
            squares: rng.bool() && !matches!(points.positions, Positions::Globe(_)),
            limit: (count > 0 && rng.u8(..4) == 0).then(|| [(); 2].map(|()| rng.u32(..count as u32))),
        };
        let cost = |pair: [u32; 2]| points.distance(pair).powi(1 + i32::from(terms.squares));
        let widest = (0..count as u32).map(|point| cost([0, point])).fold(0.0, f64::max);
        if !(1e-250..1e250).contains(&widest) {
            continue;
        }
        let exponent = widest.log2() as i32 - 36;
        let capacity = |[a, b]: [usize; 2]| match [a as u32, b as u32] {
            _ if a == b || starts.is_some_and(|starts| (a < starts) == (b < starts)) => None,
            _ if a.max(b) == count => Some(0),
            pair if terms.limit.is_some_and(|limit| is_longer(points, pair, limit)) => None,
            pair => Some((cost(pair) * f64::from(-exponent).exp2() * (1.0 - 1e-13)) as i64),
        };
        let sets = match starts {
            None => random_sets(vertices, 1 << rng.u8(20..38), rng),
            Some(_) => (vec![None; count], vec![], vec![]),
        };
        let is_spare = |point| starts.is_some_and(|at| 2 * at != count && (point < at) == (2 * at > count));
        let mut values: Vec<i64> = (0..vertices).map(|_| -rng.i64(0..1 << 34)).collect();
        let mut is_tight = vec![false; vertices];
        // The first pass makes the values feasible, so the second lowers none.
        for point in (0..vertices).chain(0..vertices) {
            let slack = |other| Some(capacity([point, other])? - load(&values, &sets, [point, other]));
            let least = (0..vertices).filter_map(slack).chain(is_spare(point).then(|| -values[point])).min();
            values[point] += least.unwrap_or(0);
            is_tight[point] = least.is_some();
        }
        let verdict = |values| {
            let (point_sets, set_values, parents) = sets.clone();
            check(points, &Duals::new(exponent, values).with_sets(point_sets, set_values, parents), terms)
        };
        assert_eq!(verdict(values.clone()).err(), None, "seed {seed}");
        for point in (0..vertices).filter(|&point| is_tight[point] && rng.usize(..vertices) < 8) {
            let mut raised = values.clone();
            raised[point] += 3;
            assert!(verdict(raised).is_err(), "seed {seed}, point {point}");
            refusals += 1;
        }
    }
    assert!(refusals > 4000, "{refusals}");
}

/// Two far triples. Each has a moat around it, and the bound is the least total: 2 + 98.
fn two_triples() -> (Points, Vec<i64>, Sets) {
    let points = Points::plane([0, 1, 2, 100, 101, 102].map(|x| [x, 0])).unwrap();
    let (unit, point_sets) = (1 << 30, [0, 0, 0, 1, 1, 1].map(Some).to_vec());
    (points, vec![unit / 2 - 1; 6], (point_sets, vec![97 * unit / 2; 2], vec![None; 2]))
}

#[test]
fn refuses_spoiled_duals_by_name() {
    type Spoil = fn(&mut Vec<i64>, &mut Sets);
    let verdict = |spoil: Spoil| {
        let (points, mut values, mut sets) = two_triples();
        spoil(&mut values, &mut sets);
        check(points.joint(), &Duals::new(-30, values).with_sets(sets.0, sets.1, sets.2), Terms::default())
    };
    assert!((verdict(|_, _| {}).unwrap() - 100.0).abs() < 1e-8);
    let cases: [(Spoil, &str); 12] = [
        (|values, _| values[0] += 3, "the pair [0, 1] has a load"),
        (|_, sets| sets.1[1] += 3, "the pair [2, 3] has a load"),
        (|_, sets| sets.0[0] = None, "set 0 has 2 points"),
        (|_, sets| sets.2[1] = Some(0), "set 0 has 6 points"),
        (|_, sets| sets.2[0] = Some(1), "does not come before"),
        (|_, sets| sets.2[1] = Some(1), "does not come before"),
        (|_, sets| sets.0[0] = Some(2), "does not exist"),
        (|_, sets| sets.1[0] = -1, "negative"),
        (|_, sets| sets.1[0] = i64::MAX, "more than 2^60"),
        (|values, _| values[..2].fill(i64::MIN), "beyond"),
        (|values, _| values.push(0), "7 point values"),
        (|_, sets| sets.0.clear(), "0 point sets"),
    ];
    for (spoil, reason) in cases {
        let fault = verdict(spoil).unwrap_err().to_string();
        assert!(fault.contains(reason), "{fault}");
    }
    let (points, values, sets) = two_triples();
    let duals = Duals::new(-30, values).with_sets(sets.0, sets.1, sets.2);
    let fault = check(points.split_at(3).joint(), &duals, Terms::default()).unwrap_err();
    assert!(fault.to_string().contains("two sets of points have none"));
}

#[test]
fn true_duals_prove_only_the_least_total_optimal() {
    let verdict = |pairs: [[u32; 2]; 3]| {
        let (points, values, sets) = two_triples();
        let duals = Duals::new(-30, values).with_sets(sets.0, sets.1, sets.2);
        let problem = Problem::default().with_minimize(Minimize::Total).with_crossings(true);
        let lengths = pairs.map(|pair| points.distance(pair));
        let solution = Solution::answering(problem, Algorithm::Optimal, pairs.to_vec(), [vec![], vec![]])
            .with_lengths(lengths.into_iter().fold(0.0, f64::max), lengths.iter().sum())
            .with_lower_bound(duals.bound())
            .with_certificate(Certificate::of_duals(duals));
        crate::verify_points(&points, &solution.with_optimal(true)).map_err(|fault| fault.field())
    };
    assert_eq!(verdict([[0, 1], [2, 3], [4, 5]]), Ok(()));
    assert_eq!(verdict([[0, 2], [1, 3], [4, 5]]), Err("optimal"));
}

/// Whatever passes bounds the cost of a matching, and nothing overflows.
#[test]
fn wild_duals_prove_nothing_false() {
    const WILD: [i64; 9] = [i64::MIN, -(1 << 60), -1, 0, 0, 1, 1 << 59, 1 << 60, i64::MAX];
    let mut verdicts = [0; 2];
    for seed in 0..20_000 {
        let (points, rng) =
            (tied_points(if seed % 16 == 0 { 30 } else { 5 }, seed), &mut Rng::with_seed(seed));
        let (points, squares) = (points.joint(), rng.bool());
        let vertices = points.len().next_multiple_of(2);
        let (mut values, mut sets) = (vec![WILD[rng.usize(1..6)]; vertices], random_sets(vertices, 1, rng));
        for value in values.iter_mut().chain(&mut sets.1) {
            *value = if rng.u8(..5) == 0 { WILD[rng.usize(..9)] } else { *value };
        }
        for set in sets.0.iter_mut().chain(&mut sets.2) {
            *set = if rng.u8(..40) == 0 { Some([0, 1, u32::MAX][rng.usize(..3)]) } else { *set };
        }
        let exponent = [i32::MIN, -1100, -61, -1, 0, 1100, i32::MAX][rng.usize(..7)];
        let duals = Duals::new(exponent, values).with_sets(sets.0, sets.1, sets.2);
        let verdict = check(points, &duals, Terms { squares, limit: None });
        let cost = |at: u32| points.distance([2 * at, 2 * at + 1]).powi(1 + i32::from(squares));
        let total: f64 = (0..points.len() as u32 / 2).map(cost).sum();
        assert!(verdict.clone().unwrap_or(0.0) <= total, "seed {seed}");
        verdicts[usize::from(verdict.is_ok())] += 1;
    }
    assert!(verdicts.iter().all(|&count| count > 2000), "{verdicts:?}");
}
