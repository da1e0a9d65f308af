//! Augments along many long paths at once, for lattices whose defects lie far apart.
//!
//! Alternating trees pay for a whole region with each path. Free points stay far apart only where the graph is
//! nearly bipartite, and there push-relabel (Goldberg and Tarjan) does far better. So that no colouring is needed,
//! each point plays two parts: as a *runner* it takes a neighbour's *seat*, and it has a seat to be taken. Runners
//! without a seat go downhill toward the empty seats, and displace others on the way. That finds each path from both
//! its ends, so where the colours are known, only one of them runs.
//!
//! Following runners to their seats then gives paths and cycles, and every second step of those is a pair. An odd
//! cycle leaves a point free, so the trees still have the last word.

use super::{Colours, Edges};
use planematch_blossom::Mates;
use planematch_spatial::internal::threads;
use rustc_hash::FxHashSet;
use std::collections::VecDeque;

const NONE: u32 = Mates::FREE;
const UNREACHED: u32 = u32::MAX;
/// Heights are measured anew after one push for so many seats. More often costs passes over the graph, and less
/// often lets runners wander where the seats have been filled.
const SEATS_PER_PUSH: usize = 2;
/// A runner and those it displaces move so many times in a row, which keeps them in the cache. With more, the first
/// runners take the seats that later ones were nearer to.
const PUSHES_PER_TURN: usize = 12;
/// Turns between looks at the clock, each of which costs about a push.
const TURNS_PER_LOOK: usize = 256;

/// The edges of a square lattice.
const STRIDE: usize = 4;

struct Flow<'a, E> {
    edges: &'a E,
    /// Each point's neighbours, padded with a point beyond all, whose seat leads nowhere. They take no branch to
    /// walk. A point with more neighbours has `NONE`.
    strides: Vec<[u32; STRIDE]>,
    /// The seat of each runner, and the runner in each seat.
    seats: Vec<u32>,
    runners: Vec<u32>,
    /// For each seat, a lower bound on the runners that must move to make room in it.
    heights: Vec<u32>,
}

/// Whether `point` has a choice of ways and is in no triangle. Along a curve nothing is gained, and in a triangle a runner
/// soon comes back to its own seat.
pub(super) fn is_in_lattice(edges: &impl Edges, point: u32) -> bool {
    let (mut ends, mut is_in_triangle) = (FxHashSet::default(), false);
    edges.for_each_end(point, |end| _ = ends.insert(end));
    ends.iter().for_each(|&end| edges.for_each_end(end, |far| is_in_triangle |= ends.contains(&far)));
    ends.len() > 2 && !is_in_triangle
}

/// A matching that is most often larger than `mates`, and may leave other points free. Gives up if it `must_stop`.
pub(super) fn augment(
    edges: &impl Edges,
    mates: &Mates,
    colours: Option<&Colours>,
    must_stop: impl Fn() -> bool,
) -> Option<Vec<u32>> {
    let count = mates.as_slice().len();
    let padded = || [mates.as_slice(), &[NONE]].concat();
    let strides = threads::tabulate(count, |point| stride(edges, point as u32, count as u32));
    let mut flow = Flow { edges, strides, seats: padded(), runners: padded(), heights: vec![0; count + 2] };
    let of_colour = |is_rarer| {
        mates.free().filter(move |&point| colours.is_none_or(|colours| colours.is_rarer(point) == is_rarer))
    };
    let (mut standing, mut empty) = (VecDeque::from_iter(of_colour(true)), Vec::from_iter(of_colour(false)));
    while !standing.is_empty() {
        let reached = flow.measure(&empty, &must_stop)?;
        for turn in 0..reached / SEATS_PER_PUSH / PUSHES_PER_TURN + standing.len() {
            if turn % TURNS_PER_LOOK == 0 && must_stop() {
                return None;
            }
            let Some(runner) = standing.pop_front() else { break };
            standing.extend((0..PUSHES_PER_TURN).try_fold(runner, |runner, _| flow.push(runner)));
        }
        empty.retain(|&seat| flow.runners[seat as usize] == NONE);
    }
    let empty = Vec::from_iter(mates.free().filter(|&seat| flow.runners[seat as usize] == NONE));
    Some(flow.into_mates(&empty))
}

