//! Planeness in O(n log n), by the sweep of Shamos and Hoey with every input point as an event.
//!
//! Positions are visited by x, then y. That is a sweep line tilted by an infinitesimal angle, so vertical
//! segments need no special case. The sweep stops no later than at the first fault, so the segments on the
//! line always have a consistent order.

use crate::Fault;
use crate::bands::{self, Piece};
use crate::fault::{refuse, require};
use planematch_predicates::{
    Point, PointSet, Segment, compare_positions, orientation, passes_through, segments_cross,
};
use std::cmp::Ordering;
use std::collections::BTreeSet;

/// The neighbour of an outermost segment.
const NONE: u32 = u32::MAX;
/// The sweep of this many pairs stays in the second-level cache.
const BAND_SIZE: usize = 4096;

/// Checks that no pair crosses or overlaps another, or passes through a point.
pub(crate) fn check(points: &PointSet, pairs: &[[u32; 2]], unmatched: &[u32]) -> Result<(), Fault> {
    let pairs = pairs.iter().copied().chain(unmatched.iter().map(|&point| [point; 2]));
    let pieces = pairs.map(|pair| Piece { pair, segment: points.segment(pair) }).collect();
    bands::split(pieces, BAND_SIZE).iter().try_for_each(|band| sweep(band))
}

/// Pairs go by their place in `pieces`.
fn sweep(pieces: &[Piece]) -> Result<(), Fault> {
    let mut line = SweepLine::new(pieces);
    let mut events = Vec::with_capacity(2 * pieces.len());
    for (pair, &Piece { pair: [a, b], segment: [at_a, at_b] }) in (0..).zip(pieces) {
        events.push(Event { at: at_a, other_end: at_b, point: a, pair });
        if a != b {
            events.push(Event { at: at_b, other_end: at_a, point: b, pair });
        }
    }
    events.sort_unstable_by_key(|event| sort_key(event.at));

    let mut starting = Vec::new();
    for here in events.chunk_by(|a, b| a.at == b.at) {
        let at = here[0].at;
        let mut gap = None;
        starting.clear();
        for &Event { other_end, pair, .. } in here {
            match compare_positions(at, other_end) {
                Ordering::Less => starting.push(Crossed { segment: [at, other_end], pair }),
                Ordering::Greater => gap = Some(line.remove(Crossed { segment: [other_end, at], pair })),
                Ordering::Equal => {}
            }
        }
        // Segments through one position are neighbours, so one that goes on would border the gap.
        let [mut below, above] = gap.unwrap_or_else(|| line.gap_at(at));
        line.check_misses(below, &here[0])?;
        line.check_misses(above, &here[0])?;

        starting.sort_unstable();
        if let Some(same_way) = starting.windows(2).find(|two| two[0] == two[1]) {
            let [first, second] = [0, 1].map(|i| pieces[same_way[i].pair as usize].pair);
            refuse!("pairs", "the pairs {first:?} and {second:?} overlap");
        }
        for &crossed in &starting {
            line.check_apart(below, crossed.pair)?;
            line.insert(crossed, [below, above]);
            below = crossed.pair;
        }
        line.check_apart(below, above)?;
    }
    Ok(())
}

struct Event {
    at: Point,
    other_end: Point,
    point: u32,
    pair: u32,
}

/// An integer that sorts as positions do, with no branch. A point set holds no negative zero.
fn sort_key(point: Point) -> u128 {
    let [x, y] = point.map(f64::to_bits).map(|bits| bits ^ ((bits as i64 >> 63) as u64 | 1 << 63));
    u128::from(x) << 64 | u128::from(y)
}

/// Whether one segment lies wholly below or wholly above the other, which spares most orientation tests.
#[inline]
fn compare_heights([[_, a], [_, b]]: Segment, [[_, c], [_, d]]: Segment) -> Option<Ordering> {
    let below = (a < c) & (a < d) & (b < c) & (b < d);
    let above = (a > c) & (a > d) & (b > c) & (b > d);
    (below | above).then(|| above.cmp(&below))
}

/// A segment that the sweep line crosses, earlier end first. Ordered from the bottom up.
#[derive(Clone, Copy)]
struct Crossed {
    segment: Segment,
    pair: u32,
}

impl Ord for Crossed {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        if let Some(order) = compare_heights(self.segment, other.segment) {
            return order;
        }
        let ([a, b], [c, d]) = (self.segment, other.segment);
        match compare_positions(a, c) {
            Ordering::Greater => orientation(c, d, a),
            Ordering::Less => orientation(b, a, c),
            Ordering::Equal if self.pair == other.pair => Ordering::Equal,
            Ordering::Equal => orientation(c, d, b),
        }
    }
}

impl PartialOrd for Crossed {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Crossed {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Crossed {}

/// The segments on the sweep line: in a search tree, and in a linked list that spares most searches.
struct SweepLine<'a> {
    pieces: &'a [Piece],
    ordered: BTreeSet<Crossed>,
    /// For each pair on the line, the ones below and above it.
    neighbors: Vec<[u32; 2]>,
    top: u32,
}

impl<'a> SweepLine<'a> {
    fn new(pieces: &'a [Piece]) -> Self {
        Self { pieces, ordered: BTreeSet::new(), neighbors: vec![[0; 2]; pieces.len()], top: NONE }
    }

    /// The last pair below a position, and the first that is not.
    fn gap_at(&self, at: Point) -> [u32; 2] {
        match self.ordered.range(Crossed { segment: [at, at], pair: NONE }..).next() {
            Some(above) => [self.neighbors[above.pair as usize][0], above.pair],
            None => [self.top, NONE],
        }
    }

    fn insert(&mut self, crossed: Crossed, [below, above]: [u32; 2]) {
        self.ordered.insert(crossed);
        self.link(below, crossed.pair);
        self.link(crossed.pair, above);
    }

    /// Returns the pairs that were below and above it.
    fn remove(&mut self, crossed: Crossed) -> [u32; 2] {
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

    fn check_misses(&self, pair: u32, event: &Event) -> Result<(), Fault> {
        let Some(&Piece { pair, segment }) = self.pieces.get(pair as usize) else { return Ok(()) };
        require!(
            compare_heights(segment, [event.at; 2]).is_some() || !passes_through(segment, event.at),
            "pairs",
            "the pair {pair:?} passes through point {}",
            event.point
        );
        Ok(())
    }

    fn check_apart(&self, below: u32, above: u32) -> Result<(), Fault> {
        let [Some(first), Some(second)] = [below, above].map(|pair| self.pieces.get(pair as usize)) else {
            return Ok(());
        };
        require!(
            compare_heights(first.segment, second.segment).is_some()
                || !segments_cross(first.segment, second.segment),
            "pairs",
            "the pair {:?} crosses the pair {:?}",
            first.pair,
            second.pair
        );
        Ok(())
    }
}
