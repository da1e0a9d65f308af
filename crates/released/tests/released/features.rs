//! The released cargo features. One build unites the features of all crates, so cargo is asked of each alone.

use std::process::Command;

#[test]
fn each_feature_turns_on_its_namesake_where_the_types_are() {
    for (package, features) in [
        ("planematch", &["geo-types", "mint", "serde"][..]),
        ("planematch-delaunay", &["geo-types", "mint"]),
        ("planematch-predicates", &["geo-types", "mint"]),
        ("planematch-verify", &["serde"]),
    ] {
        for feature in features {
            let output = Command::new(env!("CARGO"))
                .args(["tree", "--offline", "--edges", "normal", "--prefix", "none", "--format", "{p} {f}"])
                .args(["--package", package, "--features", feature])
                .output()
                .unwrap();
            assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
            let home = if *feature == "serde" { "planematch-model " } else { "planematch-predicates " };
            let tree = String::from_utf8(output.stdout).unwrap();
            let line = tree.lines().find(|line| line.starts_with(home)).unwrap();
            assert!(line.split([' ', ',']).any(|word| word == *feature), "{package}/{feature}: {line}");
        }
    }
}
