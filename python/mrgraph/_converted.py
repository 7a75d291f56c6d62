"""A NetworkX graph for the backend: converted for each weight when that is first asked for."""

import math
from collections.abc import Collection, Hashable
from itertools import chain
from typing import Any

import numpy as np
from numpy.typing import NDArray

from mrgraph._labels import Positions, objects
from mrgraph._native import Engine, Network
from mrgraph._numbers import Reals

_WHOLE = {bool, int, np.int64}
_EXACT = _WHOLE | {float, np.float64}  # Other numbers, such as Fraction and float32, add up differently.
_DIJKSTRA = 1  # As in mrgraph::Method.


class NotOurs(Exception):
    """NetworkX is to answer, or to word the error."""


def exact_reals(weights: list[Any]) -> tuple[Reals, bool]:
    """The weights, and whether all are integers. NotOurs unless float64 adds them up just as Python does."""
    kinds = set(map(type, weights))
    if not kinds <= _EXACT:
        raise NotOurs
    try:
        reals = np.array(weights, np.float64)
    except OverflowError:
        raise NotOurs from None
    with np.errstate(over="ignore"):
        if not np.abs(reals).sum() < (2.0**53 if kinds & _WHOLE else 1e308):
            raise NotOurs
    return reals, kinds <= _WHOLE


class Weighted:
    """A graph under one weight. Its arcs are in NetworkX's order, which decides the ties."""

    def __init__(self, graph: Any, weight: Any) -> None:
        adjacency = dict(graph.adjacency())
        self.nodes = objects(adjacency)
        self._positions = dict(zip(adjacency, range(len(adjacency)), strict=True))
        rows = adjacency.values()
        tails = np.repeat(np.arange(len(rows), dtype=np.uint32), np.fromiter(map(len, rows), np.intp))
        heads = np.fromiter(map(self._positions.__getitem__, chain.from_iterable(rows)), np.uint32)
        if callable(weight):
            weights = [weight(tail, head, data) for tail, row in adjacency.items() for head, data in row.items()]
        elif graph.is_multigraph():
            weights = [_lightest(edges, weight) for row in rows for edges in row.values()]
        else:
            weights = [data.get(weight, 1) for row in rows for data in row.values()]
        if type(None) in set(map(type, weights)):  # It hides the edge.
            shown = np.array([value is not None for value in weights])
            tails, heads, weights = tails[shown], heads[shown], [value for value in weights if value is not None]
        reals, self._whole = exact_reals(weights)
        if reals.min(initial=0) < 0:
            raise NotOurs
        self._network = Network.from_arrays(len(rows), tails, heads, reals, False)
        # Other methods add fractions in another order than NetworkX.
        self._engine = Engine.make(self._network, 0 if self._whole else _DIJKSTRA)

    def position(self, node: Any) -> int:
        if not isinstance(node, Hashable) or node not in self._positions:
            raise NotOurs
        return self._positions[node]

    def length(self, source: Any, target: Any) -> float | None:
        """None if there is no path."""
        distance = self._engine.distance(self.position(source), self.position(target))
        return None if math.isinf(distance) else int(distance) if self._whole else distance

    def path(self, sources: Collection[Any], target: Any, cutoff: Any) -> dict[Any, float]:
        """Its nodes in order, with their distances. Empty if there is none."""
        end = self.position(target)
        vertices, distances, parents = self._settle(sources, cutoff, end)
        if len(vertices) == 0:
            return {}
        places = [int(np.argmax(vertices == end))]
        while (parent := int(parents[places[-1]])) != places[-1]:
            places.append(parent)
        nodes = self.nodes[vertices[places[::-1]]].tolist()
        return self._lengths(nodes, distances[places[::-1]], nodes[:1])

    def lengths(self, sources: Collection[Any], cutoff: Any) -> dict[Any, float]:
        vertices, distances, _ = self._settle(sources, cutoff, parents=False)
        return self._lengths(self.nodes[vertices].tolist(), distances, sources)

    def lengths_and_paths(self, sources: Collection[Any], cutoff: Any) -> tuple[dict[Any, float], dict[Any, list[Any]]]:
        vertices, distances, parents = self._settle(sources, cutoff)
        nodes = self.nodes[vertices].tolist()
        paths: list[list[Any]] = []
        for node, parent in zip(nodes, parents.tolist(), strict=True):
            paths.append(paths[parent] + [node] if parent < len(paths) else [node])
        return self._lengths(nodes, distances, sources), dict(zip(nodes, paths, strict=True))

    def predecessors_and_lengths(self, source: Any, cutoff: Any) -> tuple[dict[Any, list[Any]], dict[Any, float]]:
        vertices, distances, _ = self._settle([source], cutoff, parents=False)
        rank, known = np.full(len(self.nodes), len(vertices)), np.full(len(self.nodes), np.inf)
        rank[vertices], known[vertices] = np.arange(len(vertices)), distances
        tails, heads, weights, _ = self._network.arcs()
        offers = known[tails] + weights
        scanned = np.flatnonzero(np.isfinite(offers) & (offers <= radius_of(cutoff)))
        scanned = scanned[np.argsort(rank[tails[scanned]], kind="stable")]
        predecessors: dict[Any, list[Any]] = {node: [] for node in [source, *self.nodes[heads[scanned]].tolist()]}
        tight = scanned[offers[scanned] == known[heads[scanned]]]
        for tail, head in zip(self.nodes[tails[tight]].tolist(), self.nodes[heads[tight]].tolist(), strict=True):
            predecessors[head].append(tail)
        return predecessors, self._lengths(self.nodes[vertices].tolist(), distances, [source])

    def _settle(
        self, sources: Collection[Any], cutoff: Any, target: int | None = None, parents: bool = True
    ) -> tuple[Positions, Reals, Positions]:
        """The vertices in the order in which NetworkX settles them, their distances and their parents' places."""
        if not isinstance(sources, Collection) or len(sources) == 0:
            raise NotOurs
        starts = np.array([self.position(source) for source in sources], np.uint32)
        _, vertices, distances = self._engine.reach(starts, radius_of(cutoff), target)
        order = np.argsort(distances)
        vertices, distances = vertices[order], distances[order]
        if len(vertices) == 0 or not (parents or np.any(distances[1:] == distances[:-1])):
            return vertices, distances, vertices[:0]
        vertices, places = self._network.heap_order(starts, vertices, distances)
        return vertices, distances, places

    def _numbers(self, distances: NDArray[np.float64]) -> list[float]:
        numbers: list[float] = (distances.astype(np.int64) if self._whole else distances).tolist()
        return numbers

    def _lengths(self, nodes: list[Any], distances: Reals, sources: Collection[Any]) -> dict[Any, float]:
        lengths = dict(zip(nodes, self._numbers(distances), strict=True))
        lengths.update(dict.fromkeys(sources, 0))
        return lengths


