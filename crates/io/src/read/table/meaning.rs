//! Settles whether the numbers are degrees, and which is the longitude.

use planematch_predicates::Point;

use super::columns::Choice;
use super::names::{self, mentions};
use super::row::Row;
use super::top::{Header, Top};
use crate::error::{ReadError, Result};
use crate::plausibility::{self, Spread};
use crate::read::value::position::Form;
use crate::read::value::{Kind, angle, number};
use crate::read::{Found, is_geographic_code};
use crate::remedy::{Notes, Remedy};
use crate::{Coordinates, Order, ReadOptions};

/// Two columns of coordinates.
#[derive(Clone, Copy)]
pub(in crate::read) struct Pair {
    pub columns: [usize; 2],
    /// The columns of their compass letters, if those stand apart.
    pub letters: Option<[usize; 2]>,
    pub coordinates: Coordinates,
}

pub(super) fn of_pair(
    top: &Top,
    mut columns: [usize; 2],
    choice: Choice,
    options: &ReadOptions,
    notes: &mut Notes,
) -> Result<Pair> {
    if let (Some(recorded), Some(coordinates)) = (&options.recorded, options.coordinates) {
        let letters = recorded.compass_columns.filter(|_| options.dimensions() == 2);
        let letters = letters.map(|columns| columns.map(|column| column.saturating_sub(1)));
        return Ok(Pair { columns, letters, coordinates });
    }
    let is_guess = matches!(choice, Choice::Guessed(_));
    let name = |column: usize| top.names.get(column).map_or("", |name| name);
    let is_planar = options.coordinates == Some(Coordinates::Planar);
    let may_have_letters = !is_planar
        && options.dimensions() == 2
        && (is_guess || top.header == Header::None || names::are_degrees(columns.map(name)));
    let mut letters = letter_columns(top.rows, columns).filter(|_| may_have_letters);
    let axis = |side: usize| {
        top.rows.iter().find_map(|row| match (letters, row.kind(columns[side])) {
            (Some(letters), _) => axis_of_letter(row.field(letters[side])),
            (None, Kind::Angle(axis)) => axis,
            _ => None,
        })
    };
    let axes = [axis(0), axis(1)];
    // The letters know better than a header of x and y.
    let is_named_degrees = names::are_degrees(columns.map(name));
    if axes == [Some(1), Some(0)] && options.columns.is_none() && !is_named_degrees {
        columns.reverse();
        letters.iter_mut().for_each(|letters| letters.reverse());
    }
    let [x, y] = columns;
    let size = |row: &Row, at: usize| {
        let plain = number::parse_plain(&row.field(at).replace(',', ".")).ok();
        plain.or_else(|| Some(angle::parse(row.field(at), false)?.degrees)).map_or(0.0, f64::abs)
    };
    let exceeds = |at: usize, limit: f64| top.rows.iter().any(|row| size(row, at) > limit);
    let holds_angles =
        |at: usize| top.rows.iter().any(|row| matches!(row.kind(at), Kind::Angle(_))) && !exceeds(at, 360.0);
    let are_angles = letters.is_some() || (holds_angles(x) && holds_angles(y));
    let swapped = Remedy::LonLatIn([y + 1, x + 1]);
    // A latitude beyond 90 shows that the header has them the wrong way round.
    if !is_planar && options.dimensions() == 2 && names::are_degrees([y, x].map(name)) && !exceeds(x, 90.0) {
        return Err(ReadError::new("the column for x holds the latitude, and that for y the longitude")
            .with([swapped]));
    }
    if is_guess && are_angles && !is_planar && options.coordinates.is_none() && axes.contains(&None) {
        let cause = format!(
            "the columns {} hold degrees, and nothing says which is the longitude",
            names::list(&top.names, columns)
        );
        return Err(ReadError::at(top.first.place, cause).with([Remedy::LonLatIn([x + 1, y + 1]), swapped]));
    }
    if is_guess && top.header != Header::None && !are_angles {
        let [x, y] = columns.map(|column| names::list(&top.names, [column]));
        notes.advise(
            format!("the header names no coordinates, so {x} is taken as x and {y} as y"),
            [Remedy::ChooseColumns],
        );
    }
    let are_degrees = are_angles || is_named_degrees || names::are_degrees([y, x].map(name));
    let detected = if are_degrees { Coordinates::LonLat } else { Coordinates::Planar };
    Ok(Pair { columns, letters, coordinates: options.coordinates.unwrap_or(detected) })
}

