import geopandas
import pandas as pd
from support import needs_numba, run_cli, with_first_on_path

from floodrel.engine import Study, analyse, read_results
from floodrel.engine.paths import EXAMPLE


def one_of_each_kind():
    """Of the example's sections: by type, by the fields that are filled, and by the tables that name them."""
    layer = geopandas.read_file(EXAMPLE / "sections.geojson")
    tables = {path.name: layer["id"].isin(pd.read_csv(path, comment="#")["id"]) for path in EXAMPLE.glob("*.csv")}
    return layer[~layer.notna().assign(type=layer["type"], **tables).duplicated()]


@needs_numba
def test_without_numba_the_example_gives_the_same_results(tmp_path):
    (tmp_path / "numba.py").write_text("raise ImportError('no numba here')")
    one_of_each_kind().to_file(layer := tmp_path / "in.geojson")
    (study := Study.load(EXAMPLE / "study.json", years=10, cov=0.2, scenarios={})).save(tmp_path / "study.json")
    command = ["run", layer, "--study", tmp_path / "study.json", "-o", tmp_path / "r.gpkg"]
    done, expected = run_cli(*command, env=(environment := with_first_on_path(tmp_path))), analyse(layer, study)
    assert "(numpy)" in done.stdout and "numba is not available" in done.stderr
    assert expected.run.backend[0] == "numba" and expected.sections.structure.nunique() == 5
    columns = ["pf_annual", "pf_end", "pf_life"]
    pd.testing.assert_frame_equal(
        read_results(tmp_path / "r.gpkg").sections[columns], expected.sections[columns], rtol=0.02, atol=0
    )
    assert run_cli(*command, "--backend", "numba", env=environment).returncode == 2
