"""SciPy's scrambled Sobol nets, kept between runs: loading `scipy.stats` takes longer than many sections do."""

from __future__ import annotations

import numpy as np
import scipy

from floodrel.engine.backends.user_cache import kept_bits


def sobol_net(dimensions: int, points: int, seed: int) -> np.ndarray:
    """(dimensions, points), in units of 2⁻³². SciPy's points have 30 bits, so nothing is lost."""

    def make() -> np.ndarray:
        from scipy.stats import qmc

        return qmc.Sobol(dimensions, seed=seed).random(points) * 2.0**32

    name = f"sobol-{dimensions}-{points}-{seed}-scipy{scipy.__version__}-numpy{np.__version__}.bin"
    return kept_bits(name, make).reshape(points, dimensions).T
