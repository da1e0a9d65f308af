//! The readers, from bytes in memory.

use crate::harness::layer;
use criterion::Criterion;
use planematch_families::Family;
use planematch_io::{ReadOptions, read_bytes};
use planematch_predicates::Point;

pub fn readers(criterion: &mut Criterion) {
    let mut reader = |name, families: &[Family], file: fn(&[Point]) -> Vec<u8>| {
        layer(criterion, name, families, |bencher, points| {
            let (bytes, options) = (file(points.scaled()), ReadOptions::default());
            bencher.iter(|| read_bytes(&bytes, &options).expect("the file is valid"));
        });
    };
    // Long numbers and short ones.
    let both = [Family::Uniform, Family::Grid];
    reader("read-csv", &both, csv);
    reader("read-tsplib", &both, tsplib);
    reader("read-npy", &[Family::Uniform], npy);
    reader("read-geojson", &[Family::Uniform], geojson);
}

fn csv(points: &[Point]) -> Vec<u8> {
    let rows: String = points.iter().map(|[x, y]| format!("{x},{y}\n")).collect();
    format!("x,y\n{rows}").into()
}

fn tsplib(points: &[Point]) -> Vec<u8> {
    let rows: String = points.iter().zip(1..).map(|([x, y], node)| format!("{node} {x} {y}\n")).collect();
    let count = points.len();
    format!("TYPE: TSP\nDIMENSION: {count}\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n{rows}EOF\n").into()
}

fn npy(points: &[Point]) -> Vec<u8> {
    let header = format!("{{'descr': '<f8', 'fortran_order': False, 'shape': ({}, 2), }}", points.len());
    let mut bytes = [b"\x93NUMPY\x01\x00\x76\x00", format!("{header:117}\n").as_bytes()].concat();
    bytes.extend(points.as_flattened().iter().flat_map(|value| value.to_le_bytes()));
    bytes
}

/// The points count as degrees, so this includes the projection.
fn geojson(points: &[Point]) -> Vec<u8> {
    let feature = |[x, y]: &Point| {
        format!(
            r#"{{"type":"Feature","properties":{{}},"geometry":{{"type":"Point","coordinates":[{x},{y}]}}}}"#
        )
    };
    let features: Vec<String> = points.iter().map(feature).collect();
    format!(r#"{{"type":"FeatureCollection","features":[{}]}}"#, features.join(",\n")).into()
}
