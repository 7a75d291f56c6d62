"""The CMake options of release 0.1, and its targets inside another project. Nothing is compiled.

MRGRAPH_CHECKOUT names the sources.
"""

import json
import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

CHECKOUT = Path(os.environ["MRGRAPH_CHECKOUT"])
EMBEDDED = Path(__file__).resolve().parent / "embedded"


class Configured:
    """What CMake's file API says of a project."""

    def __init__(self, source: Path, *flags: str) -> None:
        with tempfile.TemporaryDirectory() as folder:
            api = Path(folder, ".cmake/api/v1")
            (api / "query").mkdir(parents=True)
            (api / "query/codemodel-v2").touch()
            subprocess.run(["cmake", "-S", source, "-B", folder, *flags], stdout=subprocess.DEVNULL, check=True)
            targets = [json.loads(path.read_text()) for path in api.glob("reply/target-*.json")]
            cache = Path(folder, "CMakeCache.txt").read_text()
            self.has_tests = any("add_test(" in path.read_text() for path in Path(folder).rglob("CTestTestfile.cmake"))
        self.options = dict(re.findall(r"^MRGRAPH_(\w+):BOOL=(\w+)$", cache, re.MULTILINE))
        self.programs = {target["nameOnDisk"] for target in targets if target["type"] == "EXECUTABLE"}
        self.installs = any("install" in target for target in targets)
        self.in_batches = any("/Unity/" in file["path"] for target in targets for file in target.get("sources", []))
        self.strict = any("-Werror" in json.dumps(target.get("compileGroups")) for target in targets)


class Options(unittest.TestCase):
    def test_alone(self) -> None:
        project = Configured(CHECKOUT, "-DMRGRAPH_BUILD_TESTS=ON", "-DMRGRAPH_WERROR=ON")
        self.assertIn("mrgraph", project.programs)
        self.assertTrue(project.installs and project.has_tests and project.strict)
        self.assertEqual(project.options["BUILD_BENCHMARKS"], "OFF")

    def test_embedded(self) -> None:
        project = Configured(EMBEDDED, f"-DCHECKOUT={CHECKOUT}", "-DMRGRAPH_UNITY_BUILD=OFF")
        self.assertNotIn("mrgraph", project.programs)
        self.assertFalse(project.installs or project.has_tests or project.strict or project.in_batches)

    def test_embedded_with_the_tool(self) -> None:
        flags = [f"-DMRGRAPH_{name}=ON" for name in ("BUILD_TOOL", "INSTALL", "UNITY_BUILD")]
        project = Configured(EMBEDDED, f"-DCHECKOUT={CHECKOUT}", *flags)
        self.assertIn("mrgraph", project.programs)
        self.assertTrue(project.installs and project.in_batches)


if __name__ == "__main__":
    unittest.main()
