"""Compilation with numba, cached in the user's own folder."""

from __future__ import annotations

import hashlib
import os
import sys
import tempfile
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Callable

import numba
from numba.extending import register_jitable

from floodrel.engine.atomic import scratch_folder

KERNEL_SOURCES = ("backends/*.py", "formulas/*.py", "slopes/slices.py", "slopes/sums.py")


def _cache_root() -> Path:
    if "FLOODREL_CACHE" in os.environ:
        return Path(os.environ["FLOODREL_CACHE"])
    if sys.platform == "win32":
        usual = os.environ.get("LOCALAPPDATA", "~/AppData/Local")
    elif sys.platform == "darwin":
        usual = "~/Library/Caches"
    else:
        usual = os.environ.get("XDG_CACHE_HOME", "~/.cache")
    return Path(os.path.expanduser(usual)) / "floodrel"  # noqa: PTH111 - never raises without a home


@cache
def cache_folder() -> Path:
    """Keyed on the kernels' source: numba itself misses a change in a function that another file inlines."""
    engine = Path(__file__).parents[1]
    sources = sorted(path for pattern in KERNEL_SOURCES for path in engine.glob(pattern))
    key = hashlib.sha256(b"".join(path.read_bytes() for path in sources)).hexdigest()[:16]
    folder = _cache_root() / key
    with suppress(OSError):
        folder.mkdir(parents=True, exist_ok=True)
        # On Windows os.access calls every folder writable, and numba's own probe would hang.
        with scratch_folder(folder):
            return folder
    return Path(tempfile.mkdtemp(prefix="floodrel-"))


@cache
def kernel(function: Callable) -> Callable:
    # numba reads the folder when a function is declared; other users of numba keep their own.
    before, numba.config.CACHE_DIR = numba.config.CACHE_DIR, str(cache_folder())
    try:
        return numba.njit(cache=True, nogil=True, error_model="numpy", fastmath={"contract"})(function)
    finally:
        numba.config.CACHE_DIR = before


@cache
def lend_to_kernels(helpers: tuple[Callable, ...]) -> None:
    """Lets kernels call these plain functions, which must allocate nothing."""
    for helper in helpers:
        register_jitable(
            error_model="numpy", fastmath={"contract", "nnan", "nsz", "arcp"}, _nrt=False, forceinline=True
        )(helper)


# For loops that allocate nothing. Without reference counts a call costs a tenth as much.
bare = numba.njit(error_model="numpy", fastmath={"contract"}, _nrt=False)
inline = numba.njit(inline="always", error_model="numpy")
