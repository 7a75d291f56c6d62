"""A pytest plugin, under which SciPy's and NetworkX's own tests run against mrgraph. CMakeLists.txt chooses them."""

import pytest
import scipy.sparse.csgraph
from mrgraph import _converted, _networkx, csgraph


class CountingEngine:
    """Shows that the answers were not all passed back."""

    made = 0

    @classmethod
    def make(cls, *args, make=csgraph.Engine.make):
        cls.made += 1
        return make(*args)


for name in ("dijkstra", "minimum_spanning_tree", "shortest_path", "yen"):
    setattr(scipy.sparse.csgraph, name, getattr(csgraph, name))
for module in (csgraph, _converted, _networkx):
    module.Engine = CountingEngine


def pytest_sessionfinish(session):
    print(f"\nmrgraph answered on {CountingEngine.made} graphs")
    if CountingEngine.made < 100:
        session.exitstatus = pytest.ExitCode.TESTS_FAILED
