//! Augments along many long paths at once, for lattices whose defects lie far apart.
//!
//! Alternating trees pay for a whole region with each path. Free points stay far apart only where the graph is
//! nearly bipartite, and there push-relabel (Goldberg and Tarjan) does far better. So that no colouring is needed,
//! each point plays two parts: as a *runner* it takes a neighbour's *seat*, and it has a seat to be taken. Runners
//! without a seat go downhill toward the empty seats, and displace others on the way.
//!
//! Following runners to their seats then gives paths and cycles, and every second step of those is a pair. An odd
//! cycle leaves a point free, so the trees still have the last word.

use super::Edges;
use planematch_blossom::Mates;
use rustc_hash::FxHashSet;
use std::collections::VecDeque;

const NONE: u32 = Mates::FREE;
const UNREACHED: u32 = u32::MAX;
/// Heights are measured anew after one push for so many seats. More often costs passes over the graph, and less
/// often lets runners wander where the seats have been filled.
const SEATS_PER_PUSH: usize = 4;
/// Points looked at for triangles. More tell better, which hardly matters where the share is near the limit.
const SAMPLE: usize = 64;

struct Flow<'a, E> {
    edges: &'a E,
    /// The seat of each runner, and the runner in each seat.
    seats: Vec<u32>,
    runners: Vec<u32>,
    /// For each seat, a lower bound on the runners that must move to make room in it.
    heights: Vec<u32>,
    /// The seats that the last measuring reached.
    reached: Vec<u32>,
}

/// Whether most points are in no triangle. Otherwise a runner soon comes back to its own seat, and gains nothing.
pub(super) fn suits(edges: &impl Edges, count: usize) -> bool {
    let is_in_triangle = |&point: &u32| {
        let (mut ends, mut found) = (FxHashSet::default(), false);
        edges.for_each_end(point, |end| _ = ends.insert(end));
        ends.iter().for_each(|&end| edges.for_each_end(end, |far| found |= ends.contains(&far)));
        found
    };
    let sample = (0..count as u32).step_by(count / SAMPLE + 1);
    2 * sample.clone().filter(is_in_triangle).count() < sample.len()
}

/// A matching that is most often larger than `mates`, and may leave other points free.
pub(super) fn augment(edges: &impl Edges, mates: &Mates, must_stop: impl Fn() -> bool) -> Vec<u32> {
    let (seats, runners) = (mates.as_slice().to_vec(), mates.as_slice().to_vec());
    let mut flow = Flow { edges, heights: vec![UNREACHED; seats.len()], seats, runners, reached: Vec::new() };
    let mut empty: Vec<u32> = mates.free().collect();
    let mut standing = VecDeque::from(empty.clone());
    while !standing.is_empty() && !must_stop() {
        flow.measure(&empty);
        for _ in 0..flow.reached.len() / SEATS_PER_PUSH + standing.len() {
            let Some(runner) = standing.pop_front() else { break };
            standing.extend(flow.push(runner));
        }
        empty.retain(|&seat| flow.runners[seat as usize] == NONE);
    }
    flow.into_mates(&empty)
}

impl<E: Edges> Flow<'_, E> {
    /// Sets all heights exactly.
    fn measure(&mut self, empty: &[u32]) {
        self.heights.fill(UNREACHED);
        empty.iter().for_each(|&seat| self.heights[seat as usize] = 0);
        self.reached.clear();
        self.reached.extend(empty);
        let mut next = 0;
        while let Some(&seat) = self.reached.get(next) {
            next += 1;
            let height = self.heights[seat as usize] + 1;
            self.edges.for_each_end(seat, |runner| {
                let vacated = self.seats[runner as usize];
                if let Some(unknown @ &mut UNREACHED) = self.heights.get_mut(vacated as usize) {
                    *unknown = height;
                    self.reached.push(vacated);
                }
            });
        }
    }

    /// Gives `runner` the lowest seat beside it, unless none leads to an empty one. Returns the runner displaced.
    fn push(&mut self, runner: u32) -> Option<u32> {
        let (mut lowest, mut second) = ((UNREACHED, runner), UNREACHED);
        self.edges.for_each_end(runner, |seat| {
            let choice = (self.heights[seat as usize], seat);
            second = second.min(lowest.0.max(choice.0));
            lowest = lowest.min(choice);
        });
        let seat = Some(lowest.1).filter(|_| lowest.0 != UNREACHED)?;
        self.heights[seat as usize] = second.saturating_add(1);
        self.seats[runner as usize] = seat;
        let displaced = std::mem::replace(&mut self.runners[seat as usize], runner);
        *self.seats.get_mut(displaced as usize)? = NONE;
        Some(displaced)
    }

    /// The paths go first, each from its `empty` seat. What remains is cycles.
    fn into_mates(mut self, empty: &[u32]) -> Vec<u32> {
        let mut mates = vec![NONE; self.seats.len()];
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
