//! Writes the hardest inputs of `docs/hard-inputs.md` as CSV.

#[path = "../tests/formula/mod.rs"]
mod formula;

use formula::Formula;
use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

fn parse(arguments: &[String]) -> Option<Formula> {
    let (side, kind) = arguments.split_first()?;
    let side = side.parse().ok().filter(|side| (1..=100).contains(side))?;
    match kind {
        [kind] if kind == "whole" => Some(Formula::honeycomb(side, false)),
        [kind] if kind == "mutilated" => Some(Formula::honeycomb(side, true)),
        [kind, seed] if kind == "negated" => {
            Some(Formula::honeycomb(side, false).with_negations(8, seed.parse().ok()?))
        }
        _ => None,
    }
}

fn main() -> io::Result<ExitCode> {
    let Some(formula) = parse(&std::env::args().skip(1).collect::<Vec<_>>()) else {
        eprintln!("usage: formula_points SIDE (whole | mutilated | negated SEED), with SIDE from 1 to 100");
        return Ok(ExitCode::from(2));
    };
    let mut out = BufWriter::new(io::stdout().lock());
    writeln!(out, "x,y")?;
    formula.points().iter().try_for_each(|[x, y]| writeln!(out, "{x},{y}"))?;
    out.flush().map(|()| ExitCode::SUCCESS)
}
