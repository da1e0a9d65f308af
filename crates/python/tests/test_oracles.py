"""The answers against SciPy and NetworkX."""

import itertools

import networkx as nx
import numpy as np
import pytest
from scipy.optimize import linear_sum_assignment
from scipy.sparse import csr_array
from scipy.sparse.csgraph import maximum_bipartite_matching, minimum_spanning_tree
from scipy.spatial import Delaunay
from scipy.spatial.distance import cdist

import planematch

SPACES = [(2, "euclidean"), (2, "manhattan"), (3, "euclidean"), (8, "chebyshev"), (2, "sphere")]


def draw(random, count, space):
    width, metric = space
    return random.uniform(-1, 1, (count, width)) * ([180, 90] if metric == "sphere" else 1)


def keywords(space):
    return {"sphere": True} if space[1] == "sphere" else {"metric": space[1]}


def distances(a, b, space):
    if space[1] != "sphere":
        return cdist(a, b, space[1].replace("manhattan", "cityblock"))
    (lon, lat), (to_lon, to_lat) = np.radians(a).T[:, :, None], np.radians(b).T
    haversine = (
        np.sin((lat - to_lat) / 2) ** 2 + np.cos(lat) * np.cos(to_lat) * np.sin((lon - to_lon) / 2) ** 2
    )
    return 2 * 6_371_008.8 * np.arcsin(np.sqrt(haversine))


def solved(points, space, to=None, **options):
    """A result that is proved, verified, and true to its table of distances, with that table."""
    result = planematch.solve(points, to=to, **keywords(space), **options)
    planematch.verify(points, result, to=to)
    table = distances(points, points if to is None else to, space)
    assert result.optimal
    assert result.lengths == pytest.approx(table[tuple(result.pairs.T)])
    assert result.total_length == pytest.approx(result.lengths.sum())
    assert result.bottleneck == result.lengths.max()
    if to is None:
        assert sorted([*result.pairs.flat, *result.unmatched]) == list(range(len(points)))
    else:
        assert sorted([*result.pairs[:, 0], *result.unmatched]) == list(range(len(points)))
        assert sorted([*result.pairs[:, 1], *result.unmatched_goals]) == list(range(len(to)))
    return result, table


def most_pairs(is_allowed):
    edges = np.argwhere(np.triu(is_allowed, 1)).tolist()
    return len(nx.max_weight_matching(nx.Graph(edges), maxcardinality=True))


def most_moves(is_allowed):
    return (maximum_bipartite_matching(csr_array(is_allowed)) >= 0).sum()


def least_total(table, limit=np.inf):
    edges = [(a, b, table[a, b]) for a, b in itertools.combinations(range(len(table)), 2)]
    graph = nx.Graph()
    graph.add_weighted_edges_from(edge for edge in edges if edge[2] <= limit)
    return sum(table[pair] for pair in nx.min_weight_matching(graph))


@pytest.mark.parametrize("space", SPACES)
@pytest.mark.parametrize("leave_out", [0, 4])
def test_no_shorter_reach_pairs_enough(random, space, leave_out):
    points, goals = draw(random, 30, space), draw(random, 35, space)
    result, table = solved(points, space, allow_crossings=True, leave_out=leave_out)
    assert most_pairs(table < result.bottleneck * (1 - 1e-9)) < (30 - leave_out) / 2 <= len(result.pairs)
    result, table = solved(points, space, goals, allow_crossings=True, leave_out=leave_out)
    assert most_moves(table < result.bottleneck * (1 - 1e-9)) < 30 - leave_out <= len(result.pairs)


@pytest.mark.parametrize("space", SPACES)
def test_the_most_pairs_within_a_radius(random, space):
    points, goals = draw(random, 30, space), draw(random, 25, space)
    radius = np.quantile(distances(points, goals, space), 0.05)
    result, table = solved(points, space, allow_crossings=True, radius=radius)
    assert len(result.pairs) == result.upper_bound == most_pairs(table <= radius)
    result, table = solved(points, space, goals, allow_crossings=True, radius=radius)
    assert len(result.pairs) == result.upper_bound == most_moves(table <= radius)


@pytest.mark.parametrize("space", SPACES)
def test_the_least_total_of_one_set(random, space):
    points = draw(random, 25, space)
    result, table = solved(points, space, minimize="total")
    assert (result.total_length, result.lower_bound) == pytest.approx([least_total(table)] * 2)
    result, _ = solved(points, space, minimize="longest-then-total", allow_crossings=True)
    least = least_total(table, result.bottleneck * (1 + 1e-9))
    assert (result.total_length, result.total_lower_bound) == pytest.approx([least] * 2)


