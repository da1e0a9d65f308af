"""What is taken, and how the rest is refused."""

from decimal import Decimal
from fractions import Fraction
from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest

import planematch

POINTS = np.array([[0, 0], [90, 7], [3, 4], [91, 9], [50, 100]], dtype=np.float64)
HOLE = np.ma.array(POINTS, mask=POINTS == 91)
CITIES = [(13.4, 52.5), (2.35, 48.86), (14.4, 50.1), (-0.13, 51.5)]


def shape(geometry, **attributes):
    return SimpleNamespace(__geo_interface__=geometry, **attributes)


def features(*geometries, **attributes):
    """A pair stands for a point."""
    geometries = [{"type": "Point", "coordinates": it} if isinstance(it, tuple) else it for it in geometries]
    rows = [{"type": "Feature", "geometry": it, "properties": {"at": object()}} for it in geometries]
    return shape({"type": "FeatureCollection", "features": rows}, **attributes)


@pytest.mark.parametrize(
    "points",
    [
        POINTS.tolist(),
        tuple(map(tuple, POINTS)),
        *(POINTS.astype(kind) for kind in ["f2", "f4", ">f8", "g", "i1", "u2", ">i4", "i8", "u8", object]),
        np.asfortranarray(POINTS),
        np.repeat(POINTS, 3, axis=1)[:, ::3],
        POINTS[::-1].copy()[::-1],
        np.frombuffer(b"\0" + POINTS.tobytes(), offset=1).reshape(-1, 2),
        np.ma.array(POINTS),
        [[Decimal(x), Fraction(y)] for x, y in POINTS],
        pd.DataFrame(POINTS, index=list("edcba")),
        pd.DataFrame(POINTS).astype({0: "Int64", 1: "float32"}),
        shape({"type": "MultiPoint", "coordinates": POINTS}),
    ],
)
def test_every_form_gives_the_same(points):
    result = planematch.solve(points)
    assert (result.pairs.tolist(), result.unmatched.tolist()) == ([[0, 2], [1, 3]], [4])
    assert (result.pairs.dtype, result.bottleneck) == (np.int64, 5)
    planematch.verify(POINTS, result)


@pytest.mark.parametrize("points", [[], np.empty((0, 3)), [[1, 2]], features()])
def test_too_few_points_give_no_pairs(points):
    result = planematch.solve(points)
    assert (result.pairs.shape, result.lengths.shape, result.optimal) == ((0, 2), (0,), True)
    planematch.verify(points, result)


@pytest.mark.parametrize(
    ("points", "message"),
    [
        ([[0, 0], [1, np.nan]], "point 1 .* NaN"),
        ([[0, 0, 0], [1, 1, 1], [2, 2, -np.inf]], "point 2 .* -inf"),
        ([[1e-200, 0], [1e200, 0]], "point . .* range"),
        ([[0, 0], [2**53 + 1, 0]], "point 1 .* 9007199254740993"),
        ([[0, 0], [2**64 + 1, 0]], "row 1: .* does not fit"),
        ([[0, 0], [10**5000, 0]], "row 1: .* does not fit"),
        (HOLE, "row 3: .* masked"),
        (list(HOLE), "row 3: .* masked"),
        ([[0, 0], [1, 1], [2]], "row 2 has the length 1"),
        ([[0, 0], [None, 1]], "row 1: None"),
        ([[0, 0], [1, 1], [2, "3"]], "row 2: '3'"),
        (pd.DataFrame({"x": [1, None], "y": [1.5, 2]}).astype({"x": "Int64"}), "(row|point) 1"),
        (POINTS + 1j, "row 0: .* not a real number"),
        (POINTS.astype("m8[s]"), "row 0: .* not a real number"),
        (np.zeros((2, 9)), r"not \(2, 9\); .* transpose"),
        (np.zeros((4, 1)), r"not \(4, 1\)"),
        (np.zeros((3, 2, 2)), r"not \(3, 2, 2\)"),
        ([1, 2], r"not \(2,\)"),
        ("points.csv", "not str"),
        (iter(CITIES), "not list_iterator"),
        (features((0, 0), (1, 1), (2, float("nan"))), "row 2: .*NaN"),
        (features((0, 0), {"type": "LineString", "coordinates": CITIES}), "row 1: .*LineString"),
        (features((0, 0), (1, 200), crs=SimpleNamespace(is_geographic=True)), "row 1: .* globe"),
        (np.ma.zeros(4, dtype="f8,f8"), "row 0: .* not a real number"),
        (shape({"kind": "Point"}), "not GeoJSON"),
    ],
)
def test_bad_points_are_refused_by_argument_and_row(points, message):
    for call in planematch.solve, planematch.delaunay, planematch.spanning_tree:
        with pytest.raises(planematch.InputError, match=f"^points: .*{message}"):
            call(points)
    with pytest.raises(ValueError, match=f"^to: .*{message}"):
        planematch.solve(POINTS, to=points)


