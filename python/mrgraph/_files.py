"""Networks to and from files and bytes, with the library's messages in Python's terms."""

import errno
import os
import re
import tempfile
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from mrgraph._labels import Labels, label_array
from mrgraph._native import Network
from mrgraph._options import choice

FilePath: TypeAlias = str | bytes | os.PathLike[str] | os.PathLike[bytes]

_PROFILES = ("car", "bike", "foot")  # These two are as in the library's enums.
_UNITS = ("auto", "plane", "degrees", "microdegrees")

_KEYWORDS = {
    "--columns": "columns=",
    "--coords": "coordinates=",
    "--coords-unit": "coordinate_unit=",
    "--decimal-mark": "decimal_mark=",
    "--directed": "directed=True",
    "--header": "header=True",
    "--input-format": "format=",
    "--lenient": "lenient=True",
    "--no-header": "header=False",
    "--profile": "profile=",
    "--separator": "separator=",
    "--through-zones": "through_zones=True",
    "--undirected": "directed=False",
    "--weight": "weight=",
}


def _with_keywords(message: str) -> str:
    """The library's advice names the tool's flags, such as `--weight time`."""

    def keyword(match: re.Match[str]) -> str:
        word = _KEYWORDS.get(match[1], match[1])
        return f"{word}{match[3]!r}" if word.endswith("=") and match[3] else word + (match[2] or "")

    return re.sub(r"(?<=[\s(])(--[a-z-]+)( ([\w-]+)(?=[,;)]| or | for |\.?$))?", keyword, message)


@contextmanager
def _python_errors() -> Iterator[None]:
    try:
        yield
    except ValueError as error:
        raise ValueError(_with_keywords(str(error))) from None
    except OSError as error:
        code = next((code for code in errno.errorcode if str(error).endswith(": " + os.strerror(code))), None)
        if code is None:
            raise
        raise OSError(code, str(error)) from None


def _warn(messages: list[bytes]) -> None:
    for message in messages:
        warnings.warn(_with_keywords(message.decode(errors="replace")), stacklevel=4)


def _encoded(path: FilePath) -> bytes:
    name = os.fsencode(path)
    if not name or b"\0" in name:
        raise ValueError(f"{path!r} is no file's name")
    return name


def _character(name: str, value: str | None, names: dict[str, str]) -> str | None:
    if value is None or (isinstance(value, str) and len(value) == 1 and value.isascii()):
        return value
    if value not in names:
        raise ValueError(f"{name} must be one character, or one of {', '.join(names)}; not {value!r}")
    return names[value]


def read(
    path: FilePath,
    *,
    format: str | None = None,
    weight: str | int | None = None,
    directed: bool | None = None,
    profile: str | None = None,
    coordinates: FilePath | None = None,
    coordinate_unit: str | None = None,
    columns: Sequence[str | int] = (),
    separator: str | None = None,
    header: bool | None = None,
    decimal_mark: str | None = None,
    lenient: bool = False,
    through_zones: bool = False,
) -> Network:
    if isinstance(columns, str) or len(columns) not in (0, 2, 3):
        raise ValueError("columns must list the tail, the head and perhaps the weight")
    decimal_mark = _character("decimal_mark", decimal_mark, {"point": ".", "comma": ","})
    if decimal_mark is not None:
        choice("decimal_mark", decimal_mark, (".", ","))
    separators = {"comma": ",", "semicolon": ";", "tab": "\t", "space": " ", "bar": "|"}
    with _python_errors():
        network, doubts = Network.read(
            _encoded(path),
            b"" if coordinates is None else _encoded(coordinates),
            {
                "format": str(format or ""),
                "weight": "" if weight is None else str(weight),
                "directed": bool(directed),
                "undirected": directed is not None and not directed,
                "profile": None if profile is None else choice("profile", profile, _PROFILES),
                "coordinate_unit": choice("coordinate_unit", coordinate_unit or "auto", _UNITS),
                "columns": [str(column) for column in columns],
                "separator": _character("separator", separator, separators),
                "header": None if header is None else bool(header),
                "decimal_mark": decimal_mark,
                "lenient": bool(lenient),
                "through_zones": bool(through_zones),
            },
        )
    _warn(doubts)
    return network


def write(network: Network, path: FilePath, format: str | None) -> None:
    with _python_errors():
        _warn(network.write(_encoded(path), format or ""))


def labels_of(network: Network) -> Labels:
    return Labels(label_array(network.ids()[: network.vertex_count() - network.zone_count()]))


def with_labels(network: Network, labels: Labels, undirected: bool) -> Network:
    """For a network from arrays. A file lists its vertices by ascending id, so they may have to move."""
    numbers = labels.values.dtype != object and labels.values.min(initial=0) >= 0
    ids: NDArray[Any] = labels.values if numbers else np.fromiter(map(str, labels.values), object)
    order = np.argsort(ids, kind="stable")
    ids = ids[order]
    if np.any(ids[1:] == ids[:-1]):
        raise ValueError(f"a file would give two vertices the id {ids[np.argmax(ids[1:] == ids[:-1])]!r}")
    if np.any(order[1:] < order[:-1]):
        network = _rearranged(network, order, undirected)
    return network.with_ids(ids.astype(np.uint64) if numbers else ids.tolist())


def _rearranged(network: Network, order: NDArray[np.intp], undirected: bool) -> Network:
    moved = np.argsort(order).astype(np.uint32)
    tails, heads, weights, edges = network.arcs()
    arcs = np.unique(edges, return_index=True)[1]
    result = Network.from_arrays(len(order), moved[tails[arcs]], moved[heads[arcs]], weights[arcs], undirected)
    if (points := network.points()) is not None:
        result = result.with_points(points.reshape(-1, 2)[order], network.is_geographic())
    return result.with_order(moved[network.order()])


def to_bytes(network: Network) -> bytes:
    if network.zone_count() > 0:  # No file keeps them, but Graph knows them by its labels.
        network = network.with_ids(np.arange(network.vertex_count(), dtype=np.uint64))
    with tempfile.TemporaryDirectory() as folder:
        write(network, Path(folder, "pickled.mrg"), None)
        return Path(folder, "pickled.mrg").read_bytes()


def from_bytes(content: bytes) -> Network:
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "pickled.mrg").write_bytes(content)
        return read(Path(folder, "pickled.mrg"))
