"""From what users have to arrays of plain numbers, with nothing lost on the way, and back from bytes."""

from decimal import Decimal
from numbers import Integral, Real
from typing import Any, TypeAlias

import numpy as np
import numpy.typing as npt

from ._errors import InputError

Integers: TypeAlias = npt.NDArray[np.int64]


def integer_rows(data: bytearray, width: int) -> Integers:
    return np.frombuffer(data, np.int64).reshape(-1, width)


def numbers(value: object, name: str) -> npt.NDArray[Any]:
    """An array of integers, float32 or float64."""
    array = value if type(value) is np.ndarray else _as_array(value, name)
    if array.dtype.kind in "iu" or array.dtype.char in "fd":
        return array
    if array.dtype.kind in "bf":
        with np.errstate(over="ignore"):
            doubles = array.astype(np.float64)
        refuse_where((doubles != array) & (array == array), name, "a value does not fit a 64-bit float")
        return doubles
    if array.ndim == 0:
        raise InputError(f"{name}: expected an array of numbers, not {type(value).__name__}")
    if array.dtype.kind in "US" and isinstance(value, list | tuple):
        # One string among numbers makes NumPy turn them all into text.
        array = np.asarray(value, dtype=object)
    cells = [_number(cell, name, place[0]) for place, cell in np.ndenumerate(array)]
    return np.array(cells, dtype=np.float64).reshape(array.shape)


def refuse_where(is_bad: npt.NDArray[np.bool_], name: str, cause: str) -> None:
    if is_bad.any():
        raise InputError(f"{name}: row {np.nonzero(np.atleast_1d(is_bad))[0][0]}: {cause}")


def _as_array(value: object, name: str) -> npt.NDArray[Any]:
    # NumPy would drop a mask, and use the values under it.
    if isinstance(value, np.ma.MaskedArray) and value.dtype.names is None:
        refuse_where(np.ma.getmaskarray(value), name, "a value is masked")
    rows = value if isinstance(value, list | tuple) else ()
    if any(issubclass(kind, np.ma.MaskedArray) for kind in set(map(type, rows))):
        refuse_where(np.array([np.ma.is_masked(row) for row in rows]), name, "a value is masked")
    try:
        return np.asarray(value)
    except (ValueError, TypeError) as error:
        sizes = [len(row) if hasattr(row, "__len__") else 1 for row in rows]
        odd = next((at for at, size in enumerate(sizes) if size != sizes[0]), None)
        cause = error if odd is None else f"row {odd} has the length {sizes[odd]}, but row 0 has {sizes[0]}"
        raise InputError(f"{name}: {cause}") from None


def _number(cell: object, name: str, row: int) -> float:
    cause = "is not a real number"
    # NumPy's durations count as integers.
    if isinstance(cell, Real | Decimal | np.bool_) and not isinstance(cell, np.timedelta64):
        cause = "does not fit a 64-bit float"
        try:
            if not isinstance(cell, Integral) or float(cell) == int(cell):
                return float(cell)
        except (OverflowError, ValueError):
            raise InputError(f"{name}: row {row}: a value {cause}") from None
    raise InputError(f"{name}: row {row}: {cell!r:.40} {cause}")