@pytest.mark.parametrize(
    ("keywords", "message"),
    [
        ({"minimize": "sum"}, "minimize must be one of longest, total"),
        ({"metric": "l3"}, "metric must be one of"),
        ({"algorithm": "best"}, "algorithm must be one of optimal"),
        ({"algorithm": "disk-tree"}, "needs a radius"),
        ({"algorithm": "grid", "to": CITIES}, 'with algorithm="optimal"'),
        ({"minimize": "total", "leave_out": 1}, "without leave_out"),
        ({"minimize": "squares", "sphere": True}, 'with minimize="total"'),
        ({"metric": "l1", "sphere": True}, "without metric"),
        ({"lonlat": False, "sphere": True}, "planar coordinates cannot lie on the globe"),
        ({"lonlat": True, "to": [[0, 0], [0, 91]]}, "to: .*point 1.* globe"),
        ({"to": np.ones((2, 3))}, "in 2 dimensions, but the goals are in 3"),
        ({"to": features(*CITIES)}, "planar, but the goals are in degrees; .* lonlat=True"),
        ({"radius": np.nan}, "radius must be"),
        ({"leave_out": -1}, "leave_out must be"),
        ({"time_limit": -1}, "time limit must be"),
        ({"threads": 0}, "threads must be"),
    ],
)
def test_bad_keywords(keywords, message):
    with pytest.raises(planematch.InputError, match=message):
        planematch.solve(CITIES, **keywords)


def test_triangles_and_trees_need_the_plane():
    with pytest.raises(planematch.InputError, match="3 coordinates"):
        planematch.delaunay(np.eye(3))
    with pytest.raises(planematch.InputError, match="too wide"):
        planematch.spanning_tree([[0, -20], [120, -20], [-120, -20], [0, 90]], lonlat=True)


@pytest.mark.parametrize(
    ("edges", "weights", "message"),
    [
        ([[0, 1], [2, -3]], [1, 1], "edges: row 1: .* -3"),
        ([[0, 1], [2, 2**32 + 3]], [1, 1], "edges: row 1"),
        ([[0, 1], [2, 3.5]], [1, 1], "edges: row 1: .* integer"),
        ([[0, 1], [2, 2]], [1, 1], "edges: row 1: .* itself"),
        ([[0, 1, 5]], [1], "edges: the shape"),
        ([[0, 1]], [1, 2], "weights: the shape"),
        ([[0, 1], [2, 3]], [1, np.inf], "weights: row 1"),
        ([[0, 1], [2, 3]], [1, 2**57], "weights: row 1"),
        ([[0, 1], [2, 3]], np.array([1, 2**64 - 1], dtype="u8"), "weights: row 1"),
        ([[0, 2**31 - 2]], [1], "no perfect matching"),
    ],
)
def test_bad_graphs(edges, weights, message):
    with pytest.raises(planematch.InputError, match=message):
        planematch.minimum_weight_perfect_matching(edges, weights)


def test_features_are_degrees_unless_something_says_otherwise():
    metres, flat = planematch.solve(CITIES, lonlat=True), planematch.solve(CITIES)
    assert metres.bottleneck == pytest.approx(343e3, rel=0.01)
    for points, lonlat, expected in [
        (features(*CITIES), None, metres),
        (features(*CITIES, crs=SimpleNamespace(is_geographic=True)), None, metres),
        (features(*CITIES, crs=SimpleNamespace(is_geographic=False)), None, flat),
        (features(*CITIES), False, flat),
    ]:
        result = planematch.solve(points, lonlat=lonlat)
        assert np.array_equal(result.lengths, expected.lengths)
        planematch.verify(points, result)


def test_rows_without_a_geometry_keep_their_numbers():
    points, goals = features(None, *CITIES), features(CITIES[3], None, None, CITIES[0])
    with pytest.warns(UserWarning, match="rows without a geometry"):
        one, two = planematch.solve(points), planematch.solve(points, to=goals, allow_crossings=True)
        assert planematch.spanning_tree(points).tolist() == [[1, 3], [2, 4], [1, 2]]
    assert one.pairs.tolist() == [[1, 3], [2, 4]]
    assert (two.pairs.tolist(), two.unmatched.tolist()) == ([[1, 3], [4, 0]], [2, 3])
    assert np.array_equal(planematch.Result.from_json(one.to_json(), points).lengths, one.lengths)
    planematch.verify(points, two, to=goals)


def test_notes_tell_of_likely_mistakes():
    assert planematch.solve([[1, 1], [1, 1]]).notes == ["1 point coincides with an earlier one"]
