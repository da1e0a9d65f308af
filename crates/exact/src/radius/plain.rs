//! Splits the barrier of a maximum matching into parts that are as small as can be, so that a knot overlaps few.
//!
//! The free points grow their trees one after another. Each tree is then *closed*, and later ones keep out of it.
//! A tree that reaches a closed one needs its barrier points, so the two become one part.
//!
//! A large odd set is left out of account if it is the largest. It would overlap most knots, and the one point
//! that it proves free is most often explained by parity.

use super::ledger::Part;
use crate::branch::Bans;
use crate::repair::{Goal, Limit, Repair, Repairer};
use crate::seams::{Candidates, Conflicts, Length};
use planematch_blossom::Barrier;
use planematch_model::Node;

/// An odd set of fewer points is quickly proved again with any knot in it.
const LARGE_SET: usize = 256;

#[derive(Default)]
struct Group {
    barrier: Vec<u32>,
    odd_sets: Vec<Vec<u32>>,
}

/// `whole` is the barrier of the repairer's matching, which stays as it is. Parts are missing if time runs out.
pub(super) fn parts<G: Candidates, X: Conflicts>(
    repairer: &mut Repairer<G>,
    bans: &mut Bans<X>,
    limit: Limit<Length<G>>,
    whole: &Barrier,
) -> Vec<Part> {
    let count = repairer.graph.point_count();
    let mates = repairer.matcher.mates_mut();
    let (before, mut roots) = (mates.checkpoint(), Vec::from_iter(mates.free()));
    bans.closed = vec![false; count];
    let largest =
        whole.odd_sets().map(Vec::from_iter).max_by_key(Vec::len).filter(|set| set.len() >= LARGE_SET);
    largest.iter().flatten().for_each(|&point| bans.closed[point as usize] = true);
    // If a pair leaves that set, its other end goes first and finds a free point. Then no tree leads into the set.
    let outer_ends = largest.iter().flatten().filter_map(|&point| mates.of(point));
    if let Some(end) = outer_ends.into_iter().find(|&end| !bans.closed[end as usize]) {
        mates.unpair(end);
        roots.insert(0, end);
    }
    roots.retain(|&root| !bans.closed[root as usize]);

    let (mut groups, mut group_of) = (Vec::<Group>::new(), vec![0; count]);
    for root in roots {
        bans.lift_all();
        let trees = match repairer.repair(&[root], &Goal::new(limit, 0), bans) {
            Repair::Stuck(trees) => trees,
            Repair::Done => continue,
            Repair::Interrupted => break,
        };
        let tree = repairer.matcher.barrier(&trees);
        let mut group = Group {
            barrier: tree.vertices().to_vec(),
            odd_sets: tree.odd_sets().map(Iterator::collect).collect(),
        };
        let mut home = groups.len();
        groups.push(Group::default());
        for &point in repairer.matcher.members(trees[0]) {
            (bans.closed[point as usize], group_of[point as usize]) = (true, home);
        }
        for &reached in &bans.closed_reached {
            if group_of[reached as usize] != home {
                let mut other = std::mem::take(&mut groups[group_of[reached as usize]]);
                if other.odd_sets.len() > group.odd_sets.len() {
                    std::mem::swap(&mut other, &mut group);
                    home = group_of[reached as usize];
                }
                other.barrier.iter().for_each(|&point| group_of[point as usize] = home);
                group.barrier.append(&mut other.barrier);
                group.odd_sets.append(&mut other.odd_sets);
            }
        }
        groups[home] = group;
    }
    bans.closed = Vec::new();
    repairer.matcher.mates_mut().roll_back(before);
    let part = |Group { barrier, odd_sets }| {
        let (footprint, deficiency) = (odd_sets.concat(), odd_sets.len() - barrier.len());
        Part { nodes: vec![Node::leaf(barrier, odd_sets)], footprint, deficiency }
    };
    groups.into_iter().filter(|group| !group.odd_sets.is_empty()).map(part).collect()
}
