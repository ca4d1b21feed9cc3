"""Importance sampling along a line.

Each sample picks one point, and the whole field moves as it would if that point stood at one of its section's design
points. The weight allows for every pick that could have led to the sample, so the estimates are unbiased wherever
the picks aim.
"""

from __future__ import annotations

import numpy as np

from floodrel.engine.decisions.field import Field
from floodrel.engine.decisions.line import Line, Stretch

# The shares of the years that are not aimed, and aimed at the sample's own point. The rest aim at any point.
_NATURAL, _AT_OWN_POINT = 0.5, 0.25


def _point_chances(line: Line) -> np.ndarray:
    """In proportion to each section's part in the first year, the last year and the whole life."""
    parts = np.array([part.member.rough_figures(line.span) for part in line.parts]) + 1e-300
    return ((parts / parts.sum(axis=0)).mean(axis=1) / line.counts)[line.part_of]


class Targets:
    """What the samples of a line can aim at. A centre is a row of `shifts`, which has a column for each field."""

    def __init__(self, line: Line) -> None:
        self.line, self.point_chances = line, _point_chances(line)
        members = [part.member for part in line.parts]
        sizes = [len(member.centre_shares) for member in members]
        self.first_centre = np.cumsum([0, *sizes])
        self.part_of_centre = np.repeat(np.arange(len(members)), sizes)
        part_chances = self.point_chances[line.first_point] * line.counts
        self.centre_chances = np.concatenate([m.centre_shares * c for m, c in zip(members, part_chances)])
        self.shifts: dict[str, np.ndarray] = {}
        self.yearly_shifts: dict[str, np.ndarray] = {}  # (parts, years)
        for index, (part, sources) in enumerate(zip(line.parts, line.sources)):
            for name, column in zip(part.model.life.random, part.member.centres.T):
                if column.any():
                    shifts = self.shifts.setdefault(sources[name].key, np.zeros(len(self.part_of_centre)))
                    shifts[self.first_centre[index] : self.first_centre[index + 1]] = column
            for name, row in zip(part.model.yearly.random, part.member.yearly_shift[:, line.chosen]):
                if row.any():
                    self.yearly_shifts.setdefault(sources[name].key, np.zeros((len(members), line.years)))[index] = row


def _picks(chances: np.ndarray, uniform: np.ndarray) -> np.ndarray:
    edges = np.cumsum(chances)
    return np.minimum(np.searchsorted(edges, uniform * edges[-1]), len(edges) - 1)


class AimedField:
    """A batch's scores after aiming, and the weights that undo it."""

    def __init__(self, targets: Targets, field: Field, rng: np.random.Generator) -> None:
        self._targets, self.field, self._line, self._rng = targets, field, targets.line, rng
        self._centre = _picks(targets.centre_chances, rng.random(field.samples))
        part = targets.part_of_centre[self._centre]
        self._point = self._line.first_point[part] + rng.integers(self._line.counts[part])
        self._year_point, self._year_aimed = np.empty(0, dtype=int), np.empty(0, dtype=bool)
        self._scores: dict[int, np.ndarray] = {}

    def keep(self, samples: np.ndarray) -> None:
        self.field.keep(samples)
        self._centre, self._point = self._centre[samples], self._point[samples]
        self._scores.clear()

    def life_scores(self, stretch: Stretch) -> np.ndarray:
        """(random variables, points, samples)."""
        if (key := stretch.points.start) not in self._scores:
            names, sources = self._line.parts[stretch.part].model.life.random, self._line.sources[stretch.part]
            scores = np.empty((len(names), stretch.size, self.field.samples), dtype=np.float32)
            correlations = {}
            for own, source in zip(scores, map(sources.__getitem__, names)):
                own[:] = self.field.scores(stretch, source)[0]
                if source.key in self._targets.shifts:
                    if source[1:] not in correlations:
                        correlations[source[1:]] = self.field.correlation(stretch, source, self._point)
                    own += correlations[source[1:]] * self._targets.shifts[source.key][self._centre]
            self._scores[key] = scores
        return self._scores[key]

    def life_weights(self) -> np.ndarray:
        density = np.zeros(self.field.samples)
        for stretch in self._line:
            member, scores = self._line.parts[stretch.part].member, self.life_scores(stretch)
            exponents = member.centres @ scores.reshape(len(scores), stretch.size * len(density))
            exponents -= 0.5 * (member.centres**2).sum(axis=1, keepdims=True)
            ratios = member.centre_shares @ np.exp(np.minimum(exponents, 700.0))
            density += self._targets.point_chances[stretch.points] @ ratios.reshape(stretch.size, -1)
        return 1 / density

    def yearly_scores(self, stretch: Stretch) -> list[np.ndarray]:
        """For each random variable (years, points or 1, samples). `year_weights` comes first."""
        line, sources = self._line, self._line.sources[stretch.part]
        found = []
        for source in map(sources.__getitem__, line.parts[stretch.part].model.yearly.random):
            scores = self.field.scores(stretch, source, line.years)
            if source.key in self._targets.yearly_shifts:
                shifts = self._targets.yearly_shifts[source.key]
                amounts = (shifts[line.part_of[self._year_point], np.arange(line.years)[:, None]] * self._year_aimed)[
                    :, None
                ]
                everywhere = source.lasting == 1
                scores = scores + amounts * (
                    1.0 if everywhere else self.field.correlation(stretch, source, self._year_point)
                )
            found.append(scores)
        return found

    def year_weights(self) -> np.ndarray:
        """(years or 1, samples). Years stay independent, so the product that gives a survival is unbiased."""
        line, targets, shape = self._line, self._targets, (self._line.years, self.field.samples)
        if not targets.yearly_shifts:
            return np.ones((1, shape[1]))
        way = self._rng.random(shape)
        anywhere = _picks(targets.point_chances, self._rng.random(shape))
        self._year_point, self._year_aimed = np.where(way > 1 - _AT_OWN_POINT, self._point, anywhere), way > _NATURAL
        density = np.full(shape, _NATURAL)
        for stretch in line:
            shift, exponents = line.parts[stretch.part].member.yearly_shift[:, line.chosen], np.zeros((1, 1, 1))
            for own, scores in zip(shift[..., None, None], self.yearly_scores(stretch) if shift.any() else ()):
                exponents = exponents + own * (scores - own / 2)
            points = np.arange(stretch.points.start, stretch.points.stop)[:, None]
            chances = (1 - _NATURAL - _AT_OWN_POINT) * targets.point_chances[points] + _AT_OWN_POINT * (
                points == self._point
            )
            density += (np.exp(exponents) * chances).sum(axis=1)
        return 1 / density
