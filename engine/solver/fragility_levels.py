"""Further levels for a fragility curve, where reading between its points would miss the failure probability."""

from __future__ import annotations

import numpy as np

from floodrel.engine.loads.water_levels import WaterLevels
from floodrel.engine.variables.tabulated import fragility_at

_PARTS, _ROUNDS = 5, 2  # so 0.25 m becomes 0.05 m, and then 0.01 m
_TOLERANCE = 0.004  # share of the annual Pf by which one segment may be misread
_NOTHING = 1e-200


def read_by_logarithm(levels: np.ndarray, grid: np.ndarray, pf: np.ndarray) -> np.ndarray:
    """As Toolbox Continu Inzicht reads a curve. It lies lower than by β, most of all on a segment that starts at 0."""
    return np.exp(np.interp(levels, grid, np.log(np.maximum(pf, _NOTHING))))


def shares_of_years(log_frequency: np.ndarray) -> np.ndarray:
    """The chance that the year's highest water is nearest to each of the rising levels that have these ln λ."""
    exceeded = -np.expm1(-np.exp(np.minimum(log_frequency, 10.0)))
    return -np.diff(np.concatenate([[1.0], (exceeded[1:] + exceeded[:-1]) / 2, [0.0]]))


def refined(grid: np.ndarray, step: float, critical: np.ndarray, weights: np.ndarray, load: WaterLevels) -> np.ndarray:
    """`grid` with more points for the first year, whose lives have these `critical` levels and `weights`.

    A rise that is small in probability can hold all of Pf, as at the sill of a gate that is seldom left open.
    """
    finest = step / _PARTS**_ROUNDS
    ticks = np.arange(round(grid[0] / finest), round(grid[-1] / finest) + 1)
    even = (ticks * finest).round(9)
    levels = np.union1d(even, grid)
    mass = np.bincount(levels.searchsorted(critical - 1e-9), weights, len(levels) + 1).cumsum()
    if not mass[-1] > 0:
        return grid
    pf, shares = mass[:-1] / mass[-1], shares_of_years(load.log_frequency_at(levels, 0))
    allowed = _TOLERANCE * float(pf @ shares)
    for power in reversed(range(_ROUNDS)):
        known, segment = pf[levels.searchsorted(grid)], grid.searchsorted(levels)
        readings = (read(levels, grid, known) for read in (fragility_at, read_by_logarithm))
        missed = np.max([abs(np.bincount(segment, (own - pf) * shares)) for own in readings], axis=0)
        if not (is_coarse := missed > allowed + _NOTHING).any():
            break
        candidates = even[ticks % _PARTS**power == 0]
        grid = np.union1d(grid, candidates[is_coarse[grid.searchsorted(candidates)]])
    return grid
