"""The hierarchy from the command line: the same answers as searches, prepared files, giving way."""

import lzma
import os
import signal
import struct
import subprocess
import unittest

from tool import BUILD, ROOT, SANITIZED, TOOL, ToolTest, rows_of

JOBS = [
    ("sssp", "--sources", "many"),
    ("route", "--pairs", "pairs"),
    ("matrix", "--sources", "many", "--targets", "many"),
]
MPI_TOOL = BUILD / "mrgraph-mpi"
MPIRUN = "mpirun --allow-run-as-root --oversubscribe --mca btl self,vader --mca oob_tcp_if_include lo -n 3"


def with_checksum(body: bytes) -> bytes:
    """An xz stream stores the same CRC-64 just before its index."""
    packed = lzma.compress(body, check=lzma.CHECK_CRC64)
    index = len(packed) - 12 - 4 * (struct.unpack_from("<I", packed, len(packed) - 8)[0] + 1)
    return body + packed[index - 8 : index]


class Hierarchy(ToolTest):
    def setUp(self) -> None:
        super().setUp()
        self.out("generate", "road", "--vertices", 900, "--output", "g.gr")
        self.save("many", "".join(f"{1 + i * 37 % 900}\n" for i in range(200)))
        self.save("pairs", "".join(f"{1 + i % 900} {1 + i * i % 900}\n" for i in range(1500)))

    def chosen(self, *words) -> str:
        return self.run_program(TOOL, *words, "--explain").stderr

    def test_it_is_chosen_unasked_and_changes_no_byte(self) -> None:
        for job in JOBS:
            self.assertIn("a hierarchy", self.chosen(*job, "g.gr"))
            self.assertNotIn("hierarchy", self.chosen(*job, "g.gr", "--queue", "binary"))
            expected = self.out(*job, "g.gr", "--queue", "binary")
            for flags in (("--threads", 1), ("--threads", 3), ("--bytes-per-vertex", 170)):
                self.assertEqual(self.out(*job, "g.gr", "--method", "hierarchy", *flags), expected)
        self.assertNotIn("hierarchy", self.chosen("route", "g.gr", "--from", 1, "--to", 9))

    def test_paths_follow_the_arcs(self) -> None:
        lines = (line.split() for line in (self.folder / "g.gr").read_text().splitlines())
        arcs = sorted(((int(w), u, v) for _, u, v, w in (line for line in lines if line[0] == "a")), reverse=True)
        weights = {(u, v): w for w, u, v in arcs}
        for method in ("hierarchy", "bidirectional"):
            rows = self.rows("route", "g.gr", "--pairs", "pairs", "--paths", "--method", method)
            self.assertEqual(list(rows[0]), ["source", "target", "distance", "path"])
            self.assertEqual(len(rows), 1500)
            for row in rows:
                path = row["path"].split()
                self.assertEqual((path[0], path[-1]), (row["source"], row["target"]))
                self.assertEqual(sum(weights[arc] for arc in zip(path, path[1:], strict=False)), int(row["distance"]))

    def test_a_prepared_file_keeps_everything_and_is_used(self) -> None:
        self.out("prepare", "g.gr", "--output", "p.mrg")
        self.out("convert", "p.mrg", "copy.mrg.gz")
        self.out("convert", "g.gr", "plain.mrg")
        self.assertEqual([(self.folder / name).read_bytes()[12] for name in ("plain.mrg", "p.mrg")], [1, 2])
        self.save("some", "".join(f"{1 + i * 14}\n" for i in range(60)))
        self.assertNotIn("hierarchy", self.chosen("sssp", "plain.mrg", "--sources", "some"))
        for name in ("p.mrg", "copy.mrg.gz"):
            self.assertIn("a hierarchy", self.chosen("sssp", name, "--sources", "some"))
            for job in [*JOBS, ("route", "--from", 1, "--to", 500, "--format", "geojson")]:
                self.assertEqual(self.out(*job, name), self.out(*job, "g.gr"))
        self.assertEqual(
            self.out(*JOBS[0], "p.mrg", "--weight", "none"), self.out(*JOBS[0], "g.gr", "--weight", "none")
        )

    def test_new_weights_reuse_an_order(self) -> None:
        self.out("prepare", "g.gr", "--output", "p.mrg")
        lines = (self.folder / "g.gr").read_text().splitlines()
        arcs = [f"{line.rsplit(maxsplit=1)[0]} {i % 9 / 4}\n" for i, line in enumerate(lines) if line[0] == "a"]
        self.save("t.gr", f"p sp 900 {len(arcs)}\n" + "".join(reversed(arcs)))
        self.out("prepare", "t.gr", "--like", "p.mrg", "--output", "t.mrg")
        self.assertEqual(self.out(*JOBS[2], "t.mrg"), self.out(*JOBS[2], "t.gr", "--queue", "binary"))
        self.save("fewer.gr", f"p sp 900 {len(arcs) - 1}\n" + "".join(arcs[1:]))
        self.fails(1, "needs the same arcs", "prepare", "fewer.gr", "--like", "p.mrg", "-o", "x.mrg")
        self.fails(1, "is not prepared", "prepare", "t.gr", "--like", "g.gr", "-o", "x.mrg")
        self.fails(2, "same file", "prepare", "t.gr", "--like", "p.mrg", "-o", "p.mrg")
        self.fails(2, "end the name in .mrg", "prepare", "t.gr", "-o", "x.csv")

    def test_a_forged_order_is_refused_or_still_right(self) -> None:
        self.out("prepare", "g.gr", "--output", "p.mrg")
        whole = (self.folder / "p.mrg").read_bytes()
        self.assertEqual(with_checksum(whole[:-8]), whole)
        start = len(whole) - 8 - (4 * 900 + 63) // 64 * 64
        order = list(struct.unpack_from("<900I", whole, start))

        def forge(vertices: list[int]) -> str:
            body = whole[:start] + struct.pack("<900I", *vertices) + whole[start + 3600 : -8]
            (self.folder / "x.mrg").write_bytes(with_checksum(body))
            return "x.mrg"

        for wrong in ([900, *order[1:]], [order[1], *order[1:]]):
            self.fails(1, "its order does not have each vertex once", "info", forge(wrong))
        self.assertEqual(self.out(*JOBS[0], forge(order[::-1])), self.out(*JOBS[0], "g.gr"))

    def test_a_stored_prepared_file_keeps_opening(self) -> None:
        name = ROOT / "tests/datasets/version2.mrg"
        row = self.rows("route", name, "--from", "a", "--to", "d", "--method", "hierarchy")[0]
        self.assertEqual((row["distance"], row["path"]), ("4.5", "a b c d"))

    def test_it_gives_way_and_says_why(self) -> None:
        self.out("generate", "random", "--vertices", 3000, "--output", "r.mrg")
        self.fails(1, "no small separators", *JOBS[1], "r.mrg", "--method", "hierarchy")
        self.fails(1, "no small separators", "prepare", "r.mrg", "--output", "x.mrg")
        self.assertFalse((self.folder / "x.mrg").exists())
        self.fails(1, "bytes per vertex", *JOBS[1], "g.gr", "--method", "hierarchy", "--bytes-per-vertex", 20)
        done = self.run_program(TOOL, *JOBS[0], "g.gr", "--bytes-per-vertex", 20, "--explain", "--format", "csv")
        self.assertIn("Dijkstra", done.stderr)
        self.assertEqual(rows_of(done.stdout), self.rows(*JOBS[0], "g.gr"))

    def test_flags_that_contradict_it(self) -> None:
        self.fails(2, "uses no queue", *JOBS[1], "g.gr", "--method", "hierarchy", "--queue", "binary")
        self.fails(2, "neither --radius", *JOBS[0], "g.gr", "--method", "hierarchy", "--radius", 5)
        self.fails(2, "no place for --paths", *JOBS[1], "g.gr", "--paths", "--format", "dimacs")

    @unittest.skipIf(SANITIZED, "the graph is too large for them")
    def test_a_long_build_shows_progress_and_stops_on_an_interrupt(self) -> None:
        self.out("generate", "grid", "--vertices", 1_500_000, "--output", "big.mrg")
        before = sorted(os.listdir(self.folder))
        screen, terminal = os.openpty()
        with subprocess.Popen(
            [TOOL, "prepare", "big.mrg", "--threads", "1", "--output", "out.mrg"],
            cwd=self.folder,
            stderr=terminal,
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        ) as tool:
            os.close(terminal)
            shown = b""
            while b"s left" not in shown:
                shown += os.read(screen, 1000)
            tool.send_signal(signal.SIGINT)
            self.assertEqual(tool.wait(60), -signal.SIGINT)
        os.close(screen)
        self.assertEqual(sorted(os.listdir(self.folder)), before)

    @unittest.skipIf(SANITIZED or not MPI_TOOL.exists(), "no MPI")
    def test_ranks_use_it_too(self) -> None:
        for job in JOBS:
            self.run_program(*MPIRUN.split(), MPI_TOOL, *job, "g.gr", "--method", "hierarchy", "--output", "out")
            self.assertEqual((self.folder / "out").read_text(), self.out(*job, "g.gr", "--queue", "binary"))


if __name__ == "__main__":
    unittest.main()
