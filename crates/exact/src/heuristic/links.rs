//! A point's *links* are its few best candidate edges, cheapest first, in a record of fixed size. Searching them
//! takes no branch and no look at coordinates, which is what makes the first matching fast.
//!
//! A record is always sorted, and every slot in it names a point: unused ones come last, and name the point itself.

use std::hint::select_unpredictable;

/// Four are the edges of a square lattice. More find shorter paths, and cost 8 bytes a point each.
pub(crate) const LINKS: usize = 4;

/// The cost of an unused slot: above any length, and still finite when a path adds it up.
const UNUSED: f64 = 1e300;

/// What a long link's excess length adds to its cost, which at most doubles. More spares the descent work,
/// and lengthens the total.
const EXCESS_PENALTY: f64 = 6.0;

/// A length to six digits: the upper half of its `f64`, with the whole exponent. Lengths order as these bits do.
type RoughBits = u32;

/// An edge from a point: its cost, which is about its length, and its far end. These are the upper and the lower
/// half of one integer, so that a single comparison orders two links by cost.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Link(u64);

impl Link {
    #[inline(always)]
    pub(crate) fn new(cost: f64, end: u32) -> Self {
        let cost = (cost.to_bits() >> 32) as RoughBits;
        Self(u64::from(cost) << 32 | u64::from(end))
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

    #[inline(always)]
    pub(super) fn cost(self) -> f64 {
        let cost = (self.0 >> 32) as RoughBits;
        f64::from_bits(u64::from(cost) << 32)
    }

    /// Takes its place among sorted `links`, and pushes out the dearest.
    #[inline(always)]
    pub(crate) fn insert_into(self, links: &mut [Self; LINKS]) {
        // Positive floats order as their bits do, and their least and greatest take one instruction each.
        let mut carried = f64::from_bits(self.0);
        for slot in links {
            let held = f64::from_bits(slot.0);
            slot.0 = select_unpredictable(carried < held, carried, held).to_bits();
            carried = select_unpredictable(carried > held, carried, held);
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
            *word = Link::new(cost + (EXCESS_PENALTY * (cost - needed)).min(cost), end).0;
        }
    }
}
