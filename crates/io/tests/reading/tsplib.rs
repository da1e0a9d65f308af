//! The dialects of TSPLIB.

use planematch_io::{Coordinates, ReadOptions};

use crate::common::*;

#[test]
fn every_dialect_gives_the_same_nodes() {
    for text in [
        "NAME : t\nTYPE : TSP\nDIMENSION : 2\nEDGE_WEIGHT_TYPE : EUC_2D\nNODE_COORD_SECTION\n7 1 2\n9 30 -4\nEOF\n",
        "NAME: t\r\nDIMENSION:2 nodes\r\nMAKER: me\r\nNODE_COORD_SECTION:\r\n\t7\t1.0e+00  2\r\n 9 3.0e+01 -4 \r\n",
        "DIMENSION 2\nEDGE_WEIGHT_TYPE ATT\nNODE_COORD_SECTION\n7 1 2\n9 30 -4\nDEMAND_SECTION\n7 5\n9 6\n EOF\n\n",
        "EDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_SECTION\n0 5 7\nDISPLAY_DATA_SECTION\n7 1 2\n9 30 -4\nEOF",
    ] {
        let dataset = read(text);
        assert_eq!((points(&dataset), ids(&dataset)), (vec![[1.0, 2.0], [30.0, -4.0]], vec!["7", "9"]));
        assert_eq!(dataset.notes().len(), usize::from(text.contains("DISPLAY") || text.contains("ATT")));
        assert_result_verifies(text, &dataset);
    }
}

#[test]
fn geo_is_latitude_then_longitude_in_degrees_and_minutes() {
    let text = "EDGE_WEIGHT_TYPE: GEO\nNODE_COORD_SECTION\n1 -16.30 -0.45\n2 -15.75 1.15\n";
    let [found, expected] = [text, "lon,lat\n-0.75,-16.5\n1.25,-16.25\n"].map(read);
    assert_eq!(points(&found), points(&expected));
    assert_result_verifies(text, &found);
    let planar = read_with(text, &ReadOptions::default().coordinates(Coordinates::Planar));
    assert_eq!(points(&planar), [[-16.3, -0.45], [-15.75, 1.15]]);
    assert_result_verifies(text, &planar);
}

#[test]
fn bad_files_are_refused() {
    assert_refused("DIMENSION: 2\nEDGE_WEIGHT_SECTION\n0 5 0\nEOF\n", None, "distance matrix");
    assert_refused("DIMENSION: 3\nNODE_COORD_SECTION\n1 0 0\n2 1 1\n", Some(1), "DIMENSION is 3");
    assert_refused("DIMENSION: 1000000000\nNODE_COORD_SECTION\n1 0 0\n", Some(1), "limit");
    assert_refused("NODE_COORD_SECTION\n1 0 0\n2 1 1 1\n", Some(3), "two coordinates");
    assert_refused("NODE_COORD_SECTION\n1 0 0\n2 nan 1\n", Some(3), "not a finite number");
    assert_refused("NODE_COORD_SECTION\n1 0 0\nb 1 1\n", Some(3), "neither a node nor a keyword");
}

#[test]
fn a_repeated_node_number_is_told() {
    let dataset = read("NODE_COORD_SECTION\n2 0 0\n1 1 1\n2 5 5\n");
    assert_eq!(dataset.points().len(), 3);
    assert!(dataset.notes()[0].contains("\"2\" is repeated on line 4"));
}
