"""No choice of flags destroys an input or a log."""

import os
import unittest

from tool import BUILD, SANITIZED, TOOL, ToolTest

GRAPH = "p sp 2 2\na 1 2 3\na 2 1 3\n"
POINTS = "c as surveyed\nv 1 1.5 2\nv 2 2.5 2\n"
SUMMARY = "sssp g.gr --source 1 --summary --format csv"
ANSWER = "source,reached,checksum\n1,2,3\n"
STUDY = "study hold --sizes 8 --rounds 1"


class Outputs(ToolTest):
    def setUp(self) -> None:
        super().setUp()
        for name, text in {"g.gr": GRAPH, "h.gr": GRAPH, "g.co": POINTS, "places": POINTS}.items():
            self.save(name, text)
        for name, text in {"s": "1\n", "t": "2\n", "pairs": "1 2\n", "log": "old\n"}.items():
            self.save(name, text)

    def shell(self, line: str, code: int = 0) -> str:
        """Runs a line in which $0 is the tool."""
        return self.run_program("bash", "-c", line, TOOL, code=code).stderr

    def text(self, name: str) -> str:
        return (self.folder / name).read_text()

    def files(self) -> dict[str, bytes]:
        return {path.name: path.read_bytes() for path in self.folder.iterdir() if path.is_file()}

    def refused(self, words: str, code: int = 2, message: str = "same file") -> None:
        before = self.files()
        self.assertIn(message, self.shell(f'"$0" {words}', code), words)
        self.assertEqual(self.files(), before, words)

    def test_no_command_writes_over_an_input(self) -> None:
        for words, inputs in (
            ("info g.gr -o", "g.gr"),
            ("mst g.gr -o", "g.gr"),
            ("sssp g.gr --sources s --output", "g.gr s"),
            ("route g.gr --pairs pairs --coords places -o", "g.gr pairs places"),
            ("route g.gr --from 1 --to 2 --format geojson -o", "g.co"),
            ("matrix g.gr --sources s --targets t -o", "g.gr s t"),
            ("compare g.gr h.gr --coords places -o", "g.gr h.gr places"),
            ("compare h.gr g.gr --report", "g.gr h.gr g.co"),
            ("convert g.gr --format mrg --coords places", "places g.co"),
        ):
            for name in inputs.split():
                self.refused(f"{words} {name}")

    def test_an_input_is_known_under_any_name(self) -> None:
        self.shell("ln -s g.gr soft && ln g.gr hard && ln -s . here")
        for name in ("./g.gr", "soft", "hard", "here/here/g.gr", '"$PWD/g.gr"', "/dev/fd/3 3>>g.gr", "- >>g.gr"):
            self.refused(f"{SUMMARY} -o {name}")
        for words in ("info soft -o g.gr", "info - -o g.gr <g.gr", "info /dev/stdin -o g.gr <g.gr", "info s >>s"):
            self.refused(words)
        for name in ("missing/../g.gr", "g.gr/", "/dev/stdin <log", "''"):
            self.refused(f"{SUMMARY} -o {name}", 1, "cannot write")

    def test_two_outputs_are_two_files(self) -> None:
        self.shell("ln -s new link")
        for outputs in ("-o new --report ./new", "-o link --report new", "-o log --report log", "--report log >>log"):
            self.refused(f"{STUDY} {outputs}")
        self.refused(f"{STUDY} -o new --report /dev/fd/3 3>&-", 1, "Bad file descriptor")
        self.shell('"$0" compare g.gr --queues binary --rounds 1 -o /dev/null --report /dev/null')

    def test_convert_works_in_place(self) -> None:
        self.out("convert", "g.gr", "g.gr", "--undirected")
        self.assertEqual(self.rows("info", "g.gr")[0]["arcs"], "4")
        self.out("convert", "g.gr", "g.mrg")
        self.out("convert", "g.mrg", "-o", "g.mrg")
        self.assertEqual(self.rows("info", "g.mrg")[0]["arcs"], "4")
        self.refused("convert g.gr - >>g.gr")

    def test_the_coordinates_beside_an_output_spare_the_inputs(self) -> None:
        self.out("convert", self.save("g.csv", "1,2,3\n"), "g.gr")
        self.assertEqual(self.text("g.co"), POINTS)
        self.save("n.co", "v a 1.5 2\nv b 2.5 2\n")
        self.refused(f"convert {self.save('n.csv', 'a,b,3')} n.gr")
        self.refused(f"convert {self.save('x.co', GRAPH)} x.gr --coords places")
        self.save("z.co", "v 0 1.5 2\nv 1 2.5 2\n")
        self.out("convert", self.save("z.gr", "a 0 1 3\n"), "z.gr")
        self.assertIn("v 2 2500000 2000000", self.text("z.co"))

    def test_our_own_coordinates_are_read_without_a_guess(self) -> None:
        self.out("generate", "road", "--vertices", 100, "--output", "made.gr")
        done = self.run_program(TOOL, "route", "made.gr", "--from", 1, "--to", 9, "--method", "astar")
        self.assertEqual(done.stderr, "")

    def test_a_log_is_added_to(self) -> None:
        self.shell("ln -s /dev/stderr link")
        for output in (
            "/dev/stderr 2>>log",
            "/dev/stdout >>log",
            "/dev/fd/3 3>>log",
            "/proc/self/fd/3 3>>log",
            "/dev/./stdout >>log",
            "link 2>>log",
            "log >>log",
            "log 2>>log",
        ):
            self.save("log", "old\n")
            self.shell(f'"$0" {SUMMARY} -o {output}')
            self.assertEqual(self.text("log"), "old\n" + ANSWER, output)
        for output in ("/dev/fd/3", "/proc/$$/fd/3"):
            self.shell(f'exec 3>>new; echo before >&3; "$0" {SUMMARY} -o {output}; echo after >&3; mv new log')
            self.assertEqual(self.text("log"), f"before\n{ANSWER}after\n")

    def test_messages_stay_out_of_a_file_when_standard_error_is_closed(self) -> None:
        self.shell(f'"$0" convert {self.save("n.csv", "a,b,3")} n.mtx 2>&-')
        self.assertNotIn("warning", self.text("n.mtx"))

    def test_links_are_written_through(self) -> None:
        self.shell("mkdir in && ln -s in/second first && ln -s ../new in/second && ln -s loop loop")
        for _ in ("not there yet", "there"):
            self.out(*SUMMARY.split(), "-o", "first")
            self.assertEqual(self.text("new"), ANSWER)
            self.assertTrue((self.folder / "first").is_symlink() and (self.folder / "in/second").is_symlink())
            self.save("new", "old")
        self.refused(f"{SUMMARY} -o loop", 1, "symbolic links")

    @unittest.skipIf(SANITIZED, "the sanitizers must be loaded first")
    def test_a_file_reaches_the_disk_before_its_name(self) -> None:
        watched = {**os.environ, "LD_PRELOAD": str(BUILD / "tests/libwatched_disk.so")}
        done = self.run_program(TOOL, *SUMMARY.split(), "-o", "new", env=watched)
        self.assertEqual(done.stderr.split(), ["file", "rename", "folder"])
        done = self.run_program(TOOL, "generate", "road", "--vertices", 9, "-o", "r.gr", env=watched)
        self.assertEqual(done.stderr.split(), ["file", "file", "rename", "folder", "rename", "folder"])
        self.fails(1, "Input/output error", *SUMMARY.split(), "-o", "log", env={**watched, "MRGRAPH_BAD_DISK": "1"})
        self.assertEqual(self.text("log"), "old\n")


if __name__ == "__main__":
    unittest.main()
