"""The sketch of a section that is being filled in. It marks the ground that it has had to assume."""

from __future__ import annotations

import math
from collections.abc import Mapping

from matplotlib.figure import Figure

from floodrel.engine.catalogue.entries import VARIABLES
from floodrel.engine.i18n import tr
from floodrel.engine.reporting import drawing as d
from floodrel.engine.reporting.sketch import DRAWERS, Sketch
from floodrel.engine.results.stored import Row


class _Unfinished(Sketch):
    _has_assumed = False

    def ground(self, name: str, left: float, right: float, level: float) -> None:
        if name in self.v:
            return
        # On white, so that no outline shows through the gaps.
        self.line((left, level), (right, level), colour="white", width=1.4)
        self.line((left, level), (right, level), colour=d.CAUTION, width=1.4, style="--")
        if not self._has_assumed:
            self.note(tr("Dashed ground: assumed"), (left + right) / 2, level, d.CAUTION)
        self._has_assumed = True

    def river(self, left: float, right: float, bed: float) -> None:
        if not math.isnan(self.flood):
            super().river(left, right, bed)


def sketch_of(figure: Figure, structure: str, values: Mapping[str, float], flood: float | None) -> list[Row]:
    """`flood` is the 100-year level. A value outside its range is left out."""
    usable = {name: value for name, value in values.items() if name in VARIABLES and VARIABLES[name].allows(value)}
    if structure not in DRAWERS:
        d.remark(figure, tr("A supplied curve has no cross-section."))
    elif "crest" not in usable:
        d.remark(figure, tr("Give a type and a crest level to see a sketch."))
    else:
        axes = d.axes_with_margins(figure, left=0.3, right=0.03, bottom=0.18, top=0.04)
        DRAWERS[structure](drawn := _Unfinished(axes, usable, math.nan if flood is None else flood))
        drawn.finish()
        axes.margins(x=0, y=0.15)
        drawn.leave_room_above_flood()
        d.length_axis(axes.yaxis)
        axes.set_xticks([])
        axes.set_xlabel(tr("River on the left; a sketch, not to scale"), size=d.SMALL - 1, labelpad=2, loc="left")
    return []
