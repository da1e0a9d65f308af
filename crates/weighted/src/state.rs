//! The matching, the blossoms and the duals, in arrays that are all indexed by vertex.
//!
//! A *group* is an outermost blossom, or a vertex in none. It is named after one of its vertices, its
//! *leader*. A vertex's *potential* is its own dual plus those of the blossoms around it. Only groups are
//! matched: the pairs inside a blossom follow from where its mate's edge enters, and are worked out on demand.
//!
//! Invariant: no edge between two groups costs less than the potentials of its ends, and matched edges and
//! those of blossoms' cycles are tight.
//!
//! Since all is filed by vertex, a range of vertices can be lent to one thread as a [`State`] of its own.

use crate::NONE;
use std::ops::{Index, IndexMut, Range};

/// An edge with a direction: from a vertex of this group, to a vertex of another.
pub(crate) type Link = [u32; 2];
pub(crate) const NO_LINK: Link = [NONE; 2];
pub(crate) const NEVER: i64 = i64::MAX;

/// What a scan reads of each neighbour. Two fill a cache line.
#[derive(Clone, Copy, Debug)]
#[repr(align(32))]
pub(crate) struct Vertex {
    /// The potential, less the leader's.
    pub(crate) above_leader: i64,
    /// Of a leader: its potential is `level + rate * now`, so time passes without any update.
    pub(crate) level: i64,
    /// When the queue next brings this vertex up.
    pub(crate) due: i64,
    pub(crate) group: u32,
    /// Of a leader: 1 at an even depth of a tree, -1 at an odd depth, and 0 outside the trees.
    pub(crate) rate: i8,
    /// Scratch for finding a common ancestor.
    pub(crate) is_marked: bool,
}

/// What a group is made of.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Shape {
    /// The outermost blossom, if any.
    pub(crate) blossom: u32,
    pub(crate) size: u32,
    /// The end of the list of members, which starts at the leader.
    pub(crate) last: u32,
    /// The lowest and highest member.
    pub(crate) span: [u32; 2],
}

/// Filed under the leader. The shape stays as it is while the group lies inside a blossom of another leader.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Group {
    pub(crate) shape: Shape,
    pub(crate) mate: Link,
    /// At an odd depth, the edge to the parent. Inside a blossom, the edge to the next child of its cycle.
    pub(crate) link: Link,
    pub(crate) tree: u32,
}

/// A vertex's places in two lists of its group.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Lists {
    pub(crate) next_member: u32,
    /// The neighbours in the *rim*: a ring of the leader and at least all members with an edge that leaves
    /// the group. `NO_LINK` for a vertex off the rim.
    pub(crate) rim: [u32; 2],
}

/// A blossom keeps the leader of its largest child, the *heir*, and is named after the leader of the next.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Blossom {
    /// The leader's potential when the blossom formed. All it has gained since is the blossom's dual.
    pub(crate) floor: i64,
    pub(crate) heir: Shape,
    /// The edge from the heir to the next child.
    pub(crate) link: Link,
}

/// Owns the arrays.
#[derive(Clone, Debug)]
pub(crate) struct Store {
    pub(crate) vertices: Vec<Vertex>,
    pub(crate) groups: Vec<Group>,
    pub(crate) lists: Vec<Lists>,
    pub(crate) blossoms: Vec<Blossom>,
}

impl Store {
    pub(crate) fn new(count: u32) -> Self {
        let alone = |v| Shape { blossom: NONE, size: 1, last: v, span: [v, v] };
        let vertex =
            |group| Vertex { above_leader: 0, level: 0, due: NEVER, group, rate: 0, is_marked: false };
        let group = |v| Group { shape: alone(v), mate: NO_LINK, link: NO_LINK, tree: NONE };
        Self {
            vertices: (0..count).map(vertex).collect(),
            groups: (0..count).map(group).collect(),
            lists: (0..count).map(|v| Lists { next_member: NONE, rim: [v, v] }).collect(),
            blossoms: vec![Blossom { floor: 0, heir: alone(0), link: NO_LINK }; count as usize],
        }
    }

    pub(crate) fn state(&mut self) -> State<'_> {
        State {
            vertices: Window { first: 0, items: &mut self.vertices },
            groups: Window { first: 0, items: &mut self.groups },
            lists: Window { first: 0, items: &mut self.lists },
            blossoms: Window { first: 0, items: &mut self.blossoms },
        }
    }

    /// The leaders of the groups.
    pub(crate) fn leaders(&self) -> impl Iterator<Item = u32> {
        (0..).zip(&self.vertices).filter(|(v, vertex)| vertex.group == *v).map(|(v, _)| v)
    }

    /// The leaders of a blossom's children after the heir, in the order of its cycle.
    pub(crate) fn other_children(&self, shape: Shape) -> impl Iterator<Item = u32> {
        std::iter::successors(Some(shape.blossom), move |&child| {
            let last = self.groups[child as usize].shape.last;
            (last != shape.last).then(|| self.lists[last as usize].next_member)
        })
    }
}

