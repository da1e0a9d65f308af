//! Random certificates, sound and not: `verify` must agree with a naive reading of the format, and what it
//! accepts must be true.

mod common;

use common::{measured, sorted_pairs};
use fastrand::Rng;
use planematch_families::{Family, small_knot, small_tied_set};
use planematch_predicates::{Length, PointSet, passes_through, segments_cross};
use planematch_verify::{Algorithm, Certificate, Node, verify};

type Pair = [u32; 2];

/// Writes a random proof, and works out from the list of all usable pairs what it proves.
struct Prover<'a> {
    points: &'a PointSet,
    rng: Rng,
    branches: bool,
    nodes: Vec<Node>,
    in_odd_set: Vec<bool>,
}

impl Prover<'_> {
    fn cross(&self, e: Pair, f: Pair) -> bool {
        segments_cross(self.points.segment(e), self.points.segment(f))
    }

    /// The number of unmatched points proved, or 0 if the tree is not valid.
    fn tree(&mut self, usable: &[Pair], depth: usize) -> usize {
        let crossing = (0..if self.branches && depth > 0 { 40 } else { 0 }).find_map(|_| {
            let [e, f] = [*self.rng.choice(usable)?, *self.rng.choice(usable)?];
            self.cross(e, f).then_some([e, f])
        });
        let Some([e, f]) = crossing else { return self.leaf(usable) };
        self.nodes.push(Node::branch(e, f));
        let [a, b] = self.points.segment(e);
        let without =
            |banned: &dyn Fn(Pair) -> bool| usable.iter().copied().filter(|&g| !banned(g)).collect();
        let cases: [Vec<Pair>; 2] = [
            without(&|g| [[a, b], [b, a]].contains(&self.points.segment(g))),
            without(&|g| self.cross(e, g)),
        ];
        cases.iter().map(|case| self.tree(case, depth - 1)).min().unwrap()
    }

    fn leaf(&mut self, usable: &[Pair]) -> usize {
        // At times, overlook a pair.
        let mut seen = usable.to_vec();
        if !seen.is_empty() && self.rng.u8(..6) == 0 {
            seen.swap_remove(self.rng.usize(..seen.len()));
        }
        let tries = (0..12).map(|_| self.split(&seen));
        let (mut barrier, mut sets) =
            tries.max_by_key(|(barrier, sets)| sets.len() as i64 - barrier.len() as i64).unwrap();
        match self.rng.u8(..12) {
            0 => drop(barrier.pop()),
            1..4 => sets.retain(|_| self.rng.bool()),
            _ => {}
        }
        let closed = sets.iter().all(|set| {
            let escapes = |a, b| set.contains(&a) && !set.contains(&b) && !barrier.contains(&b);
            !usable.iter().any(|&[a, b]| escapes(a, b) || escapes(b, a))
        });
        let proved = if closed { sets.len().saturating_sub(barrier.len()) } else { 0 };
        sets.iter().flatten().for_each(|&point| self.in_odd_set[point as usize] = true);
        self.nodes.push(Node::leaf(barrier, sets));
        proved
    }

    /// A random barrier, and the odd components that it leaves.
    fn split(&mut self, pairs: &[Pair]) -> (Vec<u32>, Vec<Vec<u32>>) {
        let (all, share) = (0..self.points.len() as u32, self.rng.f32().powi(3) / 2.0);
        let barrier: Vec<u32> = all.clone().filter(|_| self.rng.f32() < share).collect();
        let mut component: Vec<u32> = all.clone().collect();
        for pair in pairs.iter().filter(|pair| !pair.iter().any(|point| barrier.contains(point))) {
            let [from, to] = pair.map(|point| component[point as usize]);
            component.iter_mut().filter(|label| **label == from).for_each(|label| *label = to);
        }
        let members =
            |label| all.clone().filter(|&point| component[point as usize] == label).collect::<Vec<_>>();
        let sets = all.clone().filter(|label| !barrier.contains(label)).map(members);
        let odd_sets = sets.filter(|set| set.len() % 2 == 1).collect();
        (barrier, odd_sets)
    }
}

/// The size of a largest matching of `usable` pairs, by trying all.
fn largest_matching(points: &PointSet, usable: &[Pair], plane: bool) -> usize {
    let Some((&e, rest)) = usable.split_first() else { return 0 };
    let [a, b] = points.segment(e);
    let clashes = |f: Pair| {
        let other = points.segment(f);
        f.iter().any(|point| e.contains(point))
            || (plane && (segments_cross([a, b], other) || (a != b && [[a, b], [b, a]].contains(&other))))
    };
    let compatible: Vec<Pair> = rest.iter().copied().filter(|&f| !clashes(f)).collect();
    (1 + largest_matching(points, &compatible, plane)).max(largest_matching(points, rest, plane))
}

