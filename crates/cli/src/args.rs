//! The command line and its help.

use std::path::{Path, PathBuf};

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::error::{ContextKind, ContextValue};
use clap::{Args, Parser, Subcommand, value_parser};
use clap_complete::Shell;
use planematch::Algorithm;
use planematch_families::Family;
use planematch_io::{OutputFormat, PointFormat};

use crate::radius::Radius;
use crate::reading::Input;

use crate::failure::Failure;

const TERMS: &str = "\
Pairs are \"plane\" if the straight segments that join them do not cross or overlap.
The \"bottleneck\" is the length of the longest pair.";

/// Pair up points in the plane so that no two segments cross and the longest is as short as possible,
/// with a proof.
#[derive(Parser)]
#[command(
    name = "planematch",
    version,
    after_help = format!("{TERMS}

Examples:
  planematch solve points.csv                   the pairs, as CSV
  planematch solve points.csv -o pairs.svg      a picture
  planematch solve points.csv -o result.json    the pairs and their proof
  planematch verify points.csv result.json      check that proof
  planematch generate uniform 1000 | planematch solve -

Exit status: 0 done, 1 a claim of the result is false, 2 bad input or usage.")
)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
}

impl Cli {
    /// Reads the command line. A file in the place of the command gets the command that was likely meant.
    pub fn read() -> Result<Self, Failure> {
        Self::try_parse().map_err(|error| match error.get(ContextKind::InvalidSubcommand) {
            Some(ContextValue::String(word)) if is_like_a_file(word) => Failure::Refusal(format!(
                "{word:?} is not a command; to pair up its points, run: planematch solve {}",
                for_a_shell(word)
            )),
            _ => error.exit(),
        })
    }
}

fn is_like_a_file(word: &str) -> bool {
    word == "-" || word.contains(['.', '/']) || Path::new(word).is_file()
}

fn for_a_shell(word: &str) -> String {
    let is_plain = word.chars().all(|c| c.is_alphanumeric() || "./_-".contains(c));
    if is_plain { word.into() } else { format!("'{}'", word.replace('\'', r"'\''")) }
}

#[derive(Subcommand)]
pub enum Command {
    /// Pair up the points of a file
    #[command(after_help = format!("{TERMS}

Examples:
  planematch solve stops.csv --x stop_lon --y stop_lat --id stop_name -o pairs.geojson
  planematch solve holes.tsp --time-limit 5 -o result.json
  planematch solve masts.geojson --radius 2km    the most pairs within 2 kilometres
  planematch solve points.npy -a two-fifths --format svg > pairs.svg

At the time limit, or at the first Ctrl-C, the best matching so far is written with its proved bound."))]
    Solve(Solve),
    /// Check every claim of a JSON result against its points
    #[command(after_help = "\
Example:
  planematch solve points.csv -o result.json
  planematch verify points.csv result.json

The result records how the points were read. Exit status: 0 all claims hold, 1 one is false, 2 bad input.")]
    Verify(Verify),
    /// Write the minimum spanning tree, shortest edge first
    #[command(after_help = "Example:\n  planematch mst points.csv -o tree.svg")]
    Mst(Mst),
    /// Write a seeded set of points
    #[command(after_help = "Example:\n  planematch generate clusters 1000000 --seed 7 -o points.npy")]
    Generate(Generate),
    /// Write a completion script for a shell
    #[command(after_help = "Example:\n  source <(planematch completions bash)")]
    Completions {
        /// The shell
        shell: Shell,
    },
}

#[derive(Args)]
pub struct Solve {
    /// How to pair the n points
    #[arg(short, long, default_value = "optimal", value_parser = algorithms())]
    pub algorithm: Algorithm,
    /// Find the most pairs no longer than R: in the points' unit, or on a map such as 500m, 2km or 3mi
    #[arg(long, value_name = "R", allow_hyphen_values = true)]
    pub radius: Option<Radius>,
    /// Stop the search after this long and write the best so far; 0 for no limit
    #[arg(long, value_name = "SECONDS", default_value = "60", allow_negative_numbers = true, value_parser = seconds)]
    pub time_limit: f64,
    #[command(flatten)]
    pub output: Output,
    #[command(flatten)]
    pub run: Run,
    #[command(flatten)]
    pub input: Input,
}

#[derive(Args)]
pub struct Verify {
    /// The points that were solved; - for standard input
    pub file: PathBuf,
    /// The result of `solve` as JSON; - for standard input
    #[arg(value_name = "RESULT.json")]
    pub result: PathBuf,
    #[command(flatten)]
    pub run: Run,
}

#[derive(Args)]
pub struct Mst {
    #[command(flatten)]
    pub output: Output,
    #[command(flatten)]
    pub run: Run,
    #[command(flatten)]
    pub input: Input,
}

#[derive(Args)]
pub struct Generate {
    /// The kind of set
    #[arg(value_parser = named(Family::ALL, Family::name))]
    pub family: Family,
    /// The number of points
    #[arg(value_name = "N", value_parser = value_parser!(u32).range(..=planematch::PointSet::MAX_POINTS as i64))]
    pub count: u32,
    /// The same seed gives the same points
    #[arg(long, value_name = "S", default_value_t = 1)]
    pub seed: u64,
    /// Write to this file instead of standard output; its extension picks the format
    #[arg(short, long, value_name = "OUT")]
    pub output: Option<PathBuf>,
    /// The format, whatever the extension [default: csv]
    #[arg(long, value_parser = named(PointFormat::ALL, PointFormat::name))]
    pub format: Option<PointFormat>,
}

#[derive(Args)]
pub struct Output {
    /// Write to this file instead of standard output; its extension picks the format
    #[arg(short = 'o', long = "output", value_name = "OUT")]
    pub path: Option<PathBuf>,
    /// The format, whatever the extension [default: csv]
    #[arg(long, value_parser = named(OutputFormat::ALL, OutputFormat::name))]
    pub format: Option<OutputFormat>,
}

#[derive(Args)]
pub struct Run {
    /// The number of threads, which does not change the result [default: all cores]
    #[arg(long, value_name = "N", value_parser = value_parser!(u16).range(1..=1024))]
    pub threads: Option<u16>,
    /// Show no summary and no progress; notes on the input and errors are still shown
    #[arg(short, long)]
    pub quiet: bool,
}

fn algorithms() -> impl TypedValueParser<Value = Algorithm> {
    let values = Algorithm::ALL.iter().map(|it| PossibleValue::new(it.name()).help(it.guarantee()));
    PossibleValuesParser::new(values).try_map(|name| Algorithm::from_name(&name).ok_or("unknown algorithm"))
}

pub fn named<T: Copy + Send + Sync>(
    all: &'static [T],
    name: fn(T) -> &'static str,
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(all.iter().copied().map(name))
        .try_map(move |given| all.iter().copied().find(|&value| name(value) == given).ok_or("unknown value"))
}

fn seconds(text: &str) -> Result<f64, &'static str> {
    text.parse()
        .ok()
        .filter(|&seconds| seconds >= 0.0)
        .ok_or("expected a number of seconds, or 0 for no limit")
}
