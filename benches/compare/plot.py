"""The plot of time against n."""

from pathlib import Path

import matplotlib
from matplotlib.figure import Figure

from measure import Run


def plot_time_against_n(series: dict[str, dict[int, Run]], path: Path) -> None:
    figure = Figure(figsize=(6.4, 4), layout="constrained")
    axes = figure.subplots()
    for (name, runs), marker in zip(series.items(), "os^v", strict=False):
        times = {n: run.seconds for n, run in runs.items() if run.finished}
        axes.loglog(list(times), list(times.values()), marker=marker, label=name)
    axes.set(xlabel="uniform points", ylabel="seconds, whole process")
    axes.xaxis.set_major_formatter("{x:,.0f}")
    axes.yaxis.set_major_formatter("{x:g}")
    axes.grid(alpha=0.3)
    axes.legend()
    # Text stays text, and the same figures give the same file.
    with matplotlib.rc_context({"svg.fonttype": "none", "svg.hashsalt": "planematch"}):
        figure.savefig(path, metadata={"Date": None})
