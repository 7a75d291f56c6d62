"""The backend against NetworkX, on random graphs that are full of ties. The order of each dict must match too."""

import copy
import inspect
import pickle
import subprocess
import sys
from collections.abc import Iterator
from fractions import Fraction

import networkx as nx
import pytest
from _mrgraph_info import FUNCTIONS
from mrgraph import _networkx
from samples import random_edges

CLASSES = [nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph]


def graphs(rng, kind):
    for trial in range(40):
        count = int(rng.integers(1, 14))
        tails, heads, weights = random_edges(rng, count, fractions=False)
        graph = kind(name="sample")
        graph.add_nodes_from((f"n{i}", {"rank": i}) for i in rng.permutation(count).tolist())
        for tail, head, weight in zip(tails, heads, weights.tolist(), strict=True):
            graph.add_edge(f"n{tail}", f"n{head}", weight=weight * [1, 0.1][trial % 2])
        yield graph, *(f"n{i}" for i in rng.integers(0, count + (trial % 8 == 0), 3))


def in_order(result):
    if isinstance(result, nx.Graph):
        return type(result), in_order(nx.to_dict_of_dicts(result)), list(result.nodes.data()), result.graph
    if isinstance(result, dict):
        return "dict", [(key, in_order(value)) for key, value in result.items()]
    if isinstance(result, Iterator | list | tuple):
        return isinstance(result, Iterator) or type(result), [in_order(item) for item in result]
    return type(result), result


def outcome(name, *args, **kwargs):
    try:
        return in_order(getattr(nx, name)(*args, **kwargs))
    except (nx.NetworkXException, ValueError) as error:
        return type(error), str(error)


def check(name, *args, **kwargs):
    assert outcome(name, *args, **kwargs, backend="mrgraph") == outcome(name, *args, **kwargs), (name, args, kwargs)


@pytest.mark.parametrize("kind", CLASSES)
@pytest.mark.parametrize("weight", ["weight", None, lambda u, v, data: None if u == "n1" else len(data) + (u < v)])
def test_the_dijkstra_family(rng, kind, weight):
    for graph, source, other, target in graphs(rng, kind):
        options = {"weight": weight, "cutoff": [None, 0, 0.3, 3, 4.5][rng.integers(5)]}
        for ending in ("", "_path", "_path_length"):
            check(f"single_source_dijkstra{ending}", graph, source, **options)
            check(f"multi_source_dijkstra{ending}", graph, [other, source, other], **options)
            check(f"all_pairs_dijkstra{ending}", graph, **options)
        check("multi_source_dijkstra", graph, {source, other}, target, **options)
        check("dijkstra_predecessor_and_distance", graph, source, **options)
        for name in ("astar_path", "astar_path_length"):
            check(name, graph, source, target, **options)
        for name in ("dijkstra_path", "dijkstra_path_length", "shortest_path_length"):
            check(name, graph, source, target, weight=weight)
        for name in ("shortest_path", "shortest_path_length"):
            check(name, graph, source, weight=weight)
            check(name, graph, target=target, weight=weight)


@pytest.mark.parametrize("kind", CLASSES)
def test_paths_that_may_tie_otherwise(rng, kind):
    for graph, source, _, target in graphs(rng, kind):
        if source not in graph or target not in graph or not nx.has_path(graph, source, target):
            check("bidirectional_dijkstra", graph, source, target)
            continue
        length, path = nx.bidirectional_dijkstra(graph, source, target, backend="mrgraph")
        assert length == nx.path_weight(graph, path, "weight") == nx.dijkstra_path_length(graph, source, target)
        assert nx.shortest_path(graph, source, target, "weight", backend="mrgraph") == path
        assert nx.astar_path(graph, source, target, lambda u, v: 0, backend="mrgraph") == path
        check("astar_path_length", graph, source, target, lambda u, v: 9 * (u < v), cutoff=12)


@pytest.mark.parametrize("kind", CLASSES)
def test_spanning_trees(rng, kind):
    for graph, *_ in graphs(rng, kind):
        for end in ("minimum", "maximum"):
            check(f"{end}_spanning_tree", graph)
            check(f"{end}_spanning_tree", graph, algorithm="prim")
            check(f"{end}_spanning_edges", graph, keys=rng.random() < 0.5, data=rng.random() < 0.5)


@pytest.mark.parametrize("weight", [-1, Fraction(1, 3), 2**53 + 1, 10**400, float("inf"), 1e308, None])
def test_weights_that_floats_do_not_hold(weight):
    graph = nx.DiGraph([(0, 1, {"weight": weight}), (1, 2, {"weight": weight})])
    check("single_source_dijkstra", graph, 0)
    check("all_pairs_dijkstra_path", graph)


def test_it_is_mrgraph_that_searches(monkeypatch):
    graph = nx.path_graph(300)
    monkeypatch.setattr(nx.algorithms.shortest_paths.weighted, "_dijkstra_multisource", None)
    assert nx.dijkstra_path_length(graph, 0, 299, backend="mrgraph") == 299
    with nx.config.backend_priority(algos=["mrgraph"]):
        assert nx.single_source_dijkstra_path_length(graph, 0)[299] == 299
        with pytest.raises(TypeError):
            nx.single_source_dijkstra_path_length(nx.path_graph(3), 0)


def test_a_converted_graph_can_still_be_changed_and_copied():
    graph = nx.path_graph(5)
    assert nx.dijkstra_path_length(graph, 0, 4, backend="mrgraph") == 4
    for each in (pickle.loads(pickle.dumps(graph)), copy.deepcopy(graph), graph):
        assert nx.dijkstra_path_length(each, 0, 4, backend="mrgraph") == 4
        each.add_edge(0, 4, weight=0.5)
        assert nx.dijkstra_path_length(each, 0, 4, backend="mrgraph") == 0.5


def test_the_listed_functions_have_networkxs_parameters():
    assert set(FUNCTIONS) == {name for name in vars(_networkx) if name[0] != "_" and hasattr(nx, name)}
    for name in FUNCTIONS:
        ours, theirs = (inspect.signature(getattr(module, name)).parameters.values() for module in (_networkx, nx))
        assert [(p.name, p.default, p.kind) for p in ours] == [(p.name, p.default, p.kind) for p in theirs][:-2]


def test_networkx_starts_without_loading_mrgraph():
    subprocess.run([sys.executable, "-c", "import networkx, sys; assert 'mrgraph' not in sys.modules"], check=True)
