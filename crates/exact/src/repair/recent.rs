//! Remembers what lies around the points of a knot. Each case of its branches searches around them again.

use super::range_search::{Query, RangeSearch};
use crate::seams::{Candidates, Length};

/// So many points are remembered. More hold larger knots, and leave the cache.
const POINTS: usize = 4096;
/// A point with more others around it is searched for each time: most of them will be in its own blossom.
const MOST_OTHERS: usize = 32;
/// They are listed up to this multiple of the reach. More also serve later limits and longer escapes, and are passed over
/// until then.
const SPARE_REACH: f64 = 1.2;

#[derive(Clone, Default)]
struct Around {
    point: Option<u32>,
    reach: f64,
    /// The points within reach that are no neighbours, roughly nearest first, unless there are more than `MOST_OTHERS`.
    others: Vec<u32>,
}

impl Around {
    fn serves<L>(&self, query: &Query<L>) -> bool {
        self.point == Some(query.from) && query.reach <= self.reach
    }
}

#[derive(Default)]
pub(super) struct Recent(Vec<Around>);

impl Recent {
    pub(super) fn remember<G: Candidates>(
        &mut self,
        graph: &G,
        search: &mut RangeSearch,
        query: &mut Query<Length<G>>,
    ) {
        self.0.resize_with(POINTS.min(graph.point_count()), Around::default);
        let (from, around) = (query.from, &mut self.0[query.from as usize % POINTS]);
        if around.serves(query) {
            return;
        }
        (around.point, around.reach) = (Some(from), SPARE_REACH * query.reach);
        around.others.clear();
        let mut all = Query { matcher: query.matcher, from, life: None, reach: around.reach, below: None };
        search.visit(graph.space(), &mut all, &mut |all, to| {
            around.others.extend((to != from && !graph.is_edge([from, to])).then_some(to));
            if around.others.len() > MOST_OTHERS {
                all.stop();
            }
        });
    }

    /// All the points that `query` seeks but for neighbours, and some more, if they are known.
    pub(super) fn others<L>(&self, query: &Query<L>) -> Option<&[u32]> {
        let around = self.0.get(query.from as usize % POINTS)?;
        (around.serves(query) && around.others.len() <= MOST_OTHERS).then_some(&around.others)
    }
}
