//! gzip, workbooks, GPX and KML, and the limits of each.

use std::io::{Cursor, Write};

use flate2::Compression;
use flate2::write::GzEncoder;
use planematch_io::{PointFormat, ReadOptions, Remedy, write_points};
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use crate::common::*;
use crate::spellings::{DEGREES, FLAT};

fn gzip(content: impl AsRef<[u8]>) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::default());
    encoder.write_all(content.as_ref()).unwrap();
    encoder.finish().unwrap()
}

fn zip(files: impl IntoIterator<Item = (String, String)>) -> Vec<u8> {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in files {
        archive.start_file(name, SimpleFileOptions::default()).unwrap();
        archive.write_all(content.as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

/// Each sheet is a name and cells such as `A1=x B1=2.5`. A `'` makes text of a number.
fn workbook(sheets: &[(&str, &str)]) -> Vec<u8> {
    const TYPES: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    let cell = |cell: &str| match cell.split_once('=').unwrap() {
        (at, number) if number.parse::<f64>().is_ok() => format!(r#"<c r="{at}"><v>{number}</v></c>"#),
        (at, text) => {
            format!(r#"<c r="{at}" t="inlineStr"><is><t>{}</t></is></c>"#, text.trim_start_matches('\''))
        }
    };
    let (mut list, mut links, mut files) = (String::new(), String::new(), Vec::new());
    for (at, (name, cells)) in sheets.iter().enumerate() {
        list += &format!(r#"<sheet name="{name}" sheetId="{at}" r:id="r{at}"/>"#);
        links +=
            &format!(r#"<Relationship Id="r{at}" Type="{TYPES}/worksheet" Target="worksheets/{at}.xml"/>"#);
        let cells: String = cells.split(' ').map(cell).collect();
        files.push((
            format!("xl/worksheets/{at}.xml"),
            format!("<worksheet><sheetData><row>{cells}</row></sheetData></worksheet>"),
        ));
    }
    let root = format!(r#"<Relationship Id="r" Type="{TYPES}/officeDocument" Target="xl/workbook.xml"/>"#);
    files.push(("_rels/.rels".into(), format!("<Relationships>{root}</Relationships>")));
    files.push((
        "xl/workbook.xml".into(),
        format!(r#"<workbook xmlns:r="{TYPES}"><sheets>{list}</sheets></workbook>"#),
    ));
    files.push(("xl/_rels/workbook.xml.rels".into(), format!("<Relationships>{links}</Relationships>")));
    zip(files)
}

const SHEET: &str = "A1=Survey B3=Y C3=X D3=name B4=80.25 C4=12.5 D4=well B5='3.5 C5=47 B7=41 C7=95.75";

#[test]
fn gzip_goes_around_any_format() {
    let mut array = Vec::new();
    write_points(&mut array, &FLAT, PointFormat::Npy).unwrap();
    let members = [gzip("x,y\n12.5,80.25\n47,"), gzip("3.5\n95.75,41\n")].concat();
    for bytes in [gzip(array), gzip(format!("{FLAT:?}")), gzip(workbook(&[("a", SHEET)])), members] {
        let dataset = planematch_io::read(&bytes[..], &ReadOptions::default()).unwrap();
        assert_eq!(points(&dataset), FLAT);
        assert_result_verifies(&bytes, &dataset);
        assert_refused(&bytes[..bytes.len() - 9], None, "cut short");
    }
    assert_refused(gzip("x,y\n1,2\n3,a\n"), Some(3), "not a number");
    assert_refused(gzip(vec![b'\n'; 1 << 16]).repeat(1 << 15), None, "200 times its size");
}

#[test]
fn the_first_sheet_with_coordinates_is_read_unless_another_is_named() {
    let bytes =
        workbook(&[("About", "A1=Wells"), ("Costs", "A1=year B1=sum A2=2024 B2=7"), ("Wells", SHEET)]);
    let dataset = read(&bytes);
    assert_eq!((points(&dataset), ids(&dataset)), (FLAT.into(), vec!["well", "", ""]));
    assert_eq!(dataset.columns(), Some(r#"columns "X" and "Y" of sheet "Wells""#));
    assert_eq!(dataset.remedies(0), [Remedy::ChooseSheet]);
    assert_result_verifies(&bytes, &dataset);
    for sheet in ["costs", "2"] {
        let dataset = read_with(&bytes, &ReadOptions::default().sheet(sheet));
        assert_eq!(points(&dataset), [[2024.0, 7.0]]);
        assert_result_verifies(&bytes, &dataset);
    }
}

#[test]
fn bad_archives_are_refused_and_a_far_cell_costs_nothing() {
    assert_eq!(points(&read(workbook(&[("a", &format!("{SHEET} XFD1048576=end"))]))), FLAT);
    assert_refused(workbook(&[("a", &format!("{SHEET} B9=1 C9=far"))]), None, r#"sheet "a", row 9"#);
    for (name, cause) in
        [("notes.txt", "unzip FILE"), ("doc.kml", "KMZ"), ("roads.shp", "shapefile"), ("stops.txt", "GTFS")]
    {
        assert_refused(zip([(name.into(), "1,2".into())]), None, cause);
    }
    assert_refused(
        zip([("xl/workbook.xml".into(), "<!DOCTYPE a [<!ENTITY b 'c'>]>".into())]),
        None,
        "entities",
    );
    assert_refused(zip([("xl/workbook.xml".into(), " ".repeat(17 << 20))]), None, "200 times its size");
}

#[test]
fn waypoints_and_placemarks_are_degrees_with_names() {
    let gpx = r#"<?xml version="1.0"?><g:gpx xmlns:g="urn:g"><g:metadata><g:name>trip</g:name></g:metadata>
        <g:wpt lat="-34.6" lon="-58.375"><g:name>A &amp; B</g:name></g:wpt><g:wpt lon='-58.5' lat='-34.525'/>
        <g:wpt lat="-34.75" lon="-58.425"><g:name><![CDATA[<c>]]></g:name></g:wpt>
        <g:trk><g:trkseg><g:trkpt lat="1" lon="2"/></g:trkseg></g:trk></g:gpx>"#;
    let kml = "<kml><Folder><name>all</name>
        <Placemark><name>A &#38; B</name><Point><coordinates> -58.375,-34.6,0 </coordinates></Point></Placemark>
        <Placemark><MultiGeometry><Point><coordinates>-58.5, -34.525</coordinates></Point></MultiGeometry></Placemark>
        <Placemark><Point><coordinates>-58.425,-34.75</coordinates></Point><name>&lt;c></name></Placemark>
        <Placemark><LineString><coordinates>1,2 3,4</coordinates></LineString></Placemark></Folder></kml>";
    for text in [gpx, kml] {
        let dataset = read(text);
        assert_eq!((points(&dataset), ids(&dataset)), (points(&read(DEGREES)), vec!["A & B", "", "<c>"]));
        assert!(dataset.notes()[0].starts_with("left out 1 "));
        assert_result_verifies(text, &dataset);
    }
}

#[test]
fn bad_xml_is_refused() {
    assert_refused("<!DOCTYPE gpx [<!ENTITY a \"b\">]><gpx/>", Some(1), "entities");
    assert_refused("<gpx>\n<wpt lat=\"1\" lon=\"2\"><name>&a;</name></wpt></gpx>", Some(2), "entity");
    assert_refused("<gpx>\n<wpt lat=\"1\"/></gpx>", Some(2), "\"lon\"");
    assert_refused("<gpx><wpt lat=\"1\" lon=\"2\"/>", Some(1), "cut short");
    assert_refused("<gpx><trk><trkpt lat=\"1\" lon=\"2\"/></trk></gpx>", Some(1), "no waypoints");
    assert_refused(format!("<kml>{}", "<Folder>".repeat(100_000)), Some(1), "limit of 128 levels");
}
