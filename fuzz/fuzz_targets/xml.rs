//! GPX and KML.

#![no_main]

use planematch_fuzz::reading;
use planematch_io::InputFormat;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    reading::check(input, [InputFormat::Gpx, InputFormat::Kml][input.len() % 2], render);
});

fn render(points: &[[f64; 2]], dialect: usize) -> Vec<u8> {
    let root = ["gpx", "kml"][dialect % 2];
    let place = |[x, y]: &[f64; 2]| match root {
        "gpx" => format!("<wpt lat='{y:e}' lon=\"{x:e}\"/>"),
        _ => format!("<Placemark><Point><coordinates>{x:e},{y:e},0</coordinates></Point></Placemark>"),
    };
    format!("<{root}>{}</{root}>", String::from_iter(points.iter().map(place))).into()
}
