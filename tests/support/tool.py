"""Runs the built tool in a scratch folder."""

import csv
import io
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ["MRGRAPH_BUILD_DIR"])
TOOL = BUILD / "mrgraph"
SANITIZED = "MRGRAPH_SANITIZED" in os.environ


def rows_of(text: str) -> list[dict[str, str]]:
    return list(csv.DictReader(io.StringIO(text)))


class ToolTest(unittest.TestCase):
    def setUp(self) -> None:
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def save(self, name: str, text: str) -> str:
        (self.folder / name).write_text(text, encoding="utf-8")
        return name

    def run_program(self, *words, code: int = 0, **options) -> subprocess.CompletedProcess:
        options = {"stdout": subprocess.PIPE, "timeout": 600, **options}
        done = subprocess.run([str(word) for word in words], cwd=self.folder, encoding="utf-8",
                              stderr=subprocess.PIPE, **options)
        self.assertEqual(done.returncode, code, f"{words}: {done.stderr[-3000:]}")
        return done

    def out(self, *words, **options) -> str:
        return self.run_program(TOOL, *words, **options).stdout

    def rows(self, *words) -> list[dict[str, str]]:
        return rows_of(self.out(*words, "--format", "csv"))

    def fails(self, code: int, message: str, *words, **options) -> None:
        self.assertIn(message, self.run_program(TOOL, *words, code=code, **options).stderr)
