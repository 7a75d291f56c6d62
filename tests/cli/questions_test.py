"""Edges, sums, alternatives, nearest sources and radii through the tool, against brute force."""

import json
import os
import random
import unittest
from itertools import pairwise

from tool import SANITIZED, ToolTest

ROADS = (
    'id,from,to,time,length,toll,"a ""b"""\n'
    "A 1,a,b,1,100000,2.5,1\nA2,b,c,1,200000,0,1\nB,a,c,5,70,,1\nC,a,b,3,1,0,1\n=D,d,a,1,1,0,1\n"
)
TRIP = ("--weight", "time", "--from", "a", "--to", "c")


def simple_paths(arcs, path, target):
    if path[-1] == target:
        yield path
        return
    for head in {head for tail, head, *_ in arcs if tail == path[-1]} - set(path):
        yield from simple_paths(arcs, (*path, head), target)


def length(arcs, path):
    return sum(min(arc[2] for arc in arcs if arc[:2] == step) for step in pairwise(path))


class RandomGraphs(ToolTest):
    def graphs(self):
        """Saves each as text and prepared, and gives a file, its rows and every pair's paths."""
        seed = int(os.environ.get("MRGRAPH_SEED", "1"))
        print(f"MRGRAPH_SEED={seed}")
        draw = random.Random(seed)
        for _ in range(1 if SANITIZED else 4):
            arcs = [
                (draw.randrange(6), draw.randrange(6), draw.randrange(4), draw.randrange(99)) for _ in range(16)
            ] + [(v, v, 1, 1) for v in range(6)]
            self.save(
                "g.csv",
                "id,from,to,weight,toll\n" + "".join(f"e{i},{','.join(map(str, arc))}\n" for i, arc in enumerate(arcs)),
            )
            self.out("prepare", "g.csv", "-o", "g.mrg")
            paths = {
                (s, t): {path: length(arcs, path) for path in simple_paths(arcs, (s,), t)}
                for s in range(6)
                for t in range(6)
            }
            self.save("pairs", "".join(f"{s} {t}\n" for s, t in paths))
            self.save("all", "".join(f"{v}\n" for v in range(6)))
            for name in ("g.csv", "g.mrg"):
                yield name, arcs, paths

    def objects(self, *words):
        return json.loads(self.out(*words, "--format", "json"))

    def check_edges(self, row, arcs):
        used = [arcs[int(edge[1:])] for edge in row["edges"]]
        self.assertEqual([arc[:2] for arc in used], list(pairwise(row["path"])))
        self.assertEqual(sum(arc[2] for arc in used), row["distance"])
        self.assertEqual(sum(arc[3] for arc in used), row["toll"])

    def test_routes_with_edges_and_sums(self):
        for name, arcs, paths in self.graphs():
            ask = ("route", name, "--pairs", "pairs", "--edges", "--sum", "toll")
            for method in ("dijkstra", "bidirectional", "hierarchy"):
                rows = self.objects(*ask, "--paths", "--method", method)
                self.assertEqual(
                    [row["distance"] for row in rows], [min(found.values(), default=None) for found in paths.values()]
                )
                for row in rows:
                    if row["path"]:
                        self.check_edges(row, arcs)
                    else:
                        self.assertEqual((row["edges"], row["toll"]), ([], None))
            rows = self.objects(*ask, "--k-shortest", 4)
            self.assertEqual(
                [(row["source"], row["target"], row["distance"]) for row in rows],
                [(*pair, distance) for pair, found in paths.items() for distance in sorted(found.values())[:4]],
            )
            self.assertEqual(len({tuple(row["path"]) for row in rows}), len(rows))
            for row in rows:
                self.assertIn(tuple(row["path"]), paths[row["source"], row["target"]])
                self.check_edges(row, arcs)

    def test_radii_and_nearest_sources(self):
        for name, _, paths in self.graphs():
            near = {pair: min(found.values()) for pair, found in paths.items() if min(found.values(), default=9) <= 2}
            rows = self.objects("matrix", name, "--sources", "all", "--targets", "all", "--radius", 2)
            self.assertEqual([((row["source"], row["target"]), row["distance"]) for row in rows], list(near.items()))
            ask = ("sssp", name, "--reverse", "--radius", 2)
            self.assertEqual(
                [row["reached"] for row in self.objects(*ask, "--sources", "all")],
                [sum(t == target for _, t in near) for target in range(6)],
            )
            ask += ("--source", 1, "--source", 4, "--nearest-source")
            rows = self.objects(*ask)
            best = {v: min(near.get((v, 1), 9), near.get((v, 4), 9)) for v in range(6)}
            self.assertEqual(
                {row["vertex"]: row["distance"] for row in rows},
                {v: distance for v, distance in best.items() if distance <= 2},
            )
            for row in rows:
                self.assertIn(row["source"], (1, 4))
                self.assertEqual(near[row["vertex"], row["source"]], row["distance"])
            self.assertEqual(
                [row["reached"] for row in self.objects(*ask, "--summary")],
                [sum(row["source"] == source for row in rows) for source in (1, 4)],
            )

    def test_heaviest_forests_with_edges(self):
        for name, arcs, _ in self.graphs():
            part, weight = list(range(6)), 0
            for tail, head, own, _ in sorted(arcs, key=lambda arc: -arc[2]):
                weight += own if part[tail] != part[head] else 0
                part = [part[head] if label == part[tail] else label for label in part]
            rows = self.objects("mst", name, "--maximum", "--edges")
            self.assertEqual(sum(row["weight"] for row in rows), weight)
            for row in rows:
                tail, head, own, _ = arcs[int(row["edges"][1:])]
                self.assertEqual(({tail, head}, own), ({row["u"], row["v"]}, row["weight"]))


