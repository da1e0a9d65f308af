"""Prints the least sum between two .npy files, from the table of all costs.

Usage: dense_assignment.py pot|scipy total|squares STARTS GOALS
"""

import sys
import time

import numpy as np
import numpy.typing as npt
import ot
from scipy.optimize import linear_sum_assignment
from scipy.spatial.distance import cdist

Table = npt.NDArray[np.float64]


def with_scipy(costs: Table) -> float:
    return float(costs[linear_sum_assignment(costs)].sum())


def with_pot(costs: Table) -> float:
    rows, columns = costs.shape
    supplies = np.ones(rows)
    if rows < columns:
        # One more row takes all spare columns for nothing.
        costs, supplies = np.vstack([costs, np.zeros(columns)]), np.append(supplies, columns - rows)
    _, log = ot.emd(supplies, np.ones(columns), costs, numItermax=2**31 - 1, log=True)
    return float(log["cost"])


def main() -> None:
    solver, measure, *paths = sys.argv[1:]
    start = time.perf_counter()
    smaller, larger = sorted((np.load(path) for path in paths), key=len)
    costs = cdist(smaller, larger, {"total": "euclidean", "squares": "sqeuclidean"}[measure])
    least = {"pot": with_pot, "scipy": with_scipy}[solver](costs)
    print(f"sum\t{least!r}")
    print(f"seconds\t{time.perf_counter() - start}")


if __name__ == "__main__":
    main()
