"""Fast shortest paths and spanning trees.

There are three ways in:

- `mrgraph.Graph` is built once, from a file, arrays, SciPy, pandas or NetworkX, and then answers many questions.
- `mrgraph.csgraph` stands in for `scipy.sparse.csgraph`.
- NetworkX's functions take `backend="mrgraph"`.
"""

from mrgraph import _native
from mrgraph._graph import Graph
from mrgraph._options import QUEUES, Options
from mrgraph._results import Arcs, Cells, Forest, Landings, Route, Tree

__all__ = ["QUEUES", "Arcs", "Cells", "Forest", "Graph", "Landings", "Options", "Route", "Tree"]
__version__: str = _native.version
