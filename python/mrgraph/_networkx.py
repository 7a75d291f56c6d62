"""The NetworkX backend. Each function has the signature and the results of NetworkX's own, in the same order.

What mrgraph cannot do exactly, such as negative weights or Fractions, goes to NetworkX, and so do wrong arguments.
"""

import functools
import inspect
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any

import networkx as nx
import numpy as np

from mrgraph._converted import Converted, NotOurs, exact_reals, radius_of
from mrgraph._native import Engine, Network

_FEWEST_NODES = 200  # NetworkX searches a smaller graph in about the time that a call through here takes.


def convert_from_nx(graph: Any, *args: Any, **kwargs: Any) -> Converted:
    return Converted(graph)


def convert_to_nx(result: Any, *, name: str | None = None) -> Any:
    return result.graph if isinstance(result, Converted) else result


def should_run(name: str, args: Sequence[Any], kwargs: Mapping[str, Any]) -> bool | str:
    """Asked only if the caller has named no backend."""
    if len(convert_to_nx(args[0] if args else kwargs["G"])) < _FEWEST_NODES:
        return "the graph is too small to gain"
    weight = inspect.signature(globals()[name]).bind(*args, **kwargs).arguments.get("weight")
    if callable(weight) and not name.startswith("all_pairs"):
        return "the weight function would be called for every edge"
    return True


def _or_networkx(ours: Callable[..., Any]) -> Callable[..., Any]:
    @functools.wraps(ours)
    def either(G: Converted, *args: Any, **kwargs: Any) -> Any:
        try:
            return ours(G, *args, **kwargs)
        except NotOurs:
            pass
        return getattr(nx, ours.__name__)(G.graph, *args, **kwargs, backend="networkx")

    return either


def _route(G: Converted, sources: Any, target: Any, cutoff: Any, weight: Any, failure: str) -> tuple[float, list[Any]]:
    path = G.by(weight).path(sources, target, cutoff)
    if not path:
        raise nx.NetworkXNoPath(failure)
    return path[target], list(path)


@_or_networkx
def multi_source_dijkstra(
    G: Converted, sources: Any, target: Any = None, cutoff: Any = None, weight: Any = "weight"
) -> Any:
    if target is None:
        return G.by(weight).lengths_and_paths(sources, cutoff)
    return _route(G, sources, target, cutoff, weight, f"No path to {target}.")


@_or_networkx
def multi_source_dijkstra_path(G: Converted, sources: Any, cutoff: Any = None, weight: Any = "weight") -> Any:
    return G.by(weight).lengths_and_paths(sources, cutoff)[1]


@_or_networkx
def multi_source_dijkstra_path_length(G: Converted, sources: Any, cutoff: Any = None, weight: Any = "weight") -> Any:
    return G.by(weight).lengths(sources, cutoff)


def single_source_dijkstra(
    G: Converted, source: Any, target: Any = None, cutoff: Any = None, weight: Any = "weight"
) -> Any:
    return multi_source_dijkstra(G, {source}, target, cutoff, weight)


def single_source_dijkstra_path(G: Converted, source: Any, cutoff: Any = None, weight: Any = "weight") -> Any:
    return multi_source_dijkstra_path(G, {source}, cutoff, weight)


def single_source_dijkstra_path_length(G: Converted, source: Any, cutoff: Any = None, weight: Any = "weight") -> Any:
    return multi_source_dijkstra_path_length(G, {source}, cutoff, weight)


def dijkstra_path(G: Converted, source: Any, target: Any, weight: Any = "weight") -> Any:
    return single_source_dijkstra(G, source, target, weight=weight)[1]


@_or_networkx
def dijkstra_path_length(G: Converted, source: Any, target: Any, weight: Any = "weight") -> float:
    length = G.by(weight).length(source, target)
    if length is None:
        raise nx.NetworkXNoPath(f"Node {target} not reachable from {source}")
    return 0 if source == target else length


@_or_networkx
def dijkstra_predecessor_and_distance(G: Converted, source: Any, cutoff: Any = None, weight: Any = "weight") -> Any:
    return G.by(weight).predecessors_and_lengths(source, cutoff)


@_or_networkx
def bidirectional_dijkstra(G: Converted, source: Any, target: Any, weight: Any = "weight") -> Any:
    return _route(G, [source], target, None, weight, f"No path between {source} and {target}.")


@_or_networkx
def all_pairs_dijkstra(G: Converted, cutoff: Any = None, weight: Any = "weight") -> Iterator[Any]:
    weighted, limit = G.by(weight), radius_of(cutoff)
    return ((node, weighted.lengths_and_paths([node], limit)) for node in weighted.nodes)


def all_pairs_dijkstra_path(G: Converted, cutoff: Any = None, weight: Any = "weight") -> Iterator[Any]:
    return ((node, paths) for node, (_, paths) in all_pairs_dijkstra(G, cutoff, weight))


@_or_networkx
def all_pairs_dijkstra_path_length(G: Converted, cutoff: Any = None, weight: Any = "weight") -> Iterator[Any]:
    weighted, limit = G.by(weight), radius_of(cutoff)
    return ((node, weighted.lengths([node], limit)) for node in weighted.nodes)


