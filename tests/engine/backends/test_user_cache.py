import numpy as np
import pytest
from scipy.stats import qmc

from floodrel.engine.backends.sobol import sobol_net
from floodrel.engine.backends.user_cache import kept_bits


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("FLOODREL_CACHE", str(tmp_path / "cache"))
    return tmp_path / "cache"


@pytest.mark.parametrize(("dimensions", "points", "seed"), [(256, 128, 2007), (4, 2**16, 0)])
def test_a_kept_net_has_scipys_own_points(dimensions, points, seed):
    wanted = qmc.Sobol(dimensions, seed=seed).random(points).T
    for _ in ("made", "read"):
        assert np.array_equal(sobol_net(dimensions, points, seed) * 2.0**-32, wanted)


def test_bits_are_made_once_and_again_if_damaged(folder):
    kept_bits("a", lambda: np.arange(4))
    assert kept_bits("a", None).tolist() == [0, 1, 2, 3] and [path.name for path in folder.iterdir()] == ["a"]
    whole = (folder / "a").read_bytes()
    for damaged in (b"", whole[:-4], whole[:-1] + b"x"):
        (folder / "a").write_bytes(damaged)
        assert kept_bits("a", lambda: np.arange(4)).tolist() == [0, 1, 2, 3]
        assert (folder / "a").read_bytes() == whole


def test_bits_need_no_cache(folder):
    folder.write_text("a file, where the folder should be")
    assert kept_bits("a", lambda: np.arange(2)).tolist() == [0, 1]
