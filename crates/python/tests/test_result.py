"""Results in notebooks, pickles and files, and the command beside them."""

import json
import pickle
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest

import planematch
from test_input import CITIES, features

FIELDS = [
    "pairs",
    "lengths",
    "unmatched",
    "unmatched_goals",
    "bottleneck",
    "total_length",
    "lower_bound",
    "optimal",
]
# What the installed script does.
COMMAND = "-c", "import sys, _planematch; sys.exit(_planematch.main())"
PROBLEMS = [
    {},
    {"radius": 0.1},
    {"minimize": "total", "lonlat": True},
    {"sphere": True, "leave_out": 3},
    {"metric": "l1"},
    {"to": np.array(CITIES), "allow_crossings": True, "lonlat": True},
]


def assert_same(one, other):
    for field in FIELDS:
        assert np.array_equal(getattr(one, field), getattr(other, field)), field
    assert (one.to_json(), one.to_svg(), repr(one)) == (other.to_json(), other.to_svg(), repr(other))


@pytest.mark.parametrize("problem", PROBLEMS)
def test_a_pickle_keeps_everything(random, problem):
    points = random.random((41, 2))
    result = planematch.solve(points, **problem)
    copy = pickle.loads(pickle.dumps(result))
    assert_same(result, copy)
    planematch.verify(points, copy, to=problem.get("to"))


def test_a_released_pickle_loads():
    result = pickle.loads((Path(__file__).parent / "released.pickle").read_bytes())
    assert result.lengths.tolist() == [5]
    planematch.verify([[0, 0], [3, 4], [50, 0]], result)


def test_errors_pickle():
    with pytest.raises(planematch.InputError) as caught:
        planematch.solve([[0, np.nan]])
    assert repr(pickle.loads(pickle.dumps(caught.value))) == repr(caught.value)


def test_a_result_does_not_change(random):
    points = random.random((10, 2))
    before, result = points.copy(), planematch.solve(points)
    points[:] = 0
    assert_same(result, planematch.solve(before))
    with pytest.raises(ValueError, match="read-only"):
        result.pairs[0, 0] = 1
    with pytest.raises(AttributeError):
        result.bottleneck = 0


def test_json_without_points_has_the_claims_alone(random):
    result = planematch.solve(random.random((11, 3)))
    read = pickle.loads(pickle.dumps(planematch.Result.from_json(result.to_json().encode("utf-16"))))
    assert (read.pairs.tolist(), read.bottleneck) == (result.pairs.tolist(), result.bottleneck)
    assert (read.to_json(), read._repr_svg_()) == (result.to_json(), None)
    with pytest.raises(planematch.InputError, match="needs the points"):
        _ = read.lengths


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"pairs": [[0, 3], [1, 2]], "bottleneck": 5, "total_length": 10, "optimal": False}, "cross"),
        ({"pairs": [[0, 2], [1, 4_000_000_000]]}, "4000000000"),
        ({"pairs": [[0, 2], [1, 2]]}, "point 2"),
        ({"bottleneck": 2}, "bottleneck"),
        ({"certificate": None}, "certificate"),
    ],
)
def test_false_claims(change, message):
    points = [[0, 0], [4, 0], [0, 3], [4, 3]]
    text = json.dumps(json.loads(planematch.solve(points).to_json()) | change)
    with pytest.raises(planematch.FalseClaimError, match=message):
        planematch.verify(points, planematch.Result.from_json(text))
    with pytest.raises(ValueError, match=message):
        planematch.Result.from_json(text, points)


def test_verify_needs_the_same_sets(random):
    starts, goals = random.random((2, 6, 2))
    one, two = planematch.solve(starts), planematch.solve(starts, to=goals, allow_crossings=True)
    with pytest.raises(planematch.InputError, match="leave out to="):
        planematch.verify(starts, one, to=goals)
    with pytest.raises(planematch.InputError, match="give the goals"):
        planematch.verify(starts, two)
    with pytest.raises(planematch.FalseClaimError, match="another point set"):
        planematch.verify(starts, two, to=goals[::-1])
    with pytest.raises(planematch.FalseClaimError, match="another point set"):
        planematch.verify(np.hstack([starts, goals]), one)
    with pytest.raises(planematch.InputError, match="not a valid result"):
        planematch.Result.from_json("{}")


def test_a_stranger_who_chooses_the_reading_is_warned_of():
    read = planematch.Result.from_json(planematch.solve(CITIES, lonlat=True).to_json())
    with pytest.warns(UserWarning, match="the result has degrees"):
        planematch.verify(CITIES, read)


def test_a_large_result_is_shown_briefly(random):
    result = planematch.solve(random.random((20_000, 2)))
    assert len(repr(result)) < 100
    assert len(result._repr_svg_()) < min(300_000, len(result.to_svg()) / 2)
    assert ElementTree.fromstring(result._repr_svg_()).tag.endswith("svg")
    assert len(json.loads(result.to_geojson())["features"]) == 10_000


@pytest.mark.parametrize(
    ("width", "keywords", "flags"),
    [
        (2, {}, ""),
        (2, {"lonlat": True, "minimize": "total"}, "--lonlat --minimize total"),
        (3, {"metric": "linf", "allow_crossings": True}, "--columns 1,2,3 --metric linf --to goals.npy"),
    ],
)
def test_the_command_writes_and_checks_the_same_json(random, python, tmp_path, width, keywords, flags):
    points, goals = random.random((2, 30, width))
    np.save(tmp_path / "points.npy", points)
    np.save(tmp_path / "goals.npy", goals)
    to = flags.split()[-2:] if "--to" in flags else []
    ours = planematch.solve(points, to=goals if to else None, **keywords).to_json()
    assert python(*COMMAND, "solve", "points.npy", *flags.split(), "--format", "json").stdout == ours
    for text, status in [(ours, 0), (ours.replace('"total_length": ', '"total_length": 1'), 1)]:
        (tmp_path / "result.json").write_text(text)
        assert python(*COMMAND, "verify", "points.npy", "result.json", *to).returncode == status


def test_a_result_for_a_file_with_ids_suits_the_same_points(python, tmp_path):
    (tmp_path / "in.csv").write_text("name,lat,lon\n" + "".join(f"at{x},{y},{x}\n" for x, y in CITIES))
    text = python("-m", "planematch", "solve", "in.csv", "--format", "json").stdout
    with pytest.warns(UserWarning, match="the layout"):
        assert planematch.Result.from_json(text, features(*CITIES)).pairs.tolist() == [[0, 2], [1, 3]]
    with pytest.warns(UserWarning, match="the result has degrees"):
        assert planematch.Result.from_json(text, CITIES).lengths.min() > 200e3
