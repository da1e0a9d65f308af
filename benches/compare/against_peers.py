"""The sections that run planematch beside another program."""

import filecmp
import math
import sys
from collections.abc import Callable
from pathlib import Path

from bench import HEADLINE_FAMILIES, Bench
from inputs import count_points, read_lengths
from measure import Run
from tables import UNKNOWN, Ratio, header, megabytes, row, seconds, verdict
from tools import BENCHES


def cgal_lemon_values(run: Run) -> dict[str, float]:
    words = run.output.split()
    return dict(zip(words[::2], map(float, words[1::2]), strict=True))


def compare_bottlenecks(bench: Bench, points: Path, peer: Run) -> str:
    """The peer matches Delaunay edges only, so the optimum may be shorter than its answer, but not longer."""
    lengths, theirs = read_lengths(bench.csv), cgal_lemon_values(peer)["bottleneck"]
    ours, full = float(lengths.max()), len(lengths) == count_points(points) // 2
    if full and ours < theirs * (1 - 1e-12):
        return f"{100 * (1 - ours / theirs):.2g}% shorter"
    same = full and math.isclose(ours, theirs, rel_tol=1e-12)
    return bench.agree(same, f"{points.name}: {len(lengths)} pairs up to {ours}, but C++ gives {theirs}")


def race_cgal_lemon(bench: Bench, points: Path) -> tuple[Run, Run, str]:
    """Our run, the peer's, and how their bottlenecks compare."""
    ours, peer = bench.stopwatch.race(bench.solve(points), bench.cgal_lemon(points))
    answer = compare_bottlenecks(bench, points, peer) if ours.finished and peer.finished else UNKNOWN
    return ours, peer, answer


def solve(bench: Bench) -> None:
    sets = {name: bench.family(name) for name in [*HEADLINE_FAMILIES, "checkerboard"]}
    if pla85900 := bench.inputs.tsplib("pla85900", bench.points):
        sets["pla85900"] = pla85900
    sets["cities"] = bench.inputs.cities(bench.points)

    caption = "From .npy to a CSV file. The C++ pipeline writes no pairs and proves nothing."
    header(
        caption, "Input", "Points", "planematch", "Peak", "C++", "Peak", "Bottleneck", "Speed-up", "Target"
    )
    runs, ratios = {}, {}
    for name, points in sets.items():
        ours, peer, answer = race_cgal_lemon(bench, points)
        runs[name], ratios[name] = ours, Ratio.of(peer, ours)
        measured = seconds(ours), megabytes(ours), seconds(peer), megabytes(peer)
        row(name, f"{count_points(points):,}", *measured, answer, str(ratios[name]), ratios[name].at_least(2))
    mean = Ratio.geometric_mean([ratios[name] for name in HEADLINE_FAMILIES])
    row("geometric mean of the first five", *[""] * 6, str(mean), mean.at_least(6))

    within_memory = runs["uniform"].finished and runs["uniform"].peak_bytes <= 120 * bench.points
    print(f"\nSpeed-up on uniform {ratios['uniform'].at_least(1.5)}.")
    print(f"Peak on uniform of at most 120 bytes a point: {verdict(within_memory)}.")
    if not pla85900:
        print("pla85900 is left out: PLANEMATCH_CORPUS names no folder with pla85900.tsp.")


def mst(bench: Bench) -> None:
    caption = "planematch writes the tree as CSV; the peer writes nothing, but has to start Python."
    columns = "planematch", "Peak", "quitefastmst", "Its call alone", "Peak", "Total length"
    header(caption, "Input", *columns, "Speed-up", "Over the call alone", "Target")
    for name, target in [("uniform", 3), ("clusters", 3), ("grid", 1)]:
        points = bench.family(name)
        quitefastmst = [Path(sys.executable), BENCHES / "peers" / "quitefastmst_mst.py", points]
        ours, peer = bench.stopwatch.race(bench.mst(points), quitefastmst)
        answer = UNKNOWN
        if ours.finished and peer.finished:
            total, theirs = float(read_lengths(bench.csv).sum()), peer.values()["answer"]
            answer = bench.agree(math.isclose(total, theirs), f"mst of {name}: {total} against {theirs}")
        over_call = Ratio.of(call_alone(peer), ours)
        measured = seconds(ours), megabytes(ours), seconds(peer), seconds(call_alone(peer)), megabytes(peer)
        row(name, *measured, answer, str(Ratio.of(peer, ours)), str(over_call), over_call.at_least(target))


def call_alone(run: Run) -> Run:
    """The time that a probe reports for its call."""
    return Run(run.values()["seconds"], finished=True) if run.finished else run


