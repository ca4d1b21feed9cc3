"""Reading a fragility curve between its points. It needs no SciPy, so the panel's plots read it as the engine does."""

from __future__ import annotations

from typing import Callable

import numpy as np

Elementwise = Callable[[np.ndarray], np.ndarray]
AS_GOOD_AS_ONE = 1 - 1e-14  # a sum of weights may miss 1 by its rounding


def read_curve(
    levels: np.ndarray, grid: np.ndarray, pf: np.ndarray, score: Elementwise, chance: Elementwise
) -> np.ndarray:
    """Linear in β, but in probability on a segment that ends at 0 or 1, where β is infinite. Level beyond the ends.

    Two points at one level are a step. `pf` may have a row for each row of `levels`.
    `chance` is the standard normal distribution and `score` its inverse.
    """
    above = grid.searchsorted(levels, side="right")
    low, high = np.maximum(above - 1, 0), np.minimum(above, len(grid) - 1)
    width = grid[high] - grid[low]
    share = np.where(width > 0, levels - grid[low], 0.0) / np.where(width > 0, width, 1.0)
    if pf.ndim > 1:
        low, high, pf = low + (starts := np.arange(0, pf.size, len(grid))[:, None]), high + starts, pf.ravel()
    certain = (pf <= 0) | (pf >= AS_GOOD_AS_ONE)
    scores = score(np.where(certain, 0.5, pf))
    return np.where(
        certain[low] | certain[high],
        pf[low] + share * (pf[high] - pf[low]),
        chance(scores[low] + share * (scores[high] - scores[low])),
    )
