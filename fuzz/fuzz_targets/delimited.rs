//! Delimited text.

#![no_main]

use planematch_fuzz::reading;
use planematch_io::InputFormat;

libfuzzer_sys::fuzz_target!(|input: &[u8]| reading::check(input, InputFormat::Csv, render));

fn render(points: &[[f64; 2]], dialect: usize) -> Vec<u8> {
    let (delimiter, line_end) = ([",", ";", "\t", "  "][dialect % 4], ["\n", "\r\n", "\r"][dialect % 3]);
    let mut text = format!("Y{delimiter}name{delimiter}X{line_end}");
    for [x, y] in points {
        text += &format!("{y:e}{delimiter}\"a, b\"{delimiter}{x:e}{line_end}");
    }
    if delimiter == ";" && dialect & 4 != 0 {
        text = text.replace('.', ",");
    }
    match dialect % 5 {
        0 => format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        _ => text.into(),
    }
}
