"""The ways in and out of a Graph: labels, other libraries, files and pickles."""

import csv
import pickle

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from mrgraph import Graph
from numpy.testing import assert_allclose, assert_array_equal
from samples import all_distances, random_edges
from scipy import sparse

LABELS = {
    "sparse": [7, 2**40, 3, 90],
    "negative": [-5, 2, -(2**63), 2**63 - 1],
    "huge": [2**64, 1, 2**63, -1],
    "text": ["Zürich", "b,c", "07", "A"],
    "tuples": [(0, 1), (0, 0), (1, 0), (1, 1)],
    "mixed": [1, "one", (1,), 1.5],
}


def ring(names, **more):
    return Graph(names, names[1:] + names[:1], [1, 2, 4, 8.5], **more)


@pytest.mark.parametrize("names", LABELS.values(), ids=LABELS)
def test_labels_stay_the_users(names):
    for graph in (ring(names), ring(names, vertices=names), pickle.loads(pickle.dumps(ring(names)))):
        assert graph.route(names[1], names[0]).vertices.tolist() == names[1:] + names[:1]
        assert graph.matrix(names[:1], names).tolist() == [[0, 1, 3, 7]]
        assert graph.tree(names[0]).distances[graph.positions(names)].tolist() == [0, 1, 3, 7]
        assert graph.tree(names[:2]).distance(names[3]) == 6
        assert names[2] in graph and "other" not in graph and [] not in graph
    assert ring(names, vertices=names).labels.tolist() == names


def test_arrays_are_copied_and_may_be_of_any_kind():
    table = np.array([[0, 1, 5], [1, 2, 7]], float)
    vertices = np.arange(3)
    graph = Graph(*table.T, vertices=vertices)
    table[:], vertices[:] = 0, 0
    assert graph.labels.tolist() == [0, 1, 2] and graph.distance(0, 2) == 12
    assert Graph(np.array([0], ">u2"), range(1, 2), np.array([1.5], np.float16)).distance(0, 1) == 1.5


def test_pandas():
    table = pd.DataFrame({"a": ["x", "y"], "b": pd.Categorical(["y", "z"]), "km": pd.array([2, 3], "Int64")}, [9, 4])
    graph = Graph.from_pandas(table, "a", "b", "km", directed=False)
    assert graph.distance("z", "x") == 5 and graph.route("z", "x").edges.tolist() == [1, 0]
    assert graph.matrix(table.a, table.b).tolist() == [[2, 5], [0, 3]]
    assert Graph.from_pandas(table, "a", "b", None).distance("x", "z") == 2
    with pytest.raises(KeyError, match="weight"):
        Graph.from_pandas(table, "a", "b")
    for column in ("a", "km"):
        with pytest.raises(ValueError, match="(edge|arc) 1"):
            Graph.from_pandas(table.assign(**{column: table[column].where([True, False])}), "a", "b", "km")


def test_scipy_and_networkx(rng):
    tails, heads, weights = edges = random_edges(rng, 20, fractions=True)
    matrix = sparse.coo_array((weights, (tails, heads)), (20, 20))
    for directed in (True, False):
        graph = Graph.from_scipy(matrix, directed=directed, vertices=range(100, 120))
        assert_array_equal(graph.matrix(range(100, 120)), sparse.csgraph.dijkstra(matrix, directed))
        peer = nx.empty_graph(20, nx.MultiDiGraph if directed else nx.MultiGraph)
        peer.add_weighted_edges_from(zip(*edges, strict=True), "km")
        assert_array_equal(Graph.from_networkx(peer, "km").matrix(peer), all_distances(20, *edges, directed))
    with pytest.raises(KeyError, match="miles"):
        Graph.from_networkx(nx.path_graph(2), "miles")
    assert Graph.from_networkx(nx.grid_2d_graph(3, 3)).distance((0, 0), (2, 2)) == 4


@pytest.mark.parametrize("ending", ["mrg", "csv.gz", "graphml"])
@pytest.mark.parametrize("kind", ["sparse", "text", "tuples"])
def test_saving(tmp_path, ending, kind):
    names = LABELS[kind]
    ring(names, vertices=names, directed=False).save(tmp_path / f"ring.{ending}")
    ids = [str(name) for name in names] if kind == "tuples" else names
    assert Graph.read(tmp_path / f"ring.{ending}").matrix(ids[3:], ids).tolist() == [[7, 6, 4, 0]]


def test_an_mrg_file_keeps_edges_points_and_the_order(tmp_path):
    names, points = LABELS["text"], [(0, 0), (0, 1), (1, 1), (1, 0)]
    graph = ring(names, vertices=names, directed=False).with_coordinates(points, geographic=False)
    graph.prepare()
    graph.save(tmp_path / "ring.mrg")
    back = Graph.read(tmp_path / "ring.mrg", method="hierarchy")
    route = back.route(names[3], names[0])
    assert route.edges.tolist() == [2, 1, 0] and back.line(route).tolist() == [[1, 0], [1, 1], [0, 1], [0, 0]]
    assert back.locate([(0.95, 1)]).vertices.tolist() == [names[2]]
    assert len(pickle.loads(pickle.dumps(Graph([], [], vertices=2)))) == 2
    with pytest.raises(ValueError, match="two vertices the id '1'"):
        Graph([1], ["1"]).save(tmp_path / "clash.mrg")


