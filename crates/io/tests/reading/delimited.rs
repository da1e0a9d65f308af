//! Delimited text, against the `csv` crate and against the clean form of each file.

use planematch_io::{Decimal, Delimiter, ReadOptions, Remedy, read_bytes};
use proptest::prelude::*;

use crate::common::*;

const CLEAN: [Point; 3] = [[1.5, -2.0], [30.25, 4.0], [0.0, 600.5]];

#[test]
fn every_dialect_gives_the_clean_points() {
    for text in [
        "x,y\n1.5,-2\n30.25,4\n0,600.5\n",
        "1.5,-2\n30.25,4\n0,600.5",
        "1.5 -2\r30.25 4\r0 600.5\r",
        "  1.5   -2\n 30.25 \t 4  \n0  600.5\n\n\n",
        "Y\tX\r\n-2\t1.5\r\n4\t30.25\r\n600.5\t0\r\n\x1a",
        "x;y\n1,5;-2\n30,25;4\n0;600,5\n",
        "1,5 -2\n30,25 4\n0 600,5\n",
        "1,5;-2\n30,25;4\n0;600,5\n",
        "x,y\n\"1,5\",-2\n\"30,25\",4\n0,\"600,5\"\n",
        "sep=;\nx;y\n1.5;\u{2212}2\n3.025e1;+4\n-0;600.5\n",
        "\u{feff}x|y\n1.5|-2\n30.25|4\n0|600.5\n",
        "# made by a script, 2 columns\n1.5, -2\n\n# \"more\n30.25, 4\n0, 600.5\n",
        "# y x\n-2 1.5\n4 30.25\n600.5 0\n",
        "Survey of 12 May 2024\n\nNorthing,depth,Easting\n-2,7,1.5\n4,8,30.25\n600.5,9,0\n",
        "Wells\n1.5,-2\n30.25,4\n0,600.5\n",
        "id,u,v\n1,1.5,-2\n2,30.25,4\n3,0,600.5\n",
        "note,X (m),Y (m),\n\"a, \"\"b\"\"\n1,2,3\",1.5,-2,\n,30.25,4,\n,,,\nc,0,600.5,\n",
    ] {
        let dataset = read(text);
        assert_eq!(points(&dataset), CLEAN, "{text:?}");
        assert_result_verifies(text, &dataset);
    }
}

#[test]
fn every_encoding_gives_the_same_ids() {
    let text = "name,x,y\nMühle am Flüßchen,1.5,-2\nGroße Straße,30.25,4\nCafé,0,600.5\n";
    let marked = format!("\u{feff}{text}");
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>();
    let latin1: Vec<u8> = text.chars().map(|letter| letter as u8).collect();
    assert!(read(&latin1).notes()[0].contains("windows-1252"));
    for bytes in [
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(text, u16::to_le_bytes),
        utf16(text, u16::to_be_bytes),
        marked.into_bytes(),
        latin1,
    ] {
        let dataset = read(&bytes);
        assert_eq!(points(&dataset), CLEAN);
        assert_eq!(ids(&dataset), ["Mühle am Flüßchen", "Große Straße", "Café"]);
        assert_result_verifies(&bytes, &dataset);
    }
    let cyrillic = read_with(b"id,x,y\n\xc4\xe0,1,2\n", &ReadOptions::default().encoding("windows-1251"));
    assert_eq!(ids(&cyrillic), ["Да"]);
}

#[test]
fn what_is_ambiguous_names_the_option_that_settles_it() {
    let any = ReadOptions::default;
    for (text, line, remedy, options, first) in [
        ("1,2,3\n4,5,6\n", 1, Remedy::ChooseColumns, any().columns("2", "3"), [2.0, 3.0]),
        ("x;y\n1,234;5\n", 2, Remedy::Decimal(Decimal::Comma), any().decimal(Decimal::Comma), [1.234, 5.0]),
        ("x;y\n1,234;5\n", 2, Remedy::Decimal(Decimal::Point), any().decimal(Decimal::Point), [1234.0, 5.0]),
        ("x,y,lon,lat\n1,2,3,4\n", 1, Remedy::ChooseColumns, any().columns("X", "y"), [1.0, 2.0]),
        ("id,x,y\n#7,1,2\n8,3,4\n", 2, Remedy::Comments(false), any().comments(false), [1.0, 2.0]),
        ("id,x,y\n#7,1,2\n8,3,4\n", 2, Remedy::Comments(true), any().comments(true), [3.0, 4.0]),
        ("x,y\n1,\n3,4\n", 2, Remedy::SkipMissing, any().skip_missing(true), [3.0, 4.0]),
        ("Report,\n3,4\n5,6\n", 1, Remedy::SkipLines(1), any().skip_lines(1), [3.0, 4.0]),
    ] {
        let error = read_bytes(text.as_bytes(), &any()).expect_err(text);
        assert!(error.line() == Some(line) && error.remedies().contains(&remedy), "{text:?}: {error:?}");
        let dataset = read_with(text, &options);
        assert_eq!(points(&dataset)[0], first, "{text:?}");
        assert_result_verifies(text, &dataset);
    }
}

