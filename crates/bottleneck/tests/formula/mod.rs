//! Planar one-in-three formulas, drawn as points that have a full plane matching within [`STEP`] exactly
//! if the formula is satisfiable.
//!
//! A variable is a dotted loop with two matchings. A clause is a dotted ring around a hub: the spoke that
//! the hub takes switches the matching of the opposite arc, and of no other. A loop pokes through one arc
//! of each of its clauses, and the two crossings there make the arc switched exactly if the literal is true.
//!
//! Of the two loop points at a crossing, only one is within reach of the ring, and it always has an even
//! place in its loop. A loop has as many odd places as even ones, so it can never pair with a ring.

use fastrand::Rng;
use planematch_predicates::Point;

/// The longest gap between two dots.
pub const STEP: f64 = 1000.0;
/// Distances between the centres of clauses, in steps.
const PITCH: Point = [18.0, 8.0];

/// A clause's column and height, both even or both odd.
type Cell = [i32; 2];

/// A variable and its two clauses, in neighbouring columns from left to right.
pub struct Variable {
    pub clauses: [usize; 2],
    pub is_positive: [bool; 2],
}

/// Each clause asks for exactly one true literal.
pub struct Formula {
    pub clauses: Vec<Cell>,
    pub variables: Vec<Variable>,
}

impl Formula {
    /// Clauses on the corners of a honeycomb with `side` cells along each of its six sides, and variables on
    /// its edges. The solutions are the honeycomb's perfect matchings.
    ///
    /// If `mutilated`, two distant corners of one colour are missing, and only counting shows that there is
    /// no solution.
    pub fn honeycomb(side: i32, mutilated: bool) -> Self {
        let mut clauses = Vec::new();
        for strip in 0..2 * side {
            let (middle, reach) = (side + 1 + strip, side + strip.min(2 * side - 1 - strip));
            clauses.extend((middle - reach..=middle + reach).map(|y| [2 * strip + y % 2, y]));
        }
        if mutilated {
            clauses.remove(clauses.len() - 2);
            clauses.remove(0);
        }
        let mut variables = Vec::new();
        for (left, &[column, y]) in clauses.iter().enumerate() {
            for rise in if column % 2 == 0 { &[1, -1][..] } else { &[1] } {
                let right = clauses.iter().position(|&cell| cell == [column + 1, y + rise]);
                variables
                    .extend(right.map(|right| Variable { clauses: [left, right], is_positive: [true; 2] }));
            }
        }
        Self { clauses, variables }
    }

    /// Negates about one literal in `rarity`.
    pub fn with_negations(mut self, rarity: u32, seed: u64) -> Self {
        let mut rng = Rng::with_seed(seed);
        for variable in &mut self.variables {
            variable.is_positive = [(); 2].map(|()| rng.u32(..rarity) > 0);
        }
        self
    }

    pub fn points(&self) -> Vec<Point> {
        let mut towards = vec![Vec::new(); self.clauses.len()];
        let mut points = Vec::new();
        for variable in &self.variables {
            let [left, right] = variable.clauses;
            let rise = self.clauses[right][1] - self.clauses[left][1];
            towards[left].push([1, rise]);
            towards[right].push([-1, -rise]);
            points.extend(variable_loop(self.clauses[left], rise, variable.is_positive));
        }
        points.extend(self.clauses.iter().zip(&towards).flat_map(|(&cell, towards)| clause(cell, towards)));
        points.into_iter().map(|point| point.map(|x| (x * STEP).round())).collect()
    }
}

fn centre(cell: Cell) -> Point {
    [0, 1].map(|axis| f64::from(cell[axis]) * PITCH[axis])
}

/// Continues `path` to `end` in `gaps` equal steps.
fn dot(path: &mut Vec<Point>, end: Point, gaps: usize) {
    let start = path[path.len() - 1];
    let at = |share: f64| [0, 1].map(|axis| start[axis] + share * (end[axis] - start[axis]));
    path.extend((1..=gaps).map(|gap| at(gap as f64 / gaps as f64)));
}

/// The fewest gaps of at most a step along an axis.
fn fewest_gaps(start: Point, end: Point) -> usize {
    (((end[0] - start[0] + end[1] - start[1]).abs() * STEP).round() / STEP).ceil() as usize
}

/// A clause whose variables lie in the directions `towards`. An arc without a variable gets no spoke.
fn clause(cell: Cell, towards: &[[i32; 2]]) -> Vec<Point> {
    // Clauses in odd columns are turned by half a turn.
    let turn = 1 - cell[0] % 2 * 2;
    let mut points = vec![[5.0, 0.0]];
    // Three arcs with an odd number of gaps each, between (5, 0), (0, 7) and (0, -7).
    let ring = [(5, 7, 7), (0, 7, 6), (-5, 7, 5), (-5, -7, 14), (0, -7, 6), (5, -7, 6), (5, 0, 7)];
    ring.into_iter().for_each(|(x, y, gaps)| dot(&mut points, [x, y].map(f64::from), gaps));
    points.pop();
    points.push([0.0; 2]);
    for direction in towards {
        let end = match direction.map(|x| x * turn) {
            [1, 1] => [0.0, -7.0],
            [1, -1] => [0.0, 7.0],
            _ => [5.0, 0.0],
        };
        let mut spoke = vec![[0.0; 2]];
        let gaps = fewest_gaps(spoke[0], end);
        dot(&mut spoke, end, gaps);
        points.extend(&spoke[1..gaps]);
    }
    points.into_iter().map(|point| [0, 1].map(|i| centre(cell)[i] + f64::from(turn) * point[i])).collect()
}

/// The loop from the clause at `left` to the next column. Its even gaps are matched if the variable is true.
fn variable_loop(left: Cell, rise: i32, is_positive: [bool; 2]) -> Vec<Point> {
    // The side of a loop that is nearer to a clause's hub crosses a pair of the switched arc, and must be
    // matched there if the literal is false. The other side crosses a pair of the arc at rest.
    let [first, second] = is_positive;
    let crossings = [(5.0, 2.5, !first), (13.0, 2.5, second), (13.0, 5.5, !second), (5.0, 5.5, first)];
    let gaps = [0, 1, 2, 3].map(|index| {
        let (x, y, is_even) = crossings[index];
        let (heading, lead) = (if index < 2 { 1.0 } else { -1.0 }, if is_even { 0.1 } else { 0.9 });
        ([x - heading * lead, y], [x + heading * (1.0 - lead), y], is_even)
    });
    let mut path = vec![gaps[0].0];
    // The place in the loop of the first point.
    let offset = usize::from(!gaps[0].2);
    for index in 0..4 {
        let (end, (next, _, is_even)) = (gaps[index].1, gaps[(index + 1) % 4]);
        path.push(end);
        let tip = if index == 1 { 15.5 } else { 2.5 };
        let corners = if index % 2 == 0 { vec![next] } else { vec![[tip, end[1]], [tip, next[1]], next] };
        let starts = [&[end][..], &corners].concat();
        let mut counts: Vec<_> =
            corners.iter().zip(starts).map(|(&to, from)| fewest_gaps(from, to)).collect();
        let place = offset + path.len() - 1 + counts.iter().sum::<usize>();
        // The middle stretch has room for one more dot.
        counts[corners.len() / 2] += usize::from(place.is_multiple_of(2) != is_even);
        corners.into_iter().zip(counts).for_each(|(corner, count)| dot(&mut path, corner, count));
    }
    path.pop();
    path.into_iter().map(|[x, y]| [centre(left)[0] + x, centre(left)[1] + f64::from(rise) * y]).collect()
}