@pytest.mark.parametrize("space", SPACES)
@pytest.mark.parametrize("count", [50, 60, 70])
def test_the_least_sums_of_two_sets(random, space, count):
    starts, goals = draw(random, 60, space), draw(random, count, space)
    result, table = solved(starts, space, goals, minimize="total")
    assert result.total_length == pytest.approx(table[linear_sum_assignment(table)].sum())
    if space[1] != "sphere":
        result, _ = solved(starts, space, goals, minimize="squares")
        assert result.sum_of_squares == pytest.approx((table[linear_sum_assignment(table**2)] ** 2).sum())


def test_plane_matchings_do_not_cross(random):
    def side(a, b, point):
        return np.linalg.det([b - a, point - a])

    points, goals = random.random((2, 20, 2))
    for to, ends in [(None, points), (goals, goals)]:
        result, _ = solved(points, SPACES[0], to)
        segments = [(points[a], ends[b]) for a, b in result.pairs]
        for (a, b), (c, d) in itertools.combinations(segments, 2):
            assert side(a, b, c) * side(a, b, d) > 0 or side(c, d, a) * side(c, d, b) > 0


def test_an_approximation_keeps_its_guarantee(random):
    points = random.random((200, 2))
    rough, best = planematch.solve(points, algorithm="two-fifths"), planematch.solve(points)
    planematch.verify(points, rough)
    assert '"algorithm": "two-fifths"' in rough.to_json()
    assert len(rough.pairs) >= 80
    assert rough.bottleneck <= (2**0.5 + 3**0.5) * best.bottleneck


def test_triangles_and_tree(random):
    points = random.random((500, 2))
    triangles, tree = planematch.delaunay(points), planematch.spanning_tree(points)
    assert sorted(np.sort(triangles).tolist()) == sorted(np.sort(Delaunay(points).simplices).tolist())
    expected = np.transpose(minimum_spanning_tree(cdist(points, points)).nonzero())
    assert sorted(tree.tolist()) == sorted(np.sort(expected).tolist())
    assert planematch.delaunay([[0, 0], [1, 1], [2, 2]]).shape == (0, 3)
    assert planematch.spanning_tree([]).shape == (0, 2)


@pytest.mark.parametrize("spacing", [1, 70_000_000])
def test_maximum_matching(random, spacing):
    for count in range(0, 60, 3):
        edges = random.integers(30, size=(count, 2)) * spacing
        graph = nx.Graph(edges.tolist())
        pairs = planematch.maximum_matching(edges)
        assert nx.is_matching(graph, set(map(tuple, pairs.tolist())))
        assert len(pairs) == len(nx.max_weight_matching(graph, maxcardinality=True))


@pytest.mark.parametrize("kind", ["ties", "huge integers", "floats", "tiny floats", "forbidding floats"])
def test_minimum_weight_perfect_matching(random, kind):
    refused = 0
    for seed in range(12):
        graph = nx.gnm_random_graph(16, 22 + 3 * seed, seed=seed)
        edges, count = list(graph.edges), len(graph.edges)
        small = random.integers(
            -3 if kind == "ties" else -1000, 4 if kind == "ties" else 1000, count
        ).tolist()
        # NetworkX gets integers, for which it is exact.
        exact = [2**55 + it if kind == "huge integers" else it for it in small]
        if kind == "forbidding floats":
            exact[::9] = [2**900] * len(exact[::9])
        weights = (
            exact if "floats" not in kind else [it * (1e-310 if "tiny" in kind else 0.1) for it in exact]
        )
        graph.add_weighted_edges_from((*edge, it) for edge, it in zip(edges, exact, strict=True))
        expected = nx.min_weight_matching(graph)
        if len(expected) < 8:
            with pytest.raises(planematch.InputError, match="no perfect matching"):
                planematch.minimum_weight_perfect_matching(edges, weights, vertices=16)
            refused += 1
            continue
        pairs = planematch.minimum_weight_perfect_matching(edges, weights).tolist()
        assert nx.is_perfect_matching(graph, set(map(tuple, pairs)))
        ours, theirs = (sum(graph.edges[pair]["weight"] for pair in it) for it in (pairs, expected))
        assert ours == theirs or (theirs > 2**899 and ours == pytest.approx(theirs))
    assert refused < 6


def test_float_weights_along_a_path_whose_duals_grow():
    edges = np.column_stack([np.arange(3999), np.arange(1, 4000)])
    pairs = planematch.minimum_weight_perfect_matching(edges, 1.0 - np.arange(3999) % 2)
    assert np.array_equal(pairs, edges[::2])
