"""From independent normal scores to a section's variables, year by year."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from floodrel.engine.backends import Backend
from floodrel.engine.catalogue.entries import drawn_yearly
from floodrel.engine.deterioration.interventions import Noise
from floodrel.engine.deterioration.process import Draw
from floodrel.engine.formulas.program import Program
from floodrel.engine.sections.section import Section
from floodrel.engine.sections.stability import table_of
from floodrel.engine.study import Study
from floodrel.engine.variables.copula import Correlations, Ties, correlation_factor, tied
from floodrel.engine.variables.quantity import Quantity
from floodrel.engine.variables.scenarios import ByScenario, Lottery
from floodrel.engine.variables.section import SCENARIO

USUAL_LEVEL = "usual_level"


class Block:
    """Variables that are drawn together. `names` lists the `random` ones first.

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
        for name, quantity in quantities.items():
            d = quantity.distribution
            if quantity.cases:
                (normal if quantity.is_random else constant).append((name, 0.0, 1.0))
            elif not d.is_plain:
                special.append((name, 0.0, 1.0))
            else:
                (constant if d.sd == 0 else lognormal if d.kind == "lognormal" else normal).append(
                    (name, *d.location_and_scale())
                )
        rows = [*lognormal, *normal, *special, *constant]
        self.names = tuple(row[0] for row in rows)
        self.random = self.names[: len(rows) - len(constant)]
        self.row = {name: index for index, name in enumerate(self.names)}
        self._location, self._scale = np.array([row[1:] for row in rows]).reshape(-1, 2, 1).swapaxes(0, 1)
        self._lognormals, self._backend = len(lognormal), backend
        self._special = [(self.row[name], quantities[name].transform()) for name, _, _ in special]
        self.factor = correlation_factor(self.random, correlations) if correlations else None
        if ties:
            self.factor = tied(self.factor, self.random, ties)
        varied = {self.row[name]: quantity for name, quantity in quantities.items() if quantity.cases}
        self.by_scenario, self._lottery = ByScenario(varied) if varied else None, lottery

    def values(self, scores: np.ndarray) -> np.ndarray:
        """(names, draws) from independent `scores` (random, draws)."""
        count = len(self.random)
        values = np.empty((len(self.names), scores.shape[1]))
        np.multiply(scores if self.factor is None else self.factor @ scores, self._scale[:count], out=values[:count])
        values[:count] += self._location[:count]
        values[count:] = self._location[count:]
        self._backend.exponentiate(values[: self._lognormals])
        for row, transform in self._special:
            values[row] = transform(values[row])
        if self._lottery:
            values[self.row[SCENARIO]] = picked = self._lottery.pick(values[[self.row[n] for n in self._lottery.names]])
            if self.by_scenario:
                self.by_scenario.fill_in(values, picked)
        return values


class Model:
    def __init__(self, section: Section, study: Study, backend: Backend) -> None:
        self.section, self.study, self.backend = section, study, backend
        yearly = drawn_yearly(section.practice)
        self.lottery = Lottery(section.subsoil.weights) if SCENARIO in section.sampled else None
        lasting = {n: q for n, q in section.sampled.items() if n not in yearly}
        self.life = Block(lasting, section.correlations, backend, section.subsoil.ties, self.lottery)
        self.yearly = Block({n: q for n, q in section.sampled.items() if n in yearly}, section.correlations, backend)
        self.names = (*self.life.random, *self.yearly.random)
        self.table = table_of(section.slopes, section.layout.signature.slope, backend)

    def scenarios(self, life: np.ndarray) -> np.ndarray:
        return life[self.life.row[SCENARIO]].astype(np.intp)

    def _in_scenarios(self, yearly: np.ndarray, life: np.ndarray) -> np.ndarray:
        if self.yearly.by_scenario:
            self.yearly.by_scenario.fill_in(yearly := yearly.copy(), self.scenarios(life))
        return yearly

    def draw(self, life: np.ndarray) -> Draw:
        return Draw(dict(zip(self.life.names, life)), self.study.start_year, self.study.years, None, self.section.load)

    def changes(self, life: np.ndarray, noise: Noise | None) -> Mapping[str, np.ndarray]:
        ageing = self.section.ageing
        return ageing.changes(self.draw(life), noise) if ageing.processes or ageing.interventions else {}

    def levels(
        self,
        life: np.ndarray,
        yearly: np.ndarray,
        changes: Mapping[str, np.ndarray],
        program: Program | None = None,
        chosen: np.ndarray | None = None,
    ) -> list[np.ndarray]:
        """The critical level of each mechanism and then of the structure, for `yearly` values (names, years, lives).

        The years are the `chosen` ones, or else the first.
        """
        program, years, yearly = (
            program or self.section.layout.levels,
            yearly.shape[1],
            self._in_scenarios(yearly, life),
        )
        by_year = np.empty((len(program.year_inputs), years if program.year_inputs else 0, life.shape[1]))
        for name, values in zip(program.year_inputs, by_year):
            if name == USUAL_LEVEL:
                values[:] = self.section.load.level_at(0.0, slice(years) if chosen is None else chosen)[:, None]
            else:
                start = yearly[self.yearly.row[name]] if name in self.yearly.row else life[self.life.row[name]]
                np.add(start, changes.get(name, 0.0), out=values)
        return self.backend.run(
            program.with_table(self.table), life[[self.life.row[name] for name in program.life_inputs]], by_year
        )

    def typical_values(
        self, scores: np.ndarray, years: np.ndarray, ages_like: np.ndarray | None = None
    ) -> dict[str, np.ndarray]:
        """Each column of `scores` (names, columns) in its own year, with the noise of the processes at its mean.

        `ages_like` gives for each column one that ages the same way, which spares working out its paths.
        """
        life = self.life.values(scores[: len(self.life.random)])
        values = dict(zip(self.life.names, life))
        if self.yearly.names:
            yearly = self.yearly.values(scores[len(self.life.random) :])
            values.update(zip(self.yearly.names, self._in_scenarios(yearly, life)))
        if self.section.ageing.interventions or (self.section.ageing.processes and years.any()):
            own = np.ones(len(years), dtype=bool) if ages_like is None else ages_like == np.arange(len(years))
            position = np.arange(len(years)) if ages_like is None else (np.cumsum(own) - 1)[ages_like]
            for name, change in self.changes(life[:, own], None).items():
                if name in values:
                    values[name] = values[name] + change[years, position]
        if USUAL_LEVEL in self.section.layout.variables:
            values[USUAL_LEVEL] = self.section.load.level_at(0.0, years)
        return values
