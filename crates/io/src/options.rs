//! What the caller can say about a file. Whatever is left open is detected.

/// Declares a public enum whose values have names, on the command line and in result files.
macro_rules! named_enum {
    ($(#[$doc:meta])* $type:ident { $($(#[$value_doc:meta])* $value:ident = $name:literal,)+ }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum $type {
            $($(#[$value_doc])* $value,)+
        }

        impl $type {
            /// Every value.
            pub const ALL: &[Self] = &[$(Self::$value),+];

            /// The name on the command line.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$value => $name,)+
                }
            }

            /// The value with this name.
            pub fn from_name(name: &str) -> Option<Self> {
                Self::ALL.iter().copied().find(|value| value.name() == name)
            }
        }
    };
}
pub(crate) use named_enum;

named_enum! {
    /// A kind of point file.
    InputFormat {
        /// Delimited text, whatever the delimiter.
        Csv = "csv",
        /// GeoJSON.
        GeoJson = "geojson",
        /// TSPLIB.
        Tsplib = "tsplib",
        /// A NumPy array.
        Npy = "npy",
        /// JSON that is not GeoJSON: pairs of numbers, or records.
        Json = "json",
        /// An Excel workbook. It takes the feature `xlsx`.
        Xlsx = "xlsx",
        /// GPX waypoints. They take the feature `xml`.
        Gpx = "gpx",
        /// KML placemarks. They take the feature `xml`.
        Kml = "kml",
    }
}

named_enum! {
    /// What separates the fields of delimited text.
    Delimiter {
        /// A tab.
        Tab = "tab",
        /// `;`
        Semicolon = "semicolon",
        /// `|`
        Pipe = "pipe",
        /// `,`
        Comma = "comma",
        /// Any run of spaces and tabs.
        Space = "space",
    }
}

named_enum! {
    /// The decimal mark. The other of the two may then group thousands.
    Decimal {
        /// `1,234.5`
        Point = "point",
        /// `1.234,5`
        Comma = "comma",
    }
}

named_enum! {
    /// What the two numbers of a point mean.
    Coordinates {
        /// A position in the plane, taken as it is.
        Planar = "planar",
        /// Longitude and latitude in degrees, to be projected to metres.
        LonLat = "lonlat",
    }
}

named_enum! {
    /// Which number comes first in a field that holds both.
    Order {
        /// The longitude, or x.
        LonLat = "lon-lat",
        /// The latitude, or y.
        LatLon = "lat-lon",
    }
}

impl Order {
    pub(crate) fn phrase(self) -> &'static str {
        if self == Self::LonLat { "longitude first" } else { "latitude first" }
    }
}

/// When longitude and latitude stay on the globe, instead of being projected to a plane.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Sphere {
    /// A set that is too wide to project is refused.
    #[default]
    Never,
    /// If the set spreads beyond a hemisphere.
    IfWide,
    /// For any set. Its numbers are then degrees, whatever the file calls them.
    Always,
}

/// What a result records about a table beyond the options that a caller can give.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Reading {
    /// Whether the rows start with a field that the header has no name for.
    pub row_names: bool,
    /// The columns, counted from 1, of the compass letters of x and y.
    pub compass_columns: Option<[usize; 2]>,
    /// Whether the second revision of the rules for text is needed: spaces inside a quoted id are kept,
    /// `%` may mark comments, and `#N/A` in any case starts a row.
    pub is_revised: bool,
}

/// How to read a file. The default detects everything, and refuses what is ambiguous.
///
/// A column is a name from the header, or a position counted from 1.
#[derive(Clone, Debug, Default, PartialEq)]
#[must_use]
pub struct ReadOptions {
    pub(crate) format: Option<InputFormat>,
    pub(crate) encoding: Option<String>,
    pub(crate) delimiter: Option<Delimiter>,
    pub(crate) decimal: Option<Decimal>,
    pub(crate) skip_lines: Option<usize>,
    pub(crate) header: Option<bool>,
    pub(crate) comments: Option<bool>,
    pub(crate) columns: Option<Vec<String>>,
    pub(crate) position: Option<String>,
    pub(crate) order: Option<Order>,
    pub(crate) sheet: Option<String>,
    pub(crate) id: Option<String>,
    pub(crate) skip_missing: bool,
    pub(crate) coordinates: Option<Coordinates>,
    pub(crate) sphere: Sphere,
    /// The centre of the projection. Only a saved result fixes it.
    pub(crate) centre: Option<[f64; 2]>,
    /// Set by a saved result that fixes the layout of its table, so that nothing is detected anew.
    pub(crate) recorded: Option<Reading>,
}

