//! The most pairs within a limit. The router pairs free rows, and the exact search settles the small components.
//!
//! Of two moves in conflict, one start is within the limit of the other goal. So components of the graph of
//! short moves never get in each other's way, and their proofs add up.

use super::effort::Effort;
use super::layout::FREE;
use super::router::Router;
use super::search::{Search, Verdict};
use super::window::{MOST_MOVES, Window};
use super::{FIRST_TURN, Limit};
use crate::two_sets::sides::Sides;
use planematch_bipartite::implicit::HallSet;
use planematch_model::Node;
use planematch_spatial::internal::Surface;

struct Component {
    /// The rows and the columns.
    members: [Vec<u32>; 2],
    /// By how many the Hall set's rows outnumber its columns here.
    lack: usize,
}

/// Returns the parts of the proof. The Hall set is that of a largest matching with crossings.
pub(super) fn solve<S: Surface>(
    router: &mut Router<S>,
    limit: Limit<S>,
    hall_set: HallSet,
    effort: &mut Effort,
) -> Vec<Vec<Node>> {
    let sides = router.layout.sides;
    let mut is_in_hall_set = [vec![false; sides.rows.len()], vec![false; sides.columns.len()]];
    for (flags, members) in is_in_hall_set.iter_mut().zip([&hall_set.rows, &hall_set.columns]) {
        members.iter().for_each(|&member| flags[member as usize] = true);
    }
    let (mut proved, mut parts) = (hall_set.rows.len() - hall_set.columns.len(), Vec::new());
    let (mut components, mut steps) = (None, FIRST_TURN);
    while router.layout.free_count() > proved && !effort.is_over() {
        router.extend(limit, proved, effort.turn(steps * 4), effort);
        let open = components.get_or_insert_with(|| small_components(router, limit, &is_in_hall_set, effort));
        let share = FIRST_TURN.max(4 * steps / open.len().max(1) as u64);
        open.retain(|component| match settle(router, component, limit, share, effort) {
            Settled::Not => true,
            Settled::AsFarAsItGoes => false,
            Settled::By(nodes, free) => {
                for (flags, members) in is_in_hall_set.iter_mut().zip(&component.members) {
                    members.iter().for_each(|&member| flags[member as usize] = false);
                }
                proved += free - component.lack;
                parts.push(nodes);
                false
            }
        });
        effort.monitor.found(sides.rows.len() - router.layout.free_count(), None);
        steps = steps.saturating_mul(2).min(1 << 40);
    }
    let [rows, columns] =
        is_in_hall_set.map(|flags| Vec::from_iter((0..).zip(flags).filter(|at| at.1).map(|at| at.0)));
    parts.extend((rows.len() > columns.len()).then(|| vec![sides.leaf(rows, columns)]));
    parts
}

enum Settled {
    Not,
    /// The Hall set accounts for its free rows, or it is too large to search.
    AsFarAsItGoes,
    /// A proof that so many rows stay free.
    By(Vec<Node>, usize),
}

fn settle<S: Surface>(
    router: &mut Router<S>,
    component: &Component,
    limit: Limit<S>,
    steps: u64,
    effort: &mut Effort,
) -> Settled {
    let (rows, mut window, turn) = (&component.members[0], None, effort.turn(steps));
    while !effort.is_over() {
        let free = rows.iter().filter(|&&row| router.layout.column_of(row) == FREE).count();
        if free == component.lack {
            return Settled::AsFarAsItGoes;
        }
        let window = window.get_or_insert_with(|| Window::new(router.layout.sides, rows, limit, effort));
        if window.rows.len() < rows.len() {
            return Settled::AsFarAsItGoes;
        }
        match Search::new(window, window.within(limit), free - 1, true).run(window, turn, effort) {
            Verdict::Impossible(proof) => return Settled::By(proof.nodes(window), free),
            Verdict::Found(moves) => {
                router.layout.adopt(rows, &Vec::from_iter(moves.iter().map(|&index| window.members(index))));
                effort.gain();
            }
            Verdict::Stuck => return Settled::AsFarAsItGoes,
            Verdict::Open => break,
        }
    }
    Settled::Not
}

/// Those that have a free row.
fn small_components<S: Surface>(
    router: &Router<S>,
    limit: Limit<S>,
    is_in_hall_set: &[Vec<bool>; 2],
    effort: &mut Effort,
) -> Vec<Component> {
    let sides = router.layout.sides;
    let mut roots = [vec![FREE; sides.rows.len()], vec![FREE; sides.columns.len()]];
    let component = |members: [Vec<u32>; 2]| {
        let count = |side: usize| {
            members[side].iter().filter(|&&member| is_in_hall_set[side][member as usize]).count()
        };
        Component { lack: count(0) - count(1), members }
    };
    let free_rows = router.layout.free_rows().into_iter();
    free_rows.filter_map(|row| explore(sides, limit, row, &mut roots, effort)).map(component).collect()
}

/// The rows and columns of the component of `root`, if it is small and new. `roots` tells who reached each first.
fn explore<S: Surface>(
    sides: &Sides<S>,
    limit: Limit<S>,
    root: u32,
    roots: &mut [Vec<u32>; 2],
    effort: &mut Effort,
) -> Option<[Vec<u32>; 2]> {
    let (mut members, mut open, mut moves) = ([Vec::new(), Vec::new()], vec![(0, root)], 0);
    while let Some((side, member)) = open.pop() {
        match std::mem::replace(&mut roots[side][member as usize], root) {
            FREE if moves <= 2 * MOST_MOVES && !effort.is_over() => members[side].push(member),
            first if first == root => continue,
            _ => return None,
        }
        let partners = limit.partners(sides, side, member);
        effort.spend(10 + partners.len() / 2);
        moves += partners.len();
        open.extend(partners.into_iter().map(|partner| (1 - side, partner)));
    }
    Some(members)
}
