"""The answers of a Graph. A position is a place in `Graph.labels`, and an edge is its place among those given."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from mrgraph._labels import Label, Labels


@dataclass(frozen=True, eq=False)
class Route:
    """A path. If there is none, its distance is inf and its arrays are empty."""

    distance: float
    vertices: NDArray[Any]
    """The labels from the source to the target, both included."""
    edges: NDArray[np.int64]
    """The edge taken at each step."""

    @property
    def reached(self) -> bool:
        return len(self.vertices) > 0


@dataclass(frozen=True, eq=False)
class Tree:
    """The shortest paths from some sources. Each array has an element for each of `Graph.labels`."""

    distances: NDArray[np.float64]
    """inf for a vertex that was not reached."""
    parents: NDArray[np.int32]
    """The position of the vertex one step nearer to the source; -1 for a source or a vertex not reached."""
    _roots: NDArray[np.int32] | int = field(repr=False)  # One number if there is one source.
    _labels: Labels = field(repr=False)
    _reverse: bool = field(repr=False)

    @property
    def sources(self) -> NDArray[np.int32]:
        """The position of each vertex's nearest source; -1 for a vertex that was not reached."""
        if isinstance(self._roots, int):
            return np.where(np.isfinite(self.distances), self._roots, -1).astype(np.int32)
        return self._roots

    def distance(self, vertex: Label) -> float:
        """That of the vertex with this label."""
        return float(self.distances[self._labels.find(vertex)])

    def path(self, vertex: Label) -> NDArray[Any]:
        """The labels on the path between a source and this vertex, in the order of travel. Empty if there is none."""
        position = self._labels.find(vertex)
        path = [position] if np.isfinite(self.distances[position]) else []
        while path and self.parents[path[-1]] >= 0:
            path.append(int(self.parents[path[-1]]))
        return self._labels.values[path if self._reverse else path[::-1]]


@dataclass(frozen=True, eq=False)
class Forest:
    """A spanning forest. Each array has an element for each of its edges, whose ends are labels."""

    weight: float
    components: int
    tails: NDArray[Any]
    heads: NDArray[Any]
    weights: NDArray[np.float64]
    edges: NDArray[np.int64]


class Cells(NamedTuple):
    """Some cells of a table, by row and then by column. Those are places among the sources and the targets."""

    rows: NDArray[np.int64]
    columns: NDArray[np.int64]
    distances: NDArray[np.float64]


class Arcs(NamedTuple):
    """A graph's arcs, whose ends are labels. An undirected edge has one each way."""

    tails: NDArray[Any]
    heads: NDArray[Any]
    weights: NDArray[np.float64]
    edges: NDArray[np.int64]


class Landings(NamedTuple):
    """For each point, the label of its vertex and how far that is: in metres, or on a plane in its own unit."""

    vertices: NDArray[Any]
    moved: NDArray[np.float64]
