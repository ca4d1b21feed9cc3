"""A labelled cross-section from a section's mean values, with the river on the left. Only what is known is labelled."""

from __future__ import annotations

import math
from collections.abc import Mapping

import numpy as np
from matplotlib.figure import Figure

from floodrel.engine.formulas.lines import extend_line
from floodrel.engine.i18n import tr
from floodrel.engine.reporting import drawing as d
from floodrel.engine.reporting.sketch_labels import labelled
from floodrel.engine.results.classes import one_in
from floodrel.engine.results.stored import Row, SectionResult
from floodrel.engine.text import display

_EARTH, _CLAY, _SAND, _CONCRETE, _STEEL, _WATER = "#b9d08f", "#c9b79c", "#f3e3a1", "#b5b5b5", "#444444", "#cfe6f7"
_FLOOD_YEARS = 100
_LINE_SPACING, _LEADER = 1.25, 0.12  # times the type size; inches
_FLOOD_LABEL = 0.28  # inches


class Sketch:
    def __init__(self, axes: d.Axes, values: Mapping[str, float], flood: float) -> None:
        self.axes, self.v, self.flood = axes, values, flood
        self._right: list[tuple[float, str, float, str]] = []

    def shape(self, points: list[tuple[float, float]], colour: str, order: int = 2) -> None:
        self.axes.fill(
            *zip(*points),
            facecolor=colour,
            edgecolor="#555555" if colour != _WATER else "none",
            linewidth=0.5,
            zorder=order,
        )

    def block(self, left: float, right: float, bottom: float, top: float, colour: str, order: int = 2) -> None:
        self.shape([(left, bottom), (right, bottom), (right, top), (left, top)], colour, order)

    def line(self, *points: tuple[float, float], colour: str = _STEEL, width: float = 2.0, style: str = "-") -> None:
        self.axes.plot(*zip(*points), style, color=colour, linewidth=width, zorder=4)

    def label(self, names: str, x: float, y: float | None = None) -> None:
        """The known ones of `names`, listed at the right with a line to (x, y); y defaults to the first one's value."""
        known = [name for name in names.split() if name in self.v]
        for name in known:
            self.note(labelled(name, self.v[name]), x, self.v[known[0]] if y is None else y)

    def note(self, text: str, x: float, y: float, colour: str = "black") -> None:
        self._right.append((y, text, x, colour))

    def ground(self, name: str, left: float, right: float, level: float) -> None:
        """Where the ground is drawn, whether or not `name` gives its level."""

    def river(self, left: float, right: float, bed: float) -> None:
        self.block(left, right, min(bed, self.flood), self.flood, _WATER, 0)
        self.axes.text(
            left,
            self.flood,
            f" {one_in(1 / _FLOOD_YEARS)}:\n {display.quantity(self.flood)}",
            size=d.SMALL - 1,
            color="#1f5fa8",
            va="bottom",
            zorder=5,
        )

    def leave_room_above_flood(self) -> None:
        """For its label."""
        (low, high), inches = self.axes.get_ylim(), self.axes.bbox.height / self.axes.figure.dpi
        if not math.isnan(self.flood):
            self.axes.set_ylim(top=max(high, low + (self.flood - low) / max(1 - _FLOOD_LABEL / inches, 0.5)))

    def groundwater(self, name: str, left: float, right: float) -> None:
        if name in self.v:
            self.line((left, self.v[name]), (right, self.v[name]), colour="#1f5fa8", width=0.9, style="--")
            self.label(name, right)

    def finish(self) -> None:
        """Lists the labels, in a type size at which they fit, and gives the drawing the width that is left."""
        (width, height), box = self.axes.figure.get_size_inches(), self.axes.get_position()
        notes, points = sorted(self._right, key=lambda note: -note[0]), d.SMALL - 0.5
        longest = max(d.text_width(text, points) for _, text, _, _ in notes)
        scale = min(1, 0.5 * width / longest, box.height * height * 72 / (len(notes) * points * _LINE_SPACING))
        room = box.width * width - longest * scale - _LEADER
        self.axes.set_position((box.x0, box.y0, max(room / width, 0.1), box.height))
        for line, (y, text, x, colour) in enumerate(notes):
            arrow = {"arrowstyle": "-", "color": "#888888", "linewidth": 0.5, "relpos": (0, 0.5)}
            self.axes.annotate(
                text,
                (x, y),
                (1 + _LEADER / (self.axes.get_position().width * width), 1 - (line + 0.5) / len(notes)),
                textcoords="axes fraction",
                size=points * scale,
                color=colour,
                va="center",
                arrowprops=arrow,
                zorder=6,
            )


