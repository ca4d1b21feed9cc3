import json
import subprocess
import sys

import pytest

from floodrel.engine.results.stored import ResultFile

SECTION = {"id": "a", "type": "embankment", "crest": 5.5, "settle": 0.01, "wl_1": 4.4, "wl_100": 5.2, "wl_10000": 5.9}
SLOW = ("geopandas", "pandas", "fiona", "pyogrio", "scipy.stats", "scipy.interpolate", "scipy.spatial", "matplotlib")


def run(folder, before=""):
    """In a process of its own. Returns the slow packages that it loaded, and the result."""
    line = {"type": "LineString", "coordinates": [[0.1, 51.5], [0.101, 51.5]]}
    features = [{"type": "Feature", "properties": SECTION, "geometry": line}]
    (folder / "a.geojson").write_text(json.dumps({"type": "FeatureCollection", "features": features}))
    script = (
        f"import sys; from floodrel.engine.cli import main\n{before}\n"
        "assert main(['run', 'a.geojson', '-o', 'a.gpkg', '--fresh', '--years', '3']) == 0\n"
        f"print([name for name in {SLOW} if name in sys.modules])"
    )
    said = subprocess.check_output([sys.executable, "-c", script], cwd=folder, text=True)
    return said.splitlines()[-1], ResultFile(folder / "a.gpkg").summaries()


def test_one_section_loads_no_slow_package_once_the_cache_is_filled(tmp_path):
    _, first = run(tmp_path)
    assert run(tmp_path) == ("[]", first)


def test_kernels_still_load_if_numbas_private_parts_change(tmp_path):
    pytest.importorskip("numba")
    changed = (
        "import numba; from floodrel.engine.backends import jit\n"
        "jit.numba = type('Numba', (), {name: getattr(numba, name) for name in ('config', 'njit', 'version_info')})"
    )
    assert run(tmp_path, changed)[1] == run(tmp_path)[1]
