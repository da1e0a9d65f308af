"""The section on the globe, more coordinates and other metrics."""

from collections.abc import Callable, Iterator

import airportsdata
import numpy as np

from bench import Bench
from inputs import Numbers, count_points, places
from tables import Ratio, header, row, seconds

METRICS = ["euclidean", "manhattan", "chebyshev"]


def graticule(count: int) -> Numbers:
    """About `count` crossings. Each pole comes under every longitude, and the date line twice."""
    bands = round((count / 2) ** 0.5)
    longitudes, latitudes = np.linspace(-180, 180, 2 * bands + 1), np.linspace(-90, 90, bands + 1)
    return np.stack(np.meshgrid(longitudes, latitudes), axis=-1).reshape(-1, 2)


def shapes(count: int, dimensions: int) -> Iterator[tuple[str, Numbers]]:
    random = np.random.default_rng(1)
    yield "uniform", random.random((count, dimensions))
    centres = random.random((100, dimensions))[random.integers(100, size=count)]
    yield "clusters", random.normal(centres, 0.003)
    side = round(count ** (1 / dimensions))
    lattice = np.indices([side] * dimensions).reshape(dimensions, -1).T.astype(np.float64)
    yield "lattice with holes", lattice[random.random(len(lattice)) < 0.8]


def columns(dimensions: int) -> list[str]:
    return ["--columns", ",".join(str(column + 1) for column in range(dimensions))]


def on_globe(bench: Bench) -> None:
    airports = np.array([[airport["lon"], airport["lat"]] for airport in airportsdata.load().values()])
    sets = [
        ("airports", airports, 3),
        ("cities", places(), 3),
        ("graticule", graticule(bench.points // 10), 0),
    ]
    header("`solve` on degrees.", "Input", "Points", "`--sphere`", "`--planar`", "Ratio", "Target")
    for name, degrees, target in sets:
        points = bench.inputs.save(f"globe-{name}", degrees[: bench.points])
        sphere, planar = bench.stopwatch.race(
            bench.solve(points, "--sphere"), bench.solve(points, "--planar")
        )
        ratio = Ratio.of(sphere, planar)
        judged = str(ratio), ratio.at_most(target) if target else ""
        row(name, f"{count_points(points):,}", seconds(sphere), seconds(planar), *judged)


def in_three_dimensions(bench: Bench) -> None:
    cube = bench.inputs.save("cube", np.random.default_rng(1).random((bench.points, 3)))
    solid, flat = bench.stopwatch.race(bench.solve(cube, *columns(3)), bench.solve(bench.family("uniform")))
    ratio = Ratio.of(solid, flat)
    header("`solve` on uniform points.", "Points", "Three dimensions", "The plane", "Ratio", "Target")
    row(f"{bench.points:,}", seconds(solid), seconds(flat), str(ratio), ratio.at_most(5))


def under_each_metric(bench: Bench) -> None:
    header("`solve`, one run each.", "Input", "Coordinates", "Points", *METRICS)
    for dimensions in [2, 3, 5, 8]:
        for name, values in shapes(bench.points // 10, dimensions):
            points = bench.inputs.save("coordinates", values)
            commands = (bench.solve(points, *columns(dimensions), "--metric", metric) for metric in METRICS)
            times = (seconds(bench.stopwatch.run(command)) for command in commands)
            row(name, str(dimensions), f"{len(values):,}", *times)


def spaces(bench: Bench) -> None:
    on_globe(bench)
    in_three_dimensions(bench)
    under_each_metric(bench)


SECTIONS: dict[str, Callable[[Bench], None]] = {"spaces": spaces}
