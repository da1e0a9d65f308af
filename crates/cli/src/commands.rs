//! One function for each command.

use std::io::Write;
use std::path::Path;
use std::time::Instant;

use clap::CommandFactory;
use clap_complete::Shell;
use planematch::{Metric, Options, Problem, Solved};
use planematch_families::{Family, TwoSetFamily};
use planematch_io::{OutputFormat, PointFormat};

use crate::args::{Cli, Generate, Mst, Output, Run, Solve, Verify, two_set_families};
use crate::conclusion::Conclusion;
use crate::destination::{Destination, choose_format};
use crate::failure::{Failure, Result, tell};
use crate::reading::Files;
use crate::source::Source;
use crate::summary::Summary;
use crate::{interrupt, progress};

pub fn solve(args: &Solve) -> Result<()> {
    let start = begin(&args.run)?;
    let mut options = Options::default()
        .algorithm(args.algorithm)
        .minimize(args.minimize)
        .allow_crossings(args.allow_crossings)
        .leave_out(args.leave_out)
        .time_limit(start, args.time_limit);
    options = args.radius.iter().fold(options, |options, radius| options.radius(radius.number));
    // What the flags alone rule out is refused before any file is read.
    let problem = options.problem().with_goals(args.to.is_some()).with_metric(args.metric);
    problem.with_sphere(args.input.sphere).check(args.algorithm)?;

    let (source, goals) = (Source(&args.input.file), args.to.as_deref().map(Source));
    one_standard_input([("points", Some(source)), ("goals", goals)])?;
    let (destination, format) = prepare(&args.output, &Vec::from_iter([source].into_iter().chain(goals)))?;
    let files = if goals.is_some() { Files::Two } else { Files::One };
    let mut dataset = source.points(&args.input.options(), files)?;
    if let Some(goals) = goals {
        let joined = dataset.to(goals.points(&args.input.options(), files)?);
        dataset =
            joined.map_err(|error| Failure::in_reading(format!("{source} and {goals}"), &error, files))?;
    }
    let dataset = dataset.with_metric(args.metric)?;

    if options.can_stop() {
        options = options.cancel(interrupt::stop_flag());
    }
    let sets = Vec::from_iter([(source, &dataset)].into_iter().chain(goals.zip(dataset.goals())));
    let tell_notes = || sets.iter().for_each(|(source, set)| source.tell_notes(set, files));
    if let Some(radius) = args.radius {
        options = options.radius(radius.in_unit(dataset.unit()).inspect_err(|_| tell_notes())?);
    }
    let run = |options: &Options| planematch::solve_joint(dataset.all_points().joint(), options);
    // The notes take a pass over the points, for which the start of a solver leaves a core idle.
    let ((), solved) = rayon::join(tell_notes, || match args.run.quiet {
        true => run(&options),
        false => progress::showing(&dataset, options.clone(), start, run),
    });
    let Solved { solution, may_have_repeats } = solved?;
    let stopped_by = match interrupt::search_was_stopped() {
        true => Some("Ctrl-C"),
        false => options.is_out_of_time().then_some("the time limit"),
    };

    let content = |out: &mut dyn Write| planematch_io::write_solution(out, &dataset, &solution, format);
    Conclusion { run: &args.run, start, sets: &sets, may_have_repeats, pairs: solution.pairs() }.write(
        &destination,
        format,
        content,
        |lengths| Summary::of_solution(&dataset, &solution, lengths, stopped_by),
    )
}

pub fn verify(args: &Verify) -> Result<()> {
    let start = begin(&args.run)?;
    let (points, saved, goals) = (Source(&args.file), Source(&args.result), args.to.as_deref().map(Source));
    one_standard_input([("points", Some(points)), ("result", Some(saved)), ("goals", goals)])?;
    let result = saved.result()?;
    match (result.solution().problem().has_goals(), goals) {
        (true, None) => {
            return Err(Failure::in_file(saved, "the result is for two sets; name the goals with --to"));
        }
        (false, Some(_)) => return Err(Failure::in_file(saved, "the result is for one set; leave out --to")),
        _ => {}
    }
    let mut warnings = Vec::new();
    let mut dataset = points.as_recorded(&mut warnings, |read| result.read_points_with_warnings(read))?;
    if let Some(goals) = goals {
        dataset = goals.as_recorded(&mut warnings, |read| result.read_goals_with_warnings(dataset, read))?;
    }
    result.verify(&dataset).map_err(|claim| Failure::FalseClaim(format!("{saved}: {claim}")))?;
    warnings.iter().for_each(|warning| tell(&format!("warning: {warning}")));
    if !args.run.quiet {
        Summary::of_verified(&dataset, result.solution(), warnings.len()).show(start);
    }
    Ok(())
}

