"""The points at which a line of sections is looked at, in stretches that are short enough to work out at once."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from floodrel.engine.decisions.gamma_totals import steepenings
from floodrel.engine.decisions.members import Member
from floodrel.engine.decisions.risk import Damage
from floodrel.engine.decisions.smoothing import lasting_share, smoothing
from floodrel.engine.decisions.spatial import correlation_of, field_name, is_private, spans_section
from floodrel.engine.solver.model import Model

_POINTS_AT_ONCE = 12
_MOST_STEPS = 4000  # in one section


class Part(NamedTuple):
    """A solved section in its place. `start` is its chainage."""

    model: Model
    member: Member
    damage: Damage | None
    start: float = 0.0


class Channel(NamedTuple):
    """Variables that share one set of nodes. Those of `curves` may be taken at the middle of a whole reach."""

    distance: float
    curves: bool


class Source(NamedTuple):
    """The field behind a variable. Sections share it by `key`."""

    key: str
    channel: Channel
    lasting: float


class Stretch(NamedTuple):
    """`points` are positions in the line's arrays. `coarse` marks every second one of its section."""

    part: int
    points: slice
    coarse: np.ndarray
    smoothing: dict[Channel, tuple[int, np.ndarray]]

    @property
    def size(self) -> int:
        return len(self.coarse)


def _places(part: Part, per_metre: float) -> np.ndarray:
    """With both ends, and an even number of steps so that every second point makes a coarser line."""
    length = part.member.length
    steps = length * per_metre
    if steps < 0.01:
        return np.array([part.start + length / 2])
    return part.start + np.linspace(0, length, 2 if steps < 0.4 else 2 * math.ceil(min(steps, _MOST_STEPS) / 2) + 1)


def is_one_point(part: Part) -> bool:
    """In the first year."""
    return len(_places(part, part.member.points_per_metre[0])) == 1


def _sources(model: Model) -> dict[str, Source]:
    sources, curves = {}, model.section.layout.signature.curves
    # Neighbours number their curves differently, so a curve goes by its own name.
    keys = {f"curve#{number}": f"curve {name.casefold()}" for number, (name, _) in enumerate(curves, start=1)}
    for name in model.section.sampled:
        distance, rho = (math.inf, 1.0) if is_private(name) else correlation_of(model, name)
        key = f"{name} of {model.section.id}" if is_private(name) else keys.get(name, field_name(model, name))
        sources[name] = Source(key, Channel(distance, name in keys), lasting_share(distance, rho))
    return sources


def _with_steeper_totals(parts: Sequence[Part], sources: list[dict[str, Source]]) -> list[dict[str, Source]]:
    """Neighbours must share one field, so it follows the sections that fail most."""
    found = [steepenings(part.model) for part in parts]
    weights = np.array([part.member.annual[-1] * (part.member.length + 1) for part in parts]) + 1e-300
    steeper = [dict(own) for own in sources]
    for name in {name for own in found for name in own}:
        users = [index for index, own in enumerate(sources) if name in own]
        factor = np.average([found[index].get(name, 1.0) for index in users], weights=weights[users])
        for index in users:
            source = sources[index][name]
            steeper[index][name] = source._replace(channel=Channel(source.channel.distance / float(factor), False))
    return steeper


class Line:
    """`parts` in order of chainage, in the `chosen` years from 0 on. `finer` multiplies the number of points."""

    def __init__(self, parts: Sequence[Part], chosen: np.ndarray, finer: int = 1) -> None:
        self.parts, self.chosen, self.years = parts, chosen, (years := len(chosen))
        self.span = int(chosen[-1]) + 1
        self.noise_sources = [_sources(part.model) for part in parts]  # for what fills in the years of a process
        self.sources = _with_steeper_totals(parts, self.noise_sources) if years > 1 else self.noise_sources
        places = [_places(part, finer * part.member.points_per_metre[int(years > 1)]) for part in parts]
        self.counts = np.array([len(own) for own in places])
        self.first_point = np.cumsum(self.counts) - self.counts
        self.part_of = np.repeat(np.arange(len(parts)), self.counts)
        of_curves = [
            np.full(len(own), own.mean()) if spans_section(part.model, "curve#") else own
            for part, own in zip(parts, places)
        ]
        self._places = np.concatenate(places), np.concatenate(of_curves)
        self.stretches = [list(self._stretches_of(index)) for index in range(len(parts))]
        used: dict[Channel, set[int]] = {}
        for stretch in self:
            for channel, (first, weights) in stretch.smoothing.items():
                used.setdefault(channel, set()).update(range(first, first + weights.shape[1]))
        # Only the nodes near some stretch are drawn, so a gap in the line costs nothing.
        self.nodes = {channel: np.array(sorted(nodes)) for channel, nodes in used.items()}
        for stretch in self:
            for channel, (first, weights) in stretch.smoothing.items():
                stretch.smoothing[channel] = int(self.nodes[channel].searchsorted(first)), weights.astype(np.float32)

    def __iter__(self) -> Iterator[Stretch]:
        return (stretch for own in self.stretches for stretch in own)

    def places(self, channel: Channel) -> np.ndarray:
        return self._places[channel.curves]

    def _stretches_of(self, index: int) -> Iterator[Stretch]:
        count, first = int(self.counts[index]), int(self.first_point[index])
        sources = (*self.sources[index].values(), *self.noise_sources[index].values())
        channels = {source.channel for source in sources if source.lasting < 1}
        for own in np.array_split(np.arange(count), math.ceil(count / _POINTS_AT_ONCE)):
            points = slice(first + own[0], first + own[-1] + 1)
            weights = {channel: smoothing(self.places(channel)[points], channel.distance) for channel in channels}
            yield Stretch(index, points, (own % 2 == 0) | (count == 2), weights)
