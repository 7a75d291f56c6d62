"""TNTP's zones in every command, and files to and from NetworkX and igraph."""

import itertools
import json
import math
import os
import random
import subprocess
import sys
import unittest

from tool import TOOL, ToolTest

SEED = int(os.environ.get("MRGRAPH_SEED", "1"))
NODES, ZONES = 9, 3


class Zones(ToolTest):
    def setUp(self) -> None:
        super().setUp()
        print("seed", SEED)
        pick = random.Random(SEED).randint
        self.nodes = range(1, NODES + 1)
        # The zones are a short cut between any two nodes.
        self.links = [(pick(1, NODES), pick(1, NODES), pick(3, 9)) for _ in range(16)]
        self.links += [(u, v, pick(0, 1)) for node in self.nodes for u, v in ((node, 1), (1, node), (2, node))]
        head = f"<NUMBER OF NODES> {NODES}\n<FIRST THRU NODE> {ZONES + 1}\n<END OF METADATA>\n"
        rows = "".join(f"\t{u}\t{v}\t100\t{w}\t{2 * w}\t;\n" for u, v, w in self.links)
        self.file = (self.save("net.tntp", head + rows), "--weight", "length")
        self.all = self.save("all", "".join(f"{node}\n" for node in self.nodes))
        self.truth = self.floyd_warshall(through=self.nodes[ZONES:])

    def floyd_warshall(self, through) -> dict:
        best = {(u, v): 0 if u == v else math.inf for u in self.nodes for v in self.nodes}
        for u, v, weight in self.links:
            best[u, v] = min(best[u, v], weight)
        for via in through:
            for u, v in best:
                best[u, v] = min(best[u, v], best[u, via] + best[via, v])
        return best

    def table(self, *words) -> dict:
        rows = self.rows(words[0], *self.file, *words[1:])
        return {(int(row["source"]), int(row["target"])): float(row["distance"] or "inf") for row in rows}

    def test_tables_and_pairs(self) -> None:
        matrix = ("matrix", "--sources", self.all, "--targets", self.all)
        pairs = ("route", "--pairs", self.save("pairs", "".join(f"{u} {v}\n" for u, v in self.truth)))
        for method in ("dijkstra", "hierarchy"):
            self.assertEqual(self.table(*matrix, "--method", method), self.truth)
            self.assertEqual(self.table(*pairs, "--method", method), self.truth)
        self.assertEqual(self.table(*matrix, "--radius", 4), {pair: d for pair, d in self.truth.items() if d <= 4})
        self.assertEqual(self.table(*matrix, "--through-zones"), self.floyd_warshall(through=self.nodes))
        for row in self.rows(pairs[0], *self.file, *pairs[1:], "--paths", "--edges", "--sum", "free_flow_time"):
            if row["path"]:
                path = [int(node) for node in row["path"].split()]
                self.assertEqual(
                    [self.links[int(edge) - 1][:2] for edge in row["edges"].split()], list(itertools.pairwise(path))
                )
                self.assertEqual(int(row["free_flow_time"]), 2 * int(row["distance"]))

    def test_single_searches(self) -> None:
        for sources in ([1], [2, 3], [3, 7]):
            flags = [word for source in sources for word in ("--source", source)]
            for reverse in ([], ["--reverse"]):
                rows = self.rows("sssp", *self.file, *flags, *reverse)
                self.assertEqual(
                    [float(row["distance"] or "inf") for row in rows],
                    [min(self.truth[(v, s) if reverse else (s, v)] for s in sources) for v in self.nodes],
                )
        for pair in ((1, 1), (1, 3), (8, 2), (5, 9)):
            self.assertEqual(self.table("route", "--from", pair[0], "--to", pair[1]), {pair: self.truth[pair]})
        for row in self.rows("route", *self.file, "--from", 1, "--to", 9, "--k-shortest", 20):
            self.assertTrue(all(int(node) > ZONES for node in row["path"].split()[1:]), row)

    def test_summaries(self) -> None:
        for flags, limit in (([], 999), (["--radius", 4], 4), (["--reverse"], 999)):
            rows = self.rows("sssp", *self.file, "--sources", self.all, *flags)
            for source, row in zip(self.nodes, rows, strict=True):
                near = [d for pair, d in self.truth.items() if pair["--reverse" in flags] == source and d <= limit]
                self.assertEqual([int(cell) for cell in row.values()], [source, len(near), sum(near)])

    def test_what_would_lose_the_rule_is_refused(self) -> None:
        for command, *words in (
            ("convert", "o.csv"),
            ("prepare", "--output", "o.mrg"),
            ("sssp", "--sources", self.all, "--nearest", 2),
            ("sssp", "--source", 1, "--undirected"),
        ):
            self.fails(1, "nodes 1 to 3 are zones", command, *self.file, *words)
            self.out(command, *self.file, *words, "--through-zones")
        self.assertIn("zones       1 to 3", self.out("info", *self.file))
        self.assertEqual(self.rows("mst", *self.file, "--summary")[0]["edges"], str(NODES - 1))


