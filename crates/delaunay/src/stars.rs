//! A triangulation at rest is stored as *stars*: each vertex's neighbours, counter-clockwise, end to end.

use crate::NONE;
use crate::mesh::HALF_EDGES_PER_VERTEX;
use planematch_spatial::internal::{Lists, replace_lists};
use std::ops::Range;

/// The stars of a range of vertices, in its share of the arrays of all. The room that they leave pads the last one with `NONE`.
pub(crate) struct Stars<'a> {
    first: u32,
    /// Where each star ends among the members of all.
    pub(crate) ends: &'a mut [u32],
    pub(crate) members: &'a mut [u32],
}

impl Stars<'_> {
    /// The stars that `write` makes for `count` vertices.
    pub(crate) fn collect(count: usize, write: impl FnOnce(&mut Stars)) -> Lists {
        let (mut starts, mut members) = (vec![0; count + 1], vec![0; count * HALF_EDGES_PER_VERTEX]);
        write(&mut Stars { first: 0, ends: &mut starts[1..], members: &mut members });
        let last = starts[count - 1] as usize;
        members.truncate(last + members[last..].partition_point(|&member| member != NONE));
        starts[count] = members.len() as u32;
        Lists::from_parts(starts, members)
    }

    pub(crate) fn vertices(&self) -> Range<usize> {
        self.first as usize..self.first as usize + self.ends.len()
    }

    /// Where its members start among those of all.
    pub(crate) fn offset(&self) -> u32 {
        self.first * HALF_EDGES_PER_VERTEX as u32
    }

    pub(crate) fn halves(&mut self) -> [Stars<'_>; 2] {
        let middle = self.ends.len() / 2;
        let (ends, members) =
            (self.ends.split_at_mut(middle), self.members.split_at_mut(middle * HALF_EDGES_PER_VERTEX));
        [
            Stars { first: self.first, ends: ends.0, members: members.0 },
            Stars { first: self.first + middle as u32, ends: ends.1, members: members.1 },
        ]
    }

    /// The star of a vertex. Both are numbered from `first` as from 0.
    #[inline]
    pub(crate) fn of(&self, vertex: u32) -> impl Iterator<Item = u32> {
        let end = |vertex: u32| (self.ends[vertex as usize] - self.offset()) as usize;
        let members = &self.members[vertex.checked_sub(1).map_or(0, end)..end(vertex)];
        members.iter().take_while(|&&member| member != NONE).map(|member| member - self.first)
    }

    /// Gives each of `vertices`, which are numbered so too and ascend, its `star`. All padded ones must be among them.
    pub(crate) fn replace<S: Iterator<Item = u32>>(&mut self, vertices: &[u32], star: impl Fn(u32) -> S) {
        let (mut new, offset) = (Lists::default(), self.offset());
        vertices.iter().for_each(|&vertex| new.push_list(star(vertex).map(|member| member + self.first)));
        replace_lists(offset, self.ends, self.members, vertices, &new);
        self.pad();
    }

    pub(crate) fn pad(&mut self) {
        let (offset, last) = (self.offset(), self.ends.len() - 1);
        let end = std::mem::replace(&mut self.ends[last], offset + self.members.len() as u32);
        self.members[(end - offset) as usize..].fill(NONE);
    }
}
