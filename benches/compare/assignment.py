"""The sections on the least sum between two sets."""

import json
import math
import sys
from dataclasses import replace

from bench import Bench
from longest_move import DEFAULT_LIMIT, FAMILIES, Sets, generate
from measure import Command, Run, Stopwatch
from tables import UNKNOWN, Ratio, header, row, seconds, verdict
from tools import BENCHES

MEASURES = {"total": "total_length", "squares": "sum_of_squares"}
BYTES_A_POINT = 1000
# Long enough to tell who is faster. The peers would need minutes for some formations.
FORMATION_SECONDS = 5


def solve(bench: Bench, sets: Sets, measure: str, *options: str) -> Command:
    return bench.solve(sets[0], "--to", str(sets[1]), "--minimize", measure, *options, output=bench.json)


def verify(bench: Bench, sets: Sets) -> Run:
    return bench.stopwatch.run([*bench.verify(sets[0]), "--to", sets[1]])


def peers(sets: Sets, measure: str) -> list[Command]:
    script = BENCHES / "peers" / "dense_assignment.py"
    return [[sys.executable, script, name, measure, *sets] for name in ("pot", "scipy")]


def against_tables(
    bench: Bench, stopwatch: Stopwatch, families: list[str], count: int, target: float
) -> None:
    """A target of 0 is none."""
    caption = f"{count:,} points a side, against `ot.emd` and `linear_sum_assignment`, less their imports."
    header(caption, "Family", "Least", "planematch", "POT", "SciPy", "Sum", "Speed-up", "Target")
    imports = max(bench.stopwatch.run(peer).seconds for peer in peers(generate(bench, "uniform", 2), "total"))
    for family in families:
        sets = generate(bench, family, count)
        for measure, field in MEASURES.items():
            ours, *theirs = stopwatch.race(solve(bench, sets, measure), *peers(sets, measure))
            theirs = [
                replace(run, seconds=run.values().get("seconds", max(round(run.seconds - imports, 1), 0)))
                for run in theirs
            ]
            answer, sums = UNKNOWN, [run.values()["sum"] for run in theirs if run.finished]
            if ours.finished and sums:
                verify(bench, sets)
                result = json.loads(bench.json.read_text())
                is_same = all(math.isclose(result[field], least, rel_tol=1e-9) for least in sums)
                otherwise = f"{family}, {measure}: {result[field]}, but the peers give {sums}"
                answer = bench.agree(is_same and result["optimal"], otherwise)
            ratio = Ratio.of(min(theirs, key=lambda run: run.seconds), ours)
            times = map(seconds, [ours, *theirs])
            row(family, measure, *times, answer, str(ratio), ratio.at_least(target) if target else "")


def clouds(bench: Bench) -> None:
    against_tables(bench, bench.stopwatch, ["uniform"], bench.points // 100, 20)


def formations(bench: Bench) -> None:
    stopwatch = replace(bench.stopwatch, repeats=1, timeout=FORMATION_SECONDS)
    against_tables(bench, stopwatch, FAMILIES[1:], bench.points // 100, 1)


def agreement(bench: Bench) -> None:
    against_tables(bench, replace(bench.stopwatch, repeats=1), FAMILIES, max(bench.points // 1000, 10), 0)


def large(bench: Bench) -> None:
    count = bench.points // 10
    caption = f"Two uniform clouds of {count:,} points, with the default time limit."
    header(caption, "Least", "planematch", "verify", "Bytes a point", "Proved", "Target")
    sets, stopwatch = generate(bench, "uniform", count), replace(bench.stopwatch, timeout=2 * DEFAULT_LIMIT)
    for measure in MEASURES:
        run = stopwatch.run(solve(bench, sets, measure, "--time-limit", str(DEFAULT_LIMIT)))
        is_proved = run.finished and json.loads(bench.json.read_text())["optimal"]
        check, size = seconds(verify(bench, sets)) if run.finished else UNKNOWN, run.peak_bytes / (2 * count)
        target = f"≤ {BYTES_A_POINT}: {verdict(size <= BYTES_A_POINT)}"
        row(measure, seconds(run), check, f"{size:.0f}", verdict(is_proved), target)


SECTIONS = {"assign": clouds, "shows": formations, "sums": agreement, "swarm": large}
