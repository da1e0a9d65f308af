//! The matcher against brute force, against the `mwmatching` crate, and against its own proofs.

use fastrand::Rng;
use planematch_weighted::{Barrier, Duals, Error, Matcher, Matching};
use std::collections::HashMap;
use std::sync::atomic::{AtomicU32, Ordering};

type Edge = (u32, u32, i64);

fn matcher(count: u32, edges: &[Edge]) -> Matcher {
    let mut matcher = Matcher::new(count as usize);
    add(&mut matcher, edges);
    matcher
}

fn add(matcher: &mut Matcher, edges: &[Edge]) {
    edges.iter().for_each(|&(u, v, weight)| matcher.add_edge(u, v, weight).unwrap());
}

/// Edges between vertices whose numbers differ by at most `reach`.
fn random_edges(rng: &mut Rng, count: u32, edges: u32, reach: u32, spread: i64) -> Vec<Edge> {
    let mut edge = || {
        let u = rng.u32(..count);
        (u, (u + rng.u32(1..=reach)) % count, rng.i64(-spread / 4..=spread))
    };
    (0..edges).map(|_| edge()).filter(|edge| edge.0 != edge.1).collect()
}

fn brute_force(count: u32, edges: &[Edge]) -> Option<i128> {
    let mut best = vec![None; 1 << count];
    best[0] = Some(0);
    for set in 1..best.len() {
        let fits = |ends: usize| set & ends == ends && ends.trailing_zeros() == set.trailing_zeros();
        let usable =
            edges.iter().map(|&(u, v, weight)| (1 << u | 1 << v, weight)).filter(|edge| fits(edge.0));
        best[set] = usable.filter_map(|(ends, weight)| Some(best[set ^ ends]? + i128::from(weight))).min();
    }
    best[best.len() - 1]
}

/// Checks the duals from their definition, and returns twice their bound.
fn check_duals(count: u32, edges: &[Edge], duals: &Duals) -> i128 {
    let mut sizes = vec![0; duals.set_count() as usize];
    (0..count).filter_map(|v| duals.vertex_parent(v)).for_each(|set| sizes[set as usize] += 1);
    for set in (0..duals.set_count()).rev() {
        assert!(sizes[set as usize] % 2 == 1 && duals.doubled_set_value(set) > 0);
        if let Some(parent) = duals.set_parent(set) {
            assert!(parent < set);
            sizes[parent as usize] += sizes[set as usize];
        }
    }
    for &(u, v, weight) in edges {
        let mut load = duals.doubled_vertex_value(u) + duals.doubled_vertex_value(v);
        let mut sets = [duals.vertex_parent(u), duals.vertex_parent(v)];
        while sets[0] != sets[1] {
            let inner = sets.iter_mut().max().unwrap();
            load += duals.doubled_set_value(inner.unwrap());
            *inner = duals.set_parent(inner.unwrap());
        }
        assert!(load <= 2 * weight);
        assert_eq!(load, duals.doubled_load(u, v));
    }
    let of_sets = (0..duals.set_count()).map(|set| duals.doubled_set_value(set));
    (0..count).map(|v| duals.doubled_vertex_value(v)).chain(of_sets).map(i128::from).sum()
}

/// Returns the number of unmatched vertices.
fn check_matching(count: u32, edges: &[Edge], matching: &Matching) -> usize {
    let mut weights = HashMap::new();
    for &(u, v, weight) in edges {
        let least = weights.entry([u.min(v), u.max(v)]).or_insert(weight);
        *least = weight.min(*least);
    }
    assert!((0..count).all(|u| matching.mate(u).is_none_or(|v| matching.mate(v) == Some(u))));
    assert_eq!(matching.weight(), matching.pairs().map(|pair| i128::from(weights[&pair])).sum());
    count as usize - 2 * matching.pairs().count()
}

fn check_barrier(edges: &[Edge], barrier: &Barrier) {
    let mut parts: HashMap<u32, Option<usize>> = barrier.vertices().iter().map(|&v| (v, None)).collect();
    for (index, component) in barrier.odd_components().enumerate() {
        assert!(component.len() % 2 == 1);
        assert!(component.iter().all(|&v| parts.insert(v, Some(index)).is_none()));
    }
    for (u, v, _) in edges {
        let [u, v] = [parts.get(u), parts.get(v)];
        assert!(u == v || u == Some(&None) || v == Some(&None));
    }
    assert!(barrier.odd_components().len() > barrier.vertices().len());
}

/// Solves, checks the proof of either outcome, and returns the least weight.
fn solve_and_check(matcher: &mut Matcher, count: u32, edges: &[Edge]) -> Option<i128> {
    let outcome = matcher.solve();
    let bound = check_duals(count, edges, matcher.duals());
    match outcome {
        Ok(matching) => {
            assert_eq!(check_matching(count, edges, &matching), 0);
            assert_eq!(2 * matching.weight(), bound);
            Some(matching.weight())
        }
        Err(Error::NoPerfectMatching(barrier)) => {
            check_barrier(edges, &barrier);
            assert_eq!(check_matching(count, edges, &matcher.matching()), barrier.unmatched());
            None
        }
        Err(error) => panic!("{error}"),
    }
}

