"""Graphs for the tests, as (tails, heads, weights), and their distances by Floyd and Warshall."""

import numpy as np


def random_edges(rng, count, fractions):
    """With loops, parallel edges and zeros. The fractions are eighths, whose sums are exact."""
    edges = int(rng.integers(0, 3 * count + 1))
    weights = rng.integers(0, 6, edges)
    return rng.integers(0, count, edges), rng.integers(0, count, edges), weights / 8 if fractions else weights


def grid_edges(rng, side):
    cells = np.arange(side * side).reshape(side, side)
    tails = np.concatenate([cells[:, :-1].ravel(), cells[:-1].ravel()])
    heads = np.concatenate([cells[:, 1:].ravel(), cells[1:].ravel()])
    return tails, heads, rng.uniform(1, 9, len(tails))


def all_distances(count, tails, heads, weights, directed=True):
    table = np.full((count, count), np.inf)
    np.minimum.at(table, (tails, heads), weights)
    if not directed:
        table = np.minimum(table, table.T)
    np.fill_diagonal(table, 0)
    for via in range(count):
        table = np.minimum(table, table[:, via, None] + table[via])
    return table
