"""The user's names for vertices, and their positions. Integers are kept as an array, and others in a dict."""

from collections.abc import Hashable, Iterable
from functools import cached_property
from typing import Any, Self, TypeAlias

import numpy as np
from numpy.typing import NDArray

Label: TypeAlias = Hashable
Positions: TypeAlias = NDArray[np.uint32]

MOST_VERTICES = 2**31 - 1


def objects(items: Iterable[Any]) -> NDArray[Any]:
    return np.fromiter(items, object)


def label_array(labels: Iterable[Label]) -> NDArray[Any]:
    """Of int64 if they are all whole numbers that fit it, and otherwise of the objects themselves."""
    if isinstance(labels, str | bytes) or not isinstance(labels, Iterable):
        raise TypeError(f"expected a sequence of vertices, not {labels!r}")
    if np.ma.is_masked(labels):
        raise ValueError("a vertex is masked")
    if isinstance(labels, range) and max(abs(labels.start), abs(labels.stop), abs(labels.step)) < 2**53:
        return np.arange(labels.start, labels.stop, labels.step, dtype=np.int64)
    if hasattr(labels, "dtype"):
        array = np.asarray(labels)
        if array.ndim != 1:
            raise ValueError(f"an array of vertices needs one dimension, not the shape {array.shape}")
        kind = array.dtype.kind
        if kind == "i" or (kind == "u" and array.max(initial=0) < 2**63):
            return array.astype(np.int64, copy=False)
        if kind == "f" and np.all((array == np.trunc(array)) & (np.abs(array) < 2.0**53)):
            return array.astype(np.int64)
        labels = list(array) if kind in "Mm" else array.tolist()
    items = objects(labels)
    whole = all(kind is int or issubclass(kind, np.integer) for kind in set(map(type, items)))
    if whole and int(items.min(initial=0)) >= -(2**63) and int(items.max(initial=0)) < 2**63:
        return items.astype(np.int64)
    return items


def _is_missing(label: Any) -> bool:
    """Whether it is None, NaN or pandas's NA, which equals nothing."""
    same = label == label
    return label is None or not (isinstance(same, bool | np.bool_) and same)


class Labels:
    def __init__(self, values: NDArray[Any]) -> None:
        """Takes over a label_array, whose labels must differ."""
        if len(values) > MOST_VERTICES:
            raise OverflowError(f"{len(values)} vertices are too many: the limit is {MOST_VERTICES}")
        values.flags.writeable = False
        self.values = values
        self.ascend = values.dtype != object and bool(np.all(values[1:] > values[:-1]))
        consecutive = self.ascend and len(values) > 0 and int(values[-1]) - int(values[0]) == len(values) - 1
        self._first = int(values[0]) if consecutive else None

    def __reduce__(self) -> tuple[type[Self], tuple[NDArray[Any]]]:
        return type(self), (self.values,)

    @classmethod
    def given(cls, vertices: int | Iterable[Label]) -> Self:
        if isinstance(vertices, int | np.integer):
            if not 0 <= vertices <= MOST_VERTICES:
                raise ValueError(f"the number of vertices must be from 0 to {MOST_VERTICES}, not {vertices}")
            return cls(np.arange(vertices, dtype=np.int64))
        labels = cls(label_array(vertices).copy())
        if not labels.ascend and len(labels._positions) < len(labels):
            twice = next(label for i, label in enumerate(labels.values.tolist()) if labels._positions[label] != i)
            raise ValueError(f"the vertex {twice!r} is listed twice")
        return labels

    @classmethod
    def of_ends(cls, tails: NDArray[Any], heads: NDArray[Any]) -> Self:
        """Those that occur: sorted, or as they come if they cannot be compared."""
        ends = np.concatenate([tails, heads])
        if ends.dtype != object:
            if len(ends) > 0 and ends.min() >= 0 and ends.max() < 4 * len(ends):
                return cls(np.flatnonzero(np.bincount(ends)))
            return cls(np.unique(ends))
        distinct = dict.fromkeys(ends)
        if any(map(_is_missing, distinct)):
            place = next(i for i, end in enumerate(ends) if _is_missing(end))
            raise ValueError(f"edge {place % len(tails)} lacks an end: it has {ends[place]!r}")
        try:
            return cls(label_array(sorted(distinct)))
        except TypeError:
            return cls(objects(distinct))

    def __len__(self) -> int:
        return len(self.values)

    def __contains__(self, label: object) -> bool:
        try:
            self.find(label)
        except (KeyError, TypeError):
            return False
        return True

    @cached_property
    def _positions(self) -> dict[Any, int]:
        return dict(zip(self.values.tolist(), range(len(self)), strict=True))

    def find(self, label: object) -> int:
        if self.ascend and isinstance(label, int | np.integer) and -(2**63) <= int(label) < 2**63:
            number = int(label)
            place = int(self.values.searchsorted(number)) if self._first is None else number - self._first
            if 0 <= place < len(self.values) and (self._first is not None or self.values[place] == number):
                return place
        elif label in self._positions:
            return self._positions[label]
        like = f"; its vertices are like {self.values[:1].tolist()[0]!r}" if len(self) > 0 else ""
        raise KeyError(f"the graph has no vertex {label!r}{like}")

    def find_all(self, labels: Iterable[Label]) -> Positions:
        wanted = label_array(labels)
        if self.ascend and wanted.dtype != object and len(self) > 0:
            places = self.values.searchsorted(wanted) if self._first is None else wanted - self._first
            if np.array_equal(self.values.take(places, mode="clip"), wanted):
                return places.astype(np.uint32)
        return np.fromiter(map(self.find, wanted.tolist()), np.uint32, len(wanted))

    def find_some(self, labels: Label | Iterable[Label]) -> Positions:
        """Of one label, or of several. A tuple is one if the graph has it."""
        if isinstance(labels, str | bytes) or not isinstance(labels, Iterable) or self._has_whole(labels):
            return np.array([self.find(labels)], np.uint32)
        return self.find_all(labels)

    def _has_whole(self, labels: Iterable[Label]) -> bool:
        return self.values.dtype == object and labels in self
