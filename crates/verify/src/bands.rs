//! Splits a matching into horizontal bands that can be checked for planeness one by one.
//!
//! A pair goes into every band that it touches, so two that meet share a band. A band fits in the cache,
//! and few of its segments lie on a sweep line at once.

use planematch_predicates::Segment;

/// A pair and its segment. An unmatched point is a pair with itself.
#[derive(Clone, Copy)]
pub(crate) struct Piece {
    pub pair: [u32; 2],
    pub segment: Segment,
}

/// Bands of about `size` pieces, or fewer and wider ones, so that they hold at most twice the pieces.
pub(crate) fn split(pieces: Vec<Piece>, size: usize) -> Vec<Vec<Piece>> {
    if pieces.len() < 2 * size {
        return vec![pieces];
    }
    let borders = borders(&pieces, size);
    let band_of = |y: f64| borders.partition_point(|&border| border <= y);
    let span = |&Piece { segment: [a, b], .. }: &Piece| [band_of(a[1].min(b[1])), band_of(a[1].max(b[1]))];
    let spans: Vec<[usize; 2]> = pieces.iter().map(span).collect();

    // Each step of `shift` merges the bands two by two.
    let copies = |shift: u32| spans.iter().map(|[low, high]| ((high >> shift) - (low >> shift)) as u64).sum();
    let mut shift = 0;
    while (pieces.len() as u64) < copies(shift) {
        shift += 1;
    }
    let mut bands = vec![Vec::new(); (borders.len() >> shift) + 1];
    for (&piece, [low, high]) in pieces.iter().zip(&spans) {
        bands[low >> shift..=high >> shift].iter_mut().for_each(|band| band.push(piece));
    }
    bands
}

/// Ascending heights that share out a sample of the pieces evenly. Only the speed depends on them.
fn borders(pieces: &[Piece], size: usize) -> Vec<f64> {
    let stride = size.div_ceil(16);
    let mut heights: Vec<f64> = pieces.iter().step_by(stride).map(|piece| piece.segment[0][1]).collect();
    heights.sort_unstable_by(f64::total_cmp);
    heights.into_iter().step_by(size / stride).skip(1).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use planematch_families::small_tied_set;
    use planematch_predicates::segments_meet;

    #[test]
    fn pieces_that_meet_share_a_band_and_copies_are_few() {
        let mut sets_split = 0;
        for seed in 0..3000 {
            let points = small_tied_set(24, seed);
            let piece = |(&segment, index)| Piece { pair: [index; 2], segment };
            let pieces: Vec<Piece> = points.as_chunks().0.iter().zip(0..).map(piece).collect();
            let bands = split(pieces.clone(), 2);
            assert!(bands.concat().len() <= 2 * pieces.len());
            sets_split += usize::from(bands.len() > 2);

            let holds = |band: &[Piece], piece: &Piece| band.iter().any(|other| other.pair == piece.pair);
            for a in &pieces {
                for b in pieces.iter().filter(|b| segments_meet(a.segment, b.segment)) {
                    assert!(bands.iter().any(|band| holds(band, a) && holds(band, b)), "seed {seed}");
                }
            }
        }
        assert!(sets_split > 300, "only {sets_split} sets were split");
    }
}
