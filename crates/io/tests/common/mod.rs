//! What the tests of all formats share.
#![allow(dead_code, reason = "each test file uses a part")]

use planematch_io::{Dataset, OutputFormat, ReadOptions, SavedResult, read_bytes, write_solution};

pub type Point = [f64; 2];

pub fn read(content: impl AsRef<[u8]>) -> Dataset {
    read_with(content, &ReadOptions::default())
}

pub fn read_with(content: impl AsRef<[u8]>, options: &ReadOptions) -> Dataset {
    let content = content.as_ref();
    read_bytes(content, options)
        .unwrap_or_else(|error| panic!("{error}:\n{:.999}", String::from_utf8_lossy(content)))
}

pub fn points(dataset: &Dataset) -> Vec<Point> {
    (0..dataset.points().len() as u32).map(|index| dataset.points().point(index)).collect()
}

pub fn ids(dataset: &Dataset) -> Vec<&str> {
    (0..dataset.points().len() as u32).map(|index| dataset.id(index).unwrap_or("")).collect()
}

#[track_caller]
pub fn assert_refused(content: impl AsRef<[u8]>, line: Option<usize>, cause: &str) {
    let error = read_bytes(content.as_ref(), &ReadOptions::default()).expect_err(cause);
    assert!(error.line() == line && error.to_string().contains(cause), "expected {cause:?}, got {error}");
}

/// The optimal solution, written out.
pub fn solved(dataset: &Dataset, format: OutputFormat) -> String {
    let solution = planematch::solve_with(dataset.points(), &Default::default()).unwrap();
    let mut out = Vec::new();
    write_solution(&mut out, dataset, &solution, format).unwrap();
    String::from_utf8(out).unwrap()
}

/// Checks that the options which a result records read `content` again, at the first try.
pub fn assert_result_verifies(content: impl AsRef<[u8]>, dataset: &Dataset) {
    let result = SavedResult::parse(solved(dataset, OutputFormat::Json).as_bytes()).unwrap();
    let mut tries = 0;
    let again = result.read_points(|options| {
        tries += 1;
        read_bytes(content.as_ref(), options)
    });
    result.verify(&again.unwrap()).unwrap();
    assert_eq!(tries, 1);
}
