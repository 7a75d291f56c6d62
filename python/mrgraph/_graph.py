"""How a Graph is made, changed and stored."""

from collections.abc import Iterable, Sequence
from typing import Any, Literal, Self, Unpack

import numpy as np
from numpy.typing import ArrayLike, NDArray

from mrgraph import _files
from mrgraph._labels import Label, Labels, Positions, label_array, objects
from mrgraph._native import Network
from mrgraph._numbers import point_array, weight_array
from mrgraph._options import Options, make_engine
from mrgraph._questions import Questions
from mrgraph._results import Arcs, Route


class Graph(Questions):
    """A weighted graph that answers questions about its paths.

    >>> graph = Graph(["a", "b", "a"], ["b", "c", "c"], [1, 2, 5])
    >>> graph.route("a", "c").vertices.tolist()
    ['a', 'b', 'c']

    A vertex is named by its label, which may be anything hashable. An unknown one is a KeyError. The arcs and weights
    never change, and any number of threads may ask at once. The graph chooses a method for each job, and keeps what
    it prepares, so later jobs are quicker. Shortest paths need weights of 0 or more.
    """

    def __init__(
        self,
        tails: Iterable[Label],
        heads: Iterable[Label],
        weights: ArrayLike | None = None,
        *,
        directed: bool = True,
        vertices: int | Iterable[Label] | None = None,
        **options: Unpack[Options],
    ) -> None:
        """Edge i runs from tails[i] to heads[i]. Loops and parallel edges are kept.

        weights: Finite numbers; 1 by default.
        vertices: All labels, in the order that answers are to have, or a number n for 0 to n - 1. By default they are
            the ends that occur, sorted.
        options: See `Options`.
        """
        tails, heads = label_array(tails), label_array(heads)
        if len(tails) != len(heads):
            raise ValueError(f"{len(tails)} tails need as many heads, not {len(heads)}")
        labels = Labels.of_ends(tails, heads) if vertices is None else Labels.given(vertices)
        self._build(labels, labels.find_all(tails), labels.find_all(heads), weights, directed, options)

    def _build(
        self,
        labels: Labels,
        tails: Positions,
        heads: Positions,
        weights: ArrayLike | None,
        directed: bool,
        options: Options,
    ) -> None:
        network = Network.from_arrays(len(labels), tails, heads, weight_array(weights, len(tails)), not directed)
        self._set_up(network, labels, options)
        self._origin = "arcs" if directed else "edges"  # Or "file", whose network has the labels as its ids.

    @classmethod
    def _of(cls, network: Network, labels: Labels, options: Options, origin: str) -> Self:
        graph = cls.__new__(cls)
        graph._set_up(network, labels, options)
        graph._origin = origin
        return graph

    @classmethod
    def read(
        cls,
        path: _files.FilePath,
        *,
        format: str | None = None,
        weight: str | int | None = None,
        directed: bool | None = None,
        profile: Literal["car", "bike", "foot"] | None = None,
        coordinates: _files.FilePath | None = None,
        coordinate_unit: Literal["plane", "degrees", "microdegrees"] | None = None,
        columns: Sequence[str | int] = (),
        separator: str | None = None,
        header: bool | None = None,
        decimal_mark: str | None = None,
        lenient: bool = False,
        through_zones: bool = False,
        **options: Unpack[Options],
    ) -> Self:
        """From any file that the tool reads, plain or compressed. The labels are its ids, as integers if all are.

        format: By default it is found from the content.
        weight: The column or attribute; "time" or "length" on a map; "none" for 1.
        directed: True makes each row one arc, and False adds each arc's reverse. By default, as the file says.
        profile: Who travels on an OpenStreetMap file.
        coordinates: A .co file or a table of nodes. By default the graph's own, or the .co file beside it.
        columns: A table's tail, head and weight, by name or by position from 1.
        separator, header, decimal_mark: Of a table, where they cannot be told from it.
        lenient: Accepts fewer lines than declared, and skips rows with a gap.
        through_zones: Lets paths pass through the zones of a TNTP file.
        """
        network = _files.read(
            path,
            format=format,
            weight=weight,
            directed=directed,
            profile=profile,
            coordinates=coordinates,
            coordinate_unit=coordinate_unit,
            columns=columns,
            separator=separator,
            header=header,
            decimal_mark=decimal_mark,
            lenient=lenient,
            through_zones=through_zones,
        )
        return cls._of(network, _files.labels_of(network), options, "file")

    @classmethod
    def from_scipy(
        cls, matrix: Any, *, directed: bool = True, vertices: Iterable[Label] | None = None, **options: Unpack[Options]
    ) -> Self:
        """From a square matrix, sparse or dense, read as `scipy.sparse.csgraph` does.

        Its edges are numbered as in its CSR form. `vertices` labels its rows, which are otherwise 0 to n - 1.
        """
        from mrgraph._matrices import as_rows, check_indices, tails_of

        rows = as_rows(matrix)
        check_indices(rows)
        labels = Labels.given(rows.shape[0] if vertices is None else vertices)
        if len(labels) != rows.shape[0]:
            raise ValueError(f"{rows.shape[0]} rows need as many vertices, not {len(labels)}")
        graph = cls.__new__(cls)
        graph._build(labels, tails_of(rows), rows.indices.astype(np.uint32), rows.data, directed, options)
        return graph

    @classmethod
    def from_pandas(
        cls,
        table: Any,
        source: Label = "source",
        target: Label = "target",
        weight: Label | None = "weight",
        *,
        directed: bool = True,
        vertices: int | Iterable[Label] | None = None,
        **options: Unpack[Options],
    ) -> Self:
        """From a table with a row for each edge, and these columns. With `weight=None` every weight is 1."""
        weights = None if weight is None else table[weight]
        return cls(table[source], table[target], weights, directed=directed, vertices=vertices, **options)

    @classmethod
    def from_networkx(cls, graph: Any, weight: Label | None = "weight", **options: Unpack[Options]) -> Self:
        """From any of NetworkX's four classes, with nodes and edges in its order.

        As in NetworkX, an edge without the attribute weighs 1. But it is a KeyError if none has one that you name.
        """
        edges = list(graph.edges(data=True))
        if edges and weight not in (None, "weight") and not any(weight in data for _, _, data in edges):
            raise KeyError(f"no edge has the attribute {weight!r}")
        weights = [data.get(weight, 1) for _, _, data in edges]
        tails, heads = objects(edge[0] for edge in edges), objects(edge[1] for edge in edges)
        return cls(tails, heads, weights, directed=graph.is_directed(), vertices=list(graph), **options)

    def __repr__(self) -> str:
        return f"<mrgraph.Graph of {len(self)} vertices and {self.edge_count} edges>"

    def __len__(self) -> int:
        return len(self._labels)

    def __contains__(self, label: object) -> bool:
        return label in self._labels

    @property
    def labels(self) -> NDArray[Any]:
        """Of all vertices, in the order that answers have."""
        return self._labels.values

    def positions(self, labels: Iterable[Label]) -> NDArray[np.int64]:
        """The places of these vertices in `labels`."""
        return self._labels.find_all(labels).astype(np.int64)

    @property
    def edge_count(self) -> int:
        """How many edges were given, or how many rows or entries the file has."""
        return self._network.edge_count() - self._zones

    def arcs(self) -> Arcs:
        """All arcs, by their tails."""
        tails, heads, weights, edges = self._network.arcs()
        real = edges < self.edge_count
        names = self.labels.take(tails[real], mode="wrap"), self.labels[heads[real]]
        return Arcs(*names, weights[real].astype(np.float64), edges[real].astype(np.int64))

    def edge_ids(self) -> NDArray[Any]:
        """Each edge's id in the file, such as its OpenStreetMap way, or else its place from 1."""
        return label_array(self._network.edge_ids()[: self.edge_count])

    def edge_columns(self) -> dict[str, NDArray[np.float64]]:
        """The file's columns of numbers, with a value for each edge as it is written, and NaN for a gap."""
        return {name: values[: self.edge_count] for name, (values, _) in self._network.edge_columns().items()}

    def coordinates(self) -> NDArray[np.float64] | None:
        """A row for each of `labels`: (longitude, latitude) in degrees, or (x, y). None if the graph has none."""
        points = self._network.points()
        return None if points is None else points.reshape(-1, 2)[: len(self)]

    def line(self, route: Route) -> NDArray[np.float64]:
        """The points along one of this graph's routes. On a map they follow the streets."""
        points = self.coordinates()
        if points is None:
            raise ValueError("the graph has no coordinates")
        corners = points[self._labels.find_all(route.vertices)]
        pieces = [corners[:1]]
        for edge, tail, head in zip(route.edges.tolist(), corners, corners[1:], strict=False):
            shape = self._network.shape(edge).reshape(-1, 2)
            ways = (way[1:] for way in (shape, shape[::-1]) if len(way) > 1 and (way[[0, -1]] == [tail, head]).all())
            pieces.append(next(ways, head[np.newaxis]))
        return np.concatenate(pieces)

    def with_weights(self, weights: ArrayLike | str) -> Self:
        """The same graph with a new finite weight for each edge, or with one of `edge_columns` as its weights."""
        self._refuse_zones("new weights")
        tails, _, _, edges = self._network.arcs()
        if isinstance(weights, str):
            columns = self._network.edge_columns()
            if weights not in columns:
                raise KeyError(f"the edges have no column {weights!r}; they have {list(columns)}")
            forward, backward = columns[weights]
            by_arc: NDArray[Any] = forward[edges]
            if len(backward) > 0:
                by_arc = np.where(tails == self._network.edge_tails()[edges], by_arc, backward[edges])
        else:
            by_arc = weight_array(weights, self.edge_count)[edges]
        if not np.isfinite(by_arc).all():
            arc = np.argmin(np.isfinite(by_arc))
            raise ValueError(f"edge {edges[arc]} has weight {by_arc[arc]}: weights must be finite")
        return self._of(self._network.with_arc_weights(by_arc), self._labels, self._options, self._origin)

    def with_coordinates(self, points: ArrayLike, *, geographic: bool = True) -> Self:
        """The same graph with a point for each of `labels`: (longitude, latitude) in degrees, or else (x, y)."""
        array = point_array(points)
        if len(array) != len(self):
            raise ValueError(f"{len(self)} vertices need as many points, not {len(array)}")
        if geographic and np.any(np.abs(array) > (180, 90)):
            raise ValueError("not all points are a longitude and a latitude; for others, give geographic=False")
        network = self._network.with_points(np.concatenate([array, array[: self._zones]]), bool(geographic))
        return self._of(network, self._labels, self._options, self._origin)

    def with_options(self, **options: Unpack[Options]) -> Self:
        """The same graph with some `Options` changed. It shares the arcs, but not what was prepared."""
        return self._of(self._network, self._labels, self._options | options, self._origin)

    def prepare(self) -> None:
        """Builds a hierarchy now, and not when jobs have paid for it. Distances then take microseconds.

        Its order is saved, pickled and passed on to `with_weights`, which makes the next one three times as quick
        to build. It is a ValueError if the graph is not like a road map, and so has no good hierarchy.
        """
        self._engine = make_engine(self._network, self._options, prepared=True)
        self._network = self._engine.network()

    def save(self, path: _files.FilePath, *, format: str | None = None) -> None:
        """Writes the graph whole or not at all, in the format of the name's ending. An .mrg file keeps everything.

        A file's ids are all whole numbers of 0 or more, or else all text, and it has its vertices in their order.
        Pickling keeps any labels, in any order.
        """
        self._refuse_zones("a file")
        network = self._network
        if self._origin != "file":
            network = _files.with_labels(network, self._labels, undirected=self._origin == "edges")
        _files.write(network, path, format)

    def __getstate__(self) -> tuple[bytes, Labels, Options, str]:
        return _files.to_bytes(self._network), self._labels, self._options, self._origin

    def __setstate__(self, state: tuple[bytes, Labels, Options, str]) -> None:
        content, labels, options, self._origin = state
        self._set_up(_files.from_bytes(content), labels, options)
