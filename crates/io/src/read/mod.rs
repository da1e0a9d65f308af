//! Tells the formats apart by content, and hands each to its reader.

mod delimited;
pub(crate) mod encoding;
mod geojson;
pub(crate) mod npy;
mod number;
mod tsplib;

use std::fs::File;
use std::io::Read;
use std::path::Path;

use planematch_predicates::Point;
use serde_json::value::RawValue;

use crate::error::{ReadError, Result, quoted};
use crate::ids::Ids;
use crate::{Dataset, InputFormat, ReadOptions, limits};

/// The entries of a file, or of a part of one.
#[derive(Default)]
pub(crate) struct Rows {
    pub points: Vec<Point>,
    /// One for each point, or none.
    pub ids: Ids,
    /// The numbers of entries without coordinates.
    pub skipped: Vec<u32>,
}

impl Rows {
    fn next_number(&self) -> u32 {
        (self.points.len() + self.skipped.len()) as u32
    }

    fn skip(&mut self) {
        self.skipped.push(self.next_number());
    }

    fn append(&mut self, other: &Self) {
        let first = self.next_number();
        self.skipped.extend(other.skipped.iter().map(|number| number.saturating_add(first)));
        self.points.extend(&other.points);
        self.ids.append(&other.ids);
    }
}

/// What a reader found. It starts with the caller's options, and fills in those it had to detect.
pub(crate) struct Table {
    pub rows: Rows,
    pub options: ReadOptions,
    pub crs: Option<Box<RawValue>>,
    pub notes: Vec<String>,
    /// The columns of x and y, as messages call them.
    pub columns: Option<[String; 2]>,
    /// The lines above the table and the comments.
    pub passed_over: usize,
}

impl Table {
    fn new(options: &ReadOptions, format: InputFormat) -> Self {
        let options = options.clone().format(format);
        Self { rows: Rows::default(), options, crs: None, notes: Vec::new(), columns: None, passed_over: 0 }
    }
}

/// Reads the points of a file. Its content decides the format, not its name.
pub fn read_path(path: impl AsRef<Path>, options: &ReadOptions) -> std::result::Result<Dataset, ReadError> {
    let file = File::open(path)?;
    let metadata = file.metadata()?;
    read_sized(file, metadata.is_file().then_some(metadata.len()), options)
}

/// Reads points from a stream, to its end.
pub fn read(source: impl Read, options: &ReadOptions) -> std::result::Result<Dataset, ReadError> {
    read_sized(source, None, options)
}

/// Reads points from the content of a file.
pub fn read_bytes(bytes: &[u8], options: &ReadOptions) -> std::result::Result<Dataset, ReadError> {
    if is_npy(bytes, options) {
        return npy::read(bytes, Some(bytes.len() as u64), options);
    }
    let decoded = encoding::decode(bytes, options.encoding.as_deref())?;
    let text = &*decoded.text;
    let format = options.format.map_or_else(|| text_format(text), Ok)?;
    let mut table = Table::new(options, format);
    table.options.encoding = Some(decoded.encoding.to_lowercase());
    table.notes.extend(decoded.note);
    match format {
        InputFormat::GeoJson => geojson::read(text, table),
        InputFormat::Tsplib => tsplib::read(text, table),
        InputFormat::Csv | InputFormat::Npy => delimited::read(text, table),
    }
    .map_err(|error| error.located(text))
}

fn read_sized(mut source: impl Read, size: Option<u64>, options: &ReadOptions) -> Result<Dataset> {
    let mut bytes = Vec::new();
    source.by_ref().take(npy::MAGIC.len() as u64).read_to_end(&mut bytes)?;
    if is_npy(&bytes, options) {
        return npy::read(bytes.as_slice().chain(source), size, options);
    }
    // Look at the start first, so that a huge file of the wrong kind is refused at once.
    let head = 4 * limits::LINE_BYTES;
    if source.by_ref().take(head as u64).read_to_end(&mut bytes)? == head {
        check_head(&bytes, options)?;
        let too_large = || ReadError::new("the file is larger than the limit of 32 GiB for text; use .npy");
        if size.is_some_and(|size| size > limits::TEXT_BYTES) {
            return Err(too_large());
        }
        let rest = (size.unwrap_or(0) as usize).saturating_sub(bytes.len());
        bytes.try_reserve_exact(rest).map_err(|_| ReadError::new("the file does not fit in memory"))?;
        source.take(limits::TEXT_BYTES).read_to_end(&mut bytes)?;
        if bytes.len() as u64 > limits::TEXT_BYTES {
            return Err(too_large());
        }
    }
    read_bytes(&bytes, options)
}

fn is_npy(bytes: &[u8], options: &ReadOptions) -> bool {
    options.format.map_or_else(|| bytes.starts_with(npy::MAGIC), |format| format == InputFormat::Npy)
}

fn check_head(head: &[u8], options: &ReadOptions) -> Result<()> {
    encoding::refuse_binary(head)?;
    let has_lines = memchr::memchr2(b'\n', b'\r', head).is_some();
    if has_lines || options.format == Some(InputFormat::GeoJson) || head[..1024].contains(&b'{') {
        return Ok(());
    }
    Err(limits::long_line(0).located(""))
}

fn text_format(text: &str) -> Result<InputFormat> {
    let opens = |bracket: char, then: &[char]| {
        text.trim_start().strip_prefix(bracket).is_some_and(|rest| rest.trim_start().starts_with(then))
    };
    if opens('{', &['"', '}']) {
        Ok(InputFormat::GeoJson)
    } else if opens('[', &['[', '{', ']']) {
        Err(ReadError::new(
            "this is a JSON array, not GeoJSON, which starts with an object that has a \"type\"",
        ))
    } else if tsplib::is_tsplib(text) {
        Ok(InputFormat::Tsplib)
    } else {
        Ok(InputFormat::Csv)
    }
}

/// Refuses a column flag that the format has no use for.
fn refuse_flag(given: bool, flag: &str, format: &str) -> Result<()> {
    if given { Err(ReadError::new(format!("{flag} cannot be used with {format}"))) } else { Ok(()) }
}

/// The index of a column that is given by position, or `None` if it is given by name.
fn column_position(column: &str, width: usize) -> Result<Option<usize>> {
    match column.parse::<usize>() {
        Ok(position) if (1..=width).contains(&position) => Ok(Some(position - 1)),
        Ok(_) => Err(ReadError::new(format!(
            "there is no column {}: positions run from 1 to {width}",
            quoted(column)
        ))),
        Err(_) => Ok(None),
    }
}

/// Where `part`, a slice of `text`, starts in it.
fn offset_in(text: &str, part: &str) -> usize {
    part.as_ptr() as usize - text.as_ptr() as usize
}
