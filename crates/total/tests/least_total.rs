//! The solver against brute force, and its certificates against their definition in big rationals.

use num_bigint::BigInt;
use num_rational::BigRational;
use planematch_delaunay::Triangulation;
use planematch_families::{Family, small_tied_set};
use planematch_model::Progress;
use planematch_model::internal::Duals;
use planematch_model::internal::Monitor;
use planematch_predicates::PointSet;
use planematch_predicates::{compare_lengths, passes_through, segments_cross};
use planematch_spatial::SpatialOrder;
use planematch_total::{Answer, Cost, Task, Within, one_set};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU32, Ordering};

type Pair = [u32; 2];

#[derive(Clone, Copy)]
struct Problem<'a> {
    order: &'a SpatialOrder,
    points: &'a PointSet,
    cost: Cost,
    limit: Option<Pair>,
}

fn all_pairs(count: usize) -> impl Iterator<Item = Pair> {
    (0..count as u32).flat_map(|b| (0..b).map(move |a| [a, b]))
}

fn load(certificate: &Duals, pair: Pair) -> i64 {
    let mut load = pair.iter().map(|&point| certificate.point_values()[point as usize]).sum();
    let mut sets = pair.map(|point| certificate.point_sets().get(point as usize).copied().flatten());
    while sets[0] != sets[1] {
        let inner = sets.iter_mut().max().unwrap();
        load += certificate.set_values()[inner.unwrap() as usize];
        *inner = certificate.set_parents()[inner.unwrap() as usize];
    }
    load
}

impl<'a> Problem<'a> {
    fn new(order: &'a SpatialOrder, cost: Cost) -> Self {
        Self { order, points: order.points(), cost, limit: None }
    }

    /// Returns the answer, checked, with its total.
    fn run(self, monitor: &Monitor) -> (Answer, f64) {
        let given = self.limit.map(|_| any_matching(self, (1 << self.points.len()) - 1).unwrap());
        let within = self.limit.zip(given.as_deref()).map(|(limit, matching)| Within { limit, matching });
        let found = one_set(&Triangulation::of_sorted(self.order), Task { cost: self.cost, within }, monitor);
        self.check(&found);
        let total = found.pairs.iter().map(|&pair| self.cost(pair)).sum();
        (found, total)
    }

    fn solve(self) -> f64 {
        let (found, total) = self.run(&Monitor::default());
        // Beyond that, this test's own floats fail.
        assert!(found.duals.exponent().abs() > 900 || total - found.duals.bound() <= 1e-9 * total);
        total
    }

    fn allows(self, pair: Pair) -> bool {
        self.limit.is_none_or(|limit| {
            compare_lengths(self.points.segment(pair), self.points.segment(limit)).is_le()
        })
    }

    fn cost(self, pair: Pair) -> f64 {
        self.points.distance(pair).powi(if self.cost == Cost::Length { 1 } else { 2 })
    }

    fn brute_force(self) -> f64 {
        let mut best = vec![0.0; 1 << self.points.len()];
        for set in 1..best.len() {
            let (first, rest) = (set.trailing_zeros(), set & (set - 1));
            let partners =
                (0..self.points.len() as u32).filter(|&v| rest >> v & 1 == 1 && self.allows([first, v]));
            let left_out = if set.count_ones() % 2 == 1 { best[rest] } else { f64::INFINITY };
            best[set] =
                partners.map(|v| self.cost([first, v]) + best[rest ^ 1 << v]).fold(left_out, f64::min);
        }
        best[best.len() - 1]
    }

    /// Whether `load` units are at most the true cost.
    fn covers(self, pair: Pair, load: i64, exponent: i32) -> bool {
        let (rough, cost) = (load as f64 * f64::from(exponent).exp2(), self.cost(pair));
        if load <= 0 || (rough.is_normal() && cost.is_normal() && rough < cost * 0.999_999) {
            return true;
        }
        let [a, b] = pair.map(|id| self.points.point(id).map(|x| BigRational::from_float(x).unwrap()));
        let squared = (&a[0] - &b[0]).pow(2) + (&a[1] - &b[1]).pow(2);
        let load = BigRational::from(BigInt::from(load)) * BigRational::from(BigInt::from(2)).pow(exponent);
        load.pow(if self.cost == Cost::Length { 2 } else { 1 }) <= squared
    }

    fn check(self, found: &Answer) {
        let mut seen = found.pairs.as_flattened().to_vec();
        seen.sort_unstable();
        seen.dedup();
        assert!(seen.len() == self.points.len() / 2 * 2 && seen.len() == 2 * found.pairs.len());
        assert!(found.pairs.iter().all(|&pair| self.allows(pair)));
        self.check_certificate(&found.duals);
        if self.cost == Cost::Length && self.limit.is_none() {
            self.check_plane(&found.pairs);
        }
    }

    fn check_certificate(self, certificate: &Duals) {
        let (count, values) = (self.points.len(), certificate.set_values());
        assert_eq!(certificate.point_values().len(), count.next_multiple_of(2));
        let mut sizes = vec![0; values.len()];
        certificate.point_sets().iter().flatten().for_each(|&set| sizes[set as usize] += 1);
        for (set, parent) in certificate.set_parents().iter().enumerate().rev() {
            assert!(
                sizes[set] % 2 == 1 && values[set] > 0 && parent.is_none_or(|parent| parent < set as u32)
            );
            parent.iter().for_each(|&parent| sizes[parent as usize] += sizes[set]);
        }
        for pair in all_pairs(count.next_multiple_of(2)) {
            let load = load(certificate, pair);
            if pair[1] as usize == count {
                assert!(load <= 0);
            } else {
                assert!(!self.allows(pair) || self.covers(pair, load, certificate.exponent()), "{pair:?}");
            }
        }
    }

