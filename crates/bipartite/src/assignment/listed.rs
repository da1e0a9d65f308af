//! The least assignment of a graph whose edges are listed.
//!
//! Costs are multiplied by one more than the number of rows. An auction with a step of 1 then ends less than one
//! whole cost above the least, and so at the least.

use super::{Auction, HIGHEST, Market, Precision, Shortlist};
use crate::{MaximumMatching, maximum_matching};

/// Each round's step is so many times finer. More makes fewer rounds, and longer ones.
const REFINEMENT: i64 = 5;

/// A column for every row at the least cost, and the proof that none costs less.
///
/// No edge costs less than the values of its row and its column, no column's value is above 0, and all values add
/// up to the [`cost`](Self::cost).
#[derive(Clone, Debug)]
pub struct Assignment {
    columns: Vec<u32>,
    row_values: Vec<i64>,
    column_values: Vec<i64>,
}

impl Assignment {
    /// The column of each row.
    pub fn columns(&self) -> &[u32] {
        &self.columns
    }

    /// The sum over the chosen edges.
    pub fn cost(&self) -> i128 {
        self.row_values.iter().chain(&self.column_values).map(|&value| i128::from(value)).sum()
    }

    /// The dual value of each row.
    pub fn row_values(&self) -> &[i64] {
        &self.row_values
    }

    /// The dual value of each column. It is 0 for a column without a row.
    pub fn column_values(&self) -> &[i64] {
        &self.column_values
    }
}

/// Why there is no [`Assignment`].
#[derive(Clone, Debug, thiserror::Error)]
#[non_exhaustive]
pub enum AssignmentError {
    /// The edges cannot give every row a column. The Hall set shows why.
    #[error("{} rows compete for {} columns", .0.hall_rows().len(), .0.hall_columns().len())]
    TooFewColumns(MaximumMatching),
    /// A cost is beyond ±2⁵⁹, or differences of costs along a path, times the number of rows, add up to as much.
    #[error("the duals outgrew 64 bits: scale the costs down")]
    Overflow,
}

/// Gives each row its own column, at the least sum of costs. Each of `edges` is a row, a column and a cost, which
/// may be negative. Of repeated edges the cheapest counts.
///
/// Rows run from 0 to the highest that is named, and so do columns. Both must be below `u32::MAX`.
pub fn least_assignment(edges: &[(u32, u32, i64)]) -> Result<Assignment, AssignmentError> {
    let matching = maximum_matching(&edges.iter().map(|&(row, column, _)| [row, column]).collect::<Vec<_>>());
    if !matching.hall_rows().is_empty() {
        return Err(AssignmentError::TooFewColumns(matching));
    }
    let (rows, columns) =
        (matching.pairs().len(), edges.iter().map(|edge| edge.1 as usize + 1).max().unwrap_or(0));
    let (costs, scale) = (|| edges.iter().map(|edge| edge.2), rows as i64 + 1);
    let (least, most) = (costs().min().unwrap_or(0), costs().max().unwrap_or(0));
    if least < -HIGHEST || most > HIGHEST || most - least > HIGHEST / scale {
        return Err(AssignmentError::Overflow);
    }
    let mut market = Listed(vec![Vec::new(); rows]);
    edges
        .iter()
        .for_each(|&(row, column, cost)| market.0[row as usize].push((column, (cost - least) * scale)));
    for edges in &mut market.0 {
        edges.sort_unstable();
        edges.dedup_by_key(|edge| edge.0);
    }
    let (mut auction, mut step) = (Auction::new(rows, vec![0; columns]), (most - least) * scale + 2);
    while step > 1 {
        step = (step / REFINEMENT).max(1);
        let settled = auction.settle(&mut market, Precision { step, tolerance: 0 }, usize::MAX, || false);
        settled.map_err(|_| AssignmentError::Overflow)?;
    }
    let columns: Vec<u32> = auction.pairs().map(|[_, column]| column).collect();
    let [_, values] = auction.duals();
    let column_values = unscaled(&values, &columns, scale);
    let row_value = |edges: &Vec<(u32, i64)>| {
        let values = edges.iter().map(|&(column, cost)| cost / scale - column_values[column as usize]);
        least + values.min().expect("every row has a neighbour")
    };
    Ok(Assignment { columns, row_values: market.0.iter().map(row_value).collect(), column_values })
}

