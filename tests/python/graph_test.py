"""Graph's answers, against Floyd-Warshall and NetworkX."""

import itertools

import mrgraph
import networkx as nx
import numpy as np
import pytest
from mrgraph import Graph
from numpy.testing import assert_allclose, assert_array_equal
from samples import all_distances, grid_edges, random_edges


def small_graphs(rng, number=60, **options):
    for trial in range(number):
        count, directed = int(rng.integers(1, 12)), trial % 3 > 0
        edges = random_edges(rng, count, fractions=trial % 2)
        graph = Graph(*edges, directed=directed, vertices=count, **options)
        yield graph, edges, directed, all_distances(count, *edges, directed)


def check_route(route, source, target, distance, edges, directed):
    tails, heads, weights = edges
    assert route.distance == distance and route.reached == np.isfinite(distance)
    if route.reached:
        assert route.vertices[[0, -1]].tolist() == [source, target] and weights[route.edges].sum() == distance
    for step, edge in zip(itertools.pairwise(route.vertices), route.edges, strict=True):
        assert step == (tails[edge], heads[edge]) or (not directed and step == (heads[edge], tails[edge]))


@pytest.mark.parametrize("method", ["auto", "dijkstra", "bidirectional", "alt", "hierarchy"])
def test_pairs_and_tables(rng, method):
    for graph, edges, directed, table in small_graphs(rng, method=method, threads=2):
        sources, targets = rng.integers(0, len(graph), (2, 7))
        assert_array_equal(graph.matrix(graph.labels), table)
        assert_array_equal(graph.matrix(sources, targets[:2]), table[np.ix_(sources, targets[:2])])
        assert_array_equal(graph.distances(sources, targets), table[sources, targets])
        assert graph.distance(sources[0], targets[0]) == table[sources[0], targets[0]]
        routes = [graph.route(sources[0], targets[0]), *graph.routes(sources[1:], targets[1:])]
        for route, source, target in zip(routes, sources, targets, strict=True):
            check_route(route, source, target, table[source, target], edges, directed)
        cells = graph.matrix_within(sources, radius=2.5)
        assert_array_equal((cells.rows, cells.columns), np.nonzero(table[sources] <= 2.5))
        assert_array_equal(cells.distances, table[sources][table[sources] <= 2.5])


@pytest.mark.parametrize("radius", [None, 0, 2.5])
@pytest.mark.parametrize("reverse", [False, True])
def test_trees(rng, radius, reverse):
    for graph, _, _, table in small_graphs(rng):
        sources = rng.integers(0, len(graph), rng.integers(1, 4))
        tree = graph.tree(sources if len(sources) > 1 else sources[0], radius=radius, reverse=reverse)
        nearest = (table.T if reverse else table)[sources].min(axis=0)
        assert_array_equal(tree.distances, nearest if radius is None else np.where(nearest <= radius, nearest, np.inf))
        for vertex in graph.labels:
            path, root = tree.path(vertex), tree.sources[vertex]
            if np.isinf(tree.distance(vertex)):
                assert len(path) == 0 and root == -1 and tree.parents[vertex] == -1
                continue
            assert root in sources and path[[0, -1]].tolist() == ([vertex, root] if reverse else [root, vertex])
            assert table[path[:-1], path[1:]].sum() == tree.distances[vertex]


def test_k_shortest_paths(rng):
    for graph, edges, directed, _ in small_graphs(rng):
        peer = nx.empty_graph(len(graph), nx.DiGraph if directed else nx.Graph)
        peer.add_weighted_edges_from(sorted(zip(*edges, strict=True), key=lambda edge: -edge[2]))
        last = len(graph) - 1
        paths = itertools.islice(nx.shortest_simple_paths(peer, 0, last, "weight"), 5 * nx.has_path(peer, 0, last))
        routes = graph.k_shortest_paths(0, last, 5)
        for route, path in zip(routes, paths, strict=True):
            check_route(route, 0, last, nx.path_weight(peer, path, "weight"), edges, directed)
        assert len({tuple(route.vertices) for route in routes}) == len(routes)


@pytest.mark.parametrize("maximum", [False, True])
def test_forests_with_negative_weights(rng, maximum):
    for graph, (tails, heads, weights), _, _ in small_graphs(rng):
        peer = nx.empty_graph(len(graph), nx.MultiGraph)
        peer.add_weighted_edges_from(zip(tails, heads, weights - 1, strict=True))
        forest = graph.with_weights(weights - 1).spanning_forest(maximum=maximum)
        assert forest.weight == (nx.maximum_spanning_tree if maximum else nx.minimum_spanning_tree)(peer).size("weight")
        assert forest.components == nx.number_connected_components(peer)
        assert_array_equal(forest.weights, weights[forest.edges] - 1)
        assert_array_equal(np.sort([forest.tails, forest.heads], 0), np.sort([tails, heads], 0)[:, forest.edges])


def test_every_queue(rng):
    edges = grid_edges(rng, 9)
    graph, table = Graph(*edges, directed=False), all_distances(81, *edges, directed=False)
    for options in [*({"queue": queue} for queue in mrgraph.QUEUES), {"resolution": 7}]:
        other = graph.with_options(**options)
        assert_allclose(other.matrix(range(81)), table, rtol=1e-13)
        assert "hierarchy" not in other.explain()


def test_a_prepared_graph_takes_new_weights(rng):
    tails, heads, weights = grid_edges(rng, 12)
    graph = Graph(tails, heads, weights, directed=False)
    graph.prepare()
    assert graph.distance(0, 143) == pytest.approx(all_distances(144, tails, heads, weights, False)[0, 143])
    assert "hierarchy" in graph.explain()
    whole = rng.integers(1, 2**40, len(tails))
    other = graph.with_weights(whole).with_options(method="hierarchy")
    assert_array_equal(other.matrix(range(144)), all_distances(144, tails, heads, whole, False))


