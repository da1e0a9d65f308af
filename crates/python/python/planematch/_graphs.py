"""The functions on edge arrays."""

from typing import Any

import numpy as np
import numpy.typing as npt

from _planematch import native

from ._arrays import Integers, integer_rows, numbers, refuse_where
from ._errors import InputError


def maximum_matching(edges: npt.ArrayLike) -> Integers:
    """The most edges that share no vertex, in any graph: shape (k, 2), sorted, the lower vertex first.

    `edges` has the shape (m, 2), with vertices from 0. Loops and repeated edges are harmless.

    >>> maximum_matching([[1, 2], [0, 1], [2, 3]]).tolist()
    [[0, 1], [2, 3]]
    """
    return integer_rows(native.maximum_matching(_edges(edges).tobytes()), 2)


def minimum_weight_perfect_matching(
    edges: npt.ArrayLike, weights: npt.ArrayLike, *, vertices: int | None = None, threads: int | None = None
) -> Integers:
    """The lightest edges that cover each vertex once, in any graph, in the form of `maximum_matching`.

    Args:
        edges: Shape (m, 2), with vertices from 0. Edges may repeat.
        weights: Shape (m,), of either sign. Integers up to ±2**56 are exact. Floats are rounded to about
            13 digits of the greatest weight that could be part of the answer.
        vertices: Their number, by default one more than the highest in `edges`.
        threads: How many to use, by default all cores.

    Raises:
        InputError: An argument is refused, or the graph has no perfect matching.

    >>> minimum_weight_perfect_matching([[0, 1], [1, 2], [2, 3], [3, 0]], [5, 1.5, 4, 2]).tolist()
    [[0, 3], [1, 2]]
    """
    ends, values = _edges(edges), numbers(weights, "weights")
    if values.shape != (len(ends),):
        raise InputError(f"weights: the shape must be ({len(ends)},), not {values.shape}")
    are_integers = values.dtype.kind != "f"
    data = (_integers(values, "weights") if are_integers else values.astype(np.float64)).tobytes()
    pairs = native.minimum_weight_perfect_matching(ends.tobytes(), data, are_integers, vertices, threads)
    return integer_rows(pairs, 2)


def _edges(edges: npt.ArrayLike) -> Integers:
    array = numbers(edges, "edges")
    if array.shape != (0,) and array.shape[1:] != (2,):
        raise InputError(f"edges: the shape must be (m, 2), not {array.shape}")
    return _integers(array, "edges")


def _integers(array: npt.NDArray[Any], name: str) -> Integers:
    with np.errstate(invalid="ignore"):
        integers = array.astype(np.int64, copy=False)
    refuse_where(integers != array, name, "a value is not a 64-bit integer")
    return integers
