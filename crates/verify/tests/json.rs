//! The result format, field by field.
#![cfg(feature = "serde")]

use planematch_predicates::PointSet;
use planematch_verify::{Algorithm, Certificate, Node, Solution, verify};
use serde_json::{Value, json};

fn example() -> Value {
    json!({
        "format": 1, "algorithm": "optimal", "points": 4,
        "bottleneck": 3.0, "total_length": 4.0, "lower_bound": 3.0, "optimal": true,
        "pairs": [[0, 1], [2, 3]], "unmatched": [],
        "certificate": {
            "bound_pair": [2, 3],
            "parts": [[{"leaf": {"barrier": [], "odd_sets": [[3], [0, 1, 2]]}}]]
        }
    })
}

fn read_with(field: &str, value: Value) -> Result<Solution, String> {
    let mut object = example();
    object[field] = value;
    serde_json::from_str(&object.to_string()).map_err(|error| error.to_string())
}

#[test]
fn the_example_verifies_and_is_written_back() {
    let solution = read_with("unknown", json!({"is": ["ignored"]})).unwrap();
    assert_eq!(verify(&PointSet::new([[0, 0], [1, 0], [2, 0], [5, 0]]).unwrap(), &solution), Ok(()));
    assert_eq!(serde_json::to_value(&solution).unwrap(), example());
}

#[test]
fn branches_radius_and_renumbering() {
    let nodes = vec![Node::branch([0, 1], [2, 3]), Node::leaf(vec![4], [[5], [6]])];
    let certificate = Certificate::new(Some([7, 8]), vec![nodes]).renumbered(|point| point + 10);
    assert_eq!(certificate.node_count(), 2);
    let solution = Solution::new(Algorithm::DiskTree, vec![], vec![0]).with_radius(0.5).with_upper_bound(0);
    let solution = solution.with_certificate(certificate);
    let object = serde_json::to_value(&solution).unwrap();
    assert_eq!([&object["radius"], &object["upper_bound"]], [&json!(0.5), &json!(0)]);
    let expected = json!({"bound_pair": [17, 18], "parts": [[
        {"branch": {"pair": [10, 11], "crossed_by": [12, 13]}},
        {"leaf": {"barrier": [14], "odd_sets": [[15], [16]]}}
    ]]});
    assert_eq!(object["certificate"], expected);
    assert_eq!(serde_json::from_value::<Solution>(object).unwrap(), solution);
}

#[test]
fn every_algorithm_is_read_by_its_name() {
    for &algorithm in Algorithm::ALL {
        assert_eq!(read_with("algorithm", json!(algorithm.name())).unwrap().algorithm(), algorithm);
    }
}

#[test]
fn other_formats_and_algorithms_are_refused() {
    assert!(read_with("format", json!(3)).unwrap_err().contains("unknown format 3"));
    assert!(read_with("algorithm", json!("best")).unwrap_err().contains("unknown algorithm \"best\""));
    assert!(read_with("pairs", json!([[0, -1]])).unwrap_err().contains("expected u32"));
}

#[test]
fn a_node_ignores_unknown_fields_and_has_one_kind() {
    let with_node = |node: Value| read_with("certificate", json!({"bound_pair": [2, 3], "parts": [[node]]}));
    let leaf = json!({"barrier": [], "odd_sets": [[3], [0, 1, 2]], "why": 1});
    let solution = with_node(json!({"a": 1, "leaf": leaf, "z": {}})).unwrap();
    assert_eq!(serde_json::to_value(&solution).unwrap(), example());
    for node in [json!({}), json!({"leaf": leaf, "branch": {"pair": [0, 1], "crossed_by": [2, 3]}})] {
        assert!(with_node(node).unwrap_err().contains("exactly one"));
    }
}

#[test]
fn an_array_is_no_object() {
    let nodes = [json!([null, {}]), json!({"leaf": [[], [[3]]]}), json!({"branch": [[0, 1], [2, 3]]})];
    for certificate in nodes.map(|node| json!({"parts": [[node]]})).into_iter().chain([json!([[2, 3], []])]) {
        assert!(read_with("certificate", certificate).unwrap_err().contains("expected an object"));
    }
}
