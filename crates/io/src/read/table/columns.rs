//! Chooses the columns that hold the coordinates and the ids.

use super::names::{self, Named, mentions};
use super::row::{Row, filled};
use super::top::{Header, Top};
use super::vocabulary::CENTRES;
use crate::ReadOptions;
use crate::error::{ReadError, Result, quoted};
use crate::read::refuse_repeated;
use crate::read::value::number::parse_plain;
use crate::read::value::{Kind, position};
use crate::remedy::{Notes, Remedy};

/// Degrees that differ by less are one place, written twice.
const SAME_PLACE: f64 = 1e-3;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Choice {
    /// The columns of x and y, by the caller's word or the header's.
    Named([usize; 2]),
    /// The only two columns that can be coordinates, from left to right.
    Guessed([usize; 2]),
    Position(usize),
}

/// By name; else a column of positions; else the only two columns that hold numbers.
pub(super) fn choose(
    top: &Top,
    options: &ReadOptions,
    id: Option<usize>,
    notes: &mut Notes,
) -> Result<Choice> {
    let resolve = |column: &String| names::resolve(column, &top.names, top.width);
    match (&options.columns, &options.position) {
        (Some(_), Some(_)) => {
            return Err(ReadError::new("the coordinates cannot be both in one column and in two"));
        }
        (None, Some(column)) => return resolve(column).map(Choice::Position),
        (Some(given), None) => {
            let all: Vec<usize> = given.iter().map(resolve).collect::<Result<_>>()?;
            let remedy = holds_positions(top.rows, all[0]).then_some(Remedy::ChoosePosition);
            refuse_repeated(&all).map_err(|error| error.with(remedy))?;
            return Ok(Choice::Named([all[0], all[1]]));
        }
        (None, None) if top.count_line.is_some() => return Ok(Choice::Named([1, 2])),
        (None, None) => {}
    }
    let named = names::coordinate_columns(&top.names);
    let holds_values = |&column: &usize| top.rows.iter().any(|row| row.may_be_value(column));
    let with_values = narrowed(&named, holds_values);
    if !with_values.is_empty() {
        return by_name(top, &with_values, notes);
    }
    if let Some(column) = position_column(top)? {
        return Ok(Choice::Position(column));
    }
    if !named.is_empty() {
        return by_name(top, &named, notes);
    }
    if let Some(lone) = top.names.iter().find(|name| names::is_coordinate(name)) {
        let all = names::list(&top.names, 0..top.names.len());
        return Err(undecided(
            top,
            format!("the coordinate {} has no partner among the columns {all}", quoted(lone)),
        ));
    }
    by_content(top, id).map(Choice::Guessed)
}

/// The columns of the coordinates after the first two, which only the options choose.
pub(super) fn further(top: &Top, options: &ReadOptions) -> Result<Vec<usize>> {
    let given = options.columns.iter().flatten().skip(2);
    given.map(|column| names::resolve(column, &top.names, top.width)).collect()
}

fn undecided(top: &Top, cause: String) -> ReadError {
    ReadError::at(top.first.place, cause).with([Remedy::ChooseColumns])
}

/// The schemes that still name both coordinates, among the columns to `keep`.
fn narrowed(named: &[Named], keep: impl Fn(&usize) -> bool) -> Vec<Named> {
    let kept =
        named.iter().map(|scheme| scheme.clone().map(|columns| columns.into_iter().filter(&keep).collect()));
    let mut kept: Vec<Named> =
        kept.filter(|[x, y]: &Named| !x.is_empty() && !y.is_empty() && x != y).collect();
    kept.dedup();
    kept
}

fn only_pair(scheme: &Named) -> Option<[usize; 2]> {
    let ([x], [y]) = (&scheme[0][..], &scheme[1][..]) else { return None };
    Some([*x, *y])
}

fn by_name(top: &Top, named: &[Named], notes: &mut Notes) -> Result<Choice> {
    let pairs: Option<Vec<[usize; 2]>> = named.iter().map(only_pair).collect();
    let degrees =
        named.iter().filter_map(only_pair).find(|pair| names::are_degrees(pair.map(|at| &*top.names[at])));
    let agree = |a: [usize; 2], b: [usize; 2]| {
        let number = |row: &Row, at: usize| parse_plain(row.field(at)).ok();
        let gap = |row: &Row, axis: usize| Some((number(row, a[axis])? - number(row, b[axis])?).abs());
        let mut gaps = top.rows.iter().flat_map(|row| [gap(row, 0), gap(row, 1)]).flatten().peekable();
        gaps.peek().is_some() && gaps.all(|gap| gap < SAME_PLACE)
    };
    match (pairs.as_deref(), degrees) {
        (Some(&[only]), _) => return Ok(Choice::Named(only)),
        (Some(pairs), Some(degrees)) if pairs.iter().all(|&pair| agree(pair, degrees)) => {
            return Ok(Choice::Named(degrees));
        }
        _ => {}
    }
    let all = named.concat().concat();
    let listed = names::list(&top.names, all.iter().copied());
    let any_mentions = |words: &[&str]| all.iter().any(|&at| mentions(&top.names[at], words));
    if let [centres] = &narrowed(named, |&at| mentions(&top.names[at], CENTRES))[..]
        && let Some(pair) = only_pair(centres)
        && any_mentions(&["ref", "pad"])
    {
        notes.advise(
            format!("of the columns {listed}, those of the centre are taken"),
            [Remedy::ChooseColumns],
        );
        return Ok(Choice::Named(pair));
    }
    if any_mentions(&["d", "deg", "degree", "degrees"])
        && any_mentions(&["m", "min", "minute", "minutes"])
        && degrees.is_none()
    {
        let cause = format!(
            "the columns {listed} hold parts of angles; join each angle into one field, such as 40 43 30 N"
        );
        return Err(ReadError::at(top.first.place, cause));
    }
    let error = undecided(top, format!("the columns {listed} all name coordinates"));
    Err(error.with(degrees.map(|pair| Remedy::LonLatIn(pair.map(|at| at + 1)))))
}

