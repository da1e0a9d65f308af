//! From bytes to points, in one direction: unpack, decode, tell the format by content, and hand it to its
//! reader. Formats that hold a table only split it into rows, and leave the rest to [`table`].

mod delimited;
pub(crate) mod encoding;
mod foreign;
mod found;
#[cfg(feature = "gzip")]
mod gzip;
mod json;
pub(crate) mod npy;
mod table;
mod tsplib;
mod value;
#[cfg(feature = "xlsx")]
mod xlsx;
#[cfg(feature = "xml")]
mod xml;

use std::fs::File;
use std::io::Read;
use std::path::Path;

pub(crate) use self::found::Found;
use self::found::{Columns, Entries, Places, refuse_option};
pub(crate) use self::json::geojson::crs_name;
use crate::error::{ReadError, Result, quoted};
use crate::{Dataset, InputFormat, ReadOptions, Remedy, limits};

const GZIP: &[u8] = b"\x1f\x8b";
const ZIP: &[u8] = b"PK\x03\x04";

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
    #[cfg(feature = "gzip")]
    if bytes.starts_with(GZIP) {
        return read_unpacked(&gzip::unpack(bytes)?, options);
    }
    read_unpacked(bytes, options)
}

fn read_unpacked(bytes: &[u8], options: &ReadOptions) -> Result<Dataset> {
    if is_npy(bytes, options) {
        return npy::read(bytes, Some(bytes.len() as u64), options);
    }
    #[cfg(feature = "xlsx")]
    if options.format.map_or_else(|| bytes.starts_with(ZIP), |format| format == InputFormat::Xlsx) {
        return xlsx::read(bytes, Found::new(options, InputFormat::Xlsx)?);
    }
    let decoded = encoding::decode(bytes, options.encoding.as_deref())?;
    let text = &*json::without_record_separators(&decoded.text);
    let read_text = || {
        let format = options.format.map_or_else(|| text_format(text), Ok)?;
        let mut found = Found::new(options, format)?;
        found.options.encoding = Some(decoded.encoding.to_lowercase());
        if decoded.is_guess {
            let note =
                format!("the text is not UTF-8 and was read as {}, so ids may look wrong", decoded.encoding);
            found.notes.advise(note, [Remedy::NameEncoding]);
        }
        match format {
            InputFormat::Csv => delimited::read(text, found),
            InputFormat::GeoJson => json::geojson::read(text, found),
            InputFormat::Json => json::records::read(text, found),
            InputFormat::Tsplib => tsplib::read(text, found),
            #[cfg(feature = "xml")]
            InputFormat::Gpx | InputFormat::Kml => xml::read(text, format, found),
            _ => Err(ReadError::new(format!(
                "planematch-io was built without the feature that reads {}",
                format.name()
            ))),
        }
    };
    read_text().map_err(|error| error.located(text))
}

fn read_sized(mut source: impl Read, size: Option<u64>, options: &ReadOptions) -> Result<Dataset> {
    let mut bytes = Vec::new();
    source.by_ref().take(npy::MAGIC.len() as u64).read_to_end(&mut bytes)?;
    #[cfg(feature = "gzip")]
    if bytes.starts_with(GZIP) {
        return read_unpacked(
            &gzip::unpack(std::io::BufReader::new(bytes.as_slice().chain(source)))?,
            options,
        );
    }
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
    read_unpacked(&bytes, options)
}

fn is_npy(bytes: &[u8], options: &ReadOptions) -> bool {
    options.format.map_or_else(|| bytes.starts_with(npy::MAGIC), |format| format == InputFormat::Npy)
}

fn check_head(head: &[u8], options: &ReadOptions) -> Result<()> {
    if cfg!(feature = "xlsx") && head.starts_with(ZIP) {
        return Ok(());
    }
    foreign::refuse_binary(head)?;
    let has_lines = memchr::memchr2(b'\n', b'\r', head).is_some();
    let needs_lines = matches!(options.format, None | Some(InputFormat::Csv | InputFormat::Tsplib));
    if has_lines || !needs_lines || head[..1024].iter().any(|byte| b"{[<".contains(byte)) {
        return Ok(());
    }
    Err(limits::long_line(0).located(""))
}

fn text_format(text: &str) -> Result<InputFormat> {
    if let Some(format) = json::format(text) {
        return Ok(format);
    }
    match foreign::xml_root(text) {
        Some("gpx") => Ok(InputFormat::Gpx),
        Some("kml" | "Document" | "Folder" | "Placemark") => Ok(InputFormat::Kml),
        Some(root) => Err(foreign::other_xml(root)),
        None if tsplib::is_tsplib(text) => Ok(InputFormat::Tsplib),
        None => foreign::refuse_text(text).map(|()| InputFormat::Csv),
    }
}

/// EPSG numbers most geographic systems from 4000 to 4999; the others here are recent national ones.
fn is_geographic_code(code: u32) -> bool {
    matches!(code, 4000..=4999 | 6318 | 6668 | 6706 | 7844)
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

fn refuse_repeated(columns: &[usize]) -> Result<()> {
    match (1..columns.len()).find(|&at| columns[..at].contains(&columns[at])) {
        None => Ok(()),
        Some(1) => Err(ReadError::new("x and y are the same column")),
        Some(at) => Err(ReadError::new(format!("column {} is given twice", columns[at] + 1))),
    }
}

/// Where `part`, a slice of `text`, starts in it.
fn offset_in(text: &str, part: &str) -> usize {
    part.as_ptr() as usize - text.as_ptr() as usize
}
