//! The optima of small sets, by trying every matching.

use planematch_predicates::{Length, Point, passes_through, segments_cross};

/// Whether `count` points have `wanted` pairs that are all `usable`, and of which no two `clash`.
pub fn exists(
    count: usize,
    wanted: usize,
    usable: impl Fn([u32; 2]) -> bool,
    clash: impl Fn([u32; 2], [u32; 2]) -> bool,
) -> bool {
    let later = |a: u32| (a + 1..count as u32).filter(|&b| usable([a, b])).collect();
    let partners: Vec<Vec<u32>> = (0..count as u32).map(later).collect();
    let mut stack = vec![(0u32, Vec::new())];
    while let Some((used, chosen)) = stack.pop() {
        if chosen.len() == wanted {
            return true;
        }
        if count - (used.count_ones() as usize) < 2 * (wanted - chosen.len()) {
            continue;
        }
        let a = used.trailing_ones();
        stack.push((used | 1 << a, chosen.clone()));
        for &b in partners[a as usize].iter().filter(|&&b| used & 1 << b == 0) {
            if !chosen.iter().any(|&other| clash([a, b], other)) {
                stack.push((used | 1 << a | 1 << b, [&chosen[..], &[[a, b]]].concat()));
            }
        }
    }
    false
}

/// Whether `wanted` pairs exist, none longer than `limit`.
pub fn has_matching(points: &[Point], wanted: usize, limit: Length, plane: bool) -> bool {
    let ends = |pair: [u32; 2]| pair.map(|point| points[point as usize]);
    let usable = |pair| {
        Length::of(ends(pair)) <= limit && !(plane && points.iter().any(|&at| passes_through(ends(pair), at)))
    };
    let clash = |first, second| {
        let [[p, q], other] = [first, second].map(ends);
        plane && (segments_cross([p, q], other) || (p != q && (other == [p, q] || other == [q, p])))
    };
    exists(points.len(), wanted, usable, clash)
}

/// The least bottleneck of a full matching.
pub fn bottleneck(points: &[Point], plane: bool) -> Length {
    bottleneck_of(points.len() / 2, points, plane)
}

/// The least bottleneck of `wanted` pairs.
pub fn bottleneck_of(wanted: usize, points: &[Point], plane: bool) -> Length {
    let mut lengths: Vec<Length> =
        points.iter().flat_map(|&a| points.iter().map(move |&b| Length::of([a, b]))).collect();
    lengths.push(Length::of([[0.0; 2]; 2]));
    lengths.sort();
    lengths.dedup();
    lengths.into_iter().find(|&limit| has_matching(points, wanted, limit, plane)).unwrap()
}

/// The most pairs within `radius`.
pub fn most_pairs(points: &[Point], radius: f64, plane: bool) -> usize {
    let limit = Length::of([[0.0; 2], [radius, 0.0]]);
    (0..=points.len() / 2).take_while(|&wanted| has_matching(points, wanted, limit, plane)).last().unwrap()
}
