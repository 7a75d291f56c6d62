"""The tool on public files, against answers from the DIMACS solver, NetworkX and Graphalytics."""

import os
import unittest
from pathlib import Path

from tool import ToolTest

DATA = Path(os.environ.get("MRGRAPH_DATA_DIR", ""))

# File, flags, source, vertices reached and the sum of their distances.
SUMMARIES = [
    ("formats/manhattan_edges.csv", "", 1, 4555, 28237949.73),
    ("formats/manhattan_edges.csv", "--columns osm_src,osm_dst,free_flow_time_s", 42421728, 4555,
     3053472.29),
    ("formats/cal.cedge", "--columns 2,3,4 --undirected", 0, 21048, 154519.0217),
    ("formats/foodweb-baydry.konect", "", 1, 128, 1079.445749),
    ("formats/lesmis.graph", "", 1, 77, 540),
    ("formats/tiny_03.graph", "", 1, 7, 16),
    ("formats/Ragusa16.mtx", "", 5, 20, 44),
    ("formats/chesapeake.mtx", "", 1, 39, 65),
    ("dialects/gtgraph.gr", "", 1, 64, 3931),
    ("dialects/header-0based.gr", "", 0, 9, 98),
    ("dialects/more-arcs-than-declared.gr", "", 1, 10, 480),
    ("dialects/noheader-0based-seattle.gr", "", 398, 2093, 482108344),
    ("dialects/comma-float.gr", "", 1, 7, 37.72),
    ("dialects/pace-p-td-crlf.gr", "", 1, 15, 45),
    ("dialects/p-edge.col", "", 1, 11, 16),
]


@unittest.skipUnless(os.environ.get("MRGRAPH_DATA_DIR"), "MRGRAPH_DATA_DIR is not set")
class PublicData(ToolTest):
    def test_new_york(self) -> None:
        for command, flag, kind in (("sssp", "--sources", "ss"), ("route", "--pairs", "p2p")):
            queries = DATA / f"answers/USA-road-d.NY.{kind}"
            found = self.out(command, DATA / "dimacs/USA-road-d.NY.gr.gz", flag, queries,
                             "--format", "csv")
            self.assertEqual(found, Path(f"{queries}.csv").read_text())

    def test_formats_and_dialects(self) -> None:
        for name, flags, source, reached, total in SUMMARIES:
            with self.subTest(name):
                row, = self.rows("sssp", DATA / name, *flags.split(), "--source", source, "--summary")
                self.assertEqual(int(row["reached"]), reached)
                self.assertAlmostEqual(float(row["checksum"]) / total, 1, delta=2e-9)

    def test_refusals_and_warnings(self) -> None:
        self.fails(1, "--columns", "info", DATA / "formats/cal.cedge")
        self.fails(1, "LFAT5.mtx:4: negative", "sssp", DATA / "formats/LFAT5.mtx", "--source", 1)
        self.fails(1, "8870 arcs and has 20; --lenient", "info", DATA / "dialects/crlf-truncated.gr")
        self.assertEqual(self.rows("info", DATA / "dialects/crlf-truncated.gr", "--lenient")[0]["arcs"], "20")
        self.fails(0, "start at 0", "info", DATA / "dialects/header-0based.gr")
        self.fails(0, "declares 13 arcs", "info", DATA / "dialects/more-arcs-than-declared.gr")

    def test_graphalytics(self) -> None:
        for kind, flags in (("directed", ["--source", 1]), ("undirected", ["--source", 2, "--undirected"])):
            rows = self.rows("sssp", DATA / f"formats/example-{kind}.e", *flags)
            lines = (DATA / f"formats/example-{kind}-SSSP").read_text().splitlines()
            self.assertEqual({row["vertex"]: round(float(row["distance"]), 12) for row in rows},
                             {vertex: round(float(d), 12) for vertex, d in map(str.split, lines)})

    def test_a_grid(self) -> None:
        scenarios = DATA / "grids/arena.map.scen"
        rows = self.rows("route", DATA / "grids/arena.map", "--pairs", scenarios)
        for row, line in zip(rows, scenarios.read_text().splitlines()[1:], strict=True):
            self.assertAlmostEqual(float(row["distance"]), float(line.split()[-1]), delta=1e-4)


if __name__ == "__main__":
    unittest.main()