#[derive(Debug, Default)]
struct Tally {
    accepted: usize,
    refused: usize,
    accepted_with_branches: usize,
}

fn try_random_certificate(points: &PointSet, seed: u64, tally: &mut Tally) {
    let (count, mut rng) = (points.len(), Rng::with_seed(seed));
    let length = |pair| Length::of(points.segment(pair));
    let mut all: Vec<Pair> = (0..count as u32).flat_map(|b| (0..b).map(move |a| [a, b])).collect();
    all.sort_by_key(|&pair| length(pair));
    let Some(&bound_pair) = rng.choice(&all[..all.len().min(2 * count)]) else { return };
    let (bound, by_radius, plane) = (points.distance(bound_pair), seed.is_multiple_of(3), seed % 3 != 1);
    all.retain(|&pair| {
        let allowed = if by_radius {
            length(pair) <= points.scaled_length(bound)
        } else {
            length(pair) < length(bound_pair)
        };
        allowed
            && !(plane && points.scaled().iter().any(|&point| passes_through(points.segment(pair), point)))
    });

    let (mut parts, mut owners, mut proved, mut valid) = (Vec::new(), vec![0; count], 0, true);
    for _ in 0..[1, 1, 1, 2][rng.usize(..4)] {
        let mut prover = Prover {
            points,
            rng: rng.fork(),
            branches: plane,
            nodes: Vec::new(),
            in_odd_set: vec![false; count],
        };
        let by_part = prover.tree(&all, rng.usize(..5));
        owners.iter_mut().zip(prover.in_odd_set).for_each(|(owners, owned)| *owners += usize::from(owned));
        valid &= by_part > 0 && owners.iter().all(|&owners| owners <= 1);
        proved += by_part;
        parts.push(prover.nodes);
    }
    let branched = parts.iter().flatten().any(Node::is_branch);

    let (solution, most_pairs) = if by_radius {
        let most_pairs = (count.saturating_sub(proved) / 2).saturating_sub(usize::from(rng.u8(..8) == 0));
        valid &= most_pairs == count.saturating_sub(proved) / 2;
        let solution = measured(points, Algorithm::Optimal, Vec::new()).with_radius(bound);
        (solution.with_upper_bound(most_pairs).with_certificate(Certificate::new(None, parts)), most_pairs)
    } else {
        valid &= proved > count % 2 || bound == 0.0;
        let algorithm = if plane { Algorithm::Optimal } else { Algorithm::Crossing };
        let solution = measured(points, algorithm, sorted_pairs(points)).with_lower_bound(bound);
        (solution.with_certificate(Certificate::new(Some(bound_pair), parts)), count / 2 - 1)
    };
    let verdict = verify(points, &solution);
    assert_eq!(verdict.is_ok(), valid, "{verdict:?} for {solution:?} on {points:?}");
    if valid && count <= 12 {
        assert!(largest_matching(points, &all, plane) <= most_pairs, "{solution:?} on {points:?}");
    }
    *(if valid { &mut tally.accepted } else { &mut tally.refused }) += 1;
    tally.accepted_with_branches += usize::from(valid && branched);
}

#[test]
fn accepted_certificates_are_true() {
    let mut tally = Tally::default();
    for seed in 0..20_000 {
        let points = if seed % 2 == 0 { small_tied_set(12, seed) } else { small_knot(seed) };
        try_random_certificate(&PointSet::new(points).unwrap(), seed, &mut tally);
    }
    assert!(tally.accepted > 3000 && tally.refused > 3000 && tally.accepted_with_branches > 100, "{tally:?}");
}

#[test]
fn the_tree_search_finds_what_listing_all_pairs_finds() {
    let mut tally = Tally::default();
    for seed in 0..1500 {
        let points = match Family::ALL.get(seed as usize % (2 * Family::ALL.len())) {
            Some(family) => family.generate(30 + seed as usize % 71, seed),
            None => small_tied_set(100, seed),
        };
        try_random_certificate(&PointSet::new(points).unwrap(), seed, &mut tally);
    }
    assert!(tally.accepted > 300 && tally.refused > 300 && tally.accepted_with_branches > 20, "{tally:?}");
}
