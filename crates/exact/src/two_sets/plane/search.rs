//! The exact search in a window: it finds a plane matching, or proves that there is none.
//!
//! To *probe* a move is to make it, take away its rivals, and ask for any matching of the rest. If there is none,
//! the move is banned. When no probe bans anything, the search branches and goes on probing. Each move keeps
//! the matching that last bore it out, so most probes only look that over.

use super::effort::{Effort, Turn};
use super::matcher::{Matcher, NONE};
use super::odds::Odds;
use super::proof::{Ban, Proof};
use super::window::{Index, MoveSet, Window};
use planematch_spatial::internal::Surface;

/// The proofs in hand list at most so many points. More proves more, in larger results.
const LARGEST_PROOF: usize = 1 << 24;

pub(super) enum Verdict {
    Impossible(Proof),
    /// The moves of a matching in which none conflict.
    Found(Vec<Index>),
    /// The turn has ended.
    Open,
    /// The search can go no further.
    Stuck,
}

/// A move that was made, and the state before it.
struct Level {
    index: Index,
    live: MoveSet,
    bans: Vec<Ban>,
}

pub(super) struct Search {
    /// So many rows may stay free.
    allowed: usize,
    may_branch: bool,
    /// The moves within the limit.
    within: MoveSet,
    live: MoveSet,
    /// Those since the last move was made.
    bans: Vec<Ban>,
    levels: Vec<Level>,
    matcher: Matcher,
    /// A matching of live moves, and for each move one that goes with it.
    matching: Vec<Index>,
    witnesses: Vec<Vec<Index>>,
    /// The next move to probe, and how many were passed since the last change.
    cursor: usize,
    passed: usize,
    odds: Odds,
}

impl Search {
    pub(super) fn new<S: Surface>(
        window: &Window<S>,
        within: MoveSet,
        allowed: usize,
        may_branch: bool,
    ) -> Self {
        Self {
            allowed,
            may_branch,
            live: within.clone(),
            within,
            bans: Vec::new(),
            levels: Vec::new(),
            matcher: Matcher::default(),
            matching: vec![NONE; window.rows.len()],
            witnesses: vec![Vec::new(); window.moves.len()],
            cursor: 0,
            passed: 0,
            odds: Odds::new(window.columns.len()),
        }
    }

    /// Goes on with fewer moves. What was banned before any move was made stays so.
    pub(super) fn restrict(&mut self, within: MoveSet) {
        if let Some(first) = self.levels.drain(..).next() {
            (self.live, self.bans) = (first.live, first.bans);
        }
        self.bans.retain(|ban| within.contains(ban.0));
        self.live.combine(&within, |live, within| live & within);
        (self.within, self.passed) = (within, 0);
    }

    pub(super) fn run<S: Surface>(
        &mut self,
        window: &mut Window<S>,
        turn: Turn,
        effort: &mut Effort,
    ) -> Verdict {
        let nothing = window.no_moves();
        while !effort.has_ended(turn) {
            let mut steps = 0;
            if let Err(hall_set) = self.matcher.mend(
                window,
                [&self.live, &nothing],
                self.allowed,
                &mut self.matching,
                &mut steps,
            ) {
                if let Some(proof) = self.back_up(window, Proof::leaf(hall_set), &mut steps) {
                    return Verdict::Impossible(proof);
                }
            } else if self.probe(window, turn, effort) {
                let made: Vec<Index> = self.matching.iter().copied().filter(|&index| index != NONE).collect();
                let conflict = |a: Index, b: Index| window.rivals[usize::from(a)].contains(b);
                if made.iter().all(|&a| made.iter().all(|&b| !conflict(a, b))) {
                    return Verdict::Found(made);
                }
                let bans = self.levels.iter().flat_map(|level| &level.bans).chain(&self.bans);
                let has_room = bans.map(|ban| ban.1.size).sum::<usize>() < LARGEST_PROOF;
                let choice =
                    (self.may_branch && has_room).then(|| self.odds.choose(window, &self.live, &mut steps));
                let Some(Some(index)) = choice else {
                    return Verdict::Stuck;
                };
                self.levels.push(Level {
                    index,
                    live: self.live.clone(),
                    bans: std::mem::take(&mut self.bans),
                });
                self.live.combine(&window.rivals[usize::from(index)], |live, rivals| live & !rivals);
                self.passed = 0;
            }
            effort.spend(steps);
        }
        Verdict::Open
    }

    /// Probes in a circle until the matching loses a move. Tells whether it came round without a ban instead.
    fn probe<S: Surface>(&mut self, window: &mut Window<S>, turn: Turn, effort: &mut Effort) -> bool {
        while self.passed < window.moves.len() {
            let index = self.cursor as Index;
            if self.live.contains(index) && effort.has_ended(turn) {
                return false;
            }
            self.cursor = if self.cursor + 1 == window.moves.len() { 0 } else { self.cursor + 1 };
            self.passed += 1;
            if !self.live.contains(index) {
                continue;
            }
            window.prepare(index, effort);
            let (witness, mut steps) = (&mut self.witnesses[usize::from(index)], 0);
            if witness.is_empty() {
                witness.clone_from(&self.matching);
            }
            let sets = [&self.live, &window.rivals[usize::from(index)]];
            let result = self.matcher.mend(window, sets, self.allowed, witness, &mut steps);
            effort.spend(steps);
            // A certificate branches only on a move that crosses another.
            if let Err(hall_set) = result
                && window.crossing(index, &self.within).is_some()
            {
                self.ban(index, Proof::leaf(hall_set));
                if self.matching[usize::from(window.moves[usize::from(index)][0])] == index {
                    return false;
                }
            }
        }
        effort.spend(window.moves.len() / 32);
        true
    }

    fn ban(&mut self, index: Index, proof: Proof) {
        self.live.set(index, false);
        self.bans.push((index, proof));
        self.passed = 0;
    }

    /// Bans the last move made that the proof depends on. Returns the whole proof if there is none.
    fn back_up<S: Surface>(
        &mut self,
        window: &Window<S>,
        mut proof: Proof,
        steps: &mut usize,
    ) -> Option<Proof> {
        loop {
            proof = proof.after(window, std::mem::take(&mut self.bans), steps);
            let Some(Level { index, live, bans }) = self.levels.pop() else { return Some(proof) };
            (self.live, self.bans) = (live, bans);
            if proof.needs(window).count_shared(&self.live) > 0 {
                self.ban(index, proof);
                return None;
            }
        }
    }
}
