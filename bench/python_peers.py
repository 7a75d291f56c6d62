"""Times the Python package beside SciPy, NetworkX, igraph, NetworKit, rustworkx and pandana, on one core.

The weights become fractions, as with `--shapes real`. Each figure is a median of interleaved rounds, and every
result is checked against SciPy's.
"""

import argparse
import gc
import importlib.metadata
import os
import statistics
import time
from collections.abc import Callable
from typing import Any

os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})  # Before any library counts its cores.

import mrgraph  # noqa: E402
import numpy as np  # noqa: E402
from mrgraph import csgraph  # noqa: E402
from scipy import sparse  # noqa: E402

scipy_dijkstra = sparse.csgraph.dijkstra


class Race:
    """The times of some contenders. The first is ours."""

    def __init__(self, title: str) -> None:
        self.title = title
        self.times: dict[str, list[float]] = {}

    def run(self, name: str, work: Callable[..., Any], *args: Any, **kwargs: Any) -> Any:
        gc.disable()
        start = time.perf_counter()
        result = work(*args, **kwargs)
        self.times.setdefault(name, []).append(time.perf_counter() - start)
        gc.enable()
        return result

    def show(self) -> None:
        print(f"\n{self.title}")
        medians = {name: statistics.median(times) for name, times in self.times.items()}
        ours = next(iter(medians.values()))
        for name, median in medians.items():
            print(f"  {name:<44}{1000 * median:>12.1f} ms{median / ours:>9.2f}", flush=True)


def check(got: Any, expected: Any, tolerance: float = 1e-12) -> None:
    np.testing.assert_allclose(got, expected, rtol=tolerance)


