//! NumPy's .npy format, versions 1 to 3, read in blocks straight into the points.

use std::io::{ErrorKind, Read};

use rayon::prelude::*;

use super::{Columns, Entries, Found, column_position, refuse_repeated};
use crate::error::{ReadError, Result, quoted};
use crate::{Dataset, InputFormat, PARALLEL_POINTS, ReadOptions, Remedy, limits};

pub(crate) const MAGIC: &[u8] = b"\x93NUMPY";
const HEADER_BYTES: usize = 1 << 16;
const BLOCK_BYTES: usize = 1 << 16;

struct Header {
    element: Element,
    fortran_order: bool,
    rows: usize,
    columns: usize,
    /// Where the data starts in the file.
    end: u64,
}

#[derive(Clone, Copy, PartialEq)]
struct Element {
    /// `f`, `i` or `u`.
    kind: u8,
    size: usize,
    big_endian: bool,
}

pub(super) fn read(mut source: impl Read, size: Option<u64>, options: &ReadOptions) -> Result<Dataset> {
    let mut found = Found::new(options, InputFormat::Npy)?;
    let header = read_header(&mut source)?;
    let columns = choose_columns(&header, options)?;
    let data_bytes = (header.rows as u64 * header.element.size as u64).saturating_mul(header.columns as u64);
    let labels = columns.iter().map(|column| (column + 1).to_string()).collect();
    found.columns = Some(Columns::Several { labels, positions: [columns[0] + 1, columns[1] + 1] });
    found.may_be_degrees = options.coordinates.is_none();
    let entries = &mut found.entries;
    // The header is believed only as far as the bytes are there.
    if let Some(present) = size.map(|size| size.saturating_sub(header.end)) {
        if present < data_bytes {
            return Err(ReadError::new(format!(
                "the file is cut short: its header promises {} points in {data_bytes} bytes, and {present} follow",
                header.rows
            )));
        }
        entries
            .points
            .try_reserve_exact(header.rows)
            .map_err(|_| ReadError::new("the points do not fit in memory"))?;
        if header.rows >= PARALLEL_POINTS {
            // Fresh memory costs more than the reading, and all threads can share that cost.
            entries.points.par_extend(rayon::iter::repeat_n(std::hint::black_box([0.0; 2]), header.rows));
            entries.points.clear();
        }
    }
    let mut buffer = vec![0; BLOCK_BYTES];
    let mut done = 0;
    while done < data_bytes {
        let block = &mut buffer[..(data_bytes - done).min(BLOCK_BYTES as u64) as usize];
        fill(&mut source, block)?;
        take_block(block, done / header.element.size as u64, &header, &columns, entries)?;
        done += block.len() as u64;
    }
    if source.take(1).read_to_end(&mut Vec::new())? > 0 {
        return Err(ReadError::new("more data follows the array that the .npy header describes"));
    }
    Dataset::new(found, |_| None)
}

/// Stores the coordinates among the elements of `block`, the first of which is element `first`.
fn take_block(
    block: &[u8],
    first: u64,
    header: &Header,
    columns: &[usize],
    Entries { points, further, .. }: &mut Entries,
) -> Result<()> {
    let doubles = Element { kind: b'f', size: 8, big_endian: false };
    if header.element == doubles && header.columns == 2 && !header.fortran_order && columns == [0, 1] {
        let rows = block.as_chunks::<8>().0.as_chunks::<2>().0;
        points.extend(rows.iter().map(|row| row.map(f64::from_le_bytes)));
        return Ok(());
    }
    let run = if header.fortran_order { header.rows } else { header.columns };
    let (mut outer, mut inner) = ((first / run as u64) as usize, (first % run as u64) as usize);
    for bytes in block.chunks_exact(header.element.size) {
        let (row, column) = if header.fortran_order { (inner, outer) } else { (outer, inner) };
        if let Some(axis) = columns.iter().position(|&wanted| wanted == column) {
            if row == points.len() {
                points.push([0.0; 2]);
                further.resize(points.len() * (columns.len() - 2), 0.0);
            }
            let slot = match axis {
                0 | 1 => &mut points[row][axis],
                _ => &mut further[row * (columns.len() - 2) + axis - 2],
            };
            *slot = header.element.value(bytes).map_err(|integer| {
                ReadError::new(format!(
                    "point {row} has the coordinate {integer}, which no 64-bit float holds exactly"
                ))
            })?;
        }
        (outer, inner) = if inner + 1 == run { (outer + 1, 0) } else { (outer, inner + 1) };
    }
    Ok(())
}

impl Element {
    fn parse(descr: &str) -> Option<Self> {
        // Without an order, or with the writer's own, it is that of all common machines.
        let big_endian = descr.starts_with('>');
        let &[kind, size] = descr.strip_prefix(['<', '>', '=', '|']).unwrap_or(descr).as_bytes() else {
            return None;
        };
        let known = matches!((kind, size), (b'f', b'4' | b'8') | (b'i' | b'u', b'1' | b'2' | b'4' | b'8'));
        known.then(|| Self { kind, size: usize::from(size - b'0'), big_endian })
    }

