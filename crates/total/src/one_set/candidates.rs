//! The pairs that the search starts with, and those that it adds.
//!
//! They only decide how many rounds it takes. But the first always hold a perfect matching of allowed pairs.

use super::instance::Instance;
use super::pricing::Violation;
use crate::Pair;
use planematch_spatial::internal::{Cell, Lists, Space, by_tile, threads};

/// How many of the most isolated positions are first offered to the spare.
const SPARE_OFFERS: usize = 16;
/// No shortcut leads past a point with more neighbours, as they would be quadratic in number.
const HUB_DEGREE: usize = 16;
/// The most violations that count for one partner in a round. A point with too high a dual is the worst partner of
/// all around it, and some of those pairs bring it down.
const GAINS_PER_ROUND: u8 = 64;
/// The neighbours that each position chooses where there is no triangulation.
const CHOICES: usize = 5;

/// Stands in for a triangulation: near neighbours, and a short bridge between the halves of each cell.
pub(super) fn near_neighbors<S: Space>(space: &S) -> Lists {
    let count = space.point_count() as u32;
    let firsts: Vec<u32> = (0..count).filter(|&point| space.piles().position(point) == point).collect();
    let subset = space.piles().any().then(|| space.subset(&firsts));
    let (distinct, numbers) = subset.as_ref().map_or((space, &firsts), |(subset, numbers)| (subset, numbers));
    let chosen = distinct.near_neighbors(CHOICES);
    let choices = (0..).zip(chosen.iter()).flat_map(|(a, ends)| ends.iter().map(move |&b| [a, b]));
    let mut edges: Vec<Pair> = choices.filter(|&[a, b]| a < b || !chosen.of(b).contains(&a)).collect();
    let mut cells = vec![Cell::root(distinct.point_count())];
    while let Some(cell) = cells.pop() {
        let Some([low, high]) = cell.children() else { continue };
        let b = near_point(distinct, near_point(distinct, high.points().start, &low), &high);
        let a = near_point(distinct, b, &low);
        edges.extend((!chosen.of(a).contains(&b) && !chosen.of(b).contains(&a)).then_some([a, b]));
        cells.extend([low, high]);
    }
    let renumbered = edges.iter().map(|edge| edge.map(|end| numbers[end as usize]));
    Lists::from_pairs(count as usize, renumbered.flat_map(|[a, b]| [(a, b), (b, a)]))
}

/// A point of `cell` that is among the nearer to `point`.
fn near_point(space: &impl Space, point: u32, cell: &Cell) -> u32 {
    let mut cell = cell.clone();
    while let Some([low, high]) = cell.children() {
        cell = if space.reach_to_cell(point, &low) <= space.reach_to_cell(point, &high) { low } else { high };
    }
    let reach = |other: &u32| space.reach([point, *other]);
    cell.points().min_by(|a, b| reach(a).total_cmp(&reach(b))).expect("no leaf is empty")
}

/// `full` is a full matching of allowed pairs.
pub(super) fn for_each(instance: &Instance<impl Space>, full: &[Pair], mut add: impl FnMut(Pair)) {
    let count = instance.space().point_count();
    let radii = threads::tabulate(count, |point| radius(instance, point as u32));
    let tiles = by_tile(count, |tile| {
        let mut pairs = Vec::new();
        tile.for_each(|point| list_near_pairs(instance, &radii, point as u32, &mut pairs));
        pairs.retain(|&pair| instance.costs.allows(pair));
        pairs
    });
    tiles.into_iter().flatten().for_each(&mut add);
    full.iter().copied().filter(|&[a, b]| !instance.neighbors.of(a).contains(&b)).for_each(&mut add);
    if instance.space().piles().any() {
        within_piles(instance, &mut add);
    }
    if let Some(spare) = instance.spare() {
        let firsts = (0..spare).filter(|&point| instance.space().piles().position(point) == point);
        let mut points: Vec<(f64, u32)> = firsts.map(|point| (instance.isolation(point), point)).collect();
        let offers = SPARE_OFFERS.min(points.len());
        points.select_nth_unstable_by(offers - 1, |a, b| b.0.total_cmp(&a.0).then(a.1.cmp(&b.1)));
        points[..offers].iter().for_each(|&(_, point)| add([point, spare]));
        let left_out =
            (0..spare).chain(full.as_flattened().iter().copied()).fold(0, |rest, point| rest ^ point);
        add([left_out, spare]);
    }
}

