//! Excel workbooks, cell by cell: a dense range could ask for gigabytes.

use std::borrow::Cow;
use std::fmt::Display;
use std::io::{Cursor, Read};

use calamine::{DataRef, Reader, SheetType, SheetVisible, Xlsx};
use memchr::memmem;
use zip::ZipArchive;

use super::table::{self, Layout, Row, SAMPLE_ROWS, Sample, Top, TypedRow};
use super::{Found, Places, foreign};
use crate::error::{ReadError, Result, quoted};
use crate::{Dataset, ReadOptions, Remedy, limits};

/// The most bytes of all parts together, and of the text in the cells of a sheet.
const MOST_BYTES: u64 = 512 << 20;
/// Styles grow about a hundredfold in memory.
const STYLE_BYTES: u64 = 8 << 20;
/// How many sheets are searched for coordinates.
const SHEETS: usize = 64;

type Workbook<'a> = Xlsx<Cursor<&'a [u8]>>;

pub(super) fn read(bytes: &[u8], mut found: Found) -> Result<Dataset> {
    check_archive(bytes)?;
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let name = choose_sheet(&mut workbook, &mut found)?;
    found.options.sheet = Some(name.clone());
    read_sheet(&mut workbook, &name, found).map_err(|error| error.in_sheet(&name))
}

fn damaged(error: impl Display) -> ReadError {
    let cause = error.to_string().replace(char::is_control, " ");
    ReadError::new(format!("the zip archive or .xlsx workbook is damaged: {cause:.200}"))
}

/// Unpacks every part once, since the sizes that an archive states may be false.
fn check_archive(bytes: &[u8]) -> Result<()> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    if !archive.file_names().flatten().any(|name| name.to_ascii_lowercase().ends_with("workbook.xml")) {
        return Err(foreign::other_zip(bytes));
    }
    let (mut unpacked, mut block) = (0, Vec::new());
    for index in 0..archive.len() {
        let mut part = archive.by_index(index).map_err(damaged)?;
        let is_styles = part.name().map_err(damaged)?.to_ascii_lowercase().ends_with("styles.xml");
        let before = unpacked;
        while part.by_ref().take(1 << 20).read_to_end(&mut block).map_err(damaged)? > 0 {
            if unpacked == before && memmem::find(&block, b"<!ENTITY").is_some() {
                return Err(ReadError::new("the workbook declares XML entities, which are not read"));
            }
            unpacked += block.len() as u64;
            block.clear();
            limits::check_unpacked(unpacked, bytes.len() as u64, MOST_BYTES)?;
            if is_styles && unpacked - before > STYLE_BYTES {
                return Err(ReadError::new("the styles of the workbook are larger than the limit of 8 MiB"));
            }
        }
    }
    Ok(())
}

/// The sheet that the options name. Else the first that names its coordinates or holds positions; else the
/// first with two numbers in a row. Hidden sheets come last.
fn choose_sheet(workbook: &mut Workbook, found: &mut Found) -> Result<String> {
    let mut sheets = workbook.sheets_metadata().to_vec();
    sheets.retain(|sheet| sheet.typ == SheetType::WorkSheet);
    let list = |names: &mut dyn Iterator<Item = &String>| {
        names.take(20).map(|name| quoted(name)).collect::<Vec<_>>().join(", ")
    };
    if let Some(wanted) = &found.options.sheet {
        let by_name = sheets.iter().find(|sheet| sheet.name == *wanted);
        let in_any_case = || sheets.iter().find(|sheet| sheet.name.to_lowercase() == wanted.to_lowercase());
        let by_position = || sheets.get(wanted.parse::<usize>().ok()?.checked_sub(1)?);
        return by_name.or_else(in_any_case).or_else(by_position).map(|sheet| sheet.name.clone()).ok_or_else(
            || {
                let all = list(&mut sheets.iter().map(|sheet| &sheet.name));
                ReadError::new(format!("there is no sheet {}; the workbook has {all}", quoted(wanted)))
            },
        );
    }
    sheets.sort_by_key(|sheet| sheet.visible != SheetVisible::Visible);
    let mut ranked = Vec::new();
    for sheet in sheets.iter().take(SHEETS) {
        let first: Result<Vec<_>> =
            rows(workbook, &sheet.name, &found.options).and_then(|rows| rows.take(SAMPLE_ROWS).collect());
        let sample = sample(&first.map_err(|error| error.in_sheet(&sheet.name))?);
        let is_named =
            Top::named(&sample, &found.options).is_some_and(|top| top.has_named_values(&found.options));
        let rank = match sample.rows.iter().any(Row::may_be_point) {
            _ if is_named || sample.rows.iter().any(Row::has_position) => Evidence::Coordinates,
            true => Evidence::Numbers,
            false if sample.rows.is_empty() => Evidence::None,
            false => Evidence::Text,
        };
        ranked.push((rank, &sheet.name));
    }
    ranked.sort_by_key(|&(rank, _)| rank);
    let (&(_, chosen), others) =
        ranked.split_first().ok_or_else(|| ReadError::new("the workbook has no sheets"))?;
    let others =
        list(&mut others.iter().filter(|(rank, _)| *rank <= Evidence::Numbers).map(|&(_, name)| name));
    if !others.is_empty() {
        found
            .notes
            .advise(format!("read the sheet {}, and not {others}", quoted(chosen)), [Remedy::ChooseSheet]);
    }
    Ok(chosen.clone())
}

