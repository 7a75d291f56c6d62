"""mrgraph.csgraph against SciPy, on random input."""

import inspect

import numpy as np
import pytest
from mrgraph import csgraph
from numpy.testing import assert_allclose, assert_array_equal
from samples import grid_edges, random_edges
from scipy import sparse
from scipy.sparse import csgraph as theirs

FORMS = [
    lambda coo: coo,
    sparse.csr_array,
    sparse.csc_matrix,
    sparse.lil_array,
    lambda coo: coo.tocsr().astype(np.float32),
    lambda coo: coo.toarray(),
    lambda coo: np.where(coo.toarray() == 0, np.nan, coo.toarray()),
    lambda coo: np.ma.array(coo.toarray(), mask=coo.toarray() > 0.5),
]


def matrices(rng, distinct=False):
    """With `distinct`, no two paths tie."""
    for trial in range(160):
        count = int(rng.integers(1, 10))
        tails, heads, weights = random_edges(rng, count, fractions=trial % 3 > 0)
        ends = tails.astype(np.int32), heads.astype(np.int32)  # SciPy's yen takes no others.
        coo = sparse.coo_array((rng.random(len(tails)) if distinct else weights, ends), (count, count))
        yield (FORMS[:-1] if distinct else FORMS)[trial % (len(FORMS) - distinct)](coo), count


def assert_same(ours, expected):
    for a, b in zip(*((each if isinstance(each, tuple) else (each,)) for each in (ours, expected)), strict=True):
        assert_allclose(a, b, rtol=1e-13, strict=True)


def test_distances(rng):
    for matrix, count in matrices(rng):
        options = {
            "directed": rng.random() < 0.5,
            "unweighted": rng.random() < 0.2,
            "indices": [None, -1, [], [0], rng.integers(-count, count, (2, 3)).T][rng.integers(5)],
        }
        assert_same(csgraph.shortest_path(matrix, **options), theirs.shortest_path(matrix, "D", **options))
        options["limit"] = rng.choice([0, 0.375, 2.5, 3, np.inf])
        assert_same(csgraph.dijkstra(matrix, **options), theirs.dijkstra(matrix, **options))


def test_predecessors_sources_and_yen(rng):
    for matrix, count in matrices(rng, distinct=True):
        options = {"directed": rng.random() < 0.5, "return_predecessors": True}
        more = {"indices": rng.integers(0, count, 2), "min_only": rng.random() < 0.5, "limit": rng.choice([1, np.inf])}
        assert_same(csgraph.dijkstra(matrix, **options, **more), theirs.dijkstra(matrix, **options, **more))
        if np.isfinite(theirs.dijkstra(matrix)).sum() > count:  # SciPy's yen fails on a graph with no edges.
            ends = matrix, 0, count - 1, 4
            assert_same(csgraph.yen(*ends, **options), theirs.yen(*ends, **options))


@pytest.mark.parametrize("distinct", [False, True])
def test_spanning_trees(rng, distinct):
    for matrix, _ in matrices(rng, distinct):
        for given in (matrix, -matrix, matrix + matrix.T) if sparse.issparse(matrix) else (matrix,):
            ours, expected = csgraph.minimum_spanning_tree(given), theirs.minimum_spanning_tree(given)
            assert type(ours) is type(expected) and ours.indices.dtype == expected.indices.dtype
            assert_array_equal(np.sort(ours.data), np.sort(expected.data), strict=True)
            if distinct:
                assert_array_equal(ours.toarray(), expected.toarray())


def test_a_job_large_enough_for_a_hierarchy(rng):
    tails, heads, weights = grid_edges(rng, 40)
    matrix = sparse.csr_array((weights, (tails, heads)), (1600, 1600))
    assert_same(csgraph.dijkstra(matrix, directed=False), theirs.dijkstra(matrix, directed=False))


def test_what_goes_to_scipy():
    for weights in ([-1, 2], [np.inf, 2], [1e308, 1e308]):
        matrix = sparse.csr_array((np.array(weights, float), ([0, 1], [1, 2])), (3, 3))
        assert_same(csgraph.shortest_path(matrix), theirs.shortest_path(matrix))
    with pytest.raises(csgraph.NegativeCycleError):
        csgraph.shortest_path(np.array([[0, -1], [-1, 0]]))
    assert csgraph.connected_components is theirs.connected_components
    assert list(inspect.signature(csgraph.dijkstra).parameters)[:3] == ["csgraph", "directed", "indices"]


@pytest.mark.parametrize("weight", [1.5, -1.5, 1])
@pytest.mark.parametrize("kind", [sparse.csr_array, sparse.csc_array])
def test_wrong_indices_raise(weight, kind):
    for indices, offsets in (([0, 9], [0, 1, 2]), ([0, -1], [0, 1, 2]), ([0, 1], [0, 9, 2]), ([0, 1], [0, 9, 0])):
        for index_type in (np.int32, np.int64):
            matrix = kind(([weight] * 2, np.array(indices, index_type), np.array(offsets, index_type)), (2, 2))
            for call in (csgraph.dijkstra, csgraph.minimum_spanning_tree, lambda m: csgraph.yen(m, 0, 1, 1)):
                with pytest.raises(ValueError):
                    call(matrix)


def test_wrong_arguments_raise():
    for wrong in ({"indices": 2}, {"indices": [-3]}, {"indices": np.array([2**32])}, {"limit": -1}):
        with pytest.raises(ValueError):
            csgraph.dijkstra(np.ones((2, 2)), **wrong)
    for matrix in (np.ones((2, 3)), np.ones(2), sparse.csr_array((2, 3))):
        with pytest.raises(ValueError):
            csgraph.dijkstra(matrix)
