//! The grid, and the exact cell and home of a point.
//!
//! The side is twice the greatest L1 length of a pair, unrounded. A point on a border counts as moved by
//! (ε, ε²). Floating point decides where it safely can, and big integers do the rest.

use crate::integer::integer;
use crate::untangle::Pair;
use num_bigint::BigInt;
use planematch_predicates::{Point, PointSet};

/// This many sides from an axis, two different coordinates are over a hundred sides apart.
const REMOTE: f64 = (1u64 << 60) as f64;

/// A corner of the grid, or the cell to its upper right.
pub(super) type Index = [i128; 2];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Place {
    pub(super) cell: Index,
    /// The corner that is less than half a side away in L1 distance.
    pub(super) home: Option<Index>,
}

impl Place {
    /// `far` says along which axes the point is in the upper half of the cell.
    fn new(cell: Index, far: [bool; 2], has_home: bool) -> Self {
        Self { cell, home: has_home.then(|| [0, 1].map(|axis| cell[axis] + i128::from(far[axis]))) }
    }
}

pub(super) struct Grid<'a> {
    pub(super) points: &'a PointSet,
    /// Half the side, times [`TO_INTEGER`].
    half_side: BigInt,
    rounded_side: f64,
}

impl<'a> Grid<'a> {
    /// `None` if no pair has any length.
    pub(super) fn new(points: &'a PointSet, pairs: &[Pair]) -> Option<Self> {
        let segments = || pairs.iter().map(|&pair| points.segment(pair));
        let rounded = |[a, b]: [Point; 2]| (a[0] - b[0]).abs() + (a[1] - b[1]).abs();
        let longest = segments().map(rounded).reduce(f64::max).filter(|&length| length > 0.0)?;
        let half_side = segments()
            .filter(|&segment| rounded(segment) >= longest * (1.0 - 4.0 * f64::EPSILON))
            .map(|[a, b]| {
                (0..2).map(|axis| integer(a[axis].max(b[axis])) - integer(a[axis].min(b[axis]))).sum()
            })
            .max()?;
        Some(Self { points, half_side, rounded_side: 2.0 * longest })
    }

    pub(super) fn place(&self, point: u32) -> Place {
        let position = self.points.scaled()[point as usize];
        self.clear_place(position).unwrap_or_else(|| self.exact_place(position))
    }

    /// Whether the ends lie in one cell, or in two that share a side.
    pub(super) fn is_legal(&self, pair: Pair) -> bool {
        let [a, b] = pair.map(|point| self.place(point).cell);
        a[0].abs_diff(b[0]) + a[1].abs_diff(b[1]) <= 1
    }

    /// The place, unless a border is within the rounding error.
    fn clear_place(&self, position: Point) -> Option<Place> {
        let sides = position.map(|x| x / self.rounded_side);
        // Each quotient has been through three roundings, and what follows adds a few of numbers below 1.
        let error = 4.0 * f64::EPSILON * (sides[0].abs() + sides[1].abs() + 1.0);
        let cell = sides.map(f64::floor);
        let offset = [sides[0] - cell[0], sides[1] - cell[1]];
        let [dx, dy] = offset.map(|offset| offset.min(1.0 - offset));
        (dx > error && dy > error && (dx + dy - 0.5).abs() > error).then(|| {
            Place::new(cell.map(|x| i128::from(x as i64)), offset.map(|offset| offset > 0.5), dx + dy < 0.5)
        })
    }

    fn exact_place(&self, position: Point) -> Place {
        let side = &self.half_side * 2;
        let [(column, x), (row, y)] = position.map(|x| self.divide(x, &side));
        let far = [x >= self.half_side, y >= self.half_side];
        let to_border = |offset: BigInt, far: bool| if far { &side - offset } else { offset };
        let distance = to_border(x, far[0]) + to_border(y, far[1]);
        Place::new([column, row], far, distance < self.half_side || (distance == self.half_side && far[0]))
    }

    /// The index of the column or row that holds `x`, and how far into it `x` lies.
    fn divide(&self, x: f64, side: &BigInt) -> (i128, BigInt) {
        if x.abs() >= REMOTE * self.rounded_side {
            // Points that share so remote a coordinate meet no others, so they get a column of their own.
            return (i128::from(x.to_bits()) << 62, self.half_side.clone());
        }
        let x = integer(x);
        let index = i128::try_from(&x / side).expect("a coordinate that is not remote has a small index");
        let offset = x - side * index;
        if offset < BigInt::ZERO { (index - 1, offset + side) } else { (index, offset) }
    }
}
