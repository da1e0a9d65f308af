//! The command line and its help.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::error::{ContextKind, ContextValue};
use clap::{Args, Parser, Subcommand, value_parser};
use clap_complete::Shell;
use planematch::{Algorithm, Metric, Minimize};
use planematch_families::{Family, TwoSetFamily};
use planematch_io::{OutputFormat, PointFormat};

use crate::radius::Radius;
use crate::reading::Input;

use crate::failure::Failure;

const TERMS: &str = "\
Pairs are \"plane\" if the straight segments that join them do not cross or overlap.
The \"bottleneck\" is the length of the longest pair.";

/// Pair up points, or starts with goals, with a proof. By default no two pairs cross, and the longest is as
/// short as possible.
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
  planematch solve points.csv --minimize total  the least total length
  planematch solve starts.csv --to goals.csv    move these to those
  planematch generate uniform 1000 | planematch solve -

Exit status: 0 done, 1 a claim of the result is false, 2 bad input or usage.")
)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
}

impl Cli {
    /// Reads the command line. A file in the place of the command gets the command that was likely meant.
    pub fn read(args: impl IntoIterator<Item = OsString>) -> Result<Self, Failure> {
        Self::try_parse_from(args).map_err(|error| match error.get(ContextKind::InvalidSubcommand) {
            Some(ContextValue::String(word)) if is_like_a_file(word) => Failure::Refusal(format!(
                "{word:?} is not a command; to pair up its points, run: planematch solve {}",
                for_a_shell(word)
            )),
            _ => Failure::Usage(error),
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
  planematch solve towns.csv --leave-out 5       let up to 5 strays stay unpaired
  planematch solve taxis.csv --to calls.csv --minimize total
  planematch solve drones.csv --to figure.csv --columns x,y,z --minimize squares
  planematch solve points.npy -a two-fifths --format svg > pairs.svg

At the time limit, or at the first Ctrl-C, the best matching so far is written with its proved bound."))]
    Solve(Solve),
    /// Check every claim of a JSON result against its points
    #[command(after_help = "\
Example:
  planematch solve points.csv -o result.json
  planematch verify points.csv result.json
  planematch verify starts.csv moves.json --to goals.csv

The result records the problem, and how the points were read. Exit status: 0 all claims hold, 1 one is false, 2 bad input.")]
    Verify(Verify),
    /// Write the minimum spanning tree, shortest edge first
    #[command(after_help = "Example:\n  planematch mst points.csv -o tree.svg")]
    Mst(Mst),
    /// Write a seeded set of points
    #[command(after_help = format!("\
With --to, the families are: {}

Examples:
  planematch generate clusters 1000000 --seed 7 -o points.npy
  planematch generate grid-letters 500 -o starts.csv --to goals.csv", two_set_families()))]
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
    /// Pair each point with one of this file, which is read by the same flags; either file may be the larger
    #[arg(long, value_name = "GOALS")]
    pub to: Option<PathBuf>,
    /// What to make as small as possible
    #[arg(long, visible_alias = "minimise", value_name = "WHAT", default_value = "longest", value_parser = measures())]
    pub minimize: Minimize,
    /// Let pairs cross, overlap and pass through points
    #[arg(long)]
    pub allow_crossings: bool,
    /// Find the most pairs no longer than R: in the points' unit, or on a map such as 500m, 2km or 3mi
    #[arg(long, value_name = "R", allow_hyphen_values = true)]
    pub radius: Option<Radius>,
    /// Let up to N points stay unpaired, if that shortens the longest pair; with --to, N of the smaller file
    #[arg(
        long,
        value_name = "N",
        default_value_t = 0,
        hide_default_value = true,
        allow_negative_numbers = true
    )]
    pub leave_out: usize,
    /// How to measure a pair; also l2, l1 and linf
    #[arg(long, default_value = "euclidean", value_parser = metrics())]
    pub metric: Metric,
    /// How to pair the n points; all but the first two take only the default problem
    #[arg(short, long, default_value = "optimal", value_parser = algorithms())]
    pub algorithm: Algorithm,
    /// Stop the search after this long and write the best so far; 0 for no limit [default: 60]
    #[arg(long, value_name = "SECONDS", allow_negative_numbers = true, value_parser = seconds)]
    pub time_limit: Option<f64>,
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
    /// The goals, for a result of two sets
    #[arg(long, value_name = "GOALS")]
    pub to: Option<PathBuf>,
    #[command(flatten)]
    pub run: Run,
}

#[derive(Args)]
pub struct Mst {
    /// Only to be refused with a reason.
    #[arg(long, hide = true, default_value = "euclidean", value_parser = metrics())]
    pub metric: Metric,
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
    #[arg(value_parser = families())]
    pub family: String,
    /// The number of points; with --to, those of the smaller set
    #[arg(value_name = "N", value_parser = value_parser!(u32).range(..=planematch::PointSet::MAX_POINTS as i64))]
    pub count: u32,
    /// The same seed gives the same points
    #[arg(long, value_name = "S", default_value_t = 1)]
    pub seed: u64,
    /// Write to this file instead of standard output; its extension picks the format
    #[arg(short, long, value_name = "OUT")]
    pub output: Option<PathBuf>,
    /// Make two sets, and write the goals to this file
    #[arg(long, value_name = "GOALS")]
    pub to: Option<PathBuf>,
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

fn measures() -> impl TypedValueParser<Value = Minimize> {
    let help = |measure| match measure {
        Minimize::Total => "the sum of the lengths",
        Minimize::Squares => "the sum of the squared lengths; pairs may cross",
        Minimize::LongestThenTotal => "the longest pair, and then the sum of the lengths",
        _ => "the length of the longest pair",
    };
    let values = Minimize::ALL.iter().map(|&it| PossibleValue::new(it.name()).help(help(it)));
    PossibleValuesParser::new(values).try_map(|name| Minimize::from_name(&name).ok_or("unknown measure"))
}

fn metrics() -> impl TypedValueParser<Value = Metric> {
    let aliases = ["l2", "l1", "linf"].map(|alias| PossibleValue::new(alias).hide(true));
    let values = Metric::ALL.iter().map(|it| PossibleValue::new(it.name())).chain(aliases);
    PossibleValuesParser::new(values).try_map(|name| Metric::from_name(&name).ok_or("unknown metric"))
}

fn families() -> PossibleValuesParser {
    let of_two_sets =
        TwoSetFamily::ALL.iter().map(|it| it.name()).filter(|name| Family::from_name(name).is_none());
    PossibleValuesParser::new(Family::ALL.iter().map(|it| it.name()).chain(of_two_sets))
}

pub fn two_set_families() -> String {
    Vec::from_iter(TwoSetFamily::ALL.iter().map(|it| it.name())).join(", ")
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
