#!/usr/bin/python3
"""Times `mrgraph info` on a street network in each format, against NetworkX reading the same file.

The streets are a grid with the attributes that OSMnx writes. Each figure is the median over
interleaved rounds of a whole process, and NetworkX's start is taken off its time.
"""

import argparse
import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple


class Format(NamedTuple):
    """Each text is a template. A list's items have `between` between them."""

    start: str
    node: str
    middle: str
    edge: str
    end: str
    between: str = ""
    networkx: str = ""


KEYS = {"x": "node", "y": "node", "osmid": "edge", "highway": "edge", "oneway": "edge", "length": "edge"}
FORMATS = {
    "graphml": Format(
        '<?xml version="1.0" encoding="utf-8"?>\n<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n'
        + "".join(f'<key id="{k}" for="{on}" attr.name="{k}" attr.type="string"/>\n' for k, on in KEYS.items())
        + '<graph edgedefault="directed">\n',
        '<node id="{id}">\n  <data key="y">{y}</data>\n  <data key="x">{x}</data>\n</node>\n',
        "",
        '<edge source="{u}" target="{v}">\n  <data key="osmid">{way}</data>\n  <data key="highway">residential</data>\n'
        '  <data key="oneway">False</data>\n  <data key="length">{length}</data>\n</edge>\n',
        "</graph>\n</graphml>\n",
        networkx="nx.read_graphml(path)",
    ),
    "gexf": Format(
        '<gexf xmlns="http://www.gexf.net/1.2draft" xmlns:viz="http://www.gexf.net/1.2draft/viz" version="1.2">\n'
        '<graph defaultedgetype="directed">\n<attributes class="edge"><attribute id="0" title="osmid" type="long"/>'
        "</attributes>\n<nodes>\n",
        '<node id="{id}" label="{id}"><viz:position x="{x}" y="{y}" z="0"/></node>\n',
        "</nodes>\n<edges>\n",
        '<edge source="{u}" target="{v}" weight="{length}">\n'
        '  <attvalues><attvalue for="0" value="{way}"/></attvalues>\n</edge>\n',
        "</edges>\n</graph>\n</gexf>\n",
        networkx="nx.read_gexf(path)",
    ),
    "json": Format(
        '{{"directed": true, "multigraph": false, "graph": {{}}, "nodes": [',
        '{{"y": {y}, "x": {x}, "id": {id}}}',
        '], "links": [',
        '{{"osmid": {way}, "highway": "residential", "length": {length}, "source": {u}, "target": {v}}}',
        "]}}",
        ", ",
        "nx.node_link_graph(json.load(open(path)))",
    ),
    "geojson": Format(
        '{{"type": "FeatureCollection", "features": [\n',
        "",
        "",
        '{{"type": "Feature", "properties": {{"osmid": {way}, "highway": "residential", "oneway": true}}, '
        '"geometry": {{"type": "LineString", "coordinates": [[{ux}, {uy}], [{vx}, {vy}]]}}}}',
        "]}}",
        ",\n",
    ),
    "gml": Format(
        "graph [\n  directed 1\n",
        '  node [\n    id {id}\n    label "{id}"\n    y {y}\n    x {x}\n  ]\n',
        "",
        '  edge [\n    source {u}\n    target {v}\n    osmid {way}\n    highway "residential"\n'
        "    length {length}\n  ]\n",
        "]\n",
        networkx="nx.read_gml(path)",
    ),
    "net": Format(
        "*Vertices {nodes}\n",
        '{id} "{id}" {x} {y} ellipse\n',
        "*Arcs\n",
        "{u} {v} {length}\n",
        "",
        networkx="nx.read_pajek(path)",
    ),
    "tntp": Format(
        "<NUMBER OF NODES> {nodes}\n<FIRST THRU NODE> 1\n<END OF METADATA>\n",
        "",
        "",
        "\t{u}\t{v}\t9000\t{length}\t1.090458488\t0.15\t4\t4842\t0\t1\t;\n",
        "",
    ),
}


def place(node: int, side: int) -> tuple[str, str]:
    return f"{8 + node % side * 0.0011:.7f}", f"{47 + node // side * 0.0009:.7f}"


