//! All that the solver knows of geometry, as three traits that are resolved at compile time.
//!
//! [`Space`] is shared with the other solvers. The candidates and the conflicts are this one's own.

use crate::Pair;
use crate::heuristic::Ends;
use planematch_blossom::Mates;
use planematch_blossom::internal::pairs_from;
use planematch_model::internal::Monitor;
use planematch_spatial::internal::{DisjointSets, by_tile};
use smallvec::SmallVec;

pub(crate) use planematch_spatial::internal::Space;

/// The exact length of a pair in the space of the candidates `G`.
pub(crate) type Length<G> = <<G as Candidates>::Space as Space>::Length;

/// The sparse graph of pairs that are tried first. No two of its edges conflict, unless they join the same two
/// positions, so a matching of candidates needs no branching.
pub(crate) trait Candidates: Sync {
    type Space: Space;

    fn space(&self) -> &Self::Space;
    /// The other ends of the point's edges.
    fn neighbors(&self, point: u32) -> &[u32];
    /// A nearest point of all, for a point without copies.
    fn nearest(&self, point: u32) -> Option<u32> {
        self.neighbors(point).iter().copied().min_by_key(|&to| self.length([point, to]))
    }
    /// Whether `pair` lies where an edge does, or has no length.
    fn contains(&self, pair: Pair) -> bool;
    /// The few edges of `point` that a short matching is most likely to use, shortest first.
    fn links(&self, point: u32) -> Ends;
    /// Visits edges from `point` to lower points. With the missing pairs, they include a minimum spanning tree.
    fn spanning_edges(&self, point: u32, visit: impl FnMut(Pair));
    /// What the spanning edges may lack of a shortest tree between `components`. `None` if time ran out.
    fn missing_pairs(&self, _components: &mut DisjointSets, _: &Monitor) -> Option<Vec<Pair>> {
        Some(Vec::new())
    }
    /// Whether the ends of every pair are joined by a path of edges that stays nearer to both ends than they
    /// are to each other. Most range searches are then needless.
    fn bridges_every_pair(&self) -> bool;
    /// Some full matching without conflicts, for when the edges hold none.
    fn last_resort(&self) -> Vec<Pair>;

    #[inline(always)]
    fn point_count(&self) -> usize {
        self.space().point_count()
    }

    #[inline(always)]
    fn length(&self, pair: Pair) -> Length<Self> {
        self.space().length(pair)
    }

    #[inline(always)]
    fn distance(&self, pair: Pair) -> f64 {
        self.space().distance(pair)
    }

    /// Draws the edges and positions of `points` into the cache.
    fn warm(&self, points: std::ops::Range<u32>) {
        self.space().warm(points.clone());
        points.step_by(2).for_each(|point| _ = std::hint::black_box(self.neighbors(point).first().copied()));
    }

    /// Whether these very points are neighbours. That other copies of them are is not enough for a proof.
    fn is_edge(&self, [a, b]: Pair) -> bool {
        let [of_a, of_b] = [a, b].map(|end| self.neighbors(end));
        if of_a.len() <= of_b.len() { of_a.contains(&b) } else { of_b.contains(&a) }
    }

    /// Whether `point` is in a pair that is no candidate.
    fn has_other_pair(&self, mates: &Mates, point: u32) -> bool {
        mates.of(point).is_some_and(|mate| !self.contains([point, mate]))
    }

    fn pairs_longer(&self, mates: &Mates, limit: Length<Self>) -> Vec<Pair> {
        self.pairs_where(mates.as_slice(), move |pair| self.space().compare(pair, &limit).is_gt())
    }

    fn pairs_where(&self, mates: &[u32], is_wanted: impl Fn(Pair) -> bool + Sync) -> Vec<Pair> {
        let in_tiles = by_tile(mates.len(), |tile| {
            let mut wanted = Vec::new();
            self.space().warm(tile.start as u32..tile.end as u32);
            for pair in pairs_from(&mates[tile.clone()], tile.start as u32) {
                if is_wanted(pair) {
                    wanted.push(pair);
                }
            }
            wanted
        });
        in_tiles.concat()
    }
}

/// Which pairs exclude each other, or are excluded by a point in their way.
pub(crate) trait Conflicts: Sync {
    /// A pair, made ready for many tests.
    type Shape: Send;
    type Index<'a>: ConflictIndex + Send
    where
        Self: 'a;

    fn shape(&self, pair: Pair) -> Self::Shape;
    fn cross(&self, first: &Self::Shape, second: &Self::Shape) -> bool;
    /// Whether `pair` passes through a point, which may well be one of `suspects`. No candidate does.
    fn is_blocked(&self, pair: Pair, suspects: &[u32]) -> bool;
    fn index(&self, mates: &Mates) -> Self::Index<'_>;
}

/// Finds the matched pairs in the way of another. It stays valid when the matching rolls back.
pub(crate) trait ConflictIndex {
    /// Must be told of every new pair.
    fn add(&mut self, pair: Pair);
    /// The matched pairs, other than `pair`, that cross it or join the same two positions.
    fn conflicts(&self, mates: &[u32], pair: Pair) -> SmallVec<[Pair; 2]>;
}

/// The conflicts, and their index, where nothing can conflict.
pub(crate) struct NoConflicts;

impl Conflicts for NoConflicts {
    type Shape = ();
    type Index<'a> = Self;

    fn shape(&self, _: Pair) {}

    fn cross(&self, (): &(), (): &()) -> bool {
        false
    }

    fn is_blocked(&self, _: Pair, _: &[u32]) -> bool {
        false
    }

    fn index(&self, _: &Mates) -> Self {
        Self
    }
}

impl ConflictIndex for NoConflicts {
    fn add(&mut self, _: Pair) {}

    fn conflicts(&self, _: &[u32], _: Pair) -> SmallVec<[Pair; 2]> {
        SmallVec::new()
    }
}
