//! Two sets in every space, against brute force and the checker.

use planematch_families::{TwoSetFamily, small_lattice_sets, tied_coordinates, tied_places};
use planematch_model::internal::{Monitor, Positions};
use planematch_model::{Points, Progress};
use planematch_predicates::Metric;
use planematch_spatial::internal::{Coordinates, Globe, Plane, Space, Surface};
use planematch_total::{Answer, Cost, Task, Within, two_sets, two_sets_plane};
use planematch_verify::internal::{Terms, check_duals};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU32, Ordering};

type Pair = [u32; 2];
type Point = [f64; 2];

const COSTS: [Cost; 2] = [Cost::Length, Cost::Squared];

/// What is asked of one run.
#[derive(Clone, Copy)]
struct Trial<'a> {
    points: &'a Points,
    cost: Cost,
    /// Allows only pairs within the longest of the matching with the least squares.
    is_limited: bool,
    monitor: &'a Monitor<'a>,
}

impl Trial<'_> {
    /// The total, and the bound that the checker accepts.
    fn run(self) -> [f64; 2] {
        match self.points.joint().positions {
            Positions::Plane(points) => self.run_on(Plane::sort(points)),
            Positions::Globe(points) => self.run_on(Globe::sort(points)),
            Positions::Coordinates(points) => {
                let (space, ids) = Coordinates::sort(points);
                self.run_in(&space, &ids, |[starts, goals], task| {
                    two_sets(&space, starts, goals, task, self.monitor)
                })
            }
        }
    }

    fn run_on(self, (surface, ids): (impl Surface, Vec<u32>)) -> [f64; 2] {
        self.run_in(&surface, &ids, |[starts, goals], task| {
            let answer = two_sets_plane(&surface, starts, goals, task, self.monitor);
            if self.cost == Cost::Length && !self.is_limited {
                let unpaired =
                    (0..ids.len() as u32).filter(|point| !answer.pairs.as_flattened().contains(point));
                let all: Vec<Pair> =
                    answer.pairs.iter().copied().chain(unpaired.map(|point| [point; 2])).collect();
                for (index, &pair) in answer.pairs.iter().enumerate() {
                    assert!(all[index + 1..].iter().all(|&other| !surface.moves_conflict(pair, other)));
                }
            }
            answer
        })
    }

    fn run_in(
        self,
        space: &impl Space,
        ids: &[u32],
        solve: impl Fn([&[u32]; 2], Task) -> Answer,
    ) -> [f64; 2] {
        let is_start = |point: &u32| (ids[*point as usize] as usize) < self.points.joint().starts.unwrap();
        let (starts, goals): (Vec<u32>, Vec<u32>) = (0..ids.len() as u32).partition(is_start);
        let squares = Task { cost: Cost::Squared, within: None };
        let given =
            self.is_limited.then(|| two_sets(space, &starts, &goals, squares, &Monitor::default()).pairs);
        let limit = given.iter().flatten().copied().max_by_key(|&pair| space.length(pair));
        let within = limit.zip(given.as_deref()).map(|(limit, matching)| Within { limit, matching });
        let Answer { pairs, duals } = solve([&starts, &goals], Task { cost: self.cost, within });

        let allows = |pair| limit.is_none_or(|limit| space.length(pair) <= space.length(limit));
        let mut seen = pairs.as_flattened().to_vec();
        seen.sort_unstable();
        seen.dedup();
        assert!(pairs.len() == starts.len().min(goals.len()) && seen.len() == 2 * pairs.len());
        assert!(pairs.iter().all(|&pair| allows(pair) && is_start(&pair[0]) && !is_start(&pair[1])));
        let image = |pair: Pair| pair.map(|point| ids[point as usize]);
        let terms = Terms { squares: self.cost == Cost::Squared, limit: limit.map(image) };
        let duals = duals.renumbered(ids.len(), |point| ids[point as usize]);
        let bound = check_duals(self.points.joint(), &duals, terms).unwrap();
        let cost = |pair| self.points.joint().distance(image(pair)).powi(1 + i32::from(terms.squares));
        let total: f64 = pairs.iter().map(|&pair| cost(pair)).sum();
        if starts.len().max(goals.len()) <= 8 {
            let least =
                brute_force([&starts, &goals], |pair| if allows(pair) { cost(pair) } else { f64::INFINITY });
            assert!(bound <= least && total <= least * (1.0 + 1e-9), "{bound}, {total} for {least}");
        }
        [total, bound]
    }
}

/// For each subset of the larger set, the least cost of giving it the first points of the smaller.
fn brute_force(mut sets: [&[u32]; 2], cost: impl Fn(Pair) -> f64) -> f64 {
    sets.sort_by_key(|set| set.len());
    let ([rows, columns], mut least) = (sets, vec![0.0]);
    for subset in 1usize..1 << columns.len() {
        let row = rows.get(subset.count_ones() as usize - 1);
        let last = |at: usize| least[subset ^ 1 << at] + row.map_or(0.0, |&row| cost([row, columns[at]]));
        least.push(
            (0..columns.len()).filter(|at| subset >> at & 1 == 1).map(last).fold(f64::INFINITY, f64::min),
        );
    }
    least[least.len() - 1]
}

