"""A solved section's figures by year and by water level, as rows of the result tables."""

from __future__ import annotations

from itertools import product

import numpy as np

from floodrel.engine.results.schema import Curves, Rows
from floodrel.engine.solver.solve import Solution

_MOST_LEVEL_POINTS = 16


def curves_of(heads: list[tuple], *columns: np.ndarray) -> list[Curves]:
    """The last of `columns` has every head's points, along its last axis. The others may repeat."""
    points = np.empty((*columns[-1].shape, len(columns)))
    for index, column in enumerate(columns):
        points[..., index] = column
    return [Curves(heads, points.reshape(len(heads), *points.shape[-2:]))]


def curve_rows(solution: Solution) -> Rows:
    section, study, reported = solution.model.section, solution.model.study, solution.reported_years
    name, kept, curves = section.id, study.every(study.annual_every), solution.fragility
    by_year = np.array(
        [study.calendar, solution.annual.value, solution.hazard, solution.cumulative, solution.annual.cov]
    )
    years, mechanisms = study.calendar[reported].tolist(), [mechanism.name for mechanism in section.layout.mechanisms]
    shown = [*mechanisms, "total"] if study.fragility_by_mechanism else ["total"]
    knots_given = section.load.own_knots
    points = sorted({*knots_given[:: -(-len(knots_given) // _MOST_LEVEL_POINTS)], knots_given[-1]})
    levels = section.load.knots.take(reported, axis=0).take(points, axis=1).round(5)
    return {
        "annual": [Curves([(name,)], by_year.T[None, kept])],
        "fragility": curves_of(
            list(product([name], years, shown)), curves.levels, curves.pf.swapaxes(0, 1), curves.error.swapaxes(0, 1)
        ),
        "branch_fragility": [
            own
            for branch, curve in curves.branches.items()
            for own in curves_of([(name, year, branch) for year in years], curves.levels, *curve)
        ],
        "mechanism_shares": [
            (name, year, mechanism, share)
            for mechanism, shares in zip(mechanisms, solution.shares.take(reported, axis=1).tolist())
            for year, share in zip(years, shares)
        ],
        "water_levels": curves_of(
            [(name, year) for year in years], levels, np.exp(section.load.log_frequency[points]) + 0 * levels
        ),
    }
