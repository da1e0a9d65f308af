//! From degrees to an image, by the four basic operations alone, so that every platform and language gets the
//! same bits. `docs/result-format.md` states these steps: changing one would void stored results.

use crate::Point;
use crate::exact::power_of_two;

/// Images are rounded to whole steps, which keeps them in the safe range.
const STEPS_PER_UNIT: f64 = power_of_two(64);
/// The centre of projection has no image. This one is under a picometre from it.
const SOUTH_POLE: Point = [power_of_two(64), 0.0];

pub(super) fn image([longitude, latitude]: Point) -> Point {
    let longitude = match longitude {
        ..=-180.0 => longitude + 360.0,
        ..=180.0 => longitude,
        _ => longitude - 360.0,
    };
    let ([sin, cos], [y, x]) = (sin_cos(latitude), sin_cos(longitude));
    let radius = if latitude < 0.0 { (1.0 - sin) / cos } else { cos / (1.0 + sin) };
    let in_steps = |part: f64| (radius * part * STEPS_PER_UNIT).floor() / STEPS_PER_UNIT;
    let image = if latitude == -90.0 { SOUTH_POLE } else { [x, y].map(in_steps) };
    // The antipode of p is -p / |p|². Both are floats only if their larger coordinates are powers of two.
    let is_power_of_two = image[0].abs().max(image[1].abs()).to_bits() << 12 == 0;
    if is_power_of_two { image.map(|part| part * (1.0 + f64::EPSILON)) } else { image }
}

/// Of an angle in degrees, from -180 to 180. Exact at multiples of 90.
#[inline]
pub(super) fn sin_cos(degrees: f64) -> [f64; 2] {
    let quarters = (degrees / 90.0 + 0.5).floor();
    let x = (degrees - 90.0 * quarters) * (std::f64::consts::PI / 180.0);
    let (mut sin, mut cos) = (1.0, 1.0);
    for k in [16.0, 14.0, 12.0, 10.0, 8.0, 6.0, 4.0, 2.0] {
        sin = 1.0 - sin * (x * x * (1.0 / (k * (k + 1.0))));
        cos = 1.0 - cos * (x * x * (1.0 / (k * (k - 1.0))));
    }
    sin *= x;
    match quarters as i32 & 3 {
        0 => [sin, cos],
        1 => [cos, -sin],
        2 => [-sin, -cos],
        _ => [-cos, sin],
    }
}
