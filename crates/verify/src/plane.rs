//! Planeness in O(n log n), by the sweep of Shamos and Hoey with every input point as an event.
//!
//! The sweep stops no later than at the first fault, so the segments on the line always have a consistent order.
//! On the globe the line is a meridian. It starts empty, and goes on into a second lap until it has passed
//! all arcs whose ends it met before their starts.
//!
//! With two sets, moves may overlap as a convoy. Only the one that reaches farthest is then on the line.

use crate::Fault;
use crate::bands::Piece;
use crate::fault::require;
use crate::view::View;
use planematch_predicates::{Point, Segment};
use std::cmp::Ordering;
use std::collections::BTreeSet;

/// The neighbour of an outermost segment.
const NONE: u32 = u32::MAX;

/// Checks that no pair crosses or overlaps another, or passes through a point, but for `convoys`.
pub(crate) fn check<const D: usize>(
    points: &impl View<D>,
    pairs: &[[u32; 2]],
    unmatched: &[u32],
    convoys: bool,
) -> Result<(), Fault> {
    points.check_plane(pairs.iter().copied().chain(unmatched.iter().map(|&point| [point; 2])), convoys)
}

/// The lines that sweep a surface, and its predicates.
pub(crate) trait Lines: Copy {
    /// Which position the sweep meets first, of two that are under half a lap apart.
    fn order(self, a: Point, b: Point) -> Ordering;
    /// Whether one segment is plainly below or above the other, which spares most orientation tests.
    fn compare_heights(first: Segment, second: Segment) -> Option<Ordering>;
    fn orientation(a: Point, b: Point, c: Point) -> Ordering;
    fn cross(first: Segment, second: Segment) -> bool;
    fn passes_through(segment: Segment, at: Point) -> bool;
}

/// An end of a pair. Pairs go by their place among the pieces.
#[derive(Clone, Copy)]
pub(crate) struct Event {
    pub at: Point,
    pub other_end: Point,
    point: u32,
    pair: u32,
}

pub(crate) fn events(pieces: &[Piece]) -> Vec<Event> {
    let mut events = Vec::with_capacity(2 * pieces.len());
    for (pair, &Piece { pair: [a, b], segment: [at_a, at_b] }) in (0..).zip(pieces) {
        events.push(Event { at: at_a, other_end: at_b, point: a, pair });
        if a != b {
            events.push(Event { at: at_b, other_end: at_a, point: b, pair });
        }
    }
    events
}

/// `events` are those of the `pieces`, in the order in which the `lines` meet them.
pub(crate) fn sweep<L: Lines>(
    lines: L,
    pieces: &[Piece],
    events: &[Event],
    convoys: bool,
) -> Result<(), Fault> {
    let mut line = SweepLine::new(lines, pieces, convoys);
    let unfinished = lap(&mut line, events)?;
    lap(&mut line, &events[..unfinished]).map(|_| ())
}

/// Returns how many events lead up to the last end of a pair that was not on the line.
fn lap<L: Lines>(line: &mut SweepLine<L>, events: &[Event]) -> Result<usize, Fault> {
    let (lines, mut passed, mut unfinished) = (line.lines, 0, 0);
    let mut starting = Vec::new();
    for here in events.chunk_by(|a, b| a.at == b.at) {
        let at = here[0].at;
        let mut gap = None;
        starting.clear();
        passed += here.len();
        for &Event { other_end, pair, .. } in here {
            match lines.order(at, other_end) {
                Ordering::Less => starting.push(Crossed { lines, segment: [at, other_end], pair }),
                Ordering::Greater => match std::mem::take(&mut line.states[pair as usize]) {
                    State::Away => unfinished = passed,
                    State::OnLine => {
                        gap = Some(line.remove(Crossed { lines, segment: [other_end, at], pair }))
                    }
                    State::Following => {}
                },
                Ordering::Equal => {}
            }
        }
        // Segments through one position are neighbours, so one that goes on would border the gap.
        let [mut below, mut above] = gap.unwrap_or_else(|| line.gap_at(at));
        if let Some(passing) = [below, above].into_iter().find_map(|pair| line.passing(pair, at)) {
            here.iter().try_for_each(|event| line.check_joins(passing, event))?;
            if starting.is_empty() {
                continue;
            }
            [below, above] = line.remove(passing);
            line.states[passing.pair as usize] = State::Following;
        }

        starting.sort_unstable();
        for same_way in starting.chunk_by(|a, b| a == b) {
            let mut crossed = same_way[0];
            for &other in &same_way[1..] {
                line.check_convoy(crossed, other)?;
                let is_longer = L::passes_through(other.segment, crossed.segment[1]);
                let follower = if is_longer { std::mem::replace(&mut crossed, other) } else { other };
                line.states[follower.pair as usize] = State::Following;
            }
            line.check_apart(below, crossed.pair)?;
            line.insert(crossed, [below, above]);
            below = crossed.pair;
        }
        line.check_apart(below, above)?;
    }
    Ok(unfinished)
}

/// A segment that the sweep line crosses, earlier end first. Ordered from the bottom up.
#[derive(Clone, Copy)]
struct Crossed<L> {
    lines: L,
    segment: Segment,
    pair: u32,
}

