"""Failures that need no flood, whose critical level is -inf: which mechanisms cause them."""

from __future__ import annotations

import numpy as np

from floodrel.engine.solver.model import Model, once_for_each_form
from floodrel.engine.solver.sampling_kernels import credit_collapses


@once_for_each_form
def _padded_cut_sets(model: Model) -> np.ndarray:
    cut_sets = model.section.layout.cut_sets
    return np.array([(*own, *[-1] * (max(map(len, cut_sets)) - len(own))) for own in cut_sets])


def collapses_by_mechanism(model: Model, levels: tuple[np.ndarray, np.ndarray], chances: np.ndarray) -> np.ndarray:
    """Shares out `chances` (years, lives) of the collapsed lives, as (mechanisms, years).

    Only a branch that failed as a whole has a share, one for each of its members. Within it the rarer member has the
    most, since it decides.
    """
    layout = model.section.layout
    outputs, by_cut_set = layout.levels.places, np.zeros((len(layout.cut_sets), len(chances)))
    model.backend.compiled(credit_collapses)(levels, outputs, _padded_cut_sets(model), chances, by_cut_set)
    credit, rarity = np.zeros((len(layout.mechanisms), len(chances))), dict[int, float]()
    for cut_set, own in zip(layout.cut_sets, by_cut_set):
        if len(cut_set) == 1:
            credit[cut_set] += own
        elif own.any():
            for index in set(cut_set) - rarity.keys():
                falls = levels[outputs[index, 0]][outputs[index, 1]] == -np.inf
                rarity[index] = 1 / max(np.count_nonzero(falls) / falls.size, 1e-9)
            shares = np.array([rarity[index] for index in cut_set])
            credit[list(cut_set)] += np.outer(shares / shares.sum(), own)
    return credit
