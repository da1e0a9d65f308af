//! The optima of small sets, by trying every matching.

use planematch_predicates::{Length, Point, passes_through, segments_cross};

/// Whether `wanted` pairs exist, none longer than `limit`.
fn has_matching(points: &[Point], wanted: usize, limit: Length, plane: bool) -> bool {
    let usable = |a: usize, b: usize| {
        let segment = [points[a], points[b]];
        Length::of(segment) <= limit && !(plane && points.iter().any(|&point| passes_through(segment, point)))
    };
    let partners: Vec<Vec<usize>> =
        (0..points.len()).map(|a| (a + 1..points.len()).filter(|&b| usable(a, b)).collect()).collect();
    let mut stack = vec![(0u32, Vec::<[Point; 2]>::new())];
    while let Some((used, chosen)) = stack.pop() {
        if chosen.len() == wanted {
            return true;
        }
        if points.len() - (used.count_ones() as usize) < 2 * (wanted - chosen.len()) {
            continue;
        }
        let a = used.trailing_ones() as usize;
        stack.push((used | 1 << a, chosen.clone()));
        for &b in partners[a].iter().filter(|&&b| used & 1 << b == 0) {
            let [p, q] = [points[a], points[b]];
            let clashes = |&other: &[Point; 2]| {
                segments_cross([p, q], other) || (p != q && (other == [p, q] || other == [q, p]))
            };
            if !(plane && chosen.iter().any(clashes)) {
                stack.push((used | 1 << a | 1 << b, [&chosen[..], &[[p, q]]].concat()));
            }
        }
    }
    false
}

/// The least bottleneck of a full matching.
pub fn bottleneck(points: &[Point], plane: bool) -> Length {
    let mut lengths: Vec<Length> =
        points.iter().flat_map(|&a| points.iter().map(move |&b| Length::of([a, b]))).collect();
    lengths.push(Length::of([[0.0; 2]; 2]));
    lengths.sort();
    lengths.dedup();
    lengths.into_iter().find(|&limit| has_matching(points, points.len() / 2, limit, plane)).unwrap()
}

/// The most pairs within `radius`.
pub fn most_pairs(points: &[Point], radius: f64, plane: bool) -> usize {
    let limit = Length::of([[0.0; 2], [radius, 0.0]]);
    (0..=points.len() / 2).take_while(|&wanted| has_matching(points, wanted, limit, plane)).last().unwrap()
}
