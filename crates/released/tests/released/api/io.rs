//! `planematch-io`

use std::error::Error;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::io::{Read, Write};
use std::path::Path;

use planematch_io::{
    Coordinates, Dataset, Decimal, Delimiter, FalseClaim, InputFormat, OutputFormat, PointFormat, ReadError,
    ReadOptions, SavedResult,
};
use planematch_predicates::PointSet;
use planematch_verify::Solution;

use super::AutoTraits;

const _: fn(&[u8], &ReadOptions) -> Result<Dataset, ReadError> = planematch_io::read_bytes;

fn read(source: impl Read, options: &ReadOptions) -> Result<Dataset, ReadError> {
    planematch_io::read(source, options)
}

fn read_path(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Dataset, ReadError> {
    planematch_io::read_path(path, options)
}

fn write_points(out: impl Write, points: &[[f64; 2]], format: PointFormat) -> std::io::Result<()> {
    planematch_io::write_points(out, points, format)
}

fn write_solution(
    out: impl Write,
    dataset: &Dataset,
    solution: &Solution,
    format: OutputFormat,
) -> std::io::Result<()> {
    planematch_io::write_solution(out, dataset, solution, format)
}

fn write_tree(
    out: impl Write,
    dataset: &Dataset,
    edges: &[[u32; 2]],
    format: OutputFormat,
) -> std::io::Result<()> {
    planematch_io::write_tree(out, dataset, edges, format)
}

fn dataset() {
    implements!(Dataset: Clone, Debug, AutoTraits);
    let _: fn(&Dataset) -> &PointSet = Dataset::points;
    let _: fn(&Dataset, u32) -> Option<&str> = Dataset::id;
    let _: fn(&Dataset, u32) -> u32 = Dataset::number;
    let _: fn(&Dataset) -> Option<[f64; 2]> = Dataset::centre;
    let _: fn(&Dataset) -> Option<f64> = Dataset::distortion;
    let _: fn(&Dataset) -> &[String] = Dataset::notes;
}

fn read_error() {
    implements!(ReadError: Clone, Debug, PartialEq, Eq, Display, Error, From<std::io::Error>, AutoTraits);
    let _: fn(&ReadError) -> Option<usize> = ReadError::line;
}

fn coordinates() {
    implements!(Coordinates: Clone, Copy, Debug, PartialEq, Eq, Hash, AutoTraits);
    variants!(Coordinates: Planar, LonLat);
    const _: &[Coordinates] = Coordinates::ALL;
    let _: fn(Coordinates) -> &'static str = Coordinates::name;
    let _: fn(&str) -> Option<Coordinates> = Coordinates::from_name;
}

fn decimal() {
    implements!(Decimal: Clone, Copy, Debug, PartialEq, Eq, Hash, AutoTraits);
    variants!(Decimal: Point, Comma);
    const _: &[Decimal] = Decimal::ALL;
    let _: fn(Decimal) -> &'static str = Decimal::name;
    let _: fn(&str) -> Option<Decimal> = Decimal::from_name;
}

fn delimiter() {
    implements!(Delimiter: Clone, Copy, Debug, PartialEq, Eq, Hash, AutoTraits);
    variants!(Delimiter: Tab, Semicolon, Pipe, Comma, Space);
    const _: &[Delimiter] = Delimiter::ALL;
    let _: fn(Delimiter) -> &'static str = Delimiter::name;
    let _: fn(&str) -> Option<Delimiter> = Delimiter::from_name;
}

fn input_format() {
    implements!(InputFormat: Clone, Copy, Debug, PartialEq, Eq, Hash, AutoTraits);
    variants!(InputFormat: Csv, GeoJson, Tsplib, Npy);
    const _: &[InputFormat] = InputFormat::ALL;
    let _: fn(InputFormat) -> &'static str = InputFormat::name;
    let _: fn(&str) -> Option<InputFormat> = InputFormat::from_name;
}

fn read_options() {
    implements!(ReadOptions: Clone, Debug, Default, PartialEq, AutoTraits);
    let _: fn(ReadOptions, InputFormat) -> ReadOptions = ReadOptions::format;
    let _: fn(ReadOptions, Delimiter) -> ReadOptions = ReadOptions::delimiter;
    let _: fn(ReadOptions, Decimal) -> ReadOptions = ReadOptions::decimal;
    let _: fn(ReadOptions, usize) -> ReadOptions = ReadOptions::skip_lines;
    let _: fn(ReadOptions, bool) -> ReadOptions = ReadOptions::header;
    let _: fn(ReadOptions, bool) -> ReadOptions = ReadOptions::comments;
    let _: fn(ReadOptions, bool) -> ReadOptions = ReadOptions::skip_missing;
    let _: fn(ReadOptions, Coordinates) -> ReadOptions = ReadOptions::coordinates;
    fn encoding(this: ReadOptions, label: impl Into<String>) -> ReadOptions {
        ReadOptions::encoding(this, label)
    }
    fn columns(this: ReadOptions, x: impl Into<String>, y: impl Into<String>) -> ReadOptions {
        ReadOptions::columns(this, x, y)
    }
    fn id(this: ReadOptions, column: impl Into<String>) -> ReadOptions {
        ReadOptions::id(this, column)
    }
}

fn false_claim() {
    implements!(FalseClaim: Clone, Debug, PartialEq, Eq, Display, Error, AutoTraits);
}

fn saved_result() {
    implements!(SavedResult: Clone, Debug, AutoTraits);
    let _: fn(&[u8]) -> Result<SavedResult, ReadError> = SavedResult::parse;
    let _: fn(&SavedResult) -> &Solution = SavedResult::solution;
    let _: fn(&SavedResult, &Dataset) -> Result<(), FalseClaim> = SavedResult::verify;
    fn read_points(
        this: &SavedResult,
        read: impl FnMut(&ReadOptions) -> Result<Dataset, ReadError>,
    ) -> Result<Dataset, ReadError> {
        SavedResult::read_points(this, read)
    }
}

fn output_format() {
    implements!(OutputFormat: Clone, Copy, Debug, PartialEq, Eq, Hash, AutoTraits);
    variants!(OutputFormat: Csv, Json, GeoJson, Svg);
    const _: &[OutputFormat] = OutputFormat::ALL;
    let _: fn(OutputFormat) -> &'static str = OutputFormat::name;
    let _: fn(&str) -> Option<OutputFormat> = OutputFormat::from_name;
}

fn point_format() {
    implements!(PointFormat: Clone, Copy, Debug, PartialEq, Eq, Hash, AutoTraits);
    variants!(PointFormat: Csv, Npy);
    const _: &[PointFormat] = PointFormat::ALL;
    let _: fn(PointFormat) -> &'static str = PointFormat::name;
    let _: fn(&str) -> Option<PointFormat> = PointFormat::from_name;
}
