"""The manual's Python runs and prints what it says, and every public name is described."""

import doctest
import inspect
import re
import subprocess
from pathlib import Path

import mrgraph
import pytest
from mrgraph import _graph, _native

ROOT = Path(__file__).resolve().parents[2]
PAGES = [page for page in [ROOT / "README.md", *(ROOT / "docs").glob("*.md")] if "```python" in page.read_text("utf-8")]
TOOL = Path(_native.__file__).parents[2] / "mrgraph"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_code_prints_what_it_says(page, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    subprocess.run([TOOL, "generate", "road", "--vertices", "600", "--output", "roads.gr.gz"], check=True)
    names = {}
    for block in re.findall("```python\n(.*?)```", page.read_text("utf-8"), re.S):
        exec(block, names)
        assert capsys.readouterr().out.splitlines() == re.findall("# Prints: (.*)", block), block


def test_the_manual_and_the_docstrings_name_everything():
    manual = (ROOT / "docs/python.md").read_text("utf-8")
    for name, member in inspect.getmembers(mrgraph.Graph):
        if not name.startswith("_"):
            assert member.__doc__ and re.search(rf"[`.]{name}\b", manual), name
    assert doctest.testmod(_graph) == (0, 2)


def test_the_version_is_the_projects():
    assert f"project(mrgraph VERSION {mrgraph.__version__} " in (ROOT / "CMakeLists.txt").read_text()