/// The part of the arrays that belongs to a range of vertices.
pub(crate) struct State<'a> {
    pub(crate) vertices: Window<'a, Vertex>,
    pub(crate) groups: Window<'a, Group>,
    pub(crate) lists: Window<'a, Lists>,
    pub(crate) blossoms: Window<'a, Blossom>,
}

impl State<'_> {
    pub(crate) fn range(&self) -> Range<u32> {
        self.vertices.first..self.vertices.first + self.vertices.items.len() as u32
    }

    pub(crate) fn halves(&mut self) -> (State<'_>, State<'_>) {
        let (vertices, groups) = (self.vertices.halves(), self.groups.halves());
        let (lists, blossoms) = (self.lists.halves(), self.blossoms.halves());
        (
            State { vertices: vertices.0, groups: groups.0, lists: lists.0, blossoms: blossoms.0 },
            State { vertices: vertices.1, groups: groups.1, lists: lists.1, blossoms: blossoms.1 },
        )
    }

    #[inline(always)]
    pub(crate) fn group(&self, vertex: u32) -> u32 {
        self.vertices[vertex].group
    }

    /// Whether all the group of `vertex` lies in this range.
    #[inline]
    pub(crate) fn owns_group_of(&self, vertex: u32) -> bool {
        let group = self.vertices.get(vertex).and_then(|vertex| self.groups.get(vertex.group));
        group.is_some_and(|group| group.shape.span.iter().all(|&end| self.vertices.get(end).is_some()))
    }

    #[inline(always)]
    pub(crate) fn potential(&self, vertex: u32, now: i64) -> i64 {
        let vertex = &self.vertices[vertex];
        let leader = &self.vertices[vertex.group];
        vertex.above_leader + leader.level + i64::from(leader.rate) * now
    }

    /// The dual of a group, if it is a blossom.
    #[inline]
    pub(crate) fn blossom_dual(&self, group: u32, now: i64) -> Option<i64> {
        let blossom = self.groups[group].shape.blossom;
        (blossom != NONE).then(|| self.potential(group, now) - self.blossoms[blossom].floor)
    }

    #[inline]
    pub(crate) fn set_rate(&mut self, group: u32, rate: i8, now: i64) {
        let leader = &mut self.vertices[group];
        leader.level += i64::from(leader.rate - rate) * now;
        leader.rate = rate;
    }

    #[inline]
    pub(crate) fn is_matched(&self, group: u32) -> bool {
        self.groups[group].mate[1] != NONE
    }

    /// Matches the groups at the ends of an edge.
    #[inline]
    pub(crate) fn pair(&mut self, [u, v]: Link) {
        let [first, second] = [self.group(u), self.group(v)];
        self.groups[first].mate = [u, v];
        self.groups[second].mate = [v, u];
    }

    pub(crate) fn members(&self, group: u32) -> impl Iterator<Item = u32> {
        let last = self.groups[group].shape.last;
        std::iter::successors(Some(group), move |&v| (v != last).then(|| self.lists[v].next_member))
    }
}

/// A slice whose indices start at `first`.
pub(crate) struct Window<'a, T> {
    first: u32,
    items: &'a mut [T],
}

impl<T> Window<'_, T> {
    #[inline(always)]
    pub(crate) fn get(&self, index: u32) -> Option<&T> {
        self.items.get(index.wrapping_sub(self.first) as usize)
    }

    fn halves(&mut self) -> (Window<'_, T>, Window<'_, T>) {
        let middle = self.items.len() / 2;
        let (low, high) = self.items.split_at_mut(middle);
        (Window { first: self.first, items: low }, Window { first: self.first + middle as u32, items: high })
    }
}

impl<T> Index<u32> for Window<'_, T> {
    type Output = T;

    #[inline(always)]
    fn index(&self, index: u32) -> &T {
        &self.items[index.wrapping_sub(self.first) as usize]
    }
}

impl<T> IndexMut<u32> for Window<'_, T> {
    #[inline(always)]
    fn index_mut(&mut self, index: u32) -> &mut T {
        &mut self.items[index.wrapping_sub(self.first) as usize]
    }
}