fn axis_of_letter(field: &str) -> Option<usize> {
    angle::compass(field.parse().ok().filter(char::is_ascii_uppercase)?).map(|(axis, _)| axis)
}

/// Columns of N or S and of E or W, right after or right before coordinates without a sign.
fn letter_columns(rows: &[Row], columns: [usize; 2]) -> Option<[usize; 2]> {
    let axis = |column: usize| {
        let mut axes =
            rows.iter().filter(|row| !row.is_missing(column)).map(|row| axis_of_letter(row.field(column)));
        axes.next()?.filter(|&first| axes.all(|axis| axis == Some(first)))
    };
    let is_signed = rows.iter().any(|row| columns.iter().any(|&at| row.field(at).starts_with('-')));
    let neighbours = [1, -1].map(|step| columns.map(|column| column.wrapping_add_signed(step)));
    neighbours.into_iter().find(|&[a, b]| !is_signed && axis(a).zip(axis(b)).is_some_and(|(a, b)| a != b))
}

/// Puts the points from a column of positions in the order x, y, and records what they were taken for.
pub(super) fn of_positions(found: &mut Found, form: Form, name: &str, label: &str) {
    let Found { entries, options, notes, .. } = found;
    let points = &mut entries.points;
    let [fits_as_written, fits_swapped] = plausibility::fit_globe(points);
    let by_form = matches!(form, Form::Geometry(_) | Form::Compass).then_some(false);
    let by_name = names::latitude_is_first(name, false);
    let stated = match form {
        _ if options.order.is_some() => Some(true),
        Form::Geometry(Some(system)) => Some(is_geographic_code(system)),
        Form::Compass => Some(true),
        _ if by_name.is_some() => Some(true),
        _ => (mentions(name, &["xy"]) || (mentions(name, &["x"]) && mentions(name, &["y"]))).then_some(false),
    };
    let stated = options.coordinates.map(|given| given == Coordinates::LonLat).or(stated);
    let may_be_degrees = fits_as_written
        || (fits_swapped && (by_form.is_none() || plausibility::look_like_degrees(points)[1]));
    let are_degrees = stated.unwrap_or_else(|| may_be_degrees && pass_for_degrees(points, form));

    let by_range = (fits_as_written != fits_swapped).then_some(fits_swapped);
    let latitude_first = match options.order {
        Some(order) => order == Order::LatLon,
        None => are_degrees && by_range.or(by_form).or(by_name).unwrap_or(form != Form::List),
    } && form != Form::Compass;
    if latitude_first {
        points.iter_mut().for_each(|point| point.reverse());
    }
    let (order, other) =
        if latitude_first { (Order::LatLon, Order::LonLat) } else { (Order::LonLat, Order::LatLon) };
    if are_degrees {
        let is_open = options.order.is_none() && by_range.or(by_form).or(by_name).is_none();
        let remedies = is_open
            .then_some(Remedy::Order(other))
            .into_iter()
            .chain(stated.is_none().then_some(Remedy::Planar));
        if options.order.is_none() && form != Form::Compass {
            notes.advise(
                format!("the positions in column {label} are taken as degrees, {}", order.phrase()),
                remedies,
            );
        }
    } else if stated.is_none() && !points.is_empty() {
        let orders = [(fits_as_written, Order::LonLat), (fits_swapped && by_form.is_none(), Order::LatLon)];
        let remedies = orders.into_iter().filter_map(|(fits, order)| fits.then_some(Remedy::Order(order)));
        notes.advise(format!("the positions in column {label} are taken as planar, x first"), remedies);
    }
    options.order = Some(order);
    options.coordinates = Some(if are_degrees { Coordinates::LonLat } else { Coordinates::Planar });
}

/// Positions in one field come from maps, unless they look like an exercise.
fn pass_for_degrees(points: &[Point], form: Form) -> bool {
    let values = || plausibility::sample(points).flatten();
    let is_exercise = values().all(|value| value.fract() == 0.0) || values().all(|value| value.abs() <= 1.0);
    let is_from_map = matches!(form, Form::Geometry(_)) || plausibility::has_many_decimals(points);
    !is_exercise && (is_from_map || Spread::of(plausibility::sample(points)).is_region())
}
