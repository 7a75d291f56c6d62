"""Each command's output, exit codes and messages."""

import json
import os
import pty
import resource
import subprocess
import unittest

from tool import SANITIZED, TOOL, ToolTest

GRAPH = "p sp 5 4\nc late\na 1 2 9\na 1 3 1\na 3 4 1\na 4 2 1\n"
NAMES = ["=1+1", 'a, "b"', "<i>50% off", "-5"]


class Commands(ToolTest):
    def setUp(self) -> None:
        super().setUp()
        self.save("g.gr", GRAPH)

    def test_info(self) -> None:
        self.assertEqual(json.loads(self.out("info", "-", "--format", "json", input=GRAPH)), [
            {"vertices": 5, "arcs": 4, "min_weight": 1, "max_weight": 9, "components": 2,
             "symmetric": False}])

    def test_sssp(self) -> None:
        def sssp(*words: str) -> str:
            return self.out("sssp", "g.gr", "--source", "1", "--format", "csv", *words)

        self.assertEqual(sssp(), "vertex,distance,parent\n1,0,\n2,3,4\n3,1,1\n4,2,3\n5,inf,\n")
        self.assertEqual(sssp("--radius", "1.5"), "vertex,distance,parent\n1,0,\n3,1,1\n")
        self.assertEqual(sssp("--nearest", "2"), sssp("--radius", "1"))
        self.assertEqual(sssp("--summary"), "source,reached,checksum\n1,4,6\n")
        self.assertEqual(sssp("--source", "4", "--summary"), "source,reached,checksum\n1 4,4,2\n")
        last = json.loads(self.out("sssp", "g.gr", "--source", "1", "--format", "json"))[-1]
        self.assertEqual(last, {"vertex": 5, "distance": None, "parent": None})

    def test_numbers_keep_their_digits(self) -> None:
        self.save("f", "1 2 0.1\n2 3 0.2\n")
        self.assertEqual(float(self.rows("sssp", "f", "--source", "1")[2]["distance"]), 0.1 + 0.2)
        self.save("l", f"1 2 {2**62 + 5}\n1 3 {2**63 - 2}\n")
        self.assertEqual(self.rows("sssp", "l", "--source", "1", "--summary")[0]["checksum"], "3")

    def test_dimacs_output(self) -> None:
        self.save("q.ss", "p aux sp ss 2\ns 3\ns 1\n")
        self.save("q.p2p", "p aux sp p2p 2\nq 1 5\nq 1 2\n")
        self.assertEqual(self.out("sssp", "g.gr", "--sources", "q.ss", "--format", "dimacs"),
                         "f g.gr q.ss\nd 3\nd 6\n")
        self.assertEqual(self.out("route", "g.gr", "--pairs", "q.p2p", "--format", "dimacs"),
                         "f g.gr q.p2p\nd 3\n")

    def test_route(self) -> None:
        route = ("route", "g.gr", "--from", "1", "--to")
        self.fails(1, "--coords", *route, "2", "--method", "astar")
        self.save("g.co", "".join(f"v {v} -7{v}000000 41500000\n" for v in range(1, 6)))
        for method in ("dijkstra", "bidirectional", "astar", "alt"):
            self.assertEqual(self.out(*route, "2", "--method", method, "--format", "csv"),
                             "source,target,distance,path\n1,2,3,1 3 4 2\n")
            self.assertEqual(self.rows(*route, "5", "--method", method)[0]["distance"], "inf")
        self.assertEqual(self.out(*route, "2"), "From 1 to 2: distance 3, 3 arcs\n  1 > 3 > 4 > 2\n")
        feature = json.loads(self.out(*route, "3", "--format", "geojson"))["features"][0]
        self.assertEqual(feature["geometry"],
                         {"type": "LineString", "coordinates": [[-71, 41.5], [-73, 41.5]]})
        self.fails(1, "does not fit", *route, "2", "--coords", self.save("bad.co", "v 1 0 0\n"))

    def test_coordinates_mean_what_the_user_says(self) -> None:
        def drawn(*words: str) -> tuple[list, str]:
            done = self.run_program(TOOL, "route", "g.gr", "--from", "1", "--to", "3", "--format",
                                    "geojson", *words)
            return json.loads(done.stdout)["features"][0]["geometry"]["coordinates"][0], done.stderr

        self.save("g.co", "".join(f"v {v} 583960 4507523\n" for v in range(1, 6)))
        point, messages = drawn()
        self.assertEqual(point, [583960, 4507523])
        self.assertIn("range of UTM; --coords-unit", messages)
        self.assertEqual(drawn("--coords-unit", "microdegrees"), ([0.58396, 4.507523], ""))
        self.assertNotIn("taken for", drawn("--coords-unit", "plane")[1])
        self.fails(1, "g.co:1: 583960 4507523 is no longitude", "convert", "g.gr", "g.mrg",
                   "--coords-unit", "degrees")

    def test_a_route_is_cut_at_the_antimeridian(self) -> None:
        self.save("g.co", "v 1 170.0 45.5\nv 2 0 0\nv 3 -170 45.5\nv 4 0 0\nv 5 0 0\n")
        route = ("route", "g.gr", "--from", "1", "--to", "3", "--format", "geojson")
        self.assertEqual(json.loads(self.out(*route))["features"][0]["geometry"], {
            "type": "MultiLineString",
            "coordinates": [[[170, 45.5], [180, 45.5]], [[-180, 45.5], [-170, 45.5]]]})
        flat = json.loads(self.out(*route, "--coords-unit", "plane"))
        self.assertEqual(flat["features"][0]["geometry"]["type"], "LineString")

    def test_water_is_crossed_only_from_water(self) -> None:
        self.save("m.map", "type octile\nheight 2\nwidth 5\nmap\nWWW.S\nWWG.T\n")
        for source, target, distance in (("0:0", "2:0", 2), ("0:0", "1:1", 2**0.5), ("1:1", "2:0", 2),
                                         ("2:1", "3:0", 2), ("2:1", "4:0", 3),
                                         ("2:0", "3:0", float("inf")), ("3:0", "2:0", float("inf"))):
            row = self.rows("route", "m.map", "--from", source, "--to", target)[0]
            self.assertEqual(float(row["distance"]), distance, (source, target))

    def test_help_is_a_command(self) -> None:
        self.assertEqual(self.out("help"), self.out("--help"))
        for command in ("sssp", "convert", "help"):
            self.assertEqual(self.out("help", command), self.out(command, "--help"))
            self.assertIn(f"Usage: mrgraph {command}", self.out("help", command))
        self.fails(2, "there is no command 'shortest'", "help", "shortest")
        self.fails(2, "one command", "help", "sssp", "route")
        self.assertIn(".SS help [COMMAND]", self.out("man"))
        self.assertIn(r"\-o, \-\-output", self.out("man"))

    def test_short_output_flag_and_formats_in_any_case(self) -> None:
        for words in (("info", "g.gr"), ("mst", "g.gr"), ("queues",), ("convert", "g.gr"),
                      ("generate", "grid", "--vertices", "4")):
            self.out(*words, "--format", "CSV", "-o", "short")
            self.assertEqual((self.folder / "short").read_text(),
                             self.out(*words, "--format", "csv", "--output", "-"))
        self.fails(2, "--output", "info", "g.gr", "-o", "a", "--output", "b")
        self.fails(2, "OUT is required", "convert", "g.gr")
        self.fails(2, "cannot be combined", "convert", "g.gr", "a.csv", "-o", "b.csv")

    def test_mst(self) -> None:
        done = self.run_program(TOOL, "mst", "g.gr", "--summary", "--format", "csv")
        self.assertEqual(done.stdout, "weight,edges,components\n3,3,2\n")
        self.assertIn("not symmetric", done.stderr)
        self.assertEqual(self.rows("mst", self.save("n", "1 2 -4\n")),
                         [{"u": "1", "v": "2", "weight": "-4"}])
        relaxed = self.rows("mst", "g.gr", "--summary", "--approximate", "--resolution", "10")
        self.assertEqual(relaxed[0]["error_bound"], "30")
        exact = self.run_program(TOOL, "mst", "g.gr", "--approximate", "--queue", "binary")
        self.assertIn("the forest is exact", exact.stderr)
        self.fails(2, "monotone", "mst", "g.gr", "--queue", "radix")

    def test_every_listed_queue_runs(self) -> None:
        for queue in self.rows("queues"):
            self.assertEqual("prim" in queue["algorithms"].split(), queue["name"] not in ("radix", "smart"))
            summary = self.rows("sssp", "g.gr", "--source", "1", "--summary", "--queue", queue["name"])
            self.assertEqual(summary[0]["checksum"], "6")

    def test_names_stay_text(self) -> None:
        quoted = ['"' + name.replace('"', '""') + '"' for name in NAMES]
        self.save("n.csv", "u,v\n" + "".join(f"{a},{b}\n" for a, b in zip(quoted, quoted[1:])))
        listed = self.rows("sssp", "n.csv", "--source", NAMES[0])
        self.assertEqual({row["vertex"] for row in listed}, {"'=1+1", *NAMES[1:]})
        route = ("route", "n.csv", "--from", NAMES[0], "--to=-5")
        self.assertEqual(self.rows(*route)[0]["path"], "'=1+1 a,%20\"b\" <i>50%25%20off -5")
        self.assertEqual(json.loads(self.out(*route, "--format", "json"))[0]["path"], NAMES)
        self.save("n.co", "".join(f"v {name} 1.5 2\n" for name in quoted))
        feature = json.loads(self.out(*route, "--format", "geojson"))["features"][0]
        self.assertEqual(feature["properties"]["path"], NAMES)

    def test_bad_data_exits_with_1(self) -> None:
        for text, message in (("p sp 2 1\na 1 x 3\n", "b.gr:2: vertex 'x'"),
                              ("p sp 2 2\na 1 2 3\n", "cut short"),
                              ("p sp 2 1\n\na 1 2 -3\n", "b.gr:3: negative weight -3"),
                              (f"a 1 2 {2**63 - 2}\na 2 3 9\n", "vertex 3 does not fit")):
            self.fails(1, message, "sssp", self.save("b.gr", text), "--source", "1")
        self.fails(1, "--source: vertex '6' is not in the graph", "sssp", "g.gr", "--source", "6")

    def test_bad_usage_exits_with_2(self) -> None:
        sssp = ("sssp", "g.gr", "--source", "1")
        self.fails(2, "choose from mr-batch, mr-pq", *sssp, "--queue", "mrbatch")
        self.fails(2, "positive", *sssp, "--resolution", "0")
        self.fails(2, "--threads", *sssp, "--threads", "x")
        self.fails(2, "not expected: '--bogus 5'", *sssp, "--bogus", "5")
        self.fails(2, "--source or --sources", "sssp", "g.gr")
        self.fails(2, "choose from info", "shortest")
        self.fails(2, "end the name in", "convert", "g.gr", "g.bin")
        self.assertIn("Examples:", self.out("--help"))
        self.assertRegex(self.out("--version"), r"^mrgraph \d+\.\d+\.\d+")

    def test_text_in_a_csv_file_is_pointed_out(self) -> None:
        info = (TOOL, "info", "g.gr", "--output", "o.csv")
        self.assertIn("add --format csv", self.run_program(*info).stderr)
        self.assertEqual(self.run_program(*info, "--format", "text").stderr, "")

    def test_output_is_whole_or_absent(self) -> None:
        self.out("generate", "grid", "--vertices", "50000", "--output", "big.mrg")
        sssp = ("sssp", "big.mrg", "--source", "1")
        self.fails(1, "No space left", *sssp, "--output", "/dev/full")
        self.fails(1, "cannot write", *sssp, "--output", self.save("out", "old"),
                   preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000)))
        self.assertEqual((self.folder / "out").read_text(), "old")
        self.assertEqual(sorted(os.listdir(self.folder)), ["big.mrg", "g.gr", "out"])
        reader, writer = os.pipe()
        os.close(reader)
        self.assertEqual(self.run_program(TOOL, *sssp, stdout=writer).stderr, "")
        os.close(writer)

    @unittest.skipIf(SANITIZED, "the sanitizers need more address space")
    def test_refusals_under_a_memory_cap(self) -> None:
        cap = {"preexec_fn": lambda: resource.setrlimit(resource.RLIMIT_AS, (10**9, 10**9))}
        for text, message in (("p sp 4000000000 1\na 1 2 3\n", "too many"),
                              ("p sp 2 1000000000000\na 1 2 3\n", "too many"),
                              ("p sp 2000000000 1\na 1 2 3\n", "too large for the memory"),
                              ("a 1 2000000000 3\n", "too large for the memory")):
            self.fails(1, message, "info", self.save("b.gr", text), **cap)
        with subprocess.Popen(["tr", "\\0", "7"], stdin=os.open("/dev/zero", os.O_RDONLY),
                              stdout=subprocess.PIPE) as endless:
            self.fails(1, "line is longer", "info", "-", stdin=endless.stdout, **cap)

    def test_colour_needs_a_terminal(self) -> None:
        for no_color, coloured in (("", True), ("1", False)):
            screen, terminal = pty.openpty()
            subprocess.run([TOOL, "nonsense"], stderr=terminal,
                           env={**os.environ, "NO_COLOR": no_color, "TERM": "xterm"})
            self.assertEqual(b"\x1b[" in os.read(screen, 4096), coloured)

    def test_completion(self) -> None:
        script = self.out("completion", "bash") + (
            "COMP_WORDS=(mrgraph route --method a); COMP_CWORD=3; _mrgraph; echo ${COMPREPLY[@]}")
        self.assertEqual(self.run_program("bash", "-c", script).stdout, "astar alt\n")
        for words, offered in (("help ma", "matrix man"), ("sssp -o", "-o")):
            script = self.out("completion", "bash") + (
                f"COMP_WORDS=(mrgraph {words}); COMP_CWORD=2; _mrgraph; echo ${{COMPREPLY[@]}}")
            self.assertEqual(self.run_program("bash", "-c", script).stdout, offered + "\n")


if __name__ == "__main__":
    unittest.main()
