//! Longitude and latitude to metres: the azimuthal equidistant projection of the WGS 84 ellipsoid.

use geographiclib_rs::{Geodesic, InverseGeodesic};
use planematch_predicates::Point;
use rayon::prelude::*;

use crate::PARALLEL_POINTS;

/// Platforms differ in the last bits of a sine. Rounding to 15 µm hides that, so that a result made on one
/// verifies on another.
const STEPS_PER_METRE: f64 = 65536.0;

pub(crate) struct Projected {
    pub metres: Vec<Point>,
    pub distortion: f64,
}

/// Longitudes from 0 to 360 are common too.
pub(crate) fn is_on_globe([longitude, latitude]: Point) -> bool {
    longitude.abs() <= 360.0 && latitude.abs() <= 90.0
}

/// The same meridian, above -180 and up to 180.
pub(crate) fn wrap_longitude(longitude: f64) -> f64 {
    match longitude {
        ..=-180.0 => longitude + 360.0,
        ..=180.0 => longitude,
        _ => longitude - 360.0,
    }
}

/// `None` if a point lies well beyond the hemisphere around `centre`.
pub(crate) fn project(degrees: &[Point], centre: Point) -> Option<Projected> {
    let globe = Geodesic::wgs84();
    let mut metres = degrees.to_vec();
    let in_place = |point: &mut Point| {
        let stretch;
        (*point, stretch) = project_point(&globe, centre, *point);
        stretch
    };
    let stretch = if metres.len() < PARALLEL_POINTS {
        metres.iter_mut().map(in_place).fold(1.0, f64::max)
    } else {
        metres.par_iter_mut().map(in_place).reduce(|| 1.0, f64::max)
    };
    // The rim of a hemisphere is stretched by about π/2.
    (stretch <= 1.6).then_some(Projected { metres, distortion: stretch - 1.0 })
}

/// The image of a point, and the scale there across the direction to the centre. Along it the scale is 1.
fn project_point(globe: &Geodesic, centre: Point, [longitude, latitude]: Point) -> (Point, f64) {
    // Every spelling of one place must give one point.
    let longitude = if latitude.abs() == 90.0 { centre[0] } else { wrap_longitude(longitude) };
    let (distance, azimuth, _, reduced_length, _): (f64, f64, f64, f64, f64) =
        globe.inverse(centre[1], centre[0], latitude, longitude);
    let (sin, cos) = sin_cos_degrees(azimuth);
    let stretch = if distance < 1.0 { 1.0 } else { distance / reduced_length.abs() };
    ([sin, cos].map(|part| (distance * part * STEPS_PER_METRE).round() / STEPS_PER_METRE), stretch)
}

/// Exact at multiples of 90 degrees, and the same on every platform.
fn sin_cos_degrees(angle: f64) -> (f64, f64) {
    let (rest, quadrant) = libm::remquo(angle, 90.0);
    let (sin, cos) = libm::sincos(rest.to_radians());
    match quadrant.rem_euclid(4) {
        0 => (sin, cos),
        1 => (cos, -sin),
        2 => (-sin, -cos),
        _ => (-cos, sin),
    }
}

type Vector = [f64; 3];

/// A cap of the unit sphere and the points on its rim.
struct Cap {
    centre: Vector,
    squared_chord: f64,
    rim: Vec<Vector>,
}

/// The centre of the smallest cap around the points, to 0.001 degrees, unless that cap is a hemisphere
/// or more. Each round takes in the farthest point; a handful of rounds is usual.
pub(crate) fn cap_centre(degrees: &[Point]) -> Option<Point> {
    let vectors: Vec<Vector> = degrees.iter().map(|&point| unit_vector(point)).collect();
    let Some(&first) = vectors.first() else { return Some([0.0, 0.0]) };
    let mut cap = Cap { centre: first, squared_chord: 0.0, rim: vec![first] };
    for _ in 0..64 {
        let chords = vectors.iter().map(|&vector| (squared_chord(cap.centre, vector), vector));
        let (chord, farthest) = chords.max_by(|a, b| a.0.total_cmp(&b.0))?;
        if chord <= cap.squared_chord * (1.0 + 1e-9) + 1e-12 {
            break;
        }
        cap = grown(&cap.rim, farthest).filter(|cap| cap.squared_chord < 2.0)?;
    }
    let [x, y, z] = cap.centre;
    let radians = [libm::atan2(y, x), libm::atan2(z, libm::hypot(x, y))];
    Some(radians.map(|angle| (angle.to_degrees() * 1000.0).round() / 1000.0 + 0.0))
}

/// The smallest cap that holds `rim` and has `outside` on its own rim.
fn grown(rim: &[Vector], outside: Vector) -> Option<Cap> {
    let mut candidates = Vec::new();
    for (at, &a) in rim.iter().enumerate() {
        candidates.push(([0, 1, 2].map(|k| a[k] + outside[k]), vec![outside, a]));
        for &b in &rim[..at] {
            let [u, v] = [a, b].map(|end| [0, 1, 2].map(|k| end[k] - outside[k]));
            let normal = [(1, 2), (2, 0), (0, 1)].map(|(i, j)| u[i] * v[j] - u[j] * v[i]);
            candidates.extend([normal, normal.map(|x| -x)].map(|axis| (axis, vec![outside, a, b])));
        }
    }
    let caps = candidates.into_iter().filter_map(|(axis, new_rim)| {
        let norm = squared_chord(axis, [0.0; 3]).sqrt();
        let centre = (norm > 0.0).then(|| axis.map(|x| x / norm))?;
        let chords = rim.iter().chain([&outside]).map(|&point| squared_chord(centre, point));
        Some(Cap { centre, squared_chord: chords.fold(0.0, f64::max), rim: new_rim })
    });
    caps.min_by(|a, b| a.squared_chord.total_cmp(&b.squared_chord))
}

fn unit_vector(degrees: Point) -> Vector {
    let [(sin_longitude, cos_longitude), (sin_latitude, cos_latitude)] = degrees.map(sin_cos_degrees);
    [cos_latitude * cos_longitude, cos_latitude * sin_longitude, sin_latitude]
}

fn squared_chord(a: Vector, b: Vector) -> f64 {
    (0..3).map(|k| (a[k] - b[k]) * (a[k] - b[k])).sum()
}