#[test]
fn a_bad_row_is_refused_with_its_line() {
    for (text, line, cause) in [
        ("x,y\n1,2\n\n\nNaN,4\n", 5, "not a finite number"),
        ("x,y\r\n1,2\r\n3,-inf\r\n", 3, "not a finite number"),
        ("x,y\r1,2\r3,four\r", 3, "\"four\" is not a number"),
        ("x,y\n1,2\n3,4x\n", 3, "not a number"),
        ("x,y\n1,2\n3,1e\n", 3, "not a number"),
        ("1,n/a\n3,4\n", 1, "not a number"),
        ("NA,NA\n3,4\n", 1, "not a number"),
        ("x,y\n1,2\n3\n", 3, "1 field, but the header has 2"),
        ("x,y\n1,2\n3,4,5\n", 3, "3 fields, but the header has 2"),
        ("x,y\n1,2\n1e999,4\n", 3, "outside the supported range"),
        ("x,y\n1,2\n1e-999,4\n", 3, "outside the supported range"),
        ("x,y\n1,2\n# far\n1e200,4\n", 4, "outside the supported range"),
        ("x;y\n1,5;2\n3.5;4\n", 3, "decimal mark"),
        ("id,x,y\na,1,2\n\"b,3,4\nc,5,6\n", 3, "quote"),
        ("x,y\n1,2\n#DIV/0!,4\n", 3, "spreadsheet error"),
        ("#N/A,#N/A\n1,2\n", 1, "not a number"),
        ("id,x,y\na,1,2\nb,3,4\nTotal,4,6\n", 4, "totals"),
        ("lon,lat\n1,2\n45,120\n", 3, "not on the globe"),
    ] {
        assert_refused(text, Some(line), cause);
    }
    assert_refused(b"PK\x03\x04....", None, ".xlsx");
    assert_refused(format!("x,y,note\n1,2,a\n3,4,{}\n", "b".repeat(1 << 21)), Some(3), "limit of 1 MiB");
    let endless = planematch_io::read(std::io::repeat(b'1'), &ReadOptions::default());
    assert!(endless.unwrap_err().to_string().contains("limit of 1 MiB"));
}

#[test]
fn assumptions_are_told() {
    for (text, note) in [
        ("x;y\n1.234;5\n", "may group thousands"),
        ("x\ty\n1\t2\n\t\n3\t4\n", "1 row of empty fields"),
        ("u,v\n1,2\n", "\"u\" is taken as x"),
        ("Wells\nx,y\n1,2\n", "1 line above the table"),
    ] {
        assert!(read(text).notes().concat().contains(note), "{text:?}");
    }
    for text in ["x;y\n1.234;5.25\n", "x,y\n1.234,5\n"] {
        assert!(read(text).notes().is_empty(), "{text:?}");
    }
}

#[test]
fn rows_without_coordinates_are_reported_and_keep_their_numbers() {
    let text = "id,x,y\na,,\nb,1,2\nc,3,\nd,,4\ne,5,6\n";
    let dataset = read_with(text, &ReadOptions::default().skip_missing(true));
    assert_eq!((ids(&dataset), [0, 1].map(|index| dataset.number(index))), (vec!["b", "e"], [1, 4]));
    assert!(dataset.notes()[0].contains("3 rows without coordinates, the first on line 2"));
    assert_result_verifies(text, &dataset);
}

#[test]
fn a_large_file_is_cut_into_chunks_without_harm() {
    let expected: Vec<Point> = (0..90_000).map(|at| [f64::from(at) / 7.0, f64::from(at % 977)]).collect();
    // Line breaks inside quotes look like rows to whoever starts reading there.
    for note in ["plain", "\"one\n1,2,3\n4,5,6\n7,8,9\n1,2,3\n4,5,6\n7,8,9\""] {
        let rows = expected.iter().enumerate().map(|(at, [x, y])| format!("{at},{x},{y},{note}\r\n"));
        let text = String::from("id,x,y,note\r\n") + &rows.collect::<String>();
        let dataset = read(&text);
        assert_eq!(points(&dataset), expected);
        assert!(ids(&dataset).iter().enumerate().all(|(at, id)| *id == at.to_string()));
        assert_refused(text.clone() + "z,1,oops,\n", Some(text.lines().count() + 1), "oops");
    }
}

fn coordinate() -> impl Strategy<Value = f64> {
    prop_oneof![
        (-9..9).prop_map(f64::from),
        -1e7..1e7,
        (-1.0..1.0, -30..30).prop_map(|(x, e): (f64, i32)| x * 10f64.powi(e))
    ]
}

