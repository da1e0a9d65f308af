"""Runs planematch beside its peers, checks that the answers agree, and prints Markdown tables.

Everything is built or installed under target/bench. Set PLANEMATCH_CORPUS to a folder that holds
TSPLIB's pla85900.tsp to include that set. The exit status is 1 if answers disagree or a program fails;
a missed target only shows in its table.
"""

import argparse
import sys
from pathlib import Path

import tools

SECTIONS = {
    "solve": "solve against CGAL and LEMON",
    "layouts": "the same on measured lattices, whose lengths almost tie",
    "ties": "the same on grids and a spiral, at the main size",
    "stop": "what a time limit leaves of the layouts",
    "delays": "how soon a time limit is noticed there",
    "radius": "the most pairs within a radius, around the one where the points connect",
    "strays": "the cost of leaving points out",
    "mst": "mst against quitefastmst",
    "triangles": "points to triangles against spade and delaunator, on one thread and two",
    "matcher": "the matcher against petgraph",
    "verify": "verify and CSV input against the C++ pipeline's time",
    "total": "the least total against CGAL and LEMON",
    "proofs": "the least total on each family, its check, and TSPLIB sets against LEMON's exact totals",
    "weighted": "the weighted matcher against LEMON on the same graphs",
    "threads": "one thread against two",
    "phases": "time by phase",
    "scale": "time and memory against n, with a plot",
    "small": "library calls on 100 points",
    "overhead": "a call from Python against one from Rust",
    "python": "the least total from Python against SciPy and NetworkX",
    "growth": "ten times the points, on each family",
    "paper": "the paper's algorithms against mst",
    "hard": "sets that need branching, and piles",
    "knots": "the same sets with a radius",
    "spaces": "the globe, more coordinates and other metrics against the plane",
    "assign": "the least sums between two clouds, against POT and SciPy",
    "shows": "the same on each other family of starts and goals, with the peers cut short",
    "sums": "the same on smaller sets, to compare the answers",
    "swarm": "the least sums alone, on clouds too large for a table of costs",
    "moves": "the longest move with crossings, against SciPy",
    "plane": "the longest move without crossings, on small sets and on a large one",
    "gaps": "the gaps that it leaves between those sizes",
    "reroute": "the same against the C++ prototype that PLANEMATCH_PROTOTYPE names",
}


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="python3 benches/compare",
        description=__doc__,
        epilog="sections:\n" + "\n".join(f"  {name:12}{about}" for name, about in SECTIONS.items()),
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    add = parser.add_argument
    add("sections", nargs="*", metavar="SECTION", help="what to run (default: all)")
    add("--points", type=int, default=1_000_000, help="the main size; the others follow from it")
    add("--repeats", type=int, default=3, help="rounds per comparison; the fastest run counts")
    add("--budget", type=float, default=8, help="seconds after which a comparison starts no more rounds")
    add("--timeout", type=float, default=45, help="seconds after which a run is stopped")
    add("--planematch", type=Path, metavar="FILE", help="use this binary instead of a release build")
    add("--probe", type=Path, metavar="FILE", help="the same for benches/examples/probe.rs")
    add("--site", type=Path, metavar="FOLDER", help="the same for a folder that holds the Python package")
    add(
        "--layouts",
        type=Path,
        metavar="DIR",
        help="take the layouts from files NAME-COUNT.npy in this folder",
    )
    add("--plot", type=Path, default=tools.WORK / "time-against-n.svg", help="where the plot goes")
    arguments = parser.parse_args()
    for name in arguments.sections:
        if name not in SECTIONS:
            parser.error(f"unknown section {name}: choose from {', '.join(SECTIONS)}")
    if arguments.points < 1000 or arguments.repeats < 1:
        parser.error("--points must be at least 1000, and --repeats at least 1")
    return arguments


def main() -> int:
    arguments = parse_arguments()
    tools.require_python_packages()

    # These need the packages of requirements.txt.
    import against_peers
    import assignment
    import from_python
    import layouts
    import longest_move
    import scaling
    import spaces
    import totals
    from bench import Bench
    from measure import Stopwatch

    tools.WORK.mkdir(parents=True, exist_ok=True)
    tools.require_debian_packages({"time": tools.GNU_TIME})
    stopwatch = Stopwatch(arguments.repeats, arguments.budget, arguments.timeout)
    programs = tools.Programs(arguments.planematch, arguments.probe, arguments.site)
    bench = Bench(programs, stopwatch, arguments.points, arguments.plot, arguments.layouts)
    sections = against_peers.SECTIONS | totals.SECTIONS | from_python.SECTIONS | scaling.SECTIONS
    sections |= spaces.SECTIONS | assignment.SECTIONS | longest_move.SECTIONS | layouts.SECTIONS
    print(f"{tools.describe_machine()}\n\n{stopwatch.describe()} {programs.describe()}")
    for name in arguments.sections or SECTIONS:
        print(f"\n## {name}: {SECTIONS[name]}", flush=True)
        sections[name](bench)
    for disagreement in bench.disagreements:
        print(f"error: {disagreement}", file=sys.stderr)
    return 1 if bench.disagreements else 0


if __name__ == "__main__":
    sys.exit(main())
