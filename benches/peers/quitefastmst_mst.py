"""The peer of `planematch mst`: prints the tree's total length and the time of the library call.

It writes no tree, which is in its favour.
"""

import sys
import time

import numpy as np
import quitefastmst

points = np.load(sys.argv[1])
start = time.perf_counter()
lengths, _ = quitefastmst.mst_euclid(points)
print(f"seconds\t{time.perf_counter() - start}")
print(f"answer\t{lengths.sum()}")
