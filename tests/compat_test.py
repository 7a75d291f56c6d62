"""What was written against each release, in compat/, is unchanged and works with the installed package.

MRGRAPH_PREFIX names an installation to test in place of this build's.
"""

import hashlib
import os
import subprocess
import sys
import unittest
from pathlib import Path

from tool import BUILD, ROOT, ToolTest

FROZEN = ROOT / "tests/compat"
SUMS = FROZEN / "SHA256SUMS"
MPIRUN = (
    "mpirun --allow-run-as-root --oversubscribe --mca pml ob1 --mca btl self,vader --mca oob_tcp_if_include lo -n 2"
)


class Compat(ToolTest):
    def test_frozen_files_are_listed_and_unchanged(self) -> None:
        found = [
            f"{hashlib.sha256(path.read_bytes()).hexdigest()}  {path.relative_to(FROZEN)}"
            for path in FROZEN.rglob("*")
            if path.is_file() and path != SUMS
        ]
        self.assertCountEqual(found, SUMS.read_text().splitlines())

    @unittest.skipUnless((ROOT / ".git").exists(), "there is no history to compare with")
    def test_the_list_has_only_grown(self) -> None:
        git = ("git", "-c", f"safe.directory={ROOT}", "-C", ROOT)
        name = SUMS.relative_to(ROOT)
        lines = set(SUMS.read_text().splitlines())
        for commit in self.run_program(*git, "log", "--format=%H", "--", name).stdout.split():
            earlier = self.run_program(*git, "show", f"{commit}:{name}").stdout.splitlines()
            self.assertEqual(set(earlier) - lines, set(), f"lines of {commit} are gone")

    def test_programs_and_scripts_still_work(self) -> None:
        prefix = os.environ.get("MRGRAPH_PREFIX") or self.install()
        env = {**os.environ, "MRGRAPH_PREFIX": str(prefix), "MRGRAPH_CHECKOUT": str(ROOT), "MRGRAPH_MPIRUN": MPIRUN}
        projects = sorted(FROZEN.glob("*/CMakeLists.txt"))
        scripts = sorted(FROZEN.glob("*/*.py"))
        self.assertTrue(projects and scripts)
        for script in scripts:
            with self.subTest(str(script.relative_to(FROZEN))):
                self.run_program(sys.executable, "-B", script, env=env)
        for project in (path.parent for path in projects):
            with self.subTest(project.name):
                self.run_program("cmake", "-S", project, "-B", project.name, f"-DCMAKE_PREFIX_PATH={prefix}")
                self.run_step("cmake", "--build", project.name)
                self.run_step("ctest", "--test-dir", project.name, "--output-on-failure", "--no-tests=error")

    def install(self) -> Path:
        prefix = self.folder / "prefix"
        self.run_program("cmake", "--install", BUILD, "--prefix", prefix)
        if (BUILD / "mrgraph-mpi").exists():
            self.run_program("cmake", "--install", BUILD, "--prefix", prefix, "--component", "mpi")
        return prefix

    def run_step(self, *words: str) -> None:
        """For programs that report their failures on standard output."""
        done = subprocess.run(
            words, cwd=self.folder, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, check=False
        )
        self.assertEqual(done.returncode, 0, done.stdout[-6000:])


if __name__ == "__main__":
    unittest.main()
