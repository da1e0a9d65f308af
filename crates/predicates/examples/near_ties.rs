//! Two questions that floating point gets wrong and the predicates get right.

use planematch_predicates::{InputError, PointSet, compare_lengths, orientation, squared_distance};

fn main() -> Result<(), InputError> {
    let [a, b, c] = [[0.5, 0.5f64.next_up()], [12.0, 12.0], [24.0, 24.0]];
    let rounded = (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
    println!("turn: rounded {rounded}, exact {:?}", orientation(a, b, c));

    let points = PointSet::new([(0.0, 0.0), (1.0, 0.0), (1.0, 1e-20)])?;
    let [first, second] = [[0, 1], [0, 2]].map(|pair| points.segment(pair));
    let rounded = [first, second].map(|[from, to]| squared_distance(from, to));
    println!("lengths: rounded {rounded:?}, exact {:?}", compare_lengths(first, second));
    Ok(())
}
