"""trace, study replay and study external. Nothing here asserts a time."""

import heapq
import random
import resource
import unittest
import zlib

from tool import SANITIZED, ToolTest

QUICK = ("--rounds", 1)


def trace_of(*operations):
    text = "".join(f"{line}\n" for line in ("mrgraph-trace 1", *operations))
    return f"{text}end {len(operations)} {zlib.crc32(text.encode())}\n"


class Traces(ToolTest):
    def setUp(self):
        super().setUp()
        self.out("generate", "road", "--vertices", 400, "--output", "g.gr")

    def replay(self, text, *flags):
        rows = self.rows("study", "replay", "--trace", self.save("t.trace", text), *QUICK, *flags)
        self.assertEqual({row["verified"] for row in rows}, {"true"})
        return {row["queue"]: row for row in rows}

    def test_a_searchs_pops_are_its_distances(self):
        text = self.out("trace", "g.gr", "--queue", "pairing")
        lines = text.splitlines()
        self.assertEqual(text, trace_of(*lines[1:-1]))
        pops = [int(line[4:]) for line in lines if line.startswith("pop ")]
        trees = {}
        everyone = self.save("all.txt", "".join(f"{vertex}\n" for vertex in range(1, 401)))
        for row in self.rows("matrix", "g.gr", "--sources", everyone, "--targets", everyone):
            if row["distance"].isdigit():
                trees.setdefault(row["source"], []).append(int(row["distance"]))
        self.assertIn(pops, [sorted(tree) for tree in trees.values()])

    def test_only_calibers_let_a_key_leave_early(self):
        for queue, in_order in (("radix", True), ("smart", False)):
            lines = self.out("trace", "g.gr", "--queue", queue).splitlines()
            pops = [int(line[4:]) for line in lines if line.startswith("pop ")]
            self.assertEqual(pops == sorted(pops), in_order)

    def test_every_queue_that_can_take_a_trace_does(self):
        every = {row["name"] for row in self.rows("queues")}
        self.assertEqual(set(self.replay(self.out("trace", "g.gr", "--queries", 2))), every)
        self.assertEqual(set(self.replay(self.out("trace", "g.gr", "--algorithm", "astar", "--queries", 5))), every)
        self.assertEqual(every - set(self.replay(self.out("trace", "g.gr", "--algorithm", "prim"))), {"radix", "smart"})
        for queue in ("binary-indexed", "mr-pq"):
            rows = self.replay(self.out("trace", "g.gr", "--queue", queue), "--resolution", 5000)
            self.assertGreater(int(rows["fibonacci"]["decrease_keys"]), 0)
            self.assertEqual((next(iter(rows)), "binary" in rows, "mr-pq" in rows), ("binary-indexed", False, True))

    def test_compressed_and_as_a_page(self):
        self.out("trace", "g.gr", "-o", "g.trace.zst")
        self.assertIn("rank error", self.out("study", "replay", "--trace", "g.trace.zst", "--report", "p.html", *QUICK))
        self.assertIn("<svg", (self.folder / "p.html").read_text())
        self.fails(2, "same file", "study", "replay", "--trace", "g.trace.zst", "-o", "g.trace.zst")
        self.fails(2, "cannot serve Prim", "trace", "g.gr", "--algorithm", "prim", "--queue", "smart")

    def test_the_rank_error_counts_smaller_keys_left_behind(self):
        # One group, which this queue serves as 5, 1, 9, 3: so 2, 0, 1 and 0 smaller keys stay behind.
        text = trace_of("push 3", "push 5", "push 1", "push 9", "pop 1", "pop 3", "pop 5", "pop 9")
        rows = self.replay(text, "--queues", "binary,mr-pq", "--resolution", 100)
        errors = [(float(row["rank_error_mean"]), int(row["rank_error_max"])) for row in rows.values()]
        self.assertEqual(errors, [(0, 0), (0.75, 2)])

    def test_any_keys_with_erasures(self):
        seed = 1
        print("seed", seed)
        draw = random.Random(seed)
        for keys in ((-(2**63), -5, 0, 2**63 - 1), (0, 2**64 - 1, 2**64 - 2), (-1.5, 0.1, 1e300, float("inf")), (7,)):
            waiting, lines = [], []
            for _ in range(300):
                choice = draw.randrange(5) if waiting else 0
                if choice < 2:
                    heapq.heappush(waiting, key := draw.choice(keys))
                    lines.append(f"push {key}")
                elif choice == 2:
                    lines.append(f"pop {heapq.heappop(waiting)}")
                else:
                    old = waiting.pop(draw.randrange(len(waiting)))
                    waiting += [min(old, draw.choice(keys))] * (choice == 3)
                    lines.append(f"decrease {old} {waiting[-1]}" if choice == 3 else f"erase {old}")
                    heapq.heapify(waiting)
            self.assertEqual(int(self.replay(trace_of(*lines))["flex"]["pushes"]), "".join(lines).count("push"))

    def test_close_keys_far_from_zero_stay_apart(self):
        pushes = [f"push {17 * 10**17 + i}" for i in range(50)]
        text = trace_of(*pushes, "push inf", f"pop {17 * 10**17}")
        self.assertEqual(self.replay(text, "--queues", "mr-pq", "--resolution", 1)["mr-pq"]["rank_error_max"], "0")

    def test_a_damaged_trace_is_refused(self):
        good = trace_of("push 12", "push 30", "pop 12")
        for text, message in (
            ("", "t.trace:1: this is no trace"),
            (good.replace("trace 1", "trace 2"), "has version '2'"),
            (good[: good.index("end")], "no 'end' line"),
            (good[:-3], "t.trace:5: the trace is damaged"),
            (good.replace("30", "31"), "t.trace:5: the trace is damaged"),
            (good.replace("push 30\n", ""), "t.trace:4: the trace is damaged"),
            (good + good, "t.trace:6: the trace goes on after its end"),
            (trace_of("push 1", "pop 2"), "t.trace:3: no entry in the queue has this key"),
            (trace_of("push 1", "clear", "erase 1"), "t.trace:4: no entry"),
            (trace_of("push 1", "decrease 1 2"), "t.trace:3: the new key is above"),
            (trace_of("push nan"), "'nan' is no key"),
            (trace_of("push 1 2"), "'2' is left over"),
            (trace_of("shove 1"), "'shove' is no operation"),
            (trace_of(), "has no push"),
        ):
            self.fails(1, message, "study", "replay", "--trace", self.save("t.trace", text))
        erasing = self.save("t.trace", trace_of("push 1", "erase 1"))
        self.fails(1, "takes handles", "study", "replay", "--trace", erasing, "--queues", "quick")


