//! Union-find, by size and with path halving.

use std::ops::{DerefMut, Range};

/// A partition of a range of numbers below 2^31. Each set is named by one member, its root.
#[derive(Clone, Debug)]
pub struct DisjointSets<Links = Vec<i32>> {
    first: u32,
    /// A member's parent, or at a root the size of its set, negated.
    links: Links,
}

impl DisjointSets {
    /// Each of `0..count` in a set of its own.
    pub fn new(count: usize) -> Self {
        Self { first: 0, links: vec![-1; count] }
    }
}

impl<Links: DerefMut<Target = [i32]>> DisjointSets<Links> {
    /// The numbers that are partitioned.
    #[inline]
    pub fn members(&self) -> Range<u32> {
        self.first..self.first + self.links.len() as u32
    }

    /// Lends the first `count` members and the rest, for two threads. No set may have members in both.
    pub fn split(&mut self, count: usize) -> [DisjointSets<&mut [i32]>; 2] {
        let (low, high) = self.links.split_at_mut(count);
        [(self.first, low), (self.first + count as u32, high)]
            .map(|(first, links)| DisjointSets { first, links })
    }

    /// The root of the set that holds `member`.
    #[inline(always)]
    pub fn root(&mut self, mut member: u32) -> u32 {
        while let Ok(parent) = u32::try_from(*self.link(member)) {
            let Ok(grandparent) = u32::try_from(*self.link(parent)) else { return parent };
            *self.link(member) = grandparent as i32;
            member = grandparent;
        }
        member
    }

    /// The same, where the sets are shared and paths cannot be shortened.
    pub fn root_of(&self, mut member: u32) -> u32 {
        while let Ok(parent) = u32::try_from(self.links[(member - self.first) as usize]) {
            member = parent;
        }
        member
    }

    /// Joins each member that `continues` a run to the one before it. All must have been alone. Returns where the run
    /// of each starts.
    #[inline(always)]
    pub fn join_runs(&mut self, continues: impl Fn(u32) -> bool) -> Vec<u32> {
        let (mut head, mut heads) = (self.first, vec![self.first; self.links.len()]);
        for (member, start) in self.members().zip(&mut heads).skip(1) {
            head = std::hint::select_unpredictable(continues(member), head, member);
            *self.link(member) = head as i32;
            *self.link(head) = head as i32 - member as i32 - 1;
            *start = head;
        }
        heads
    }

    /// Whether `others` are seen at a glance to be in the set of `member`. They need not be members.
    #[inline(always)]
    pub fn is_with_all(&self, member: u32, others: &[u32]) -> bool {
        let ancestor = self.ancestor(member);
        others.iter().all(|other| self.members().contains(other) && self.ancestor(*other) == ancestor)
    }

    /// A member of the same set, up to two steps nearer to its root. It takes no branch, so the cache misses of
    /// many calls overlap.
    #[inline(always)]
    pub fn ancestor(&self, member: u32) -> u32 {
        let step = |member: u32| {
            let link = self.links[(member - self.first) as usize];
            std::hint::select_unpredictable(link < 0, member, link as u32)
        };
        step(step(member))
    }

    /// The size of the set of `root`, which must be a root.
    #[inline(always)]
    pub fn size(&self, root: u32) -> usize {
        let link = self.links[(root - self.first) as usize];
        debug_assert!(link < 0, "{root} is no root");
        link.unsigned_abs() as usize
    }

    /// Unites the sets of two different roots. Returns the root that stays: that of the larger set, or
    /// else the first.
    #[inline(always)]
    pub fn join_roots(&mut self, [a, b]: [u32; 2]) -> u32 {
        debug_assert_ne!(a, b);
        let [larger, smaller] = if *self.link(a) <= *self.link(b) { [a, b] } else { [b, a] };
        *self.link(larger) += std::mem::replace(self.link(smaller), larger as i32);
        larger
    }

    /// Unites the sets of any two members, and tells whether they were apart.
    #[inline(always)]
    pub fn join(&mut self, [a, b]: [u32; 2]) -> bool {
        let roots = [self.root(a), self.root(b)];
        let apart = roots[0] != roots[1];
        if apart {
            self.join_roots(roots);
        }
        apart
    }

    #[inline(always)]
    fn link(&mut self, member: u32) -> &mut i32 {
        &mut self.links[(member - self.first) as usize]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sets_agree_with_relabelling_also_when_joined_in_parts() {
        let pairs = (0..90).map(|step| [step * step % 61, step * 7 % 61]);
        let (mut sets, mut labels) = (DisjointSets::new(61), Vec::from_iter(0..61));
        let mut relabel = |pair: [u32; 2]| {
            let [from, to] = pair.map(|member| labels[member as usize]);
            labels.iter_mut().filter(|label| **label == from).for_each(|label| *label = to);
            (from != to, labels.iter().filter(|&&label| label == to).count())
        };
        for mut part in sets.split(25) {
            let members = part.members();
            for pair in pairs.clone().filter(|pair| pair.iter().all(|end| members.contains(end))) {
                assert_eq!(part.join(pair), relabel(pair).0);
            }
        }
        for pair in pairs {
            let (was_apart, root) = (sets.join(pair), sets.root(pair[0]));
            assert_eq!((was_apart, sets.size(root)), relabel(pair));
        }
    }
}
