//! Extends a graph on positions to coincident points.
//!
//! In a pile one copy carries the edges, or two if the pile is even. The others are joined in twos, and reach the
//! rest of the set only through range searches.

use planematch_spatial::internal::{Lists, Piles};

/// `edges` joins only the first points of piles.
pub(super) fn neighbors_with_piles(edges: &Lists, piles: &Piles) -> Lists {
    let count = edges.len();
    // Copies pair off as they come. One left over at the end becomes the twin of the first.
    let mut twins: Vec<Option<u32>> = vec![None; count];
    for point in 0..count as u32 {
        let first = piles.position(point);
        if first != point {
            let twin = twins[first as usize].take().unwrap_or(first);
            (twins[point as usize], twins[twin as usize]) = (Some(twin), Some(point));
        }
    }
    // Only the lists in and next to piles change.
    let mut is_changed = vec![false; count];
    for point in (0..count as u32).filter(|&point| piles.has_copies(point)) {
        edges.of(point).iter().chain([&point]).for_each(|&near| is_changed[near as usize] = true);
    }
    let changed = Vec::from_iter((0..count as u32).filter(|&point| is_changed[point as usize]));
    let mut lists = Lists::default();
    for &point in &changed {
        let (first, twin) = (piles.position(point), twins[point as usize]);
        twin.into_iter().for_each(|twin| lists.push(twin));
        if first == point || twin == Some(first) {
            for &neighbor in edges.of(first) {
                lists.push(neighbor);
                twins[neighbor as usize].into_iter().for_each(|twin| lists.push(twin));
            }
        }
        lists.end_list();
    }
    let mut all = edges.clone();
    all.replace(&changed, &lists);
    all
}
