"""compare and study, in each output format. Nothing here asserts a time."""

import base64
import json
import re
import resource
import unittest
from pathlib import Path
from xml.etree import ElementTree

from tool import SANITIZED, ToolTest

GRAPH = "=<b>&'.gr"
QUICK = ("--rounds", 1)


class Reports(ToolTest):
    def setUp(self) -> None:
        super().setUp()
        self.out("generate", "road", "--vertices", 400, "--output", GRAPH)

    def test_the_default_field(self) -> None:
        rows = self.rows("compare", GRAPH, "--queries", 4, *QUICK)
        self.assertEqual(list(rows[0])[:5], ["algorithm", "queue", "resolution", "median_ms", "verified"])
        self.assertEqual([(row["algorithm"], row["queue"]) for row in rows], [
            (algorithm, queue) for algorithm in ("dijkstra", "astar", "prim")
            for queue in ("boost", "mr-batch", "mr-pq", "bt-mr-pq", "binary", "4-ary", "sequence")])
        self.assertEqual({(row["verified"], row["graph"]) for row in rows}, {("true", "'" + GRAPH)})

    def test_resolutions_and_other_algorithms(self) -> None:
        self.out("generate", "rmat", "--vertices", 300, "--output", "r.mrg")
        report = json.loads(self.out(
            "compare", GRAPH, "r.mrg", "--queues", "mr-pq,radix", "--resolutions", "1,700", *QUICK,
            "--algorithms", "astar,prim-approximate,parallel-dijkstra", "--queries", 2,
            "--seed", 5, "--format", "json"))
        self.assertEqual(report["setting"]["seed"], 5)
        self.assertEqual(len({graph["hash"] for graph in report["graphs"]}), 2)
        errors = {row["resolution"]: row["relative_error"] for row in report["results"]
                  if row["algorithm"] == "prim-approximate" and row["graph"] == GRAPH}
        self.assertTrue(errors[1] == 0 < errors[700], errors)
        self.assertIn("hunt", [row["queue"] for row in report["results"]])

    def test_a_sweep_and_a_repeated_queue_list_nothing_twice(self) -> None:
        rows = self.rows("compare", GRAPH, "--queues", "mr-batch,mr-pq,mr-batch", "--resolutions", "sweep",
                         "--algorithms", "dijkstra,astar,prim-approximate", "--queries", 1, *QUICK)
        listed = [(row["algorithm"], row["queue"], row["resolution"]) for row in rows]
        self.assertCountEqual(listed, set(listed))
        self.assertEqual([row["automatic"] for row in rows].count("true"), 6)

    @unittest.skipIf(SANITIZED, "the sanitizers replace malloc")
    @unittest.skipIf({resource.getrlimit(kind)[0] for kind in (resource.RLIMIT_AS, resource.RLIMIT_DATA)}
                     != {resource.RLIM_INFINITY}, "address space is limited")
    def test_peers_get_our_page_size(self) -> None:
        report = json.loads(self.out("compare", GRAPH, "--queues", "boost", *QUICK, "--format", "json"))
        mode = Path("/sys/kernel/mm/transparent_hugepage/enabled")
        offered = (mode.exists() and "[never]" not in mode.read_text()
                   and "THP_enabled:\t1" in Path("/proc/self/status").read_text())
        self.assertEqual(report["setting"]["huge_pages"], "all" if offered else "none")

    def test_relaxed_queues_come_with_their_rank_error(self) -> None:
        report = json.loads(self.out("study", "grow-shrink", "--sizes", 20_000, *QUICK, "--format", "json",
                                     "--queues", "binary,mr-batch,flex-unsorted"))
        errors = dict(re.findall(r"(\S+) is relaxed: its rank error is (\S+)", report["findings"][0]))
        self.assertEqual(set(errors), {"mr-batch", "flex-unsorted"})
        self.assertGreater(min(map(float, errors.values())), 0)

    def test_the_page_is_offline_and_escaped(self) -> None:
        markdown = self.out("compare", GRAPH, "--queues", "boost,mr-batch", "--queries", 2, *QUICK,
                            "--report", "page.html", "--format", "markdown")
        self.assertIn(r"=\<b\>\&'.gr", markdown)
        page = (self.folder / "page.html").read_text(encoding="utf-8")
        self.assertNotRegex(page, r'<b>|<script|src=|href="(?!data:)')
        figures = [ElementTree.fromstring(base64.b64decode(data))
                   for data in re.findall(r'base64,([^"]*)"', page)]
        # Four rankings, a time and a rescan or error sweep for three algorithms, and four maps.
        self.assertEqual(len(figures), 4 + 6 + 4)

    @unittest.skipIf(SANITIZED, "millions of steps are too slow without optimisation")
    def test_every_experiment_verifies_its_results(self) -> None:
        small = ("--sizes", 200)
        for words in (("hold", *small, "--queues", "all", "--distributions", "piecewise"),
                      *[(model, *small, "--queues", "flex,mr-pq", "--distributions", "normal", "--work", 1)
                        for model in ("markov", "up-down", "transient")],
                      *[(name, *small) for name in ("insertion", "horizon", "k-sweep", "grow-shrink",
                                                    "heap-build", "heapsort", "timers", "long-sequences", "far-horizon",
                                                    "bit-vector", "fan-out", "build-choice")],
                      ("markov-sweep", *small), ("hunt-tuning", "--threads", 2), ("replay", "--queues", "quick,mr-pq"),
                      ("concurrent", "--threads", 2)):
            with self.subTest(words[0]):
                rows = self.rows("study", *words, *QUICK, "--report", "page.html")
                self.assertEqual({row["verified"] for row in rows}, {"true"})

    @unittest.skipIf(SANITIZED, "millions of steps are too slow without optimisation")
    def test_the_cache_simulation_is_near_the_prediction(self) -> None:
        for row in self.rows("study", "cache", "--sizes", 128_000, "--work", 25):
            self.assertAlmostEqual(float(row["simulated"]) / float(row["predicted"]), 1, delta=0.3)

    @unittest.skipIf(SANITIZED, "millions of steps are too slow without optimisation")
    def test_the_prediction_holds_for_a_partial_last_level(self) -> None:
        for row in self.rows("study", "cache", "--sizes", 1_024_000):
            if row["heap"] in ("4-heap", "8-heap"):
                self.assertAlmostEqual(float(row["simulated"]) / float(row["predicted"]), 1, delta=0.05)


if __name__ == "__main__":
    unittest.main()
