"""Variables that are drawn together: from their independent normal scores to their values."""

from __future__ import annotations

import math
from collections.abc import Mapping
from functools import lru_cache

import numpy as np

from floodrel.engine.backends import Backend
from floodrel.engine.backends.lanes import beside, lanes_of, padded, rows_of, with_padding
from floodrel.engine.variables.copula import Correlations, Ties, correlation_factor, tied
from floodrel.engine.variables.quantity import Quantity
from floodrel.engine.variables.scenarios import ByScenario, Lottery
from floodrel.engine.variables.section import SCENARIO


def _plain_values(scores: np.ndarray, parameters: np.ndarray, lognormals: int, values: np.ndarray) -> None:
    for row in rows_of(lognormals):
        location, scale = parameters[beside(0, row)], parameters[beside(1, row)]
        for at in lanes_of(values.shape[1]):
            values[row, at] = np.exp(location + scale * scores[row, at])
    for row in rows_of(len(scores), lognormals):
        location, scale = parameters[beside(0, row)], parameters[beside(1, row)]
        for at in lanes_of(values.shape[1]):
            values[row, at] = location + scale * scores[row, at]
    for row in rows_of(len(values), len(scores)):
        for at in lanes_of(values.shape[1]):
            values[row, at] = parameters[beside(0, row)]


@lru_cache(maxsize=1024)
def _rows_by_name(names: tuple[str, ...]) -> Mapping[str, int]:
    return {name: index for index, name in enumerate(names)}


class Block:
    """`names` lists the `random` ones first.

    What differs between subsoil scenarios stays a normal score until `by_scenario` fills it in. The block that holds
    the `lottery`'s scores does so itself.
    """

    def __init__(
        self,
        quantities: Mapping[str, Quantity],
        correlations: Correlations,
        backend: Backend,
        ties: Ties = (),
        lottery: Lottery | None = None,
    ) -> None:
        groups: list[list[tuple[str, float, float]]] = [[], [], [], []]
        lognormal, normal, special, constant = groups
        varied = []
        for name, quantity in quantities.items():
            d = quantity.distribution
            if quantity.cases:
                (normal if quantity.is_random else constant).append((name, 0.0, 1.0))
                varied.append(name)
            elif d.sd == 0:
                constant.append((name, d.mean, 0.0))
            elif d.is_plain:
                (lognormal if d.kind == "lognormal" else normal).append((name, *d.location_and_scale()))
            else:
                special.append((name, 0.0, 1.0))
        names, *parameters = zip(*lognormal, *normal, *special, *constant) if quantities else ((), (), ())
        self.names: tuple[str, ...] = names
        self.random, self.row = self.names[: len(names) - len(constant)], _rows_by_name(names)
        self._parameters, self._lognormals = np.array(parameters, dtype=float), len(lognormal)
        self._plain_values = backend.compiled(_plain_values)
        self._special = [(self.row[name], quantities[name].transform()) for name, _, _ in special]
        self.factor = correlation_factor(self.random, correlations) if correlations else None
        if ties:
            self.factor = tied(self.factor, self.random, ties)
        self.by_scenario = ByScenario({self.row[name]: quantities[name] for name in varied}) if varied else None
        self._lottery = lottery

    def values(self, scores: np.ndarray) -> np.ndarray:
        """(names, ...) from independent `scores` (random, ...)."""
        count = math.prod(scores.shape[1:])
        flat = scores.reshape(len(scores), count)
        values = np.empty((len(self.names), padded(count)))
        self.fill(values, with_padding(flat))
        return values[:, :count].reshape(len(values), *scores.shape[1:])

    def fill(self, values: np.ndarray, scores: np.ndarray) -> None:
        """The same for matrices that suit a kernel."""
        mixed = scores if self.factor is None else self.factor @ scores
        self._plain_values(mixed, self._parameters, self._lognormals, values)
        for row, transform in self._special:
            values[row] = transform(values[row])
        if self._lottery:
            values[self.row[SCENARIO]] = picked = self._lottery.pick(values[[self.row[n] for n in self._lottery.names]])
            if self.by_scenario:
                self.by_scenario.fill_in(values, picked)
