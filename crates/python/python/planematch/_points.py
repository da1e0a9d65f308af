"""The functions on points."""

import sys
import warnings
from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

from _planematch import native

from ._arrays import Integers, integer_rows
from ._errors import TimeLimitWarning, warn_caller
from ._result import Result
from ._sources import Points, sources_of


@dataclass(frozen=True)
class Progress:
    """The state of a search, as `solve` gives it to `progress`."""

    phase: str
    """What the solver is doing, such as "matching" or "branching"."""
    pairs: int
    """The size of the best matching so far."""
    bottleneck: float | None
    """The longest pair of the best full matching so far."""
    lower_bound: float
    """The proved bound on that."""
    sum: float | None
    """The least total or sum of squares so far, where that is minimised."""
    sum_lower_bound: float
    """The proved bound on that."""


class _Unchosen(float):
    """Tells the default from the same number given by the caller."""


_USUAL_TIME_LIMIT: float = _Unchosen(60)


def solve(
    points: Points,
    *,
    to: Points | None = None,
    minimize: Literal["longest", "total", "squares", "longest-then-total"] = "longest",
    allow_crossings: bool = False,
    radius: float | None = None,
    leave_out: int = 0,
    lonlat: bool | None = None,
    sphere: bool = False,
    metric: Literal["euclidean", "manhattan", "chebyshev", "l2", "l1", "linf"] = "euclidean",
    algorithm: str = "optimal",
    time_limit: float | None = _USUAL_TIME_LIMIT,
    threads: int | None = None,
    progress: Callable[[Progress], object] | bool | None = None,
) -> Result:
    """Pairs up the points, by default without crossings and with the longest pair as short as possible.

    Args:
        points: An array-like of shape (n, 2), or up to (n, 8), or an object with `__geo_interface__`.
        to: Goals. Each pair is then a row of `points` and a row of `to`. Either may have more rows.
        minimize: What to make as small as possible.
        allow_crossings: Lets pairs cross. They always may for "squares", other metrics and more coordinates.
        radius: Asks instead for the most pairs that are no longer than this.
        leave_out: Lets up to this many points stay unpaired, if that shortens the longest pair.
        lonlat: Whether the points are longitude and latitude in degrees; lengths are then metres. By
            default an array is planar, and `__geo_interface__` is read as GeoJSON.
        sphere: Pairs degrees on the globe, even if they fit a hemisphere and could be projected.
        metric: How lengths are measured.
        algorithm: "optimal", or an approximation such as "two-fifths".
        time_limit: Seconds, or None or 0 for no limit. Two sets without crossings use all the time that is
            given here. Left at the default, that search also ends when it has stopped gaining.
        threads: How many to use, by default all cores. The result does not depend on it.
        progress: Is called with a `Progress` now and then, on the calling thread. An exception from it
            ends the call. True prints to standard error.

    Raises:
        InputError: The points are refused, or the keywords do not go together.

    Warns:
        TimeLimitWarning: The time ran out before the result was proved optimal.

    >>> starts, goals = [[0, 0], [1, 0]], [[9, 9], [1, 2], [0, 2]]
    >>> result = solve(starts, to=goals, minimize="squares")
    >>> result.pairs.tolist(), result.sum_of_squares, result.unmatched_goals.tolist()
    ([[0, 2], [1, 1]], 8.0, [0])
    """
    sources = sources_of(points, to)
    seconds = None if time_limit is _USUAL_TIME_LIMIT else 0 if time_limit is None else time_limit
    (outcome, is_cut_short), messages = native.solve(
        sources,
        minimize,
        allow_crossings,
        radius,
        leave_out,
        lonlat,
        sphere,
        metric,
        algorithm,
        seconds,
        threads,
        _listener(progress),
    )
    warn_caller(messages)
    if is_cut_short:
        message = f"stopped at time_limit={time_limit} with {outcome.headline()}"
        warnings.warn(message, TimeLimitWarning, stacklevel=2)
    return Result._of(outcome, sources)


def verify(points: Points, result: Result, *, to: Points | None = None, threads: int | None = None) -> None:
    """Checks every claim of a result against the points, without a solver.

    The result says whether they are degrees. If it was read from JSON, a warning tells of each way in
    which it takes them otherwise than `solve` does by default.

    Raises:
        FalseClaimError: A claim does not hold, or the result is for other points.
        InputError: The points are refused, or `to` is missing or not wanted.

    >>> result = solve([[0, 0], [1, 0]])
    >>> verify([[0, 0], [1, 0]], result)
    >>> verify([[0, 0], [2, 0]], result)
    Traceback (most recent call last):
    planematch.FalseClaimError: input: the result is for another point set: ...
    """
    if not isinstance(result, Result):
        raise TypeError(f"expected a Result, not {type(result).__name__}; Result.from_json reads JSON")
    _, messages = native.verify(result.to_json().encode(errors="replace"), sources_of(points, to), threads)
    if result._json is not None:
        warn_caller(messages)


def delaunay(points: Points, *, lonlat: bool | None = None, threads: int | None = None) -> Integers:
    """The Delaunay triangles of points in the plane: shape (m, 3), each counter-clockwise.

    Of coincident points only the first is a corner. The keywords are those of `solve`.

    >>> delaunay([[0, 0], [4, 0], [2, 1], [2, 5]]).shape
    (3, 3)
    """
    triangles, messages = native.delaunay(sources_of(points), lonlat, threads)
    warn_caller(messages)
    return integer_rows(triangles, 3)


def spanning_tree(points: Points, *, lonlat: bool | None = None, threads: int | None = None) -> Integers:
    """The edges of a minimum spanning tree of points in the plane: shape (n - 1, 2), the shortest first.

    The keywords are those of `solve`.

    >>> spanning_tree([[0, 0], [5, 0], [6, 0]]).tolist()
    [[1, 2], [0, 1]]
    """
    edges, messages = native.spanning_tree(sources_of(points), lonlat, threads)
    warn_caller(messages)
    return integer_rows(edges, 2)


def _listener(progress: Callable[[Progress], object] | bool | None) -> Callable[..., object] | None:
    if progress is None or progress is False:
        return None
    if progress is True:
        return lambda *fields: print(Progress(*fields), file=sys.stderr)
    if not callable(progress):
        raise TypeError(f"progress must be a function or True, not {type(progress).__name__}")
    return lambda *fields: progress(Progress(*fields))
