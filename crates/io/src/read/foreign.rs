//! Names the files that are not read, each with a way to convert it.

use memchr::memmem;

use super::{GZIP, ZIP, json};
use crate::error::{ReadError, Result, quoted};

const DXF: &str = "a DXF drawing; convert its points with \
    `ogr2ogr -f CSV -lco GEOMETRY=AS_XY -where \"OGR_GEOMETRY='POINT'\" points.csv FILE`";
const EXCELLON: &str = "an Excellon drill file; if its numbers have decimal points, convert it with \
    `tr -d '\\r' < FILE | awk -F '[XY]' '/G/ {next} /^X/ {x=$2} /Y/ {y=$NF} /^[XY]/ {print x \",\" y}' > holes.csv`";

const SIGNATURES: &[(&[u8], &str)] = &[
    (
        b"\xd0\xcf\x11\xe0",
        "an old or encrypted Office file, such as .xls; save it as .xlsx without a password, or as CSV",
    ),
    (GZIP, "compressed with gzip; unpack it with `gunzip FILE`"),
    (b"\x28\xb5\x2f\xfd", "compressed with Zstandard; unpack it with `unzstd FILE`"),
    (b"\xfd7zXZ\0", "compressed with xz; unpack it with `unxz FILE`"),
    (b"BZh91AY&SY", "compressed with bzip2; unpack it with `bunzip2 FILE`"),
    (b"7z\xbc\xaf\x27\x1c", "a 7-Zip archive; unpack it with `7z x FILE`"),
    (
        b"PAR1\x15",
        "a Parquet file; convert it with `duckdb -c \"COPY (FROM read_parquet('FILE')) TO 'points.csv'\"`",
    ),
    (b"\0\0\x27\x0a", "a shapefile; convert it with `ogr2ogr -f GeoJSON points.geojson FILE`"),
    (b"fgb\x03fgb", "a FlatGeobuf file; convert it with `ogr2ogr -f GeoJSON points.geojson FILE`"),
    (
        b"SQLite format 3\0",
        "a GeoPackage or another SQLite file; convert a layer with `ogr2ogr -f GeoJSON points.geojson FILE LAYER`",
    ),
    (b"AutoCAD Binary DXF", DXF),
    (b"%PDF-", "a PDF document; save the points as CSV"),
    (b"\xff\xfe\0\0", "UTF-32 text; save it as UTF-8"),
    (b"\0\0\xfe\xff", "UTF-32 text; save it as UTF-8"),
    (b"\0\0", "binary data, not text"),
];

fn this_is(kind: &str) -> ReadError {
    ReadError::new(format!("this is {kind}"))
}

/// Names the binary files that people take for tables.
pub(super) fn refuse_binary(bytes: &[u8]) -> Result<()> {
    if bytes.starts_with(ZIP) || bytes.starts_with(b"PK\x05\x06") {
        return Err(other_zip(bytes));
    }
    if bytes
        .get(257..263)
        .is_some_and(|magic| magic == b"ustar\0" || (magic == b"ustar " && bytes.contains(&0)))
    {
        return Err(this_is("a tar archive; unpack it with `tar -xf FILE`"));
    }
    SIGNATURES
        .iter()
        .find(|(signature, _)| bytes.starts_with(signature))
        .map_or(Ok(()), |(_, kind)| Err(this_is(kind)))
}

/// Tells archives apart by the names of their files, which are listed at the end.
pub(super) fn other_zip(bytes: &[u8]) -> ReadError {
    const KINDS: &[(&str, &str)] = &[
        ("opendocument.spreadsheet", "an OpenDocument spreadsheet in a zip archive; save it as .xlsx or CSV"),
        ("xl/workbook.bin", "a binary workbook (.xlsb) in a zip archive; save it as .xlsx or CSV"),
        ("xl/workbook.xml", "an Excel workbook (.xlsx) that cannot be read as it is; save the points as CSV"),
        (
            "stops.txt",
            "a GTFS feed in a zip archive; take out its stops with `unzip -p FILE '*stops.txt' > stops.csv`",
        ),
        (".kml", "a KMZ file, a zip archive; take out its places with `unzip -p FILE '*.kml' > places.kml`"),
        (
            ".shp",
            "a shapefile in a zip archive; convert it with `ogr2ogr -f GeoJSON points.geojson /vsizip/FILE`",
        ),
        (".npy", "a NumPy zip archive (.npz); unpack its arrays with `unzip FILE`"),
    ];
    let ends = [&bytes[..bytes.len().min(128)], &bytes[bytes.len().saturating_sub(1 << 14)..]];
    let kind =
        KINDS.iter().find(|(name, _)| ends.iter().any(|end| memmem::find(end, name.as_bytes()).is_some()));
    this_is(
        kind.map_or("a zip archive, but no .xlsx workbook; unpack it with `unzip FILE`", |(_, kind)| kind),
    )
}

/// Names the text formats whose numbers could pass for a table.
pub(super) fn refuse_text(text: &str) -> Result<()> {
    let top = &text[..text.floor_char_boundary(1 << 12)];
    let lines: Vec<&str> =
        top.split(['\n', '\r']).map(str::trim).filter(|line| !line.is_empty()).take(50).collect();
    let is_hole = |line: &&str| {
        let numbers = line.strip_prefix('X').and_then(|rest| rest.split_once('Y'));
        numbers.is_some_and(|(x, y)| x.parse::<f64>().is_ok() && y.parse::<f64>().is_ok())
    };
    let has_tool = lines.iter().any(|line| {
        line.strip_prefix('T').is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit()))
    });
    if lines.windows(3).any(|three| three == ["0", "SECTION", "2"]) {
        Err(this_is(DXF))
    } else if lines.contains(&"M48") || (has_tool && lines.iter().any(is_hole)) {
        Err(this_is(EXCELLON))
    } else if lines.iter().any(|line| line.starts_with("%FS") && line.ends_with("*%")) {
        Err(this_is("a Gerber file, which holds shapes; export the placement file instead"))
    } else if is_json_under_remarks(&lines) {
        Err(this_is("JSON under a comment or a code fence, which JSON does not allow; remove those lines"))
    } else {
        Ok(())
    }
}

fn is_json_under_remarks(lines: &[&str]) -> bool {
    let is_remark = |line: &&&str| ["//", "/*", "*", "```"].iter().any(|sign| line.starts_with(sign));
    let remarks = lines.iter().take_while(is_remark).count();
    remarks > 0 && json::format(&lines[remarks..].concat()).is_some()
}

/// The name of the first element without its prefix, if `text` is XML.
pub(super) fn xml_root(text: &str) -> Option<&str> {
    let mut rest = text.trim_start().strip_prefix('<')?;
    let has_prolog = rest.starts_with(['?', '!']);
    while rest.starts_with(['?', '!']) {
        let after = if rest.starts_with("!--") { rest.split_once("-->")?.1 } else { rest };
        rest = after.split_once('<')?.1;
    }
    let name = rest.split(|c: char| c.is_whitespace() || c == '>' || c == '/').next()?;
    let local_name = name.rsplit(':').next()?;
    // `<x>,<y>` is a header.
    (has_prolog || matches!(local_name, "gpx" | "kml") || rest.contains("</")).then_some(local_name)
}

pub(super) fn other_xml(root: &str) -> ReadError {
    match root {
        "html" | "HTML" => this_is("a web page (HTML), not a table; download the data that it links to"),
        _ => this_is(&format!("XML with the root {}; of XML, only GPX and KML are read", quoted(root))),
    }
}
