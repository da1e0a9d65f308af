//! All matchings of two small sets of whole numbers, with the rule for plane moves stated afresh.

pub type Point = [i64; 2];
type Move = [Point; 2];

fn step([a, b]: Move) -> Point {
    [b[0] - a[0], b[1] - a[1]]
}

fn dot(u: Point, v: Point) -> i64 {
    u[0] * v[0] + u[1] * v[1]
}

fn turn([a, b]: Move, point: Point) -> i64 {
    let ([x, y], other) = (step([a, b]), step([a, point]));
    dot([-y, x], other).signum()
}

pub fn squared_length(ends: Move) -> i64 {
    dot(step(ends), step(ends))
}

fn are_compatible(first: Move, second: Move) -> bool {
    let (long, short) =
        if squared_length(first) < squared_length(second) { (second, first) } else { (first, second) };
    let sides = |line: Move, ends: Move| ends.map(|end| turn(line, end));
    if sides(long, short) != [0, 0] {
        let meet = [sides(long, short), sides(short, long)].iter().all(|[a, b]| a * b <= 0);
        return !meet || long.iter().any(|end| short.contains(end));
    }
    // Along the longer one, which goes from 0 to `end`.
    let ([from, to], end) =
        (short.map(|point| dot(step(long), step([long[0], point]))), squared_length(long));
    let overlap = from.max(to) > 0 && from.min(to) < end;
    !overlap || (from < to && (from <= 0 || to >= end))
}

/// For each number of pairs, the least squared bottleneck.
pub fn least_bottlenecks(starts: &[Point], goals: &[Point], is_plane: bool) -> Vec<i64> {
    let mut least = vec![i64::MAX; starts.len().min(goals.len()) + 1];
    let mut open = vec![(Vec::<Move>::new(), goals.to_vec(), 0)];
    while let Some((moves, free, count)) = open.pop() {
        let fits = |new: Move| !is_plane || moves.iter().all(|&old| are_compatible(old, new));
        let Some(&start) = starts.get(moves.len()) else {
            if free.iter().all(|&goal| fits([goal; 2])) {
                least[count] =
                    least[count].min(moves.iter().map(|&ends| squared_length(ends)).max().unwrap_or(0));
            }
            continue;
        };
        for choice in 0..=free.len() {
            let mut rest = free.clone();
            let new = [start, if choice < free.len() { rest.remove(choice) } else { start }];
            if fits(new) {
                open.push(([&moves[..], &[new]].concat(), rest, count + usize::from(choice < free.len())));
            }
        }
    }
    least
}