pub fn mst(args: &Mst) -> Result<()> {
    let start = begin(&args.run)?;
    let source = Source(&args.input.file);
    let (destination, format) = prepare(&args.output, &[source])?;
    let dataset = source.points(&args.input.options(), Files::One)?;
    refuse_other_spaces(dataset.all_points().problem().with_metric(args.metric))?;
    let tell_notes = || source.tell_notes(&dataset, Files::One);
    let ((), edges) = rayon::join(tell_notes, || planematch::spanning_tree(dataset.points()));
    let content = |out: &mut dyn Write| planematch_io::write_tree(out, &dataset, &edges, format);
    // The shortest edge comes first.
    let may_have_repeats = edges.first().is_some_and(|&edge| dataset.points().distance(edge) == 0.0);
    Conclusion { run: &args.run, start, sets: &[(source, &dataset)], may_have_repeats, pairs: &edges }.write(
        &destination,
        format,
        content,
        |lengths| Summary::of_tree(&dataset, &edges, lengths),
    )
}

fn refuse_other_spaces(space: Problem) -> Result<()> {
    let (other, remedy) = if space.is_on_sphere() {
        (
            "on the globe".into(),
            "without --sphere, a set within a hemisphere is projected; --planar takes any as flat",
        )
    } else if space.dimensions() > 2 {
        (format!("in {} dimensions", space.dimensions()), "give --columns two columns")
    } else if space.metric() != Metric::Euclidean {
        (format!("by the {} metric", space.metric().name()), "leave out --metric")
    } else {
        return Ok(());
    };
    Err(Failure::Refusal(format!("mst works only in the Euclidean plane, not {other}; {remedy}")))
}

pub fn generate(args: &Generate) -> Result<()> {
    let prepare = |path: Option<&Path>| -> Result<_> {
        let format = choose_format(args.format, path, PointFormat::ALL, PointFormat::name)?;
        Ok((Destination::new(path, &[])?, format))
    };
    let (name, count) = (&args.family, args.count as usize);
    let (first, second) =
        (prepare(args.output.as_deref())?, args.to.as_deref().map(|to| prepare(Some(to))).transpose()?);
    let sets = match (&second, Family::from_name(name), TwoSetFamily::from_name(name)) {
        (None, Some(family), _) => Ok(vec![family.generate(count, args.seed)]),
        (None, None, _) => {
            Err(format!("{name} is a family of two sets; name the file for the goals with --to"))
        }
        (Some((goals, _)), ..) if goals.is(&first.0) => {
            Err("the starts and the goals need a file each".into())
        }
        (Some(_), _, Some(family)) => Ok(family.generate(count, args.seed).into()),
        (Some(_), _, None) => {
            Err(format!("{name} is a family of one set; --to goes with {}", two_set_families()))
        }
    };
    let mut files =
        [first].into_iter().chain(second).zip(sets.map_err(Failure::Refusal)?).collect::<Vec<_>>();
    // The goals first, so that a reader who closes the pipe early does not lose them.
    files.reverse();
    files.iter().try_for_each(|((destination, format), points)| {
        destination.write(|out| planematch_io::write_points(out, points, *format))
    })
}

pub fn completions(shell: Shell) -> Result<()> {
    // The generator panics on a closed pipe, so it gets a buffer.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "planematch", &mut script);
    Destination::new(None, &[])?.write(|out| out.write_all(&script).and_then(|()| out.flush()))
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

fn prepare(output: &Output, sources: &[Source]) -> Result<(Destination, OutputFormat)> {
    let path = output.path.as_deref();
    let destination = Destination::new(path, sources)?;
    Ok((destination, choose_format(output.format, path, OutputFormat::ALL, OutputFormat::name)?))
}

fn one_standard_input<const N: usize>(sources: [(&str, Option<Source>); N]) -> Result<()> {
    let mut piped = sources.iter().filter(|(_, source)| source.is_some_and(Source::is_stdin));
    match piped.next().zip(piped.next()) {
        Some(((first, _), (second, _))) => {
            Err(Failure::Refusal(format!("the {first} and the {second} cannot both be standard input")))
        }
        None => Ok(()),
    }
}