def test_compare(rng):
    graph = Graph(*grid_edges(rng, 10), directed=False)
    with pytest.warns(UserWarning, match="rounds"):
        rows = graph.compare(["boost", "mr-pq"], "dijkstra", resolutions=[2, 4], queries=1, rounds=1)
    assert [(row["queue"], row["resolution"]) for row in rows] == [("boost", None), ("mr-pq", 2), ("mr-pq", 4)]
    assert rows[0]["speedup"] == 1


def test_no_whole_distance_is_rounded():
    assert Graph([0, 1], [1, 2], [2**52, 2**52]).distance(0, 2) == 2**53
    assert Graph([0, 1], [1, 2], [2.0**60, 2.0**60]).distance(0, 2) == 2**61
    graph = Graph([0, 1], [1, 2], [2**53, 1])
    for ask in (graph.distance, graph.route, lambda s, t: graph.tree(s), lambda s, t: graph.matrix([s])):
        with pytest.raises(OverflowError, match="floats"):
            ask(0, 2)


def test_nothing_asked_and_nothing_there():
    for graph in (Graph([], []), Graph(["a", "b"], ["b", "c"])):
        assert graph.matrix([]).shape == (0, len(graph)) and graph.matrix(graph.labels, []).shape == (len(graph), 0)
        assert graph.routes([], []) == [] and len(graph.distances([], [])) == 0
        assert np.isinf(graph.tree([]).distances).all()
    assert Graph([], []).spanning_forest().components == 0


LINE = Graph([1, 2], [2, 3], [1.5, 2])


@pytest.mark.parametrize(
    ("error", "words", "call"),
    [
        (KeyError, "no vertex 4", lambda: LINE.route(1, 4)),
        (KeyError, "no vertex '1'; its vertices are like 1", lambda: LINE.distance("1", 2)),
        (KeyError, "no vertex -1", lambda: LINE.matrix([1], np.array([-1]))),
        (KeyError, "no vertex 4294967297", lambda: LINE.tree(2**32 + 1)),
        (KeyError, "no vertex 1.5", lambda: LINE.tree(np.array([1.5]))),
        (KeyError, "no vertex 3", lambda: Graph([0], [3], vertices=3)),
        (KeyError, "no column 'toll'", lambda: LINE.with_weights("toll")),
        (TypeError, "sequence of vertices", lambda: LINE.matrix(1)),
        (TypeError, "sequence of vertices", lambda: Graph("ab", "bc")),
        (TypeError, "unhashable", lambda: Graph([[0]], [[1]])),
        (TypeError, "real numbers", lambda: Graph([0], [1], ["2"])),
        (TypeError, "real numbers", lambda: Graph([0], [1], [2j])),
        (TypeError, "keyword argument 'thread'", lambda: Graph([0], [1], thread=1)),
        (TypeError, "integer", lambda: LINE.k_shortest_paths(1, 2, 1.5)),
        (ValueError, "as many heads", lambda: Graph([0, 1], [1])),
        (ValueError, "as many weights", lambda: Graph([0], [1], [1, 2])),
        (ValueError, "as many targets", lambda: LINE.distances([1, 2], [1])),
        (ValueError, "one dimension", lambda: LINE.matrix(np.ones((2, 2), int))),
        (ValueError, "edge 1 lacks an end", lambda: Graph(np.array([0, np.nan]), [1, 2])),
        (ValueError, "'a' is listed twice", lambda: Graph([], [], vertices=["a", "a"])),
        (ValueError, "number of vertices", lambda: Graph([], [], vertices=2**40)),
        (ValueError, "finite", lambda: Graph([0], [1], [np.nan])),
        (ValueError, "finite", lambda: Graph([0], [1], np.ma.array([1], mask=[True]))),
        (ValueError, "edge 1 has weight inf", lambda: LINE.with_weights([1, np.inf])),
        (ValueError, "0 or more", lambda: LINE.with_weights([1, -1]).tree(1)),
        (ValueError, "0 or more", lambda: Graph([0], [1], [-1]).matrix([0])),
        (ValueError, "radius must be 0 or more", lambda: LINE.tree(1, radius=np.nan)),
        (ValueError, "k must be 0 or more", lambda: LINE.k_shortest_paths(1, 2, -1)),
        (ValueError, "queue must be one of mr-batch", lambda: LINE.with_options(queue="quickest")),
        (ValueError, "has no resolution", lambda: LINE.with_options(queue="binary", resolution=2)),
        (ValueError, "positive", lambda: LINE.with_options(resolution=0)),
        (ValueError, "threads must be 1 or more", lambda: LINE.with_options(threads=0)),
        (ValueError, "uses no queue", lambda: LINE.with_options(queue="binary").prepare()),
        (ValueError, "coordinates", lambda: LINE.with_options(method="astar").route(1, 2)),
        (ValueError, "coordinates", lambda: LINE.locate([(0, 0)])),
        (ValueError, "geographic=False", lambda: LINE.with_coordinates([(0, 0), (0, 1), (0, 99)])),
        (ValueError, "an algorithm must be one of", lambda: LINE.compare(algorithms=["bfs"])),
        (OverflowError, "2\\^63", lambda: Graph([0], [1], [2**63])),
        (OverflowError, "overflow", lambda: Graph([0, 1], [1, 2], [1e308, 1e308]).tree(0)),
    ],
)
def test_bad_input(error, words, call):
    with pytest.raises(error, match=words):
        call()