class Output(ToolTest):
    def setUp(self):
        super().setUp()
        self.save("g.csv", ROADS)

    def test_each_format(self):
        ask = ("route", "g.csv", *TRIP, "--edges", "--sum", "length", "--sum", "toll")
        self.assertEqual(
            self.out(*ask), "From a to c: distance 2, 2 arcs, length 300000, toll 2.5\n  a > b > c\nEdges: A%201 A2\n"
        )
        self.assertEqual(
            self.out(*ask, "--k-shortest", 9, "--format", "csv"),
            "source,target,distance,path,edges,length,toll\na,c,2,a b c,A%201 A2,300000,2.5\na,c,5,a c,B,70,\n",
        )
        self.assertEqual(
            self.out("route", "g.csv", *TRIP, "--k-shortest", 9, "--format", "dimacs"), "f g.csv -\nd 2\nd 5\n"
        )
        row = json.loads(self.out("route", "g.csv", *TRIP, "--sum", 'a "b"', "--format", "json"))[0]
        self.assertEqual(row['a "b"'], 2)
        self.assertIn("'=D", self.out("mst", "g.csv", "--weight", "time", "--edges", "--format", "csv"))

    def test_alternatives_on_a_map_by_their_places(self):
        self.save("g.gr", "p sp 3 3\na 2 3 1\na 1 3 5\na 1 2 1\n")
        self.save("g.co", "p aux sp co 3\nv 1 8.5 47.1\nv 2 8.6 47.2\nv 3 8.7 47.1\n")
        self.out("prepare", "g.gr", "-o", "g.mrg")
        for name in ("g.gr", "g.mrg"):
            features = json.loads(
                self.out(
                    "route",
                    name,
                    "--from",
                    1,
                    "--to",
                    3,
                    "--k-shortest",
                    3,
                    "--edges",
                    "--weight",
                    "none",
                    "--sum",
                    "weight",
                    "--format",
                    "geojson",
                )
            )["features"]
            self.assertEqual(
                [
                    (one["properties"]["edges"], one["properties"]["weight"], len(one["geometry"]["coordinates"]))
                    for one in features
                ],
                [([2], 5, 2), ([3, 1], 2, 3)],
            )

    def test_a_sum_never_hides_a_column(self):
        self.save("d.csv", "from,to,time,distance\n1,2,3,40\n")
        row = self.rows("route", "d.csv", "--weight", "time", "--from", 1, "--to", 2, "--sum", "distance")
        self.assertEqual((row[0]["distance"], row[0]["sum_distance"]), ("3", "40"))

    def test_no_path_has_no_alternatives(self):
        ask = ("route", "g.csv", "--weight", "time", "--from", "c", "--to", "a")
        self.assertEqual(self.rows(*ask, "--k-shortest", 2), [])
        self.assertEqual(self.rows(*ask, "--sum", "toll")[0]["toll"], "inf")

    def test_a_file_of_sources_serves_together(self):
        self.save("sources", "b\nd\n")
        rows = self.rows("sssp", "g.csv", "--weight", "time", "--sources", "sources", "--nearest-source")
        self.assertEqual([row["source"] for row in rows], ["d", "b", "b", "d"])

    def test_mistakes(self):
        self.fails(1, "'time', 'length', 'toll'", "route", "g.csv", *TRIP, "--sum", "km")
        self.fails(1, "g.csv:2", "route", "g.csv", *TRIP, "--sum", "id")
        self.fails(2, "1 or more", "route", "g.csv", *TRIP, "--k-shortest", 0)
        self.fails(2, "no place for --edges", "route", "g.csv", *TRIP, "--edges", "--format", "dimacs")
        self.fails(2, "cannot be combined", "mst", "g.csv", "--edges", "--summary")
        self.fails(2, "0 or more", "matrix", "g.csv", "--sources", "s", "--targets", "t", "--radius", "x")


if __name__ == "__main__":
    unittest.main()
