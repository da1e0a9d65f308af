//! Sets with known optima, which are not ours to distribute. With their folder at hand, run
//! `PLANEMATCH_CORPUS=folder cargo test -p planematch-cli corpus -- --ignored --nocapture`.
//!
//! Its `optima.tsv` has the columns name, points, optimum, crossing, delaunay and total.

use std::fs;
use std::path::PathBuf;

use crate::sandbox::{Sandbox, number, pair_count};

/// A sandbox with a copy of a file of the corpus, as `set`.
fn with_set(name: &str) -> Sandbox {
    let folder = PathBuf::from(std::env::var_os("PLANEMATCH_CORPUS").expect("PLANEMATCH_CORPUS is not set"));
    let sandbox = Sandbox::new();
    sandbox.write("set", fs::read(folder.join(name)).unwrap());
    sandbox
}

#[test]
#[ignore = "needs PLANEMATCH_CORPUS"]
fn every_set_is_proved_optimal_and_short() {
    let same = |a: f64, b: f64| (a - b).abs() <= 1e-12 * b;
    let mut ratios = Vec::new();
    for row in with_set("optima.tsv").read("set").lines().skip(1) {
        let (name, values) = row.split_once('\t').unwrap();
        let values: Vec<f64> = values.split('\t').map(|value| value.parse().unwrap()).collect();
        let [points, optimum, crossing, delaunay, total] = values[..] else { panic!("bad row: {row}") };
        let sandbox = with_set(name);
        let (plane, _) = sandbox.solve("set", "");
        for (result, expected) in [(&plane, optimum), (&sandbox.solve("set", "-a crossing").0, crossing)] {
            assert_eq!(pair_count(result), points as usize / 2, "{name}");
            assert_eq!(result["optimal"], true, "{name}");
            for field in ["bottleneck", "lower_bound"] {
                assert!(same(number(result, field), expected), "{name}: {field} {}", result[field]);
            }
        }
        assert!(crossing <= optimum && optimum <= delaunay, "{name}");
        if name.ends_with(".tsp") {
            ratios.push((number(&plane, "total_length") / total, name.to_owned()));
        }
    }
    let mean = (ratios.iter().map(|(ratio, _)| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp();
    ratios.sort_by(|a, b| b.0.total_cmp(&a.0));
    println!("total length over the yardstick: mean {mean:.3}, worst {:.3?}", &ratios[..3]);
    assert!(mean <= 1.10 && ratios[0].0 <= 1.30);
}

#[test]
#[ignore = "needs PLANEMATCH_CORPUS"]
fn every_dialect_is_read_or_refused() {
    let summary = |name: &str, flags: &str| with_set(&format!("dialects/{name}.tsp")).solve("set", flags).1;
    assert!(summary("bayg29", "").contains("DISPLAY_DATA_SECTION"));
    assert!(summary("gr96", "").contains("worst distortion"));
    assert!(summary("ulysses22", "").contains("worst distortion"));
    assert!(summary("gr666", "--planar").contains("pairs       333"));
    assert!(summary("gr666", "").contains("on the globe"));
    with_set("dialects/gr17.tsp").run("solve set").ends(2, "distance matrix");
}
