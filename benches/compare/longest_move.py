"""The sections on the longest move between two sets."""

import json
import math
import os
import statistics
import subprocess
import sys
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from bench import Bench
from measure import Run
from tables import UNKNOWN, Ratio, header, megabytes, row, seconds, verdict
from tools import BENCHES, WORK, run_step

FAMILIES = [
    "uniform",
    "grid-ring",
    "grid-letters",
    "grid-aside",
    "atoms",
    "jitter",
    "shift",
    "spare-fifth",
    "spare-double",
]
DEFAULT_LIMIT = 60
SEARCH_SECONDS = 10
GAP_SECONDS = 6

Sets = tuple[Path, Path]


@dataclass(frozen=True)
class Answer:
    run: Run
    longest: float = math.nan
    bound: float = math.nan
    is_proved: bool = False

    def gap(self) -> str:
        if not self.run.finished:
            return UNKNOWN
        return "proved" if self.is_proved else f"{100 * (self.longest / self.bound - 1):.1f}%"


def generate(bench: Bench, family: str, count: int, seed: int = 1) -> Sets:
    starts, goals = (bench.inputs.folder / f"moves-{side}.npy" for side in ("starts", "goals"))
    command = [str(bench.programs.planematch), "generate", family, str(count), "--seed", str(seed)]
    subprocess.run([*command, "-o", starts, "--to", goals], check=True, stderr=subprocess.DEVNULL)
    return starts, goals


def solve(bench: Bench, sets: Sets, *options: str) -> Answer:
    """One run, whose result is then verified."""
    run = bench.stopwatch.run(bench.solve(sets[0], "--to", str(sets[1]), *options, output=bench.json))
    if not run.finished:
        return Answer(run)
    bench.stopwatch.run([*bench.verify(sets[0]), "--to", sets[1]])
    result = json.loads(bench.json.read_text())
    return Answer(run, result["bottleneck"], result["lower_bound"], result["optimal"])


def search(bench: Bench, sets: Sets, limit: int = SEARCH_SECONDS) -> Answer:
    return solve(bench, sets, "--time-limit", str(limit))


