"""A program outside the checkout builds against the library, installed or fetched."""

import os
import shutil
import unittest

from tool import BUILD, ROOT, ToolTest


class Package(ToolTest):
    def test_find_package(self) -> None:
        self.run_program("cmake", "--install", BUILD, "--prefix", self.folder / "prefix")
        self.assertIn("mr-batch", self.run_program("prefix/bin/mrgraph", "queues").stdout)
        self.assertTrue((self.folder / "prefix/share/man/man1/mrgraph.1").exists())
        self.run_program("cmake", "-G", "Unix Makefiles", "-S", ROOT / "docs/examples", "-B", "build",
                         f"-DCMAKE_PREFIX_PATH={self.folder / 'prefix'}")
        self.run_program("cmake", "--build", "build", "--target", "quick_start")
        self.assertEqual(self.run_program("build/quick_start").stdout, "7\n")
        headers = self.run_program(os.environ["CXX"], "-std=c++20", "-Iprefix/include", "-M", "-xc++",
                                   "prefix/include/mrgraph/dijkstra.h").stdout
        self.assertIn("/absl/", headers)
        self.assertNotIn("/boost/", headers)

    def test_fetch_content(self) -> None:
        shutil.copytree(ROOT, self.folder / "origin", ignore=shutil.ignore_patterns(".git", "build*"))
        git = ("git", "-C", "origin", "-c", "user.name=test", "-c", "user.email=test@example.invalid")
        for words in (("init", "-b", "main"), ("add", "."), ("commit", "-m", "Copy")):
            self.run_program(*git, *words)
        self.save("CMakeLists.txt", f"""cmake_minimum_required(VERSION 3.25)
            project(consumer CXX)
            include(FetchContent)
            FetchContent_Declare(mrgraph GIT_REPOSITORY file://{self.folder}/origin GIT_TAG main)
            FetchContent_MakeAvailable(mrgraph)
            add_executable(consumer {ROOT}/docs/examples/quick_start.cc)
            target_link_libraries(consumer PRIVATE mrgraph::mrgraph)""")
        self.run_program("cmake", "-G", "Unix Makefiles", "-B", "build")
        self.run_program("cmake", "--build", "build")
        self.assertEqual(self.run_program("build/consumer").stdout, "7\n")
        built = self.folder / "build/_deps/mrgraph-build"
        self.assertEqual({file.parts[len(built.parts) + 1] for file in built.rglob("*.o")},
                         {"mrgraph.dir"})


if __name__ == "__main__":
    unittest.main()
