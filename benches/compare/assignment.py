"""The sections on the least sum between two sets."""

import json
import math
import sys
from dataclasses import replace

from bench import Bench
from longest_move import DEFAULT_LIMIT, FAMILIES, Sets, generate
from measure import Command, Run
from tables import UNKNOWN, Ratio, header, row, seconds, verdict
from tools import BENCHES

MEASURES = {"total": "total_length", "squares": "sum_of_squares"}
BYTES_A_POINT = 1000


def solve(bench: Bench, sets: Sets, measure: str, *options: str) -> Command:
    return bench.solve(sets[0], "--to", str(sets[1]), "--minimize", measure, *options, output=bench.json)


def verify(bench: Bench, sets: Sets) -> Run:
    return bench.stopwatch.run([*bench.verify(sets[0]), "--to", sets[1]])


def against_tables(bench: Bench, families: list[str], count: int, target: float) -> None:
    caption = f"{count:,} points a side, against `ot.emd` and `linear_sum_assignment`, less their imports."
    header(caption, "Family", "Least", "planematch", "POT", "SciPy", "Sum", "Speed-up", "Target")
    script = BENCHES / "peers" / "dense_assignment.py"
    for family in families:
        sets = generate(bench, family, count)
        for measure, field in MEASURES.items():
            commands: list[Command] = [
                [sys.executable, script, name, measure, *sets] for name in ("pot", "scipy")
            ]
            ours, *peers = bench.stopwatch.race(solve(bench, sets, measure), *commands)
            peers = [replace(peer, seconds=peer.values().get("seconds", peer.seconds)) for peer in peers]
            answer, theirs = UNKNOWN, [peer.values()["sum"] for peer in peers if peer.finished]
            if ours.finished and theirs:
                verify(bench, sets)
                result = json.loads(bench.json.read_text())
                is_same = all(math.isclose(result[field], least, rel_tol=1e-9) for least in theirs)
                otherwise = f"{family}, {measure}: {result[field]}, but the peers give {theirs}"
                answer = bench.agree(is_same and result["optimal"], otherwise)
            ratio = Ratio.of(min(peers, key=lambda peer: peer.seconds), ours)
            row(family, measure, *map(seconds, [ours, *peers]), answer, str(ratio), ratio.at_least(target))


def clouds(bench: Bench) -> None:
    against_tables(bench, ["uniform"], bench.points // 100, 20)


def formations(bench: Bench) -> None:
    against_tables(bench, FAMILIES, max(bench.points // 700, 10), 1)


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


SECTIONS = {"assign": clouds, "shows": formations, "swarm": large}