def python_with_peers() -> str | None:
    for python in (sys.executable, "/usr/bin/python3"):
        command = [python, "-c", "import igraph, networkx"]
        if os.path.exists(python) and subprocess.run(command, capture_output=True).returncode == 0:
            return python
    return None


PYTHON = python_with_peers()

WRITE = """
import json, random, sys, igraph, networkx as nx
random.seed(int(sys.argv[1]))
answers = {}
for kind in (nx.MultiGraph, nx.MultiDiGraph):
    graph = kind()
    graph.add_nodes_from(range(12))
    for _ in range(30):
        weight = random.choice([random.randint(0, 9), random.randint(1, 99) / 8])
        graph.add_edge(random.randrange(11), random.randrange(11), weight=weight, name='a "b" <&> [c]')
    name = kind.__name__
    nx.write_graphml(graph, name + ".graphml")
    nx.write_gexf(graph, name + ".gexf")
    nx.write_gml(graph, name + ".gml")
    nx.write_pajek(nx.relabel_nodes(graph, str), name + ".net")
    json.dump(nx.node_link_data(graph), open(name + ".json", "w"), sort_keys=True)
    other = igraph.Graph(12, list(graph.edges()), directed=graph.is_directed())
    other.es["weight"] = [weight for _, _, weight in graph.edges(data="weight")]
    other.write_graphmlz(name + ".i.graphmlz")
    other.write_gml(name + ".i.gml")
    other.write_pajek(name + ".i.net")
    answers[name] = nx.single_source_dijkstra_path_length(graph, 0)
print(json.dumps(answers))
"""

READ = """
import json, igraph, networkx as nx
graph, other = nx.read_graphml("o.graphml"), igraph.Graph.Read_GraphML("o.graphml")
names = other.vs["id"]
print(json.dumps([
    [sorted(graph.edges(data="weight")), dict(graph.nodes(data="lon")), graph.is_directed()],
    [sorted((names[e.source], names[e.target], e["weight"]) for e in other.es), dict(zip(names, other.vs["lon"])),
     other.is_directed()],
]))
"""


@unittest.skipUnless(PYTHON, "NetworkX and igraph are not installed")
class Peers(ToolTest):
    def test_their_files_give_their_distances(self) -> None:
        print("seed", SEED)
        answers = json.loads(self.run_program(PYTHON, "-c", WRITE, SEED).stdout)
        paths = list(self.folder.iterdir())
        self.assertEqual(len(paths), 16)
        for path in paths:
            with self.subTest(path.name):
                names = [f"n{v}" if path.suffix == ".graphmlz" else str(v + (path.suffix == ".net")) for v in range(12)]
                truth = {names[int(v)]: distance for v, distance in answers[path.name.split(".")[0]].items()}
                rows = self.rows("sssp", path, "--source", names[0])
                self.assertEqual({row["vertex"] for row in rows}, set(names))
                found = {row["vertex"]: float(row["distance"] or "inf") for row in rows}
                self.assertEqual({vertex: d for vertex, d in found.items() if d < math.inf}, truth)

    def test_they_open_our_graphml(self) -> None:
        self.save("nodes.csv", "id,lon,lat\n<a>,1.5,2\nZoë's,3,4\n")
        for weight in (0.1, 5_000_000_000):
            self.save("g.csv", f"source,target,weight\n<a>,Zoë's,{weight}\n<a>,Zoë's,7\nZoë's,Zoë's,0\n")
            self.run_program(TOOL, "convert", "g.csv", "o.graphml", "--coords", "nodes.csv")
            edges = sorted([["<a>", "Zoë's", weight], ["<a>", "Zoë's", 7], ["Zoë's", "Zoë's", 0]])
            for reading in json.loads(self.run_program(PYTHON, "-c", READ).stdout):
                self.assertEqual(reading, [edges, {"<a>": 1.5, "Zoë's": 3}, True])


if __name__ == "__main__":
    unittest.main()