def _astar(G: Converted, source: Any, target: Any, heuristic: Any, weight: Any, cutoff: Any) -> tuple[float, list[Any]]:
    """A search with no heuristic is far quicker than calls to Python.

    A* finds the same length unless its heuristic overestimates somewhere on this path, so only those nodes are asked.
    """
    path = G.by(weight).path([source], target, cutoff or None)
    if heuristic is not None and source != target:
        most = path.get(target, 0) * (1 + 1e-12)
        if heuristic(target, target) != 0 or any(path[v] + heuristic(v, target) > most for v in list(path)[1:]):
            raise NotOurs
    if not path:
        raise nx.NetworkXNoPath(f"Node {target} not reachable from {source}")
    return path[target], list(path)


@_or_networkx
def astar_path(
    G: Converted, source: Any, target: Any, heuristic: Any = None, weight: Any = "weight", *, cutoff: Any = None
) -> list[Any]:
    return _astar(G, source, target, heuristic, weight, cutoff)[1]


@_or_networkx
def astar_path_length(
    G: Converted, source: Any, target: Any, heuristic: Any = None, weight: Any = "weight", *, cutoff: Any = None
) -> float:
    return _astar(G, source, target, heuristic, weight, cutoff)[0]


@_or_networkx
def shortest_path(
    G: Converted, source: Any = None, target: Any = None, weight: Any = None, method: str = "dijkstra"
) -> Any:
    if source is None or weight is None or method != "dijkstra":
        raise NotOurs
    if target is None:
        return single_source_dijkstra_path(G, source, weight=weight)
    return bidirectional_dijkstra(G, source, target, weight)[1]


@_or_networkx
def shortest_path_length(
    G: Converted, source: Any = None, target: Any = None, weight: Any = None, method: str = "dijkstra"
) -> Any:
    if (source is None and target is not None) or weight is None or method != "dijkstra":
        raise NotOurs
    if source is None:
        return all_pairs_dijkstra_path_length(G, weight=weight)
    if target is None:
        return single_source_dijkstra_path_length(G, source, weight=weight)
    return dijkstra_path_length(G, source, target, weight)


def _spanning_edges(G: Converted, sign: int, algorithm: str, weight: Any) -> list[tuple[Any, ...]]:
    """With keys and data. Weighted by their ranks, the edges have only one lightest forest, which is Kruskal's."""
    if algorithm != "kruskal" or G.is_directed():
        raise NotOurs
    graph = G.graph
    edges = list(graph.edges(keys=True, data=True) if G.is_multigraph() else graph.edges(data=True))
    order = np.argsort(sign * exact_reals([edge[-1].get(weight, 1) for edge in edges])[0], kind="stable")
    positions = dict(zip(graph, range(len(graph)), strict=True))
    tails, heads = (np.array([positions[edge[end]] for edge in edges], np.uint32)[order] for end in (0, 1))
    network = Network.from_arrays(len(graph), tails, heads, np.arange(len(edges), dtype=np.int64), True)
    ranks = Engine.make(network).forest(False, False)[3]
    return [edges[i] for i in order[np.sort(ranks).astype(np.intp)].tolist()]


def _shown(G: Converted, edges: list[tuple[Any, ...]], keys: bool, data: bool) -> Iterator[tuple[Any, ...]]:
    ends = 3 if keys and G.is_multigraph() else 2
    return (edge[:ends] + (edge[-1:] if data else ()) for edge in edges)


def _tree(G: Converted, edges: list[tuple[Any, ...]]) -> Any:
    tree = G.graph.__class__()
    tree.graph.update(G.graph.graph)
    tree.add_nodes_from(G.graph.nodes.items())
    tree.add_edges_from(edges)
    return tree


@_or_networkx
def minimum_spanning_edges(
    G: Converted,
    algorithm: str = "kruskal",
    weight: Any = "weight",
    keys: bool = True,
    data: bool = True,
    ignore_nan: bool = False,
) -> Iterator[Any]:
    return _shown(G, _spanning_edges(G, 1, algorithm, weight), keys, data)


@_or_networkx
def maximum_spanning_edges(
    G: Converted,
    algorithm: str = "kruskal",
    weight: Any = "weight",
    keys: bool = True,
    data: bool = True,
    ignore_nan: bool = False,
) -> Iterator[Any]:
    return _shown(G, _spanning_edges(G, -1, algorithm, weight), keys, data)


@_or_networkx
def minimum_spanning_tree(
    G: Converted, weight: Any = "weight", algorithm: str = "kruskal", ignore_nan: bool = False
) -> Any:
    return _tree(G, _spanning_edges(G, 1, algorithm, weight))


@_or_networkx
def maximum_spanning_tree(
    G: Converted, weight: Any = "weight", algorithm: str = "kruskal", ignore_nan: bool = False
) -> Any:
    return _tree(G, _spanning_edges(G, -1, algorithm, weight))
