//! A nearly plane matching in O(n log² n), whatever the points are.
//!
//! Some line halves the starts and the goals at once, and the halves are paired apart. The line is found in
//! rounded numbers, so a few conflicts may remain.

use super::Pair;
use crate::internal::Space;
use planematch_predicates::Point;

/// Halvings of the angle in which a cut is sought. After many more, rounding would mix up points on one line.
const TURNS: usize = 30;
/// An orthonormal frame that no usual input is aligned with.
const FRAME: [[f64; 3]; 3] = [[0.36, 0.48, 0.8], [-0.8, 0.6, 0.0], [-0.48, -0.64, 0.6]];

#[derive(Clone, Copy)]
struct End {
    at: Point,
    point: u32,
}

/// Other pairs of the same starts and goals.
pub(super) fn pair_anew(space: &impl Space, pairs: &[Pair]) -> Vec<Pair> {
    let flat = |point: u32| End { at: [0, 1].map(|axis| space.coordinate(point, axis)), point };
    let charts = match space.metric() {
        Some(_) => vec![[0, 1].map(|end| pairs.iter().map(|pair| flat(pair[end])).collect())],
        None => hemispheres(space, pairs).into(),
    };
    let mut found = Vec::with_capacity(pairs.len());
    for [mut starts, mut goals] in charts {
        sort(&mut starts, &mut goals, [0.96, 0.28]);
        found.extend(starts.iter().zip(goals).map(|(start, goal)| [start.point, goal.point]));
    }
    found
}

/// Two hemispheres with as many starts as goals, each in the projection that makes great circles straight.
fn hemispheres(globe: &impl Space, pairs: &[Pair]) -> [[Vec<End>; 2]; 2] {
    let in_frame =
        |point: u32| FRAME.map(|row| (0..3).map(|axis| row[axis] * globe.coordinate(point, axis)).sum());
    let mut places: Vec<(f64, [f64; 3], usize, u32)> = (pairs.iter().flat_map(|pair| (0..).zip(*pair)))
        .map(|(end, point)| (in_frame(point), end, point))
        .map(|(at @ [x, y, _], end, point): ([f64; 3], _, _)| (-x / y, at, end, point))
        .collect();
    places.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
    // As the border turns half round, the points change sides one by one, and the surplus changes its sign.
    let gain =
        |&(_, at, end, _): &(f64, [f64; 3], usize, u32)| (at[1].is_sign_positive(), 1 - 2 * end as i64);
    let mut surplus: i64 = places.iter().map(gain).filter(|gain| gain.0).map(|gain| gain.1).sum();
    let mut passed = 0;
    while surplus != 0 {
        let (was_inside, gain) = gain(&places[passed]);
        (surplus, passed) = (surplus + if was_inside { -gain } else { gain }, passed + 1);
    }
    let [cos, sin] = if passed == 0 { [1.0, 0.0] } else { [-places[passed - 1].0, 1.0] };
    let mut charts: [[Vec<End>; 2]; 2] = Default::default();
    for (rank, &(_, [x, y, z], end, point)) in places.iter().enumerate() {
        let (along, depth) = (x * cos + y * sin, (y * cos - x * sin).abs().max(1e-9));
        let is_inside = y.is_sign_positive() != (rank < passed);
        charts[usize::from(is_inside)][end].push(End { at: [along / depth, z / depth], point });
    }
    charts
}

/// Orders equally many starts and goals so that they pair by rank. The search for a cut starts along `first`.
fn sort(starts: &mut [End], goals: &mut [End], first @ [x, y]: Point) {
    let (count, half) = (starts.len(), starts.len() / 2);
    if count < 2 {
        return;
    }
    // The last height of the lower half, and the first of the upper.
    let halve = |ends: &mut [End], [x, y]: Point| {
        let height = |end: &End| x * end.at[0] + y * end.at[1];
        let (lower, next, _) = ends.select_nth_unstable_by(half, |a, b| height(a).total_cmp(&height(b)));
        [lower.iter().map(height).fold(f64::MIN, f64::max), height(next)]
    };
    let median = |[low, high]: [f64; 2]| if count % 2 == 1 { high } else { low.midpoint(high) };
    let (mut between, mut direction, mut starts_led) = ([first, [-x, -y]], first, None);
    for turn in 0..TURNS {
        let [of_starts, of_goals] = [halve(starts, direction), halve(goals, direction)];
        if of_starts[0] <= of_goals[1] && of_goals[0] <= of_starts[1] {
            break;
        }
        let starts_lead = median(of_starts) > median(of_goals);
        between[usize::from(*starts_led.get_or_insert(starts_lead) != starts_lead)] = direction;
        let sum = if turn == 0 { [-y, x] } else { [0, 1].map(|axis| between[0][axis] + between[1][axis]) };
        direction = sum.map(|part| part / (sum[0] * sum[0] + sum[1] * sum[1]).sqrt());
    }
    let ((low_starts, high_starts), (low_goals, high_goals)) =
        (starts.split_at_mut(half), goals.split_at_mut(half));
    sort(low_starts, low_goals, [-y, x]);
    sort(high_starts, high_goals, [-y, x]);
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::internal::{Globe, Plane, Surface};
    use planematch_families::TwoSetFamily;
    use planematch_predicates::{GlobePoints, PointSet};

    fn conflicts((surface, ids): (impl Surface, Vec<u32>)) -> usize {
        let (starts, goals): (Vec<u32>, Vec<u32>) =
            (0..ids.len() as u32).partition(|&at| ids[at as usize] < 301);
        let pairs = pair_anew(&surface, &Vec::from_iter(starts.into_iter().zip(goals).map(Pair::from)));
        pairs.iter().map(|&a| pairs.iter().filter(|&&b| surface.moves_conflict(a, b)).count()).sum()
    }

    #[test]
    fn cuts_alone_make_clouds_formations_and_convoys_plane() {
        let clouds = TwoSetFamily::Uniform.generate(301, 1).concat();
        let line = (0..602).map(|x| [f64::from(x); 2]).collect();
        for points in [clouds.clone(), TwoSetFamily::GridAside.generate(301, 1).concat(), line] {
            assert!(conflicts(Plane::sort(&PointSet::new(points).unwrap())) < 5);
        }
        let places = GlobePoints::new(clouds.iter().map(|[x, y]| [360.0 * x, 180.0 * y - 90.0])).unwrap();
        assert_eq!(conflicts(Globe::sort(&places)), 0);
    }
}
