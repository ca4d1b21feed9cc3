"""A value in a sketch, in few enough words to fit beside it."""

from __future__ import annotations

from floodrel.engine.catalogue.entries import variable
from floodrel.engine.i18n import mark, tr
from floodrel.engine.text import display

_SHORT = {
    "crest": mark("Crest level"),
    "width": mark("Crest width"),
    "crest_r": mark("Riverward crest"),
    "width_r": mark("Riverward width"),
    "tan_in": mark("Inner slope"),
    "tan_out": mark("Outer slope"),
    "blanket": mark("Cover thickness"),
    "h_inner": mark("Water behind"),
    "seep": mark("Seepage length"),
    "aquifer": mark("Aquifer thickness"),
    "cut_riv": mark("Cut-off tip"),
    "cut_lnd": mark("Landward cut-off tip"),
    "h_soil": mark("Groundwater"),
    "h_low": mark("Low water"),
    "stem": mark("Wall thickness"),
    "z_river": mark("Ground, river side"),
    "z_land": mark("Ground, land side"),
    "footing": mark("Top of base"),
    "base": mark("Base thickness"),
    "heel": mark("Base, river side"),
    "toe": mark("Base, land side"),
    "plate_d": mark("Anchor depth"),
    "plate_h": mark("Anchor height"),
    "q_load": mark("Surcharge"),
    "z_tie": mark("Tie rod level"),
    "z_toe": mark("Pile toe level"),
    "p_open": mark("Chance left open"),
    "sill": mark("Sill level"),
    "path_v": mark("Seepage, vertical"),
    "path_h": mark("Seepage, horizontal"),
}


def labelled(name: str, value: float) -> str:
    if name.startswith("tan_") and value > 0:
        return f"{tr(_SHORT[name])}: 1:{display.number(1 / value)}"
    return f"{tr(_SHORT[name])}: {display.quantity(value, variable(name).unit, '.4g')}"
