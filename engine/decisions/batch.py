"""One batch of lives of a whole line, through the real limit states at every point and in every year."""

from __future__ import annotations

from functools import partial
from typing import NamedTuple

import numpy as np

from floodrel.engine.decisions.aim import AimedField
from floodrel.engine.decisions.field import FieldLuck
from floodrel.engine.decisions.line import Line, Stretch
from floodrel.engine.decisions.risk import Losses
from floodrel.engine.errors import SectionError
from floodrel.engine.i18n import tr
from floodrel.engine.solver.collapse import flood_level
from floodrel.engine.solver.model import Model
from floodrel.engine.solver.survival import held_the_flood, stands

GROUPS = 64  # of a batch's samples; their scatter gives the error


class Lives(NamedTuple):
    """The last axis is the samples'. A chance is that of the year's highest flood failing any point.

    `weights` undo the aim, and `survivors` are those weights given what the line has come through.
    `control` (2, years, GROUPS) sums the cross-sections' annual and cumulative figures, which are already known.
    """

    weights: np.ndarray
    survivors: np.ndarray
    year_weights: np.ndarray
    chance: np.ndarray  # (years, samples)
    coarse_chance: np.ndarray  # at every second point
    losses: np.ndarray
    control: np.ndarray
    at_ends: np.ndarray  # (parts, 2, samples): each section's chance in the first and the last year
    by_part: np.ndarray  # (parts, 2, years): the sums of its weighted annual and cumulative chance


def accumulate(weighted: np.ndarray) -> np.ndarray:
    """From each year's weighted chance to that of having failed by then. A sum, which keeps tiny ones exact."""
    first_failure = weighted.copy()
    first_failure[1:] *= np.cumprod(1 - weighted[:-1], axis=0)
    return np.cumsum(first_failure, axis=0)