pub(super) fn holds_positions(rows: &[Row], column: usize) -> bool {
    let positions = rows.iter().filter(|row| matches!(row.kind(column), Kind::Position(_))).count();
    positions > 0 && 2 * positions >= rows.iter().filter(|row| !row.is_missing(column)).count()
}

/// Portals often give one place in several columns. A geometry then serves best, as its order is fixed.
fn position_column(top: &Top) -> Result<Option<usize>> {
    let columns: Vec<usize> = (0..top.width).filter(|&at| holds_positions(top.rows, at)).collect();
    let point = |row: &Row, at: usize| position::parse(row.field(at))?.1.ok()?;
    let of_points: Vec<usize> =
        columns.iter().copied().filter(|&at| top.rows.iter().any(|row| point(row, at).is_some())).collect();
    let Some(&first) = of_points.first() else { return Ok(columns.first().copied()) };
    let agrees = |row: &Row, at: usize| {
        let Some((a, [x, y])) = point(row, first).zip(point(row, at)) else { return true };
        [[x, y], [y, x]].iter().any(|b| (a[0] - b[0]).abs().max((a[1] - b[1]).abs()) < SAME_PLACE)
    };
    if !of_points.iter().all(|&at| top.rows.iter().all(|row| agrees(row, at))) {
        let cause = format!("the columns {} all hold positions", names::list(&top.names, of_points));
        return Err(ReadError::at(top.first.place, cause).with([Remedy::ChoosePosition]));
    }
    let is_geometry = |&at: &usize| {
        top.rows.iter().any(|row| matches!(row.kind(at), Kind::Position(position::Form::Geometry(_))))
    };
    Ok(of_points.into_iter().find(is_geometry).or(Some(first)))
}

fn by_content(top: &Top, given_id: Option<usize>) -> Result<[usize; 2]> {
    let points: Vec<&Row> = top.rows.iter().filter(|row| row.may_be_point()).collect();
    let holding = |is_wanted: &dyn Fn(&Row, usize) -> bool| -> Vec<usize> {
        let holds = |at: usize| 2 * points.iter().filter(|row| is_wanted(row, at)).count() >= points.len();
        (0..top.width)
            .filter(|&at| Some(at) != given_id && !(top.has_row_names && at == 0) && holds(at))
            .collect()
    };
    let of_kind = |is_wanted: fn(Kind) -> bool| holding(&|row, at| is_wanted(row.kind(at)));
    let opens_position = |row: &Row, at: usize| {
        let opens = row.field(at).strip_prefix(['(', '[']).is_some_and(|rest| parse_plain(rest).is_ok());
        opens && row.field(at + 1).ends_with([')', ']'])
    };
    if !points.is_empty() {
        if !holding(&opens_position).is_empty() {
            return Err(ReadError::at(
                points[0].place,
                "the delimiter cuts a position in brackets in two; put such fields in quotes",
            ));
        }
        if let ([x], [y]) = (
            &of_kind(|kind| kind == Kind::Angle(Some(0)))[..],
            &of_kind(|kind| kind == Kind::Angle(Some(1)))[..],
        ) {
            return Ok([*x.min(y), *x.max(y)]);
        }
    }
    let mut numbers = of_kind(|kind| kind == Kind::Number);
    // `ref` may be a measurement, but not among three columns of numbers.
    let id = names::id_column(&top.names, |_| given_id.is_none());
    let id = id.filter(|&at| numbers.len() > 2 || mentions(&top.names[at], &["id", "name"]));
    numbers.retain(|&at| Some(at) != id);
    let marked =
        of_kind(|kind| kind.is_value() && kind != Kind::Number && !matches!(kind, Kind::Angle(Some(_))));
    match (&numbers[..], &marked[..]) {
        (&[x, y], [] | [_]) | ([] | [_], &[x, y]) => Ok([x, y]),
        (&[x, y], _) if points.is_empty() => Ok([x, y]),
        _ if numbers.len() + marked.len() < 2 => {
            let error = ReadError::at(top.first.place, "fewer than two columns besides the ids hold numbers");
            Err(error.with((id.is_some() && numbers.len() == 1).then_some(Remedy::ChooseColumns)))
        }
        _ => {
            numbers.extend(marked);
            numbers.sort_unstable();
            numbers.dedup();
            let listed = names::list(&top.names, numbers);
            Err(undecided(
                top,
                format!(
                    "the columns {listed} all hold numbers, and no header says which are the coordinates"
                ),
            ))
        }
    }
}

/// The column of ids: by its name; without a header, the only other column if it holds text.
pub(super) fn id(top: &Top, taken: &[usize]) -> Option<usize> {
    let is_free = |column: usize| !taken.contains(&column);
    if top.header != Header::None || top.count_line.is_some() {
        let is_numbered = top.has_row_names || top.count_line.is_some();
        let named = names::id_column(&top.names, |at| is_free(at) && !holds_positions(top.rows, at));
        return named.or((is_numbered && is_free(0)).then_some(0));
    }
    let mut others = (0..filled(&top.first.fields)).filter(|&column| is_free(column));
    others.next().filter(|&column| others.next().is_none() && top.first.kind(column) != Kind::Number)
}
