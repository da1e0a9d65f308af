//! The truth about a small set, from every matching. It works in integers, and shares no code with
//! planematch. Lengths are squared.

use planematch::{Algorithm, Solution};

/// Coordinates stay below 2^53, so that they are floats too and no product overflows.
pub type Point = [i128; 2];
type Segment = [Point; 2];

/// The most points whose matchings can all be tried.
pub const MAX_POINTS: usize = 12;

/// For each number of pairs, the least bottleneck of a matching of that size.
pub struct Truth<'a> {
    points: &'a [Point],
    plane: Vec<i128>,
    crossing: Vec<i128>,
}

impl<'a> Truth<'a> {
    pub fn of(points: &'a [Point]) -> Self {
        let [plane, crossing] = [true, false].map(|plane| {
            let least = vec![i128::MAX; points.len() / 2 + 1];
            let mut search = Search { points, plane, chosen: Vec::new(), least };
            search.extend(0, 0);
            search.least
        });
        Self { points, plane, crossing }
    }

    /// The least bottleneck of a full plane matching.
    pub fn optimum(&self) -> i128 {
        self.plane[self.points.len() / 2]
    }

    pub fn longest(&self, solution: &Solution) -> i128 {
        solution.pairs().iter().map(|&pair| squared(segment(self.points, pair))).max().unwrap_or(0)
    }

    /// Panics unless the pairs and the bounds of `solution` are true. `radius` is in the unit of the points.
    pub fn assert_true(&self, solution: &Solution, radius: Option<f64>) {
        let points = self.points;
        let require = |holds: bool, claim: &str| assert!(holds, "false {claim}: {solution:?} on {points:?}");
        let mut listed = [solution.pairs().as_flattened(), solution.unmatched()].concat();
        listed.sort_unstable();
        require(listed.into_iter().eq(0..points.len() as u32), "matching");

        let may_cross = solution.algorithm() == Algorithm::Crossing;
        let segments: Vec<_> = solution.pairs().iter().map(|&pair| segment(points, pair)).collect();
        let (size, longest) = (segments.len(), self.longest(solution));
        require(may_cross || (0..size).all(|new| fits(points, &segments[..new], segments[new])), "planeness");

        let least = if may_cross { &self.crossing } else { &self.plane };
        if let Some(limit) = radius.map(floor_of_square) {
            let most = least.partition_point(|&bottleneck| bottleneck <= limit) - 1;
            require(longest <= limit, "radius");
            require(solution.upper_bound().is_none_or(|bound| bound >= most), "upper bound");
            require(!solution.is_optimal() || size == most, "optimum");
        } else {
            let full = points.len() / 2;
            let bound_pair = solution.certificate().and_then(|certificate| certificate.bound_pair());
            require(
                bound_pair.is_none_or(|pair| squared(segment(points, pair)) <= least[full]),
                "lower bound",
            );
            require(!solution.is_optimal() || (size, longest) == (full, least[full]), "optimum");
        }
    }
}

struct Search<'a> {
    points: &'a [Point],
    plane: bool,
    chosen: Vec<Segment>,
    least: Vec<i128>,
}

impl Search<'_> {
    /// `settled` has a bit for each point that is paired or left out.
    fn extend(&mut self, settled: u32, longest: i128) {
        let (count, size) = (self.points.len() as u32, self.chosen.len());
        self.least[size] = self.least[size].min(longest);
        let reachable = size + (count - settled.count_ones()) as usize / 2;
        if self.least[size..=reachable].iter().all(|&best| best <= longest) {
            return;
        }
        let a = settled.trailing_ones();
        for b in (a + 1..count).filter(|b| settled & 1 << b == 0) {
            let new = segment(self.points, [a, b]);
            if !self.plane || fits(self.points, &self.chosen, new) {
                self.chosen.push(new);
                self.extend(settled | 1 << a | 1 << b, longest.max(squared(new)));
                self.chosen.pop();
            }
        }
        self.extend(settled | 1 << a, longest);
    }
}

/// Whether a plane matching stays plane with `new`. A partial overlap puts an end inside a segment.
pub(crate) fn fits(points: &[Point], chosen: &[Segment], new @ [a, b]: Segment) -> bool {
    let side =
        |[p, q]: Segment, r: Point| ((q[0] - p[0]) * (r[1] - p[1]) - (q[1] - p[1]) * (r[0] - p[0])).signum();
    let inside = |&point: &Point| a.min(b) < point && point < a.max(b) && side(new, point) == 0;
    let crosses = |old @ [c, d]: Segment| side(new, c) * side(new, d) < 0 && side(old, a) * side(old, b) < 0;
    let repeats = |old| a != b && (old == [a, b] || old == [b, a]);
    !chosen.iter().any(|&old| crosses(old) || repeats(old)) && !points.iter().any(inside)
}

fn segment(points: &[Point], pair: [u32; 2]) -> Segment {
    pair.map(|index| points[index as usize])
}

fn squared([a, b]: Segment) -> i128 {
    (a[0] - b[0]).pow(2) + (a[1] - b[1]).pow(2)
}

/// Exact, except that it saturates far above any length.
fn floor_of_square(value: f64) -> i128 {
    let bits = value.abs().to_bits();
    let (mantissa, exponent) = (i128::from(bits & ((1 << 52) - 1) | 1 << 52), (bits >> 52) as i32 - 1075);
    match exponent {
        ..-60 => 0,
        -60..0 => mantissa.pow(2) >> (-2 * exponent),
        0..10 => mantissa.pow(2) << (2 * exponent),
        10.. => i128::MAX,
    }
}
