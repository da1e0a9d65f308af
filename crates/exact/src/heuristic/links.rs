//! A point's *links* are its few best candidate edges, cheapest first, in a record of fixed size. Searching them
//! takes no branch and no look at coordinates, which is what makes the first matching fast.

use std::hint::select_unpredictable;

/// Four are the edges of a square lattice. More find shorter paths, and cost 8 bytes a point each.
pub(crate) const LINKS: usize = 4;

/// The cost of an unused slot.
const UNUSED: f64 = 1e300;

/// What a long link's excess length adds to its cost, which at most doubles. More spares the descent work,
/// and lengthens the total.
const PENALTY: f64 = 6.0;

/// An edge from a point: its cost, which is about its length, and its far end. Ordered by cost.
///
/// The upper half of the word is that of the cost's `f64`, which keeps the exponent and 20 bits. The lower half
/// is the end. Positive floats order as their bits do, so one integer comparison orders two links.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Link(u64);

impl Link {
    #[inline(always)]
    pub(crate) fn new(cost: f64, end: u32) -> Self {
        // The addition keeps a link of no length from reading as a subnormal number, which is slow.
        Self((cost + f64::MIN_POSITIVE).to_bits() >> 32 << 32 | u64::from(end))
    }

    /// Fills a slot of `point`: a link to itself, dearer than any other.
    #[inline(always)]
    pub(crate) fn unused(point: u32) -> Self {
        Self::new(UNUSED, point)
    }

    #[inline(always)]
    pub(crate) fn end(self) -> u32 {
        self.0 as u32
    }

    /// Right to six digits.
    #[inline(always)]
    pub(super) fn cost(self) -> f64 {
        f64::from_bits(self.0)
    }

    /// Takes its place among sorted `links`, and pushes out the dearest.
    #[inline(always)]
    pub(crate) fn insert_into(mut self, links: &mut [Self; LINKS]) {
        for slot in links {
            let is_cheaper = self < *slot;
            (*slot, self) = (
                select_unpredictable(is_cheaper, self, *slot),
                select_unpredictable(is_cheaper, *slot, self),
            );
        }
    }
}

/// One point's links as plain integers, which the allocator can hand out without touching them.
pub(super) type Record = [u64; LINKS];

#[inline(always)]
pub(super) fn read(record: &Record) -> [Link; LINKS] {
    record.map(Link)
}

#[inline(always)]
pub(super) fn write(links: [Link; LINKS]) -> Record {
    links.map(|link| link.0)
}

/// The links of all points.
pub(crate) struct Links(pub(super) Vec<Record>);

impl Links {
    /// The far ends of a point's links, nearest first.
    #[inline(always)]
    pub(crate) fn ends(&self, point: u32) -> impl Iterator<Item = u32> + use<> {
        read(&self.0[point as usize]).into_iter().map(Link::end).filter(move |&end| end != point)
    }
}

/// Makes links dear that are longer than any point of the tile needs: the descent may have to undo them.
pub(super) fn penalise_long(tile: &mut [Record]) {
    let needed = tile.iter().map(|record| Link(record[0])).max().map_or(0.0, Link::cost);
    for word in tile.as_flattened_mut() {
        let (cost, end) = (Link(*word).cost(), Link(*word).end());
        if (cost > needed) & (cost < UNUSED / 2.0) {
            *word = Link::new(cost + (PENALTY * (cost - needed)).min(cost), end).0;
        }
    }
}