    /// Fails with an integer that would have to be rounded.
    fn value(self, bytes: &[u8]) -> std::result::Result<f64, i128> {
        let shift_in = |bits: u64, &byte: &u8| bits << 8 | u64::from(byte);
        let bits =
            if self.big_endian { bytes.iter().fold(0, shift_in) } else { bytes.iter().rfold(0, shift_in) };
        let unused = 64 - 8 * self.size;
        let (integer, value) = match (self.kind, self.size) {
            (b'f', 4) => return Ok(f32::from_bits(bits as u32).into()),
            (b'f', _) => return Ok(f64::from_bits(bits)),
            (b'u', _) => (i128::from(bits), bits as f64),
            _ => {
                let signed = ((bits << unused) as i64) >> unused;
                (i128::from(signed), signed as f64)
            }
        };
        if integer.abs() <= 1 << 53 || value as i128 == integer { Ok(value) } else { Err(integer) }
    }
}

fn choose_columns(header: &Header, options: &ReadOptions) -> Result<Vec<usize>> {
    let Header { rows, columns, .. } = *header;
    let Some(given) = &options.columns else {
        let shape = format!("the array has the shape ({rows}, {columns}), not (n, 2)");
        return match (rows, columns) {
            (_, 2) => Ok(vec![0, 1]),
            (2, _) => Err(ReadError::new(shape + "; if its rows are x and y, save its transpose")),
            (_, 3) => Err(ReadError::new(shape).with([Remedy::Columns([1, 2, 3]), Remedy::ChooseColumns])),
            _ => Err(ReadError::new(shape).with((columns > 2).then_some(Remedy::ChooseColumns))),
        };
    };
    let position = |column: &String| {
        column_position(column, columns)?.ok_or_else(|| {
            ReadError::new(format!("an array has no column {}; give a position from 1", quoted(column)))
        })
    };
    let chosen: Vec<usize> = given.iter().map(position).collect::<Result<_>>()?;
    refuse_repeated(&chosen).map(|()| chosen)
}

fn read_header(source: &mut impl Read) -> Result<Header> {
    let mut start = [0; 8];
    fill(source, &mut start)?;
    let length_bytes = match start[6] {
        _ if !start.starts_with(MAGIC) => return Err(ReadError::new("this is not a .npy file")),
        1 => 2,
        2 | 3 => 4,
        version => {
            return Err(ReadError::new(format!("version {version} of the .npy format is not supported")));
        }
    };
    let mut length = [0; 4];
    fill(source, &mut length[..length_bytes])?;
    let length = u32::from_le_bytes(length) as usize;
    if length > HEADER_BYTES {
        return Err(ReadError::new("the .npy header is longer than the limit of 64 KiB"));
    }
    let mut text = vec![0; length];
    fill(source, &mut text)?;
    parse_header(&String::from_utf8_lossy(&text), (start.len() + length_bytes + length) as u64)
}

/// Parses a Python literal such as `{'descr': '<f8', 'fortran_order': False, 'shape': (10, 2), }`.
fn parse_header(text: &str, end: u64) -> Result<Header> {
    let text: String = text.replace('"', "'").split_whitespace().collect();
    let damaged = |key: &str| ReadError::new(format!("the .npy header is damaged: it has no valid '{key}'"));
    let after =
        |key: &str| Ok::<_, ReadError>(text.split_once(&format!("'{key}':")).ok_or_else(|| damaged(key))?.1);

    let descr = after("descr")?.strip_prefix('\'').and_then(|rest| rest.split('\'').next());
    let element = descr.and_then(Element::parse).ok_or_else(|| {
        let found = descr.map_or("a structured type".into(), |descr| format!("the type {}", quoted(descr)));
        ReadError::new(format!("the array has {found}; save it as float64, float32 or integers"))
    })?;
    let fortran_order = match after("fortran_order")? {
        rest if rest.starts_with("True") => true,
        rest if rest.starts_with("False") => false,
        _ => return Err(damaged("fortran_order")),
    };
    let (shape, _) = after("shape")?
        .strip_prefix('(')
        .and_then(|rest| rest.split_once(')'))
        .ok_or_else(|| damaged("shape"))?;
    // Python 2 wrote `10L`.
    let sizes = shape.split_terminator(',').map(|size| size.trim_end_matches('L').parse().ok());
    let sizes: Vec<usize> = sizes.collect::<Option<_>>().ok_or_else(|| damaged("shape"))?;
    let [rows, columns] = sizes[..] else {
        return Err(ReadError::new(format!("the array has the shape ({shape}), not (n, 2)")));
    };
    limits::check_point_count(rows as u64)?;
    Ok(Header { element, fortran_order, rows, columns, end })
}

fn fill(source: &mut impl Read, buffer: &mut [u8]) -> Result<()> {
    source.read_exact(buffer).map_err(|error| match error.kind() {
        ErrorKind::UnexpectedEof => ReadError::new("the .npy file is cut short"),
        _ => error.into(),
    })
}
