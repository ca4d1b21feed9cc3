"""Steps that the kernels of cross-sections and of lines share. See `lanes` for their words."""

from __future__ import annotations

from typing import Any

import numpy as np

from floodrel.engine.backends.lanes import Lanes, as_float, helper, on_line, weighed, where


@helper
def mixed(words: Lanes) -> Lanes:
    """Wellons's `triple32`: a one-to-one hash in which each bit turns each other bit half of the time."""
    words = (words ^ (words >> 17)) * 0xED5AD4BB
    words = (words ^ (words >> 11)) * 0xAC4C1B51
    words = (words ^ (words >> 15)) * 0x31848BAB
    return words ^ (words >> 14)


@helper
def uniform(words: Lanes) -> Lanes:
    return (as_float(words) + 0.5) * 2.0**-32


@helper
def within(values: Lanes, highest: float) -> Lanes:
    """From 0 up, even for a NaN, so that it is safe as an index."""
    return where(values > 0, np.minimum(values, highest), 0.0)


@helper
def chances_of_any(rate: Lanes) -> tuple[Lanes, Lanes]:
    """That any of so many expected events comes, and that none does. Both stay exact where they are tiny."""
    none = np.exp(-rate)
    return where(rate < 1e-3, rate * (1 - rate * (1 / 2 - rate * (1 / 6 - rate * (1 / 24)))), 1 - none), none


@helper
def chances_at(level: Lanes, load: tuple, year: int) -> tuple[Lanes, Lanes]:
    """That the year's highest water passes `level`, and that it does not. `load` is `WaterLevels.lines`."""
    return chances_of_any(np.exp(on_line(level, load[0], year, load[1], load[2])))


@helper
def mixture_ratio(centres: np.ndarray, offsets: np.ndarray, scores: np.ndarray, at: Any) -> Lanes:
    """The density of a mixture of shifted normals over the standard one. `offsets` are ln share - |centre|²/2."""
    ratio = 0.0
    for centre in range(len(centres)):
        ratio = ratio + np.exp(np.minimum(weighed(centres, centre, scores, at) + offsets[centre], 700.0))
    return ratio
