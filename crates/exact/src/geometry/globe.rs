//! The Delaunay edges of the globe, which are those of the points' convex hull in space.
//!
//! The triangulation of the images gives the faces that do not look at the south pole. The others make the
//! farthest-point triangulation of the images' outline. If a hemisphere holds all points, some faces look at the
//! centre of the globe, and arcs over them would cross the rest. So only the edges of *outward* faces are kept.

use super::gabriel::Chart;
use crate::Pair;
use planematch_delaunay::Triangulation;
use planematch_predicates::{Point, compare_positions, in_circle, orientation};
use planematch_spatial::internal::{Globe, Lists, Space, Surface, by_tile};
use rustc_hash::FxHashMap;

/// The neighbours of the first point of each pile. Those off the outline are in their order around it.
pub(crate) fn rings_on_globe(globe: &Globe) -> Lists {
    let (count, triangulation) = (globe.point_count(), Triangulation::of_sorted(globe.images()));
    let outline = outline(globe, &triangulation);
    let both_ways = |edges: Vec<Pair>| {
        let mut edges: Vec<Pair> = edges.into_iter().flat_map(|[a, b]| [[a, b], [b, a]]).collect();
        edges.sort_unstable();
        edges.dedup();
        edges
    };
    let rings = Lists::concat(by_tile(count, |tile| {
        let mut rings = Lists::with_capacity(tile.len(), 6 * tile.len());
        tile.for_each(|point| rings.push_list(outward_edges(globe, &triangulation, point as u32)));
        rings
    }));
    let is_line = triangulation.rings().items().len() < 2 * outline.len();
    let mut far_faces = if is_line { Vec::new() } else { far_faces(globe, &outline) };
    far_faces.retain(|&[a, b, c]| globe.orientation(a, b, c).is_lt());
    let more = both_ways(match far_faces.is_empty() && rings.items().is_empty() {
        true => around_circle(globe, &outline),
        false => far_faces.into_iter().flat_map(|[a, b, c]| [[a, b], [b, c], [c, a]]).collect(),
    });
    let (mut all, mut more) = (Lists::with_capacity(count, rings.items().len() + more.len()), &more[..]);
    let mut listed_for = vec![u32::MAX; count];
    for (point, ring) in (0..).zip(rings.iter()) {
        let own;
        (own, more) = more.split_at(more.iter().take_while(|edge| edge[0] == point).count());
        if !own.is_empty() {
            ring.iter().for_each(|&end| listed_for[end as usize] = point);
        }
        let new = own.iter().map(|edge| edge[1]).filter(|&end| listed_for[end as usize] != point);
        all.push_list(ring.iter().copied().chain(new));
    }
    all
}

/// The ends of the triangulation's edges from `point` that border an outward face.
fn outward_edges(globe: &Globe, triangulation: &Triangulation, point: u32) -> impl Iterator<Item = u32> {
    let is_outward = move |a: u32, b: u32| {
        orientation(globe.image(point), globe.image(a), globe.image(b)).is_gt()
            && globe.orientation(point, a, b).is_gt()
    };
    let ring = triangulation.neighbors(point);
    let mut before = ring.last().is_some_and(|&last| is_outward(last, ring[0]));
    ring.iter().zip(ring.iter().cycle().skip(1)).filter_map(move |(&end, &next)| {
        let after = is_outward(end, next);
        (std::mem::replace(&mut before, after) | after).then_some(end)
    })
}

/// The points on the border of the images' hull, counter-clockwise. Images on one line come from end to end.
fn outline(globe: &Globe, triangulation: &Triangulation) -> Vec<u32> {
    let by_position = |a: &u32, b: &u32| compare_positions(globe.image(*a), globe.image(*b));
    let mut outline: Vec<u32> = (0..globe.point_count() as u32).min_by(by_position).into_iter().collect();
    while let Some(&point) = outline.last() {
        let (ring, previous) =
            (triangulation.neighbors(point), outline.len().checked_sub(2).map(|at| outline[at]));
        let is_outside = |&(&before, &after): &(&u32, &u32)| {
            Some(after) != previous
                && orientation(globe.image(point), globe.image(before), globe.image(after)).is_le()
        };
        match ring.iter().zip(ring.iter().cycle().skip(1)).find(is_outside) {
            Some((_, &next)) if next != outline[0] => outline.push(next),
            _ => break,
        }
    }
    outline
}

/// The farthest-point triangulation of a convex polygon, in expected linear time (Chew): its corners are cut
/// off in a random order, and put back in reverse.
fn far_faces(globe: &Globe, polygon: &[u32]) -> Vec<[u32; 3]> {
    let count = polygon.len();
    let mut order: Vec<usize> = (0..count).collect();
    fastrand::Rng::with_seed(count as u64).shuffle(&mut order);
    let mut sides: Vec<[usize; 2]> =
        (0..count).map(|corner| [(corner + count - 1) % count, (corner + 1) % count]).collect();
    for &corner in order.iter().skip(2).rev() {
        let [before, after] = sides[corner];
        (sides[before][1], sides[after][0]) = (after, before);
    }
    // For each edge, the third corner of the face on its left.
    let mut apexes: FxHashMap<Pair, u32> = FxHashMap::default();
    for &corner in order.iter().skip(2) {
        let (new, mut open) = (polygon[corner], vec![sides[corner].map(|side| polygon[side])]);
        while let Some([a, b]) = open.pop() {
            let is_hidden = |&c: &u32| {
                in_circle(globe.image(a), globe.image(b), globe.image(c), globe.image(new)).is_lt()
            };
            match apexes.get(&[a, b]).copied().filter(is_hidden) {
                Some(c) => {
                    [[a, b], [b, c], [c, a]].iter().for_each(|edge| _ = apexes.remove(edge));
                    open.extend([[a, c], [c, b]]);
                }
                None => apexes.extend([([a, new], b), ([new, b], a), ([b, a], new)]),
            }
        }
    }
    apexes.into_iter().map(|([a, b], c)| [a, b, c]).filter(|&[a, b, c]| a < b && a < c).collect()
}

/// The edges between points that lie in this order on one circle, but for one that would go back over the others.
fn around_circle(globe: &Globe, cycle: &[u32]) -> Vec<Pair> {
    let at = |place: usize| cycle[place % cycle.len()];
    let is_edge = |&place: &usize| {
        at(place) != at(place + 1) && !globe.passes_through([at(place), at(place + 1)], at(place + 2))
    };
    (0..cycle.len()).filter(is_edge).map(|place| [at(place), at(place + 1)]).collect()
}

impl Chart for Globe {
    /// With images as complex numbers, the arc from `a` to `b` sets out along `(b - a) / (1 + āb)`, and east is `ia`.
    #[inline]
    fn vectors_from(&self, point: u32) -> impl Fn(u32) -> Point {
        let over = |p: Point, q: Point| [p[0] * q[0] + p[1] * q[1], p[1] * q[0] - p[0] * q[1]];
        let a = self.image(point);
        let east = if a == [0.0; 2] { [1.0, 0.0] } else { [-a[1], a[0]] };
        move |end| {
            let b = self.image(end);
            let [dot, cross] = over(b, a);
            let [x, y] = over(over([b[0] - a[0], b[1] - a[1]], [1.0 + dot, cross]), east);
            let (size, distance) = ((x * x + y * y).sqrt(), self.distance([point, end]));
            if size > 0.0 { [x, y].map(|part| part * (distance / size)) } else { [distance, 0.0] }
        }
    }
}
