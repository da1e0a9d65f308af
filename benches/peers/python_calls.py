"""`python_calls.py TASK FILE [GOALS]` times one call inside Python, and prints as examples/probe.rs does."""

import sys
import time
import timeit
from collections.abc import Callable

import numpy as np
import numpy.typing as npt

Numbers = npt.NDArray[np.float64]


def calls(points: Numbers) -> None:
    """The counterpart of the probe's task `calls`."""
    import planematch

    count = 1 + 20_000 // len(points)
    rounds = timeit.repeat(lambda: planematch.solve(points).pairs, number=count, repeat=5)
    print(f"seconds\t{min(rounds) / count}\nanswer\t{planematch.solve(points).bottleneck}")


def least_total(task: str, points: Numbers, goals: Numbers | None = None) -> Callable[[], float]:
    """Imports are not timed. The table or the graph is, since a user has to build it."""
    if task == "planematch":
        import planematch

        return lambda: planematch.solve(points, to=goals, minimize="total", time_limit=None).total_length

    import networkx as nx
    from scipy.optimize import linear_sum_assignment
    from scipy.spatial.distance import cdist

    def by_scipy() -> float:
        table = cdist(points, goals)
        return float(table[linear_sum_assignment(table)].sum())

    def by_networkx() -> float:
        table = cdist(points, points)
        return float(sum(table[pair] for pair in nx.min_weight_matching(nx.from_numpy_array(table))))

    return {"scipy": by_scipy, "networkx": by_networkx}[task]


def main() -> None:
    task, sets = sys.argv[1], [np.load(path) for path in sys.argv[2:]]
    if task == "calls":
        return calls(*sets)
    call = least_total(task, *sets)
    start = time.perf_counter()
    total = call()
    print(f"seconds\t{time.perf_counter() - start}\nanswer\t{total}")


if __name__ == "__main__":
    main()