def same_answers(bench: Bench, runs: list[Run], otherwise: str) -> str:
    if not all(run.finished for run in runs):
        return UNKNOWN
    return bench.agree(len({run.values()["answer"] for run in runs}) == 1, otherwise)


def triangles(bench: Bench) -> None:
    caption = (
        f"From {bench.points:,} points to an array of triangles, the calls alone. The peers use one thread."
    )
    columns = "Threads", "planematch", "Triangles", "Over spade", "Target", "Over delaunator", "Target"
    header(caption, "Input", *columns)
    for name in ["uniform", "clusters", "grid"]:
        points = bench.family(name)
        *ours, spade, delaunator = bench.stopwatch.race(
            *(bench.probe("triangles", points, threads) for threads in (1, 2)),
            *(bench.probe(peer, points) for peer in ("spade", "delaunator")),
        )
        for threads, run in enumerate(ours, 1):
            answer = same_answers(
                bench, [run, spade, delaunator], f"the numbers of triangles differ on {name}"
            )
            ratios = [Ratio.of(call_alone(peer), call_alone(run)) for peer in (spade, delaunator)]
            cells = [cell for ratio in ratios for cell in (str(ratio), ratio.at_least(1))]
            row(name, str(threads), seconds(call_alone(run)), answer, *cells)


def matcher(bench: Bench) -> None:
    # petgraph clears all its labels for each search, so it gets fewer points.
    count = bench.points // 20
    caption = f"The matcher on the shorter half of the Delaunay edges of {count:,} points, the calls alone."
    header(caption, "Input", "planematch", "petgraph", "Pairs", "Speed-up")
    for name in ["uniform", "clusters", "grid"]:
        points = bench.inputs.family(name, count)
        runs = bench.stopwatch.race(bench.probe("matcher", points), bench.probe("petgraph", points))
        answer = same_answers(bench, runs, f"the matcher and petgraph differ on {name}")
        ours, peer = map(call_alone, runs)
        row(name, seconds(ours), seconds(peer), answer, str(Ratio.of(peer, ours)))


def verify(bench: Bench) -> None:
    columns = (
        "C++",
        "verify",
        "Peak",
        "Share of C++",
        "Target",
        "solve .npy",
        "solve CSV",
        "CSV adds",
        "Target",
    )
    header("What CSV input adds is a share of the C++ pipeline's time too.", "Input", *columns)
    for name in [*HEADLINE_FAMILIES, "checkerboard"]:
        points, text = bench.family(name), bench.inputs.family(name, bench.points, "csv")
        from_text = bench.csv.with_stem("from-text")
        if not bench.stopwatch.run(bench.solve(points, output=bench.json)).finished:
            row(name, *[UNKNOWN] * len(columns))
            continue
        peer, check, npy, csv = bench.stopwatch.race(
            bench.cgal_lemon(points),
            bench.verify(points),
            bench.solve(points),
            bench.solve(text, output=from_text),
        )
        finished = npy.finished and csv.finished
        if finished:
            bench.agree(filecmp.cmp(bench.csv, from_text, shallow=False), f"{name}: CSV and .npy differ")
        share, added = Ratio.of(check, peer), Ratio.of(Run(csv.seconds - npy.seconds, finished), peer)
        checked = seconds(check), megabytes(check), str(share), share.at_most(1)
        row(name, seconds(peer), *checked, seconds(npy), seconds(csv), str(added), added.at_most(0.1))


def phases(bench: Bench) -> None:
    names = ["uniform", "clusters", "grid", "circle"]
    runs = bench.stopwatch.race(*(bench.probe("phases", bench.family(name)) for name in names))
    columns = [run.values() for run in runs]
    header("Milliseconds inside the library, between the calls of its progress callback.", "Phase", *names)
    for phase in [*dict.fromkeys(key for column in columns for key in column if key != "total"), "total"]:
        row(phase, *(f"{1000 * column[phase]:.0f}" if phase in column else "" for column in columns))

    peer = cgal_lemon_values(bench.stopwatch.run(bench.cgal_lemon(bench.family("uniform"))))
    parts = [
        f"{key.removesuffix('_s')} {1000 * value:.0f}" for key, value in peer.items() if key.endswith("_s")
    ]
    print(f"\nThe C++ pipeline on uniform: {', '.join(parts) or UNKNOWN}.")


SECTIONS: dict[str, Callable[[Bench], None]] = {
    section.__name__: section for section in [solve, mst, triangles, matcher, verify, phases]
}