def _bank(s: Sketch, left: float, bed: float, ground: float, names: str) -> tuple[float, float]:
    """From `bed` on the river side to `ground`. Returns the riverward edge of the crest and the landward toe."""
    crest, width, inner, outer = names.split()
    top_left = left + max(s.v[crest] - bed, 0.5) / s.v.get(outer, 1 / 3)
    top_right = top_left + s.v.get(width, 3.0)
    toe = top_right + max(s.v[crest] - ground, 0.5) / s.v.get(inner, 1 / 3)
    s.shape([(left, bed), (top_left, s.v[crest]), (top_right, s.v[crest]), (toe, ground)], _EARTH)
    s.label(f"{crest} {width}", top_right)
    return top_left, toe


def _embankment(s: Sketch) -> None:
    v = s.v
    ground = v.get("z_land", min(v.get("h_inner", v["crest"] - 4), v["crest"] - 1))
    bed = v.get("z_river", ground)
    start = 0.55 * _bank(s, 0, bed, bed, "crest_r width_r tan_i_r tan_o_r")[1] if "crest_r" in v else 0.0
    top, toe = _bank(s, start, bed, ground, "crest width tan_in tan_out")
    left, right, height, cover = -0.35 * toe, 1.15 * toe, max(v["crest"] - ground, 0.5), v.get("blanket", 0.0)
    surface = [(left, bed), (start, bed), (toe, ground), (right, ground)]

    def layer(upper: float, lower: float, colour: str) -> None:
        s.shape([*((x, y - upper) for x, y in surface), *((x, y - lower) for x, y in reversed(surface))], colour, 1)

    s.river(left, top, bed)
    s.label("tan_in", toe - 0.35 * height / v.get("tan_in", 1 / 3), ground + 0.35 * height)
    s.label("tan_out", start + 0.65 * (top - start), bed + 0.65 * (v["crest"] - bed))
    layer(0, cover, _CLAY)
    s.label("blanket", right, ground - cover / 2)
    for name, first, last, level in (("z_river", left, 0, bed), ("z_land", toe, right, ground)):
        s.ground(name, first, last, level)
        s.label(name, last)
    s.groundwater("h_inner", toe, right)
    if "seep" in v:
        layer(cover, cover + min(v.get("aquifer", 3.0), height), _SAND)
        path = (0, bed - cover - 0.4), (toe, ground - cover - 0.4), (toe, ground)
        s.line(*path, colour="#d55e00", width=1, style=":")
        s.label("seep aquifer", *path[1])


def _concrete_wall(s: Sketch) -> None:
    v = s.v
    footing, stem, heel, toe = (
        v.get("footing", v["crest"] - 2),
        v.get("stem", 0.3),
        v.get("heel", 0.0),
        v.get("toe", 0.0),
    )
    underside, river, land = footing - v.get("base", 0.0), v.get("z_river", footing), v.get("z_land", footing)
    bottom, left, right = (
        min(underside, v.get("cut_riv", underside), v.get("cut_lnd", underside), v.get("h_soil", footing)) - 0.5,
        -heel - 3,
        stem + toe + 1.5,
    )
    s.river(left, 0, river)
    s.block(left, 0, bottom, river, _CLAY, 1)
    s.block(0, right, bottom, land, _CLAY, 1)
    s.ground("z_river", left, 0, river)
    s.ground("z_land", stem, right, land)
    s.block(0, stem, footing, v["crest"], _CONCRETE)
    s.block(-heel, stem + toe, underside, footing, _CONCRETE)
    for name, x in (("cut_riv", -heel), ("cut_lnd", stem + toe)):
        if name in v:
            s.line((x, underside), (x, v[name]))
            s.label(name, x)
    s.groundwater("h_soil", stem + toe, right)
    for names, x, y in (
        ("crest stem", stem, None),
        ("z_river", -heel - 1, None),
        ("z_land", right, None),
        ("footing base", stem + toe, None),
        ("heel", -heel / 2, underside),
        ("toe", stem + toe / 2, underside),
    ):
        s.label(names, x, y)