#[test]
fn agrees_with_brute_force_as_edges_arrive() {
    for seed in 0..4000 {
        let rng = &mut Rng::with_seed(seed);
        let (count, spread) = (rng.u32(1..=10), [1, 4, 30, 1 << 50][rng.usize(..4)]);
        let (mut matcher, mut edges) = (Matcher::new(count as usize), Vec::new());
        for _ in 0..4 {
            let size = rng.u32(..2 * count);
            let batch = random_edges(rng, count, size, count, spread);
            add(&mut matcher, &batch);
            edges.extend(batch);
            assert_eq!(
                solve_and_check(&mut matcher, count, &edges),
                brute_force(count, &edges),
                "seed {seed}"
            );
        }
    }
}

#[test]
fn agrees_with_another_library() {
    for seed in 0..150 {
        let rng = &mut Rng::with_seed(seed);
        let (count, spread) = (2 * rng.u32(5..40), [3, 50, 10_000][rng.usize(..3)]);
        let (size, reach) = (count * [2, 4, 40][rng.usize(..3)], rng.u32(3..count));
        let mut edges = random_edges(rng, count, size, reach, spread);
        edges.sort_by_key(|&(u, v, weight)| (u.min(v), u.max(v), weight));
        edges.dedup_by_key(|&mut (u, v, _)| (u.min(v), u.max(v)));
        let gains =
            edges.iter().map(|&(u, v, weight)| (u as usize, v as usize, 2 * (20_000 - weight) as i32));
        let mates = mwmatching::Matching::new(gains.collect()).max_cardinality().solve();
        let chosen: Vec<_> = edges.iter().filter(|edge| mates[edge.0 as usize] == edge.1 as usize).collect();
        let expected =
            (2 * chosen.len() == count as usize).then(|| chosen.iter().map(|e| i128::from(e.2)).sum());
        assert_eq!(solve_and_check(&mut matcher(count, &edges), count, &edges), expected, "seed {seed}");
    }
}

#[test]
fn proves_graphs_that_are_split_into_ranges() {
    for seed in 0..12 {
        let rng = &mut Rng::with_seed(seed);
        let (count, reach) = (2 * rng.u32(1500..4000), [4, 40, 3000][seed as usize % 3]);
        let (mut matcher, mut edges) = (Matcher::new(count as usize), Vec::new());
        let mut is_perfect = false;
        for size in [2 * count, count, 5 * count, 50, 2] {
            let batch = random_edges(rng, count, size, reach, [5, 1 << 30][seed as usize % 2]);
            add(&mut matcher, &batch);
            edges.extend(batch);
            is_perfect = solve_and_check(&mut matcher, count, &edges).is_some();
        }
        assert!(is_perfect, "seed {seed}");
    }
}

#[test]
fn goes_on_after_a_stop_and_ignores_the_number_of_threads() {
    let count = 20_000;
    let edges = random_edges(&mut Rng::with_seed(1), count, 8 * count, 30, 1000);
    let on = |threads| rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
    let expected = on(1).install(|| matcher(count, &edges).solve()).unwrap();
    assert_eq!(on(3).install(|| matcher(count, &edges).solve()).unwrap(), expected);

    let (mut matcher, polls) = (matcher(count, &edges), AtomicU32::new(0));
    assert_eq!(matcher.solve_until(|| polls.fetch_add(1, Ordering::Relaxed) > 10), Err(Error::Stopped));
    assert!(check_matching(count, &edges, &matcher.matching()) > 0);
    assert!(check_duals(count, &edges, matcher.duals()) <= 2 * expected.weight());
    assert_eq!(solve_and_check(&mut matcher, count, &edges), Some(expected.weight()));
}

#[test]
fn builds_and_peels_a_very_deep_nest() {
    // A chain of triangles. While the last vertex has no edge, the tree of the first wraps them one by one.
    let count = 200_002;
    let triangle = |v| [(v, v + 1, 0), (v - 1, v, 10), (v - 1, v + 1, 10)];
    let mut edges: Vec<Edge> = (1..count - 1).step_by(2).flat_map(triangle).collect();
    let mut matcher = matcher(count, &edges);
    assert_eq!(solve_and_check(&mut matcher, count, &edges), None);
    let duals = matcher.duals();
    assert!(std::iter::successors(duals.vertex_parent(0), |&set| duals.set_parent(set)).count() > 90_000);
    edges.push((0, count - 1, 7));
    add(&mut matcher, &edges[edges.len() - 1..]);
    assert_eq!(solve_and_check(&mut matcher, count, &edges), Some(7));
}

#[test]
fn refuses_bad_edges_and_reports_overflow() {
    let mut small = Matcher::new(2);
    assert_eq!(small.add_edge(0, 2, 1), Err(Error::NoSuchVertex(2)));
    assert_eq!(small.add_edge(1, 1, 1), Err(Error::Loop(1)));
    assert_eq!(small.add_edge(0, 1, i64::MIN), Err(Error::WeightOutOfRange(i64::MIN)));
    add(&mut small, &[(0, 1, Matcher::MAX_WEIGHT), (1, 0, -Matcher::MAX_WEIGHT)]);
    assert_eq!(small.solve().unwrap().weight(), -i128::from(Matcher::MAX_WEIGHT));
    assert_eq!(Matcher::new(0).solve().unwrap().weight(), 0);

    // Along this path the duals must drift apart by twice the greatest weight at each step.
    let path: Vec<Edge> =
        (0..199).map(|v| (v, v + 1, Matcher::MAX_WEIGHT * [1, -1][v as usize % 2])).collect();
    let mut matcher = matcher(200, &path);
    assert_eq!(matcher.solve(), Err(Error::Overflow));
    assert_eq!(matcher.solve(), Err(Error::Overflow));
}
