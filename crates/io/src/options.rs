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
    pub(crate) columns: Option<[String; 2]>,
    pub(crate) id: Option<String>,
    pub(crate) skip_missing: bool,
    pub(crate) coordinates: Option<Coordinates>,
    /// The centre of the projection. Only a saved result fixes it.
    pub(crate) centre: Option<[f64; 2]>,
}

impl ReadOptions {
    /// The kind of file (`--input-format`).
    pub fn format(self, format: InputFormat) -> Self {
        Self { format: Some(format), ..self }
    }

    /// The text encoding, by a label such as `utf-8` or `windows-1252` (`--encoding`).
    pub fn encoding(self, label: impl Into<String>) -> Self {
        Self { encoding: Some(label.into()), ..self }
    }

    /// The separator of fields (`--delimiter`).
    pub fn delimiter(self, delimiter: Delimiter) -> Self {
        Self { delimiter: Some(delimiter), ..self }
    }

    /// The decimal mark (`--decimal`).
    pub fn decimal(self, decimal: Decimal) -> Self {
        Self { decimal: Some(decimal), ..self }
    }

    /// How many lines at the top are no part of the table (`--skip-lines`).
    pub fn skip_lines(self, lines: usize) -> Self {
        Self { skip_lines: Some(lines), ..self }
    }

    /// Whether the first row holds names (`--header`) or a point (`--no-header`).
    pub fn header(self, header: bool) -> Self {
        Self { header: Some(header), ..self }
    }

    /// Whether a line that starts with `#` is a comment (`--comments`) or a row (`--no-comments`).
    pub fn comments(self, comments: bool) -> Self {
        Self { comments: Some(comments), ..self }
    }

    /// The columns of x or longitude, and of y or latitude (`--x`, `--y`).
    pub fn columns(self, x: impl Into<String>, y: impl Into<String>) -> Self {
        Self { columns: Some([x.into(), y.into()]), ..self }
    }

    /// The column, or the GeoJSON property, that holds ids (`--id`).
    pub fn id(self, column: impl Into<String>) -> Self {
        Self { id: Some(column.into()), ..self }
    }

    /// Whether to leave out rows with an empty coordinate, with a note (`--skip-missing`).
    pub fn skip_missing(self, skip_missing: bool) -> Self {
        Self { skip_missing, ..self }
    }

    /// What the numbers mean (`--planar`, `--lonlat`).
    pub fn coordinates(self, coordinates: Coordinates) -> Self {
        Self { coordinates: Some(coordinates), ..self }
    }
}
