"""A program outside the checkout builds against the library: installed, fetched or by pkg-config."""

import os
import shlex
import shutil
import unittest
from pathlib import Path

from tool import BUILD, ROOT, ToolTest

# Flags that hide dependencies from CMake.
NO_TBB_OR_METIS = ("-DCMAKE_DISABLE_FIND_PACKAGE_TBB=ON", "-DMRGRAPH_METIS_LIBRARY=OFF")
NO_CODECS = (
    *(f"-DCMAKE_DISABLE_FIND_PACKAGE_{name}=ON" for name in ("BZip2", "Iconv", "LibLZMA", "ZLIB")),
    *(f"-DMRGRAPH_{name}_LIBRARY=OFF" for name in ("UTF8PROC", "ZSTD")),
)

# Each of these programs prints 7.
QUEUES = """#include <mrgraph/queues/mr_pq.h>
    #include <cstdio>
    int main() {
      mrgraph::MrQueue<int, int> queue({.resolution = 1});
      queue.push(9, 0);
      queue.push(7, 1);
      std::printf("%d\\n", queue.top().key);
    }"""
SEARCH = (ROOT / "docs/examples/quick_start.cc").read_text()
READING = """#include <mrgraph/datasets/text.h>
    #include <cstdio>
    int main() { std::puts(mrgraph::io::printable("7").c_str()); }"""


class Consumer(ToolTest):
    def project(self, lines: str, target: str = "", source: str = "") -> None:
        if source:
            self.save("main.cc", source)
            # With the whole archive, every symbol that it uses must be found.
            library = "mrgraph::queues" if target == "queues" else f"$<LINK_LIBRARY:WHOLE_ARCHIVE,mrgraph::{target}>"
            lines += f"\nadd_executable(consumer main.cc)\ntarget_link_libraries(consumer PRIVATE {library})"
        self.save("CMakeLists.txt", f"cmake_minimum_required(VERSION 3.25)\nproject(consumer CXX)\n{lines}\n")

    def configure(self, *flags: str, build: str = "build", code: int = 0) -> str:
        """Returns CMake's messages, on one line."""
        words = ("cmake", "-G", "Unix Makefiles", "-B", build, f"-DCMAKE_PREFIX_PATH={self.folder / 'prefix'}")
        return " ".join(self.run_program(*words, *flags, code=code).stderr.split())

    def build_and_run(self, build: str = "build") -> None:
        self.run_program("cmake", "--build", build)
        self.assertEqual(self.run_program(f"{build}/consumer").stdout, "7\n")


