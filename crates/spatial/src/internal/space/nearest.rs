//! Nearest neighbours by rounded reach. Among equals, those met first are kept.

use super::Space;
use crate::internal::{Cell, Lists};
use crate::join;

/// The best so far, nearest first, padded with infinite reach.
type Best = [(f64, u32)];

/// How hard the search from one point tries.
pub(super) trait Effort: Copy + Send + Sync {
    /// A cell is entered if its reach is below this share of the worst so far.
    fn share(&self) -> f64;
    fn count_leaf(&mut self);
}

#[derive(Clone, Copy)]
pub(super) struct Exhaustive;

impl Effort for Exhaustive {
    #[inline(always)]
    fn share(&self) -> f64 {
        1.0
    }

    #[inline(always)]
    fn count_leaf(&mut self) {}
}

/// Asks more of each further leaf. In eight dimensions, hundreds are within reach, and few of them matter.
#[derive(Clone, Copy)]
pub(super) struct Tiring {
    leaves_left: f64,
}

impl Tiring {
    /// So many leaves are searched as if exhaustively, and as many again less and less. More find nearer points.
    const LEAVES: f64 = 16.0;
    pub(super) const FRESH: Self = Self { leaves_left: 2.0 * Self::LEAVES };
}

impl Effort for Tiring {
    #[inline(always)]
    fn share(&self) -> f64 {
        (self.leaves_left / Self::LEAVES).min(1.0)
    }

    #[inline(always)]
    fn count_leaf(&mut self) {
        self.leaves_left -= 1.0;
    }
}

#[inline(always)]
fn worst(best: &Best) -> f64 {
    best[best.len() - 1].0
}

#[inline(always)]
fn offer(best: &mut Best, reach: f64, point: u32) {
    let mut place = best.len() - 1;
    while place > 0 && reach < best[place - 1].0 {
        best[place] = best[place - 1];
        place -= 1;
    }
    best[place] = (reach, point);
}

pub(super) fn to_place<S: Space>(space: &S, place: &S::Place, count: usize, found: &mut Vec<(f64, u32)>) {
    found.clear();
    found.resize(count.min(space.point_count()), (f64::INFINITY, 0));
    if !found.is_empty() {
        search(space, place, &Cell::root(space.point_count()), found, &mut Exhaustive);
    }
}

fn search<S: Space>(space: &S, place: &S::Place, cell: &Cell, best: &mut Best, effort: &mut impl Effort) {
    let Some(children) = cell.children() else {
        effort.count_leaf();
        return cell.points().for_each(|point| try_point(space, place, point, best));
    };
    let reaches = children.each_ref().map(|child| space.reach_from_to_cell(place, child));
    let nearer = usize::from(reaches[1] < reaches[0]);
    for side in [nearer, 1 - nearer] {
        if reaches[side] < effort.share() * worst(best) {
            search(space, place, &children[side], best, effort);
        }
    }
}

#[inline(always)]
fn try_point<S: Space>(space: &S, place: &S::Place, point: u32, best: &mut Best) {
    let reach = space.reach_from(place, point);
    if reach < worst(best) {
        offer(best, reach, point);
    }
}

pub(super) fn of_all(space: &impl Space, count: usize, effort: impl Effort) -> Lists {
    let points = space.point_count();
    let count = count.min(points.saturating_sub(1));
    let mut items = vec![0; points * count];
    let starts =
        (0..=points).map(|point| u32::try_from(point * count).expect("lists hold fewer than 2^32 items"));
    if count > 0 {
        fill(space, Cell::root(points), &mut Vec::new(), &mut items, count, effort);
    }
    Lists::from_parts(starts.collect(), items)
}

/// `others` holds the cells that make up all points outside `cell`, the nearest last.
fn fill(
    space: &impl Space,
    cell: Cell,
    others: &mut Vec<Cell>,
    lists: &mut [u32],
    count: usize,
    effort: impl Effort,
) {
    let Some([low, high]) = cell.children() else {
        return fill_leaf(space, &cell, others, lists, count, effort);
    };
    let (of_low, of_high) = lists.split_at_mut(low.points().len() * count);
    let half = |half: &Cell, sibling: &Cell, others: &mut Vec<Cell>, lists: &mut [u32]| {
        others.push(sibling.clone());
        fill(space, half.clone(), others, lists, count, effort);
        others.pop();
    };
    if crate::is_large(cell.points().len()) {
        let mut copy = others.clone();
        join(
            cell.points().len(),
            || half(&low, &high, &mut copy, of_low),
            || half(&high, &low, others, of_high),
        );
    } else {
        half(&low, &high, others, of_low);
        half(&high, &low, others, of_high);
    }
}

fn fill_leaf(
    space: &impl Space,
    leaf: &Cell,
    others: &[Cell],
    lists: &mut [u32],
    count: usize,
    effort: impl Effort,
) {
    let gaps: Vec<f64> = others.iter().map(|cell| space.reach_between_cells(leaf, space, cell)).collect();
    let mut best = vec![(0.0, 0); count];
    for (point, list) in leaf.points().zip(lists.chunks_mut(count)) {
        let (place, mut effort) = (space.place(point), effort);
        best.fill((f64::INFINITY, 0));
        // Starting after the point spreads the choices of a pile over its copies.
        for other in (point + 1..leaf.points().end).chain(leaf.points().start..point) {
            try_point(space, &place, other, &mut best);
        }
        for (cell, &gap) in others.iter().zip(&gaps).rev() {
            let limit = effort.share() * worst(&best);
            if gap < limit && space.reach_from_to_cell(&place, cell) < limit {
                search(space, &place, cell, &mut best, &mut effort);
            }
        }
        list.iter_mut().zip(&best).for_each(|(slot, found)| *slot = found.1);
    }
}
