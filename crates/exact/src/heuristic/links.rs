//! A point's *links* are its few best candidate edges, shortest first, in a record of fixed size. Searching them
//! takes no branch, which is what makes the first matching fast.
//!
//! Every slot of a record names a point: unused ones come last, and name the point itself.

use wide::f64x2;

/// Four are the edges of a square lattice. More find shorter paths, and cost 4 bytes a point each.
pub(crate) const LINKS: usize = 4;

/// The far ends of one point's links.
pub(crate) type Ends = [u32; LINKS];

/// The reach of an unused slot, which is above that of any pair.
const UNUSED: f64 = 1e300;

/// The shortest links offered so far. Each is a float whose lower half is the number of its far end, so they order by
/// reach to six digits, and then by that number.
pub(crate) struct Shortlist {
    shorter: f64x2,
    longer: f64x2,
    unused: f64x2,
}

impl Shortlist {
    /// Each slot starts with a link from `point` to itself, longer than any other.
    #[inline(always)]
    pub(crate) fn new(point: u32) -> Self {
        let unused = link(f64x2::splat(UNUSED), point);
        Self { shorter: unused, longer: unused, unused }
    }

    #[inline(always)]
    pub(crate) fn offer(&mut self, reach: f64, end: u32) {
        self.offer_unless(f64x2::ZERO, f64x2::splat(reach), end);
    }

    /// The mask `is_barred` and `reach` have their value in both lanes.
    #[inline(always)]
    pub(crate) fn offer_unless(&mut self, is_barred: f64x2, reach: f64x2, end: u32) {
        let new = link(reach, end).fast_max(is_barred & self.unused);
        // Each slot keeps its link, or takes the new one or that of the slot before.
        let ([first, second], [third, _]) = (self.shorter.to_array(), self.longer.to_array());
        self.shorter = self.shorter.fast_min(f64x2::from_array([0.0, first]).fast_max(new));
        self.longer = self.longer.fast_min(f64x2::from_array([second, third]).fast_max(new));
    }

    #[inline(always)]
    pub(crate) fn ends(&self) -> Ends {
        let ([a, b], [c, d]) = (self.shorter.to_array(), self.longer.to_array());
        [a, b, c, d].map(|link| link.to_bits() as u32)
    }
}

#[inline(always)]
fn link(reach: f64x2, end: u32) -> f64x2 {
    let both = |bits: u64| f64x2::splat(f64::from_bits(bits));
    reach & both(!0 << 32) | both(end.into())
}

/// The links of all points.
pub(crate) struct Links {
    pub(super) ends: Vec<Ends>,
    /// The greatest distance from a point to its nearest.
    pub(super) needed: f64,
}

impl Links {
    #[inline(always)]
    pub(crate) fn of(&self, point: u32) -> Ends {
        self.ends[point as usize]
    }

    /// The far ends of a point's links, nearest first.
    #[inline(always)]
    pub(crate) fn ends(&self, point: u32) -> impl Iterator<Item = u32> + use<> {
        self.ends[point as usize].into_iter().filter(move |&end| end != point)
    }
}
