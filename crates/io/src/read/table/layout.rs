//! All that must be known to turn the rows of a table into points.

use std::borrow::Cow;

use super::columns::{self, Choice};
use super::meaning::{self, Pair};
use super::names::{self, mentions};
use super::row::{Row, Sample, Separation, filled};
use super::shape::Shape;
use super::top::{CountLine, Header, Top, no_table};
use super::vocabulary::HEIGHTS;
use crate::Coordinates;
use crate::error::{ReadError, Result, counted, quoted};
use crate::read::value::position::{self, Form};
use crate::read::value::{Kind, unit};
use crate::read::{Columns, Found, Places, refuse_option};
use crate::remedy::Remedy;

#[derive(Clone, Copy)]
pub(in crate::read) enum Source {
    Pair(Pair),
    /// One column, and the form of its first position.
    Position(usize, Form),
}

pub(in crate::read) struct Layout {
    pub source: Source,
    /// The column of each coordinate. Those of x and y are one if it holds positions.
    pub columns: Vec<usize>,
    /// Those columns as messages call them.
    pub labels: Vec<String>,
    /// The name of the first of them.
    pub name: String,
    pub id: Option<usize>,
    /// The unit that follows every coordinate.
    pub suffix: Option<&'static str>,
    pub shape: Shape,
    pub count_line: Option<CountLine>,
    /// How many rows under the header hold units or a rule.
    pub subheadings: usize,
}

impl Layout {
    /// Records its choices in `found`.
    pub(in crate::read) fn detect(
        sample: &Sample,
        top: &Top,
        places: Places,
        found: &mut Found,
    ) -> Result<Self> {
        if top.width < 2 && !columns::holds_positions(top.rows, 0) {
            return Err(no_table(top.first));
        }
        let Found { options, notes, .. } = found;
        let given_id = options.id.as_ref().map(|id| names::resolve(id, &top.names, top.width)).transpose()?;
        let choice = columns::choose(top, options, given_id, notes)?;
        let (source, columns) = match choice {
            Choice::Named(columns) | Choice::Guessed(columns) => {
                refuse_option(options.order.is_some(), "an order", "two columns of coordinates")?;
                let pair = meaning::of_pair(top, columns, choice, options, notes)?;
                (Source::Pair(pair), pair.columns)
            }
            Choice::Position(column) => {
                let form = top.rows.iter().find_map(|row| {
                    position::parse(row.field(column)).filter(|(_, point)| *point != Ok(None))
                });
                (Source::Position(column, form.map_or(Form::Geometry(None), |(form, _)| form)), [column; 2])
            }
        };
        let columns = [&columns[..], &columns::further(top, options)?].concat();
        let subheadings = top
            .rows
            .iter()
            .take_while(|row| top.header == Header::Row && is_subheading(row, &columns[..2]))
            .count();
        let first_value = top.rows.iter().map(|row| row.kind(columns[0])).find(|kind| kind.is_value());
        let layout = Self {
            source,
            labels: columns.iter().map(|&column| names::list(&top.names, [column])).collect(),
            name: top.names.get(columns[0]).map_or(String::new(), |name| name.to_string()),
            id: given_id.or_else(|| columns::id(top, &columns)),
            suffix: if let Some(Kind::Length(unit)) = first_value { Some(unit) } else { None },
            shape: Shape::of(top, sample.separation, &columns, options.recorded.is_some()),
            columns,
            count_line: top.count_line,
            subheadings,
        };
        layout.check_titles(sample, top, places, found)?;
        layout.find_unit(top, places, found)?;
        layout.tell_assumptions(top, places, found);
        layout.tell_height(top, found);
        layout.record(top, found);
        found.refuse_further_degrees()?;
        Ok(layout)
    }

    fn check_titles(&self, sample: &Sample, top: &Top, places: Places, found: &mut Found) -> Result<()> {
        let titles = &sample.rows[..sample.rows.partition_point(|row| row.place < top.first.place)];
        let Some(title) = titles.first().filter(|_| top.count_line.is_none()) else { return Ok(()) };
        if let Some(row) = titles.iter().find(|row| {
            top.header == Header::None && self.columns.iter().any(|&at| row.kind(at) == Kind::Number)
        }) {
            let cause =
                format!("{} is neither a title nor a row of two numbers like those below", row.shown());
            let above = places.number(top.first.place) - 1;
            return Err(ReadError::at(row.place, cause).with([Remedy::SkipLines(above)]));
        }
        let count = counted(titles.len(), places.noun());
        found.notes.add(format!("passed over {count} above the table, starting with {}", title.shown()));
        Ok(())
    }

