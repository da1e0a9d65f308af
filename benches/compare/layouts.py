"""The sections on measured lattices, on stopping early, and on pairing only some of the points."""

import json
import math
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np

from against_peers import compare_bottlenecks
from bench import Bench
from inputs import Numbers, count_points
from measure import Run
from tables import UNKNOWN, Ratio, header, row, seconds, verdict
from tools import BENCHES

LAYOUTS = ["orchard", "raster", "pins", "wafer", "sunflower", "bumps", "survey-lines"]


def layouts_of(bench: Bench, count: int) -> dict[str, Path]:
    if bench.layouts:
        files = sorted(bench.layouts.glob(f"*-{count}.npy"))
        return {file.stem.rsplit("-", 1)[0]: file for file in files}
    sets = {name: bench.inputs.family(name, count) for name in LAYOUTS}
    return sets | {"cell rows": bench.inputs.cell_rows(count)} | near_ties(bench, count)


def near_ties(bench: Bench, count: int) -> dict[str, Path]:
    """The grids have a count near `count`, with its parity."""
    side = math.isqrt(count) // 2 * 2 + count % 2
    return {
        "turned grid": bench.inputs.turned_grid(side),
        "nudged grid": bench.inputs.nudged_grid(side),
        "spiral": bench.inputs.spiral(count),
    }


def solve_once(bench: Bench, points: Path, *options: str) -> tuple[Run, dict[str, Any]]:
    """A run to JSON, whose result `verify` has accepted. The options must set a time limit."""
    run = bench.stopwatch.run(bench.solve(points, *options, output=bench.json))
    # After a run that was cut short, the file would be that of the run before.
    if not (run.finished and bench.stopwatch.run(bench.verify(points)).finished):
        sys.exit(f"error: {points.name} was not solved and verified in time; raise --timeout")
    return run, json.loads(bench.json.read_bytes())


def race_layouts(bench: Bench, count: int, sets_of: Callable[[Bench, int], dict[str, Path]]) -> None:
    columns = "Points", "planematch", "Over uniform", "Target", "C++", "Bottleneck", "Speed-up", "Target"
    header("From .npy to a CSV file. Each of our runs ends with a proof.", "Input", *columns)
    for size in (count, count + 1):
        uniform = bench.inputs.family("uniform", size)
        for name, points in sets_of(bench, size).items():
            # The Delaunay edges of collinear points may hold no full matching, and the peer then fails.
            lenient = ["sh", "-c", '"$@" || true', "sh", *bench.cgal_lemon(points)]
            plain, ours, peer = bench.stopwatch.race(bench.solve(uniform), bench.solve(points), lenient)
            answer = UNKNOWN
            if ours.finished and peer.finished:
                answer = compare_bottlenecks(bench, points, peer) if peer.output else "C++ has none"
            cost, lead = Ratio.of(ours, plain), Ratio.of(peer, ours)
            against_peer = seconds(peer), answer, str(lead), lead.at_least(2)
            row(name, f"{count_points(points):,}", seconds(ours), str(cost), cost.at_most(8), *against_peer)