def crossing_moves(bench: Bench) -> None:
    caption = "With crossings allowed, against bisection with SciPy's `maximum_flow`, less its imports."
    header(caption, "Family", "A side", "planematch", "SciPy", "Bottleneck", "Speed-up", "Target")
    small, large = max(bench.points // 1000, 10), bench.points // 100
    for family, count in [*((family, small) for family in FAMILIES), ("uniform", large)]:
        sets = generate(bench, family, count)
        ours, peer = bench.stopwatch.race(
            bench.solve(sets[0], "--to", str(sets[1]), "--allow-crossings"),
            [sys.executable, BENCHES / "peers" / "scipy_bottleneck.py", *sets],
        )
        if peer.finished:
            peer = replace(peer, seconds=peer.values()["seconds"])
        answer, ratio = UNKNOWN, Ratio.of(peer, ours)
        if ours.finished and peer.finished:
            longest, theirs = solve(bench, sets, "--allow-crossings").longest, peer.values()["bottleneck"]
            is_same = math.isclose(longest, theirs, rel_tol=1e-12)
            answer = bench.agree(is_same, f"{family}: {longest}, but SciPy gives {theirs}")
        target = ratio.at_least(50) if count == large else ""
        row(family, f"{count:,}", seconds(ours), seconds(peer), answer, str(ratio), target)

    header("The same alone, with its proof.", "Family", "A side", "planematch", "Peak", "Gap", "Target")
    sizes = [*((family, bench.points // 10) for family in FAMILIES), ("uniform", bench.points)]
    for family, count in sizes:
        limit = DEFAULT_LIMIT if count == bench.points else SEARCH_SECONDS
        result = solve(bench, generate(bench, family, count), "--allow-crossings", "--time-limit", str(limit))
        target = f"proved in {limit} s: {verdict(result.is_proved)}" if count == bench.points else ""
        row(family, f"{count:,}", seconds(result.run), megabytes(result.run), result.gap(), target)


def plane_proofs(bench: Bench) -> None:
    count, seeds = max(bench.points // 10_000, 10), range(1, 6)
    caption = f"Without crossings, {count} points a side, seeds {seeds[0]} to {seeds[-1]}."
    header(caption, "Family", "Proved", "Median", "Slowest", "Target")
    for family in FAMILIES:
        answers = [search(bench, generate(bench, family, count, seed)) for seed in seeds]
        proved, times = sum(it.is_proved for it in answers), [it.run.seconds for it in answers]
        target = f"all in {SEARCH_SECONDS} s: {verdict(proved == len(answers))}"
        row(family, str(proved), f"{statistics.median(times):.2f} s", f"{max(times):.2f} s", target)

    count = bench.points // 10
    caption = f"The longest move among {count:,} uniform points a side."
    header(caption, "Least total", "Default", "Time", "Peak", "Gap", "Target")
    sets = generate(bench, "uniform", count)
    total, ours = solve(bench, sets, "--minimize", "total"), solve(bench, sets, "--time-limit", "30")
    measured = f"{total.longest:.5g}", f"{ours.longest:.5g}", seconds(ours.run), megabytes(ours.run)
    row(*measured, ours.gap(), f"no longer: {verdict(ours.longest <= total.longest)}")


def plane_gaps(bench: Bench) -> None:
    counts = [max(bench.points // divisor, 10) for divisor in (3333, 1000, 100)]
    caption = f"Without crossings: how far above its proved bound the answer is, after {GAP_SECONDS} s."
    header(caption, "Family", *(f"{count:,} a side" for count in counts))
    for family in FAMILIES:
        row(family, *(search(bench, generate(bench, family, count), GAP_SECONDS).gap() for count in counts))


def run_prototype(bench: Bench, binary: Path, sets: Sets) -> float:
    """Its longest move, or NaN if it ran too long. The sets must hold distinct whole numbers below 2^24."""
    smaller, larger = sorted((np.load(path) for path in sets), key=len)
    text = WORK / "prototype.txt"
    np.savetxt(text, np.vstack([[len(smaller), len(larger)], smaller, larger]), fmt="%d")
    bound = round(solve(bench, sets, "--allow-crossings").longest ** 2)
    run = bench.stopwatch.run(
        ["sh", "-c", '"$0" "$1" "$2" < "$3"', binary, str(SEARCH_SECONDS), str(bound), text]
    )
    return math.sqrt(int(run.output.split()[0])) if run.finished else math.nan


def plane_prototype(bench: Bench) -> None:
    if not (source := os.environ.get("PLANEMATCH_PROTOTYPE")):
        print("\nSet PLANEMATCH_PROTOTYPE to the source of the C++ prototype to run this section.")
        return
    binary, ratios = WORK / "prototype", []
    run_step("g++", "-O3", "-march=native", "-fno-math-errno", "-o", binary, source)
    caption = f"Our longest move after {SEARCH_SECONDS} s, over the prototype's that long after its start."
    header(caption, "Family", "A side", "Ratio")
    sizes = {
        "uniform": 100,
        "shift": 100,
        "spare-fifth": 100,
        "grid-letters": 1000,
        "grid-aside": 1000,
        "atoms": 333,
    }
    for family, divisor in sizes.items():
        count = max(bench.points // divisor, 10)
        sets = generate(bench, family, count)
        scale = 2 ** (22 - math.ceil(math.log2(max(np.abs(np.load(path)).max() for path in sets))))
        for path in sets:
            np.save(path, np.unique(np.rint(scale * np.load(path)), axis=0))
        ratio = search(bench, sets).longest / run_prototype(bench, binary, sets)
        row(family, f"{count:,}", UNKNOWN if math.isnan(ratio) else f"{ratio:.3f}")
        ratios += [] if math.isnan(ratio) else [ratio]
    if ratios:
        mean, worst = statistics.mean(ratios), max(ratios)
        print(f"\nMean {mean:.3f} ≤ 1.02: {verdict(mean <= 1.02)}.")
        print(f"Worst {worst:.3f} ≤ 1.05: {verdict(worst <= 1.05)}.")


SECTIONS = {
    "moves": crossing_moves,
    "plane": plane_proofs,
    "gaps": plane_gaps,
    "reroute": plane_prototype,
}
