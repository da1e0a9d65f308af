"""The least total of one set, and the weighted matcher under it, beside LEMON."""

import json
import math
from collections.abc import Callable
from pathlib import Path

import numpy as np
import numpy.typing as npt
from matplotlib.tri import Triangulation

from bench import Bench
from inputs import Numbers, count_points, read_lengths
from measure import Command, Run
from scaling import NEAR_LINEAR_FAMILIES
from tables import UNKNOWN, Ratio, header, megabytes, row, seconds, verdict
from tools import WORK

Integers = npt.NDArray[np.int64]
TOTAL = "--minimize", "total"


def lemon_total(bench: Bench, points: Path, *mode: str) -> Command:
    return [bench.programs.cpp_peer("lemon_total"), points, *mode]


def compare_totals(bench: Bench, points: Path, runs: list[Run], is_exact: bool) -> str:
    """On Delaunay edges alone, the peer's total may be above the least."""
    if not all(run.finished for run in runs):
        return UNKNOWN
    ours, theirs = float(read_lengths(bench.csv).sum()), float(runs[1].output.split()[1])
    if not is_exact and ours < theirs * (1 - 1e-7):
        return f"{100 * (1 - ours / theirs):.2g}% less"
    return bench.agree(
        math.isclose(ours, theirs, rel_tol=1e-7), f"{points.name}: {ours}, but LEMON has {theirs}"
    )


def total(bench: Bench) -> None:
    sets = [
        (name, bench.inputs.family(name, count), target)
        for name, target in [("uniform", 2), ("clusters", 1)]
        for count in [bench.points // 10, bench.points]
    ]
    if pla85900 := bench.inputs.tsplib("pla85900", bench.points):
        sets.append(("pla85900", pla85900, 1))
    columns = "Points", "planematch", "Peak", "LEMON", "Peak", "Total", "Speed-up", "Target"
    header(
        "planematch proves its total over all pairs. LEMON matches Delaunay edges only.", "Input", *columns
    )
    peaks = {}
    for name, points, target in sets:
        ours, peer = runs = bench.stopwatch.race(bench.solve(points, *TOTAL), lemon_total(bench, points))
        measured = seconds(ours), megabytes(ours), seconds(peer), megabytes(peer)
        answer, ratio = compare_totals(bench, points, runs, is_exact=False), Ratio.of(peer, ours)
        row(name, f"{count_points(points):,}", *measured, answer, str(ratio), ratio.at_least(target))
        peaks[name] = ours.peak_bytes / count_points(points)
    peak = peaks["uniform"]
    print(f"\nPeak on uniform: {peak:.0f} bytes a point; ≤ 500: {verdict(0 < peak <= 500)}.")


def proofs(bench: Bench) -> None:
    count = bench.points // 10
    families = [*NEAR_LINEAR_FAMILIES, "sticks", "dense-sticks", "dotted", "knots"]
    sets = {name: bench.inputs.family(name, count) for name in families} | {
        "turned grid": bench.inputs.turned_grid(math.isqrt(count)),
        "nudged grid, odd": bench.inputs.nudged_grid(math.isqrt(count) | 1),
        "spiral": bench.inputs.spiral(count),
        "far odd clusters": bench.inputs.odd_clusters(count),
        "cities": bench.inputs.cities(count),
        "uniform, large": bench.family("uniform"),
    }
    columns = "Points", "solve", "Proved", "verify", "Share of solve", "Target"
    header("The least total within the default time limit, with a JSON result.", "Input", *columns)
    for name, points in sets.items():
        solve: Command = [bench.programs.planematch, "solve", points, *TOTAL, "-o", bench.json]
        ours, check = bench.stopwatch.run(solve), bench.stopwatch.run(bench.verify(points))
        proved, share = ours.finished and json.loads(bench.json.read_text())["optimal"], Ratio.of(check, ours)
        cells = seconds(ours), verdict(proved), seconds(check), str(share), share.at_most(0.5)
        row(name, f"{count_points(points):,}", *cells)

    caption = "The TSPLIB sets of PLANEMATCH_CORPUS, against LEMON with all pairs priced."
    header(caption, "Input", "planematch", "LEMON", "Total")
    for name in ["pr1002", "pcb3038", "fl3795", "pla7397", "rl11849", "usa13509", "pla85900"]:
        if corpus := bench.inputs.tsplib(name, bench.points):
            runs = [
                bench.stopwatch.run(c)
                for c in (bench.solve(corpus, *TOTAL), lemon_total(bench, corpus, "exact"))
            ]
            row(name, *map(seconds, runs), compare_totals(bench, corpus, runs, is_exact=True))


def delaunay_graph(points: Numbers) -> Integers:
    """Numbered along a Z curve, which suits both programs."""
    cells = ((points - points.min(0)) / np.ptp(points) * (2**20 - 1)).astype(np.int64)
    keys = sum((cells[:, axis] >> bit & 1) << (2 * bit + axis) for bit in range(20) for axis in range(2))
    points = points[np.argsort(keys)]
    ends = Triangulation(*points.T).edges
    lengths = np.hypot(*(points[ends[:, 0]] - points[ends[:, 1]]).T)
    return np.column_stack([ends, (lengths / np.ptp(points) * 2**30).astype(np.int64)])


def random_graph(count: int, degree: int, reach: int, heaviest: int) -> Integers:
    """A path, and random edges between vertices whose numbers differ by less than `reach`."""
    random = np.random.default_rng(1)
    starts = np.tile(np.arange(count), degree // 2)
    steps = np.where(np.arange(len(starts)) < count, 1, random.integers(1, reach, len(starts)))
    return np.column_stack([starts, (starts + steps) % count, random.integers(heaviest, size=len(starts))])


def weighted(bench: Bench) -> None:
    count = bench.points // 20 * 2
    graphs = {
        "Delaunay, uniform": delaunay_graph(np.load(bench.inputs.family("uniform", count))),
        "Delaunay, clusters": delaunay_graph(np.load(bench.inputs.family("clusters", count))),
        "random, degree 6": random_graph(count, 6, count, 2**30),
        "random, degree 20": random_graph(count, 20, count, 2**30),
        "random, 10 weights": random_graph(count, 6, count, 10),
        "band, degree 10": random_graph(count, 10, 100, 2**30),
    }
    columns = "Edges", "planematch-weighted", "Peak", "LEMON", "Peak", "Weight", "Speed-up"
    header(
        f"Graphs of {count:,} vertices. Times are for building the graph and matching it.", "Graph", *columns
    )
    file, programs = WORK / "graph.bin", [bench.programs.weighted, bench.programs.cpp_peer("lemon_weighted")]
    for name, edges in graphs.items():
        edges.astype("<i8").tofile(file)
        runs = bench.stopwatch.race(*([program, file] for program in programs))
        ours, peer = (Run(r.values()["seconds"], True, r.peak_bytes) if r.finished else r for r in runs)
        answers = [run.values()["answer"] for run in runs if run.finished]
        answer = (
            bench.agree(len(set(answers)) == 1, f"the weights differ on {name}") if answers[1:] else UNKNOWN
        )
        measured = seconds(ours), megabytes(ours), seconds(peer), megabytes(peer)
        row(name, f"{len(edges):,}", *measured, answer, str(Ratio.of(peer, ours)))


SECTIONS: dict[str, Callable[[Bench], None]] = {
    section.__name__: section for section in [total, proofs, weighted]
}
