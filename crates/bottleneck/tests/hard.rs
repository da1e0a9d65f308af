//! `optimal` on inputs that are built to defeat it.

mod checked;
mod formula;

use checked::{proved, verified};
use formula::{Formula, STEP};
use planematch_bottleneck::Options;
use std::time::{Duration, Instant};

/// Tries all assignments, dropping those that give a clause two true literals.
fn is_satisfiable(formula: &Formula) -> bool {
    let mut satisfied_sets = vec![0u64];
    for variable in &formula.variables {
        let satisfied_by = |value: bool| -> u64 {
            (0..2).map(|end| u64::from(variable.is_positive[end] == value) << variable.clauses[end]).sum()
        };
        let extend =
            |old: u64| [false, true].map(satisfied_by).map(|new| (old & new == 0).then_some(old | new));
        satisfied_sets = satisfied_sets.into_iter().flat_map(extend).flatten().collect();
        satisfied_sets.sort_unstable();
        satisfied_sets.dedup();
    }
    satisfied_sets.contains(&((1 << formula.clauses.len()) - 1))
}

#[test]
fn the_optimum_decides_a_planar_formula() {
    let negated =
        (0..44).map(|seed| Formula::honeycomb(1 + i32::from(seed >= 40), false).with_negations(8, seed));
    let mut verdicts = [0; 2];
    for formula in negated.chain([false, true].map(|mutilated| Formula::honeycomb(2, mutilated))) {
        let (input, expected) = (formula.points(), is_satisfiable(&formula));
        assert_eq!(proved(&input, &Options::default()).bottleneck() <= STEP, expected);
        // Counting the points that must stay free takes far longer than finding that some must.
        if expected || formula.clauses.len() <= 6 {
            assert_eq!(proved(&input, &Options::default().radius(STEP)).unmatched().is_empty(), expected);
        }
        verdicts[usize::from(expected)] += 1;
    }
    assert!(verdicts.iter().all(|&count| count >= 5), "{verdicts:?}");
}

#[test]
fn a_formula_out_of_reach_ends_at_the_deadline_with_true_bounds() {
    let input = Formula::honeycomb(8, true).points();
    let briefly = || Options::default().deadline(Instant::now() + Duration::from_millis(300));
    let full = verified(&input, &briefly());
    assert!(!full.is_optimal() && full.lower_bound() <= STEP && STEP < full.bottleneck());
    let within = verified(&input, &briefly().radius(STEP));
    assert!(within.pairs().len() < input.len() / 2 && within.upper_bound() == Some(input.len() / 2));
}
