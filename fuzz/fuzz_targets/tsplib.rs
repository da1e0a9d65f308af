//! TSPLIB.

#![no_main]

use planematch_fuzz::reading;
use planematch_io::InputFormat;

libfuzzer_sys::fuzz_target!(|input: &[u8]| reading::check(input, InputFormat::Tsplib, render));

fn render(points: &[[f64; 2]], dialect: usize) -> Vec<u8> {
    let (colon, gap) = ([":", " : ", " "][dialect % 3], [" ", "\t"][dialect & 1]);
    let mut text = format!("DIMENSION{colon}{}\nEDGE_WEIGHT_TYPE{colon}EUC_2D\n", points.len());
    text += "NODE_COORD_SECTION\n";
    for ([x, y], node) in points.iter().zip(1..) {
        text += &format!("{node}{gap}{x:e}{gap}{y}\n");
    }
    (text + if dialect & 2 == 0 { "EOF\n" } else { "" }).into()
}
