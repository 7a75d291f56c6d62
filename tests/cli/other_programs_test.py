"""Files go to and from the programs that define their formats: the compressors and METIS."""

import bz2
import gzip
import lzma
import shutil
import subprocess
import unittest

from tool import TOOL, ToolTest

GRAPH = b"p sp 3 2\na 1 2 4\na 2 3 5\n"


def needs(program: str):
    return unittest.skipUnless(shutil.which(program), f"no {program}")


class Compressors(ToolTest):
    def store(self, packed: bytes) -> str:
        (self.folder / "packed").write_bytes(packed)
        return "packed"

    def check(self, packed: bytes) -> None:
        self.assertEqual(self.rows("route", self.store(packed), "--from", 1, "--to", 3)[0]["distance"], "9")

    def pack(self, *words: str) -> bytes:
        return subprocess.run(words, input=GRAPH, capture_output=True, check=True).stdout

    @needs("pzstd")
    def test_zstd(self) -> None:
        parallel = self.pack("pzstd", "-c")
        for packed in (parallel, self.pack("zstd", "--long=31"), parallel + bytes(512)):
            self.check(packed)
        self.check(b"\x5f\x2a\x4d\x18\x02\0\0\0hi" + self.pack("zstd"))
        self.fails(1, "cut short", "info", self.store(parallel[:-1]))

    def test_padding_members_and_layers(self) -> None:
        for compress in (gzip.compress, bz2.compress, lzma.compress):
            self.check(compress(GRAPH) + bytes(4))
            self.check(compress(GRAPH[:12]) + compress(GRAPH[12:]) + bytes(300_000))
            self.check(gzip.compress(compress(GRAPH)))
            self.fails(1, "mrgraph: error: packed: the", "info", self.store(compress(GRAPH) + b"a 1 3 1\n"))
        self.check(gzip.compress(GRAPH) + bytes(1))

    def test_zeros_in_the_middle_are_a_hole(self) -> None:
        self.fails(1, "damaged", "info", self.store(gzip.compress(GRAPH) + bytes(40) + gzip.compress(b"c\n")))

    def test_other_compressions_are_named(self) -> None:
        self.fails(1, "'lzma -dc' unpacks it", "info", self.store(lzma.compress(GRAPH, lzma.FORMAT_ALONE)))


@needs("graphchk")
class Metis(ToolTest):
    def accepts(self, name: str) -> bool:
        done = subprocess.run(["graphchk", name], cwd=self.folder, capture_output=True, text=True, check=False)
        return "The format of the graph is correct" in done.stdout

    def test_what_is_written_is_accepted(self) -> None:
        for edges, expected, left_out in (
            ("1 2 7\n1 2 4\n2 3 5\n3 3 0\n", "3 2 001\n2 4\n1 4 3 5\n2 5\n", True),
            ("1 2 1000000\n1 2 1000000.5\n", "2 1 001\n2 1000000\n1 1000000\n", True),
            ("p sp 3 1\na 1 2 2147483647\n", "3 1 001\n2 2147483647\n1 2147483647\n\n", False),
        ):
            done = self.run_program(TOOL, "convert", self.save("in", edges), "g.graph", "--undirected")
            self.assertEqual((self.folder / "g.graph").read_text(), expected)
            self.assertEqual("left out" in done.stderr, left_out)
            self.assertTrue(self.accepts("g.graph"), edges)

    def test_what_it_would_refuse_is_not_written(self) -> None:
        for weight in ("0", "-3", "2.5", "2147483648"):
            self.assertFalse(self.accepts(self.save("own", f"3 2 001\n2 {weight}\n1 {weight} 3 1\n2 1\n")))
            edges = self.save("in", f"1 2 {weight}\n")
            self.fails(1, f"from '1' to '2' has {weight};", "convert", edges, "g.graph", "--undirected")
        self.fails(1, "needs an edge", "convert", self.save("in", "p sp 2 1\na 1 1 5\n"), "g.graph")
        self.assertFalse((self.folder / "g.graph").exists())

    def test_every_header_that_it_accepts_is_read(self) -> None:
        for header, own_numbers, weighted in (
            ("3 2 011 0", 1, True),
            ("3 2 10 0", 1, False),
            ("3 2 1 0", 0, True),
            ("3 2 0 0", 0, False),
            ("3 2 111 2", 3, True),
            ("3 2 100", 1, False),
            ("3 2 11 2000", 2000, True),
            ("3 2 21", 0, True),
            ("3 2 2", 0, False),
            ("+3\t2 0001", 0, True),
            ("3 2 1 % a path", 0, True),
            ("3 2 edges", 0, False),
            ("3 2 11 1 99", 1, True),
        ):
            rows = ("2 4", "1 4 3 5 % the middle", "2 5") if weighted else ("2", "1 3 % the middle", "2")
            text = "% remark\n" + header + "\n" + "".join("7 " * own_numbers + row + "\n" for row in rows)
            for name in ("g.graph", "nameless"):
                self.assertTrue(self.accepts(self.save(name, text)), header)
                route = self.rows("route", name, "--from", 1, "--to", 3)
                self.assertEqual(route[0]["distance"], "9" if weighted else "2", (name, header))

    def test_an_edge_list_of_that_name_stays_one(self) -> None:
        self.assertEqual(self.rows("info", self.save("g.graph", "9 2 21\n2 3 4\n"))[0]["max_weight"], "21")


if __name__ == "__main__":
    unittest.main()
