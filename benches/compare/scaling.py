"""The sections on how planematch's own time grows: with threads, with n, and on hard input."""

import filecmp
import json
import sys
from collections.abc import Callable

from bench import HEADLINE_FAMILIES, Bench
from inputs import count_points, read_lengths
from measure import Run
from plot import plot_time_against_n
from tables import UNKNOWN, Ratio, header, megabytes, row, seconds, verdict

# All but sticks, dense-sticks, dotted and knots, whose time is set by branching: see `hard`.
NEAR_LINEAR_FAMILIES = [
    *["uniform", "clusters", "grid", "hexagonal", "holes", "checkerboard", "circle", "wheel"],
    *["line", "line-plus-one", "parabola", "outlier", "piles"],
]


def threads(bench: Bench) -> None:
    header("`solve` with `--threads`.", "Input", "One thread", "Two threads", "Bytes", "Speed-up", "Target")
    outputs = {count: bench.csv.with_stem(f"threads-{count}") for count in "12"}
    for name in HEADLINE_FAMILIES:
        commands = (
            bench.solve(bench.family(name), "--threads", n, output=path) for n, path in outputs.items()
        )
        one, two = bench.stopwatch.race(*commands)
        answer = UNKNOWN
        if one.finished and two.finished:
            same = filecmp.cmp(outputs["1"], outputs["2"], shallow=False)
            answer = bench.agree(same, f"{name}: one thread and two write different bytes")
        ratio = Ratio.of(one, two)
        row(name, seconds(one), seconds(two), answer, str(ratio), ratio.at_least(1.6))


