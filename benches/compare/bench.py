"""What the sections share."""

from pathlib import Path

from inputs import Inputs
from measure import Command, Stopwatch
from tools import WORK, Programs

HEADLINE_FAMILIES = ["uniform", "clusters", "grid", "circle", "outlier"]


class Bench:
    def __init__(
        self, programs: Programs, stopwatch: Stopwatch, points: int, plot: Path, layouts: Path | None
    ) -> None:
        self.programs = programs
        self.stopwatch = stopwatch
        self.points = points
        self.plot = plot
        self.layouts = layouts
        self.inputs = Inputs(programs)
        self.csv = WORK / "result.csv"
        self.json = WORK / "result.json"
        self.disagreements: list[str] = []

    def family(self, name: str) -> Path:
        """A family at the main size."""
        return self.inputs.family(name, self.points)

    def solve(self, points: Path, *options: str, output: Path | None = None) -> Command:
        """Without a time limit, unless `options` set one: a run that finishes has proved its answer."""
        limit = [] if "--time-limit" in options else ["--time-limit", "0"]
        return [self.programs.planematch, "solve", points, *options, *limit, "-o", output or self.csv]

    def verify(self, points: Path) -> Command:
        return [self.programs.planematch, "verify", points, self.json]

    def mst(self, points: Path) -> Command:
        return [self.programs.planematch, "mst", points, "-o", self.csv]

    def cgal_lemon(self, points: Path) -> Command:
        return [self.programs.cpp_peer("cgal_lemon"), points]

    def probe(self, task: str, points: Path, threads: int = 0) -> Command:
        """A task of examples/probe.rs. Zero threads means all."""
        return ["env", f"RAYON_NUM_THREADS={threads}", self.programs.probe, task, points]

    def agree(self, holds: bool, otherwise: str) -> str:
        """Records a disagreement, and returns the table's cell for it."""
        if not holds:
            self.disagreements.append(otherwise)
        return "same" if holds else "**DIFFERENT**"
