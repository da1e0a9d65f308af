//! Diagonals: pairs whose cells share only a corner. Each is removed, or moved to where it does no harm.

use super::cells::{Grid, Index};
use crate::untangle::{Pair, join, pair_of, shortest, swaps};
use planematch_blossom::Mates;
use planematch_predicates::{compare_positions, dot_sign};
use std::collections::BTreeMap;

/// What lies at one corner.
#[derive(Default)]
struct Corner {
    diagonals: Vec<Pair>,
    /// For each of the four cells, the nearest of the points whose home this is.
    nearest: [Option<u32>; 4],
}

/// Afterwards a diagonal meets only pairs with which it has a legal swap.
pub(super) fn settle_diagonals(grid: &Grid, mates: &mut Mates) {
    for (index, Corner { diagonals, nearest }) in corners_with_diagonals(grid, mates) {
        let (twins, rest) = diagonals.as_chunks();
        for &[first, second] in twins {
            swap_legally(grid, mates, first, second);
        }
        let &[diagonal] = rest else { continue };
        let own = diagonal.map(|end| quadrant(index, grid.place(end).cell));
        match (0..4).filter(|cell| !own.contains(cell)).find_map(|cell| nearest[cell]) {
            Some(bystander) => swap_legally(grid, mates, diagonal, pair_of(mates, bystander)),
            None => {
                for (end, cell) in diagonal.into_iter().zip(own) {
                    if let Some(nearer) = nearest[cell].filter(|&nearer| nearer != end) {
                        let [_, other_end] = pair_of(mates, end);
                        let [_, mate] = pair_of(mates, nearer);
                        join(mates, &[[nearer, other_end], [end, if mate == nearer { end } else { mate }]]);
                    }
                }
            }
        }
    }
}

fn corners_with_diagonals(grid: &Grid, mates: &Mates) -> BTreeMap<Index, Corner> {
    let mut corners = BTreeMap::<Index, Corner>::new();
    let is_slanted = |[a, b]: [[f64; 2]; 2]| a[0] != b[0] && a[1] != b[1];
    for pair in mates.pairs().filter(|&pair| is_slanted(grid.points.segment(pair)) && !grid.is_legal(pair)) {
        let home = grid.place(pair[0]).home.expect("the ends of a diagonal have a home");
        corners.entry(home).or_default().diagonals.push(pair);
    }
    if corners.is_empty() {
        return corners;
    }
    for point in 0..grid.points.len() as u32 {
        let place = grid.place(point);
        let Some((home, corner)) = place.home.and_then(|home| Some((home, corners.get_mut(&home)?))) else {
            continue;
        };
        let outward = [0, 1].map(|axis| if place.cell[axis] == home[axis] { 1.0 } else { -1.0 });
        let is_nearer = |other: u32| {
            let [a, b] = grid.points.segment([other, point]);
            dot_sign([a, b], [[0.0, 0.0], outward]).then(compare_positions(b, a)).is_lt()
        };
        let nearest = &mut corner.nearest[quadrant(home, place.cell)];
        if nearest.is_none_or(is_nearer) {
            *nearest = Some(point);
        }
    }
    corners
}

/// Numbers the four cells around `corner`.
fn quadrant(corner: Index, cell: Index) -> usize {
    2 * usize::from(cell[0] == corner[0]) + usize::from(cell[1] == corner[1])
}

/// Swaps partners so that both pairs are legal, and every point with a home has its partner in a cell there.
fn swap_legally(grid: &Grid, mates: &mut Mates, diagonal: Pair, other: Pair) {
    let stays_home = |point: u32, mate: u32| {
        let cell = grid.place(mate).cell;
        grid.place(point).home.is_none_or(|home| (0..2).all(|axis| matches!(home[axis] - cell[axis], 0 | 1)))
    };
    let is_good = |&[a, b]: &Pair| grid.is_legal([a, b]) && stays_home(a, b) && stays_home(b, a);
    let good = swaps(diagonal, other).into_iter().filter(|pairs| pairs.iter().all(is_good));
    join(
        mates,
        &shortest(grid.points, good).expect("a diagonal has a legal swap with any pair at its corner"),
    );
}
