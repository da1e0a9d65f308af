//! CSV that is safe to open in a spreadsheet.

use std::io::{self, Write};

use planematch_predicates::Point;

use super::blocks::{Text, map_blocks, write_blocks};
use crate::{Dataset, Lengths};

pub(super) fn write_pairs(out: &mut dyn Write, dataset: &Dataset, pairs: &[[u32; 2]]) -> io::Result<Lengths> {
    let (second, has_ids) = (dataset.second(), dataset.has_ids());
    out.write_all(if has_ids { b"a,b,length,a_id,b_id\n" } else { b"a,b,length\n" })?;
    let blocks = map_blocks(out, pairs, |_, pairs, text| {
        let lengths = dataset.all_points().distances(pairs);
        for (&[a, b], &length) in pairs.iter().zip(&lengths) {
            text.number(dataset.number(a)).raw(",").number(second.number(b)).raw(",").float(length);
            if has_ids {
                push_id(text.raw(","), dataset.id(a).unwrap_or(""));
                push_id(text.raw(","), second.id(b).unwrap_or(""));
            }
            text.raw("\n");
        }
        lengths
    })?;
    Ok(Lengths { blocks })
}

pub(super) fn write_points(out: &mut dyn Write, points: &[Point]) -> io::Result<()> {
    out.write_all(b"x,y\n")?;
    write_blocks(out, points, |_, points, text| {
        for &[x, y] in points {
            text.float(x).raw(",").float(y).raw("\n");
        }
    })
}

/// A spreadsheet that splits on these takes what follows for a new cell, quoted or not.
const CELL_BREAKS: [char; 4] = [';', '\t', '\n', '\r'];

fn push_id(text: &mut Text, id: &str) {
    let quote = if id.contains([',', '"']) || id.contains(CELL_BREAKS) { "\"" } else { "" };
    text.raw(quote);
    for cell in id.split_inclusive(CELL_BREAKS) {
        if starts_formula(cell) && !is_negative_integer(id) {
            text.raw("'");
        }
        if quote.is_empty() {
            text.raw(cell)
        } else {
            text.raw(&cell.replace('"', "\"\""))
        };
    }
    text.raw(quote);
}

fn starts_formula(cell: &str) -> bool {
    let start = cell.trim_start_matches(|c: char| c.is_whitespace() || c == '"');
    start.starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠'])
}

fn is_negative_integer(id: &str) -> bool {
    id.strip_prefix('-')
        .is_some_and(|digits| !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit()))
}
