"""A stand-in for `scipy.sparse.csgraph`: `from mrgraph import csgraph`.

Four functions are mrgraph's, with SciPy's signatures and results, and every other name is SciPy's. What they cannot
do, such as negative weights, they pass on to SciPy. Of equally short paths or equally light trees they may take
another, and the distances of a large job with fractional weights may differ from SciPy's in their last digits.
"""

import contextlib
import functools
import operator
from collections.abc import Callable
from typing import Any, ParamSpec, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

try:
    from scipy import sparse
    from scipy.sparse import csgraph as _scipy
except ImportError as error:
    raise ImportError("mrgraph.csgraph needs SciPy: pip install scipy") from error

from mrgraph._matrices import as_rows, check_indices
from mrgraph._native import Engine, Network
from mrgraph._numbers import NOT_WANTED

__all__ = list(_scipy.__all__)

_NONE = -9999

_P = ParamSpec("_P")
_R = TypeVar("_R")


def __getattr__(name: str) -> Any:
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(_scipy, name)


def __dir__() -> list[str]:
    return __all__


class _NotOurs(Exception):
    """SciPy is to answer, or to word the error."""


def _or_scipy(ours: Callable[_P, _R]) -> Callable[_P, _R]:
    theirs: Callable[_P, _R] = getattr(_scipy, ours.__name__)

    @functools.wraps(ours)
    def either(*args: _P.args, **kwargs: _P.kwargs) -> _R:
        try:
            return ours(*args, **kwargs)
        except (_NotOurs, OverflowError):
            pass
        return theirs(*args, **kwargs)

    return either


def _rows(csgraph: Any) -> Any:
    if type(csgraph).__module__.partition(".")[0] == "sparse":  # PyData's arrays have fill values.
        raise _NotOurs
    rows = as_rows(csgraph)
    if rows.shape[0] == 0 or max(rows.shape[0], rows.nnz) >= 2**31:
        raise _NotOurs
    return rows


def _network(rows: Any, least: float = 0, unweighted: bool = False) -> Network:
    """An arc for each entry. Wrong indices are an error here, since they could crash SciPy."""
    if rows.indices.dtype != np.int32 or rows.indptr.dtype != np.int32:
        check_indices(rows)
    offsets, heads = (np.ascontiguousarray(array, np.int32) for array in (rows.indptr, rows.indices[: rows.nnz]))
    weights = np.ascontiguousarray(rows.data[: rows.nnz])
    if weights.min(initial=0) >= least:
        with contextlib.suppress(ValueError):  # For a wrong index, or an infinite weight.
            return Network.from_rows(offsets, heads, np.ones(len(heads)) if unweighted else weights)
    check_indices(rows)
    raise _NotOurs


def _engine(rows: Any, directed: bool, unweighted: bool) -> Engine:
    network = _network(rows, unweighted=unweighted)
    if not directed and not network.is_symmetric():
        tails, heads, weights, _ = network.arcs()
        network = Network.from_arrays(rows.shape[0], tails, heads, weights, True)
    return Engine.make(network)


def _sources(indices: ArrayLike | None, count: int) -> NDArray[np.uint32]:
    given = np.arange(count) if indices is None else np.asarray(indices, np.int64)
    if np.any(given < -count) or np.any(given >= count):
        raise ValueError("indices out of range 0...N")
    return np.array(given % count, np.uint32, order="C")


def _search(
    csgraph: Any,
    directed: bool,
    indices: ArrayLike | None,
    parents: bool,
    unweighted: bool,
    limit: float,
    nearest: bool,
) -> Any:
    rows = _rows(csgraph)
    engine, count = _engine(rows, directed, unweighted), rows.shape[0]
    if not limit >= 0:
        raise _NotOurs
    sources = _sources(indices, count)
    shape = (count,) if nearest else (*sources.shape, count)
    distances = np.empty(shape)
    predecessors = np.empty(shape, np.int32) if parents else NOT_WANTED
    roots = np.empty(shape, np.int32) if parents and nearest else NOT_WANTED
    if parents or nearest or limit < np.inf or sources.size == 1:
        engine.trees(sources, nearest, float(limit), distances, predecessors, roots, _NONE)
    else:
        engine.matrix(sources, np.arange(count, dtype=np.uint32), distances)
    if not parents:
        return distances
    return (distances, predecessors, roots) if nearest else (distances, predecessors)


