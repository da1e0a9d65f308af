//! A directory of point sets with known optima, listed in its `optima.tsv`.

use crate::support::parse_points;
use std::path::Path;

pub struct Set {
    pub name: String,
    pub points: Vec<[f64; 2]>,
    /// The least bottleneck of a plane matching, and of any matching.
    pub optimum: f64,
    pub crossing: f64,
}

/// The sets of the directory that `PLANEMATCH_CORPUS` names, if it is set.
pub fn sets() -> Option<Vec<Set>> {
    let directory = std::env::var_os("PLANEMATCH_CORPUS")?;
    let read = |name: &str| {
        let path = Path::new(&directory).join(name);
        std::fs::read_to_string(&path).unwrap_or_else(|error| panic!("{}: {error}", path.display()))
    };
    let set = |row: &str| {
        let [name, count, optimum, crossing, ..] = row.split('\t').collect::<Vec<_>>()[..] else {
            panic!("optima.tsv has a short row: {row}")
        };
        let points = parse_points(&read(name));
        assert_eq!(Ok(points.len()), count.parse(), "the number of points in {name}");
        Set {
            name: name.into(),
            points,
            optimum: optimum.parse().unwrap(),
            crossing: crossing.parse().unwrap(),
        }
    };
    Some(read("optima.tsv").lines().skip(1).map(set).collect())
}
