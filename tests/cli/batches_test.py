"""Batches give the same bytes on any number of threads or ranks, and leave no partial file."""

import os
import resource
import signal
import subprocess
import time
import unittest

from tool import BUILD, SANITIZED, TOOL, ToolTest

MPI_TOOL = BUILD / "mrgraph-mpi"
MPIRUN = ("mpirun", "--allow-run-as-root", "--oversubscribe", "--mca", "btl", "self,vader",
          "--mca", "oob_tcp_if_include", "lo")
JOBS = [("sssp", "g.mrg", "--sources", "many", "--format", "json"),
        ("route", "g.mrg", "--pairs", "pairs"),
        ("matrix", "g.mrg", "--sources", "few", "--targets", "many", "--format", "csv"),
        ("matrix", "g.mrg", "--sources", "many", "--targets", "few", "--format", "csv"),
        ("matrix", "g.mrg", "--sources", "many", "--targets", "many", "--radius", "900"),
        ("route", "g.mrg", "--pairs", "trips", "--k-shortest", "3", "--edges", "--sum", "weight")]
needs_mpi = unittest.skipIf(SANITIZED or not MPI_TOOL.exists(), "no MPI")


class Batches(ToolTest):
    def setUp(self) -> None:
        super().setUp()
        self.out("generate", "random", "--vertices", 600, "--output", "g.mrg")
        self.many = [str(1 + i * 37 % 600) for i in range(90)]
        self.save("many", "\n".join(self.many))
        self.save("trips", "1 9\n5 300\n7 7\n40 2\n")
        self.save("few", "7\n3\n7\n")
        self.save("pairs", "".join(f"{1 + i % 600} {1 + i * i % 600}\n" for i in range(520)))

    def test_threads_do_not_change_the_output(self) -> None:
        for job in JOBS:
            self.assertEqual(len({self.out(*job, "--threads", count) for count in (1, 2, 7)}), 1, job)

    @unittest.skipIf(SANITIZED, "the sanitizers need more address space")
    def test_many_threads_in_little_address_space_never_abort(self) -> None:
        def limit() -> None:  # As ulimit -v 1000000.
            resource.setrlimit(resource.RLIMIT_AS, (1_000_000 * 1024,) * 2)

        for job in JOBS:
            done = subprocess.run([TOOL, *job, "--threads", "32"], cwd=self.folder, preexec_fn=limit,
                                  capture_output=True, text=True, timeout=600)
            if done.returncode == 0:
                self.assertEqual(done.stdout, self.out(*job, "--threads", 1), job)
            else:
                self.assertEqual(done.returncode, 1, (job, done.stderr))
                self.assertRegex(done.stderr, "^mrgraph: error: .*memory")

    def test_large_batches_on_roads_agree_with_single_searches(self) -> None:
        self.out("generate", "road", "--vertices", 600, "--output", "roads.mrg")
        self.save("first", "\n".join(self.many[:5]))
        self.save("some", "".join(f"{1 + i} {1 + i * i}\n" for i in range(7)))
        for command, flag, small, large in (("sssp", "--sources", "first", "many"),
                                            ("route", "--pairs", "some", "pairs")):
            start, whole = (self.out(command, "roads.mrg", flag, name, "--format", "csv")
                            for name in (small, large))
            self.assertEqual(whole[:len(start)], start)

    def test_a_backward_matrix_agrees_with_forward_routes(self) -> None:
        self.save("all", "".join(f"{s} {t}\n" for s in self.many for t in (7, 3, 7)))
        self.assertEqual(self.out(*JOBS[3]), self.out("route", "g.mrg", "--pairs", "all", "--format",
                                                      "csv", "--method", "dijkstra"))

    def test_an_interrupt_leaves_no_file(self) -> None:
        self.save("endless", "1\n" * 2_000_000)
        before = sorted(os.listdir(self.folder))
        with subprocess.Popen([TOOL, "sssp", "g.mrg", "--sources", "endless", "--output", "out"],
                              cwd=self.folder,
                              preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)) as tool:
            time.sleep(1)
            tool.send_signal(signal.SIGINT)
            self.assertEqual(tool.wait(60), -signal.SIGINT)
        self.assertEqual(sorted(os.listdir(self.folder)), before)

    @needs_mpi
    def test_ranks_do_not_change_the_output(self) -> None:
        for ranks, job in [(3, job) for job in JOBS] + [(1, JOBS[0]), (9, JOBS[0])]:
            self.run_program(*MPIRUN, "-n", ranks, MPI_TOOL, *job, "--output", "out")
            self.assertEqual((self.folder / "out").read_text(), self.out(*job))

    @needs_mpi
    def test_no_send_needs_a_buffer(self) -> None:
        preload = f"LD_PRELOAD={BUILD / 'tests/libsynchronous_mpi.so'}"
        for ranks, job in ((2, JOBS[0]), (3, JOBS[1]), (9, JOBS[0])):
            done = self.run_program(*MPIRUN, "--timeout", 300, "-x", preload, "-n", ranks, MPI_TOOL, *job)
            self.assertEqual(done.stdout, self.out(*job))
            self.assertIn("sends are synchronous", done.stderr)

    @needs_mpi
    @unittest.skipIf(len(os.sched_getaffinity(0)) < max(2, os.cpu_count()), "needs a whole machine")
    def test_a_bound_rank_is_noticed(self) -> None:
        def messages(threads: int, *second_rank) -> str:
            job = (MPI_TOOL, *JOBS[0], "--threads", threads)
            return self.run_program(*MPIRUN, "--bind-to", "none", "-n", 1, *job, ":",
                                    "-n", 1, *second_rank, *job).stderr

        self.assertEqual(messages(2, "taskset", "-c", 0).count("--bind-to none"), 1)
        self.assertNotIn("--bind-to", messages(1, "taskset", "-c", 0))
        self.assertNotIn("--bind-to", messages(2))

    @needs_mpi
    def test_ranks_spare_their_inputs(self) -> None:
        for name in ("g.mrg", "many"):
            before = (self.folder / name).read_bytes()
            done = self.run_program(*MPIRUN, "-n", 2, MPI_TOOL, *JOBS[0], "-o", name, code=2)
            self.assertIn("same file", done.stderr)
            self.assertEqual((self.folder / name).read_bytes(), before)

    @needs_mpi
    def test_a_failing_rank_fails_the_job(self) -> None:
        job = ("sssp", "--sources", "many", "--output", "out")
        done = self.run_program(*MPIRUN, "-n", 2, MPI_TOOL, *job, "g.mrg", ":",
                                "-n", 1, MPI_TOOL, *job, "missing.mrg", code=1)
        self.assertIn("missing.mrg: cannot open", done.stderr)
        self.assertNotIn("out", os.listdir(self.folder))


if __name__ == "__main__":
    unittest.main()
