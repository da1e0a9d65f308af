//! Sizes against petgraph, and barriers against their definition.

use petgraph::graph::UnGraph;
use planematch_blossom::{Matcher, Mates, Step, maximum_matching};
use proptest::prelude::*;
use std::collections::{HashMap, HashSet};

fn oracle(edges: &[[u32; 2]]) -> usize {
    let simple = edges.iter().filter(|[a, b]| a != b).map(|&[a, b]| (a, b));
    petgraph::algo::maximum_matching(&UnGraph::<(), ()>::from_edges(simple)).len()
}

fn graphs() -> impl Strategy<Value = (usize, Vec<[u32; 2]>)> {
    (1..60u32).prop_flat_map(|n| (Just(n as usize), prop::collection::vec([0..n, 0..n], 0..2 * n as usize)))
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 5000, rng_seed: prop::test_runner::RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn the_matching_is_maximum_and_the_barrier_shows_it((count, edges) in graphs()) {
        let result = maximum_matching(count, &edges);
        let (pairs, barrier) = (result.pairs(), result.barrier());
        prop_assert_eq!(pairs.len(), oracle(&edges));
        prop_assert_eq!(pairs.as_flattened().iter().collect::<HashSet<_>>().len(), 2 * pairs.len());
        prop_assert!(pairs.iter().all(|&[a, b]| edges.contains(&[a, b]) || edges.contains(&[b, a])));

        let sets: Vec<Vec<u32>> = barrier.odd_sets().map(Iterator::collect).collect();
        prop_assert!(sets.iter().all(|set| set.len() % 2 == 1));
        prop_assert_eq!(sets.len() - barrier.vertices().len(), count - 2 * pairs.len());
        let set_of: HashMap<u32, usize> = sets.iter().enumerate().flat_map(|(i, set)| set.iter().map(move |&v| (v, i))).collect();
        for [a, b] in edges.iter().flat_map(|&[a, b]| [[a, b], [b, a]]) {
            prop_assert!(!set_of.contains_key(&a) || set_of.get(&a) == set_of.get(&b) || barrier.vertices().contains(&b));
        }
    }

    #[test]
    fn edges_may_arrive_one_by_one_and_changes_roll_back((count, edges) in graphs()) {
        let mut matcher = Matcher::new(Mates::new(count));
        let empty = matcher.mates().checkpoint();
        (0..count as u32).for_each(|vertex| matcher.plant(vertex));
        for (index, &[a, b]) in edges.iter().enumerate() {
            matcher.offer(a, b);
            matcher.offer(b, a);
            while let Some(step) = matcher.step() {
                let Step::Scan(from) = step else { continue };
                for &[a, b] in edges[..=index].iter().filter(|edge| edge.contains(&from)) {
                    matcher.offer(from, a ^ b ^ from);
                }
            }
            prop_assert!(index % 7 != 0 || matcher.mates().pairs().count() == oracle(&edges[..=index]));
        }
        prop_assert_eq!(matcher.tree_count(), count - 2 * oracle(&edges));
        matcher.mates_mut().roll_back(empty);
        prop_assert_eq!(matcher.mates().free().count(), count);
    }
}

#[test]
fn a_long_path_through_many_blossoms_needs_no_stack() {
    let count = 400_002;
    // The greedy start takes the inner edges, and leaves both ends free.
    let inner = (1..count - 1).step_by(2).map(|v| [v, v + 1]);
    let rest = (0..count).step_by(2).flat_map(|v| [[v, v + 1], [v, (v + 2) % (count - 2)]]);
    let edges: Vec<_> = inner.chain(rest).collect();
    assert_eq!(maximum_matching(count as usize, &edges).pairs().len(), 200_001);
}
