//! The dual solution, read off the blossoms.
//!
//! The sets form a forest, cut into paths that follow the largest child. A climb to a common ancestor
//! changes paths O(log n) times.

use crate::NONE;
use crate::state::Store;

/// A value for each vertex, and a positive value for each of some odd sets of vertices. Any two sets are
/// disjoint or nested. Values are doubled, since they may be halves.
///
/// The *load* of a pair is the sum of the values of its two vertices and of the sets that hold exactly one of
/// them. No edge weighs less than its load. So no perfect matching weighs less than the sum of all values, even
/// with more edges that weigh at least their loads. After a successful solve, that sum is the matching's weight.
///
/// Sets are numbered from 0, each after the sets around it. Methods panic on a number that does not exist.
#[derive(Clone, Debug)]
pub struct Duals {
    vertices: Vec<Member>,
    sets: Vec<Set>,
}

#[derive(Clone, Copy, Debug)]
struct Member {
    /// Its value plus those of the sets around it.
    potential: i64,
    set: u32,
}

#[derive(Clone, Copy, Debug)]
struct Set {
    /// Its value plus those of the sets around it.
    depth: i64,
    parent: u32,
    /// The outermost set of its path, and the parent of that.
    head: u32,
    above_head: u32,
}

impl Duals {
    pub(crate) fn zero(vertices: usize) -> Self {
        Self { vertices: vec![Member { potential: 0, set: NONE }; vertices], sets: Vec::new() }
    }

    pub(crate) fn read(&mut self, store: &Store) {
        self.sets.clear();
        let mut pending = Vec::new();
        for group in store.leaders() {
            pending.push((group, NONE));
            while let Some((leader, mut set)) = pending.pop() {
                let mut level = store.vertices[leader as usize].level;
                let (mut shape, head, above_head) =
                    (store.groups[leader as usize].shape, self.sets.len() as u32, set);
                while shape.blossom != NONE {
                    let blossom = &store.blossoms[shape.blossom as usize];
                    if level > blossom.floor {
                        let depth = self.depth(set) + level - blossom.floor;
                        self.sets.push(Set { depth, parent: set, head, above_head });
                        set = self.sets.len() as u32 - 1;
                    }
                    pending.extend(store.other_children(shape).map(|child| (child, set)));
                    (level, shape) = (blossom.floor, blossom.heir);
                }
                self.vertices[leader as usize] = Member { potential: self.depth(set) + level, set };
            }
        }
    }

    #[inline]
    fn depth(&self, set: u32) -> i64 {
        self.sets.get(set as usize).map_or(0, |set| set.depth)
    }

    /// Twice the value of a vertex, which may be negative.
    pub fn doubled_vertex_value(&self, vertex: u32) -> i64 {
        let Member { potential, set } = self.vertices[vertex as usize];
        potential - self.depth(set)
    }

    /// The smallest set that holds a vertex.
    pub fn vertex_parent(&self, vertex: u32) -> Option<u32> {
        Some(self.vertices[vertex as usize].set).filter(|&set| set != NONE)
    }

    /// The number of sets.
    pub fn set_count(&self) -> u32 {
        self.sets.len() as u32
    }

    /// Twice the value of a set.
    pub fn doubled_set_value(&self, set: u32) -> i64 {
        let Set { depth, parent, .. } = self.sets[set as usize];
        depth - self.depth(parent)
    }

    /// The smallest set around a set.
    pub fn set_parent(&self, set: u32) -> Option<u32> {
        Some(self.sets[set as usize].parent).filter(|&set| set != NONE)
    }

    /// Twice the values of a vertex and of all sets that hold it. No load is above those of its two ends.
    #[inline]
    pub fn doubled_potential(&self, vertex: u32) -> i64 {
        self.vertices[vertex as usize].potential
    }

    /// Twice the load of a pair, in O(log n). Only an edge that weighs less than its load can improve the matching.
    #[inline]
    pub fn doubled_load(&self, u: u32, v: u32) -> i64 {
        let [u, v] = [u, v].map(|vertex| self.vertices[vertex as usize]);
        let (mut a, mut b) = (u.set, v.set);
        while let (Some(first), Some(second)) = (self.sets.get(a as usize), self.sets.get(b as usize)) {
            if first.head == second.head {
                return u.potential + v.potential - 2 * first.depth.min(second.depth);
            } else if first.head > second.head {
                a = first.above_head;
            } else {
                b = second.above_head;
            }
        }
        u.potential + v.potential
    }
}
