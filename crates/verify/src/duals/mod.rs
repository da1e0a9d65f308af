//! The proof of a lower bound on a total: duals, tested against all pairs.
//!
//! Loads and their sum are integers. A pair's *capacity* is its cost in the same unit, rounded down by more than
//! floats can be off. So whatever passes is a true bound, and a load within a relative 2⁻⁴⁴ of its cost may fail.

mod cells;
mod nest;
mod ruler;
mod search;
#[cfg(test)]
mod tests;

use crate::Fault;
use crate::fault::{refuse, require};
use crate::view::with_view;
use nest::Nest;
use planematch_model::internal::{Duals, Joint};
use ruler::Ruler;
use search::Search;

const FIELD: &str = "certificate";

/// What pairs cost, and which are allowed.
#[derive(Clone, Copy, Default)]
pub struct Terms {
    /// Whether a pair costs its squared length.
    pub squares: bool,
    /// Only pairs that are no longer than this one, whose points must exist.
    pub limit: Option<[u32; 2]>,
}

/// Returns the cost, rounded, that `duals` prove for every full matching of allowed pairs.
pub fn check(points: Joint, duals: &Duals, terms: Terms) -> Result<f64, Fault> {
    let count = points.len();
    let (given, needed) =
        (duals.point_values().len(), if points.starts.is_some() { count } else { count.next_multiple_of(2) });
    require!(given == needed, FIELD, "there are {given} point values, but {count} points need {needed}");
    let nest = Nest::new(duals)?;
    match points.starts {
        Some(starts) => check_spares_of_two_sets(duals, starts)?,
        None if needed > count => check_extra_point(&nest, count as u32)?,
        None => {}
    }
    let search = Pairs { nest: &nest, exponent: duals.exponent(), terms, count, starts: points.starts };
    with_view!(points.positions, |view| search.check(view))?;
    Ok(duals.bound().max(0.0))
}

/// The pairs to test, in any space.
struct Pairs<'a> {
    nest: &'a Nest<'a>,
    exponent: i32,
    terms: Terms,
    count: usize,
    starts: Option<usize>,
}

impl Pairs<'_> {
    fn check<const D: usize>(&self, ruler: &impl Ruler<D>) -> Result<(), Fault> {
        let search = Search::new(ruler, self.nest, self.exponent, self.terms);
        match self.starts {
            None => search.within_one_set(0..self.count as u32),
            Some(starts) => search.between_two_sets(0..starts as u32, starts as u32..self.count as u32),
        }
    }
}

/// A point of the larger set may stay unpaired, so it must add nothing to the bound.
fn check_spares_of_two_sets(duals: &Duals, starts: usize) -> Result<(), Fault> {
    require!(duals.set_values().is_empty(), FIELD, "there are odd sets, but two sets of points have none");
    let values = duals.point_values();
    let mut larger = match starts.cmp(&(values.len() - starts)) {
        std::cmp::Ordering::Less => starts..values.len(),
        std::cmp::Ordering::Equal => 0..0,
        std::cmp::Ordering::Greater => 0..starts,
    };
    match larger.find(|&point| values[point] > 0) {
        Some(point) => refuse!(FIELD, "point {point} may stay unpaired, but its value is above 0"),
        None => Ok(()),
    }
}

/// The partner of the extra point stays unpaired, which costs nothing.
fn check_extra_point(nest: &Nest, extra: u32) -> Result<(), Fault> {
    let peak = nest.peak(extra);
    match (0..extra).find(|&point| nest.greatest_load(&nest.peak(point), &peak) > 0) {
        Some(point) => refuse!(FIELD, "the load of point {point} with the extra point {extra} is above 0"),
        None => Ok(()),
    }
}