impl ReadOptions {
    /// The kind of file.
    pub fn format(self, format: InputFormat) -> Self {
        Self { format: Some(format), ..self }
    }

    /// The text encoding, by a label such as `utf-8` or `windows-1252`.
    pub fn encoding(self, label: impl Into<String>) -> Self {
        Self { encoding: Some(label.into()), ..self }
    }

    /// The separator of fields.
    pub fn delimiter(self, delimiter: Delimiter) -> Self {
        Self { delimiter: Some(delimiter), ..self }
    }

    /// The decimal mark.
    pub fn decimal(self, decimal: Decimal) -> Self {
        Self { decimal: Some(decimal), ..self }
    }

    /// How many lines at the top are no part of the table.
    pub fn skip_lines(self, lines: usize) -> Self {
        Self { skip_lines: Some(lines), ..self }
    }

    /// Whether the first row holds names or a point.
    pub fn header(self, header: bool) -> Self {
        Self { header: Some(header), ..self }
    }

    /// Whether a line that starts with `#` or `%` is a comment or a row.
    pub fn comments(self, comments: bool) -> Self {
        Self { comments: Some(comments), ..self }
    }

    /// The columns of x or longitude, and of y or latitude.
    pub fn columns(self, x: impl Into<String>, y: impl Into<String>) -> Self {
        self.coordinate_columns([x.into(), y.into()])
    }

    /// The columns of 2 to 8 coordinates. Degrees have only two.
    pub fn coordinate_columns(self, columns: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { columns: Some(columns.into_iter().map(Into::into).collect()), ..self }
    }

    /// The one column that holds both coordinates, such as `POINT (8.5 47.4)` or `(47.4, 8.5)`.
    pub fn position(self, column: impl Into<String>) -> Self {
        Self { position: Some(column.into()), ..self }
    }

    /// The order within such a column. Its numbers are then degrees, unless they are declared planar.
    pub fn order(self, order: Order) -> Self {
        Self { order: Some(order), ..self }
    }

    /// The sheet of a workbook: its name, or else its position counted from 1.
    pub fn sheet(self, sheet: impl Into<String>) -> Self {
        Self { sheet: Some(sheet.into()), ..self }
    }

    /// The column, or the GeoJSON property, that holds ids.
    pub fn id(self, column: impl Into<String>) -> Self {
        Self { id: Some(column.into()), ..self }
    }

    /// Whether to leave out rows whose coordinate is empty or a word such as `NA` or `NULL`, with a note.
    pub fn skip_missing(self, skip_missing: bool) -> Self {
        Self { skip_missing, ..self }
    }

    /// What the numbers mean.
    pub fn coordinates(self, coordinates: Coordinates) -> Self {
        Self { coordinates: Some(coordinates), ..self }
    }

    /// When degrees stay on the globe.
    pub fn sphere(self, sphere: Sphere) -> Self {
        Self { sphere, ..self }
    }

    /// Takes the coordinates from the first columns, if they are more than the two that are detected.
    pub(crate) fn first_columns(self, dimensions: usize) -> Self {
        if dimensions == 2 {
            self
        } else {
            self.coordinate_columns((1..=dimensions).map(|at| at.to_string()))
        }
    }

    /// The number of coordinates of each point.
    pub(crate) fn dimensions(&self) -> usize {
        self.columns.as_ref().map_or(2, Vec::len)
    }

    pub(crate) fn is_revised(&self) -> bool {
        self.recorded.is_none_or(|recorded| recorded.is_revised)
    }
}
