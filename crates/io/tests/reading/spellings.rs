//! The many ways to write the same three points, and what must be said about the doubtful ones.

use planematch_io::{Coordinates, Order, ReadOptions, Remedy, read_bytes};

use crate::common::*;

pub const FLAT: [Point; 3] = [[12.5, 80.25], [47.0, 3.5], [95.75, 41.0]];
pub const DEGREES: &str = "lon,lat\n-58.375,-34.6\n-58.5,-34.525\n-58.425,-34.75\n";

/// `head`, then `row` for each point, with `{n}` counting from 1.
fn table(head: &str, row: &str, points: [Point; 3]) -> String {
    let fill = |(n, [x, y]): (u32, Point)| {
        let named = [("{n}", f64::from(n)), ("{x}", x), ("{y}", y), ("{|x|}", x.abs()), ("{|y|}", y.abs())];
        let row = row
            .replace("{x,}", &x.to_string().replace('.', ","))
            .replace("{y,}", &y.to_string().replace('.', ","));
        named.iter().fold(row, |row, (name, value)| row.replace(name, &value.to_string())) + "\n"
    };
    format!("{head}{}", if head.is_empty() { "" } else { "\n" })
        + &(1..).zip(points).map(fill).collect::<String>()
}

fn flat(head: &str, row: &str) -> String {
    table(head, row, FLAT)
}

fn degrees(head: &str, row: &str) -> String {
    table(head, row, [[-58.375, -34.6], [-58.5, -34.525], [-58.425, -34.75]])
}

fn json_list(row: String) -> String {
    format!("[{}]", row.trim_end().replace('\n', ",\n"))
}