def _sheet_pile(s: Sketch) -> None:
    v = s.v
    land, toe = v.get("z_land", v["crest"]), v.get("z_toe", v["crest"] - 8)
    bed, reach = v.get("z_river", (land + toe) / 2), land - toe
    edge = land - v.get("plate_d", 0.0)
    bottom = min(toe, edge) - 1
    s.river(-0.7 * reach, 0, bed)
    s.block(-0.7 * reach, 0, bottom, bed, _CLAY, 1)
    s.block(0, 1.1 * reach, bottom, land, _CLAY, 1)
    s.ground("z_river", -0.7 * reach, 0, bed)
    s.ground("z_land", 0, 1.1 * reach, land)
    s.line((0, toe), (0, v["crest"]))
    if "z_tie" in v:
        anchor = edge + v.get("plate_h", 0.0) / 2 if "plate_d" in v else v["z_tie"]
        s.line((0, v["z_tie"]), (0.9 * reach, anchor), width=0.9)
        s.line((0.9 * reach, anchor - 0.4), (0.9 * reach, anchor + 0.4))
        s.label("plate_d plate_h", 0.9 * reach, anchor)
    for name in (name for name in v if name.startswith("bottom#")):
        s.line((0, v[name]), (1.1 * reach, v[name]), colour="#8a7a60", width=0.5)
    s.groundwater("h_soil", 0, 1.1 * reach)
    s.groundwater("h_low", -0.7 * reach, 0)
    for names, x in (("crest", 0), ("z_land", reach), ("z_tie", 0), ("z_river", 0), ("z_toe", 0)):
        s.label(names, x)
    s.label("q_load", reach, land)


def _floodgate(s: Sketch) -> None:
    v = s.v
    sill, half, depth = v.get("sill", v["crest"] - 2), v.get("path_h", 4.0) / 2, v.get("path_v", 1.0) / 2
    s.river(-half - 3, 0, sill)
    s.block(-half - 3, half + 1, sill - depth - 1, sill, _CLAY, 1)
    s.ground("sill", -half - 3, half + 1, sill)
    s.block(-half, half, sill - depth, sill, _CONCRETE)
    s.line((0, sill), (0, v["crest"]), width=4)
    s.groundwater("h_soil", half, half + 1)
    for names, x, y in (
        ("crest", 0, None),
        ("p_open", 0, (sill + v["crest"]) / 2),
        ("sill", half, None),
        ("path_v path_h", half, sill - depth),
    ):
        s.label(names, x, y)


DRAWERS = {
    "embankment": _embankment,
    "concrete_wall": _concrete_wall,
    "sheet_pile": _sheet_pile,
    "floodgate": _floodgate,
}


def sketch(figure: Figure, section: SectionResult, year: int) -> list[Row]:
    rows, levels = section.rows("inputs"), section.rows("water_levels", year=year)
    if section.summary["structure"] not in DRAWERS:
        d.remark(figure, tr("A supplied curve has no cross-section."))
        return rows
    flood = extend_line(
        np.array(math.log(_FLOOD_YEARS)), -np.log(d.column(levels, "frequency")), d.column(levels, "level")
    )
    axes = d.axes_with_margins(figure, left=0.5, right=0.03, bottom=0.3)
    drawn = Sketch(axes, {row["variable"]: row["mean"] for row in rows}, float(flood))
    DRAWERS[section.summary["structure"]](drawn)
    drawn.finish()
    axes.margins(x=0, y=0.1)
    drawn.leave_room_above_flood()
    level = tr("Level ({unit})", unit=d.length_axis(axes.yaxis))
    axes.set(xticks=[], ylabel=level)
    axes.set_xlabel(tr("River on the left; a sketch, not to scale"), loc="left")
    return rows