class External(ToolTest):
    WORDS = ("study", "external", "--memory", "4M", "--folder", ".", *QUICK)

    @unittest.skipIf(SANITIZED, "millions of steps are too slow without optimisation")
    def test_ten_times_the_budget(self):
        for row in self.rows(*self.WORDS):
            self.assertEqual((row["verified"], float(row["size"]) * 16), ("true", 10 * 2**22))
            self.assertLess(int(row["peak_bytes"]), 1.25 * 2**22)
            self.assertGreater(int(row["bytes_written"]), 9 * 2**22)
            self.assertLess(int(row["bytes_written"]) + int(row["bytes_read"]), 1.01 * int(row["bytes_bound"]))
        self.assertEqual(list(self.folder.iterdir()), [])

    def test_errors(self):
        def limit_files():
            resource.setrlimit(resource.RLIMIT_FSIZE, (10_000, 10_000))

        self.fails(1, "cannot write a queue's file in '.': File too large", *self.WORDS, preexec_fn=limit_files)
        self.fails(1, "'missing': No such file", "study", "external", "--folder", "missing")
        self.fails(1, "needs 4194304 bytes", "study", "external", "--memory", 1000)
        self.fails(1, "bytes free", *self.WORDS, "--sizes", 2**60)
        self.fails(2, "does not take --memory", "study", "hold", "--memory", "4M")
        self.assertEqual(list(self.folder.iterdir()), [])


if __name__ == "__main__":
    unittest.main()
