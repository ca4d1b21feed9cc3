"""Sampling lives in batches, and the running sums that they add to."""

from __future__ import annotations

import numpy as np

from floodrel.engine.deterioration.luck import REPLICATES, Luck
from floodrel.engine.errors import SectionError
from floodrel.engine.i18n import tr
from floodrel.engine.solver.collapse import credit_collapses
from floodrel.engine.solver.estimates import Estimate, estimate
from floodrel.engine.solver.fragility import Fragility, fragility_of
from floodrel.engine.solver.model import Model
from floodrel.engine.solver.proposal import Proposal
from floodrel.engine.solver.scenario_tally import ScenarioTally
from floodrel.engine.solver.streams import Streams
from floodrel.engine.solver.survival import held_the_flood, stands

_MOST_KEPT_LEVELS = 8_000_000  # for the fragility curves


class Sampler:
    def __init__(self, model: Model, proposal: Proposal, streams: Streams, standing: bool) -> None:
        """With `standing`, only the lives that stand today count."""
        self.model, self.proposal, self._streams, self.standing = model, proposal, streams, standing
        years, self._mechanisms = model.study.years, model.section.layout.mechanisms
        self.reported_years = model.study.every(model.study.fragility_every)
        self.lives = 0
        self._sums = np.zeros((3, years, REPLICATES))
        self._weights = np.zeros(REPLICATES)
        self.by_mechanism = np.zeros((len(self._mechanisms), years))
        self._collapsed = np.zeros(years)
        self.by_scenario = ScenarioTally(model.lottery.weights) if model.lottery else None
        self._beyond_data = np.zeros((2, 3))  # first and last year; above the data, below them, and in all
        self._kept: list[tuple[np.ndarray, np.ndarray]] = []
        self._latest: tuple[np.ndarray, np.ndarray] | None = None
        self.conditional = standing or model.section.survived is not None
        self._prior = np.zeros(3)  # the weight of all lives, of those that fall today, and of those that held the flood
        self._unproven = np.zeros(2)  # but for that flood: the weight that fails in the first year, and all weight

    def _yearly_scores(self, years: int, lives: int) -> np.ndarray:
        names = self.model.yearly.random
        scores = np.empty((len(names), years, lives))
        for name, own in zip(names, scores):  # antithetic pairs, which lie in the same replicate
            half = self.model.backend.normal_scores(self._streams.bits(name, years, lives // 2))
            own[:, : lives // 2] = half
            np.negative(half, out=own[:, lives // 2 :])
        return scores

    def _yearly_values(self, scores: np.ndarray) -> np.ndarray:
        count, years, lives = scores.shape
        return self.model.yearly.values(scores.reshape(count, years * lives)).reshape(-1, years, lives)

    def _given_the_past(self, life: np.ndarray, weights: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The weights without and with the survived flood."""

        def luck(_years_ago: int) -> Luck:
            return self._streams.luck("past")

        held = held_the_flood(self.model, life, luck)
        upright = stands(self.model, life, luck) if self.model.section.layout.structure.can_collapse else held | True
        self._prior += weights.sum(), weights @ ~upright, weights @ held
        unproven = weights * upright if self.standing else weights
        return unproven, unproven * held

    def _credit(self, annual: np.ndarray, levels: list[np.ndarray]) -> None:
        total = levels[-1]
        if total.min() == -np.inf:
            self.by_mechanism += credit_collapses(self.model.section.layout, levels, annual)
            self._collapsed += (annual * (total == -np.inf)).sum(axis=1)
            annual = annual * (total > -np.inf)
        for sums_so_far, own in zip(self.by_mechanism, levels):
            sums_so_far += self.model.backend.matched_sums(annual, own, total)

    def add(self, points: int) -> None:
        """Sample `points` more lives in each replicate."""
        model, load, years = self.model, self.model.section.load, self.model.study.years
        picks, bits = self._streams.lives(model.life.random, points)
        scores = model.backend.normal_scores(bits)
        weights, lives = self.proposal.lives(picks, scores), len(picks)
        life = model.life.values(scores)
        unproven, weights = self._given_the_past(life, weights)
        yearly_scores = self._yearly_scores(years, lives)
        year_weights = (
            self.proposal.years(yearly_scores, self._streams.noise("years"), model.backend)
            if len(yearly_scores)
            else np.ones((1, lives))
        )
        levels = model.levels(life, self._yearly_values(yearly_scores), model.changes(life, self._streams.luck))
        total = levels[-1]
        annual, sums = model.backend.integrate(total, load.knots, load.log_frequency, weights, year_weights, REPLICATES)
        if not np.isfinite(sums.sum()):
            raise SectionError(
                tr("The formulas give no number for these values. Check the inputs and their deviations.")
            )

        if model.section.survived:
            first = model.backend.integrate(
                total[:1], load.knots[:1], load.log_frequency, unproven, year_weights[:1], REPLICATES
            )
            self._unproven += first[0].sum(), unproven.sum()
        self.lives += lives
        self._sums += sums
        self._weights += weights.reshape(-1, REPLICATES).sum(axis=0)
        self._credit(annual, levels)
        if self.by_scenario:
            self.by_scenario.add(model.scenarios(life), weights, annual)
        for sums_so_far, year in zip(self._beyond_data, (0, -1)):
            rarest, commonest = load.level_at(np.array(load.known), year)
            below = (total[year] < commonest) & (total[year] > -1e3) & (load.known[1] < -0.01)
            sums_so_far += annual[year] @ (total[year] > rarest), annual[year] @ below, annual[year].sum()
        if self.keeps_levels:
            rows = self.reported_years
            curves = levels if model.study.fragility_by_mechanism else [total]
            kept = np.array([own[rows if len(own) > 1 else 0 * rows] for own in curves])
            self._kept.append((kept, weights * year_weights[rows if len(year_weights) > 1 else 0 * rows]))
        self._latest = scores, annual

    @property
    def keeps_levels(self) -> bool:
        return sum(weights.size for _, weights in self._kept) * (len(self._mechanisms) + 1) < _MOST_KEPT_LEVELS

    @property
    def survivor_share(self) -> float:
        return float(self._weights.sum() / self._prior[0]) if self.conditional else 1.0

    @property
    def collapse_share(self) -> float:
        """The largest share of any year's failures that needs no flood."""
        return float((self._collapsed / np.maximum(self._sums[0].sum(axis=1), 1e-320)).max())

    @property
    def fall_chance(self) -> float:
        """That the inputs alone give to its not standing today."""
        return float(self._prior[1] / self._prior[0])

    @property
    def held_chance(self) -> float:
        """That they give to its having held the known flood."""
        return float(self._prior[2] / self._prior[0])

    @property
    def unproven_chance(self) -> float:
        """The first year's probability without the survived flood; 0 if there is none."""
        return float(self._unproven[0] / max(self._unproven[1], 1e-320))

    def probabilities(self) -> tuple[Estimate, Estimate]:
        """Annual and cumulative, for each year."""
        (annual, failed, survived), weight = (
            self._sums * (REPLICATES / self.lives),
            self._weights * (REPLICATES / self.lives),
        )
        return estimate(annual, weight, self.conditional), estimate(failed, weight, self.conditional, survived)

    def fragility(self) -> Fragility:
        critical, weights = (np.concatenate(part, axis=-1) for part in zip(*self._kept))
        return fragility_of(critical, weights, self.model)

    def shares_beyond_data(self) -> np.ndarray:
        """Of the first and the last year's probability (rows), above and below the given levels (columns)."""
        return self._beyond_data[:, :2] / np.maximum(self._beyond_data[:, 2:], 1e-320)

    def centres_of_failure(self) -> np.ndarray:
        """Where the latest batch failed in the first, the last and all years: the cross-entropy choice of centres."""
        if self._latest is None:
            raise ValueError("nothing has been sampled")
        scores, annual = self._latest
        centres = []
        for share in (annual[0], annual[-1], annual.sum(axis=0)):
            if share.max() > 0:
                share = share / share.max()
                centre, noise = scores @ share / share.sum(), np.sqrt(share @ share) / share.sum()
                centres.append(np.where(abs(centre) > 1.5 * noise, centre, 0.0))
        return np.array(centres)