proptest! {
    #[test]
    fn reads_what_the_csv_crate_writes(
        rows in prop::collection::vec(("([a-zé1,;|\"][a-zé1 ,;|\"\t\n]{0,6}[a-zé1,;|\"]|[a-z])?", coordinate(), coordinate()), 1..20),
        order in Just(vec![0, 1, 2]).prop_shuffle(),
        delimiter in prop::sample::select(b",;\t|".to_vec()),
        (quote_all, crlf, exponents) in any::<(bool, bool, bool)>(),
    ) {
        let mut writer = csv::WriterBuilder::new()
            .delimiter(delimiter)
            .quote_style(if quote_all { csv::QuoteStyle::Always } else { csv::QuoteStyle::Necessary })
            .terminator(if crlf { csv::Terminator::CRLF } else { csv::Terminator::Any(b'\n') })
            .from_writer(Vec::new());
        writer.write_record(order.iter().map(|&at| ["Name", "X", "y"][at])).unwrap();
        for (id, x, y) in &rows {
            let [x, y] = [x, y].map(|value| if exponents { format!("{value:e}") } else { value.to_string() });
            writer.write_record(order.iter().map(|&at| [id, &x, &y][at])).unwrap();
        }
        let text = writer.into_inner().unwrap();
        let dataset = read(&text);
        prop_assert_eq!(points(&dataset), rows.iter().map(|&(_, x, y)| [x, y]).collect::<Vec<_>>());
        prop_assert_eq!(ids(&dataset), rows.iter().map(|(id, ..)| id.as_str()).collect::<Vec<_>>());
        assert_result_verifies(&text, &dataset);
    }

    /// A space before each line keeps the shortcut for plain rows out, and must change nothing.
    #[test]
    fn the_shortcut_agrees_with_the_general_reader(
        rows in prop::collection::vec(prop::collection::vec("[0-9]{1,2}|[0-9]{1,2}|[-+.e01a #\t]{0,3}", 3), 1..3),
        (delimiter, separator) in prop::sample::select(vec![(Delimiter::Comma, ","), (Delimiter::Space, " "), (Delimiter::Tab, "\t")]),
        (x, id) in prop::sample::select(vec![("1", "2"), ("2", "1")]),
    ) {
        let options = ReadOptions::default().delimiter(delimiter).header(true).columns(x, "3").id(id);
        let outcome = |indent: &str| {
            let body: String = rows.iter().map(|row| format!("{indent}{}\n", row.join(separator))).collect();
            let text = ["a", "b", "c\n"].join(separator) + &body;
            read_bytes(text.as_bytes(), &options).map(|dataset| (points(&dataset), ids(&dataset).join("/")))
        };
        prop_assert_eq!(outcome(""), outcome(" "));
    }

    #[test]
    fn any_text_is_refused_or_gives_a_result_that_verifies(text in "(x|y|id|[0-9]{1,3}|[0-9]|[,;\t .\"#é-]|,|\n|\r\n){0,30}") {
        match read_bytes(text.as_bytes(), &ReadOptions::default()) {
            Ok(dataset) => assert_result_verifies(&text, &dataset),
            Err(error) => prop_assert!(error.line().is_none_or(|line| line <= text.lines().count())),
        }
    }
}

#[test]
fn doubtful_readings_are_told() {
    for (text, note) in [
        (
            "x,y,id\n1,2,a\n####,####,b\n3,4,c\n",
            "1 line with # in front and the shape of a row, the first on line 3",
        ),
        ("x;y\n0;0\n#BEZUG!;#BEZUG!\n#¡VALOR!;5\n3;4\n", "2 lines with # in front"),
        ("name,lat,lon\nA,60,10\n#2 pier,,\nB,60,11\n", "with # in front"),
        ("0 0\n#### 5\n3 4\n", "with # in front"),
        ("# lat lon\n60,10\n60,11\n", "mentions latitude and longitude"),
        ("# Columns: lat lon\n# ---\n60 10\n60 11\n", "mentions latitude and longitude"),
        ("# long run, lat sensor\n60,10\n60,11\n", "for the header"),
        ("x\ty\n1.234\t2.345\n987\t4.567\n", "may group thousands"),
    ] {
        assert!(read(text).notes().concat().contains(note), "{text:?}: {:?}", read(text).notes());
    }
    for text in ["# x y\n0 0\n# second part\n3 4\n", "x\ty\n1.234\t2.345\n9.876\t4.567\n"] {
        assert!(read(text).notes().is_empty(), "{text:?}");
    }
}

#[test]
fn swapped_degrees_are_refused_with_any_flag_but_planar() {
    let swapped = ReadOptions::default().columns("1", "2").coordinates(planematch_io::Coordinates::LonLat);
    let error = planematch_io::read_bytes(b"lat,lon\n60,10\n60,11\n", &swapped).unwrap_err();
    assert_eq!(error.remedies(), [Remedy::LonLatIn([2, 1])]);
}