/// The worst violations, and the violated pairs next to them, which would often be the next round's worst.
pub(super) fn from_violations(
    instance: &Instance<impl Space>,
    mut violations: Vec<Violation>,
    is_violated: impl Fn(Pair) -> bool,
) -> Vec<Pair> {
    violations.sort_by_key(|violation| -violation.excess);
    let (mut gains, mut pairs) = (vec![0u8; instance.vertex_count() as usize], Vec::new());
    for Violation { pair: [a, b], .. } in violations {
        if gains[b as usize] == GAINS_PER_ROUND {
            continue;
        }
        gains[b as usize] += 1;
        pairs.push([a, b]);
        for [kept, moved] in [[a, b], [b, a]].into_iter().filter(|_| b < instance.point_count()) {
            let others = instance.neighbors.of(moved).iter().take(HUB_DEGREE).filter(|&&other| other != kept);
            let near = others.map(|&other| [kept.min(other), kept.max(other)]);
            pairs.extend(near.filter(|&pair| is_violated(pair) && instance.costs.allows(pair)));
        }
    }
    pairs.sort_unstable();
    pairs.dedup();
    pairs
}

/// The distance to the third nearest neighbour: a guess at the most that the point's dual will be.
fn radius(instance: &Instance<impl Space>, point: u32) -> f64 {
    let (neighbors, mut least) = (instance.neighbors.of(point), [f64::INFINITY; 3]);
    for &other in neighbors {
        let mut reach = instance.space().reach([point, other]);
        for slot in &mut least {
            (*slot, reach) = if reach < *slot { (reach, *slot) } else { (*slot, reach) };
        }
    }
    let Some(last) = neighbors.len().checked_sub(1) else { return 0.0 };
    instance.space().distance_of_reach(least[last.min(2)])
}

/// Lists the pairs of a point with later ones: its neighbours, and shortcuts over two edges.
fn list_near_pairs(instance: &Instance<impl Space>, radii: &[f64], point: u32, pairs: &mut Vec<Pair>) {
    let (space, neighbors, start) = (instance.space(), instance.neighbors.of(point), pairs.len());
    pairs.extend(neighbors.iter().filter(|&&other| other > point).map(|&other| [point, other]));
    if neighbors.len() > HUB_DEGREE {
        return;
    }
    let (place, radius) = (space.place(point), radii[point as usize]);
    let rings = neighbors.iter().map(|&via| instance.neighbors.of(via));
    let (mut near, mut count) = ([0; HUB_DEGREE * HUB_DEGREE], 0);
    for &other in rings.filter(|ring| ring.len() <= HUB_DEGREE).flatten() {
        let distance = space.distance_of_reach(space.reach_from(&place, other));
        near[count] = other;
        count += usize::from((other > point) & (distance < radius + radii[other as usize]));
    }
    for &other in &near[..count] {
        if !pairs[start..].contains(&[point, other]) {
            pairs.push([point, other]);
        }
    }
}

/// Joins each point of a pile to the two before it. Such a strip of triangles can shrink into one blossom, and
/// then acts as one point. The second point gets the edges of the first, so that a path can cross the pile.
fn within_piles(instance: &Instance<impl Space>, add: &mut impl FnMut(Pair)) {
    let mut latest = vec![[None; 2]; instance.space().point_count()];
    for point in 0..instance.point_count() {
        let first = instance.space().piles().position(point);
        let before = latest[first as usize];
        before.into_iter().flatten().for_each(|other| add([other, point]));
        if before[0] == Some(first) {
            let pairs = instance.neighbors.of(first).iter().map(|&other| [point, other]);
            pairs.filter(|&pair| instance.costs.allows(pair)).for_each(&mut *add);
        }
        latest[first as usize] = [Some(point), before[0]];
    }
}
