"""The answer of `solve`."""

from __future__ import annotations

from functools import cached_property
from json import detect_encoding
from typing import TypeVar

import numpy as np
import numpy.typing as npt

from _planematch import native

from ._arrays import Integers
from ._errors import InputError, warn_caller
from ._sources import Points, Sources, sources_of

_Cell = TypeVar("_Cell", bound=np.generic)


class Result:
    """Pairs of rows, with their lengths, bounds and proof. `solve` and `from_json` make one.

    It cannot be changed, and keeps its own copy of the points. Lengths are in the unit of the
    coordinates, or in metres for degrees.

    >>> import planematch
    >>> result = planematch.solve([[0, 0], [3, 4], [50, 0]])
    >>> result
    <planematch.Result: 1 pair, 1 unmatched, longest 5, optimal>
    >>> result.pairs.tolist(), result.lengths.tolist(), result.unmatched.tolist()
    ([[0, 1]], [5.0], [2])
    """

    _outcome: native.Outcome
    _sources: Sources | None
    # Only a result that was read from JSON has this.
    _json: str | None

    def __init__(self) -> None:
        raise TypeError("a Result comes from planematch.solve or Result.from_json")

    @classmethod
    def _of(cls, outcome: native.Outcome, sources: Sources | None, json: str | None = None) -> Result:
        result = cls.__new__(cls)
        result._outcome, result._sources, result._json = outcome, sources, json
        return result

    @cached_property
    def _pairs(self) -> Integers:
        return _frozen(self._outcome.pairs(), np.int64).reshape(-1, 2)

    @cached_property
    def _lengths(self) -> npt.NDArray[np.float64]:
        return _frozen(self._outcome.lengths(), np.float64)

    @cached_property
    def _unmatched(self) -> tuple[Integers, Integers]:
        outcome = self._outcome
        return _frozen(outcome.unmatched(), np.int64), _frozen(outcome.unmatched_goals(), np.int64)

    @property
    def pairs(self) -> Integers:
        """Shape (k, 2), sorted: two rows of the points, the lower first, or a start and its goal."""
        return self._pairs

    @property
    def lengths(self) -> npt.NDArray[np.float64]:
        """The length of each pair."""
        return self._lengths

    @property
    def unmatched(self) -> Integers:
        """The rows of the points that are in no pair."""
        return self._unmatched[0]

    @property
    def unmatched_goals(self) -> Integers:
        """The rows of `to` that are in no pair."""
        return self._unmatched[1]

    @property
    def bottleneck(self) -> float:
        """The length of the longest pair, or 0 without pairs."""
        return self._outcome.bottleneck()

    @property
    def total_length(self) -> float:
        """The sum of the lengths."""
        return self._outcome.total_length()

    @property
    def sum_of_squares(self) -> float | None:
        """The sum of the squared lengths, if that was minimised."""
        return self._outcome.sum_of_squares()

    @property
    def lower_bound(self) -> float:
        """A proved bound on what was minimised; for "longest-then-total", on the longest."""
        return self._outcome.lower_bound()

    @property
    def total_lower_bound(self) -> float | None:
        """For "longest-then-total": a proved bound on the total, among matchings with this bottleneck."""
        return self._outcome.total_lower_bound()

    @property
    def upper_bound(self) -> int | None:
        """With a radius: a proved bound on the number of pairs."""
        return self._outcome.upper_bound()

    @property
    def optimal(self) -> bool:
        """Whether the pairs are proved best: exactly, or for a sum within a relative 1e-9."""
        return self._outcome.is_optimal()

    @property
    def notes(self) -> list[str]:
        """What was assumed about the points, and what looks like a mistake in them."""
        return self._outcome.notes()

    def to_json(self) -> str:
        """The result with its proof, as `planematch verify` checks it."""
        return self._outcome.write("json") if self._json is None else self._json

    def to_geojson(self) -> str:
        """A line for each pair, and the unmatched points, in the coordinates given."""
        return self._outcome.write("geojson")

    def to_svg(self) -> str:
        """A picture of all pairs."""
        return self._outcome.write("svg")

    @classmethod
    def from_json(
        cls, text: str | bytes, points: Points | None = None, *, to: Points | None = None
    ) -> Result:
        """Reads what `to_json` or the command wrote.

        With `points`, every claim is checked as by `verify`. Without them none is, and the result has no
        `lengths`, GeoJSON or picture.

        >>> import planematch
        >>> points = [[0, 0], [3, 4]]
        >>> text = planematch.solve(points).to_json()
        >>> planematch.Result.from_json(text, points).lengths.tolist()
        [5.0]
        """
        json = _decoded(text)
        content = json.encode(errors="replace")
        if points is None:
            if to is not None:
                raise InputError("to: the goals need the points too")
            return cls._of(native.load(content, None), None, json)
        sources = sources_of(points, to)
        outcome, warnings = native.verify(content, sources, None)
        warn_caller(warnings)
        return cls._of(outcome, sources, json)

    def __repr__(self) -> str:
        return f"<planematch.Result: {self._outcome.headline()}>"

    def _repr_svg_(self) -> str | None:
        return None if self._sources is None else self._outcome.preview()

    # Pickles of a release must load in every later one.
    def __getstate__(self) -> tuple[str, Sources | None, bool]:
        return self.to_json(), self._sources, self._json is not None

    def __setstate__(self, state: tuple[str, Sources | None, bool]) -> None:
        json, self._sources, was_read = state
        self._outcome = native.load(json.encode(errors="replace"), self._sources)
        self._json = json if was_read else None


def _frozen(data: bytearray, kind: type[_Cell]) -> npt.NDArray[_Cell]:
    return np.frombuffer(memoryview(data).toreadonly(), kind)


def _decoded(text: str | bytes) -> str:
    if isinstance(text, str):
        return text
    if not isinstance(text, bytes):
        raise TypeError(f"expected the content of a result file, not {type(text).__name__}")
    try:
        return text.decode(detect_encoding(text))
    except UnicodeError as error:
        raise InputError(f"this is not a JSON result: {error}") from None
