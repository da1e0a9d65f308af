//! GeoJSON.

#![no_main]

use planematch_fuzz::reading;
use planematch_io::InputFormat;

libfuzzer_sys::fuzz_target!(|input: &[u8]| reading::check(input, InputFormat::GeoJson, render));

fn render(points: &[[f64; 2]], dialect: usize) -> Vec<u8> {
    use serde_json::json;
    let feature = |point| json!({"type": "Feature", "geometry": {"type": "Point", "coordinates": point}});
    let document = match dialect % 2 {
        0 => json!({"type": "MultiPoint", "coordinates": points}),
        _ => json!({"type": "FeatureCollection", "features": Vec::from_iter(points.iter().map(feature))}),
    };
    if dialect & 2 == 0 { format!("{document}") } else { format!("{document:#}") }.into()
}
