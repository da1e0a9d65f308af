//! One function for each command.

use std::time::{Duration, Instant};

use clap::CommandFactory;
use clap_complete::Shell;
use planematch::{Algorithm, Options, OptionsError};
use planematch_io::{OutputFormat, PointFormat};

use crate::args::{Cli, Generate, Mst, Output, Run, Solve, Verify};
use crate::destination::{Destination, choose_format};
use crate::failure::{Failure, Result, tell};
use crate::source::Source;
use crate::summary::Summary;
use crate::{interrupt, progress};

pub fn solve(args: &Solve) -> Result<()> {
    let start = begin(&args.run)?;
    // A limit too long for the clock is no limit.
    let limit = Duration::try_from_secs_f64(args.time_limit).ok().filter(|_| args.time_limit > 0.0);
    let deadline = limit.and_then(|limit| start.checked_add(limit));
    let mut options = Options::default().algorithm(args.algorithm);
    options = args.radius.iter().fold(options, |options, radius| options.radius(radius.number));
    options = deadline.into_iter().fold(options, Options::deadline);
    options.validate().map_err(bad_options)?;

    let source = Source(&args.input.file);
    let (destination, format) = prepare(&args.output, source)?;
    let dataset = source.points(&args.input.options())?;

    let can_stop = matches!(args.algorithm, Algorithm::Optimal | Algorithm::Crossing);
    if can_stop {
        options = options.cancel(interrupt::stop_flag());
    }
    source.tell_notes(&dataset);
    if let Some(radius) = args.radius {
        options = options.radius(radius.in_unit(dataset.unit())?);
    }
    let run = |options: &Options| planematch::solve_with(dataset.points(), options).map_err(bad_options);
    let solution =
        if args.run.quiet { run(&options) } else { progress::showing(&dataset, options, start, run) }?;
    let stopped_by = if interrupt::search_was_stopped() {
        Some("Ctrl-C")
    } else {
        deadline.filter(|&deadline| can_stop && Instant::now() >= deadline).map(|_| "the time limit")
    };

    destination.write(|out| planematch_io::write_solution(out, &dataset, &solution, format))?;
    if !args.run.quiet {
        Summary::of_solution(&dataset, &solution, stopped_by).show(start);
    }
    Ok(())
}

pub fn verify(args: &Verify) -> Result<()> {
    let start = begin(&args.run)?;
    let (points, saved) = (Source(&args.file), Source(&args.result));
    if points.is_stdin() && saved.is_stdin() {
        return Err(Failure::Refusal("the points and the result cannot both be standard input".into()));
    }
    let result = saved.result()?;
    let (dataset, warnings) = points.points_of(&result)?;
    result.verify(&dataset).map_err(|claim| Failure::FalseClaim(format!("{saved}: {claim}")))?;
    warnings.iter().for_each(|warning| tell(&format!("warning: {points}: {warning}")));
    if !args.run.quiet {
        Summary::of_verified(&dataset, result.solution(), warnings.len()).show(start);
    }
    Ok(())
}

pub fn mst(args: &Mst) -> Result<()> {
    let start = begin(&args.run)?;
    let source = Source(&args.input.file);
    let (destination, format) = prepare(&args.output, source)?;
    let dataset = source.points(&args.input.options())?;
    source.tell_notes(&dataset);
    let edges = planematch::spanning_tree(dataset.points());
    destination.write(|out| planematch_io::write_tree(out, &dataset, &edges, format))?;
    if !args.run.quiet {
        Summary::of_tree(&dataset, &edges).show(start);
    }
    Ok(())
}

pub fn generate(args: &Generate) -> Result<()> {
    let path = args.output.as_deref();
    let format = choose_format(args.format, path, PointFormat::ALL, PointFormat::name)?;
    let destination = Destination::new(path, None)?;
    let points = args.family.generate(args.count as usize, args.seed);
    destination.write(|out| planematch_io::write_points(out, &points, format))
}

pub fn completions(shell: Shell) -> Result<()> {
    // The generator panics on a closed pipe, so it gets a buffer.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "planematch", &mut script);
    Destination::new(None, None)?.write(|out| out.write_all(&script).and_then(|()| out.flush()))
}

/// Starts the clock and the threads. The main thread is one of them, so that `--threads 1` means one.
fn begin(run: &Run) -> Result<Instant> {
    let start = Instant::now();
    let pool = rayon::ThreadPoolBuilder::new().num_threads(run.threads.map_or(0, usize::from));
    match pool.use_current_thread().build_global() {
        Ok(()) => Ok(start),
        Err(error) => Err(Failure::Refusal(format!("cannot start threads: {error}; try --threads 1"))),
    }
}

fn prepare(output: &Output, source: Source) -> Result<(Destination, OutputFormat)> {
    let path = output.path.as_deref();
    let destination = Destination::new(path, Some(source))?;
    Ok((destination, choose_format(output.format, path, OutputFormat::ALL, OutputFormat::name)?))
}

fn bad_options(error: OptionsError) -> Failure {
    let hint = if matches!(error, OptionsError::RadiusMissing(_)) { "; give one with --radius" } else { "" };
    Failure::Refusal(format!("{error}{hint}"))
}
