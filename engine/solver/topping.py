"""How often still water passes the crest, whether or not that counts as failure."""

from __future__ import annotations

import numpy as np
from scipy import special

from floodrel.engine.backends import get_backend
from floodrel.engine.backends.lanes import WIDTH
from floodrel.engine.deterioration.interventions import Ageing
from floodrel.engine.deterioration.process import Draw
from floodrel.engine.mechanisms.crest import CREST
from floodrel.engine.sections.section import Section
from floodrel.engine.solver.sampling_kernels import integrate
from floodrel.engine.study import Study
from floodrel.engine.variables.quantity import Quantity

# An even grid, since a steep water-level curve puts all the weight far into the crest's lower tail.
_SCORES = np.arange(-37, 8, 1 / 32)
_WEIGHTS = np.exp(-(_SCORES**2) / 2) / np.exp(-(_SCORES**2) / 2).sum()
_UNWEIGHED = np.ones((1, len(_SCORES)))


def chance_of_topping(section: Section, study: Study) -> float | None:
    """In the first year, after any works in that year. None without a crest."""
    if "crest" not in section.inputs:
        return None
    crest = section.inputs["crest"]
    return min(sum(weight * _chance(case, section, study) for weight, case in crest.cases or [(1.0, crest)]), 1.0)


def _chance(quantity: Quantity, section: Section, study: Study) -> float:
    crest = quantity.transform()(_SCORES)
    weights = _WEIGHTS
    topping_counts = CREST in section.layout.mechanisms
    if section.survived and topping_counts and not section.was_overtopped and "crest" not in section.ageing.targets:
        weights = weights * special.expit((crest - section.survived[0]) / max(quantity.sd / 100, 1e-12))
    if works := tuple(work for work in section.ageing.interventions if "crest" in work.variables):
        first_year = Draw({"crest": crest}, study.start_year, 1, None, section.load)
        crest = crest + Ageing((), works).changes(first_year, None)["crest"][0]
    annual, sums = np.empty((1, len(crest))), np.zeros((3, 1, WIDTH))
    get_backend(study.backend).compiled(integrate)(crest[None], section.load.lines, weights, _UNWEIGHED, annual, sums)
    failed, _, held = sums.sum(axis=(1, 2)).tolist()
    return failed / max(failed + held, 1e-300)
