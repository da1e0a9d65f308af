"""Threads, forks, signals and time limits."""

import os
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import planematch

on_linux = pytest.mark.skipif(sys.platform != "linux", reason="needs fork, signals and /proc")


def test_calls_from_several_threads_agree(random):
    sets = [random.random((count, 2)) for count in (10, 2000, 20_000)] * 2
    with ThreadPoolExecutor(6) as pool:
        results = list(pool.map(planematch.solve, sets))
    expected = [planematch.solve(points, threads=1).to_json() for points in sets[:3]]
    assert [result.to_json() for result in results] == expected * 2


@pytest.mark.parametrize("count", [200, 20_000])
def test_a_time_limit_warns_and_leaves_a_valid_result(random, count):
    points = random.random((count, 2))
    with pytest.warns(planematch.TimeLimitWarning, match="time_limit=1e-09") as caught:
        result = planematch.solve(points, minimize="total", time_limit=1e-9)
    assert caught[0].filename == __file__
    assert len(result.pairs) == count // 2
    assert not result.optimal and result.lower_bound < result.total_length
    planematch.verify(points, result)


@pytest.mark.parametrize("limit", [None, 0, np.inf])
def test_no_time_limit(random, limit):
    assert planematch.solve(random.random((200, 2)), minimize="total", time_limit=limit).optimal


@pytest.mark.parametrize("count", [100, 20_000])
def test_progress_comes_on_the_calling_thread(random, count):
    points, seen = random.random((count, 2)), []
    result = planematch.solve(points, progress=lambda state: seen.append((threading.get_ident(), state)))
    threads, states = zip(*seen, strict=True)
    assert set(threads) == {threading.get_ident()}
    assert (states[0].phase, states[-1].phase, states[-1].pairs) == ("sorting", "finishing", count // 2)
    assert states[-1].lower_bound == pytest.approx(result.lower_bound)
    with pytest.raises(ZeroDivisionError):
        planematch.solve(points, progress=lambda _: 1 / 0)


def test_progress_can_print(capsys):
    planematch.solve([[0, 0], [1, 1]], progress=True)
    assert "finishing" in capsys.readouterr().err


@on_linux
@pytest.mark.parametrize("count", [1500, 5000])
def test_ctrl_c_ends_an_endless_search(python, count):
    """The signal comes from another Python thread, which can run only if the GIL is released."""
    script = f"""
import os, signal, threading, time
import numpy as np, planematch
signal.signal(signal.SIGINT, signal.default_int_handler)
starts, goals = np.random.default_rng(1).random((2, {count}, 2))
threads = len(os.listdir("/proc/self/task"))
threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT)).start()
try:
    planematch.solve(starts, to=goals, time_limit=None)
except KeyboardInterrupt:
    while len(os.listdir("/proc/self/task")) > threads:
        time.sleep(0.01)
    print("interrupted", planematch.solve(starts).optimal)
"""
    assert python("-c", script).stdout == "interrupted True\n"


@on_linux
def test_a_forked_worker_solves_after_its_parent(python):
    script = """
import multiprocessing
import numpy as np, planematch
def work(seed):
    points = np.random.default_rng(seed).random((20_000, 2))
    result = planematch.solve(points, lonlat=True)
    planematch.verify(points, result)
    return result, len(planematch.delaunay(points)), len(planematch.spanning_tree(points))
first, *sizes = work(1)
with multiprocessing.get_context("fork").Pool(1) as pool:
    again, *more = pool.apply_async(work, [1]).get(100)
print(first.to_geojson() == again.to_geojson(), sizes == more)
"""
    run = python("-c", script)
    assert (run.stdout, run.stderr) == ("True True\n", "")


@on_linux
def test_the_largest_calls_on_the_calling_thread_start_no_pool(random):
    """A pool that the library started by itself would be lost in a fork."""

    def lasting_threads():
        return set(os.listdir("/proc/self/task"))  # noqa: PTH208

    before, points = lasting_threads(), random.random((4094, 2))
    for space in {}, {"sphere": True}, {"metric": "l1"}:
        for goal in {"allow_crossings": True}, {"minimize": "total"}:
            for starts, to in (points, None), np.split(points, 2):
                planematch.solve(starts, to=to, **space, **goal).to_geojson()
    assert lasting_threads() <= before


def test_the_command_starts_without_numpy(python):
    run = python(
        "-c", "import sys, _planematch; print(_planematch.main(), 'numpy' in sys.modules)", "--version"
    )
    assert run.stdout.split() == ["planematch", planematch.__version__, "0", "False"]