def test_a_tables_ids_and_columns(tmp_path):
    path = tmp_path / "roads.csv"
    path.write_text("id,source,target,cost,reverse_cost,toll\nA,1,2,3,4,10\nB,2,3,5,6,20\n")
    with pytest.warns(UserWarning, match="reverse_cost"):
        roads = Graph.read(path)
    for graph in (roads, pickle.loads(pickle.dumps(roads))):
        assert graph.edge_ids()[graph.route(3, 1).edges].tolist() == ["B", "A"]
        assert graph.edge_columns()["toll"].tolist() == [10, 20] and graph.with_weights("toll").distance(3, 1) == 30
        assert graph.with_weights("toll").with_weights("cost").matrix([1, 3], [3, 1]).tolist() == [[8, 0], [0, 10]]
        assert sorted(zip(*graph.arcs(), strict=True)) == [(1, 2, 3, 0), (2, 1, 4, 0), (2, 3, 5, 1), (3, 2, 6, 1)]


def test_zones_are_not_passed_through(tmp_path):
    links = [(1, 2, 1), (2, 4, 1), (1, 3, 5), (3, 4, 5), (4, 1, 2)]
    path = tmp_path / "town_net.tntp"
    path.write_text(
        "<NUMBER OF ZONES> 2\n<NUMBER OF NODES> 4\n<FIRST THRU NODE> 3\n<NUMBER OF LINKS> 5\n<END OF METADATA>\n"
        + "".join(f"{tail} {head} 1 {time} {time} 0 0 0 0 1 ;\n" for tail, head, time in links)
    )
    table = np.array([[0, 1, 5, 10], [3, 0, np.inf, 1], [7, np.inf, 0, 5], [2, np.inf, np.inf, 0]])
    town = Graph.read(path, weight="length")
    for graph in (town, pickle.loads(pickle.dumps(town))):
        assert_array_equal(graph.matrix([1, 2, 3, 4]), table)
        for i, vertex in enumerate(graph.labels):
            assert_array_equal(graph.tree(vertex).distances, table[i])
            assert_array_equal(graph.tree(vertex, reverse=True).distances, table[:, i])
        assert graph.route(1, 4).vertices.tolist() == graph.tree(1).path(4).tolist() == [1, 3, 4]
        assert graph.tree([4], reverse=True).path(1).tolist() == [1, 3, 4]
        assert graph.route(1, 1).vertices.tolist() == [1] and graph.distance(1, 4) == 10
        assert graph.edge_count == len(graph.arcs().tails) == 5
        with pytest.raises(ValueError, match="through_zones=True"):
            graph.spanning_forest()
    assert Graph.read(path, weight="length", through_zones=True).distance(1, 4) == 2


def test_errors_and_warnings_of_files(tmp_path):
    path = tmp_path / "short.gr"
    with pytest.raises(FileNotFoundError, match="short.gr"):
        Graph.read(path)
    with pytest.raises(FileNotFoundError):
        Graph([0], [1]).save(tmp_path / "no" / "such.mrg")
    path.write_text("p sp 2 2\na 1 2 -3\n")
    with pytest.raises(ValueError, match="lenient=True"):
        Graph.read(path)
    with pytest.warns(UserWarning, match="short.gr"):
        graph = Graph.read(path, lenient=True)
    with pytest.raises(ValueError, match="short.gr:2"):
        graph.route(1, 2)
    for wrong in ({"format": "doc"}, {"profile": "boat"}, {"separator": "::"}, {"columns": "ab"}):
        with pytest.raises(ValueError, match=next(iter(wrong))):
            Graph.read(path, **wrong)
    with pytest.raises(ValueError, match="no file's name"):
        Graph.read(f"{path}\0.gz")


def test_published_distances(data):
    graph = Graph.read(data / "dimacs/USA-road-d.NY.gr.gz")
    with open(data / "answers/USA-road-d.NY.p2p.csv") as file:
        sources, targets, distances = np.array([row[:3] for row in csv.reader(file)][1:], float).T
    assert_array_equal(graph.distances(sources, targets), distances)
    assert graph.coordinates().shape == (264346, 2)


def test_a_route_follows_the_streets(data):
    graph = pickle.loads(pickle.dumps(Graph.read(data / "maps/liechtenstein.osm.pbf").with_weights("length")))
    route = graph.route(*graph.locate([(9.5215, 47.1410), (9.5096, 47.1650)]).vertices)
    line = np.radians(graph.line(route))
    steps = np.diff(line, axis=0) * [np.cos(line[:, 1].mean()), 1]
    assert len(line) > len(route.vertices)
    assert_allclose(6371000 * np.hypot(*steps.T).sum(), route.distance, rtol=0.005)
    with pytest.raises(ValueError, match="swapped"):
        graph.locate([(47.1410, 9.5215)])
