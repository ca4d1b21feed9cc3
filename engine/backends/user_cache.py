"""The user's own cache folder, and arrays that are kept in it because they are slow to make."""

from __future__ import annotations

import hashlib
import os
import sys
from contextlib import suppress
from pathlib import Path
from typing import Callable

import numpy as np

from floodrel.engine.atomic import scratch_folder

_DIGEST = 32  # bytes


def cache_root() -> Path:
    if "FLOODREL_CACHE" in os.environ:
        return Path(os.environ["FLOODREL_CACHE"])
    if sys.platform == "win32":
        usual = os.environ.get("LOCALAPPDATA", "~/AppData/Local")
    elif sys.platform == "darwin":
        usual = "~/Library/Caches"
    else:
        usual = os.environ.get("XDG_CACHE_HOME", "~/.cache")
    return Path(os.path.expanduser(usual)) / "floodrel"  # noqa: PTH111 - never raises without a home


def kept_bits(name: str, make: Callable[[], np.ndarray]) -> np.ndarray:
    """A flat array of 32-bit integers. `name` must say all that it depends on.

    Results follow from it, so a file that is damaged or has another's name is made anew.
    """
    path = cache_root() / name

    def digest(content: bytes) -> bytes:
        return hashlib.sha256(name.encode() + content).digest()

    with suppress(OSError):
        stored = path.read_bytes()
        if stored[:_DIGEST] == digest(stored[_DIGEST:]):
            return np.frombuffer(stored, "<u4", offset=_DIGEST).astype(np.uint32)
    bits = make().astype(np.uint32).ravel()
    content = bits.astype("<u4").tobytes()
    with suppress(OSError):  # without a cache the next start is only slower
        path.parent.mkdir(parents=True, exist_ok=True)
        with scratch_folder(path.parent) as folder:
            (folder / name).write_bytes(digest(content) + content)
            (folder / name).replace(path)
    return bits
