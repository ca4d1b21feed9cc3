"""What is done for every life and year of a cross-section. See `lanes` for the words."""

from __future__ import annotations

from typing import Any

import numpy as np
from scipy import special

from floodrel.engine.backends.chances import chances_at, mixture_ratio, uniform
from floodrel.engine.backends.lanes import Lanes, add_in_turn, along, beside, helper, lanes_of, rows_of, where, whole


def aimed_lives(
    bits: np.ndarray,
    centres: np.ndarray,
    shares: np.ndarray,
    offsets: np.ndarray,
    scores: np.ndarray,
    weights: np.ndarray,
) -> None:
    """The first row of `bits` picks each life's centre, and the others give its `scores` around that."""
    flat = centres.reshape(centres.size)
    for at in lanes_of(len(weights)):
        pick = uniform(bits[0, at])
        edge, passed = 0.0, 0.0 * pick
        for centre in range(len(shares) - 1):
            edge += shares[centre]
            passed = passed + where(pick >= edge, 1.0, 0.0)
        for row in range(len(scores)):
            scores[row, at] = special.ndtri(uniform(bits[row + 1, at])) + flat[whole(passed * len(scores) + row)]
        weights[at] = 1 / mixture_ratio(centres, offsets, scores, at)


def aimed_years(shift: np.ndarray, is_shifted: np.ndarray, scores: np.ndarray, weights: np.ndarray) -> None:
    """`scores` are (variables, years, groups, `is_shifted`'s width), of which half are shifted."""
    for year in rows_of(len(weights)):
        for group in range(weights.shape[1]):
            for at in lanes_of(weights.shape[2]):
                exponent = 0.0
                for row in range(len(shift)):
                    own = shift[beside(row, year)]
                    scores[row, year, group, at] = score = scores[row, year, group, at] + own * is_shifted[year, at]
                    exponent = exponent + own * (score - 0.5 * own)
                weights[year, group, at] = 2 / (1 + np.exp(exponent))


def integrate(
    levels: np.ndarray, load: tuple, weights: np.ndarray, year_weights: np.ndarray, annual: np.ndarray, sums: np.ndarray
) -> None:
    """Integrates the water level exactly over critical `levels`; those and `year_weights` are (years or 1, lives).

    Fills in each weighted `annual` failure probability (years, lives), and adds annual failure, cumulative failure
    and survival to `sums` (3, years, replicates).
    """
    failed, standing = np.zeros(len(weights)), np.zeros(len(weights))
    for at in lanes_of(len(weights)):
        standing[at] = weights[at]
    for year in range(len(annual)):
        row, weight_row = min(year, len(levels) - 1), min(year, len(year_weights) - 1)
        for at in lanes_of(len(weights)):
            (fails, holds), weight = chances_at(levels[row, at], load, year), year_weights[weight_row, at]
            annual[year, at] = own = weight * fails * weights[at]
            failed[at] = so_far = failed[at] + standing[at] * weight * fails
            standing[at] = left = standing[at] * (holds * weight + (1 - weight))
            add_in_turn(sums, (0, year), at, own)
            add_in_turn(sums, (1, year), at, so_far)
            add_in_turn(sums, (2, year), at, left)


@helper
def _level(levels: tuple, outputs: np.ndarray, index: int, year: Any, at: Any) -> Lanes:
    own = levels[1] if outputs[index, 0] else levels[0]
    return own[outputs[index, 1], year if own.shape[1] > 1 else 0, at]


def credit_floods(levels: tuple, outputs: np.ndarray, annual: np.ndarray, credit: np.ndarray) -> None:
    """Adds to `credit` (mechanisms and one more, years) what each one sets the total in, and what needs no flood.

    `levels` are as `Backend.run` gives them, and `outputs` as the program has them.
    """
    last = len(outputs) - 1
    for index in range(len(outputs)):
        for year in rows_of(len(annual)):
            own = 0.0
            for at in lanes_of(annual.shape[1]):
                total = _level(levels, outputs, last, year, at)
                is_own = (_level(levels, outputs, index, year, at) == total) & (total > -np.inf)
                own = own + where(is_own if index < last else total == -np.inf, annual[year, at], 0.0)
            credit[beside(index, year)] += along(own)


@helper
def _has_fallen(levels: tuple, outputs: np.ndarray, cut_sets: np.ndarray, index: int, year: Any, at: Any) -> Lanes:
    """As many as the cut set has members, or 0."""
    fallen, members = 1.0, 0
    while members < cut_sets.shape[1] and cut_sets[index, members] >= 0:
        fallen = fallen * where(_level(levels, outputs, cut_sets[index, members], year, at) == -np.inf, 1.0, 0.0)
        members += 1
    return fallen * members


def credit_collapses(
    levels: tuple, outputs: np.ndarray, cut_sets: np.ndarray, annual: np.ndarray, credit: np.ndarray
) -> None:
    """Shares the collapsed lives' `annual` among the `cut_sets` (padded with -1) that fell, by their members."""
    for year in rows_of(len(annual)):
        for at in lanes_of(annual.shape[1]):
            if np.any((_level(levels, outputs, len(outputs) - 1, year, at) == -np.inf) & (annual[year, at] != 0)):
                members = 0.0
                for index in range(len(cut_sets)):
                    members = members + _has_fallen(levels, outputs, cut_sets, index, year, at)
                each = annual[year, at] / np.maximum(members, 1.0)
                for index in range(len(cut_sets)):
                    credit[beside(index, year)] += along(each * _has_fallen(levels, outputs, cut_sets, index, year, at))


def beyond_data(levels: np.ndarray, annual: np.ndarray, limits: np.ndarray, sums: np.ndarray) -> None:
    """For the first and the last year, adds `annual` above the rarest level, below the commonest, and in all."""
    for end in range(2):
        row, year, above, below, total = end * (len(levels) - 1), end * (len(annual) - 1), 0.0, 0.0, 0.0
        for at in lanes_of(annual.shape[1]):
            level, own = levels[row, at], annual[year, at]
            above, total = above + where(level > limits[end, 0], own, 0.0), total + own
            below = below + where((level < limits[end, 1]) & (level > -1e3), own, 0.0)
        sums[beside(end, 0)] += along(above)
        sums[beside(end, 1)] += along(below)
        sums[beside(end, 2)] += along(total)