    fn find_unit(&self, top: &Top, places: Places, found: &mut Found) -> Result<()> {
        let below = |at: usize| {
            top.rows[..self.subheadings].iter().find_map(|row| unit::symbol(unbracketed(row.field(at))))
        };
        let unit = |&at: &usize| top.names.get(at).and_then(|name| unit::in_name(name)).or_else(|| below(at));
        let units: Vec<_> = self.columns.iter().map(unit).collect();
        let mut stated = units.iter().copied().chain([self.suffix]).flatten();
        let first = stated.next();
        found.unit = match first.zip(stated.find(|&unit| Some(unit) != first)) {
            Some((one, other)) if found.options.recorded.is_none() => {
                return Err(ReadError::at(
                    top.first.place,
                    format!("the coordinates mix the units {one} and {other}"),
                ));
            }
            Some(_) => None,
            None => self
                .suffix
                .or(units[0].and(units[1]))
                .or_else(|| unit::announced(places.above(top.rows.first().unwrap_or(top.first).place))),
        };
        Ok(())
    }

    fn tell_assumptions(&self, top: &Top, places: Places, found: &mut Found) {
        let Found { options, notes, .. } = found;
        let is_placement = top.names.iter().any(|name| mentions(name, &["rot", "rotation", "designator"]));
        found.may_be_degrees =
            matches!(self.source, Source::Pair(_)) && options.coordinates.is_none() && !is_placement;
        if top.header == Header::Comment
            && !is_placement
            && !self
                .columns
                .iter()
                .all(|&at| top.names.get(at).is_some_and(|name| names::is_coordinate(name)))
        {
            notes
                .advise(format!("took the comment {} for the header", top.first.shown()), [Remedy::NoHeader]);
        }
        if top.has_row_names {
            notes.add(
                "the header is one field short, so the first field of each row is taken as the row's name",
            );
        }
        if let Source::Pair(Pair { columns: [x, y], coordinates: Coordinates::Planar, .. }) = self.source
            && top.header == Header::None
            && self.columns.len() == 2
            && options.coordinates.is_none()
            && let Some(latitude_first) = names::latitude_is_first(places.above(top.first.place), true)
        {
            let [left, right] = [x.min(y) + 1, x.max(y) + 1];
            let remedy = Remedy::LonLatIn(if latitude_first { [right, left] } else { [left, right] });
            let note = "the text above the table mentions latitude and longitude but is no header, so the numbers are taken as planar";
            notes.advise(note, [remedy]);
            found.may_be_degrees = false;
        }
    }

    fn tell_height(&self, top: &Top, found: &mut Found) {
        let is_height = |&at: &usize| {
            mentions(&top.names[at], HEIGHTS) && top.rows.iter().any(|row| row.kind(at).is_value())
        };
        let [x, y] = self.columns[..] else { return };
        let named = (0..top.names.len()).filter(|at| ![x, y].contains(at)).find(is_height);
        let (z, what) = match named {
            Some(z) => (z, format!("the column {}", quoted(&top.names[z]))),
            None if top.count_line.is_some_and(|line| line.dimensions == 3) && [x, y] == [1, 2] => {
                (3, "the third coordinate, \"z\",".into())
            }
            None => return,
        };
        let is_planar = matches!(self.source, Source::Pair(pair) if pair.coordinates == Coordinates::Planar);
        let remedy = is_planar.then_some(Remedy::Columns([x + 1, y + 1, z + 1]));
        found.notes.advise(format!("{what} is left out of the lengths"), remedy);
    }

    /// Leaves options that read the table this way with nothing to detect.
    fn record(&self, top: &Top, found: &mut Found) {
        let position = |column: usize| (column + 1).to_string();
        let (options, labels) = (&mut found.options, &self.labels);
        // A header in a comment is passed over like any comment, now that its columns are known.
        options.header = Some(top.header == Header::Row);
        options.id = self.id.map(position);
        found.reading.row_names = top.has_row_names;
        match self.source {
            Source::Pair(Pair { columns, letters, coordinates }) => {
                options.columns = Some(self.columns.iter().copied().map(position).collect());
                options.coordinates = Some(coordinates);
                found.reading.compass_columns = letters.map(|letters| letters.map(|column| column + 1));
                found.columns = Some(Columns::Several {
                    labels: labels.clone(),
                    positions: columns.map(|column| column + 1),
                });
            }
            Source::Position(column, _) => {
                options.position = Some(position(column));
                found.columns = Some(Columns::One { label: labels[0].clone() });
            }
        }
    }

    /// Whether a row that starts with a comment sign might be one of this table.
    pub(in crate::read) fn has_shape_of_row(&self, fields: &[Cow<str>]) -> bool {
        // Spreadsheets write errors, in any language, and numbers that do not fit with a `#` in front.
        let is_value = |field: &Cow<str>| Kind::of(field.trim()) == Kind::Number || field.starts_with('#');
        self.shape.is_full(fields)
            && filled(fields) > 0
            && (self.shape.separation != Separation::Spaces || fields.iter().any(is_value))
    }
}

fn unbracketed(field: &str) -> &str {
    field.trim_matches(['(', ')', '[', ']'])
}

/// A row of units or of dashes.
fn is_subheading(row: &Row, columns: &[usize]) -> bool {
    let is_unit = |field: &str| unit::symbol(field).is_some() || field.starts_with("deg") || field == "°";
    let is_rule = row.fields.iter().all(|field| field.chars().all(|c| "-=+:".contains(c)))
        && row.fields.iter().any(|field| field.len() > 2);
    is_rule || columns.iter().all(|&at| is_unit(unbracketed(row.field(at))))
}
