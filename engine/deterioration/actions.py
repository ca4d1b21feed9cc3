"""The works that can be done to a section."""

from __future__ import annotations

from typing import NamedTuple

from floodrel.engine.catalogue.entries import label_of
from floodrel.engine.i18n import mark, tr


class Action(NamedTuple):
    """Moves `variables` in the direction `sign`, or acts on a `process`: it stops it, or `renews` what it ate."""

    label: str
    variables: tuple[str, ...]
    sign: float = 1.0
    process: str = ""
    renews: bool = False


ACTIONS = {
    "raise_crest": Action(mark("Raise the crest"), ("crest",)),
    "ban_traffic": Action(mark("Ban traffic"), ("crest",), process="trafficking"),
    "lengthen_seepage": Action(mark("Lengthen the seepage path"), ("seep",)),
    "add_berm": Action(mark("Add an inner berm"), ("berm_in",)),
    "flatten_slope": Action(mark("Flatten the inner slope"), ("flatten",)),
    "replace_anchors": Action(mark("Replace the anchors"), ("rod_cut", "rod_pit"), -1.0, "anchor_corrosion", True),
    "refurbish_piles": Action(
        mark("Refurbish the piles"), ("cut_top", "cut_mid", "cut_low"), -1.0, "pile_corrosion", True
    ),
    "dredge": Action(mark("Dredge"), ("z_river",), -1.0),
    "change_regime": Action(mark("Change the maintenance regime"), ()),
    "increase": Action(mark("Increase a variable"), ()),
    "decrease": Action(mark("Decrease a variable"), (), -1.0),
}

INSPECTIONS = {"routine_inspection": mark("Routine inspection"), "specific_inspection": mark("Specific inspection")}
GENERAL = ("increase", "decrease")


def variable_of(name: str) -> str:
    """The one in whose unit the action's amount is. Empty if it has none."""
    verb, _, variable = name.partition("_")
    if verb in GENERAL:
        return variable
    return next(iter(ACTIONS[name].variables), "") if name in ACTIONS and not ACTIONS[name].process else ""


def action_label(names: str) -> str:
    """Of one action, or of several joined by +."""

    def label(name: str) -> str:
        verb, _, variable = name.partition("_")
        if verb in GENERAL:
            return (
                tr("Increase: {name}", name=label_of(variable))
                if verb == "increase"
                else tr("Lower: {name}", name=label_of(variable))
            )
        return tr(INSPECTIONS[name] if name in INSPECTIONS else ACTIONS[name].label)

    return " + ".join(map(label, names.split("+")))
