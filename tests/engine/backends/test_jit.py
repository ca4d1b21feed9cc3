from pathlib import Path
from types import FunctionType, ModuleType

import pytest
from support import BANK, CARBONATED, CREST_ONLY, PILE, SLIDING, SOFT_GROUND, WAVES, frame, study

from floodrel.engine import analyse, plan
from floodrel.engine.paths import ROOT

jit = pytest.importorskip("floodrel.engine.backends.jit", reason="numba is absent", exc_type=ImportError)
with_numba = pytest.importorskip("floodrel.engine.backends.with_numba")


def files_called_by(function, seen):
    seen.add(function)
    used = [function.__globals__.get(name) for name in function.__code__.co_names]
    modules = [own for own in used if isinstance(own, ModuleType) and own.__name__.startswith("floodrel")]
    used += [getattr(module, name, None) for module in modules for name in function.__code__.co_names]
    for own in used:
        if isinstance(own, FunctionType) and own.__module__.startswith("floodrel") and own not in seen:
            yield Path(own.__code__.co_filename).resolve()
            yield from files_called_by(own, seen)


def test_a_change_in_anything_that_a_kernel_calls_renews_the_cache(monkeypatch):
    kernels = set()

    def noted(function):
        kernels.add(function)
        return jit.kernel(function)

    monkeypatch.setattr(with_numba, "compiled", noted)
    monkeypatch.setattr(with_numba, "kernel", noted)
    rows = [BANK | WAVES, CARBONATED, PILE, CREST_ONLY | {"grade": 2, "ageing": "dyke_medium"}]
    plan(frame(*(row | {"damage": 1e6} for row in rows)), study(years=2, cov=0.5, max_samples=512))
    analyse(frame(SLIDING), study(years=2, cov=0.5, soil_layers=SOFT_GROUND))
    watched = {path.resolve() for pattern in jit.KERNEL_SOURCES for path in (ROOT / "engine").glob(pattern)}
    assert len(kernels) > 20
    for kernel in kernels:  # numba watches its own file
        assert set(files_called_by(kernel, set())) <= {*watched, Path(kernel.__code__.co_filename).resolve()}, kernel