#[test]
fn every_spelling_of_degrees_gives_the_same_points() {
    let expected = points(&read(DEGREES));
    for text in [
        degrees("geom,floors,rooms", "POINT ({x} {y}),{n},7"),
        degrees("a,b,shape", "{n},7,SRID=4326;POINT({x} {y})"),
        degrees("WKT;a;b", "point z ({x} {y} 12);{n};7"),
        degrees("", "POINT({x} {y})"),
        degrees("name,Location 1,ward,zone", "s{n},\"({y}, {x})\",{n},2"),
        degrees("name;Geo Point;ward;zone", "s{n};{y}, {x};{n};2"),
        degrees("ward,zone,lon_lat", "{n},2,\"{x},{y}\""),
        degrees("ward,zone,place", "{n},2,\"1 Main St\nTown\n({y}, {x})\""),
        degrees("ward,zone,place", "{n},2,{|y|}°S {|x|}°W"),
        degrees("ward,zone,place", "{n},2,{y} {x}"),
        degrees("lat,lon", "{|y|} South,{|x|} west"),
        degrees("Nombre,Latitud,Longitud", "s{n},{y},{x}"),
        degrees("Ort;Breitengrad;Längengrad", "s{n};{y,};{x,}"),
        degrees("nome;LATITUDINE;LONGITUDINE", "s{n};{y,};{x,}"),
        degrees("Широта,Долгота", "{y},{x}"),
        degrees("名称,纬度,经度", "s{n},{y},{x}"),
        degrees("緯度\t経度", "{y}\t{x}"),
        degrees("Szerokość geograficzna,Długość geograficzna", "{y},{x}"),
        degrees("GEOID,INTPTLAT,INTPTLONG", "{n},{y},{x}"),
        degrees("lat,lon", "{|y|}S,{|x|}W"),
        degrees("a,b", "S {|y|},W {|x|}"),
        degrees("lat,ns,lon,ew", "{|y|},S,{|x|},W"),
        degrees("lat,lon", "{y}°,{x}°"),
        degrees("stop_id,stop_lat,stop_lon,parent,platform", "S{n},{y},{x}"),
        "lat,lon\n\"34°36'00\"\"S\",\"58°22'30\"\"W\"\n34°31′30″S,58°30′W\nS34 45,W58 25.5\n".into(),
        "lat;lon\n-34:36:00;-58:22:30\n34d31m30sS;58d30mW\n344500S;0582530W\n".into(),
        json_list(degrees("", r#"{"name":"s{n}","lat":{y},"lng":{x}}"#)),
        json_list(degrees("", r#"{"n":{n},"at":{"latitude":"{y}","longitude":"{x}"}}"#)),
        format!(r#"{{"data":{{"stations":{}}}}}"#, json_list(degrees("", r#"{"lon":{x},"lat":{y}}"#))),
        degrees("", r#"{"lon":{x},"lat":{y}}"#),
        degrees("", r#"{"type":"Point","coordinates":["{x}","{y}"]}"#),
        degrees("", "\x1e{\"type\":\"Feature\",\"geometry\":{\"type\":\"Point\",\"coordinates\":[{x},{y}]}}"),
    ] {
        let dataset = read(&text);
        assert_eq!(points(&dataset), expected, "{text}");
        assert_eq!(dataset.unit(), Some("m"));
        assert_result_verifies(&text, &dataset);
    }
}

#[test]
fn every_spelling_of_a_plane_gives_the_same_points() {
    for (text, unit, first_id) in [
        (flat("3 2 0 1", "{n} {x} {y} 0"), None, "1"),
        (flat("# mesh\n3  2  1  0", " {n}  {x}  {y}  0.5") + "# made by a mesher\n", None, "1"),
        (flat("3\t2\t0\t1", "{n}\t{x}\t{y}\t1"), None, "1"),
        (flat("3 2 0 1 # counts", "{n} {x} {y} 1 # a corner"), None, "1"),
        (flat("\"V1\" \"V2\"", "\"{n}\" {x} {y}"), None, "1"),
        (flat("", "{x} {y}\twell"), None, "well"),
        (flat("3 2", "{n} {x} {y}"), None, "1"),
        (flat("Designator,Mid X,Mid Y,Layer", "R{n},{x}mm,{y}mm,T"), Some("mm"), "R1"),
        (flat("Ref;X;Y", "C{n};{x,} mil;{y,} mil"), Some("mil"), "C1"),
        (flat("## Unit = in\n# Ref Val PosX PosY Rot", "U{n} 10k {x} {y} 90"), Some("in"), "U1"),
        (flat("id,X (m),Y (m)", "\" a {n} \",{x},{y}"), Some("m"), " a 1 "),
        (flat("\"x\" \"y\"", "\"{n}\" {x} {y}"), None, "1"),
        (flat("\"w\"\t\"y\"\t\"x\"", "\"p{n}\"\t7\t{y}\t{x}"), None, "p1"),
        (flat("% positions\n% 3 2", "{x} {y}"), None, ""),
        (flat("x,y,note,more", "{x},{y}"), None, ""),
        (
            flat(
                "C101\n\nVEHICLE\nNUMBER  CAPACITY\n 25  200\n\nCUSTOMER\nCUST NO.  XCOORD.  YCOORD.  DEMAND  READY TIME\n",
                " {n}  {x}  {y}  10  912",
            ),
            None,
            "1",
        ),
        (flat("Punktnummer;Hochwert;Rechtswert", "{n};{y,};{x,}"), None, "1"),
        (flat("wkt,a,b", "SRID=2056;POINT({x} {y}),{n},2"), None, ""),
        (json_list(flat("", "[{x}, {y}]")), None, ""),
        (json_list(flat("", r#"{"y":{y},"id":"p{n}","x":{x}}"#)), None, "p1"),
    ] {
        let dataset = read(&text);
        assert_eq!(
            (points(&dataset), dataset.unit(), ids(&dataset)[0]),
            (FLAT.into(), unit, first_id),
            "{text}"
        );
        assert_result_verifies(&text, &dataset);
    }
}

#[test]
fn every_word_for_a_missing_value_is_skipped_only_on_request() {
    for word in ["NA", "n/a", "#N/A", "#n/a", "NULL", "null", "NaN", "nan"] {
        let text = flat(&format!("x,y\n{word},{word}\n7,{word}"), "{x},{y}");
        let error = read_bytes(text.as_bytes(), &ReadOptions::default()).unwrap_err();
        assert_eq!((error.line(), error.remedies()), (Some(2), &[Remedy::SkipMissing][..]), "{word}");
        let dataset = read_with(&text, &ReadOptions::default().skip_missing(true));
        assert_eq!((points(&dataset), dataset.number(0)), (FLAT.into(), 2));
        assert_result_verifies(&text, &dataset);
    }
}

#[test]
fn flat_numbers_that_look_like_degrees_stay_flat_with_a_note() {
    let dataset = read(degrees("X,Y", "{x},{y}"));
    assert!(dataset.centre().is_none() && dataset.notes()[0].contains("look like degrees"));
    assert_eq!(dataset.remedies(0), [Remedy::LonLat, Remedy::LonLatIn([2, 1])]);
    assert_eq!(read("35.681,139.767\n35.659,139.701\n").remedies(0), [Remedy::LonLatIn([2, 1])]);

    for text in ["40,50\n41,50\n40,51\n", "0.12345,0.98765\n0.54321,0.13579\n", &flat("x,y", "{x}1,{y}")] {
        assert_eq!(read(text).notes(), [""; 0], "{text}");
    }
    let declared = ReadOptions::default().coordinates(Coordinates::Planar);
    assert!(read_with(degrees("X,Y", "{x},{y}"), &declared).notes().is_empty());
}

#[test]
fn the_order_within_one_field_is_told_and_can_be_given() {
    let text = degrees("place,ward,zone", "\"({x}, {y})\",{n},2");
    let guessed = read(&text);
    assert_eq!(guessed.columns(), Some("column \"place\", latitude first"));
    assert!(guessed.remedies(0).contains(&Remedy::Order(Order::LonLat)));
    let told = read_with(&text, &ReadOptions::default().order(Order::LonLat));
    assert_eq!(points(&told), points(&read(DEGREES)));
    assert_result_verifies(&text, &told);
}

#[test]
fn what_may_be_a_mistake_is_told() {
    for (text, note) in [
        (flat("x,y,z", "{x},{y},{n}"), "\"z\" is left out"),
        (flat("3 3 0 0", "{n} {x} {y} 1"), "\"z\", is left out"),
        (flat("x,y\n47,3.5\n47,3.5", "{x},{y}"), "2 points coincide"),
        (format!("{DEGREES}0,0\n"), "point 3 lies at 0, 0"),
    ] {
        assert!(read(&text).notes().concat().contains(note), "{text}: {:?}", read(&text).notes());
    }
    assert!(read(flat("x,y\n0,0", "{x},{y}")).notes().is_empty());
}

#[test]
fn what_no_option_settles_is_refused_without_a_remedy() {
    for (content, cause) in [
        (&b"x,y\n1mm,2mm\n3mil,4mil\n"[..], "is in mil, but the first coordinate is in mm"),
        (b"x,y\n1mm,2mm\n3,4\n", "has no unit"),
        (b"x (mm),y (in)\n1,2\n", "mix the units mm and in"),
        (b"lat,lon\n40 43 00N,73 00 00W\n40 61 00N,73 00 00W\n", "not a number"),
        (b"lat,lon\n40.5N,73.5W\n73.5W,40.5N\n", "is not a longitude"),
        (b"x,y\n1,2\n3,4,5\n", "3 fields"),
        (b"5 2 0 0\n1 0.5 0.5\n2 1.5 0.5\n", "promises 5 points"),
        (b"geom,a,b\n\"LINESTRING (1 2, 3 4)\",1,2\n", "only points"),
        (b"[[1,2],[3,\"x\"]]", "item 1"),
        (b"<?xml version=\"1.0\"?>\n<osm>\n<node lat=\"1\" lon=\"2\"/>\n</osm>", "only GPX and KML"),
        (b"// wells\n[[1,2],[3,4],[5,6]]", "JSON under a comment"),
        (b"M48\nMETRIC\nT1C0.8\n%\nT1\nX1.0Y2.0\n", "Excellon"),
        (b"  0\nSECTION\n  2\nENTITIES\n", "DXF"),
        (b"PAR1\x15\x04\x15", "Parquet"),
        (b"\0\0\x27\x0a\0\0\0\0", "shapefile"),
        (b"SQLite format 3\0\x10\0", "GeoPackage"),
    ] {
        let error = read_bytes(content, &ReadOptions::default()).expect_err(cause);
        assert!(error.to_string().contains(cause) && error.remedies().is_empty(), "{cause}: {error:?}");
    }
}
