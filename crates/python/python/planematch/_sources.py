"""Points as the content of a .npy or GeoJSON file. The native module reads that as the command does."""

import json
import re
from collections.abc import Mapping
from typing import Any, Protocol, TypeAlias

import numpy as np
import numpy.typing as npt

from ._arrays import numbers
from ._errors import InputError


class Geometry(Protocol):
    @property
    def __geo_interface__(self) -> Mapping[str, Any]: ...


Points: TypeAlias = npt.ArrayLike | Geometry
# The fields of `Source` in source.rs. Pickles hold these.
Source: TypeAlias = tuple[bytes, int, int | None, bool]
Sources: TypeAlias = tuple[Source, Source | None]


def sources_of(points: Points, to: Points | None = None) -> Sources:
    return _source(points, "points"), None if to is None else _source(to, "to")


def _source(points: Points, name: str) -> Source:
    geometry = getattr(points, "__geo_interface__", None)
    if geometry is not None:
        # GeoPandas leaves the coordinate system out of the interface.
        crs = getattr(points, "crs", None)
        is_geographic = getattr(crs, "is_geographic", None)
        content = _geojson(geometry, str(crs) if is_geographic is False else None, name)
        return content, content.count(b"["), None, bool(is_geographic)
    array = numbers(points, name)
    if array.shape == (0,):
        array = array.reshape(0, 2)
    if array.ndim != 2 or not 2 <= array.shape[1] <= 8:
        hint = "; if its rows are coordinates, transpose it" if array.ndim == 2 <= len(array) <= 8 else ""
        raise InputError(f"{name}: the shape must be (n, 2), or up to (n, 8), not {array.shape}{hint}")
    header = f"{{'descr':'{array.dtype.str}','fortran_order':False,'shape':{array.shape}}}\n".encode()
    parts = b"\x93NUMPY\x01\x00", len(header).to_bytes(2, "little"), header, np.ascontiguousarray(array).data
    return b"".join(parts), len(array), array.shape[1], False


def _geojson(geometry: Mapping[str, Any], projection: str | None, name: str) -> bytes:
    """Each feature gets a line, so that an error can name its row. Properties and ids are left behind."""
    encode = json.JSONEncoder(default=lambda value: np.asarray(value, dtype=np.float64).tolist()).encode
    try:
        features = geometry["features"] if geometry["type"] == "FeatureCollection" else [geometry]
        shapes = [it["geometry"] if it["type"] == "Feature" else it for it in features]
        lines = ",\n".join(f'{{"type":"Feature","geometry":{encode(shape)}}}' for shape in shapes)
        system = {"type": "name", "properties": {"name": projection}} if projection else geometry.get("crs")
        head = f'{{"type":"FeatureCollection","crs":{encode(system)},"features":['
    except (KeyError, TypeError, ValueError) as error:
        raise InputError(f"{name}: its __geo_interface__ is not GeoJSON: {error!r}") from None
    # JSON has no words for these. As text they reach the reader, which says what is wrong with them.
    lines = re.sub(r"(?<=[\[ ])(NaN|-?Infinity)(?=[],])", r'"\1"', lines)
    return f"{head}{lines}]}}".encode()
