//! One set in every space, against brute force and the checker.

use planematch_delaunay::Triangulation;
use planematch_families::{Family, small_tied_set, tied_coordinates, tied_places};
use planematch_model::internal::{Monitor, Positions};
use planematch_model::{Points, Progress};
use planematch_predicates::{Metric, PointSet};
use planematch_spatial::SpatialOrder;
use planematch_spatial::internal::{Coordinates, Globe, Plane, Space, Surface};
use planematch_total::{Answer, Cost, Task, Within, on_globe, one_set, with_coordinates};
use planematch_verify::internal::{Terms, check_duals};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU32, Ordering};

type Pair = [u32; 2];

const COSTS: [Cost; 2] = [Cost::Length, Cost::Squared];

/// What is asked of one run.
#[derive(Clone, Copy)]
struct Trial<'a> {
    points: &'a Points,
    cost: Cost,
    /// Allows only pairs within the least bottleneck.
    is_limited: bool,
    monitor: &'a Monitor<'a>,
}

/// The total, and the bound that the checker accepts.
struct Figures {
    total: f64,
    bound: f64,
}

impl Trial<'_> {
    fn run(self) -> Figures {
        match self.points.joint().positions {
            Positions::Plane(points) => {
                let order = SpatialOrder::new(points);
                let triangulation = Triangulation::of_sorted(&order);
                let plane = Plane::new(order.points(), triangulation.piles());
                let solve =
                    |task: Task| self.checked_plane(&plane, one_set(&triangulation, task, self.monitor));
                self.run_in(&plane, order.ids(), solve)
            }
            Positions::Globe(points) => {
                let (globe, ids) = Globe::sort(points);
                self.run_in(&globe, &ids, |task| {
                    self.checked_plane(&globe, on_globe(&globe, task, self.monitor))
                })
            }
            Positions::Coordinates(points) => {
                let (space, ids) = Coordinates::sort(points);
                self.run_in(&space, &ids, |task| with_coordinates(&space, task, self.monitor))
            }
        }
    }

    fn run_in(self, space: &impl Space, ids: &[u32], solve: impl Fn(Task) -> Answer) -> Figures {
        let (count, image) = (ids.len(), |pair: Pair| pair.map(|point| ids[point as usize]));
        let cost =
            |pair| self.points.distance(image(pair)).powi(if self.cost == Cost::Length { 1 } else { 2 });
        let fits = |pair, limit| space.length(pair) <= space.length(limit);
        let mut limits: Vec<Pair> = all_pairs(if self.is_limited { count } else { 0 }).collect();
        limits.sort_by_key(|&pair| space.length(pair));
        let within = |limit| any_matching(&|pair| fits(pair, limit), (1 << count) - 1);
        let limit = limits.get(limits.partition_point(|&limit| within(limit).is_none())).copied();
        let given = limit.and_then(within);
        let within = limit.zip(given.as_deref()).map(|(limit, matching)| Within { limit, matching });
        let Answer { pairs, duals } = solve(Task { cost: self.cost, within });

        let allows = |pair| limit.is_none_or(|limit| fits(pair, limit));
        let mut seen = pairs.as_flattened().to_vec();
        seen.sort_unstable();
        seen.dedup();
        assert!(pairs.len() == count / 2 && seen.len() == 2 * pairs.len());
        assert!(pairs.iter().all(|&pair| allows(pair)));
        let terms = Terms { squares: self.cost == Cost::Squared, limit: limit.map(image) };
        let duals = duals.renumbered(count, |point| ids[point as usize]);
        let bound = check_duals(self.points.joint(), &duals, terms).unwrap();
        let total = pairs.iter().map(|&pair| cost(pair)).sum();
        if count <= 12 {
            let least = brute_force(count, |pair| if allows(pair) { cost(pair) } else { f64::INFINITY });
            assert!(bound <= least && total <= least * (1.0 + 1e-9), "{bound}, {total} for {least}");
        }
        Figures { total, bound }
    }

    fn checked_plane(self, surface: &impl Surface, answer: Answer) -> Answer {
        let pairs = if self.cost == Cost::Length && !self.is_limited { &answer.pairs[..] } else { &[] };
        for (index, &pair) in pairs.iter().enumerate() {
            assert!(!(0..surface.point_count() as u32).any(|point| surface.passes_through(pair, point)));
            let ends @ [a, b] = surface.piles().positions(pair);
            let overlaps = |other| a != b && surface.piles().positions(other) == ends;
            assert!(!pairs[..index].iter().any(|&other| surface.crosses(pair, other) || overlaps(other)));
        }
        answer
    }
}

fn all_pairs(count: usize) -> impl Iterator<Item = Pair> {
    (0..count as u32).flat_map(|b| (0..b).map(move |a| [a, b]))
}

fn brute_force(count: usize, cost: impl Fn(Pair) -> f64) -> f64 {
    let mut best = vec![0.0; 1 << count];
    for set in 1..best.len() {
        let (first, rest) = (set.trailing_zeros(), set & (set - 1));
        let partners = (0..count as u32).filter(|&v| rest >> v & 1 == 1);
        let left_out = if set.count_ones() % 2 == 1 { best[rest] } else { f64::INFINITY };
        best[set] = partners.map(|v| cost([first, v]) + best[rest ^ 1 << v]).fold(left_out, f64::min);
    }
    best[best.len() - 1]
}

