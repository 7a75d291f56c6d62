"""The commands of release 0.1, with every flag, and the columns and exit codes that scripts depend on.

MRGRAPH_PREFIX names an installation. If that has mrgraph-mpi, MRGRAPH_MPIRUN holds the words that start it on two
ranks. Columns may follow the released ones, and nothing here reads a message or the text format's layout.
"""

import csv
import gzip
import io
import json
import os
import shlex
import subprocess
import tempfile
import unittest
from pathlib import Path

PREFIX = Path(os.environ["MRGRAPH_PREFIX"])
STORED = Path(__file__).resolve().parent / "mrg"

# From vertex 1 of g.gr the distances are 0, 7, 1, 3, 10 and none. No two paths are equally long.
FILES = {
    "g.gr": "p sp 6 6\na 1 2 9\na 1 3 1\na 3 4 2\na 4 2 4\na 2 5 3\na 3 5 20\n",
    "places.co": "p aux sp co 6\n" + "".join(f"v {v} -73{v}00000 41{v}00000\n" for v in range(1, 7)),
    "cut.gr": "p sp 3 2\na 1 2 4\n",
    "negative.gr": "p sp 2 1\na 1 2 -4\n",
    "both.gr": "p sp 3 4\na 1 2 40\na 2 1 40\na 2 3 50\na 3 2 50\n",
    "towns.csv": "from,to,weight\nNew York,Boston,2.5\nBoston,=Salem,0.25\n",
    "trips.csv": "a;b;km;minutes\n1;2;463;1,250\n2;3;12;2,500\n",
    "room.map": "type octile\nheight 2\nwidth 3\nmap\n.@.\n...\n",
    "room.map.scen": "version 1\n0\troom.map\t3\t2\t0\t0\t2\t0\t4\n",
    "sources.txt": "1\n3\n",
    "targets.txt": "5\n6\n",
    "pairs.txt": "1 5\n5 1\n",
    "g.ss": "p aux sp ss 2\ns 1\ns 3\n",
    "g.p2p": "p aux sp p2p 2\nq 1 5\nq 5 1\n",
}
QUEUES = (
    "mr-batch mr-pq bt-mr-pq binary 4-ary 8-ary binary-indexed 4-ary-indexed 8-ary-indexed binary-unaligned sequence "
    "sequence-erasable flex flex-unsorted calendar radix skew splay fibonacci pairing binomial red-black std"
)
COMMANDS = "info sssp route matrix mst compare study queues generate convert man completion"

INFO = "vertices,arcs,min_weight,max_weight,components,symmetric"
TREE = "vertex,distance,parent"
SUMMARY = "source,reached,checksum"
PAIR = "source,target,distance"
FOREST = "weight,edges,components"
COMPARE = (
    "algorithm,queue,resolution,median_ms,verified,graph,automatic,low_ms,high_ms,speedup,speedup_low,speedup_high,"
    "rounds,queries,scans,rescans,pushes,pops,stale_pops,bypasses,decrease_keys,refined_share,overflow_share,"
    "peak_size,peak_bytes,relative_error,cache_misses,branch_misses"
)
STUDY = "queue,median_ns,verified,low_ns,high_ns,speedup,speedup_low,speedup_high"
TAILS = ",p99_ns,p999_ns,max_ns,overflows"
BATCHES = {
    "sssp g.gr --sources sources.txt": (SUMMARY, ["1,5,21", "3,4,17"]),
    "sssp g.gr --sources g.ss --radius 2": (SUMMARY, ["1,2,1", "3,2,2"]),
    "sssp g.gr --sources g.ss --nearest 3": (SUMMARY, ["1,3,4", "3,3,8"]),
    "route g.gr --pairs pairs.txt": (PAIR, ["1,5,10", "5,1,inf"]),
    "route g.gr --pairs g.p2p --method alt": (PAIR, ["1,5,10", "5,1,inf"]),
    "matrix g.gr --sources g.ss --targets targets.txt": (PAIR, ["1,5,10", "1,6,inf", "3,5,9", "3,6,inf"]),
}


