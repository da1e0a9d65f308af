//! Splits the barrier of a maximum matching into parts that are as small as can be, so that a knot overlaps few.
//!
//! The free points grow their trees one after another. Each tree is then *closed*, and later ones keep out of it.
//! A tree that reaches a closed one needs its barrier points, so the two become one part.
//!
//! A large odd set is left out of account if it is the largest. It would overlap most knots, and the one point
//! that it proves free is most often explained by parity.

use crate::branch::Bans;
use crate::ledger::Part;
use crate::repair::{Goal, Limit, Repair, Repairer};
use crate::seams::{Candidates, Conflicts, Length};
use planematch_blossom::Barrier;
use planematch_model::Node;

/// An odd set of fewer points is quickly proved again with any knot in it. With more, that costs a search of the
/// set for each case of each knot; with fewer, parity is spent on a set that did not need it.
const LARGE_SET: usize = 256;

#[derive(Default)]
struct Group {
    barrier: Vec<u32>,
    odd_sets: Vec<Vec<u32>>,
}

/// `whole` is the barrier of the repairer's matching, which stays as it is. If a free point was `spared` a proof, parity is
/// spent on that. Parts are missing if time runs out.
pub(super) fn parts<G: Candidates, X: Conflicts>(
    repairer: &mut Repairer<G>,
    bans: &mut Bans<X>,
    limit: Limit<Length<G>>,
    whole: &Barrier,
    spared: Option<u32>,
) -> Vec<Part> {
    let count = repairer.graph.point_count();
    let before = repairer.matcher.mates().checkpoint();
    bans.closed = vec![false; count];
    if spared.is_none()
        && let Some(largest) = whole.odd_sets().map(Vec::from_iter).max_by_key(Vec::len)
        && largest.len() >= LARGE_SET
        && !set_aside(repairer, bans, limit, &largest)
    {
        repairer.matcher.mates_mut().roll_back(before);
        bans.closed.fill(false);
    }
    let is_in_account = |&root: &u32| !bans.closed[root as usize] && Some(root) != spared;
    let roots = Vec::from_iter(repairer.matcher.mates().free().filter(is_in_account));

    let (mut groups, mut group_of) = (Vec::<Group>::new(), vec![0; count]);
    for root in roots {
        bans.lift_all();
        // The matching is maximum, so only the time can keep a tree from sticking.
        let Repair::Stuck(trees) = repairer.repair(&[root], &Goal::new(limit, 0), bans) else { break };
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
        Part::new(vec![Node::leaf(barrier, odd_sets)], footprint, deficiency)
    };
    groups.into_iter().filter(|group| !group.odd_sets.is_empty()).map(part).collect()
}

/// Closes an odd `set`, and tells whether its free point could be made one of its own. Then no tree leads into it.
/// That fails if the only way there passes through a point, as a matching that may cross is free to do.
fn set_aside<G: Candidates, X: Conflicts>(
    repairer: &mut Repairer<G>,
    bans: &mut Bans<X>,
    limit: Limit<Length<G>>,
    set: &[u32],
) -> bool {
    set.iter().for_each(|&point| bans.closed[point as usize] = true);
    let mates = repairer.matcher.mates_mut();
    let outside = set.iter().filter_map(|&point| mates.of(point)).find(|&mate| !bans.closed[mate as usize]);
    outside.is_none_or(|mate| {
        repairer.matcher.mates_mut().unpair(mate);
        bans.lift_all();
        matches!(repairer.repair(&[mate], &Goal::new(limit, 0), bans), Repair::Done)
    })
}
