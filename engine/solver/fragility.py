"""Fragility curves: the distribution of the sampled critical levels."""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from floodrel.engine.deterioration.luck import REPLICATES
from floodrel.engine.loads.water_levels import WaterLevels
from floodrel.engine.solver.estimates import estimate
from floodrel.engine.solver.fragility_levels import refined
from floodrel.engine.solver.model import Model
from floodrel.engine.structures import tree as trees

_STEP = 0.25  # m
_REFINEMENT = 5
_STEEP = 0.35  # rise of the total curve within one step that earns the finer points
_MOST_STEPS = 60
_LOOKED_AT, _MOST_JUMPS = 256, 16  # lives, and levels
_JUST_BELOW = 0.001  # m
_ON_THE_LEVEL = 1e-9  # so that a fixed crest of 5.3 m counts as reached at 5.3 m


class Fragility(NamedTuple):
    """`pf` and `error` are (curves, years, levels): each mechanism's if the study wants them, then the total."""

    levels: np.ndarray
    pf: np.ndarray
    error: np.ndarray
    branches: Mapping[str, tuple[np.ndarray, np.ndarray]]  # the `pf` and `error` of each AND, as one curve


def chosen_levels(low: float, high: float, step: float) -> np.ndarray:
    return (low + step * np.arange(math.floor((high - low) / step + 1e-9) + 1)).round(9)


def _around_jumps(total: np.ndarray, low: float, high: float) -> np.ndarray:
    """Lives that share a critical level make a step, which a point at it and one just below it keep a step."""
    some = np.sort(total[:, :_LOOKED_AT], axis=1)
    shared = some[:, 1:][(some[:, 1:] == some[:, :-1]) & (some[:, 1:] > low) & (some[:, 1:] <= high)]
    jumps, counts = np.unique(shared, return_counts=True)
    jumps = jumps[np.argsort(-counts, kind="stable")[:_MOST_JUMPS]]
    return np.concatenate([jumps, jumps - _JUST_BELOW])


def _natural_levels(total: np.ndarray, weights: np.ndarray, load: WaterLevels) -> np.ndarray:
    """From the yearly flood up to where the structure is sure to fail, more finely where the curve is steep."""
    usual, extreme = float(load.level_at(0.0, 0)), float(load.level_at(math.log(1e-5), -1))
    finite = total[abs(total - usual) < 1e4]
    middle, top = (float(finite.mean()), float(finite.max())) if len(finite) else (usual, extreme)
    low, high = max(min(usual, middle - 1), usual - 8), max(extreme, min(top, extreme + 6))
    step = _STEP * math.ceil((high - low + 1e-9) / (_STEP * _MOST_STEPS))
    first, count = math.floor(low / step), math.ceil(high / step) - math.floor(low / step) + 1
    bins = (
        np.clip(np.ceil(total / step) - first, 0, count).astype(np.intp) + (count + 1) * np.arange(len(total))[:, None]
    )
    rises = np.bincount(bins.ravel(), weights.ravel(), len(total) * (count + 1)).reshape(len(total), -1)
    steep = (rises[:, 1:count] > _STEEP * rises.sum(axis=1, keepdims=True)).any(axis=0)
    fine = np.arange((count - 1) * _REFINEMENT + 1)
    fine = fine[(fine % _REFINEMENT == 0) | np.append(np.repeat(steep, _REFINEMENT), False)]
    even = (first * _REFINEMENT + fine) * (step / _REFINEMENT)
    grid = np.unique(np.append(even, _around_jumps(total, even[0], even[-1])).round(9))
    return refined(grid, step, total[0], weights[0], load)


def _branch_levels(critical: np.ndarray, model: Model) -> dict[str, np.ndarray]:
    """By their mechanisms' names, joined by +."""
    layout = model.section.layout
    if not (model.study.fragility_by_mechanism and layout.tree):
        return {}
    levels = dict(zip((mechanism.name for mechanism in layout.mechanisms), critical))
    return {
        "+".join(m.name for m in trees.mechanisms_in(branch)): np.asarray(trees.critical_level(branch, levels))
        for branch in trees.any_of(layout.tree).branches
        if isinstance(branch, trees.After)
    }


def fragility_of(critical: np.ndarray, weights: np.ndarray, model: Model) -> Fragility:
    """From `critical` levels (curves, years, lives) and `weights` (years, lives)."""
    levels = model.study.levels
    grid = chosen_levels(*levels) if levels else _natural_levels(critical[-1], weights, model.section.load)
    branches = _branch_levels(critical, model)
    count, critical = len(critical), np.concatenate([critical, *(own[None] for own in branches.values())])
    below = model.backend.sums_below(critical, weights, grid + _ON_THE_LEVEL, REPLICATES)
    below *= REPLICATES / critical.shape[-1]
    pf, _, error = estimate(below[:, :, :-1], below[0, :, -1:], conditional=True)  # best in mid-curve
    pf = np.maximum.accumulate(pf, axis=-1)  # rounding must not make a curve dip
    return Fragility(grid, pf[:count], error[:count], dict(zip(branches, zip(pf[count:], error[count:]))))
