//! Sets full of ties on the globe and in more coordinates, for tests against brute force.

use fastrand::Rng;

/// Up to `most` longitudes and latitudes: poles, antipodes, the date line, circles, caps and copies.
pub fn tied_places(most: usize, seed: u64) -> Vec<[f64; 2]> {
    let mut rng = Rng::with_seed(seed);
    let (count, kind) = (rng.usize(0..=most), rng.u8(0..9));
    let centre = [f64::from(rng.i8(-4..=4)) * 45.0, f64::from(rng.i8(-2..=2)) * 45.0];
    let (spread, step) = ([1e-12, 1e-3, 30.0][rng.usize(..3)], [90.0, 45.0, 30.0, 5.0][rng.usize(..4)]);
    let mut place = || {
        let mut multiple =
            |limit: f64| f64::from(rng.i8(-(limit / step) as i8..=(limit / step) as i8)) * step;
        let [longitude, latitude] = [multiple(360.0), multiple(90.0)];
        let [x, y] = [rng.f64(), rng.f64()].map(|share| 2.0 * share - 1.0);
        match kind {
            0 => [longitude, latitude],
            1 => [longitude, centre[1]],
            2 => [[0.0, 180.0][rng.usize(..2)], latitude],
            3 => [[90.0, -90.0, 0.0][rng.usize(..3)], latitude],
            4 => [centre[0], latitude],
            5 => [centre[0] + spread * x, (centre[1] + spread * y).clamp(-90.0, 90.0)],
            6 => [longitude, -90.0 + spread * f64::from(rng.u8(0..3))],
            7 => [longitude + spread * x.min(0.0) * longitude.signum(), latitude],
            _ => [180.0 * x, libm::asin(y).to_degrees()],
        }
    };
    (0..count).map(|_| place()).collect()
}

/// The coordinates of up to `most` points, and how many each has: lattices, nudged or not, and far clusters.
pub fn tied_coordinates(most: usize, seed: u64) -> (Vec<f64>, usize) {
    let mut rng = Rng::with_seed(seed);
    let (count, dimensions, kind) =
        (rng.usize(0..=most), [2, 3, 3, 3, 4, 5, 8][rng.usize(..7)], rng.u8(0..4));
    let (side, unit) = (rng.u8(2..7), [1.0, 1.0, 0.1, 1e-70, 1e90][rng.usize(..5)]);
    let mut values = Vec::new();
    for _ in 0..count {
        let cluster = f64::from(rng.u8(..side));
        values.extend((0..dimensions).map(|axis| {
            let node = unit * f64::from(rng.u8(1..=side));
            match kind {
                0 => node,
                1 => [node.next_down(), node, node, node.next_up()][rng.usize(..4)],
                2 => node + unit * 40.0 * cluster * libm::pow(cluster, axis as f64 % 2.0),
                _ => unit * rng.f64(),
            }
        }));
    }
    (values, dimensions)
}
