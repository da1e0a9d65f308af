"""Pair up points, by the measure you choose, with a proof.

>>> import planematch
>>> points = [[0, 0], [4, 0], [0, 3], [4, 3]]
>>> result = planematch.solve(points)
>>> result.pairs.tolist(), result.bottleneck, result.optimal
([[0, 2], [1, 3]], 3.0, True)
>>> planematch.verify(points, result)
"""

from _planematch import native as _native

from ._errors import FalseClaimError, InputError, TimeLimitWarning
from ._graphs import maximum_matching, minimum_weight_perfect_matching
from ._points import Progress, delaunay, solve, spanning_tree, verify
from ._result import Result

__all__ = [
    "FalseClaimError",
    "InputError",
    "Progress",
    "Result",
    "TimeLimitWarning",
    "delaunay",
    "maximum_matching",
    "minimum_weight_perfect_matching",
    "solve",
    "spanning_tree",
    "verify",
]
__version__: str = _native.VERSION

# Tracebacks and pickles then use the public names.
for _class in (FalseClaimError, InputError, Progress, Result, TimeLimitWarning):
    _class.__module__ = __name__
