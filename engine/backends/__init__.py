"""The two ways to do the heavy arithmetic: compiled by numba, or with NumPy alone. Both give the same results."""

from __future__ import annotations

import importlib
from collections.abc import Sequence
from functools import cache
from typing import Callable, Protocol, cast

import numpy as np

from floodrel.engine.errors import InputError
from floodrel.engine.formulas.program import Program
from floodrel.engine.i18n import tr


class Backend(Protocol):
    NAME: str

    def __hash__(self) -> int:
        """It is a module, so it can be part of a cache's key."""

    def run(
        self,
        program: Program,
        life: np.ndarray,
        yearly: Sequence[np.ndarray],
        rows: np.ndarray | None = None,
        table: np.ndarray | None = None,
    ) -> tuple[np.ndarray, np.ndarray]:
        """The outputs that do not change, as (outputs, 1, lives), and those that do, as (outputs, years, lives).

        The program's life inputs are the `rows` of `life` (variables, lives), or else its first. Each of `yearly` is
        (years or 1, lives), or narrower and then repeated; all widths are a multiple of `lanes.WIDTH`.
        """

    def compiled(self, function: Callable) -> Callable:
        """`function`, written in the words of `lanes`, in its fastest form."""

    def fastest(self, in_loops: Callable, as_arrays: Callable, helpers: tuple[Callable, ...]) -> Callable:
        """One of two forms of the same function. Both call `helpers`, which work on numbers and on arrays alike."""


@cache
def get_backend(name: str = "auto") -> Backend:
    """`auto` is numba where it can be imported, else NumPy."""
    if name != "numpy":
        try:
            return cast(Backend, importlib.import_module(f"{__name__}.with_numba"))
        except (ImportError, OSError, SystemError) as error:  # the last two: a numba built for another NumPy
            if name == "numba":
                message = tr("numba cannot be loaded ({error}). Install it, or choose the numpy back end.", error=error)
                raise InputError(message) from error
    return cast(Backend, importlib.import_module(f"{__name__}.with_numpy"))