fn stride(edges: &impl Edges, point: u32, padding: u32) -> [u32; STRIDE] {
    let (mut ends, mut count) = ([padding; STRIDE], 0);
    edges.for_each_end(point, |end| {
        ends[count % STRIDE] = end;
        count += 1;
    });
    if count <= STRIDE { ends } else { [NONE; STRIDE] }
}

impl<E: Edges> Flow<'_, E> {
    /// Sets all heights exactly, and tells how many seats have one. Each level takes three passes, so that no load
    /// waits for the one before.
    fn measure(&mut self, empty: &[u32], must_stop: impl Fn() -> bool) -> Option<usize> {
        let Self { edges, strides, seats, heights, .. } = self;
        heights.fill(UNREACHED);
        // A runner without a seat vacates the last one, which counts as reached.
        let nowhere = heights.len() as u32 - 1;
        empty.iter().chain([&nowhere]).for_each(|&seat| heights[seat as usize] = 0);
        let vacated_by = |runner: u32| seats[runner as usize].min(nowhere);
        let (mut level, mut next, mut fresh) = (empty.to_vec(), Vec::new(), Vec::new());
        let (mut height, mut reached) = (0, 0);
        while !level.is_empty() {
            (!must_stop()).then_some(())?;
            (height, reached) = (height + 1, reached + level.len());
            next.clear();
            for &seat in &level {
                match strides[seat as usize] {
                    [NONE, ..] => edges.for_each_end(seat, |runner| next.push(vacated_by(runner))),
                    runners => next.extend(runners.map(vacated_by)),
                }
            }
            fresh.clear();
            fresh.extend(next.chunks(u64::BITS as usize).map(|block| {
                block.iter().rev().fold(0u64, |bits, &seat| {
                    let known = heights[seat as usize];
                    heights[seat as usize] = known.min(height);
                    2 * bits + u64::from(known == UNREACHED)
                })
            }));
            level.clear();
            for (block, &(mut bits)) in next.chunks(u64::BITS as usize).zip(&fresh) {
                level.extend((0..bits.count_ones()).map(|_| {
                    let place = bits.trailing_zeros();
                    bits &= bits - 1;
                    block[place as usize]
                }));
            }
        }
        Some(reached)
    }

    /// Gives `runner` the lowest seat beside it, unless none leads to an empty one. Returns the runner displaced.
    fn push(&mut self, runner: u32) -> Option<u32> {
        let (mut lowest, mut second) = (u64::MAX, u64::MAX);
        let mut consider = |seat: u32| {
            let choice = u64::from(self.heights[seat as usize]) << 32 | u64::from(seat);
            (lowest, second) = (lowest.min(choice), second.min(lowest.max(choice)));
        };
        match self.strides[runner as usize] {
            [NONE, ..] => self.edges.for_each_end(runner, consider),
            seats => seats.into_iter().for_each(&mut consider),
        }
        let (lowest, second) = (((lowest >> 32) as u32, lowest as u32), (second >> 32) as u32);
        let seat = Some(lowest.1).filter(|_| lowest.0 != UNREACHED)?;
        self.heights[seat as usize] = second.saturating_add(1);
        self.seats[runner as usize] = seat;
        let displaced = std::mem::replace(&mut self.runners[seat as usize], runner);
        *self.seats.get_mut(displaced as usize)? = NONE;
        Some(displaced)
    }

    /// The paths go first, each from its `empty` seat. What remains is cycles.
    fn into_mates(mut self, empty: &[u32]) -> Vec<u32> {
        let mut mates = vec![NONE; self.strides.len()];
        for mut point in empty.iter().copied().chain(0..mates.len() as u32) {
            while let Some(seat) =
                self.seats.get_mut(point as usize).map(|seat| std::mem::replace(seat, NONE))
                && mates.get(seat as usize) == Some(&NONE)
                && mates[point as usize] == NONE
            {
                (mates[point as usize], mates[seat as usize]) = (seat, point);
                point = std::mem::replace(&mut self.seats[seat as usize], NONE);
            }
        }
        mates
    }
}
