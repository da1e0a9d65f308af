//! Excel workbooks.

#![no_main]

use std::io::{Cursor, Write};

use planematch_fuzz::reading;
use planematch_io::InputFormat;
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let file = if input.starts_with(b"PK") { input.to_vec() } else { workbook(input) };
    reading::check(&file, InputFormat::Xlsx, render);
});

/// `content` is the rows of a sheet, then after a `|` its shared strings, then after another its styles.
fn workbook(content: &[u8]) -> Vec<u8> {
    const TYPES: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    let link = |kind: &str, target: &str| {
        format!(
            r#"<Relationships><Relationship Id="r" Type="{TYPES}/{kind}" Target="{target}"/></Relationships>"#
        )
        .into_bytes()
    };
    let mut parts = content.splitn(3, |&byte| byte == b'|');
    let mut inside = |open: &str, close: &str| {
        [open.as_bytes(), parts.next().unwrap_or_default(), close.as_bytes()].concat()
    };
    let sheets =
        format!(r#"<workbook xmlns:r="{TYPES}"><sheets><sheet name="a" r:id="r"/></sheets></workbook>"#);
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in [
        ("_rels/.rels", link("officeDocument", "xl/workbook.xml")),
        ("xl/_rels/workbook.xml.rels", link("worksheet", "worksheets/a.xml")),
        ("xl/workbook.xml", sheets.into_bytes()),
        ("xl/worksheets/a.xml", inside("<worksheet><sheetData>", "</sheetData></worksheet>")),
        ("xl/sharedStrings.xml", inside("<sst ", "</sst>")),
        ("xl/styles.xml", inside("<styleSheet>", "</styleSheet>")),
    ] {
        let stored = SimpleFileOptions::default().compression_method(CompressionMethod::Stored);
        archive.start_file(name, stored).expect("the names differ");
        archive.write_all(&content).expect("writing to memory");
    }
    archive.finish().expect("writing to memory").into_inner()
}

fn render(points: &[[f64; 2]], _dialect: usize) -> Vec<u8> {
    let rows = points.iter().map(|[x, y]| format!("<row><c><v>{x:e}</v></c><c><v>{y:e}</v></c></row>"));
    workbook((String::from_iter(rows) + "|>").as_bytes())
}
