"""Prints the least longest move between two .npy files when moves may cross, by bisection with SciPy's flows.

Only the pairs within a radius are listed, and that radius grows until they hold a full matching.
"""

import sys
import time

import numpy as np
import numpy.typing as npt
from scipy.sparse import csr_array
from scipy.sparse.csgraph import maximum_flow
from scipy.spatial import KDTree

Indices = npt.NDArray[np.int32]
GROWTH = 1.5


def is_full(rows: Indices, columns: Indices, row_count: int, column_count: int) -> bool:
    source = row_count + column_count
    sink = source + 1
    tails = np.concatenate([np.full(row_count, source), rows, np.arange(row_count, source)])
    heads = np.concatenate([np.arange(row_count), row_count + columns, np.full(column_count, sink)])
    ends = (tails.astype(np.int32), heads.astype(np.int32))
    network = csr_array((np.ones(len(tails), dtype=np.int32), ends), shape=(sink + 1, sink + 1))
    return bool(maximum_flow(network, source, sink, method="dinic").flow_value == row_count)


def main() -> None:
    start = time.perf_counter()
    smaller, larger = sorted((np.load(path) for path in sys.argv[1:3]), key=len)
    row_tree, column_tree = KDTree(smaller), KDTree(larger)
    too_short, radius = -1.0, column_tree.query(smaller)[0].max()
    while True:
        pairs = row_tree.sparse_distance_matrix(column_tree, radius, output_type="ndarray")
        if is_full(pairs["i"], pairs["j"], len(smaller), len(larger)):
            break
        too_short, radius = radius, GROWTH * radius or np.ptp(larger) / len(larger) or 1.0
    lengths = np.unique(pairs["v"][pairs["v"] >= too_short])
    low, high = 0, len(lengths) - 1
    while low < high:
        middle = (low + high) // 2
        short = pairs[pairs["v"] <= lengths[middle]]
        if is_full(short["i"], short["j"], len(smaller), len(larger)):
            high = middle
        else:
            low = middle + 1
    print(f"bottleneck\t{float(lengths[low])!r}")
    print(f"seconds\t{time.perf_counter() - start}")


if __name__ == "__main__":
    main()