/// For each cost, with and without a limit.
fn assert_proved(points: &Points, name: impl std::fmt::Debug) {
    let is_globe = matches!(points.joint().positions, Positions::Globe(_));
    for &cost in &COSTS[..if is_globe { 1 } else { 2 }] {
        for is_limited in [false, true] {
            let [total, bound] = Trial { points, cost, is_limited, monitor: &Monitor::default() }.run();
            assert!(total - bound <= 1e-9 * total, "{name:?}, {cost:?}, {is_limited}: {total} over {bound}");
        }
    }
}

fn in_plane([starts, goals]: [Vec<Point>; 2]) -> Points {
    Points::plane(starts.iter().chain(&goals).copied()).unwrap().split_at(starts.len())
}

#[test]
fn small_tied_sets_agree_with_brute_force() {
    for seed in 0..400 {
        assert_proved(&in_plane(small_lattice_sets(8, seed)), seed);
        let places = tied_places(12, seed);
        let starts = seed as usize % (places.len() + 1);
        assert_proved(&Points::globe(places).unwrap().split_at(starts), seed);
        let (values, dimensions) = tied_coordinates(12, seed);
        let (starts, metric) = (values.len() / dimensions / 2, Metric::ALL[seed as usize % 3]);
        assert_proved(&Points::coordinates(values, dimensions, metric).unwrap().split_at(starts), seed);
    }
}

#[test]
fn every_family_is_proved_either_way_round() {
    for &family in TwoSetFamily::ALL {
        let [starts, goals] = family.generate(200, 1);
        assert_proved(&in_plane([starts, goals]), family);
        let [starts, goals] = family.generate(100, 2);
        assert_proved(&in_plane([goals, starts]), family);
    }
}

#[test]
fn long_moves_are_proved_in_every_space() {
    for (seed, spare) in [(1, 0), (2, 30)] {
        let cloud = TwoSetFamily::Uniform.generate(8 * 200, seed).concat();
        let apart = |index: usize| if index < 200 { 0.0 } else { 1.2 };
        for span in [1e-4, 80.0, 160.0] {
            let place = |index: usize| {
                [span * (cloud[index][0] + apart(index) - 1.1), span * (cloud[index][1] - 0.5)]
            };
            assert_proved(&Points::globe((0..400 + spare).map(place)).unwrap().split_at(200), span);
        }
        for (&metric, dimensions) in
            Metric::ALL.iter().flat_map(|metric| [2, 3, 8].map(|count| (metric, count)))
        {
            let value = |at: usize| {
                cloud[at / 2][at % 2] + if at % dimensions == 1 { apart(at / dimensions) } else { 0.0 }
            };
            let values = (0..(400 + spare) * dimensions).map(value).collect();
            assert_proved(
                &Points::coordinates(values, dimensions, metric).unwrap().split_at(200),
                (metric, dimensions),
            );
        }
    }
}

#[test]
fn ties_piles_and_mixed_scales_are_proved() {
    let [starts, goals] = TwoSetFamily::Uniform.generate(140, 3);
    type Shape<'a> = &'a dyn Fn(usize, Point, bool) -> Point;
    let shapes: [(&str, Shape); 9] = [
        ("line", &|_, [x, _], is_goal| [x + f64::from(is_goal) / 2.0, 0.0]),
        ("depots", &|index, at, is_goal| if is_goal { at } else { starts[index % 3] }),
        ("sinks", &|index, at, is_goal| if is_goal { goals[index % 3] } else { at }),
        ("piles", &|_, at, _| at.map(|x| (3.0 * x).floor())),
        ("copy", &|index, _, _| starts[index]),
        ("nudged", &|index, at, _| starts[index].map(|x| x + 1e-13 * at[0])),
        ("islands", &|index, [x, y], _| [x + 1e9 * (index % 7) as f64, y]),
        ("castaway", &|index, [x, y], is_goal| [x, if is_goal && index == 0 { 1e14 } else { y }]),
        ("scales", &|index, at, _| at.map(|x| x * 0.5f64.powi(index as i32 / 2))),
    ];
    for (name, shape) in shapes {
        for count in [140, 139, 100] {
            let shaped = |set: &[Point], is_goal| {
                (0..).zip(set).map(|(index, &at)| shape(index, at, is_goal)).collect()
            };
            assert_proved(&in_plane([shaped(&starts[..count], false), shaped(&goals, true)]), (name, count));
        }
    }
}

#[test]
fn a_stop_at_any_report_gives_a_full_matching_and_a_true_bound() {
    let points = in_plane(TwoSetFamily::Atoms.generate(200, 1));
    for is_limited in [false, true] {
        let trial = Trial { points: &points, cost: Cost::Length, is_limited, monitor: &Monitor::default() };
        let ([least, _], mut bounds) = (trial.run(), Vec::new());
        for reports in [1, 2, 3, 5, 7] {
            let (flag, left) = (Arc::new(AtomicBool::new(false)), AtomicU32::new(reports));
            let cancel = flag.clone();
            let count = move |_: &Progress| {
                _ = flag.fetch_or(left.fetch_sub(1, Ordering::Relaxed) == 1, Ordering::Relaxed)
            };
            let monitor = &Monitor::new(Some(&count)).stopping_at(None, Some(&cancel));
            bounds.push(Trial { monitor, ..trial }.run()[1]);
        }
        assert!(
            bounds.is_sorted() && bounds[0] < bounds[1] && bounds[1] < bounds[4] && bounds[4] < least,
            "{bounds:?}"
        );
    }
}