@_or_scipy
def dijkstra(
    csgraph: Any,
    directed: bool = True,
    indices: ArrayLike | None = None,
    return_predecessors: bool = False,
    unweighted: bool = False,
    limit: float = np.inf,
    min_only: bool = False,
) -> Any:
    """As `scipy.sparse.csgraph.dijkstra`: the distances from each of `indices`, or from the nearest with `min_only`.

    With `return_predecessors` it also returns those, and then with `min_only` each vertex's source too.
    """
    return _search(csgraph, directed, indices, return_predecessors, unweighted, limit, bool(min_only))


@_or_scipy
def shortest_path(
    csgraph: Any,
    method: str = "auto",
    directed: bool = True,
    return_predecessors: bool = False,
    unweighted: bool = False,
    overwrite: bool = False,
    indices: ArrayLike | None = None,
) -> Any:
    """As `scipy.sparse.csgraph.shortest_path`. Unless a weight is negative, every `method` is `dijkstra` here."""
    if method not in ("auto", "D", "BF", "J") and (method != "FW" or indices is not None):
        _network(_rows(csgraph))
        raise _NotOurs
    return _search(csgraph, directed, indices, return_predecessors, unweighted, np.inf, nearest=False)


@_or_scipy
def yen(
    csgraph: Any,
    source: int,
    sink: int,
    K: int,
    *,
    directed: bool = True,
    return_predecessors: bool = False,
    unweighted: bool = False,
) -> Any:
    """As `scipy.sparse.csgraph.yen`: the lengths of the K shortest paths that repeat no vertex.

    With `return_predecessors` it also returns a row of those for each path.
    """
    rows = _rows(csgraph)
    engine, count = _engine(rows, directed, unweighted), rows.shape[0]
    source, sink, K = map(operator.index, (source, sink, K))
    if not (0 <= source < count and 0 <= sink < count and 0 <= K < 2**31):
        raise _NotOurs
    distances, ends, vertices, _ = engine.alternatives(source, sink, K)
    if not return_predecessors:
        return distances
    predecessors = np.full((len(distances), count), _NONE, np.int32)
    for row, path in zip(predecessors, np.split(vertices, ends.astype(np.intp)), strict=False):
        row[path[1:]] = path[:-1]
    return distances, predecessors


@_or_scipy
def minimum_spanning_tree(csgraph: Any, overwrite: bool = False) -> Any:
    """As `scipy.sparse.csgraph.minimum_spanning_tree`: the forest, as a CSR matrix. The input is never overwritten."""
    rows = _rows(csgraph)
    network = _network(rows, least=-np.inf)
    if not rows.has_canonical_format and not rows.sorted_indices().has_canonical_format:
        raise _NotOurs  # An entry is to be found by its row and column.
    _, tails, heads, weights, _ = Engine.make(network).forest(False, False)
    tails, heads, weights = (array[weights != 0] for array in (tails, heads, weights))
    # SciPy keeps the first entry that has an edge's weight, and no zeros.
    low, high = np.minimum(tails, heads).astype(np.int32), np.maximum(tails, heads).astype(np.int32)
    if len(weights) > 0 and not network.is_symmetric():
        above = np.asarray(rows[low, high]).ravel() == weights
        low, high = np.where(above, low, high), np.where(above, high, low)
    kind = sparse.csr_matrix if sparse.isspmatrix(csgraph) else sparse.csr_array
    return kind((weights, (low, high)), shape=rows.shape)
