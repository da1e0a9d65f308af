//! What `benches/compare` measures inside a process: `probe TASK FILE` prints lines of a name, a tab and a
//! number. The tasks are listed in `main`.

use planematch::{Options, Phase, solve, solve_with};
use planematch_delaunay::{Delaunay, Length, PointSet, SpatialOrder, Triangulation};
use planematch_io::{ReadOptions, read_path};
use std::error::Error;
use std::hint::black_box;
use std::sync::mpsc;
use std::time::{Duration, Instant};

type Outcome = Result<(), Box<dyn Error>>;

fn main() -> Outcome {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [task, path] = &arguments[..] else { return Err("usage: probe TASK FILE".into()) };
    if task == "small" {
        // Reading a large file could start the threads that this task looks for.
        return small_calls();
    }
    let dataset = read_path(path, &ReadOptions::default())?;
    let points = dataset.points();
    match task.as_str() {
        "calls" => calls(points)?,
        "phases" => phases(points)?,
        "delays" => delays(points)?,
        "triangles" => triangles(points)?,
        "spade" => spade(points)?,
        "delaunator" => delaunator(points),
        "matcher" => matcher(points),
        "petgraph" => petgraph(points),
        _ => return Err(format!("unknown task {task}").into()),
    }
    Ok(())
}

fn timed<T>(call: impl FnOnce() -> T) -> T {
    let start = Instant::now();
    let result = call();
    println!("seconds\t{}", start.elapsed().as_secs_f64());
    result
}

/// The seconds in each phase of the default solver. A phase that comes back is added up.
fn phases(points: &PointSet) -> Outcome {
    let (sender, reports) = mpsc::channel();
    let options = Options::default().progress(move |progress| {
        _ = sender.send((progress.phase().to_string(), Instant::now()));
    });
    let start = Instant::now();
    let _solution = black_box(solve_with(points, &options)?);
    let end = Instant::now();

    let marks: Vec<_> = reports.try_iter().chain([(String::new(), end)]).collect();
    let mut totals: Vec<(&str, f64)> = Vec::new();
    for [(phase, from), (_, to)] in marks.array_windows() {
        let seconds = (*to - *from).as_secs_f64();
        match totals.iter_mut().find(|(name, _)| name == phase) {
            Some((_, total)) => *total += seconds,
            None => totals.push((phase, seconds)),
        }
    }
    totals.push(("total", (end - start).as_secs_f64()));
    totals.iter().for_each(|(phase, seconds)| println!("{phase}\t{seconds}"));
    Ok(())
}

/// The longest time from a deadline until the search has ended, and until the call has. The deadlines are spread evenly
/// from the first matching to the end of the search.
fn delays(points: &PointSet) -> Outcome {
    const DEADLINES: u32 = 12;
    // When the search began, when it ended and when the call did.
    let run = |limit: Duration| -> Result<_, Box<dyn Error>> {
        let (start, (sender, reports)) = (Instant::now(), mpsc::channel());
        let options = Options::default().deadline(start + limit).progress(move |progress| {
            _ = sender.send((progress.phase(), start.elapsed()));
        });
        let _solution = black_box(solve_with(points, &options)?);
        let (end, marks) = (start.elapsed(), Vec::from_iter(reports.try_iter()));
        let begin = |wanted| marks.iter().find(|(phase, _)| *phase == wanted).map_or(end, |&(_, time)| time);
        Ok([begin(Phase::Bounding), begin(Phase::Finishing), end])
    };
    let ([first, last, _], mut worst) = (run(Duration::from_secs(60))?, [Duration::ZERO; 2]);
    for step in 0..DEADLINES {
        let limit = first + (last - first) * step / DEADLINES;
        let [began, ends @ ..] = run(limit)?;
        worst = [0, 1].map(|end| worst[end].max(ends[end].saturating_sub(limit.max(began))));
    }
    println!("search\t{}\ncall\t{}", worst[0].as_secs_f64(), worst[1].as_secs_f64());
    Ok(())
}

/// A whole call from bare coordinates, timed as `peers/python_calls.py` times one from Python.
fn calls(points: &PointSet) -> Outcome {
    let points: Vec<_> = (0..points.len() as u32).map(|index| points.point(index)).collect();
    let count = 1 + 20_000 / points.len();
    let round = |_| {
        let start = Instant::now();
        (0..count).for_each(|_| drop(black_box(solve(black_box(&points)))));
        start.elapsed().as_secs_f64() / count as f64
    };
    println!("seconds\t{}", (0..5).map(round).fold(f64::INFINITY, f64::min));
    println!("answer\t{}", solve(&points)?.bottleneck());
    Ok(())
}

/// Many calls on 100 points. The sets differ, so that the processor cannot learn one set's branches.
fn small_calls() -> Outcome {
    let (calls, size) = (2000, 100);
    let sets: Vec<_> =
        (0..calls).map(|seed| planematch_families::Family::Uniform.generate(size, seed)).collect();
    let start = Instant::now();
    for points in &sets {
        black_box(solve(points)?);
    }
    println!("seconds a point\t{}", start.elapsed().as_secs_f64() / (sets.len() * size) as f64);
    println!("threads\t{}", std::fs::read_dir("/proc/self/task")?.count());
    Ok(())
}

/// From coordinates to an array of triangles, like the two peers below.
fn triangles(points: &PointSet) -> Outcome {
    let triangles = timed(|| {
        let delaunay = PointSet::new(points.scaled()).map(Delaunay::new);
        delaunay.map(|delaunay| (delaunay.triangles().collect::<Vec<_>>(), delaunay))
    })?;
    println!("answer\t{}", triangles.0.len());
    Ok(())
}

fn spade(points: &PointSet) -> Outcome {
    use spade::{DelaunayTriangulation, Point2, Triangulation};
    let vertices = points.scaled().iter().map(|&point| Point2::from(point)).collect();
    let triangles = timed(|| {
        DelaunayTriangulation::<Point2<f64>>::bulk_load(vertices).map(|mesh| {
            let corners = mesh.inner_faces().map(|face| face.vertices().map(|corner| corner.index() as u32));
            (corners.collect::<Vec<_>>(), mesh)
        })
    })?;
    println!("answer\t{}", triangles.0.len());
    Ok(())
}

fn delaunator(points: &PointSet) {
    let points: Vec<_> = points.scaled().iter().map(|&[x, y]| delaunator::Point { x, y }).collect();
    println!("answer\t{}", timed(|| delaunator::triangulate(&points)).len());
}

fn matcher(points: &PointSet) {
    let edges = shorter_delaunay_edges(points);
    let matching = timed(|| planematch_blossom::maximum_matching(points.len(), &edges));
    println!("answer\t{}", matching.pairs().len());
}

fn petgraph(points: &PointSet) {
    let edges = shorter_delaunay_edges(points).into_iter().map(|[a, b]| (a, b));
    let graph = petgraph::graph::UnGraph::<(), ()>::from_edges(edges);
    println!("answer\t{}", timed(|| petgraph::algo::maximum_matching(&graph)).len());
}

/// Those no longer than the median: a graph with many blossoms and, unless it is a grid, no full matching.
fn shorter_delaunay_edges(points: &PointSet) -> Vec<[u32; 2]> {
    let order = SpatialOrder::new(points);
    let length = |&edge: &[u32; 2]| Length::of(order.points().segment(edge));
    let mut edges: Vec<_> = Triangulation::of_sorted(&order).edges().collect();
    let mut lengths: Vec<_> = edges.iter().map(length).collect();
    let median = *lengths.select_nth_unstable(edges.len() / 2).1;
    edges.retain(|edge| length(edge) <= median);
    edges
}
