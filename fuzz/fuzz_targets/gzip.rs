//! gzip, and any format inside it.

#![no_main]

use std::io::Read;

use flate2::Compression;
use flate2::read::GzEncoder;
use planematch_fuzz::reading;
use planematch_io::InputFormat;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let file = if input.starts_with(b"\x1f\x8b") { input.to_vec() } else { packed(input) };
    reading::check(&file, InputFormat::Csv, render);
});

fn packed(content: &[u8]) -> Vec<u8> {
    let mut file = Vec::new();
    GzEncoder::new(content, Compression::fast()).read_to_end(&mut file).expect("packing in memory");
    file
}

fn render(points: &[[f64; 2]], dialect: usize) -> Vec<u8> {
    let text = format!("{points:?}");
    let (first, second) = text.as_bytes().split_at(dialect % text.len());
    [packed(first), packed(second)].concat()
}
