"""A SciPy matrix as a graph, by SciPy's own rules. Importing this needs SciPy."""

from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.sparse import csgraph


def check_indices(matrix: Any) -> None:
    """SciPy trusts them, and may crash on wrong ones. Its own check skips the offsets if the last is 0."""
    matrix.check_format()
    if np.any(np.diff(matrix.indptr) < 0):
        raise ValueError("the matrix's indptr must not decrease")


def as_rows(matrix: Any) -> Any:
    """As a square CSR matrix of float64. It may be the caller's own, so it must not be changed."""
    if sparse.issparse(matrix):
        if hasattr(matrix, "check_format") and (matrix.format != "csr" or matrix.dtype != np.float64):
            check_indices(matrix)
        rows = matrix.tocsr().astype(np.float64, copy=False)
    elif np.ma.isMaskedArray(matrix):
        rows = csgraph.csgraph_from_masked(np.ma.array(matrix, mask=np.ma.getmaskarray(matrix)))
    else:
        rows = csgraph.csgraph_from_dense(matrix)
    if rows.ndim != 2 or rows.shape[0] != rows.shape[1]:
        raise ValueError(f"compressed-sparse graph must be shape (N, N), not {rows.shape}")
    return rows


def tails_of(rows: Any) -> NDArray[np.uint32]:
    return np.repeat(np.arange(rows.shape[0], dtype=np.uint32), np.diff(rows.indptr))
