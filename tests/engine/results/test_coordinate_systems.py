import geopandas
import pyproj
import pytest
from shapely.geometry import LineString
from support import CREST_ONLY, study

from floodrel.engine import analyse, export

QUICK = study(years=2, system=False, backend="numpy")
LINE = LineString([(5, 52, 6), (5.002, 52, 6)])


@pytest.fixture(autouse=True)
def strict_pyproj(monkeypatch):
    """From 3.8 it raises where it used to return None."""
    lenient = pyproj.CRS.to_wkt

    def to_wkt(self, *arguments, **options):
        if (wkt := lenient(self, *arguments, **options)) is None:
            raise pyproj.exceptions.CRSError("CRS cannot be converted to a WKT string of this version")
        return wkt

    monkeypatch.setattr(pyproj.CRS, "to_wkt", to_wkt)


def line_in(crs):
    return geopandas.GeoDataFrame([CREST_ONLY | {"id": "A"}], geometry=[LINE], crs=crs)


@pytest.mark.parametrize("source", ["frame", "in.gpkg", "in.csv"])
@pytest.mark.parametrize(("code", "in_prj"), [(4979, 4326), (4937, 4258)])
def test_a_geographic_crs_with_heights_stays_usable(tmp_path, source, code, in_prj):
    line_in(code).to_file(tmp_path / "in.gpkg")
    table = line_in(code).drop(columns="geometry").assign(wkt=f"SRID={code};{LINE.wkt}")
    table.to_csv(tmp_path / "in.csv", index=False)
    found = analyse(line_in(code) if source == "frame" else tmp_path / source, QUICK, result := tmp_path / "r.gpkg")
    assert found.sections.length_m[0] == pytest.approx(137.4, abs=0.1)
    assert found.sections.crs.to_epsg() == geopandas.read_file(result, layer="sections").crs.to_epsg() == code
    for name, expected in (("r.shp", in_prj), ("r.geojson", 4326)):
        export(result, tmp_path / name)
        crs = geopandas.read_file(tmp_path / name).crs
        assert crs.to_epsg() == expected or (name == "r.geojson" and crs.to_epsg() == 4979)


@pytest.mark.parametrize(
    ("crs", "name"),
    [
        (pyproj.CRS(25831).to_3d(), "UTM zone 31N"),
        ("EPSG:7415", "NAP height"),
        ('LOCAL_CS["site",LOCAL_DATUM["site",0],UNIT["metre",1],AXIS["X",EAST],AXIS["Y",NORTH]]', "site"),
    ],
    ids=["projected 3D", "compound", "site grid"],
)
def test_other_systems_reach_the_exports(tmp_path, crs, name):
    analyse(line_in(crs), QUICK, result := tmp_path / "r.gpkg")
    export(result, tmp_path / "r.geojson")
    export(result, tmp_path / "r.shp")
    assert name in geopandas.read_file(tmp_path / "r.shp").crs.name