class Batch:
    def __init__(self, line: Line, aimed: AimedField) -> None:
        self._line, self._aimed, self._samples = line, aimed, aimed.field.samples
        self._held: dict[int, np.ndarray] = {}
        self.alive = np.ones(self._samples, dtype=bool)
        self.log_survival = 0.0  # of the samples that were replaced along the way

    @property
    def values_per_sample(self) -> float:
        """That it keeps in memory."""
        scores = sum(len(part.model.life.random) * count for part, count in zip(self._line.parts, self._line.counts))
        return float(scores + self._aimed.field.size / self._samples)

    def _life(self, stretch: Stretch) -> np.ndarray:
        scores = self._aimed.life_scores(stretch)
        return self._model(stretch).life.values(scores.reshape(len(scores), stretch.size * self._samples))

    def _model(self, stretch: Stretch) -> Model:
        return self._line.parts[stretch.part].model

    def _past(self, stretch: Stretch, what: str, years_ago: int) -> FieldLuck:
        return FieldLuck(self._aimed.field, stretch, f"{what} {years_ago} years ago")

    def condition(self, rng: np.random.Generator | None) -> None:
        """On what every point of the line has come through.

        Hardly any life of a long line survives everywhere. With `rng`, those that fail are therefore replaced by
        copies of survivors, stretch by stretch, which is sequential Monte Carlo.
        """
        for stretch in self._line:
            model, member = self._model(stretch), self._line.parts[stretch.part].member
            if not (model.section.survived or member.standing):
                continue
            life = self._life(stretch)
            held = held_the_flood(model, life, partial(self._past, stretch, "flood"))
            if member.standing:
                held &= stands(model, life, partial(self._past, stretch, "standing"))
            self._held[stretch.points.start] = held
            self.alive &= held.reshape(stretch.size, -1).all(axis=0)
            if rng and 0 < (share := self.alive.mean()) < 0.7:
                survivors = np.flatnonzero(self.alive)
                evenly = (np.arange(self._samples) + rng.random()) * share
                self._aimed.keep(survivors[np.minimum(evenly.astype(np.intp), len(survivors) - 1)])
                self.log_survival += np.log(share)
                self.alive[:] = True

    def _levels(self, stretch: Stretch) -> list[np.ndarray]:
        model, life, years = self._model(stretch), self._life(stretch), self._line.years
        shape, scores = (years, stretch.size, self._samples), self._aimed.yearly_scores(stretch)
        # Loads that are the same all along the line are worked out once for all points.
        width = max((own.shape[1] for own in scores), default=1)
        stacked = np.array([np.broadcast_to(own, (years, width, shape[2])) for own in scores])
        yearly = model.yearly.values(stacked.reshape(len(scores), years * width * shape[2]))
        yearly = np.broadcast_to(yearly.reshape(-1, years, width, shape[2]), (len(yearly), *shape))
        changes = {}
        if years > 1 or model.section.ageing.interventions:
            luck = FieldLuck(self._aimed.field, stretch, "future")
            rows = slice(years) if years == self._line.span else self._line.chosen  # a slice copies nothing
            changes = {name: path[rows] for name, path in model.changes(life, lambda _process: luck).items()}
        return model.levels(life, yearly.reshape(-1, years, life.shape[1]), changes, chosen=self._line.chosen)

    def _integrate(self, model: Model, levels: np.ndarray, weights: np.ndarray, year_weights: np.ndarray) -> tuple:
        load, levels = model.section.load, np.ascontiguousarray(levels)
        knots = load.knots[self._line.chosen]
        return model.backend.integrate(levels, knots, load.log_frequency, weights, year_weights, GROUPS)

    def _section(self, index: int, weights: np.ndarray, year_weights: np.ndarray) -> tuple:
        """Its chances on all points, on the coarse ones and in floods alone; where it collapses; and its control."""
        model, member, damage, _ = self._line.parts[index]
        lowest, control = np.full((3, 1, self._samples), np.inf), np.zeros((2, self._line.years, GROUPS))
        for stretch in self._line.stretches[index]:
            levels = self._levels(stretch)
            total = levels[-1].reshape(-1, stretch.size, self._samples)
            weakest = in_floods = total.min(axis=1)
            if damage and weakest.min() == -np.inf:
                in_floods = np.broadcast_to(flood_level(model.section.layout, levels), levels[-1].shape)
                in_floods = in_floods.reshape(total.shape).min(axis=1)
            lowest = np.minimum(lowest, [weakest, total[:, stretch.coarse].min(axis=1), in_floods])
            own = np.tile(weights, stretch.size) * self._held.get(stretch.points.start, 1.0)
            control += self._integrate(model, levels[-1], own, np.tile(year_weights, stretch.size))[1][:2]
        if not np.isfinite(control.sum()):
            text = "The formulas give no number for these values. Check the inputs and their deviations."
            raise SectionError(f"{member.id}: {tr(text)}")
        ones = np.ones((1, 3 * self._samples))
        chances = np.split(self._integrate(model, np.hstack(list(lowest)), ones[0], ones)[0], 3, axis=1)
        collapsed = lowest[0] == -np.inf
        return (
            *chances,
            collapsed if collapsed.any() else None,
            control / (self._line.counts[index] * member.survivor_share),
        )

    def lives(self, control_weights: np.ndarray) -> Lives:
        """`control_weights` (parts, years) say how much each cross-section counts in the control."""
        parts, years = self._line.parts, self._line.years
        weights, year_weights = self._aimed.life_weights(), self._aimed.year_weights()
        survivors, losses = weights * self.alive, Losses(year_weights, self._line.chosen)
        chances, control = np.zeros((2, years, self._samples)), np.zeros((2, years, GROUPS))
        at_ends, by_part = np.empty((len(parts), 2, self._samples)), np.empty((len(parts), 2, years))
        for index in np.argsort([-part.damage.most if part.damage else 0.0 for part in parts], kind="stable"):
            chance, coarse, in_floods, collapsed, own_control = self._section(index, weights, year_weights)
            np.maximum(chances, [chance, coarse], out=chances)
            control += own_control * control_weights[index, :, None]
            at_ends[index], weighted = chance[[0, -1]], chance * year_weights
            by_part[index] = weighted @ survivors, accumulate(weighted) @ survivors
            if damage := parts[index].damage:
                losses.add(damage, in_floods, collapsed)
        return Lives(weights, survivors, year_weights, chances[0], chances[1], losses.total, control, at_ends, by_part)
