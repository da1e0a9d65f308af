//! A quick sort by a short key, for items that fit the cache.

const DIGIT_BITS: u32 = 9;
const DIGITS: usize = 1 << DIGIT_BITS;

/// Keys have so many bits. A third digit would part few more of a tile's items.
pub const ROUGH_BITS: u32 = 2 * DIGIT_BITS;
/// Fewer items are sorted sooner by comparing them.
pub const FEWEST_FOR_RADIX: usize = DIGITS;

/// Sorts stably by the lowest [`ROUGH_BITS`] of `key`.
#[inline(always)]
pub fn sort_roughly<T: Copy>(items: &mut Vec<T>, key: impl Fn(T) -> usize) {
    let mut sorted = items.clone();
    for shift in [0, DIGIT_BITS] {
        let digit = |item: T| (key(item) >> shift) % DIGITS;
        let (mut places, mut total) = ([0u32; DIGITS], 0);
        items.iter().for_each(|&item| places[digit(item)] += 1);
        for place in &mut places {
            (*place, total) = (total, total + *place);
        }
        for &item in items.iter() {
            sorted[places[digit(item)] as usize] = item;
            places[digit(item)] += 1;
        }
        std::mem::swap(items, &mut sorted);
    }
}
