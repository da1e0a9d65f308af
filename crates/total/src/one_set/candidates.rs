//! The pairs that the search starts with.
//!
//! They only decide how many rounds it takes. But they always hold a perfect matching of allowed pairs.

use crate::Pair;
use crate::instance::Instance;
use planematch_predicates::squared_distance;
use planematch_spatial::internal::by_tile;

/// How many of the most isolated points are first offered to the spare.
const SPARE_OFFERS: usize = 16;
/// No shortcut leads past a point with more Delaunay edges, as they would be quadratic in number.
const HUB_DEGREE: usize = 16;

pub(crate) fn for_each(instance: &Instance, perfect: &[Pair], mut add: impl FnMut(Pair)) {
    let triangulation = instance.triangulation;
    let reaches = by_tile(instance.points.len(), |tile| {
        tile.map(|point| reach(instance, point as u32)).collect::<Vec<_>>()
    })
    .concat();
    let tiles = by_tile(instance.points.len(), |tile| {
        let mut pairs = Vec::new();
        tile.for_each(|point| list_near_pairs(instance, &reaches, point as u32, &mut pairs));
        pairs.retain(|&pair| instance.allows(pair));
        pairs
    });
    tiles.into_iter().flatten().for_each(&mut add);
    let is_edge = |[a, b]: Pair| a.max(b) < instance.point_count() && triangulation.neighbors(a).contains(&b);
    perfect.iter().copied().filter(|&pair| !is_edge(pair)).for_each(&mut add);
    if triangulation.has_duplicates() {
        within_piles(instance, &mut add);
    }
    if let Some(spare) = instance.spare() {
        let mut points: Vec<(f64, u32)> =
            (0..spare).map(|point| (instance.isolation(point), point)).collect();
        let offers = SPARE_OFFERS.min(points.len());
        points.select_nth_unstable_by(offers - 1, |a, b| b.0.total_cmp(&a.0).then(a.1.cmp(&b.1)));
        points[..offers].iter().for_each(|&(_, point)| add([point, spare]));
    }
}

/// The distance to the third nearest neighbour: a guess at the most that the point's dual will be.
fn reach(instance: &Instance, point: u32) -> f64 {
    let (neighbors, mut least) = (instance.triangulation.neighbors(point), [f64::INFINITY; 3]);
    for &other in neighbors {
        let mut squared = squared_distance(instance.points[point as usize], instance.points[other as usize]);
        for slot in &mut least {
            (*slot, squared) = if squared < *slot { (squared, *slot) } else { (*slot, squared) };
        }
    }
    let Some(last) = neighbors.len().checked_sub(1) else { return 0.0 };
    least[last.min(2)].sqrt()
}

/// Lists the pairs of a point with later ones: its Delaunay edges, and shortcuts over two of them.
fn list_near_pairs(instance: &Instance, reaches: &[f64], point: u32, pairs: &mut Vec<Pair>) {
    let (neighbors, start) = (instance.triangulation.neighbors(point), pairs.len());
    pairs.extend(neighbors.iter().filter(|&&other| other > point).map(|&other| [point, other]));
    if neighbors.len() > HUB_DEGREE {
        return;
    }
    let (position, reach) = (instance.points[point as usize], reaches[point as usize]);
    let rings = neighbors.iter().map(|&via| instance.triangulation.neighbors(via));
    let (mut near, mut count) = ([0; HUB_DEGREE * HUB_DEGREE], 0);
    for &other in rings.filter(|ring| ring.len() <= HUB_DEGREE).flatten() {
        let squared = squared_distance(position, instance.points[other as usize]);
        near[count] = other;
        count += usize::from((other > point) & (squared < (reach + reaches[other as usize]).powi(2)));
    }
    for &other in &near[..count] {
        if !pairs[start..].contains(&[point, other]) {
            pairs.push([point, other]);
        }
    }
}

/// Joins each point of a pile to the two before it. Such a strip of triangles can shrink into one blossom, and
/// then acts as one point. The second point gets the edges of the first, so that a path can cross the pile.
fn within_piles(instance: &Instance, add: &mut impl FnMut(Pair)) {
    let mut latest = vec![[None; 2]; instance.points.len()];
    for point in 0..instance.point_count() {
        let first = instance.triangulation.representative(point);
        let before = latest[first as usize];
        before.into_iter().flatten().for_each(|other| add([other, point]));
        if before[0] == Some(first) {
            let pairs = instance.triangulation.neighbors(first).iter().map(|&other| [point, other]);
            pairs.filter(|&pair| instance.allows(pair)).for_each(&mut *add);
        }
        latest[first as usize] = [Some(point), before[0]];
    }
}