def _lightest(edges: Any, weight: Any) -> Any:
    try:
        return min(data.get(weight, 1) for data in edges.values())
    except TypeError:
        raise NotOurs from None


def radius_of(cutoff: Any) -> float:
    if cutoff is None:
        return math.inf
    if type(cutoff) not in _EXACT or not cutoff >= 0 or (type(cutoff) in _WHOLE and cutoff > 2**53):
        raise NotOurs
    return float(cutoff)


class Converted:
    """NetworkX keeps this with the graph, and drops it when the graph changes."""

    __networkx_backend__ = "mrgraph"

    def __init__(self, graph: Any) -> None:
        self.graph = graph
        self._weighted: dict[Any, Weighted | None] = {}

    def __getstate__(self) -> dict[str, Any]:
        """So that the user's graph can still be pickled and copied."""
        return {"graph": self.graph, "_weighted": {}}

    def is_directed(self) -> bool:
        return bool(self.graph.is_directed())

    def is_multigraph(self) -> bool:
        return bool(self.graph.is_multigraph())

    def by(self, weight: Any) -> Weighted:
        if callable(weight):
            return Weighted(self.graph, weight)
        if weight not in self._weighted:
            try:
                self._weighted[weight] = Weighted(self.graph, weight)
            except NotOurs:
                self._weighted[weight] = None
        if (weighted := self._weighted[weight]) is None:
            raise NotOurs
        return weighted
