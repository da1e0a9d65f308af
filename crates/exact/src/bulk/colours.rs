//! A barrier that takes no search. Where a lattice has two colours, the rarer one is a barrier, and each point of the
//! other is an odd set. So the pairs that must be admitted in any case are known before the first tree has grown.

use crate::Pair;
use planematch_spatial::internal::Lists;

pub(crate) struct Colours {
    is_rarer: Vec<bool>,
    /// So many points stay free at least.
    pub(crate) deficiency: usize,
}

impl Colours {
    /// Any graph will do: an odd cycle only lowers the deficiency.
    pub(crate) fn of(edges: &Lists) -> Self {
        let (mut is_rarer, mut seen) = (vec![false; edges.len()], vec![false; edges.len()]);
        let mut component = Vec::new();
        for root in 0..edges.len() as u32 {
            if std::mem::replace(&mut seen[root as usize], true) {
                continue;
            }
            component.push(root);
            let (mut next, mut rarer) = (0, 0);
            while let Some(&from) = component.get(next) {
                (next, rarer) = (next + 1, rarer + usize::from(is_rarer[from as usize]));
                for &to in edges.of(from) {
                    if !std::mem::replace(&mut seen[to as usize], true) {
                        is_rarer[to as usize] = !is_rarer[from as usize];
                        component.push(to);
                    }
                }
            }
            let is_reversed = 2 * rarer > component.len();
            component.drain(..).for_each(|point| is_rarer[point as usize] ^= is_reversed);
        }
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
