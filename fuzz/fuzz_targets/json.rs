//! JSON pairs and records.

#![no_main]

use planematch_fuzz::reading;
use planematch_io::InputFormat;

libfuzzer_sys::fuzz_target!(|input: &[u8]| reading::check(input, InputFormat::Json, render));

fn render(points: &[[f64; 2]], dialect: usize) -> Vec<u8> {
    use serde_json::json;
    let document = match dialect % 3 {
        0 => json!(points),
        1 => points.iter().map(|[x, y]| json!({"at": {"y": y, "x": x}, "size": 1})).collect(),
        _ => points.iter().map(|[x, y]| json!({"y": format!("{y:e}"), "x": format!("{x:e}")})).collect(),
    };
    document.to_string().into()
}
