//! What must hold for any bytes given to a reader.

use planematch::{Options, solve_points};
use planematch_io::{
    Coordinates, Dataset, Decimal, Delimiter, InputFormat, OutputFormat, ReadOptions, SavedResult, Sphere,
    read, read_bytes, write_solution,
};

/// Writes points in one format, in the dialect that the bits of the second argument pick.
pub type Render = fn(&[[f64; 2]], usize) -> Vec<u8>;

/// Reads `input` as a file. If it starts with `!`, the two bytes after that stand for flags.
pub fn check(input: &[u8], format: InputFormat, render: Render) {
    let (options, file) = match *input {
        [b'!', low, high, ref file @ ..] => (flags(u16::from_le_bytes([low, high])).format(format), file),
        _ => (ReadOptions::default(), input),
    };
    let in_another_space = match input.len() % 3 {
        0 => options.clone().sphere(Sphere::IfWide),
        1 => options.clone().sphere(Sphere::Always),
        _ => options.clone().coordinate_columns(["3", "1", "2"]),
    };
    if let Ok(dataset) = read_bytes(file, &in_another_space)
        && dataset.all_points().problem() != Default::default()
    {
        check_outputs(&dataset, file);
    }

    let (whole, streamed) = (read_bytes(file, &options), read(file, &options));
    assert_eq!(whole.as_ref().ok().map(positions), streamed.as_ref().ok().map(positions));
    let dataset = match whole {
        Ok(dataset) => dataset,
        Err(error) => {
            assert!(!error.to_string().contains(char::is_control), "{error:?} is not one clean line");
            let lines = 1 + file.iter().filter(|byte| b"\r\n".contains(byte)).count();
            // The lines of a packed file cannot be counted from outside.
            let lines = if file.starts_with(b"\x1f\x8b") { usize::MAX } else { lines };
            assert!(error.line().is_none_or(|line| (1..=lines).contains(&line)), "{error}: no such line");
            return;
        }
    };
    check_outputs(&dataset, file);

    let points = positions(&dataset);
    let planar = ReadOptions::default().coordinates(Coordinates::Planar);
    let again = read_bytes(&render(&points, input.len()), &planar).expect("a clean file must be read");
    assert_eq!(positions(&again), points, "a clean file is misread");
}

/// Whatever was read can be solved, written in each format, and verified from its result alone.
fn check_outputs(dataset: &Dataset, file: &[u8]) {
    assert!(!dataset.notes().concat().contains(char::is_control), "a note is not one clean line");
    let solution = solve_points(dataset.all_points(), &Options::default()).expect("the defaults are valid");
    let text = |format| {
        let mut bytes = Vec::new();
        write_solution(&mut bytes, dataset, &solution, format).expect("writing to memory");
        String::from_utf8(bytes).expect("output is UTF-8")
    };

    let saved = SavedResult::parse(text(OutputFormat::Json).as_bytes()).expect("our own result parses");
    let again = saved.read_points(|options| read_bytes(file, options)).expect("the recorded options work");
    assert_eq!(positions(&again), positions(dataset));
    saved.verify(&again).expect("our own result is true");

    // Splitting at quotes leaves the unquoted text at the even places.
    let rows: usize =
        text(OutputFormat::Csv).split('"').step_by(2).map(|part| part.matches('\n').count()).sum();
    assert_eq!(rows, 1 + solution.pairs().len());
    roxmltree::Document::parse(&text(OutputFormat::Svg)).expect("the SVG is well-formed");
    let map: serde_json::Value = serde_json::from_str(&text(OutputFormat::GeoJson)).expect("valid GeoJSON");
    let features = map["features"].as_array().expect("a collection");
    assert_eq!(features.len(), solution.pairs().len() + solution.unmatched().len());
}

fn positions(dataset: &Dataset) -> Vec<[f64; 2]> {
    (0..dataset.points().len() as u32).map(|index| dataset.points().point(index)).collect()
}

fn flags(bits: u16) -> ReadOptions {
    type Flag = fn(ReadOptions) -> ReadOptions;
    const FLAGS: [Flag; 16] = [
        |options| options.skip_missing(true),
        |options| options.coordinates(Coordinates::Planar),
        |options| options.coordinates(Coordinates::LonLat),
        |options| options.columns("3", "1"),
        |options| options.columns("a", "b"),
        |options| options.id("name"),
        |options| options.header(true),
        |options| options.header(false),
        |options| options.delimiter(Delimiter::Space),
        |options| options.delimiter(Delimiter::Comma),
        |options| options.decimal(Decimal::Comma),
        |options| options.decimal(Decimal::Point),
        |options| options.comments(true),
        |options| options.comments(false),
        |options| options.skip_lines(2),
        |options| options.encoding("shift_jis"),
    ];
    let chosen = FLAGS.iter().enumerate().filter(|(bit, _)| bits >> bit & 1 == 1);
    chosen.fold(ReadOptions::default(), |options, (_, flag)| flag(options))
}