impl<L: Lines> Ord for Crossed<L> {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        if let Some(order) = L::compare_heights(self.segment, other.segment) {
            return order;
        }
        let ([a, b], [c, d]) = (self.segment, other.segment);
        match self.lines.order(a, c) {
            Ordering::Greater => L::orientation(c, d, a),
            Ordering::Less => L::orientation(b, a, c),
            Ordering::Equal if self.pair == other.pair => Ordering::Equal,
            Ordering::Equal => L::orientation(c, d, b),
        }
    }
}

impl<L: Lines> PartialOrd for Crossed<L> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<L: Lines> PartialEq for Crossed<L> {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl<L: Lines> Eq for Crossed<L> {}

/// Where a pair is for the sweep.
#[derive(Clone, Copy, Default)]
enum State {
    #[default]
    Away,
    OnLine,
    /// In a convoy, whose foremost pair is on the line in its stead.
    Following,
}

/// The segments on the sweep line: in a search tree, and in a linked list that spares most searches.
struct SweepLine<'a, L> {
    lines: L,
    pieces: &'a [Piece],
    convoys: bool,
    ordered: BTreeSet<Crossed<L>>,
    /// For each pair on the line, the ones below and above it.
    neighbors: Vec<[u32; 2]>,
    states: Vec<State>,
    top: u32,
}

impl<'a, L: Lines> SweepLine<'a, L> {
    fn new(lines: L, pieces: &'a [Piece], convoys: bool) -> Self {
        Self {
            lines,
            pieces,
            convoys,
            ordered: BTreeSet::new(),
            neighbors: vec![[0; 2]; pieces.len()],
            states: vec![State::Away; pieces.len()],
            top: NONE,
        }
    }

    /// The last pair below a position, and the first that is not.
    fn gap_at(&self, at: Point) -> [u32; 2] {
        match self.ordered.range(Crossed { lines: self.lines, segment: [at, at], pair: NONE }..).next() {
            Some(above) => [self.neighbors[above.pair as usize][0], above.pair],
            None => [self.top, NONE],
        }
    }

    fn insert(&mut self, crossed: Crossed<L>, [below, above]: [u32; 2]) {
        self.ordered.insert(crossed);
        self.states[crossed.pair as usize] = State::OnLine;
        self.link(below, crossed.pair);
        self.link(crossed.pair, above);
    }

    /// Returns the pairs that were below and above it.
    fn remove(&mut self, crossed: Crossed<L>) -> [u32; 2] {
        self.ordered.remove(&crossed);
        let [below, above] = self.neighbors[crossed.pair as usize];
        self.link(below, above);
        [below, above]
    }

    fn link(&mut self, below: u32, above: u32) {
        if below != NONE {
            self.neighbors[below as usize][1] = above;
        }
        match above {
            NONE => self.top = below,
            _ => self.neighbors[above as usize][0] = below,
        }
    }

    /// The pair as it lies on the line, if it passes through `at`.
    fn passing(&self, pair: u32, at: Point) -> Option<Crossed<L>> {
        let segment @ [a, b] = self.pieces.get(pair as usize)?.segment;
        (L::compare_heights(segment, [at; 2]).is_none() && L::passes_through(segment, at)).then(|| {
            let segment = if self.lines.order(a, b).is_lt() { [a, b] } else { [b, a] };
            Crossed { lines: self.lines, segment, pair }
        })
    }

    /// Checks that an end within `passing` belongs to its convoy. A pair that ends was checked where it began.
    fn check_joins(
        &self,
        passing: Crossed<L>,
        &Event { at, other_end, point, pair }: &Event,
    ) -> Result<(), Fault> {
        let ([a, b], outer) = (passing.segment, self.pieces[passing.pair as usize].pair);
        let is_on_its_line = self.convoys && at != other_end && L::orientation(a, b, other_end).is_eq();
        require!(is_on_its_line, "pairs", "the pair {outer:?} passes through point {point}");
        if self.lines.order(at, other_end).is_lt() {
            let inner = self.pieces[pair as usize].pair;
            let is_inside = L::passes_through(passing.segment, other_end);
            require!(!is_inside, "pairs", "the pair {inner:?} lies inside the pair {outer:?}");
            self.check_convoy(passing, Crossed { segment: [at, other_end], pair, ..passing })?;
        }
        Ok(())
    }

    /// Checks that two pairs which overlap are moves that head the same way.
    fn check_convoy(&self, first: Crossed<L>, second: Crossed<L>) -> Result<(), Fault> {
        let [(first, goes_forward), (second, also)] = [first, second].map(|crossed| {
            let Piece { pair, segment } = self.pieces[crossed.pair as usize];
            (pair, segment == crossed.segment)
        });
        require!(self.convoys, "pairs", "the pairs {first:?} and {second:?} overlap");
        require!(goes_forward == also, "pairs", "the pairs {first:?} and {second:?} meet head-on");
        Ok(())
    }

    fn check_apart(&self, below: u32, above: u32) -> Result<(), Fault> {
        let [Some(first), Some(second)] = [below, above].map(|pair| self.pieces.get(pair as usize)) else {
            return Ok(());
        };
        require!(
            L::compare_heights(first.segment, second.segment).is_some()
                || !L::cross(first.segment, second.segment),
            "pairs",
            "the pair {:?} crosses the pair {:?}",
            first.pair,
            second.pair
        );
        Ok(())
    }
}