class Commands(unittest.TestCase):
    def setUp(self) -> None:
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)
        for name, text in FILES.items():
            (self.folder / name).write_text(text, encoding="utf-8")

    def out(self, line: str, code: int = 0, tool: str = "mrgraph", before: str = "", **options) -> str:
        words = [*shlex.split(before), str(PREFIX / "bin" / tool), *shlex.split(line)]
        done = subprocess.run(
            words, cwd=self.folder, capture_output=True, encoding="utf-8", timeout=600, check=False, **options
        )
        self.assertEqual(done.returncode, code, f"{line}: {done.stderr}")
        return done.stdout

    def read(self, name: str) -> str:
        return (self.folder / name).read_text(encoding="utf-8")

    def released_part(self, text: str, columns: str) -> list[str]:
        header, *rows = [",".join(row[: columns.count(",") + 1]) for row in csv.reader(io.StringIO(text))]
        self.assertEqual(header, columns)
        return rows

    def rows(self, line: str, columns: str, **options) -> list[str]:
        return self.released_part(self.out(f"{line} --format csv", **options), columns)

    def records(self, line: str, columns: str) -> list[dict[str, str]]:
        text = self.out(f"{line} --format csv")
        self.assertTrue(self.released_part(text, columns), line)
        return list(csv.DictReader(io.StringIO(text)))

    def objects(self, line: str, columns: str) -> list[list]:
        return [[row[name] for name in columns.split(",")] for row in json.loads(self.out(f"{line} --format json"))]

    def test_info(self) -> None:
        self.assertEqual(self.rows("info g.gr", INFO)[0], "6,6,1,20,2,false")
        self.assertEqual(self.rows("info -", INFO, input=FILES["both.gr"])[0], "3,4,40,50,1,true")
        self.assertEqual(self.objects("info towns.csv", INFO)[0], [3, 2, 0.25, 2.5, 1, False])

    def test_sssp(self) -> None:
        line = "sssp g.gr --source 1"
        self.assertEqual(self.rows(line, TREE), ["1,0,", "2,7,4", "3,1,1", "4,3,3", "5,10,2", "6,inf,"])
        self.assertEqual(self.objects(line, TREE)[4:], [[5, 10, 2], [6, None, None]])
        self.assertEqual(self.rows(f"{line} --radius 7", TREE), ["1,0,", "3,1,1", "4,3,3", "2,7,4"])
        self.assertEqual(self.rows(f"{line} --nearest 2", TREE), ["1,0,", "3,1,1"])
        self.assertEqual(self.rows(f"{line} --summary", SUMMARY), ["1,5,21"])
        self.assertEqual(self.rows(f"{line} --source 4 --summary", SUMMARY), ["1 4,5,12"])

    def test_route(self) -> None:
        line = "route g.gr --from 1 --to 5"
        for method in ("", "dijkstra", "bidirectional", "alt", "astar --coords places.co"):
            self.assertEqual(
                self.rows(f"{line} {method and '--method'} {method}", f"{PAIR},path"), ["1,5,10,1 3 4 2 5"]
            )
        self.assertEqual(self.objects(line, f"{PAIR},path"), [[1, 5, 10, [1, 3, 4, 2, 5]]])
        self.assertEqual(self.rows("route g.gr --from 1 --to 6", f"{PAIR},path"), ["1,6,inf,"])
        self.assertEqual(self.rows("route room.map --pairs room.map.scen", PAIR), ["0:0,2:0,4"])

    def test_names(self) -> None:
        line = "route towns.csv --from 'New York' --to =Salem"
        self.assertEqual(self.rows(line, f"{PAIR},path"), ["New York,'=Salem,2.75,New%20York Boston =Salem"])
        self.assertEqual(self.objects(line, PAIR), [["New York", "=Salem", 2.75]])

    def test_geojson(self) -> None:
        (self.folder / "places.co").rename(self.folder / "g.co")
        drawn = json.loads(self.out("route g.gr --from 1 --to 4 --format geojson"))
        self.assertEqual(drawn["type"], "FeatureCollection")
        properties, geometry = (drawn["features"][0][part] for part in ("properties", "geometry"))
        self.assertEqual([properties[name] for name in f"{PAIR},path".split(",")], [1, 4, 3, [1, 3, 4]])
        self.assertEqual(geometry["type"], "LineString")
        self.assertEqual(geometry["coordinates"], [[-73.1, 41.1], [-73.3, 41.3], [-73.4, 41.4]])

    def test_the_challenges_check_lines(self) -> None:
        for line, expected in (
            ("sssp g.gr --sources g.ss", ["f g.gr g.ss", "d 21", "d 17"]),
            ("route g.gr --pairs g.p2p", ["f g.gr g.p2p", "d 10"]),
        ):
            self.assertEqual(self.out(f"{line} --format dimacs").splitlines(), expected)

    def test_batches(self) -> None:
        for line, (columns, expected) in BATCHES.items():
            for flags in ("", "--threads 1", "--threads 2 --queue mr-pq --resolution 4"):
                self.assertEqual(self.rows(f"{line} {flags}", columns), expected)

    @unittest.skipUnless((PREFIX / "bin/mrgraph-mpi").exists(), "mrgraph-mpi is not installed")
    def test_batches_on_ranks(self) -> None:
        ranks = {"tool": "mrgraph-mpi", "before": os.environ["MRGRAPH_MPIRUN"]}
        for line, (columns, expected) in BATCHES.items():
            self.out(f"{line} --threads 1 --queue mr-pq --resolution 4 --format csv --output out", **ranks)
            self.assertEqual(self.released_part(self.read("out"), columns), expected)
        self.out("sssp absent.gr --sources g.ss", code=1, **ranks)
        self.out("sssp g.gr", code=2, **ranks)

    def test_mst(self) -> None:
        edges = {(*sorted(edge[:2]), edge[2]) for edge in self.objects("mst g.gr", "u,v,weight")}
        self.assertEqual(edges, {(1, 3, 1), (3, 4, 2), (2, 5, 3), (2, 4, 4)})
        self.assertEqual(len(self.rows("mst g.gr", "u,v,weight")), 4)
        self.assertEqual(self.rows("mst g.gr --summary --threads 2 --queue binary", FOREST), ["10,4,2"])
        self.assertEqual(self.rows("mst negative.gr --summary", FOREST), ["-4,1,1"])
        (rough,) = self.records("mst g.gr --summary --approximate --resolution 4", f"{FOREST},error_bound")
        self.assertTrue(10 <= int(rough["weight"]) <= 10 + float(rough["error_bound"]) <= 26, rough)

    def test_queues(self) -> None:
        listed = {row["name"]: row for row in self.records("queues", "name,algorithms,order,handles,monotone,costs")}
        for queue in QUEUES.split():
            self.assertIn("dijkstra", listed[queue]["algorithms"].split())
            self.assertEqual(self.rows(f"sssp g.gr --source 1 --summary --queue {queue}", SUMMARY), ["1,5,21"])
        for queue, expected in (("mr-pq", "relaxed true false"), ("radix", "exact false true")):
            self.assertEqual([listed[queue][name] for name in ("order", "handles", "monotone")], expected.split())

    def test_every_command_that_reads_takes_the_reading_flags(self) -> None:
        flags = "--input-format csv --undirected --lenient --columns a,2,minutes --decimal-mark comma"
        (self.folder / "ends.txt").write_text("3\n")
        self.assertEqual(self.rows(f"info trips.csv {flags}", INFO)[0], "3,4,1.25,2.5,1,true")
        self.assertEqual(self.rows(f"sssp trips.csv --source 3 --summary {flags}", SUMMARY), ["3,3,6.25"])
        self.assertEqual(self.rows(f"route trips.csv --from 3 --to 1 {flags}", PAIR), ["3,1,3.75"])
        line = f"matrix trips.csv --sources ends.txt --targets sources.txt {flags}"
        self.assertEqual(self.rows(line, PAIR), ["3,1,3.75", "3,3,0"])
        self.assertEqual(self.rows(f"mst trips.csv --summary {flags}", FOREST), ["3.75,2,1"])
        self.records(f"compare trips.csv --queues binary --rounds 1 {flags}", COMPARE)
        self.out(f"convert trips.csv trips.mrg {flags}")
        self.assertEqual(self.rows("info trips.mrg", INFO)[0], "3,4,1.25,2.5,1,true")

    def test_reading_flags(self) -> None:
        line = "info trips.csv --columns a,b,minutes --decimal-mark point"
        self.assertEqual(self.rows(line, INFO)[0], "3,2,1250,2500,1,false")
        self.assertEqual(self.rows("info trips.csv --columns 1,2", INFO)[0], "3,2,1,1,1,false")
        self.assertEqual(self.rows("info cut.gr --lenient", INFO)[0], "3,1,4,4,2,false")
        self.assertEqual(self.rows("info room.map --input-format map", INFO)[0], "6,8,1,1,2,true")

    def test_output_files(self) -> None:
        for line in ("info g.gr", "mst g.gr", "queues", *BATCHES):
            self.assertTrue(self.out(line) and self.out(f"{line} --format text"), line)
            for form in ("csv", "json"):
                self.assertEqual(self.out(f"{line} --format {form} --output out"), "")
                self.assertEqual(self.read("out"), self.out(f"{line} --format {form}"))

    def test_convert(self) -> None:
        for form in ("dimacs", "edgelist", "csv", "tsv", "mtx", "metis", "mrg"):
            self.out(f"convert both.gr copy --format {form}")
            self.assertEqual(self.rows(f"info copy --input-format {form}", INFO)[0], "3,4,40,50,1,true")
        for ending in ("gr.gz", "csv.bz2", "tsv.xz", "edges.zst", "mtx", "graph", "mrg"):
            self.out(f"convert both.gr copy.{ending}")
            self.assertEqual(self.rows(f"route copy.{ending} --from 3 --to 1", PAIR), ["3,1,90"])
        self.assertIn("a 2 3 50", self.out("convert copy.mrg -").splitlines())
        self.out("convert g.gr g.mrg --coords places.co")
        self.out("convert g.mrg g.mrg")
        self.assertEqual(self.rows("route g.mrg --from 1 --to 5 --method astar", PAIR), ["1,5,10"])

    def test_generate(self) -> None:
        for kind in ("road", "grid", "random", "rmat"):
            line = f"generate {kind} --vertices 64"
            self.assertEqual(self.out(line), self.out(f"{line} --seed 1 --format dimacs"))
            self.assertNotEqual(self.out(line), self.out(f"{line} --seed 2"))
            self.out(f"{line} --output {kind}.gr.gz")
            self.assertEqual(self.rows(f"info {kind}.gr.gz", "vertices")[0], "64")
        self.assertTrue((self.folder / "road.co.gz").exists())

    def test_stored_files(self) -> None:
        paths = sorted(STORED.glob("*-*.mrg"))
        self.assertEqual(len(paths), 12)
        heaviest = {"int32": 2**31 - 1, "int64": 2**62 + 1, "double": 9}
        for path in paths:
            expected = f"6,6,0,{heaviest[path.name.split('-')[0]]},2,false"
            self.assertEqual(self.rows(f"info {shlex.quote(str(path))}", INFO)[0], expected)

    def test_compare(self) -> None:
        rows = self.records("compare g.gr --coords places.co --rounds 2 --queries 3 --seed 4 --budget 600", COMPARE)
        for algorithm in ("dijkstra", "astar", "prim"):
            found = {row["queue"] for row in rows if row["algorithm"] == algorithm}
            self.assertLessEqual({"boost", "mr-batch", "mr-pq", "bt-mr-pq", "binary", "4-ary", "sequence"}, found)
        self.assertEqual({(row["verified"], row["graph"], row["rounds"]) for row in rows}, {("true", "g.gr", "2")})
        self.assertEqual(rows[0]["queries"], "3")

        line = "compare g.gr --rounds 1 --algorithms dijkstra"
        self.assertLessEqual(
            set(QUEUES.split()), {row["queue"] for row in self.records(f"{line} --queues all", COMPARE)}
        )
        rows = self.records(f"{line} --queues mr-pq --resolutions 2,7", COMPARE)
        self.assertEqual([(row["resolution"], row["automatic"]) for row in rows], [("2", "false"), ("7", "false")])
        self.assertGreater(len(self.records(f"{line} --queues mr-pq --resolutions sweep", COMPARE)), 2)

    def test_compare_as_json(self) -> None:
        line = "compare g.gr both.gr --queues boost,mr-pq --algorithms prim-approximate,parallel-dijkstra"
        report = json.loads(self.out(f"{line} --threads 2 --rounds 1 --seed 4 --format json"))
        self.assertLessEqual({"title", "setting", "graphs", "findings", "warnings", "results"}, set(report))
        self.assertLessEqual({"processor", "cores", "compiler", "flags", "version", "seed"}, set(report["setting"]))
        self.assertEqual(report["setting"]["seed"], 4)
        sizes = [(graph["graph"], graph["vertices"], graph["arcs"]) for graph in report["graphs"]]
        self.assertEqual(sizes, [("g.gr", 6, 6), ("both.gr", 3, 4)])
        self.assertNotEqual(*(graph["hash"] for graph in report["graphs"]))
        self.assertLessEqual(set(COMPARE.split(",")), set(report["results"][0]))
        self.assertEqual({row["algorithm"] for row in report["results"]}, {"prim-approximate", "parallel-dijkstra"})

    def test_reports(self) -> None:
        for line in ("compare g.gr --queues binary", "study grow-shrink --sizes 64 --queues binary"):
            for form in ("text", "markdown", "json"):
                self.out(f"{line} --rounds 1 --format {form} --output out --report page.html")
                self.assertIn("binary", self.read("out"))
            self.assertIn("<svg", self.read("page.html"))

    def test_study(self) -> None:
        model = "--sizes 64 --queues mr-pq --work 1"
        for experiment, axis, tails in (
            (f"hold {model} --distributions uniform,exponential,normal,triangular,piecewise", "size", TAILS),
            (f"markov {model} --distributions uniform", "size", TAILS),
            (f"up-down {model} --distributions uniform", "size", TAILS),
            (f"transient {model} --distributions uniform", "size", TAILS),
            (f"grow-shrink {model} --seed 2 --budget 600", "size", TAILS),
            ("horizon --sizes 64 --queues binary", "far_share", TAILS),
            ("k-sweep --sizes 64 --queues binary", "k", TAILS),
            ("insertion --sizes 64", "r_or_n", ""),
            ("heap-build --sizes 64,128", "size", ""),
            ("heapsort --sizes 64", "size", ""),
            ("timers --sizes 64", "size", ""),
            ("concurrent --threads 1", "threads", ""),
        ):
            rows = self.records(f"study {experiment} --rounds 1", f"workload,{axis},{STUDY}{tails}")
            self.assertEqual({row["verified"] for row in rows}, {"true"}, experiment)
        rows = self.records("study cache --sizes 64 --work 1", "work,heap,size,predicted,simulated,difference")
        self.assertEqual({(row["work"], row["size"]) for row in rows}, {("1", "64")})

    def test_help(self) -> None:
        self.assertRegex(self.out("--version"), r"^mrgraph \d+\.\d+")
        for line in ("--help", "-h", "man", "completion bash", "completion zsh"):
            self.assertIn("sssp", self.out(line))
        for command in COMMANDS.split():
            self.assertIn(command, self.out(f"{command} --help"))
        for name in ("share/man/man1/mrgraph.1", "share/bash-completion/completions/mrgraph"):
            self.assertTrue((PREFIX / name).exists(), name)

    def test_bad_data_is_exit_code_1(self) -> None:
        for line in (
            "info absent.gr",
            "info cut.gr",
            "sssp negative.gr --source 1",
            "sssp g.gr --source 99",
            "route g.gr --from 1 --to 99",
            "info g.gr --output absent/out",
        ):
            self.out(line, code=1)
        self.out("sssp g.gr --source 99 --output out", code=1)
        self.assertFalse((self.folder / "out").exists())

    def test_bad_usage_is_exit_code_2(self) -> None:
        for line in (
            "no-such-command",
            "info",
            "info g.gr --no-such-flag",
            "info g.gr --format no-such-format",
            "sssp g.gr",
            "sssp g.gr --source 1 --queue no-such-queue",
            "sssp g.gr --source 1 --resolution 0",
            "sssp g.gr --source 1 --radius -1",
            "route g.gr --from 1",
            "mst g.gr --queue radix",
            "study no-such-experiment",
        ):
            self.out(line, code=2)

    def test_fetch(self) -> None:
        names = {"d.NY.gr.gz": "g.gr", "t.NY.gr.gz": "g.gr", "d.NY.co.gz": "places.co"}
        for name, content in names.items():
            path = self.folder / f"mirror/USA-road-{name[0]}/USA-road-{name}"
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(gzip.compress(FILES[content].encode()))
        mirror = {**os.environ, "MRGRAPH_DIMACS_URL": (self.folder / "mirror").as_uri()}
        fetched = self.out("NY maps", tool="mrgraph-fetch", env=mirror)
        self.assertEqual(set(fetched.split()), {f"maps/USA-road-{name}" for name in names})
        self.assertEqual(self.rows("route maps/USA-road-t.NY.gr.gz --from 1 --to 5 --method astar", PAIR), ["1,5,10"])
        self.out("NO-SUCH-REGION", code=2, tool="mrgraph-fetch", env=mirror)


if __name__ == "__main__":
    unittest.main()