fn any_matching(allows: &impl Fn(Pair) -> bool, set: u32) -> Option<Vec<Pair>> {
    if set.count_ones() < 2 {
        return Some(Vec::new());
    }
    let (first, rest) = (set.trailing_zeros(), set & (set - 1));
    let mut partners = (0..32).rev().filter(|&v| rest >> v & 1 == 1 && allows([first, v]));
    let with = |v: u32| Some([any_matching(allows, rest ^ 1 << v)?, vec![[first, v]]].concat());
    partners.find_map(with).or_else(|| (set.count_ones() % 2 == 1).then(|| any_matching(allows, rest))?)
}

fn prove(points: &Points, cost: Cost, is_limited: bool) -> f64 {
    let Figures { total, bound } = Trial { points, cost, is_limited, monitor: &Monitor::default() }.run();
    assert!(total - bound <= 1e-9 * total, "{bound} for {total}, {cost:?}, {points:?}");
    total
}

/// Takes the spaces in turn, with each cost that they allow.
fn tied_case(most: usize, seed: u64) -> (Points, Cost) {
    let ((values, dimensions), metric) = (tied_coordinates(most, seed), Metric::ALL[seed as usize / 6 % 3]);
    match seed % 3 {
        0 => (Points::plane(small_tied_set(most, seed)).unwrap(), COSTS[seed as usize % 2]),
        1 => (Points::globe(tied_places(most, seed)).unwrap(), Cost::Length),
        _ => (Points::coordinates(values, dimensions, metric).unwrap(), COSTS[seed as usize % 2]),
    }
}

#[test]
fn agrees_with_brute_force_on_ties() {
    for (points, cost) in (0..2400).map(|seed| tied_case(12, seed)) {
        prove(&points, cost, false);
    }
}

#[test]
fn agrees_with_brute_force_within_the_least_bottleneck() {
    for (points, cost) in (0..900).map(|seed| tied_case(10, seed)) {
        prove(&points, cost, true);
    }
}

#[test]
fn proves_every_family_and_larger_ties() {
    for family in Family::ALL {
        for (count, cost) in [(600, 0), (601, 0), (300, 1), (301, 1)] {
            prove(&Points::plane(family.generate(count, 1)).unwrap(), COSTS[cost], false);
        }
    }
    for (points, cost) in (0..300).map(|seed| tied_case(150, seed)) {
        prove(&points, cost, false);
    }
}

#[test]
fn proves_large_piles_among_other_points() {
    for (family, copies) in [(Family::Circle, 1501), (Family::Uniform, 200), (Family::Uniform, 1301)] {
        let piles = (0..copies).flat_map(|_| [[0.0, 0.0], [0.25, 0.5]]);
        let points = Points::plane(family.generate(301, 1).into_iter().chain(piles)).unwrap();
        COSTS.into_iter().for_each(|cost| _ = prove(&points, cost, false));
    }
}

#[test]
fn takes_the_unit_from_the_answer_at_any_scale() {
    let island = |count, offset: f64| {
        Family::Uniform.generate(count, count as u64).into_iter().map(move |[x, y]| [offset + x, y])
    };
    for scale in [1e-140, 1.0, 1e100] {
        for sizes in [[6, 4, 2], [7, 3, 2], [6, 4, 1], [5, 3, 3], [300, 1, 2], [301, 101, 1]] {
            let far = [island(sizes[0], 0.0), island(sizes[1], 1e13), island(sizes[2], -1e40)];
            let points = Points::plane(far.into_iter().flatten().map(|point| point.map(|x| x * scale)));
            COSTS.into_iter().for_each(|cost| _ = prove(points.as_ref().unwrap(), cost, false));
        }
    }
}

#[test]
fn a_stopped_run_is_full_plane_and_truly_bounded() {
    for family in [Family::Uniform, Family::Clusters, Family::Piles, Family::Line, Family::Holes] {
        let points = Points::plane(family.generate(151, 1)).unwrap();
        let best = prove(&points, Cost::Length, false);
        for patience in 0..5 {
            let (stop, reports) = (Arc::new(AtomicBool::new(false)), AtomicU32::new(0));
            let flag = stop.clone();
            let listen = move |_: &Progress| {
                flag.store(reports.fetch_add(1, Ordering::Relaxed) >= patience, Ordering::Relaxed)
            };
            let monitor = &Monitor::new(Some(&listen)).stopping_at(None, Some(&stop));
            let Figures { total, bound } =
                Trial { points: &points, cost: Cost::Length, is_limited: false, monitor }.run();
            assert!(bound <= best && (patience < 2 || total < 1.1 * best), "{family:?}");
            assert!(family != Family::Uniform || patience > 0 || (total > best && bound > 0.5 * best));
        }
    }
}

#[test]
fn ignores_the_number_of_threads() {
    let order = SpatialOrder::new(&PointSet::new(Family::Clusters.generate(17_001, 1)).unwrap());
    let triangulation = Triangulation::of_sorted(&order);
    let [one, three] = [1, 3].map(|threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| one_set(&triangulation, Task::default(), &Monitor::default()))
    });
    assert!(one.pairs == three.pairs && one.duals == three.duals);
}
