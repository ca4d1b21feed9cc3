import numpy as np
import pytest
from support import BANK, SAND, WALL, WAVES, solved, system

from floodrel.engine.decisions import line, narrowing
from floodrel.engine.decisions.members import member_of

LOW_AND_WIDE = BANK | {"crest": 5.2, "seep": 400.0, "settle": 0.01}


def kept(row, length=200.0):
    solution = solved(row)
    model = narrowing.narrowed(solution.model, member_of(solution, length), 1.0, False, False)
    return {mechanism.name for mechanism in model.section.layout.mechanisms}


def test_only_what_cannot_matter_is_left_out():
    assert "piping" in kept(SAND) and "overflow" not in kept(SAND)
    assert "overflow" in kept(LOW_AND_WIDE) and "piping" not in kept(LOW_AND_WIDE)
    assert {"overflow", "piping"} <= kept(LOW_AND_WIDE | {"h_proof": 5.0, "y_proof": 2020})


@pytest.mark.parametrize(
    "rows", [[LOW_AND_WIDE], [BANK | WAVES], [WALL], [LOW_AND_WIDE, SAND | {"seep": 50.0}, BANK | {"seep": 150.0}]]
)
def test_a_line_gives_the_same_with_every_branch(rows, monkeypatch):
    def figures():
        found = system(*rows, length=400.0, cov=0.01)
        return np.r_[found.sections.pf_length, found.system.pf, found.system.pf_cum]

    narrowed = figures()
    monkeypatch.setattr(line, "narrowed", lambda model, *_: model)
    np.testing.assert_allclose(narrowed, figures(), rtol=0.035)
