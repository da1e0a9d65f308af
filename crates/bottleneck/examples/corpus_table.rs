//! Prints the table of `docs/algorithms.md`: each algorithm on the sets in `PLANEMATCH_CORPUS`.

#[path = "../tests/corpus/mod.rs"]
#[expect(dead_code, reason = "the table needs no crossing optimum")]
mod corpus;
#[path = "../../trees/tests/support/mod.rs"]
mod support;

use planematch_bottleneck::{Options, solve};
use planematch_predicates::PointSet;
use planematch_verify::{Algorithm, verify};
use std::error::Error;

fn main() -> Result<(), Box<dyn Error>> {
    let sets = corpus::sets().ok_or("set PLANEMATCH_CORPUS to a directory that holds optima.tsv")?;
    println!("{} sets\n", sets.len());
    println!("| Algorithm | Points paired, median | least | Bottleneck / λ\\*, median | greatest |");
    println!("|---|--:|--:|--:|--:|");
    for &algorithm in Algorithm::ALL {
        let (mut shares, mut ratios) = (Vec::new(), Vec::new());
        for set in &sets {
            let mut options = Options::default().algorithm(algorithm);
            if matches!(algorithm, Algorithm::DiskTree | Algorithm::DiskThird) {
                // The optimum is rounded, and must not fall short.
                options = options.radius(set.optimum * (1.0 + 1e-12));
            }
            let points = PointSet::new(&set.points)?;
            let solution = solve(&points, &options)?;
            verify(&points, &solution).map_err(|fault| format!("{algorithm} on {}: {fault}", set.name))?;
            shares.push(200.0 * solution.pairs().len() as f64 / points.len() as f64);
            ratios.push(solution.bottleneck() / set.optimum);
        }
        let ([least, share, _], [_, ratio, greatest]) = (spread(shares), spread(ratios));
        println!("| `{algorithm}` | {share:.1}% | {least:.1}% | {ratio:.2} | {greatest:.2} |");
    }
    Ok(())
}

/// The least value, the median and the greatest.
fn spread(mut values: Vec<f64>) -> [f64; 3] {
    values.sort_by(f64::total_cmp);
    let last = values.len() - 1;
    [values[0], values[last / 2].midpoint(values[last.div_ceil(2)]), values[last]]
}