    fn check_plane(self, pairs: &[Pair]) {
        let segments: Vec<_> = pairs.iter().map(|&pair| self.points.segment(pair)).collect();
        for (index, &segment @ [a, b]) in segments.iter().enumerate() {
            assert!(!self.points.scaled().iter().any(|&point| passes_through(segment, point)));
            for &other in &segments[..index] {
                assert!(!segments_cross(segment, other) && (a == b || (other != [a, b] && other != [b, a])));
            }
        }
    }
}

const COSTS: [Cost; 2] = [Cost::Length, Cost::Squared];

fn family(family: Family, count: usize) -> SpatialOrder {
    sorted(family.generate(count, 1))
}

fn sorted(points: impl IntoIterator<Item = [f64; 2]>) -> SpatialOrder {
    SpatialOrder::new(&PointSet::new(points).unwrap())
}

fn assert_close(found: f64, expected: f64, seed: u64) {
    assert!((found - expected).abs() <= 1e-9 * expected, "seed {seed}: {found} for {expected}");
}

#[test]
fn agrees_with_brute_force_on_ties() {
    for seed in 0..1500 {
        let points = sorted(small_tied_set(12, seed));
        let problem = Problem::new(&points, COSTS[seed as usize % 2]);
        assert_close(problem.solve(), problem.brute_force(), seed);
    }
}

#[test]
fn agrees_with_brute_force_within_the_least_bottleneck() {
    for seed in 0..400 {
        let order = sorted(small_tied_set(10, seed));
        let points = order.points();
        let mut pairs: Vec<Pair> = all_pairs(points.len()).collect();
        pairs.sort_by(|&a, &b| compare_lengths(points.segment(a), points.segment(b)));
        let within =
            |limit| Problem { order: &order, points, cost: COSTS[seed as usize % 2], limit: Some(limit) };
        let shortest = pairs.partition_point(|&limit| within(limit).brute_force().is_infinite());
        let Some(&limit) = pairs.get(shortest) else { continue };
        let problem = within(limit);
        assert_close(problem.solve(), problem.brute_force(), seed);
    }
}

fn any_matching(problem: Problem, set: u32) -> Option<Vec<Pair>> {
    if set.count_ones() < 2 {
        return Some(Vec::new());
    }
    let (first, rest) = (set.trailing_zeros(), set & (set - 1));
    let mut partners = (0..32).rev().filter(|&v| rest >> v & 1 == 1 && problem.allows([first, v]));
    let with = |v: u32| Some([any_matching(problem, rest ^ 1 << v)?, vec![[first, v]]].concat());
    partners.find_map(with).or_else(|| (set.count_ones() % 2 == 1).then(|| any_matching(problem, rest))?)
}

#[test]
fn proves_every_family() {
    for &kind in Family::ALL {
        for (count, cost) in [(200, 0), (201, 0), (150, 1), (151, 1)] {
            Problem::new(&family(kind, count), COSTS[cost]).solve();
        }
    }
    for seed in 0..60 {
        Problem::new(&sorted(small_tied_set(120, seed)), COSTS[seed as usize % 2]).solve();
    }
}

#[test]
fn takes_the_unit_from_the_answer_at_any_scale() {
    let island = |count, offset: f64| {
        Family::Uniform.generate(count, count as u64).into_iter().map(move |[x, y]| [offset + x, y])
    };
    for scale in [1e-310, 1e-100, 1.0, 1e200] {
        for sizes in [[6, 4, 2], [7, 3, 2], [6, 4, 1], [5, 3, 3]] {
            let far = [island(sizes[0], 0.0), island(sizes[1], 1e13), island(sizes[2], -1e40)];
            let points = sorted(far.into_iter().flatten().map(|point| point.map(|x| x * scale)));
            COSTS.into_iter().for_each(|cost| assert!(Problem::new(&points, cost).solve() >= 0.0));
        }
    }
}

#[test]
fn a_stopped_run_is_full_plane_and_truly_bounded() {
    for kind in [Family::Uniform, Family::Clusters, Family::Piles, Family::Line, Family::Holes] {
        let points = family(kind, 151);
        let problem = Problem::new(&points, Cost::Length);
        let best = problem.solve();
        for patience in 0..4 {
            let (stop, reports) = (Arc::new(AtomicBool::new(false)), AtomicU32::new(0));
            let flag = stop.clone();
            let listen = move |_: &Progress| {
                flag.store(reports.fetch_add(1, Ordering::Relaxed) >= patience, Ordering::Relaxed)
            };
            let (found, total) = problem.run(&Monitor::new(Some(&listen)).stopping_at(None, Some(&stop)));
            assert!(found.duals.bound() <= best && total < 2.0 * best, "{kind:?}");
            assert!(kind != Family::Uniform || patience > 0 || total > best);
        }
    }
}

#[test]
fn ignores_the_number_of_threads() {
    let order = family(Family::Clusters, 17_001);
    let triangulation = Triangulation::of_sorted(&order);
    let [one, three] = [1, 3].map(|threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| one_set(&triangulation, Task::default(), &Monitor::default()))
    });
    assert!(one.pairs == three.pairs && one.duals == three.duals);
}
