"""The words in which kernels are written, so that one text serves both back ends.

A kernel is NumPy code inside `for at in lanes_of(count)`. Run as it stands, the loop goes round once and `at` is the
whole axis. Compiled, `at` is the next `WIDTH` places, which the processor takes in one stride (see `simd`). So:

- the last axis of whatever `at` indexes is a multiple of `WIDTH`, and every array is contiguous;
- `values[row, at]` may be a view, so a name is never changed in place, nor read after its array is written.
"""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, Callable, TypeVar

import numpy as np

WIDTH = 16
# An array, or in compiled code a number or `WIDTH` of them.
Lanes = Any
Function = TypeVar("Function", bound=Callable)
HELPERS: list[Callable] = []


def helper(function: Function) -> Function:
    """Marks what kernels call. It allocates nothing."""
    HELPERS.append(function)
    return function


def padded(count: int) -> int:
    return -(-count // WIDTH) * WIDTH


def with_padding(values: np.ndarray) -> np.ndarray:
    """Contiguous floats, with zeros after the last axis."""
    count = values.shape[-1]
    if count % WIDTH == 0:
        return np.ascontiguousarray(values, dtype=float)
    wider = np.zeros((*values.shape[:-1], padded(count)))
    wider[..., :count] = values
    return wider


def lanes_of(count: int) -> Iterable[Any]:
    return (slice(count),)


def rows_of(stop: int, start: int = 0) -> Iterable[Any]:
    """For rows that do not depend on each other: all at once here, one by one when compiled."""
    return (slice(start, stop),)


def beside(*index: Any) -> tuple:
    """Indexes an array that has one number for each of `rows_of`, and none for each lane."""
    return *index, None


def where(condition: Lanes, if_true: Lanes, if_false: Lanes) -> Lanes:
    return np.where(condition, if_true, if_false)


def along(values: Lanes) -> Lanes:
    """The sum over the lanes of each of `rows_of`."""
    return values.sum(axis=-1, keepdims=True)


def whole(values: Lanes) -> Lanes:
    """An index, from numbers that are known to lie within its array."""
    return values.astype(np.intp)


def as_float(words: Lanes) -> Lanes:
    return words.astype(float)


def weighed(weights: np.ndarray, row: Any, values: np.ndarray, at: Any) -> Lanes:
    """The sum of the rows of `values`, each times its column of `weights`."""
    return weights[row, : len(values)] @ values[:, at]


def summed(values: np.ndarray, at: Any) -> Lanes:
    """Over the rows, like the next."""
    return values[:, at].sum(axis=0)


def greatest(values: np.ndarray, first: int, step: int, at: Any) -> Lanes:
    return values[first::step, at].max(axis=0)


def add_in_turn(sums: np.ndarray, row: tuple, at: Any, values: Lanes) -> None:
    """Place i adds to column i of `sums[row]`, counted round and round."""
    sums[row] += values.reshape(*values.shape[:-1], -1, sums.shape[-1]).sum(axis=-2)


def on_line(x: Lanes, xs: np.ndarray, row: int, ys: np.ndarray, slopes: np.ndarray) -> Lanes:
    """Piecewise linear through `ys` at the rising `xs[row]`, with the end slopes continued."""
    segment = xs[row, 1:-1].searchsorted(x)
    return ys[segment] + slopes[row][segment] * (x - xs[row][segment])


def dot(first: np.ndarray, second: np.ndarray) -> float:
    """Of two short vectors of any length, like the next. numba's own forms need BLAS, or are slow to compile."""
    return float(first @ second)


def add_times(total: np.ndarray, factor: float, vector: np.ndarray) -> None:
    total += factor * vector
