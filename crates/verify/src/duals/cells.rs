//! A k-d tree in which each cell knows its box and its [`Peak`].

use super::nest::{Nest, Peak};
use std::array::from_fn;
use std::ops::Range;

/// Larger leaves save tests of cells, and cost tests of pairs.
const LEAF_POINTS: usize = 10;

/// The lowest and the highest corner.
pub(super) type Corners<const D: usize> = [[f64; D]; 2];

#[derive(Clone, Copy)]
pub(super) struct Member<const D: usize> {
    pub at: [f64; D],
    pub potential: i64,
    place: u32,
    pub id: u32,
}

impl<const D: usize> Member<D> {
    #[inline(always)]
    pub fn peak(&self) -> Peak {
        Peak::of_point(self.potential, self.place)
    }
}

pub(super) struct Cell<'a, const D: usize> {
    pub corners: Corners<D>,
    pub peak: Peak,
    pub members: &'a [Member<D>],
    pub halves: Option<Box<[Self; 2]>>,
}

pub(super) fn members<const D: usize>(
    points: Range<u32>,
    position: impl Fn(u32) -> [f64; D],
    nest: &Nest,
) -> Vec<Member<D>> {
    let member = |id| {
        let (potential, place) = nest.locate(id);
        Member { at: position(id), potential, place, id }
    };
    points.map(member).collect()
}

impl<'a, const D: usize> Cell<'a, D> {
    /// The tree over `members`, unless there are none.
    pub fn new(members: &'a mut [Member<D>], nest: &Nest) -> Option<Self> {
        sort(members);
        (!members.is_empty()).then(|| Self::of_sorted(members, nest))
    }

    fn of_sorted(members: &'a [Member<D>], nest: &Nest) -> Self {
        if members.len() <= LEAF_POINTS {
            let peak =
                members[1..].iter().fold(members[0].peak(), |peak, next| nest.union(peak, next.peak()));
            return Self { corners: enclose(members.iter()), peak, members, halves: None };
        }
        let (low, high) = members.split_at(members.len() / 2);
        let [low, high] = [low, high].map(|half| Self::of_sorted(half, nest));
        let (corners, peak) = (union(&low.corners, &high.corners), nest.union(low.peak, high.peak));
        Self { corners, peak, members, halves: Some(Box::new([low, high])) }
    }

    /// The longest side of the box.
    pub fn width(&self) -> f64 {
        (0..D).map(|axis| self.corners[1][axis] - self.corners[0][axis]).fold(0.0, greater)
    }

    pub fn centre(&self) -> [f64; D] {
        from_fn(|axis| 0.5 * (self.corners[0][axis] + self.corners[1][axis]))
    }
}

fn sort<const D: usize>(members: &mut [Member<D>]) {
    if members.len() > LEAF_POINTS {
        // A sample is enough to choose the axis.
        let [low, high] = enclose(members.iter().step_by(members.len().div_ceil(64)));
        let widest = (0..D).max_by(|&a, &b| (high[a] - low[a]).total_cmp(&(high[b] - low[b])));
        let (axis, middle) = (widest.unwrap_or(0), members.len() / 2);
        members.select_nth_unstable_by(middle, |a, b| a.at[axis].total_cmp(&b.at[axis]));
        let (low, high) = members.split_at_mut(middle);
        sort(low);
        sort(high);
    }
}

fn enclose<'a, const D: usize>(members: impl Iterator<Item = &'a Member<D>>) -> Corners<D> {
    let nothing = [[f64::INFINITY; D], [f64::NEG_INFINITY; D]];
    members.fold(nothing, |corners, member| union(&corners, &[member.at; 2]))
}

#[inline(always)]
pub(super) fn union<const D: usize>(a: &Corners<D>, b: &Corners<D>) -> Corners<D> {
    [from_fn(|axis| -greater(-a[0][axis], -b[0][axis])), from_fn(|axis| greater(a[1][axis], b[1][axis]))]
}

/// How far apart two boxes are along each axis.
#[inline(always)]
pub(super) fn gaps<const D: usize>(a: &Corners<D>, b: &Corners<D>) -> [f64; D] {
    from_fn(|axis| greater(greater(a[0][axis] - b[1][axis], b[0][axis] - a[1][axis]), 0.0))
}

/// Unlike `f64::max`, it spends nothing on NaN.
#[inline(always)]
pub(super) fn greater(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}
