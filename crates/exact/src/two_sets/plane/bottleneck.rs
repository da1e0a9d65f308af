//! The least longest move. The router lowers it for as long as it can. Then the exact search asks for a shorter
//! one in a window around the longest move, and probes under lower limits to raise the bound meanwhile.

use super::effort::{Effort, Turn};
use super::router::Router;
use super::search::{Search, Verdict};
use super::window::{Index, Window};
use super::{FEW_ROWS, FIRST_TURN, Limit};
use crate::Pair;
use crate::two_sets::Bound;
use crate::two_sets::sides::Sides;
use planematch_spatial::internal::Surface;

/// The limits under which one window is probed, each halving what is left of the gap.
const TRIALS: usize = 6;
/// The prover's steps for each that the router spent in vain, with few rows and with more.
const PROVER_SHARES: [f64; 2] = [4.0, 0.25];

pub(super) fn solve<S: Surface>(
    router: &mut Router<S>,
    leave_out: usize,
    bound: &mut Bound,
    effort: &mut Effort,
) {
    let (sides, surface) = (router.layout.sides, router.layout.sides.whole);
    let share = PROVER_SHARES[usize::from(sides.rows.len() > FEW_ROWS)];
    let (mut prover, mut size, mut has_failed_for) = (None::<Prover<S>>, FEW_ROWS, None);
    while let Some((row, longest)) = router.layout.longest() {
        effort
            .monitor
            .found(sides.rows.len() - router.layout.free_count(), Some(surface.reported_length(longest)));
        if bound.is_met_by(surface, longest) || effort.is_over() {
            return;
        }
        let Some(steps) = has_failed_for.take() else {
            let floor = bound.pair.map_or(0.0, |pair| surface.distance(pair));
            has_failed_for = router.shorten(floor, leave_out, effort).err();
            continue;
        };
        let current = match prover.take().filter(|prover| prover.serves(row, size)) {
            Some(current) => prover.insert(current),
            None => prover.insert(Prover::new(sides, (row, longest), size, leave_out, effort)),
        };
        match current.run(longest, bound, FIRST_TURN + (steps as f64 * share) as u64, effort) {
            Some(moves) if current.window.rows.len() == sides.rows.len() => {
                let pairs: Vec<[u32; 2]> = moves.iter().map(|&index| current.window.members(index)).collect();
                router.layout.adopt(&current.window.rows, &pairs);
                effort.gain();
            }
            Some(_) => size = (2 * size).min(sides.rows.len()),
            None => {}
        }
    }
}

struct Prover<'a, S: Surface> {
    window: Window<'a, S>,
    /// The rows that were asked for. The window may have had room for fewer.
    size: usize,
    leave_out: usize,
    longest: Pair,
    /// For moves shorter than `longest`, unless it has come to an end.
    search: Option<Search>,
    /// For moves shorter than its pair, by probing alone.
    trial: Option<(Pair, Search)>,
    trials_left: usize,
    /// The distance under which probing last failed.
    ceiling: f64,
}

impl<'a, S: Surface> Prover<'a, S> {
    fn new(
        sides: &'a Sides<S>,
        (row, longest): (u32, Pair),
        size: usize,
        leave_out: usize,
        effort: &mut Effort,
    ) -> Self {
        let (limit, mut nearest) = (Limit::below(sides.whole, longest), Vec::new());
        sides.rows.space.nearest(&sides.rows.space.place(row), size, &mut nearest);
        let window = Window::new(sides, &Vec::from_iter(nearest.iter().map(|near| near.1)), limit, effort);
        let search = Some(Search::new(&window, window.within(limit), leave_out, true));
        Self {
            window,
            size,
            leave_out,
            longest,
            search,
            trial: None,
            trials_left: TRIALS,
            ceiling: limit.distance,
        }
    }

    /// Whether a window of `size` rows around `row` would be much the same.
    fn serves(&self, row: u32, size: usize) -> bool {
        let rows = &self.window.rows;
        rows.len() == self.window.sides().rows.len()
            || ((size == self.size || rows.len() < self.size)
                && rows[..rows.len().div_ceil(4)].contains(&row))
    }

    /// Raises the bound if it can. Returns a plane matching of the window below `longest`, if it finds one.
    fn run(
        &mut self,
        longest: Pair,
        bound: &mut Bound,
        steps: u64,
        effort: &mut Effort,
    ) -> Option<Vec<Index>> {
        let surface = self.window.sides().whole;
        if surface.length(longest) < surface.length(std::mem::replace(&mut self.longest, longest)) {
            let within = self.window.within(Limit::below(surface, longest));
            match &mut self.search {
                Some(search) => search.restrict(within),
                None => self.search = Some(Search::new(&self.window, within, self.leave_out, true)),
            }
        }
        let turn = effort.turn(steps);
        let mut found = None;
        match self.search.as_mut().map(|search| search.run(&mut self.window, turn, effort)) {
            Some(Verdict::Impossible(proof)) => {
                *bound = Bound { pair: Some(longest), parts: vec![proof.nodes(&self.window)] };
                bound.report(surface, effort.monitor);
                return None;
            }
            Some(Verdict::Found(moves)) => (self.search, found) = (None, Some(moves)),
            Some(Verdict::Stuck) => self.search = None,
            Some(Verdict::Open) | None => {}
        }
        if found.is_none() {
            self.probe_lower(bound, effort.turn(steps / 2), effort);
        }
        found
    }

    fn probe_lower(&mut self, bound: &mut Bound, turn: Turn, effort: &mut Effort) {
        let surface = self.window.sides().whole;
        while let Some((pair, mut search)) = self.trial.take().or_else(|| self.next_trial(bound)) {
            match search.run(&mut self.window, turn, effort) {
                Verdict::Open => return self.trial = Some((pair, search)),
                Verdict::Impossible(proof) => {
                    *bound = Bound { pair: Some(pair), parts: vec![proof.nodes(&self.window)] };
                    bound.report(surface, effort.monitor);
                }
                Verdict::Found(_) | Verdict::Stuck => self.ceiling = surface.distance(pair),
            }
        }
    }

    /// Below the shortest move in the upper half of the gap.
    fn next_trial(&mut self, bound: &Bound) -> Option<(Pair, Search)> {
        let (window, surface) = (&self.window, self.window.sides().whole);
        self.trials_left = self.trials_left.checked_sub(1)?;
        let ceiling = self.ceiling.min(surface.distance(self.longest));
        let middle = bound.pair.map_or(0.0, |pair| surface.distance(pair)).midpoint(ceiling);
        let is_useful = |&pair: &Pair| {
            (middle..ceiling).contains(&surface.distance(pair)) && !bound.is_met_by(surface, pair)
        };
        let pair = window
            .all()
            .map(|index| window.points(index))
            .filter(is_useful)
            .min_by_key(|&pair| surface.length(pair))?;
        Some((pair, Search::new(window, window.within(Limit::below(surface, pair)), self.leave_out, false)))
    }
}