/// Exact values of the columns. A row may prefer another column to its own by 1, and rounding keeps that only if
/// it cuts just below the own column's price. There are more places to cut than there are rows.
fn unscaled(values: &[i64], sold: &[u32], scale: i64) -> Vec<i64> {
    let mut is_taken = vec![false; scale as usize];
    sold.iter().for_each(|&column| is_taken[values[column as usize].rem_euclid(scale) as usize] = true);
    let shift = is_taken.iter().take_while(|&&is_taken| is_taken).count() as i64;
    values.iter().map(|value| -((shift - value) / scale)).collect()
}

/// For each row, its columns and their costs.
struct Listed(Vec<Vec<(u32, i64)>>);

impl Market for Listed {
    fn search(&mut self, row: u32, prices: &[i64], list: &mut Shortlist) {
        self.0[row as usize]
            .iter()
            .for_each(|&(column, cost)| list.offer(column, cost + prices[column as usize]));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::collections::BTreeSet;

    /// By duality, an assignment and feasible values of the same sum prove each other best.
    #[test]
    fn the_values_add_up_to_the_cost_and_fit_every_edge() {
        let (mut rng, mut solved) = (fastrand::Rng::with_seed(1), 0);
        for _ in 0..600 {
            let (rows, range) = (rng.u32(1..50), 1 << rng.u32(..40));
            let columns = rows + rng.u32(..3) * rng.u32(..=rows);
            // A cost of the column alone makes all rows compete.
            let tolls: Vec<i64> = (0..columns).map(|_| rng.i64(-range..range)).collect();
            let (count, noise) = (rng.u32(..2 * rows * columns), range >> rng.u32(..4));
            let mut edge = |_| {
                let column = rng.u32(..columns);
                (rng.u32(..rows), column, tolls[column as usize] + rng.i64(0..=noise))
            };
            let edges: Vec<_> = (0..count).map(&mut edge).collect();
            let found = match least_assignment(&edges) {
                Err(AssignmentError::TooFewColumns(_)) => continue,
                found => found.unwrap(),
            };
            let (of_rows, of_columns) = (found.row_values(), found.column_values());
            assert!(
                edges
                    .iter()
                    .all(|&(row, column, cost)| of_rows[row as usize] + of_columns[column as usize] <= cost)
            );
            assert!(of_columns.iter().all(|&value| value <= 0));
            assert_eq!(found.columns().iter().collect::<BTreeSet<_>>().len(), of_rows.len());
            let cost = |(row, &column)| {
                edges.iter().filter(|edge| (edge.0, edge.1) == (row, column)).map(|edge| edge.2).min()
            };
            assert_eq!(
                found.cost(),
                (0..).zip(found.columns()).map(|pair| i128::from(cost(pair).unwrap())).sum()
            );
            solved += 1;
        }
        assert!(solved > 500, "only {solved} graphs had an assignment");
    }

    #[test]
    fn what_cannot_be_solved_is_refused() {
        let crowded = least_assignment(&[(0, 0, 1), (1, 0, 1), (1, 1, 1), (2, 1, 1)]);
        assert_eq!(crowded.unwrap_err().to_string(), "3 rows compete for 2 columns");
        assert!(matches!(
            least_assignment(&[(0, 0, i64::MIN), (0, 1, i64::MAX)]),
            Err(AssignmentError::Overflow)
        ));
        // Each row would rather have the next one's column.
        let chain: Vec<_> =
            (0..100).flat_map(|row| [(row, row, 1 << 50), (row, 99.min(row + 1), 0)]).collect();
        assert!(matches!(least_assignment(&chain), Err(AssignmentError::Overflow)));
        assert_eq!(least_assignment(&[]).unwrap().cost(), 0);
    }
}
