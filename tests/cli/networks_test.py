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
class Combinations(ToolTest):
    def route(self, *words) -> dict:
        (row,) = self.rows("route", *words)
        return row

    def test_osmnx_streets_run_from_from_to_to(self) -> None:
        properties = {"u": 1, "v": 2, "from": 2, "to": 1, "oneway": True, "length": 5}
        line = {"type": "LineString", "coordinates": [[1.5, 0], [0.5, 0]]}
        feature = {"type": "Feature", "properties": properties, "geometry": line}
        name = self.save("u.geojson", json.dumps({"type": "FeatureCollection", "features": [feature]}))
        self.assertEqual(self.route(name, "--from", 2, "--to", 1)["distance"], "5")
        self.assertEqual(self.route(name, "--from", 1, "--to", 2)["distance"], "inf")

    def test_points_cannot_keep_zones(self) -> None:
        head = "<NUMBER OF NODES> 3\n<FIRST THRU NODE> 3\n<END OF METADATA>\n~ init_node term_node length ;\n"
        net = self.save("net.tntp", head + "1 3 5;\n3 1 5;\n2 3 4;\n3 2 4;\n")
        graph = (net, "--coords", self.save("nodes.csv", "id,lon,lat\n1,9.5,47.1\n2,9.51,47.1\n3,9.51,47.11\n"))
        places = self.save("places.csv", "lon,lat\n9.51,47.1\n")
        self.fails(1, "--through-zones", "matrix", *graph, "--sources", places, "--targets", places)
        words = (*graph, "--from", 1, "--to-point", "9.51,47.1")
        self.fails(1, "--through-zones", "route", *words)
        self.assertEqual(self.route(*words, "--through-zones")["distance"], "9")

    def test_an_undirected_stored_map_takes_the_quicker_time(self) -> None:
        nodes = '<node id="1" lon="9.5" lat="47.1"/><node id="2" lon="9.51" lat="47.1"/>'
        tags = {"highway": "primary", "maxspeed:forward": 100, "maxspeed:backward": 10}
        way = '<nd ref="1"/><nd ref="2"/>' + "".join(f'<tag k="{key}" v="{value}"/>' for key, value in tags.items())
        name = self.save("v.osm", f'<osm version="0.6">{nodes}<way id="7">{way}</way></osm>')
        self.out("convert", name, "v.mrg")
        quick = self.route(name, "--from", 1, "--to", 2)["distance"]
        for words in ((name,), ("v.mrg",), ("v.mrg", "--weight", "time")):
            row = self.route(*words, "--from", 2, "--to", 1, "--undirected", "--sum", "time")
            self.assertEqual((row["distance"], row["time"]), (quick, quick))

    def test_a_total_is_never_of_the_wrong_numbers(self) -> None:
        link = {"source": "a", "target": "b", "length": 5, "toll": 1, "reverse_toll": 2}
        name = self.save(
            "g.json", json.dumps({"directed": False, "nodes": [{"id": "a"}, {"id": "b"}], "links": [link]})
        )
        words = ("route", name, "--from", "b", "--to", "a")
        self.fails(1, "'reverse_toll' holds", *words, "--weight", "length", "--sum", "toll")
        self.fails(1, "no column is called 'weight'", *words, "--weight", "none", "--sum", "weight")

    def test_edges_keep_their_names(self) -> None:
        for first, second, expected in (("x", "y", "y x"), ("0", "0", "2 1")):
            edges = f'<edge id="{first}" source="b" target="c"/><edge id="{second}" source="a" target="b"/>'
            name = self.save("g.graphml", f'<graphml><graph edgedefault="directed">{edges}</graph></graphml>')
            self.out("convert", name, "g.mrg")
            for graph in (name, "g.mrg"):
                self.assertEqual(self.route(graph, "--from", "a", "--to", "c", "--edges")["edges"], expected)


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