class Installed(Consumer):
    def setUp(self) -> None:
        super().setUp()
        self.run_program("cmake", "--install", BUILD, "--prefix", self.folder / "before_moving")
        (self.folder / "before_moving").rename(self.folder / "prefix")

    def installed(self, name: str) -> Path:
        (path,) = (self.folder / "prefix").rglob(name)
        return path

    def test_find_package(self) -> None:
        self.assertIn("mr-batch", self.run_program("prefix/bin/mrgraph", "queues").stdout)
        self.assertTrue((self.folder / "prefix/share/man/man1/mrgraph.1").exists())
        self.configure("-S", str(ROOT / "docs/examples"))
        self.run_program("cmake", "--build", "build", "--target", "quick_start")
        self.assertEqual(self.run_program("build/quick_start").stdout, "7\n")
        header = "prefix/include/mrgraph/dijkstra.h"
        headers = self.run_program(os.environ["CXX"], "-std=c++20", "-Iprefix/include", "-M", "-xc++", header).stdout
        self.assertIn("/absl/", headers)
        self.assertNotIn("/boost/", headers)

    def test_a_component_needs_only_its_own_dependencies(self) -> None:
        for component, source, hidden in (
            ("queues", QUEUES, NO_TBB_OR_METIS + NO_CODECS),
            ("algorithms", SEARCH, NO_CODECS),
            ("datasets", READING, NO_TBB_OR_METIS),
        ):
            with self.subTest(component):
                self.project(f"find_package(mrgraph 0.1 REQUIRED COMPONENTS {component})", component, source)
                self.configure(*hidden, build=component)
                self.build_and_run(component)

    def test_what_is_missing_is_named(self) -> None:
        self.installed("study-targets.cmake").unlink()
        for request, message in (
            ("", "mrgraph::mrgraph needs oneTBB, METIS (on Debian: apt install libtbb-dev libmetis-dev)"),
            ("COMPONENTS queues algorithms", "mrgraph::algorithms needs oneTBB, METIS"),
            ("COMPONENTS heaps", "no component 'heaps'; it has queues, algorithms, datasets, mrgraph, study"),
            ("COMPONENTS study", "mrgraph::study is not installed"),
        ):
            self.project(f"find_package(mrgraph REQUIRED {request})")
            self.assertIn(message, self.configure(*NO_TBB_OR_METIS, code=1))

    def test_optional_components_may_be_missing(self) -> None:
        self.installed("study-targets.cmake").unlink()
        self.project("""find_package(mrgraph REQUIRED COMPONENTS queues OPTIONAL_COMPONENTS datasets study)
            message("datasets ${mrgraph_datasets_FOUND}, study ${mrgraph_study_FOUND}")
            find_package(mrgraph REQUIRED)
            get_target_property(type mrgraph::mrgraph TYPE)""")
        self.assertIn("datasets TRUE, study FALSE", self.configure())

    def test_pkg_config(self) -> None:
        env = {**os.environ, "PKG_CONFIG_PATH": str(self.installed("mrgraph.pc").parent)}
        flags = shlex.split(self.run_program("pkg-config", "--cflags", "--libs", "mrgraph", env=env).stdout)
        whole = ("-Wl,--whole-archive", self.installed("libmrgraph.a"), "-Wl,--no-whole-archive")
        self.assertIn("-lmrgraph", flags)
        self.run_program(os.environ["CXX"], "-std=c++20", self.save("main.cc", SEARCH), *whole, *flags)
        self.assertEqual(self.run_program("./a.out").stdout, "7\n")


class Fetched(Consumer):
    def compiled(self, build: str = "build") -> set[str]:
        objects = (self.folder / build / "_deps/mrgraph-build").rglob("*.o")
        return {part for file in objects for part in file.parts if part.endswith(".dir")}

    def test_without_the_libraries_dependencies(self) -> None:
        fetch = f"""include(FetchContent)
            FetchContent_Declare(mrgraph SOURCE_DIR {ROOT})
            FetchContent_MakeAvailable(mrgraph)"""
        self.project(fetch, "queues", QUEUES)
        messages = self.configure(*NO_TBB_OR_METIS, *NO_CODECS)
        self.assertIn("apt install libtbb-dev libmetis-dev", messages)
        self.assertIn("libzstd-dev", messages)
        self.build_and_run()
        self.assertEqual(self.compiled(), set())
        self.assertIn("apt install libtbb-dev", self.configure("-DMRGRAPH_BUILD_TOOL=ON", code=1))
        for component, hidden in (("algorithms", NO_CODECS), ("datasets", NO_TBB_OR_METIS)):
            self.project(fetch, component, "int main() {}")
            self.configure(*hidden, build=component)

    def test_only_what_is_linked_is_compiled(self) -> None:
        """The one test that compiles the libraries, and each of them once."""
        shutil.copytree(ROOT, self.folder / "origin", ignore=shutil.ignore_patterns(".git", "build*"))
        git = ("git", "-C", "origin", "-c", "user.name=test", "-c", "user.email=test@example.invalid")
        for words in (("init", "-b", "main"), ("add", "."), ("commit", "-m", "Copy")):
            self.run_program(*git, *words)
        fetch = f"""include(FetchContent)
            FetchContent_Declare(mrgraph GIT_REPOSITORY file://{self.folder}/origin GIT_TAG main)
            FetchContent_MakeAvailable(mrgraph)"""
        for target, source, compiled in (
            ("algorithms", SEARCH, {"mrgraph_algorithms.dir"}),
            ("mrgraph", READING, {"mrgraph_algorithms.dir", "mrgraph_datasets.dir"}),
        ):
            self.project(fetch, target, source)
            self.configure()
            self.build_and_run()
            self.assertEqual(self.compiled(), compiled)


if __name__ == "__main__":
    unittest.main()
