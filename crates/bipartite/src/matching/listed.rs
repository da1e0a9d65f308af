//! A maximum matching of a graph whose edges are listed.

use super::{Aim, Graph, Growth, HallSet, Matching, OUT_OF_REACH};

/// A largest matching, and the proof that none is larger.
#[derive(Clone, Debug)]
pub struct MaximumMatching {
    pairs: Vec<[u32; 2]>,
    proof: HallSet,
}

impl MaximumMatching {
    /// Each pair as its row and its column, by ascending row.
    pub fn pairs(&self) -> &[[u32; 2]] {
        &self.pairs
    }

    /// A Hall set: rows that outnumber their neighbours by as many as there are unmatched rows. Ascending.
    pub fn hall_rows(&self) -> &[u32] {
        &self.proof.rows
    }

    /// The neighbours of the [`hall_rows`](Self::hall_rows). Ascending.
    pub fn hall_columns(&self) -> &[u32] {
        &self.proof.columns
    }
}

/// A largest matching of `edges`, each of which is a row and a column. They may repeat.
///
/// Memory grows with the highest row and the highest column, which must be below `u32::MAX`. A row below the
/// highest that has no edge counts as unmatched.
pub fn maximum_matching(edges: &[[u32; 2]]) -> MaximumMatching {
    let lists = |side: usize| {
        let count = edges.iter().map(|edge| edge[side] as usize + 1).max().unwrap_or(0);
        let mut lists = vec![Vec::new(); count];
        edges.iter().for_each(|edge| lists[edge[side] as usize].push(edge[1 - side]));
        lists
    };
    let mut graph = Listed { columns_of: lists(0), rows_of: lists(1), pool: Vec::new(), heights: Vec::new() };
    let mut matching = Matching::new(graph.columns_of.len(), graph.rows_of.len());
    let proof = match matching.grow(&mut graph, Aim::Maximum, || false) {
        Growth::Blocked(hall_set) => hall_set,
        Growth::Done | Growth::Stopped => HallSet::default(),
    };
    MaximumMatching { pairs: matching.pairs().collect(), proof }
}

struct Listed {
    columns_of: Vec<Vec<u32>>,
    rows_of: Vec<Vec<u32>>,
    pool: Vec<bool>,
    heights: Vec<u32>,
}

impl Graph for Listed {
    fn fill_pool(&mut self) {
        self.pool = vec![true; self.columns_of.len()];
    }

    fn take_rows(&mut self, column: u32, visit: impl FnMut(u32)) {
        let rows = self.rows_of[column as usize].iter().copied();
        rows.filter(|&row| std::mem::take(&mut self.pool[row as usize])).for_each(visit);
    }

    fn set_heights(&mut self, heights: &[u32]) {
        heights.clone_into(&mut self.heights);
    }

    fn raise(&mut self, column: u32, height: u32) {
        self.heights[column as usize] = height;
    }

    fn lowest_column(&self, row: u32, _: u32) -> Option<(u32, u32)> {
        let columns =
            self.columns_of[row as usize].iter().map(|&column| (column, self.heights[column as usize]));
        columns.min_by_key(|&(_, height)| height).filter(|&(_, height)| height != OUT_OF_REACH)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::collections::BTreeSet;

    /// By König's theorem, a matching and a Hall set of equal deficiency prove each other best.
    #[test]
    fn the_hall_set_accounts_for_every_unmatched_row() {
        let (mut rng, mut deficient) = (fastrand::Rng::with_seed(1), 0);
        for _ in 0..2000 {
            let (rows, columns) = (rng.u32(1..60), rng.u32(1..60));
            let edges: Vec<_> =
                (0..rng.u32(..4 * rows)).map(|_| [rng.u32(..rows), rng.u32(..columns)]).collect();
            let found = maximum_matching(&edges);
            assert!(found.pairs().iter().all(|pair| edges.contains(pair)));
            for side in 0..2 {
                let ends: BTreeSet<u32> = found.pairs().iter().map(|pair| pair[side]).collect();
                assert_eq!(ends.len(), found.pairs().len());
            }
            let leaving = edges.iter().filter(|edge| found.hall_rows().contains(&edge[0]));
            assert!(leaving.map(|edge| edge[1]).collect::<BTreeSet<_>>().iter().eq(found.hall_columns()));
            let rows = edges.iter().map(|edge| edge[0] as usize + 1).max().unwrap_or(0);
            assert_eq!(rows - found.pairs().len(), found.hall_rows().len() - found.hall_columns().len());
            deficient += usize::from(!found.hall_columns().is_empty());
        }
        assert!(deficient > 500, "only {deficient} Hall sets had neighbours");
    }
}