def layouts(bench: Bench) -> None:
    race_layouts(bench, bench.points * 3 // 10, layouts_of)


def ties(bench: Bench) -> None:
    race_layouts(bench, bench.points, near_ties)


def stop(bench: Bench) -> None:
    (plain,) = bench.stopwatch.race(bench.solve(bench.family("uniform")))
    limit = 4 * plain.seconds
    columns = "Stopped after", "Bottleneck over bound", "Target", "With the default limit", "Proved"
    caption = f"{bench.points:,} points, to JSON. The limit is {limit:.2f} s, four times a run on uniform."
    header(caption, "Input", *columns)
    for name, points in layouts_of(bench, bench.points).items():
        stopped, early = solve_once(bench, points, "--time-limit", str(limit))
        whole, final = solve_once(bench, points, "--time-limit", "60")
        gap = early["bottleneck"] / early["lower_bound"]
        judged = f"{gap:.3f}", f"≤ 1.5: {verdict(gap <= 1.5)}"
        row(name, seconds(stopped), *judged, seconds(whole), verdict(final["optimal"]))


def delays(bench: Bench) -> None:
    caption = f"{bench.points:,} points. The longest delay after any of twelve deadlines within the search."
    header(caption, "Input", "Until the search ends", "Target", "Until the call returns")
    for name, points in layouts_of(bench, bench.points).items():
        worst = bench.stopwatch.run(bench.probe("delays", points)).values()
        search, call = worst.get("search", math.inf), worst.get("call", math.inf)
        row(name, f"{1000 * search:.0f} ms", f"≤ 100 ms: {verdict(search <= 0.1)}", f"{1000 * call:.0f} ms")


def radius_row(bench: Bench, name: str, points: Path, radius: float, limit: int) -> None:
    run, result = solve_once(bench, points, "--radius", str(radius), "--time-limit", str(limit))
    pairs = f"{len(result['pairs']):,}", f"{result['upper_bound']:,}", "yes" if result["optimal"] else "no"
    row(name, f"{count_points(points):,}", f"{radius:.6g}", seconds(run), *pairs)


def radius(bench: Bench) -> None:
    header("One run each, with 20 s.", "Input", "Points", "Radius", "Time", "Pairs", "At most", "Proved")
    for spacings in (0.5, 0.8, 1.0, 1.1, 1.2, 1.25, 1.3, 1.4, 1.5, 1.75, 2.0, 3.0):
        radius_row(bench, "uniform", bench.family("uniform"), spacings / math.sqrt(bench.points), 20)
    radius_row(bench, "survey-lines", bench.inputs.family("survey-lines", bench.points * 3 // 10), 25.004, 20)


def strays(bench: Bench) -> None:
    sets = {name: bench.family(name) for name in ["uniform", "clusters", "outlier"]}
    sets["cities"] = bench.inputs.cities(bench.points)
    sets |= layouts_of(bench, bench.points * 3 // 10)
    sets |= {name: bench.inputs.family(name, bench.points * 3 // 10) for name in ["holes", "knots"]}
    sets["holes, 0.1 apart"] = bench.inputs.save("decimal-holes", (0.1 * np.load(sets["holes"])).round(1))
    shares = {"0.001%": 1e-5, "0.01%": 1e-4, "0.1%": 1e-3, "1%": 1e-2}
    header("The time with `--leave-out` over that without. The target is 3.", "Input", "Without", *shares)
    for name, points in sets.items():
        counts = (math.ceil(share * count_points(points)) for share in shares.values())
        commands = (bench.solve(points, "--leave-out", str(count)) for count in counts)
        plain, *others = bench.stopwatch.race(bench.solve(points), *commands)
        row(name, seconds(plain), *(str(Ratio.of(run, plain)) for run in others))


def knots(bench: Bench) -> None:
    knot = np.loadtxt(BENCHES.parent / "crates/families/knots/knot_1.csv", delimiter=",", skiprows=1)
    places = np.indices((30, 30), float).reshape(2, -1).T[:, None]

    def repeated(name: str, points: Numbers, gap: float) -> Path:
        return bench.inputs.save(name, (places * (np.ptp(points, axis=0) + gap) + points).reshape(-1, 2))

    families = ["sticks", "dense-sticks", "dotted", "knots", "holes"]
    sets = {name: bench.inputs.family(name, bench.points // 5) for name in families}
    sets["900 separate knots"] = repeated("knots-apart", knot, 5000)
    sets["900 knots that touch"] = repeated("knots-touching", knot[:6], 700)
    caption = "With 8 s, and 0.999 of the least bottleneck for the radius."
    header(caption, "Input", "Points", "Radius", "Time", "Pairs", "At most", "Proved")
    for name, points in sets.items():
        _, full = solve_once(bench, points, "--time-limit", "8")
        radius_row(bench, name, points, 0.999 * full["bottleneck"], 8)
    radius_row(bench, "dotted", sets["dotted"], 1000.5, 8)


SECTIONS: dict[str, Callable[[Bench], None]] = {
    section.__name__: section for section in [layouts, ties, stop, delays, radius, strays, knots]
}