def scale(bench: Bench) -> None:
    sizes = [n for n in (bench.points * 10 // 10**k for k in reversed(range(5))) if n >= 100]
    files = {n: bench.inputs.family("uniform", n) for n in sizes}
    peer_sizes = sizes[:-1]
    runs = bench.stopwatch.race(
        *(bench.solve(files[n]) for n in sizes), *(bench.cgal_lemon(files[n]) for n in peer_sizes)
    )
    ours = dict(zip(sizes, runs[: len(sizes)], strict=True))
    peer = dict(zip(peer_sizes, runs[len(sizes) :], strict=True))

    header("`solve` on uniform points.", "Points", "planematch", "µs a point", "Peak", "Bytes a point", "C++")
    for n, run in ours.items():
        measured = seconds(run), f"{1e6 * run.seconds / n:.2f}", megabytes(run), f"{run.peak_bytes / n:.0f}"
        row(f"{n:,}", *measured, seconds(peer[n]) if n in peer else "")
    largest = ours[sizes[-1]]
    growth = Ratio.of(largest, ours[bench.points])
    within_memory = largest.finished and largest.peak_bytes <= 120 * sizes[-1]
    print(f"\nThe last tenfold step costs {growth} times the time ({growth.at_most(12)}).")
    print(f"Peak of at most 120 bytes a point at {sizes[-1]:,}: {verdict(within_memory)}.")
    if largest.finished:
        per_gibibyte = 2**30 * sizes[-1] / largest.peak_bytes
        print(f"At that rate, each GiB of memory holds {per_gibibyte / 1e6:.1f} million points.")
    plot_time_against_n({"planematch": ours, "CGAL + LEMON": peer}, bench.plot)
    print(f"The plot is in {bench.plot}.")


def small(bench: Bench) -> None:
    points = bench.family("uniform")
    calls, large = bench.stopwatch.race(
        bench.probe("small", points), bench.probe("phases", points, threads=1)
    )
    columns = (
        "µs a point",
        f"µs a point for {bench.points:,} on one thread",
        "Ratio",
        "Target",
        "Threads started",
    )
    header("`planematch::solve` on many different sets of uniform points.", "Points", *columns)
    if not (calls.finished and large.finished):
        row("100", *[UNKNOWN] * len(columns))
        return
    costs = calls.values()["seconds a point"], large.values()["total"] / bench.points
    ratio, started = Ratio.of(Run(costs[0], True), Run(costs[1], True)), calls.values()["threads"] - 1
    judged = str(ratio), ratio.at_most(2), f"{started:.0f}: {verdict(started == 0)}"
    row("100", *(f"{1e6 * cost:.3f}" for cost in costs), *judged)


def growth(bench: Bench) -> None:
    sizes = [bench.points // 10, bench.points]
    header("`solve`.", "Input", *(f"{n:,} points" for n in sizes), "Peak", "Ratio", "Target")
    for name in NEAR_LINEAR_FAMILIES:
        tenth, whole = bench.stopwatch.race(*(bench.solve(bench.inputs.family(name, n)) for n in sizes))
        ratio = Ratio.of(whole, tenth)
        row(name, seconds(tenth), seconds(whole), megabytes(whole), str(ratio), ratio.at_most(20))


def paper(bench: Bench) -> None:
    sizes = [bench.points // 10, bench.points]
    algorithms = ["two-fifths", "fifth", "disk-tree", "sweep"]
    caption = "The radius of `disk-tree` is the longest edge of the spanning tree, rounded up."
    header(
        caption,
        "Input",
        "Command",
        *(f"{n:,} points" for n in sizes),
        "Ratio",
        "Target",
        "Over mst",
        "Target",
    )
    for name in ["uniform", "grid", "wheel", "line"]:
        commands = []
        for points in (bench.inputs.family(name, n) for n in sizes):
            if not bench.stopwatch.run(bench.mst(points)).finished:
                sys.exit(f"error: mst of {points.name} timed out, so disk-tree has no radius")
            options = {"disk-tree": ["--radius", str(1.001 * read_lengths(bench.csv).max())]}
            commands += [
                bench.mst(points),
                *(bench.solve(points, "-a", a, *options.get(a, [])) for a in algorithms),
            ]
        runs = bench.stopwatch.race(*commands)
        tenths, wholes = runs[: len(runs) // 2], runs[len(runs) // 2 :]
        for command, tenth, whole in zip(["mst", *algorithms], tenths, wholes, strict=True):
            ratio, over_mst = Ratio.of(whole, tenth), Ratio.of(whole, wholes[0])
            judged = [""] * 3 if command == "mst" else [ratio.at_most(20), str(over_mst), over_mst.at_most(4)]
            row(name, command, seconds(tenth), seconds(whole), str(ratio), *judged)


def hard(bench: Bench) -> None:
    families = ["sticks", "dense-sticks", "dotted", "checkerboard"]
    sets = [(name, bench.inputs.family(name, bench.points // 5), 30) for name in families]
    sets += [
        ("knots", bench.inputs.family("knots", bench.points // 100), 30),
        ("half of the points in one pile", bench.inputs.pile_among_others(bench.points // 10), 5),
        ("1,000 points a position", bench.inputs.few_positions(bench.points, bench.points // 1000), 5),
    ]
    columns = "Points", "solve", "Peak", "Proved", "Certificate nodes", "verify", "Target for each"
    header("One run each, to JSON with the certificate.", "Input", *columns)
    for name, points, target in sets:
        solved = bench.stopwatch.run(bench.solve(points, "--time-limit", "30", output=bench.json))
        met, proof = False, [UNKNOWN] * 3
        if solved.finished:
            checked, result = bench.stopwatch.run(bench.verify(points)), json.loads(bench.json.read_bytes())
            nodes = sum(map(len, result["certificate"]["parts"])) if result["certificate"] else 0
            met = result["optimal"] and checked.finished and max(solved.seconds, checked.seconds) <= target
            proof = ["yes" if result["optimal"] else "no", f"{nodes:,}", seconds(checked)]
        measured = f"{count_points(points):,}", seconds(solved), megabytes(solved)
        row(name, *measured, *proof, f"≤ {target} s: {verdict(met)}")


SECTIONS: dict[str, Callable[[Bench], None]] = {
    section.__name__: section for section in [threads, scale, small, growth, paper, hard]
}
