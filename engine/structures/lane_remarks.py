"""What to say where piping along a structure rests on an assumed creep ratio."""

from __future__ import annotations

from collections.abc import Iterator

from floodrel.engine.i18n import tr
from floodrel.engine.structures.structure import Site
from floodrel.engine.text.remarks import Routine


def assumed_ratio(site: Site, mechanism: str) -> Iterator[str]:
    x = site.x
    if mechanism not in site.assessed or x.has("lane"):
        return
    if x.choice("soil"):
        text = "Lane's ratio of {ratio:g} is assumed from the soil class. It is a safe design value, not a mean."
        yield Routine(tr(text, ratio=x.lane))
    else:
        yield Routine(
            tr(
                "Lane's ratio of {ratio:g} is assumed, a safe design value for medium sand; "
                "give the soil class (soil) or the ratio (lane).",
                ratio=x.lane,
            )
        )