class Bench:
    def __init__(self, arguments: argparse.Namespace) -> None:
        self.random = np.random.default_rng(1)
        self.rounds, self.size = arguments.rounds, arguments.size
        self.sample = min(arguments.sample or self.size, self.size)
        graph = mrgraph.Graph.read(arguments.graph)
        arcs, self.count = graph.arcs(), len(graph)
        tails, heads = graph.positions(arcs.tails), graph.positions(arcs.heads)
        first = np.unique(tails * self.count + heads, return_index=True)[1]  # SciPy would add parallel arcs up.
        self.tails, self.heads = tails[first], heads[first]
        self.weights = (arcs.weights[first] + self.random.random(len(first))) / 10
        ends = self.tails.astype(np.int32), self.heads.astype(np.int32)
        self.matrix = sparse.csr_array((self.weights, ends), (self.count, self.count))

    def vertices(self, count: int) -> Any:
        return self.random.choice(self.count, count, replace=False)

    def edges(self) -> list[tuple[int, int, float]]:
        return list(zip(self.tails.tolist(), self.heads.tolist(), self.weights.tolist(), strict=True))

    def graph(self) -> mrgraph.Graph:
        return mrgraph.Graph(self.tails, self.heads, self.weights, vertices=self.count)

    def scale(self, race: Race, name: str) -> None:
        race.times[name][-1] *= self.size / self.sample

    def one(self) -> Race:
        race = Race("One csgraph.dijkstra call, with the conversion")
        for source in self.vertices(5 * self.rounds):
            ours = race.run("mrgraph.csgraph", csgraph.dijkstra, self.matrix, indices=source)
            check(ours, race.run("SciPy", scipy_dijkstra, self.matrix, indices=source))
        return race

    def many(self) -> Race:
        race = Race(f"{self.size} sources in one call")
        for _ in range(self.rounds):
            sources = self.vertices(self.size)
            ours = race.run("mrgraph.csgraph", csgraph.dijkstra, self.matrix, indices=sources)
            theirs = race.run("SciPy", scipy_dijkstra, self.matrix, indices=sources[: self.sample])
            self.scale(race, "SciPy")
            for row, expected in zip(ours, theirs, strict=False):
                check(row, expected)
            del ours, theirs, row, expected
        return race

    def built(self) -> Race:
        import igraph
        import networkit
        import rustworkx

        race, graph, edges = Race("One search on a graph already built"), self.graph(), self.edges()
        by_igraph = igraph.Graph(self.count, [edge[:2] for edge in edges], directed=True)
        by_igraph.es["weight"] = self.weights.tolist()
        by_networkit = networkit.Graph(self.count, weighted=True, directed=True)
        by_networkit.addEdges((self.weights, (self.tails, self.heads)))
        search = networkit.distance.Dijkstra(by_networkit, 0, storePaths=False)
        by_rustworkx = rustworkx.PyDiGraph()
        by_rustworkx.extend_from_weighted_edge_list(edges)

        def networkit_search(source: int) -> Any:
            search.setSource(source)
            return np.asarray(search.run().getDistances(asarray=True))

        for source in self.vertices(5 * self.rounds).tolist():
            ours = race.run("mrgraph.Graph.tree, with parents", graph.tree, source).distances
            check(race.run("SciPy", scipy_dijkstra, self.matrix, indices=source), ours)
            check(race.run("igraph", by_igraph.distances, source, weights="weight")[0], ours)
            reached = np.isfinite(ours)
            check(race.run("NetworKit", networkit_search, source)[reached], ours[reached])
            lengths = race.run("rustworkx", rustworkx.dijkstra_shortest_path_lengths, by_rustworkx, source, float)
            check(list(lengths.values()), ours[list(lengths.keys())])
        return race

    def table(self) -> Race:
        import pandana
        import pandas as pd

        race = Race(f"A {self.size} x {self.size} table, with all preparation")
        nowhere = pd.Series(np.zeros(self.count))
        columns = nowhere, nowhere, pd.Series(self.tails), pd.Series(self.heads), pd.DataFrame({"w": self.weights})
        for _ in range(self.rounds):
            sources, targets = self.vertices(self.size), self.vertices(self.size)
            ours = race.run("mrgraph.Graph", lambda *ends: self.graph().matrix(*ends), sources, targets)[: self.sample]
            some = sources[: self.sample]
            check(race.run("SciPy", scipy_dijkstra, self.matrix, indices=some)[:, targets], ours)
            self.scale(race, "SciPy")
            network = race.run("pandana's preparation alone", pandana.Network, *columns, twoway=False)
            pairs = np.repeat(some, self.size), np.tile(targets, self.sample)
            lengths = np.array(race.run("pandana", network.shortest_path_lengths, *pairs))
            self.scale(race, "pandana")
            race.times["pandana"][-1] += race.times["pandana's preparation alone"][-1]
            reached = np.isfinite(ours.ravel())
            check(lengths[reached], ours.ravel()[reached], 1e-3)  # It rounds each weight to thousandths.
        return race

    def networkx(self) -> Race:
        import networkx as nx

        nx.config.warnings_to_ignore.add("cache")
        race, graph = Race("Single-source lengths on a NetworkX graph"), nx.empty_graph(self.count, nx.DiGraph)
        graph.add_weighted_edges_from(self.edges())
        own, lengths = mrgraph.Graph.from_networkx(graph), nx.single_source_dijkstra_path_length

        def as_dict(nodes: list[int], distances: Any) -> dict[int, float]:
            return dict(zip(nodes, distances.tolist(), strict=True))

        for source in self.vertices(2 * self.rounds).tolist():
            tree = race.run("mrgraph.Graph.tree", own.tree, source)
            theirs = race.run("NetworkX", lengths, graph, source)
            graph.__networkx_cache__.clear()
            race.run('backend="mrgraph", with the conversion', lengths, graph, source, backend="mrgraph")
            ours = race.run('backend="mrgraph", once converted', lengths, graph, source, backend="mrgraph")
            assert list(ours.items()) == list(theirs.items())
            nodes = list(theirs)
            assert (
                race.run("Building that dict from a list and an array", as_dict, nodes, tree.distances[nodes]) == ours
            )
        return race


def main() -> None:
    parts = ["one", "many", "built", "table", "networkx"]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("graph")
    parser.add_argument("--parts", type=lambda text: text.split(","), default=parts, help=",".join(parts))
    parser.add_argument("--rounds", type=int, default=3, help="the short jobs take a few times as many")
    parser.add_argument("--size", type=int, default=1000, help="sources in a batch or a table")
    parser.add_argument("--sample", type=int, help="time the peers' queries on so many of those, and scale up")
    arguments = parser.parse_args()
    if not set(arguments.parts) <= set(parts):
        parser.error(f"the parts are {', '.join(parts)}")
    peers = ("mrgraph", "numpy", "scipy", "networkx", "igraph", "networkit", "rustworkx", "pandana")
    print(", ".join(f"{name} {importlib.metadata.version(name)}" for name in peers))
    bench = Bench(arguments)
    for part in arguments.parts:
        getattr(bench, part)().show()


if __name__ == "__main__":
    main()
