"""From batches of a line's lives to its probabilities and their errors."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from floodrel.engine.decisions.batch import GROUPS, Lives, accumulate
from floodrel.engine.decisions.line import Line
from floodrel.engine.decisions.members import RETURN_PERIODS

_ON_THE_LEVEL = 1 - 1e-5  # so that a fixed crest at the 100-year level fails in that flood
_FLOOD_CHANCES = -np.expm1(-_ON_THE_LEVEL / RETURN_PERIODS)
_DOUBT = 1 / 3  # of the correction for what lies between the points


class Figures(NamedTuple):
    """(2, years): annual, then cumulative. `grid_error` is the part of `cov` that more samples do not lower."""

    pf: np.ndarray
    cov: np.ndarray
    grid_error: np.ndarray


def _shares(line: Line, lives: Lives, weights: np.ndarray) -> np.ndarray:
    """(4, parts, 2), weighted sums of: an even split of each failure; failing alone; its square; its damage."""
    order = np.argsort(-lives.at_ends, axis=0, kind="stable")
    ranked = np.take_along_axis(lives.at_ends, order, axis=0)
    # The floods between one section's chance and the next one's fail exactly the sections up to it.
    between = ranked - np.concatenate([ranked[1:], np.zeros_like(ranked[:1])])
    split = np.empty_like(ranked)
    np.put_along_axis(split, order, np.cumsum((between.T / np.arange(1, len(order) + 1)).T[::-1], axis=0)[::-1], axis=0)
    alone = between[0] * weights * (order[0] == np.arange(len(order))[:, None, None])
    damage, ends = np.zeros(alone.shape[:2]), line.chosen[[0, -1]]
    for index in np.unique(order[0]):
        if own := line.parts[index].damage:
            lost = own.expected(ranked[0], ends) - own.expected(ranked[0] - between[0], ends)
            damage[index] = (lost * weights * (order[0] == index)).sum(axis=1)
    return np.array([(split * weights).sum(axis=2), alone.sum(axis=2), (alone * alone).sum(axis=2), damage])


class Tally:
    """Sums for each replicate. Where survivors are copied, a batch's samples are related and make one replicate."""

    def __init__(self, line: Line, control_weights: np.ndarray, copies_survivors: bool) -> None:
        self._line, self._copies, self.samples = line, copies_survivors, 0
        members, years = [part.member for part in line.parts], line.chosen
        known = np.array([(m.annual[years], m.cumulative[years]) for m in members]) * control_weights[:, None]
        self._known = known.sum(axis=0)
        errors = known / np.maximum(self._known, 1e-300) * np.array([m.covs[:, years] for m in members])
        self._known_variance = (errors * errors).sum(axis=0)
        # What the points miss falls with the square of their spacing, so the coarse line misses four times as much.
        # Works at a threshold put steps in the fields, and it then falls only with the spacing itself.
        works = (work for part in line.parts for work in part.model.section.ageing.interventions)
        self._coarse_misses = 2.0 if any(work.threshold is not None for work in works) else 4.0
        self._sums: dict[str, np.ndarray] = {}
        self._log_unit: float | None = None

    def add(self, lives: Lives, log_survival: float) -> None:
        if not lives.survivors.any() and self._copies:
            self.samples += len(lives.weights)
            return
        self._log_unit = log_survival if self._log_unit is None else self._log_unit
        scale = np.exp(log_survival - self._log_unit)
        survivors, ends = lives.survivors * scale, lives.year_weights[[0, -1]]
        weighted = np.array([lives.chance, lives.coarse_chance]) * lives.year_weights
        floods = lives.at_ends[:, :, None] >= _FLOOD_CHANCES[:, None]
        by_sample = {
            "weight": lives.weights,
            "survivors": survivors,
            "failed": np.array([weighted[0], accumulate(weighted[0])]) * survivors,
            "losses": lives.losses * lives.year_weights * survivors,
            "floods": floods.any(axis=0) * (ends * survivors)[:, None],
        }
        by_group = {name: own.reshape(*own.shape[:-1], -1, GROUPS).sum(axis=-2) for name, own in by_sample.items()}
        totals = {
            "coarse": np.array([weighted[1], accumulate(weighted[1])]) @ survivors,
            "by_part": lives.by_part * scale,
            "part_floods": np.einsum("peks,es->pek", floods, ends * survivors),
            "shares": _shares(self._line, lives, ends * survivors),
        }
        for name, sums in {**by_group, "control": lives.control}.items():
            if self._copies:
                earlier = [self._sums[name]] if name in self._sums else []
                self._sums[name] = np.concatenate([*earlier, sums.sum(axis=-1, keepdims=True)], axis=-1)
            else:
                totals[name] = sums
        for name, sums in totals.items():
            self._sums[name] = self._sums.get(name, 0.0) + sums
        self.samples += len(lives.weights)

    @property
    def replicates(self) -> int:
        return int(np.count_nonzero(self._sums.get("survivors", 0)))

    def mean(self, name: str) -> np.ndarray:
        """Of a total, among the lives that came through the past."""
        return self._sums[name] / self._sums["survivors"].sum()

    def losses(self) -> np.ndarray:
        return self._ratio(self._sums["losses"])[0]

    def _ratio(self, sums: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The plain estimate, and each replicate's part in its relative error."""
        survivors = self._sums["survivors"]
        total = sums.sum(axis=-1, keepdims=True)
        residual = np.where(total > 0, sums / np.maximum(total, 1e-300) - survivors / survivors.sum(), 0.0)
        # As the jackknife has it: a replicate with most survivors pulls the estimate to itself, hiding its error.
        residual *= np.sqrt(1 - 1 / len(survivors)) / np.maximum(1 - survivors / survivors.sum(), 1e-9)
        return np.maximum(total[..., 0], 0.0) / survivors.sum(), residual

    def shares(self) -> np.ndarray:
        """See `System.member_shares`."""
        split, alone, squares, damage = self._sums["shares"]
        return np.array([split, alone, np.sqrt(squares), damage]) / np.maximum(split.sum(axis=0), 1e-300)

    def floods(self) -> tuple[np.ndarray, np.ndarray]:
        value, residual = self._ratio(self._sums["floods"])
        return np.minimum(value, 1.0), np.sqrt((residual * residual).sum(axis=-1))

    def _controlled(self, residual: np.ndarray, doubt_known: bool) -> tuple[np.ndarray, np.ndarray]:
        """A factor and the relative variance, from how far the same samples miss what is known.

        Two things are known: the cross-sections' probabilities, and that the weights average 1.
        """
        control, weight = self._sums["control"], self._sums["weight"]
        total = control.sum(axis=-1)
        usable = (total > 0) & (self._known > 0)
        missed = np.log(np.where(usable, total / self.samples, 1.0) / np.where(usable, self._known, 1.0))
        scatter = usable[..., None] * (control / np.maximum(total, 1e-300)[..., None] - 1 / GROUPS)
        scatter = np.stack([scatter, np.broadcast_to(weight / weight.sum() - 1 / GROUPS, scatter.shape)], axis=-2)
        normal = scatter @ scatter.swapaxes(-1, -2) + 1e-12 * np.eye(2)
        normal[..., 0, 0] += doubt_known * self._known_variance
        slopes = np.linalg.solve(normal, scatter @ residual[..., None])[..., 0] / np.sqrt(GROUPS / (GROUPS - 1))
        left = residual - np.sqrt(GROUPS / (GROUPS - 1)) * (slopes[..., None] * scatter).sum(axis=-2)
        variance = (left * left).sum(axis=-1) * (GROUPS + 1) / (GROUPS - 3) + slopes[..., 0] ** 2 * self._known_variance
        return np.exp(-slopes[..., 0] * missed - slopes[..., 1] * np.log(weight.sum() / self.samples)), variance

    def figures(self, doubt_known: bool) -> Figures:
        """Without `doubt_known` the cross-sections are taken as exact, so that a short line agrees with them."""
        plain, residual = self._ratio(self._sums["failed"])
        factor, variance = (
            (1.0, (residual * residual).sum(axis=-1)) if self._copies else self._controlled(residual, doubt_known)
        )
        missed = np.clip(1 - self.mean("coarse") / np.maximum(plain, 1e-300), 0.0, 1.0) * (plain > 0)
        missed /= self._coarse_misses - 1
        # A probability that the cross-sections show, but no sample of the line, is not known at all.
        cov = np.where((plain == 0) & (self._known > 0), 1.0, np.sqrt(variance + (_DOUBT * missed) ** 2))
        return Figures(np.minimum(plain * factor * (1 + missed), 1.0), cov, _DOUBT * missed)

    def cov_of_risk(self, discount: np.ndarray) -> float:
        """Of the discounted sum of the years' losses, in which their own noise largely cancels."""
        risk, residual = self._ratio(discount @ self._sums["losses"])
        return float(np.sqrt(residual @ residual)) if risk > 0 else 1.0

    def failed(self) -> np.ndarray:
        """The plain estimate, with which the other means share their errors."""
        return np.maximum(self._ratio(self._sums["failed"])[0], 1e-300)
