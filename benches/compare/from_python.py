"""The Python package beside the Rust library, and beside the calls that it replaces."""

import math
import sys
from pathlib import Path

import numpy as np

from bench import Bench
from measure import Command, Run
from tables import UNKNOWN, Ratio, header, megabytes, row, verdict
from tools import BENCHES


def call(bench: Bench, task: str, *sets: Path) -> Command:
    script = BENCHES / "peers" / "python_calls.py"
    return ["env", f"PYTHONPATH={bench.programs.python_site}", sys.executable, script, task, *sets]


def race(bench: Bench, *commands: Command) -> tuple[list[Run], list[Run]]:
    """The whole processes, and the calls inside them."""
    runs = bench.stopwatch.race(*commands)
    return runs, [Run(run.values()["seconds"], True) if run.finished else run for run in runs]


def same_answer(bench: Bench, runs: list[Run], subject: str) -> str:
    if not all(run.finished for run in runs):
        return UNKNOWN
    ours, theirs = (run.values()["answer"] for run in runs)
    return bench.agree(math.isclose(ours, theirs, rel_tol=1e-8), f"{subject}: {ours} against {theirs}")


def duration(run: Run) -> str:
    factor, unit = (1e6, "µs") if run.seconds < 1e-3 else (1e3, "ms") if run.seconds < 1 else (1, "s")
    return f"{'' if run.finished else '> '}{factor * run.seconds:.3g} {unit}"


def overhead(bench: Bench) -> None:
    caption = "`planematch.solve(points).pairs` and `planematch::solve` on uniform points; the best of five."
    header(caption, "Points", "Python", "Rust", "Ratio", "Target", "Bottleneck")
    for count in dict.fromkeys([10, 1000, bench.points]):
        points = bench.inputs.family("uniform", count)
        runs, (python, rust) = race(bench, call(bench, "calls", points), bench.probe("calls", points))
        ratio, more = Ratio.of(python, rust), 1e6 * (python.seconds - rust.seconds)
        targets = {10: f"{more:.0f} µs more, < 50: {verdict(more < 50)}", bench.points: ratio.at_most(1.1)}
        judged = str(ratio), targets.get(count, ""), same_answer(bench, runs, f"{count} points")
        row(f"{count:,}", duration(python), duration(rust), *judged)


def against_python_peers(bench: Bench) -> None:
    peers = [
        ("scipy", "`cdist` and `linear_sum_assignment`, on two sets", 2, [10_000, 1000, 100]),
        ("networkx", "`min_weight_matching` on the complete graph of one set", 1, [20_000, 10_000, 4000]),
    ]
    for peer, name, sets, shares in peers:
        caption = f'`minimize="total"` against {name}; uniform points. Times are of the call alone.'
        header(caption, "Points in a set", "planematch", "Peak", peer, "Peak", "Times as fast", "Total")
        for count in dict.fromkeys(max(10, bench.points // share) for share in shares):
            points = np.random.default_rng(1).random((sets, count, 2))
            files = [bench.inputs.save(f"python-{at}", it) for at, it in enumerate(points)]
            runs, calls = race(bench, call(bench, "planematch", *files), call(bench, peer, *files))
            cells = [cell for at in (0, 1) for cell in (duration(calls[at]), megabytes(runs[at]))]
            agreement = same_answer(bench, runs, f"{peer} on {count} points")
            row(f"{count:,}", *cells, str(Ratio.of(calls[1], calls[0])), agreement)


SECTIONS = {"overhead": overhead, "python": against_python_peers}
