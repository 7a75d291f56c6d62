"""What a Graph answers. How one is made is in _graph.py."""

import warnings
from collections.abc import Iterable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from mrgraph import _numbers
from mrgraph._labels import Label, Labels, Positions
from mrgraph._native import Engine, Network
from mrgraph._options import QUEUES, Options, choice, make_engine
from mrgraph._results import Cells, Forest, Landings, Route, Tree

_ALGORITHMS = ("dijkstra", "astar", "prim", "prim-approximate", "parallel-dijkstra")


class Questions:
    def _set_up(self, network: Network, labels: Labels, options: Options) -> None:
        self._network = network
        self._labels = labels
        self._options = options
        self._engine = make_engine(network, options)
        self._backward: Engine | None = None
        self._locator: tuple[float | None, Network.Locator] | None = None
        # The first vertices of a TNTP file are zones. Their paths start at as many further vertices.
        self._zones = network.vertex_count() - len(labels)

    def distance(self, source: Label, target: Label) -> float:
        """The length of a shortest path, or inf if there is none."""
        start = self._labels.find(source)
        return self._engine.distance(start + len(self._labels) * (start < self._zones), self._labels.find(target))

    def distances(self, sources: Iterable[Label], targets: Iterable[Label]) -> NDArray[np.float64]:
        """The distance from each source to the target at the same place. For all combinations, see `matrix`."""
        return self._engine.distances(*self._pairs(sources, targets))

    def route(self, source: Label, target: Label) -> Route:
        """A shortest path."""
        return self._routes(*self._engine.routes(*self._pair(source, target)))[0]

    def routes(self, sources: Iterable[Label], targets: Iterable[Label]) -> list[Route]:
        """A shortest path from each source to the target at the same place."""
        return self._routes(*self._engine.routes(*self._pairs(sources, targets)))

    def k_shortest_paths(self, source: Label, target: Label, k: int) -> list[Route]:
        """The k shortest paths that repeat no vertex, shortest first, or all if there are fewer."""
        starts, ends = self._pair(source, target)
        return self._routes(*self._engine.alternatives(int(starts[0]), int(ends[0]), _numbers.at_least(0, "k", k)))

    def tree(self, sources: Label | Iterable[Label], *, radius: float | None = None, reverse: bool = False) -> Tree:
        """The shortest paths to every vertex from one source, or from the nearest of a list.

        radius: Vertices farther than this count as not reached, and the search stops there.
        reverse: Takes the paths that lead to the sources.
        """
        positions = self._labels.find_some(sources)
        count, size = len(self._labels), len(self._labels) + self._zones
        distances, parents = np.empty(size), np.empty(size, np.int32)
        roots = _numbers.NOT_WANTED if len(positions) == 1 else np.empty(size, np.int32)
        if reverse and self._backward is None:
            self._backward = make_engine(self._network.reversed(), self._options)
        engine = self._backward if reverse and self._backward else self._engine
        starts = np.append(positions, self._starts(positions)) if self._zones else positions
        engine.trees(starts, True, _numbers.length("radius", radius), distances, parents, roots, -1)
        if self._zones:
            for array in (distances, parents, roots):
                if reverse and len(array) > 0:
                    array[: self._zones] = array[count:]
            for array in (parents, roots):
                array[array >= count] -= count
        nearest = int(positions[0]) if len(positions) == 1 else roots[:count]
        return Tree(distances[:count], parents[:count], nearest, self._labels, bool(reverse))

    def matrix(self, sources: Iterable[Label], targets: Iterable[Label] | None = None) -> NDArray[np.float64]:
        """The distances, with a row for each source and a column for each target, or for each of `labels`."""
        starts, ends = self._table(sources, targets)
        cells = np.empty((len(starts), len(ends)))
        self._engine.matrix(starts, ends, cells)
        return cells

    def matrix_within(
        self, sources: Iterable[Label], targets: Iterable[Label] | None = None, *, radius: float
    ) -> Cells:
        """The cells of `matrix` up to the radius. Time and memory follow their number, and not the table's size."""
        starts, ends = self._table(sources, targets)
        rows, columns, distances = self._engine.matrix_within(starts, ends, _numbers.length("radius", radius))
        return Cells(rows, columns.astype(np.int64), distances)

    def spanning_forest(self, *, maximum: bool = False) -> Forest:
        """The lightest spanning forest, or the heaviest. Arcs count as undirected, and weights may be negative."""
        self._refuse_zones("a spanning forest")
        weight, tails, heads, weights, edges = self._engine.forest(bool(maximum), True)
        names = self._labels.values
        return Forest(weight, len(names) - len(edges), names[tails], names[heads], weights, edges.astype(np.int64))

    def locate(self, points: ArrayLike, *, max_move: float | None = None) -> Landings:
        """The vertices for points, each (longitude, latitude) or (x, y).

        A point goes to the nearest vertex of the largest strongly connected component, so there is a route between
        any two. One that would move more than `max_move` is a ValueError. By default that is 5 km, or on a plane
        a tenth of the network's diagonal.
        """
        limit = None if max_move is None else _numbers.length("max_move", max_move)
        kept = self._locator
        if kept is None or kept[0] != limit:
            kept = self._locator = limit, self._network.locator(limit)
        vertices, moved = kept[1].locate(_numbers.point_array(points))
        return Landings(self._labels.values[vertices], moved)

    def explain(self) -> str:
        """Which method answered the latest job, and why."""
        return self._engine.explain()

    def compare(
        self,
        queues: Iterable[str] = ("boost", "mr-batch", "mr-pq", "bt-mr-pq", "binary", "4-ary", "sequence"),
        algorithms: Iterable[str] = ("dijkstra", "astar", "prim"),
        *,
        resolutions: Iterable[float] = (),
        queries: int | None = None,
        rounds: int = 9,
    ) -> list[dict[str, Any]]:
        """Times queues side by side on this graph, and checks every result.

        Returns the rows of `mrgraph compare --format csv`, which `pandas.DataFrame` takes.

        queues: Of `QUEUES`, and "boost" for Boost.Graph, which is then the baseline.
        algorithms: Also "prim-approximate" and "parallel-dijkstra".
        resolutions: Queues that have one run at each of these, in place of the automatic one.
        queries: In a round; by default chosen from the graph's size.
        """
        self._refuse_zones("a comparison")
        records, doubts = self._network.compare(
            _names("a queue", queues, ("boost", *QUEUES)),
            _names("an algorithm", algorithms, _ALGORITHMS),
            [_numbers.positive("a resolution", resolution) for resolution in resolutions],
            0 if queries is None else _numbers.at_least(1, "queries", queries),
            _numbers.at_least(1, "rounds", rounds),
        )
        for doubt in doubts:
            warnings.warn(doubt.replace("--budget or ", "").replace("--rounds", "rounds"), stacklevel=2)
        return [dict(record) for record in records]

    def _refuse_zones(self, what: str) -> None:
        if self._zones:
            raise ValueError(f"{what} cannot keep the rule for zones; read the file with through_zones=True")

    def _starts(self, positions: Positions) -> Positions:
        if not self._zones:
            return positions
        return np.where(positions < self._zones, positions + len(self._labels), positions).astype(np.uint32)

    def _pair(self, source: Label, target: Label) -> tuple[Positions, Positions]:
        both = np.array([self._labels.find(source), self._labels.find(target)], np.uint32)
        return self._ends(both[:1], both[1:])

    def _pairs(self, sources: Iterable[Label], targets: Iterable[Label]) -> tuple[Positions, Positions]:
        return self._ends(self._labels.find_all(sources), self._labels.find_all(targets))

    def _ends(self, starts: Positions, ends: Positions) -> tuple[Positions, Positions]:
        if len(starts) != len(ends):
            raise ValueError(f"{len(starts)} sources need as many targets, not {len(ends)}")
        return (np.where(starts == ends, starts, self._starts(starts)) if self._zones else starts), ends

    def _table(self, sources: Iterable[Label], targets: Iterable[Label] | None) -> tuple[Positions, Positions]:
        ends = np.arange(len(self._labels), dtype=np.uint32) if targets is None else self._labels.find_all(targets)
        return self._starts(self._labels.find_all(sources)), ends

    def _routes(
        self, distances: _numbers.Reals, ends: NDArray[np.uint64], vertices: Positions, edges: NDArray[np.uint32]
    ) -> list[Route]:
        names, steps = self._labels.values.take(vertices, mode="wrap"), edges.astype(np.int64)
        bounds = [0, *ends.tolist()]
        return [
            Route(distance, names[first:end], steps[first + 1 : end])
            for distance, first, end in zip(distances.tolist(), bounds, bounds[1:], strict=False)
        ]


def _names(what: str, given: Iterable[str], known: tuple[str, ...]) -> list[str]:
    return [known[choice(what, name, known)] for name in ([given] if isinstance(given, str) else given)]
