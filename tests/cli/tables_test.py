"""The reading flags, what info says about a reading, and other programs' public files."""

import json
import os
import unittest
from pathlib import Path

from tool import ToolTest, rows_of

DATA = Path(os.environ.get("MRGRAPH_DATA_DIR", ""))
STREETS = "u,v,length,minutes,oneway,ref\n1,2,4,40,False,A1;A2\n2,3,3,30,True,A1;A2\n3,1,20,200,True,B7;B8\n"
REFUSED = {".tsp": "TSPLIB", ".dot": "DOT"}
NOT_READ = {"roadmap.dot", "berlin52.tsp", "pmed1.txt"}


class Flags(ToolTest):
    def distance(self, text: str, source, target, *flags) -> str:
        return self.rows("route", self.save("g", text), "--from", source, "--to", target, *flags)[0]["distance"]

    def test_each_flag_decides(self) -> None:
        self.assertEqual(self.distance(STREETS, 2, 1), "4")
        self.assertEqual(self.distance(STREETS, 2, 1, "--directed"), "23")
        self.assertEqual(self.distance(STREETS, 1, 3, "--weight", "minutes"), "70")
        self.assertEqual(self.distance(STREETS, 1, 3, "--weight", "none"), "2")
        self.assertEqual(self.distance("1:2:4\n", 1, 2, "--separator", ":"), "4")
        self.assertEqual(self.distance("a,b\tc\n", "a,b", "c", "--separator", "tab"), "1")
        self.assertEqual(self.distance("0,1,2\n0,5,9\n5,1,9\n", 0, 1, "--header"), "18")
        self.assertEqual(self.distance("0,1,2\n0,5,9\n5,1,9\n", 0, 1, "--no-header"), "2")
        self.assertEqual(self.distance("0,4,9\n4,0,3\n9,3,0\n", 1, 3, "--input-format", "matrix"), "7")

    def test_header_flags_reach_the_queries(self) -> None:
        route = ("route", self.save("g", "from,to,cost\n0,1,4\n1,2,5\n"), "--pairs", self.save("q", "0,1\n0,2\n"))
        self.assertEqual([row["distance"] for row in self.rows(*route, "--header")], ["9"])
        self.assertEqual([row["distance"] for row in self.rows(*route, "--no-header")], ["4", "9"])

    def test_flags_that_conflict(self) -> None:
        for flags in (
            "--header --no-header",
            "--directed --undirected",
            "--separator ab",
            "--weight a --columns 1,2,3",
        ):
            self.fails(2, flags.split()[0], "info", self.save("g", STREETS), *flags.split())

    def test_info_adds_the_reading_behind_the_rest(self) -> None:
        name = self.save("g", STREETS)
        lines = [line.split(None, 1) for line in self.out("info", name).splitlines()]
        self.assertEqual([key for key, _ in lines[:5]], ["vertices", "arcs", "weights", "components", "symmetric"])
        reading = {
            "format": "table",
            "separator": "comma",
            "header": "line 1",
            "columns": "tail 'u', head 'v', weight 'length'",
            "ignored": "'minutes', 'ref'",
            "direction": "by 'oneway'",
        }
        self.assertEqual(dict(lines[5:]), reading)
        (plain,) = json.loads(self.out("info", name, "--format", "json"))
        self.assertEqual(list(plain), ["vertices", "arcs", "min_weight", "max_weight", "components", "symmetric"])
        self.assertEqual(json.loads(self.out("info", name, "--format", "json", "--reading")), [plain | reading])


@unittest.skipUnless(os.environ.get("MRGRAPH_DATA_DIR"), "MRGRAPH_DATA_DIR is not set")
class PublicNetworks(ToolTest):
    def test_answers(self) -> None:
        answers = [row for row in rows_of((DATA / "networks/answers.csv").read_text()) if row["file"] not in NOT_READ]
        self.assertGreaterEqual(len(answers), 24)
        for answer in answers:
            command = ("sssp", DATA / "networks" / answer["file"], "--source", answer["source"], "--summary")
            readings = [["--weight", answer["weight"] or "none"]]
            if answer["file"].endswith((".tntp", "anaheim.geojson")):
                self.fails(1, "--weight length, --weight free_flow_time", *command)
            else:
                readings.append([])
            for flags in readings:
                with self.subTest(answer["file"], flags=flags):
                    (row,) = self.rows(*command, *flags)
                    self.assertEqual(row["reached"], answer["reached"])
                    self.assertAlmostEqual(float(row["checksum"]) / float(answer["sum"]), 1, delta=2e-9)

    def test_coordinates(self) -> None:
        for graph, nodes, weight, point in (
            ("SiouxFalls_net.tntp", "SiouxFalls_node.tntp", "length", '"1"><data key="lon">-96.77041974<'),
            ("arlington/link.csv", "arlington/node.csv", "length", '"1"><data key="x">322754<'),
            ("lima/link.csv", "lima/node.csv", "length", '"15"><data key="x">1523952.454<'),
            ("nyc_graph.graphml", None, "length", '"42421806"><data key="lon">-73.9759753<'),
            ("germany50.gml", None, "dist", '"0"><data key="lon">6.04<'),
            ("polska.json", None, "dist", '"0"><data key="lon">18.6<'),
            ("anaheim.geojson", None, "length", '"1"><data key="lon">-117.880141713707'),
            ("football.net", None, "weight", '"1"><data key="x">0.3784<'),
        ):
            flags = ["--coords", DATA / "networks" / nodes] if nodes else []
            path = DATA / "networks" / graph
            self.assertIn(point, self.out("convert", path, "-", "--format", "graphml", "--weight", weight, *flags))

    def test_the_rest_are_named_or_doubted(self) -> None:
        paths = [path for folder in ("networks", "maps") for path in (DATA / folder).iterdir()]
        self.assertLessEqual(set(REFUSED), {path.suffix for path in paths})
        for path in paths:
            if path.suffix in REFUSED:
                self.fails(1, REFUSED[path.suffix], "info", path)
        self.fails(0, "--header skips it", "info", DATA / "networks/pmed1.txt")
        self.fails(1, "tail and the head", "info", DATA / "networks/lima/node.csv")
        self.assertEqual(self.rows("info", DATA / "formats/manhattan_edges.csv")[0]["arcs"], "9880")


if __name__ == "__main__":
    unittest.main()