/// What the top of a sheet holds, the most promising first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Evidence {
    Coordinates,
    Numbers,
    Text,
    None,
}

fn sample<'a>(first: &[TypedRow<'a>]) -> Sample<'a> {
    Sample { rows: first.iter().map(TypedRow::sampled).collect(), ..Sample::default() }
}

fn read_sheet(workbook: &mut Workbook, name: &str, mut found: Found) -> Result<Dataset> {
    found.passed_over = found.options.skip_lines.map_or(Ok(0), |skipped| {
        let all = rows(workbook, name, &ReadOptions::default())?;
        Ok::<_, ReadError>(all.map_while(Result::ok).take_while(|row| row.place <= skipped).count())
    })?;
    let mut rows = rows(workbook, name, &found.options)?;
    let first: Vec<TypedRow> = rows.by_ref().take(SAMPLE_ROWS).collect::<Result<_>>()?;
    if first.is_empty() {
        return Dataset::new(found, |_| None);
    }
    let sample = sample(&first);
    let top = Top::find(&sample, &found.options, Places::Sheet)?;
    let layout = Layout::detect(&sample, &top, Places::Sheet, &mut found)?;
    found.options.skip_lines = Some(top.first.place - 1);
    found.passed_over += first.partition_point(|row| row.place < top.first.place);
    table::read_cells(&layout, &first[first.len() - top.rows.len()..], rows, Places::Sheet, found)
        .map_err(|error| table::or_title(error, &top, &layout, Places::Sheet))
}

/// The rows of a sheet that are not blank.
fn rows<'a, 'b>(
    workbook: &'a mut Workbook<'b>,
    name: &str,
    options: &ReadOptions,
) -> Result<impl Iterator<Item = Result<TypedRow<'a>>> + use<'a, 'b>> {
    let mut cells = workbook.worksheet_cells_reader(name).map_err(damaged)?;
    let (skipped, mut row, mut bytes, mut is_done) =
        (options.skip_lines.unwrap_or(0), TypedRow::default(), 0, false);
    let mut next_row = move || {
        while !is_done && let Some(cell) = cells.next_cell().map_err(damaged)? {
            let (place, column) = (cell.get_position().0 as usize + 1, cell.get_position().1 as usize);
            let (field, is_number) = field(cell.get_value());
            // Many cells can share one long text.
            bytes += field.len() as u64;
            if bytes > MOST_BYTES {
                return Err(ReadError::new("the text of the cells is larger than the limit of 512 MiB"));
            }
            if field.trim().is_empty() || place <= skipped || column >= limits::COLUMNS {
                continue;
            }
            if place < row.place {
                return Err(damaged("its rows are out of order"));
            }
            let finished = (place > row.place)
                .then(|| std::mem::replace(&mut row, TypedRow { place, ..TypedRow::default() }));
            row.set(column, field, is_number);
            if let Some(finished) = finished.filter(|row| !row.fields.is_empty()) {
                return Ok(Some(finished));
            }
        }
        is_done = true;
        Ok(Some(std::mem::take(&mut row)).filter(|row| !row.fields.is_empty()))
    };
    Ok(std::iter::from_fn(move || next_row().transpose()))
}

/// The text of a cell, and whether it is a number.
fn field<'a>(value: &DataRef<'a>) -> (Cow<'a, str>, bool) {
    let text = match value {
        DataRef::Int(number) => return (number.to_string().into(), true),
        DataRef::Float(number) => return (number.to_string().into(), true),
        DataRef::SharedString(text) => return (Cow::Borrowed(*text), false),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => text.clone(),
        DataRef::Bool(value) => value.to_string(),
        // Excel makes a date of 12.5 where the decimal mark is a comma. Its number is no coordinate.
        DataRef::DateTime(date) => format!("date {}", date.as_f64()),
        DataRef::Error(error) => error.to_string(),
        DataRef::Empty => String::new(),
    };
    (text.into(), false)
}
