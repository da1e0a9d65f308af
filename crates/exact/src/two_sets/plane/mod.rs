//! The longest move when moves must not cross. That is NP-hard, so a gap may remain.
//!
//! | Module | Job |
//! |---|---|
//! | `start` | A plane matching of least total, with its prices |
//! | `layout`, `paths`, `router` | The heuristic, which rips moves up and reroutes them |
//! | `window`, `matcher`, `search`, `odds`, `proof` | The exact search among a few rows |
//! | `bottleneck`, `most_pairs` | Each lets those two take turns |
//! | `effort`, `limit` | How long to go on, and which moves are short enough |
//!
//! All of them take no heed of unpaired points. That loses nothing: a move over such a point can start or end
//! there instead, which shortens it. The last step sees to that.

mod bottleneck;
mod effort;
mod layout;
mod limit;
mod matcher;
mod most_pairs;
mod odds;
mod paths;
mod proof;
mod router;
mod search;
mod start;
mod window;

pub use start::LeastTotal;

use super::sides::Sides;
use super::{Bound, crossing};
use crate::Pair;
use effort::Effort;
use limit::Limit;
use planematch_model::Phase;
use planematch_model::internal::Monitor;
use planematch_spatial::internal::{Surface, untangle};
use router::Router;
use start::Start;

/// The fewest steps that a method gets before the other has its turn.
const FIRST_TURN: u64 = 20_000;
/// Up to so many rows, a proof is to be expected. It then gets most of the effort, and more of it.
const FEW_ROWS: usize = 128;
/// The steps without a gain after which a search ends by itself, with few rows and with more.
const STAMINA: [u64; 2] = [120_000_000, 30_000_000];

fn effort<'a>(rows: usize, monitor: &'a Monitor) -> Effort<'a> {
    Effort::new(monitor, if monitor.may_give_up() { STAMINA[usize::from(rows > FEW_ROWS)] } else { u64::MAX })
}

/// The pairs, each with its row first, and what is proved. The radius is in the input's units.
pub(super) fn most_pairs<S: Surface>(
    sides: &Sides<S>,
    radius: f64,
    least_total: impl LeastTotal,
    monitor: &Monitor,
) -> (Vec<Pair>, Bound) {
    let surface = sides.whole;
    let limit =
        Limit::up_to(surface.length_of_radius(radius), start::scaled(radius, -surface.unit_exponent()));
    let (crossing, hall_set) = crossing::most_pairs(sides, limit.length, monitor);
    let mut start = Start::new(sides, &crossing, true, least_total, monitor);
    start.pairs.retain(|&pair| limit.admits(surface, pair));
    monitor.enter(Phase::Branching);
    let mut router = start.router(sides, sides.longest(crossing.into_iter()), limit);
    let parts = most_pairs::solve(&mut router, limit, hall_set, &mut effort(sides.rows.len(), monitor));
    (finish(router), Bound { pair: None, parts })
}

/// The same for the least bottleneck when `leave_out` rows may stay free.
pub(super) fn least_bottleneck<S: Surface>(
    sides: &Sides<S>,
    leave_out: usize,
    least_total: impl LeastTotal,
    monitor: &Monitor,
) -> (Vec<Pair>, Bound) {
    let surface = sides.whole;
    let (crossing, mut bound) = crossing::least_bottleneck(sides, leave_out, monitor);
    let start = Start::new(sides, &crossing, false, least_total, monitor);
    let Some(longest) = sides.longest(start.pairs.iter().copied()) else { return (start.pairs, bound) };
    if monitor.must_stop() || bound.is_met_by(surface, longest) {
        return (start.pairs, bound);
    }
    monitor.enter(Phase::Branching);
    let mut router = start.router(sides, bound.pair, Limit::below(surface, longest));
    bottleneck::solve(&mut router, leave_out, &mut bound, &mut effort(sides.rows.len(), monitor));
    if let Some((_, longest)) = router.layout.longest().filter(|_| router.layout.free_count() > 0) {
        let limit = Limit::up_to(surface.length(longest), surface.distance(longest));
        let (_, hall_set) = crossing::most_pairs(sides, limit.length, monitor);
        most_pairs::solve(&mut router, limit, hall_set, &mut Effort::new(monitor, STAMINA[1]));
    }
    (finish(router), bound)
}

fn finish<S: Surface>(router: Router<S>) -> Vec<Pair> {
    let (sides, pairs) = (router.layout.sides, router.layout.pairs());
    drop(router);
    if 2 * pairs.len() == sides.whole.point_count() {
        return pairs;
    }
    let turned = |pairs: Vec<Pair>| pairs.into_iter().map(|pair| sides.turned(pair)).collect();
    turned(untangle(sides.whole, sides.is_start(), turned(pairs), || false))
}
