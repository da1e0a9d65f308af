//! The flags that say how to read a file, and the advice that names them.

use std::path::PathBuf;

use clap::{ArgAction, Args};
use planematch_io::{Coordinates, Decimal, Delimiter, InputFormat, Order, ReadOptions, Remedy, Sphere};

use crate::args::named;

#[derive(Args)]
#[command(next_help_heading = "Reading the file (all detected unless given)")]
pub struct Input {
    /// The points: CSV or other text, .xlsx, GeoJSON, JSON, GPX, KML, TSPLIB or .npy, also in gzip; - for standard input
    #[arg(help_heading = None::<&str>)]
    pub file: PathBuf,
    /// The column of x or longitude: a name, or a position from 1
    #[arg(long, value_name = "COLUMN", requires = "y")]
    x: Option<String>,
    /// The column of y or latitude
    #[arg(long, value_name = "COLUMN", requires = "x")]
    y: Option<String>,
    /// The columns of 2 to 8 coordinates, such as x,y,z: names, or positions from 1
    #[arg(long, value_name = "LIST", value_delimiter = ',', action = ArgAction::Set)]
    #[arg(conflicts_with_all = ["x", "y", "position", "order"])]
    columns: Option<Vec<String>>,
    /// The one column that holds both, such as POINT (8.5 47.4) or (47.4, 8.5)
    #[arg(long, value_name = "COLUMN", conflicts_with_all = ["x", "y"])]
    position: Option<String>,
    /// The order of the degrees in such a column
    #[arg(long, conflicts_with_all = ["x", "y"], value_parser = named(Order::ALL, Order::name))]
    order: Option<Order>,
    /// The column or GeoJSON property of ids
    #[arg(long, value_name = "COLUMN")]
    id: Option<String>,
    /// Take the numbers as they are, even longitude and latitude
    #[arg(long, conflicts_with = "lonlat")]
    planar: bool,
    /// Take x and y as longitude and latitude, and project them to metres
    #[arg(long)]
    lonlat: bool,
    /// Take x and y as longitude and latitude, and pair them on the globe, as for a set wider than a hemisphere
    #[arg(long, conflicts_with = "planar")]
    pub sphere: bool,
    /// Leave out rows whose coordinate is empty, NA or the like, instead of refusing them
    #[arg(long)]
    skip_missing: bool,
    /// The kind of file
    #[arg(long, value_name = "FORMAT", value_parser = named(InputFormat::ALL, InputFormat::name))]
    input_format: Option<InputFormat>,
    /// The sheet of a workbook: a name, or a position from 1
    #[arg(long)]
    sheet: Option<String>,
    /// The text encoding, such as utf-8 or windows-1252
    #[arg(long, value_name = "LABEL")]
    encoding: Option<String>,
    /// What separates fields
    #[arg(long, value_parser = named(Delimiter::ALL, Delimiter::name))]
    delimiter: Option<Delimiter>,
    /// The decimal mark
    #[arg(long, value_name = "MARK", value_parser = named(Decimal::ALL, Decimal::name))]
    decimal: Option<Decimal>,
    /// Pass over this many lines at the top
    #[arg(long, value_name = "N")]
    skip_lines: Option<usize>,
    /// The first row holds names
    #[arg(long, conflicts_with = "no_header")]
    header: bool,
    /// The first row is a point
    #[arg(long)]
    no_header: bool,
    /// A line that starts with # or % is a comment
    #[arg(long, conflicts_with = "no_comments")]
    comments: bool,
    /// A line that starts with # or % is a row
    #[arg(long)]
    no_comments: bool,
}

impl Input {
    pub fn options(&self) -> ReadOptions {
        let either = |yes: bool, no: bool| (yes || no).then_some(yes);
        let coordinates = if self.lonlat { Coordinates::LonLat } else { Coordinates::Planar };
        let mut options = ReadOptions::default().skip_missing(self.skip_missing);
        options = self.x.iter().zip(&self.y).fold(options, |options, (x, y)| options.columns(x, y));
        options = options.sphere(if self.sphere { Sphere::Always } else { Sphere::IfWide });
        options = self.columns.iter().fold(options, ReadOptions::coordinate_columns);
        options = self.position.iter().fold(options, ReadOptions::position);
        options = self.order.into_iter().fold(options, ReadOptions::order);
        options = self.sheet.iter().fold(options, ReadOptions::sheet);
        options = self.id.iter().fold(options, ReadOptions::id);
        options = self.encoding.iter().fold(options, ReadOptions::encoding);
        options = self.input_format.into_iter().fold(options, ReadOptions::format);
        options = self.delimiter.into_iter().fold(options, ReadOptions::delimiter);
        options = self.decimal.into_iter().fold(options, ReadOptions::decimal);
        options = self.skip_lines.into_iter().fold(options, ReadOptions::skip_lines);
        options = either(self.header, self.no_header).into_iter().fold(options, ReadOptions::header);
        options = either(self.comments, self.no_comments).into_iter().fold(options, ReadOptions::comments);
        if self.planar || self.lonlat { options.coordinates(coordinates) } else { options }
    }
}

/// How many files the reading flags apply to.
#[derive(Clone, Copy, PartialEq)]
pub enum Files {
    One,
    Two,
}

/// An error or a note of the readers, followed by the flags that settle it.
pub fn advised(message: impl ToString, remedies: &[Remedy], files: Files) -> String {
    let mut parts = vec![message.to_string()];
    parts.extend(remedies.iter().filter_map(|&remedy| advice(remedy)));
    if files == Files::Two && parts.len() > 1 {
        parts.push("a flag applies to both files, so it must suit both".into());
    }
    parts.join("; ")
}

/// Each says when it applies, and names every flag that it takes.
fn advice(remedy: Remedy) -> Option<String> {
    Some(match remedy {
        Remedy::ChooseColumns => "choose the coordinates with --x and --y".into(),
        Remedy::Columns([x, y, z]) => {
            format!("if the points have three coordinates, use --columns {x},{y},{z}")
        }
        Remedy::ChoosePosition => "choose one column of positions with --position".into(),
        Remedy::ChooseSheet => "choose another with --sheet".into(),
        Remedy::NameEncoding => "name its encoding with --encoding".into(),
        Remedy::LonLat => "if x is the longitude, use --lonlat".into(),
        Remedy::LonLatIn([x, y]) => format!("if column {x} is the longitude, use --lonlat --x {x} --y {y}"),
        Remedy::Planar => "if the numbers are not degrees, use --planar".into(),
        Remedy::Order(order) => {
            let first = if order == Order::LatLon { "latitude" } else { "longitude" };
            format!("if the {first} comes first, use --order {}", order.name())
        }
        Remedy::SkipMissing => "to leave out such rows, use --skip-missing".into(),
        Remedy::SkipLines(1) => "if line 1 holds no point, use --skip-lines 1".into(),
        Remedy::SkipLines(lines) => format!("if lines 1 to {lines} hold no points, use --skip-lines {lines}"),
        Remedy::NoHeader => "if it is no header, use --no-header".into(),
        Remedy::Comments(true) => "if such lines are comments, use --comments".into(),
        Remedy::Comments(false) => "if they are rows, use --no-comments".into(),
        Remedy::Decimal(mark) => format!("if the decimal mark is a {0}, use --decimal {0}", mark.name()),
        _ => return None,
    })
}
