//! The two sets, and coarser copies of them.
//!
//! A copy takes points at even steps of the k-d order, so every cell keeps its share. Where one set outweighs the
//! other, its copy does too, and so the copies have nearly the same duals.

use planematch_spatial::internal::Space;

/// A copy has one point for so many. Fewer give better duals, and make more copies.
const THINNING: usize = 4;
/// So few rows need no guide.
const FEW_ROWS: usize = 32;

/// One set. Its members are numbered in its own k-d order.
pub(super) struct Side<S> {
    pub(super) space: S,
    /// For each member, its point in the whole space.
    pub(super) points: Vec<u32>,
}

impl<S: Space> Side<S> {
    fn new(whole: &S, points: &[u32]) -> Self {
        let (space, points) = whole.subset(points);
        Self { space, points }
    }

    pub(super) fn len(&self) -> usize {
        self.points.len()
    }

    fn sample(&self, whole: &S, count: usize) -> Self {
        let point = |index| self.points[(2 * index + 1) * self.len() / (2 * count)];
        Self::new(whole, &(0..count).map(point).collect::<Vec<_>>())
    }
}

/// At least one row, and no fewer columns.
pub(super) struct Level<S> {
    pub(super) rows: Side<S>,
    pub(super) columns: Side<S>,
}

impl<S: Space> Level<S> {
    pub(super) fn new(whole: &S, [rows, columns]: [&[u32]; 2]) -> Self {
        Self { rows: Side::new(whole, rows), columns: Side::new(whole, columns) }
    }

    pub(super) fn coarser(&self, whole: &S) -> Option<Self> {
        let rows = self.rows.len() / THINNING;
        let columns = (self.columns.len() * rows + self.rows.len() / 2) / self.rows.len();
        (self.rows.len() > FEW_ROWS).then(|| Self {
            rows: self.rows.sample(whole, rows),
            columns: self.columns.sample(whole, columns),
        })
    }
}
