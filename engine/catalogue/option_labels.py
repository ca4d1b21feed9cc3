"""The words that people see for an option. What is stored is always its name."""

from __future__ import annotations

from floodrel.engine.catalogue.entries import CHOICES
from floodrel.engine.i18n import mark, tr
from floodrel.engine.variables.section import STRUCTURE_TYPE, TEMPLATES

_DYKES = {
    "dyke_none": mark("Dike, no maintenance (Mehrabani and Chen)"),
    "dyke_medium": mark("Dike, medium maintenance (Mehrabani and Chen)"),
    "dyke_high": mark("Dike, high maintenance (Mehrabani and Chen)"),
}
# The parts of the name of an Environment Agency preset.
_ASSETS = {
    "embankment_fluvial": mark("River embankment"),
    "embankment_coastal": mark("Coastal embankment"),
    "wall_fluvial": mark("River wall"),
    "wall_coastal": mark("Coastal wall"),
    "timber_fluvial": mark("Timber river wall"),
    "timber_coastal": mark("Timber coastal wall"),
    "gate_fluvial": mark("River gate"),
    "gate_coastal": mark("Coastal gate"),
    "demountable_fluvial": mark("Demountable river defence"),
}
_RATES = {"slowest": mark("slowest ageing"), "medium": mark("medium ageing"), "fastest": mark("fastest ageing")}
_REGIMES = {"1": mark("least maintenance"), "2": mark("medium maintenance"), "3": mark("most maintenance")}


def _preset(name: str) -> str:
    if name in _DYKES:
        return tr(_DYKES[name])
    asset, rate, regime = name.rsplit("_", 2)
    return ", ".join(map(tr, (_ASSETS[asset], _RATES[rate], _REGIMES[regime])))


def _template(name: str) -> str:
    kind = tr(STRUCTURE_TYPE.options[TEMPLATES[name]["type"]])
    return tr("{kind}: section {number} of the thesis", kind=kind, number=name.rpartition("_")[2])


def option_labels(name: str) -> dict[str, str]:
    """Translated, by option. Empty for a name that is not a choice."""
    options = CHOICES[name].options if name in CHOICES else {}
    composed = {"ageing": _preset, "template": _template}.get(name)
    return {option: composed(option) if composed else tr(text) for option, text in options.items()}
