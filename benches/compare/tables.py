"""Markdown, printed row by row so that a long run shows its progress."""

import math
from dataclasses import dataclass

from measure import Run

UNKNOWN = "n/a"


def header(caption: str, *columns: str) -> None:
    print(f"\n{caption}\n")
    row(*columns)
    print("|---" + "|---:" * (len(columns) - 1) + "|")


def row(*cells: str) -> None:
    print(f"| {' | '.join(cells)} |", flush=True)


def seconds(run: Run) -> str:
    return f"{run.seconds:.3f} s" if run.finished else f"> {run.seconds:g} s"


def megabytes(run: Run) -> str:
    return f"{run.peak_bytes / 1e6:.0f} MB" if run.finished else UNKNOWN


def verdict(met: bool) -> str:
    return "met" if met else "**missed**"


@dataclass(frozen=True)
class Ratio:
    """What is known of a ratio of times: a run that was stopped gives only a bound."""

    low: float
    high: float

    @staticmethod
    def of(above: Run, below: Run) -> "Ratio":
        value = above.seconds / below.seconds
        return Ratio(value if below.finished else 0, value if above.finished else math.inf)

    @staticmethod
    def geometric_mean(ratios: list["Ratio"]) -> "Ratio":
        low, high = math.prod(r.low for r in ratios), math.prod(r.high for r in ratios)
        return Ratio(low ** (1 / len(ratios)), high ** (1 / len(ratios)))

    def __str__(self) -> str:
        if self.low == self.high:
            return f"{self.low:.2f}"
        if self.low > 0:
            return f"> {self.low:.2f}"
        return f"< {self.high:.2f}" if self.high < math.inf else UNKNOWN

    def at_least(self, target: float) -> str:
        return f"≥ {target:g}: {verdict(self.low >= target)}"

    def at_most(self, target: float) -> str:
        return f"≤ {target:g}: {verdict(self.high <= target)}"
