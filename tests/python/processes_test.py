"""Threads, Ctrl-C and multiprocessing. A job that should be cut short would run far past the test's time limit."""

import multiprocessing
import os
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from mrgraph import Graph
from numpy.testing import assert_allclose
from samples import all_distances, grid_edges

pytestmark = pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")


@pytest.fixture
def large(rng):
    return Graph(*grid_edges(rng, 300), directed=False, method="dijkstra")


def signal_soon():
    """From a thread of Python's, which runs only if the GIL is free."""
    threading.Timer(0.2, os.kill, (os.getpid(), signal.SIGINT)).start()


@pytest.fixture(autouse=True)
def usual_ctrl_c():
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, before)


FIRST, LAST = np.zeros(10**6, int), np.full(10**6, 300 * 300 - 1)
ENDLESS = {
    "distances": lambda graph: graph.distances(FIRST, LAST),
    "routes": lambda graph: graph.with_options(threads=1).routes(FIRST, LAST),
    "matrix": lambda graph: graph.matrix(FIRST, LAST[:1]),
    "k_shortest_paths": lambda graph: graph.k_shortest_paths(0, 1000, 10**9),
    "compare": lambda graph: graph.compare(queries=5, rounds=10**6),
}


@pytest.mark.parametrize("job", ENDLESS.values(), ids=ENDLESS)
def test_ctrl_c_stops_a_job_and_the_graph_goes_on(large, job):
    before = large.distance(0, 500)
    with pytest.raises(KeyboardInterrupt):
        signal_soon()
        job(large)
    assert large.distance(0, 500) == before


def test_ctrl_c_stops_a_preparation(rng):
    graph = Graph(*grid_edges(rng, 800), directed=False)
    with pytest.raises(KeyboardInterrupt):
        signal_soon()
        graph.prepare()
    assert graph.distance(0, 1) > 0 and "hierarchy" not in graph.explain()


def test_a_signal_handler_that_asks_too_gets_an_error(large):
    signal.signal(signal.SIGINT, lambda *_: large.distance(0, 1))
    with pytest.raises(RuntimeError, match="signal handler"):
        signal_soon()
        ENDLESS["distances"](large)


def test_threads_share_a_graph(rng):
    edges = grid_edges(rng, 14)
    graph, table = Graph(*edges), all_distances(196, *edges)

    def ask(source):
        return graph.matrix([source] * 3)[0], graph.tree(source, radius=1e9).distances, graph.tree(source).distances

    with ThreadPoolExecutor(4) as pool:
        assert_allclose(list(pool.map(ask, range(196))), np.stack([table] * 3, axis=1))


def rows_of(graph):
    return graph.matrix(range(40))


@pytest.mark.parametrize("start", ["fork", "spawn"])
def test_multiprocessing_after_threads_have_run(rng, start):
    edges = grid_edges(rng, 14)
    graph = Graph(*edges, threads=2, method="hierarchy")
    rows_of(graph)
    with multiprocessing.get_context(start).Pool(1) as pool:
        assert_allclose(pool.apply_async(rows_of, [graph]).get(60), all_distances(196, *edges)[:40])


def test_a_fork_while_another_thread_prepares(rng):
    graph = Graph(*grid_edges(rng, 150), directed=False)
    expected = graph.distance(0, 20000)
    graph = graph.with_options(method="hierarchy")
    thread = threading.Thread(target=graph.distance, args=(0, 1))
    thread.start()
    thread.join(0.02)
    child = multiprocessing.get_context("fork").Process(
        target=lambda: assert_allclose(graph.distance(0, 20000), expected), daemon=True
    )
    child.start()
    child.join(60)
    assert child.exitcode == 0


def test_python_may_end_while_a_daemon_thread_searches():
    code = """
import threading, time, mrgraph
graph = mrgraph.Graph(range(9999), range(1, 10000))
def search():
    while True: graph.tree(0)
threading.Thread(target=search, daemon=True).start()
time.sleep(0.05)
"""
    result = subprocess.run([sys.executable, "-c", code], capture_output=True, timeout=60)
    assert (result.returncode, result.stderr) == (0, b"")
