//! Coincident points, for an algorithm that needs distinct ones.
//!
//! Each pile is paired within itself, which leaves one *single* of an odd pile and nothing of an even one.
//! A pair of singles that passes over an even pile is split there.

use planematch_delaunay::Triangulation;
use planematch_predicates::{PointSet, compare_positions, passes_through};
use planematch_spatial::SpatialOrder;
use planematch_spatial::internal::BoxTree;
use std::ops::ControlFlow;

pub(crate) struct Piles<'a> {
    points: &'a PointSet,
    singles: Vec<u32>,
    /// One pair from each even pile.
    spares: Vec<[u32; 2]>,
    other_pairs: Vec<[u32; 2]>,
}

impl<'a> Piles<'a> {
    pub(crate) fn pair_up(triangulation: &Triangulation<'a>) -> Self {
        let points = triangulation.points();
        // By representative: the point that waits for a partner, and the latest pair.
        let mut piles = vec![(None, None); points.len()];
        let (mut singles, mut spares, mut other_pairs) = (Vec::new(), Vec::new(), Vec::new());
        for point in 0..points.len() as u32 {
            let (waiting, latest) = &mut piles[triangulation.representative(point) as usize];
            other_pairs.extend(latest.take());
            match waiting.take() {
                Some(partner) => *latest = Some([partner, point]),
                None => *waiting = Some(point),
            }
        }
        for (waiting, latest) in piles {
            singles.extend(waiting);
            spares.extend(latest);
        }
        Self { points, singles, spares, other_pairs }
    }

    /// The points that are left, all distinct.
    pub(crate) fn singles(&self) -> PointSet {
        self.subset(self.singles.iter().copied())
    }

    /// Turns a plane matching of [`singles`](Self::singles), in their numbering, into one of all points.
    pub(crate) fn complete(self, single_pairs: &[[u32; 2]]) -> Vec<[u32; 2]> {
        let at = |point: u32| self.points.scaled()[point as usize];
        let place = |spare: u32| at(self.spares[spare as usize][0]);
        let order = SpatialOrder::new(&self.subset(self.spares.iter().map(|spare| spare[0])));
        let even_piles = BoxTree::new(self.spares.len(), |index| [place(order.ids()[index as usize]); 2]);
        let (mut pairs, mut is_split) = (self.other_pairs, vec![false; self.spares.len()]);
        let mut passed = Vec::new();
        for pair in single_pairs {
            let mut ends = pair.map(|single| self.singles[single as usize]);
            ends.sort_by(|&a, &b| compare_positions(at(a), at(b)));
            let _ = even_piles.along(ends.map(at), &mut |index| {
                let spare = order.ids()[index as usize];
                passed.extend(passes_through(ends.map(at), place(spare)).then_some(spare as usize));
                ControlFlow::<()>::Continue(())
            });
            passed.sort_by(|&a, &b| compare_positions(at(self.spares[a][0]), at(self.spares[b][0])));
            let [mut from, end] = ends;
            for spare in passed.drain(..) {
                is_split[spare] = true;
                let [arrival, departure] = self.spares[spare];
                pairs.push([std::mem::replace(&mut from, departure), arrival]);
            }
            pairs.push([from, end]);
        }
        pairs.extend(
            self.spares.iter().zip(is_split).filter(|(_, is_split)| !is_split).map(|(&spare, _)| spare),
        );
        pairs
    }

    fn subset(&self, members: impl Iterator<Item = u32>) -> PointSet {
        PointSet::new(members.map(|point| self.points.scaled()[point as usize])).expect("part of a valid set")
    }
}
