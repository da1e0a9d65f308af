//! NumPy arrays.

#![no_main]

use planematch_fuzz::reading;
use planematch_io::InputFormat;

libfuzzer_sys::fuzz_target!(|input: &[u8]| reading::check(input, InputFormat::Npy, render));

fn render(points: &[[f64; 2]], dialect: usize) -> Vec<u8> {
    let (order, values) = match dialect & 1 {
        0 => ("False", points.as_flattened().to_vec()),
        _ => ("True", (0..2).flat_map(|axis| points.iter().map(move |point| point[axis])).collect()),
    };
    let (descr, encode): (_, fn(f64) -> [u8; 8]) =
        if dialect & 2 == 0 { ("<f8", f64::to_le_bytes) } else { (">f8", f64::to_be_bytes) };
    let header =
        format!("{{'descr': '{descr}', 'fortran_order': {order}, 'shape': ({}, 2), }}", points.len());
    let mut bytes = [b"\x93NUMPY\x01\x00\x76\x00", format!("{header:117}\n").as_bytes()].concat();
    bytes.extend(values.into_iter().flat_map(encode));
    bytes
}
