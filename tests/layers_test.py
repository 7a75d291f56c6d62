"""Includes point one way only: from each layer of the tree to those below it."""

import posixpath
import re
import unittest
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parents[1]


class Layer(NamedTuple):
    folders: str
    uses: str  # The other layers that it may include.
    public_only: bool = False  # Whether it sees only their public headers, and no detail namespace.


LIBRARIES = "queues graph datasets algorithms study"
# A file belongs to the first layer that has its folder.
LAYERS = {
    "queues": Layer("include/mrgraph/queues/", uses=""),
    "graph": Layer("include/mrgraph/graph/", uses=""),
    "datasets": Layer("include/mrgraph/datasets/ datasets/", uses="graph"),
    "study": Layer("include/mrgraph/study/ study/", uses="queues graph datasets algorithms"),
    "algorithms": Layer("include/mrgraph/ algorithms/", uses="queues graph"),
    "cli": Layer("cli/", uses=LIBRARIES, public_only=True),
    "python": Layer("python/", uses=LIBRARIES, public_only=True),
    "ns3": Layer("ns3/", uses=LIBRARIES, public_only=True),
    "examples": Layer("docs/", uses=LIBRARIES, public_only=True),
    "bench": Layer("bench/", uses=LIBRARIES + " cli"),
    "tests": Layer("tests/", uses=LIBRARIES + " cli"),
}


def layer_of(path: str) -> str | None:
    return next((name for name, layer in LAYERS.items() if path.startswith(tuple(layer.folders.split()))), None)


def included(path: str, text: str, tree: dict[str, str]) -> list[str]:
    """The files of the tree that a source includes, however it spells them."""
    names = re.findall(r'^\s*#\s*include\s*["<]([^">]+)', text, re.MULTILINE)
    roots = (posixpath.dirname(path), "include", "")
    places = {posixpath.normpath(posixpath.join(root, name)) for name in names for root in roots}
    return sorted(place for place in places if place in tree)


def fault_of(path: str, header: str) -> str | None:
    own, other = layer_of(path), layer_of(header)
    installed = header.startswith("include/")
    if other != own and other not in LAYERS[own].uses.split():
        return f"{own} may not use {other}"
    if path.startswith("include/") and not installed:
        return "an installed header needs one that is not installed"
    if other != own and LAYERS[own].public_only and (not installed or "/detail/" in header):
        return "that header is private"
    return None


def violations(tree: dict[str, str]) -> list[str]:
    """`tree` holds the text of each source by its path."""
    found = []
    for path, text in sorted(tree.items()):
        if layer_of(path) is None:
            found.append(f"{path} is in no layer")
            continue
        faults = ((header, fault_of(path, header)) for header in included(path, text, tree))
        found += [f"{path} includes {header}: {fault}" for header, fault in faults if fault]
        # Other projects' detail namespaces, such as pybind11's, are theirs to guard.
        names_detail = re.search(r"(?<![\w:])(::)?(mrgraph::)?(study::)?detail::|using namespace [\w:]*detail\b", text)
        if LAYERS[layer_of(path)].public_only and names_detail:
            found.append(f"{path} names a detail namespace")
    return found


def sources() -> dict[str, str]:
    """Build folders and hidden ones are left out."""
    folders = [
        folder
        for folder in ROOT.iterdir()
        if not folder.name.startswith((".", "build")) and not (folder / "CMakeCache.txt").is_file()
    ]
    files = [file for folder in folders for file in folder.rglob("*") if file.suffix in (".h", ".cc")]
    return {file.relative_to(ROOT).as_posix(): file.read_text(encoding="utf-8") for file in files}


class Layers(unittest.TestCase):
    def test_the_tree_keeps_to_them(self) -> None:
        tree = sources()
        self.assertIn("include/mrgraph/dijkstra.h", included("cli/x.cc", '#include "mrgraph/dijkstra.h"', tree))
        found = violations(tree)
        self.assertFalse(bool(found), "\n" + "\n".join(found))

    def test_each_wrong_include_is_caught(self) -> None:
        for path, header in (
            ("include/mrgraph/queues/a.h", "include/mrgraph/graph/b.h"),
            ("include/mrgraph/graph/a.h", "include/mrgraph/queues/b.h"),
            ("include/mrgraph/graph/a.h", "include/mrgraph/detail/b.h"),
            ("include/mrgraph/a.h", "algorithms/b.h"),
            ("datasets/a.cc", "include/mrgraph/b.h"),
            ("algorithms/a.cc", "include/mrgraph/datasets/b.h"),
            ("algorithms/a.cc", "study/b.h"),
            ("study/a.cc", "cli/b.h"),
            ("cli/a.cc", "datasets/b.h"),
            ("cli/a.cc", "include/mrgraph/graph/detail/b.h"),
            ("tests/a.cc", "bench/b.h"),
        ):
            name = header.removeprefix("include/")
            relative = posixpath.relpath(header, posixpath.dirname(path))
            for spelling in (f'"{name}"', f"<{name}>", f'"{relative}"'):
                with self.subTest(path=path, include=spelling):
                    self.assertEqual(len(violations({path: f"#include {spelling}\n", header: ""})), 1)

    def test_private_names_and_stray_folders_are_caught(self) -> None:
        for path, text in (("cli/a.cc", "detail::f();"), ("cli/a.cc", "mrgraph::study::detail::f();"), ("x/a.h", "")):
            self.assertEqual(len(violations({path: text})), 1, text)


if __name__ == "__main__":
    unittest.main()
