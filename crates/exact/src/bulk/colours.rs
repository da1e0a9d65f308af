//! A barrier that takes no search. Where a lattice has two colours, the rarer one is a barrier, and each point of the
//! other is an odd set. So the pairs that must be admitted in any case are known before the first tree has grown.

use crate::Pair;
use planematch_spatial::internal::Lists;
use std::hint::select_unpredictable;

pub(crate) struct Colours {
    is_rarer: Vec<bool>,
    /// So many points stay free at least.
    pub(crate) deficiency: usize,
}

impl Colours {
    /// Any graph will do: an odd cycle only lowers the deficiency.
    pub(crate) fn of(edges: &Lists) -> Self {
        const UNSEEN: u8 = 2;
        let (mut colours, mut queue) = (vec![UNSEEN; edges.len()], vec![0; edges.len() + 1]);
        for root in 0..edges.len() {
            if colours[root] != UNSEEN {
                continue;
            }
            (colours[root], queue[0]) = (0, root as u32);
            let (mut next, mut size, mut second) = (0, 1, 0);
            while next < size {
                let (from, colour) = (queue[next], colours[queue[next] as usize]);
                (next, second) = (next + 1, second + usize::from(colour));
                for &to in edges.of(from) {
                    // Whether a point is new is a coin toss, so it is not branched on.
                    let known = colours[to as usize];
                    colours[to as usize] = select_unpredictable(known == UNSEEN, 1 - colour, known);
                    (queue[size], size) = (to, size + usize::from(known == UNSEEN));
                }
            }
            if 2 * second > size {
                queue[..size].iter().for_each(|&point| colours[point as usize] ^= 1);
            }
        }
        let is_rarer = Vec::from_iter(colours.into_iter().map(|colour| colour == 1));
        let is_odd_set = |&point: &u32| {
            !is_rarer[point as usize] && edges.of(point).iter().all(|&end| is_rarer[end as usize])
        };
        let odd_sets = (0..edges.len() as u32).filter(is_odd_set).count();
        let deficiency = odd_sets.saturating_sub(is_rarer.iter().filter(|&&is_rarer| is_rarer).count());
        Self { is_rarer, deficiency }
    }

    pub(super) fn is_rarer(&self, point: u32) -> bool {
        self.is_rarer[point as usize]
    }

    pub(crate) fn may_be_escape(&self, edge: Pair) -> bool {
        !edge.iter().any(|&end| self.is_rarer(end))
    }
}
