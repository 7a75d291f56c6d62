"""A job for each way in, for a package that pip has installed. See try_pip."""

import importlib.metadata
import re
import sys
from pathlib import Path

import mrgraph
import networkx as nx
from mrgraph import csgraph

package = Path(mrgraph.__file__).parent
assert package.is_relative_to(sys.prefix) and (package / "py.typed").exists() and (package / "_native.pyi").exists()
assert mrgraph.__version__ == importlib.metadata.version("mrgraph")

grid = nx.grid_2d_graph(60, 60)
assert nx.dijkstra_path_length(grid, (0, 0), (59, 59), backend="mrgraph") == 118
assert csgraph.dijkstra(nx.to_scipy_sparse_array(grid), indices=0)[-1] == 118
for name in ("grid.graphml.zst", "grid.csv.bz2", "grid.csv.xz", "grid.csv.gz"):
    mrgraph.Graph.from_networkx(grid).save(name)
    graph = mrgraph.Graph.read(name)
    graph.prepare()
    assert graph.route("(0, 0)", "(59, 59)").distance == 118

if "--carries-its-libraries" in sys.argv:
    loaded = set(re.findall(r"/\S*/lib(?:absl|metis|tbb|utf8proc|zstd)\S*", Path("/proc/self/maps").read_text()))
    assert loaded and all("/mrgraph.libs/" in path for path in loaded), loaded
    assert any(package.with_name("mrgraph.libs").glob("libexpat*"))
