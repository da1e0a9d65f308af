//! The odd sets, and the loads that follow from them.
//!
//! A set's *depth* is its value plus those of the sets around it, and a point's *potential* is its value plus the
//! depth of its smallest set. Then load(p, q) = potential(p) + potential(q) − 2 shared(p, q), where shared(p, q)
//! is the depth of the smallest set that holds both.

use super::FIELD;
use crate::Fault;
use crate::fault::{refuse, require};
use planematch_model::internal::Duals;

/// No value or depth is beyond this, so every load fits 64 bits.
const GREATEST: i64 = 1 << 60;

/// All that is needed of a group of points to know its greatest load with any other group.
///
/// Let a be its point of the highest potential. For p outside and q inside, either shared(p, q) ≥ shared(p, a), and
/// then q bears no more with p than a does; or shared(p, q) = shared(a, q), which does not depend on p.
#[derive(Clone, Copy)]
pub(super) struct Peak {
    /// That of a.
    pub potential: i64,
    /// The greatest potential(q) − 2 shared(a, q) of the other points.
    rest: i64,
    /// The place of a's smallest set.
    place: u32,
}

impl Peak {
    pub fn of_point(potential: i64, place: u32) -> Self {
        Self { potential, rest: -4 * GREATEST, place }
    }

    /// The greatest load between two points of the group.
    pub fn greatest_load_inside(&self) -> i64 {
        self.potential + self.rest
    }
}

/// Sets are given *places* in preorder. Place 0 is the whole, with depth 0.
pub(super) struct Nest<'a> {
    duals: &'a Duals,
    places: Vec<u32>,
    depths: Vec<i64>,
    /// Row k has, for each place, the least depth among the parents of the 2^k places from there on.
    least: Vec<Vec<i64>>,
}

impl<'a> Nest<'a> {
    pub fn new(duals: &'a Duals) -> Result<Self, Fault> {
        check_lists(duals)?;
        let (values, parents) = (duals.set_values(), duals.set_parents());
        let descendants = count_descendants(duals)?;
        let (mut places, mut depths) = (Vec::with_capacity(values.len()), vec![0; values.len() + 1]);
        let (mut of_parents, mut next_free) = (depths.clone(), vec![1; values.len() + 1]);
        for (set, parent) in parents.iter().enumerate() {
            let above = parent.map_or(0, |parent| places[parent as usize] as usize);
            let place = next_free[above];
            (next_free[above], next_free[place]) = (place + 1 + descendants[set], place + 1);
            require!(
                values[set] <= GREATEST - depths[above],
                FIELD,
                "the values of set {set} and of the sets around it add up to more than 2^60"
            );
            (of_parents[place], depths[place]) = (depths[above], depths[above] + values[set]);
            places.push(place as u32);
        }
        let mut least = vec![of_parents];
        for width in (0..values.len().checked_ilog2().unwrap_or(0)).map(|row| 1 << row) {
            let row = &least[least.len() - 1];
            least.push(row.iter().zip(&row[width..]).map(|(&a, &b)| a.min(b)).collect());
        }
        Ok(Self { duals, places, depths, least })
    }

    /// The potential of a point, and the place of its smallest set.
    pub fn locate(&self, point: u32) -> (i64, u32) {
        let set = self.duals.point_sets().get(point as usize).copied().flatten();
        let place = set.map_or(0, |set| self.places[set as usize]);
        (self.duals.point_values()[point as usize] + self.depths[place as usize], place)
    }

    pub fn peak(&self, point: u32) -> Peak {
        let (potential, place) = self.locate(point);
        Peak::of_point(potential, place)
    }

    /// After the first set, up to the second, all sets lie inside the smallest around both, and one is its child.
    #[inline(always)]
    fn shared(&self, a: u32, b: u32) -> i64 {
        let (first, last) = (a.min(b) as usize, a.max(b) as usize);
        let Some(row) = (last - first).checked_ilog2() else { return self.depths[first] };
        let least = &self.least[row as usize];
        least[first + 1].min(least[last + 1 - (1 << row)])
    }

    /// Between the points of two disjoint groups.
    #[inline(always)]
    pub fn greatest_load(&self, a: &Peak, b: &Peak) -> i64 {
        let of_peaks = a.potential + b.potential - 2 * self.shared(a.place, b.place);
        of_peaks.max(a.potential + b.rest).max(a.rest + b.potential)
    }

    /// The peak of two disjoint groups together.
    pub fn union(&self, a: Peak, b: Peak) -> Peak {
        let (high, low) = if a.potential >= b.potential { (a, b) } else { (b, a) };
        let of_low = low.potential - 2 * self.shared(a.place, b.place);
        Peak { rest: of_low.max(a.rest).max(b.rest), ..high }
    }
}

fn check_lists(duals: &Duals) -> Result<(), Fault> {
    let (points, sets) = (duals.point_values().len(), duals.set_values().len());
    let (memberships, parents) = (duals.point_sets().len(), duals.set_parents().len());
    require!(sets <= points, FIELD, "there are {sets} sets, which is more than the {points} points");
    require!(parents == sets, FIELD, "there are {sets} set values, but {parents} set parents");
    require!(
        memberships == points || memberships + sets == 0,
        FIELD,
        "there are {points} point values, but {memberships} point sets"
    );
    if let Some(point) = duals.point_values().iter().position(|value| !(-GREATEST..=GREATEST).contains(value))
    {
        refuse!(FIELD, "the value of point {point} is beyond ±2^60");
    }
    match duals.set_values().iter().position(|&value| value < 0) {
        Some(set) => refuse!(FIELD, "the value of set {set} is negative"),
        None => Ok(()),
    }
}

/// The number of sets inside each, if they make a forest and are all odd.
fn count_descendants(duals: &Duals) -> Result<Vec<usize>, Fault> {
    let mut sizes = vec![0usize; duals.set_values().len()];
    let mut descendants = sizes.clone();
    for (point, set) in duals.point_sets().iter().enumerate() {
        let Some(set) = set else { continue };
        let Some(size) = sizes.get_mut(*set as usize) else {
            refuse!(FIELD, "point {point} is in set {set}, which does not exist");
        };
        *size += 1;
    }
    for (set, parent) in duals.set_parents().iter().enumerate().rev() {
        if let Some(parent) = parent.map(|parent| parent as usize) {
            require!(parent < set, FIELD, "set {set} lies in set {parent}, which does not come before it");
            sizes[parent] += sizes[set];
            descendants[parent] += descendants[set] + 1;
        }
        require!(sizes[set] % 2 == 1, FIELD, "set {set} has {} points, which is not odd", sizes[set]);
    }
    Ok(descendants)
}
