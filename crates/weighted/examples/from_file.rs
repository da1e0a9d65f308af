//! `from_file GRAPH` prints the time to match a graph, and the least weight. The file has each edge as three
//! little-endian `i64`: its ends and its weight.

use planematch_weighted::Matcher;
use std::error::Error;
use std::time::Instant;

fn main() -> Result<(), Box<dyn Error>> {
    let path = std::env::args().nth(1).ok_or("usage: from_file GRAPH")?;
    let numbers: Vec<i64> =
        std::fs::read(path)?.as_chunks().0.iter().copied().map(i64::from_le_bytes).collect();
    let edges = numbers.as_chunks().0;

    let start = Instant::now();
    let mut matcher =
        Matcher::new(edges.iter().map(|&[u, v, _]| u.max(v) + 1).max().unwrap_or(0).try_into()?);
    for &[u, v, weight] in edges {
        matcher.add_edge(u.try_into()?, v.try_into()?, weight)?;
    }
    let weight = matcher.solve()?.weight();
    println!("seconds\t{}\nanswer\t{weight}", start.elapsed().as_secs_f64());
    Ok(())
}
