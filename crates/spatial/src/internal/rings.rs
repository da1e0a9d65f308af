//! The edges of a triangulation that a minimum spanning tree may need. The longest side of a triangle is in none,
//! and on scattered points that rules out more than half.

/// A rounded squared length that is this share of another is certainly the shorter.
const CLEARLY_SHORTER: f64 = 1.0 - 1e-9;

/// Visits the members of `ring` that are `wanted`, unless a neighbour in the ring is clearly nearer to both the
/// member and `centre`. `reach` gives rounded squared lengths.
#[inline(always)]
pub fn visit_short_sides(
    centre: u32,
    ring: &[u32],
    reach: impl Fn([u32; 2]) -> f64,
    wanted: impl Fn(u32) -> bool,
    mut visit: impl FnMut(u32),
) {
    let Some(&last) = ring.last() else { return };
    let longer = |a: f64, b: f64| if a > b { a } else { b };
    // Each turn looks at the triangle between the current member and the next, and settles the current.
    let (before, mut current, mut direct) = (ring[ring.len().saturating_sub(2)], last, reach([centre, last]));
    let mut detour_before = longer(reach([centre, before]), reach([before, last]));
    for block in ring.chunks(u64::BITS as usize - 1) {
        // The verdicts are coin tosses, so they are gathered as bits and not branched on.
        let (first, mut kept) = (current, 0u64);
        for (place, &next) in block.iter().enumerate() {
            let (across, onward) = (reach([current, next]), reach([centre, next]));
            let shorter = direct * CLEARLY_SHORTER;
            let is_short = (detour_before >= shorter) & (longer(across, onward) >= shorter);
            kept |= u64::from(is_short & wanted(current)) << place;
            (detour_before, current, direct) = (longer(direct, across), next, onward);
        }
        while kept != 0 {
            let place = kept.trailing_zeros() as usize;
            visit(std::hint::select_unpredictable(place == 0, first, block[place.saturating_sub(1)]));
            kept &= kept - 1;
        }
    }
}