def nodes(form: Format, side: int) -> Iterator[str]:
    for node in range(side * side if form.node else 0):
        x, y = place(node, side)
        yield form.node.format(id=node + 1, x=x, y=y)


def edges(form: Format, side: int) -> Iterator[str]:
    for node in range(side * side):
        for other in (node + 1 if (node + 1) % side else -1, node + side):
            if 0 <= other < side * side:
                for u, v in ((node, other), (other, node)):
                    (ux, uy), (vx, vy) = place(u, side), place(v, side)
                    length = 20 + node * 7919 % 180_000 / 1000
                    yield form.edge.format(
                        u=u + 1, v=v + 1, way=node // 7, length=f"{length:.3f}", ux=ux, uy=uy, vx=vx, vy=vy
                    )


def side_for(form: Format, megabytes: int) -> int:
    sample = 100
    size = sum(map(len, nodes(form, sample))) + sum(map(len, edges(form, sample)))
    return round(sample * (megabytes * 1e6 / size) ** 0.5)


def write(path: Path, form: Format, side: int) -> None:
    part = path.with_suffix(".part")
    with part.open("w") as file:
        for start, items in ((form.start, nodes(form, side)), (form.middle, edges(form, side))):
            file.write(start.format(nodes=side * side))
            file.writelines(form.between + item if i else item for i, item in enumerate(items))
        file.write(form.end.format())
    part.rename(path)


def run(command: list[str]) -> tuple[float, float, str]:
    """Seconds, the peak of memory in MB, and the output."""
    start = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        output = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        sys.exit(f"failed: {command}")
    return time.perf_counter() - start, usage.ru_maxrss * 1024 / 1e6, output


def measure(tool: str, path: Path, form: Format, arcs: int, rounds: int, with_networkx: bool) -> str:
    weight = ["--weight", "length"] if path.suffix == ".tntp" else []
    script = (
        "import json, sys, time, networkx as nx; path = sys.argv[1]; start = time.perf_counter(); "
        f"graph = {form.networkx}; print(time.perf_counter() - start, graph.number_of_edges())"
    )
    ours, theirs = [], []
    for _ in range(rounds):
        seconds, memory, output = run([tool, "info", str(path), "--format", "json", *weight])
        assert json.loads(output)[0]["arcs"] == arcs, output
        ours.append((seconds, memory))
        if with_networkx and form.networkx:
            _, memory, output = run([sys.executable, "-c", script, str(path)])
            assert int(output.split()[1]) == arcs, output
            theirs.append((float(output.split()[0]), memory))
    seconds, memory = map(statistics.median, zip(*ours, strict=True))
    row = f"{path.suffix[1:]:8} {path.stat().st_size / 1e6:5.0f} MB {arcs:9} arcs {seconds:6.2f} s {memory:5.0f} MB"
    if theirs:
        their_seconds, their_memory = map(statistics.median, zip(*theirs, strict=True))
        row += f"  NetworkX: {their_seconds / seconds:.1f} times the time, {their_memory / memory:.1f} times the memory"
    return row


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tool", help="the mrgraph program")
    parser.add_argument("--megabytes", type=int, nargs="+", default=[50, 500], help="about the size of each file")
    parser.add_argument("--formats", nargs="+", choices=FORMATS, default=list(FORMATS))
    parser.add_argument("--rounds", type=int, default=3, help="0 only writes the files")
    parser.add_argument("--networkx-up-to", type=int, default=50, metavar="MB", help="it needs gigabytes beyond 50")
    parser.add_argument("--folder", type=Path, help="where the files are kept for another run")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        for name in arguments.formats:
            for megabytes in arguments.megabytes:
                form = FORMATS[name]
                side = side_for(form, megabytes)
                path = (arguments.folder or Path(scratch)) / f"streets-{megabytes}.{name}"
                if not path.exists():
                    write(path, form, side)
                if arguments.rounds > 0:
                    with_networkx = megabytes <= arguments.networkx_up_to
                    arcs = 4 * side * (side - 1)
                    print(measure(arguments.tool, path, form, arcs, arguments.rounds, with_networkx), flush=True)
                if not arguments.folder:
                    path.unlink()


if __name__ == "__main__":
    main()
