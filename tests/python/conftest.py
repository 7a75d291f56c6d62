import os
from pathlib import Path

import networkx as nx
import numpy as np
import pytest

SEED = int(os.environ.get("MRGRAPH_SEED", 1))

nx.config.warnings_to_ignore.add("cache")


@pytest.fixture
def rng():
    print(f"MRGRAPH_SEED={SEED}")
    return np.random.default_rng(SEED)


@pytest.fixture
def data():
    if not os.environ.get("MRGRAPH_DATA_DIR"):
        pytest.skip("MRGRAPH_DATA_DIR is not set")
    return Path(os.environ["MRGRAPH_DATA_DIR"])
