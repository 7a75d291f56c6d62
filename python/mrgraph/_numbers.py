"""Checks of the user's numbers, which it turns into the types that the native module takes."""

import math
import operator
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

Reals: TypeAlias = NDArray[np.float64]
Weights: TypeAlias = NDArray[np.float64 | np.int64]

NOT_WANTED: NDArray[np.int32] = np.empty(0, np.int32)  # In place of an array for Engine.trees to fill.


def weight_array(weights: ArrayLike | None, count: int) -> Weights:
    """One for each edge, or 1 for all. Gaps become NaN."""
    if weights is None:
        return np.ones(count, np.int64)
    if np.ma.is_masked(weights):
        weights = np.ma.asarray(weights, np.float64).filled(np.nan)
    array: NDArray[Any] = np.asarray(weights)
    if array.shape != (count,):
        raise ValueError(f"{count} edges need as many weights, not an array of the shape {array.shape}")
    kind = array.dtype.kind
    if kind not in "biufO" or (kind == "O" and any(isinstance(weight, str | bytes) for weight in array)):
        raise TypeError(f"weights must be real numbers, not {'text' if kind in 'OSU' else array.dtype}")
    if kind == "u" and array.max(initial=0) >= 2**63:
        raise OverflowError("whole weights must be below 2^63")
    return np.ascontiguousarray(array, np.int64 if kind in "biu" else np.float64)


def point_array(points: ArrayLike) -> Reals:
    array = np.ascontiguousarray(points, np.float64)
    if array.ndim != 2 or array.shape[1] != 2:
        raise ValueError(f"points need the shape (n, 2), not {array.shape}")
    if not np.isfinite(array).all():
        raise ValueError(f"point {np.argmin(np.isfinite(array).all(axis=1))} is not finite")
    return array


def length(name: str, value: float | None) -> float:
    """A number of 0 or more. None is infinity."""
    if value is None:
        return math.inf
    if not value >= 0:
        raise ValueError(f"{name} must be 0 or more, not {value!r}")
    return float(value)


def positive(name: str, value: float) -> float:
    if not 0 < value < math.inf:
        raise ValueError(f"{name} must be a positive number, not {value!r}")
    return float(value)


def at_least(least: int, name: str, value: int) -> int:
    """An integer, cut down to what the native module takes."""
    if operator.index(value) < least:
        raise ValueError(f"{name} must be {least} or more, not {value}")
    return min(operator.index(value), 2**63)
