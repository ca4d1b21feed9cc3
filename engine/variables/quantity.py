"""The value that one section has for one variable."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from floodrel.engine.variables.distributions import Distribution, Transform
from floodrel.engine.variables.kinds import GRADED

# Where a value came from.
FIELD, SET, TABLE, TEMPLATE, DEFAULT, UPDATED = "field", "set", "table", "template", "default", "updated"
WORKED_BACK, DERIVED = "characteristic", "derived"
ASSUMED = (TEMPLATE, DEFAULT, GRADED)


class Quantity(NamedTuple):
    distribution: Distribution
    origin: str = FIELD
    sd_origin: str = FIELD
    curve: tuple[np.ndarray, np.ndarray] | None = None  # normal scores and values, in place of the distribution
    # The weight and the Quantity of each subsoil scenario, if they differ. `distribution` then only sums them up.
    cases: tuple[tuple[float, Any], ...] = ()

    @property
    def mean(self) -> float:
        return self.distribution.mean

    @property
    def sd(self) -> float:
        return self.distribution.sd

    @property
    def is_random(self) -> bool:
        """Within a scenario."""
        return any(case.sd for _, case in self.cases) if self.cases else self.sd > 0

    def narrowed(self, factor: float) -> Quantity:
        if self.cases:
            return by_scenario(*zip(*((weight, case.narrowed(factor)) for weight, case in self.cases)))
        return self._replace(distribution=self.distribution._replace(sd=factor * self.sd))

    def transform(self) -> Transform:
        if self.curve is None:
            return self.distribution.transform()
        scores, values = self.curve
        return lambda z: np.interp(z, scores, values)


def by_scenario(weights: Sequence[float], cases: Sequence[Quantity]) -> Quantity:
    """It counts as assumed if it is so in any scenario."""
    if all(case.distribution == cases[0].distribution for case in cases):
        return cases[0]
    mean = sum(weight * case.mean for weight, case in zip(weights, cases))
    variance = sum(weight * (case.sd**2 + (case.mean - mean) ** 2) for weight, case in zip(weights, cases))
    return Quantity(
        Distribution(cases[0].distribution.kind, mean, math.sqrt(variance)),
        max((case.origin for case in cases), key=ASSUMED.__contains__),
        max((case.sd_origin for case in cases), key=ASSUMED.__contains__),
        cases=tuple(zip(weights, cases)),
    )


def known(value: float, origin: str = TABLE) -> Quantity:
    return Quantity(Distribution("normal", value, 0.0), origin, origin)


STANDARD_NORMAL = Quantity(Distribution("normal", 0.0, 1.0))
