"""Every GeoPackage that Floodrel writes passes GDAL's validator, and GDAL can go on to change it."""

import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

import geopandas
import pyproj
import pytest
from shapely.geometry import LineString, MultiLineString, Point
from support import CREST_ONLY, frame, study

from floodrel.engine import Study, analyse, plan

ogr, osr = pytest.importorskip("osgeo.ogr"), pytest.importorskip("osgeo.osr")
gdal = pytest.importorskip("osgeo.gdal")
validate_gpkg = pytest.importorskip("osgeo_utils.samples.validate_gpkg")

FORMATS = Path(__file__).parents[1] / "formats"
QUICK = study(years=2, system=False, backend="numpy")
ODD = "+proj=tmerc +lon_0={} +ellps=GRS80 +units=m"
SITE = 'LOCAL_CS["site",LOCAL_DATUM["site",0],UNIT["metre",1],AXIS["X",EAST],AXIS["Y",NORTH]]'
FLAT, HIGH = LineString([(5, 52), (5.002, 52)]), LineString([(5.002, 52, 6), (5.004, 52, 6)])
SHAPES = {
    "flat": [FLAT],
    "z": [FLAT, HIGH],
    "multi": [FLAT, MultiLineString([HIGH, [(6, 52, 1), (6.001, 52, 1)]])],
    "without a line": [None, FLAT, LineString(), Point(5, 52)],
}


def assert_valid(path):
    assert not validate_gpkg.check(str(path), abort_at_first_error=False, extra_checks=True, warning_as_error=True)


def lines(shapes=(FLAT, HIGH), crs=4326):
    return geopandas.GeoDataFrame(
        [CREST_ONLY | {"id": f"S{n}"} for n in range(len(shapes))], geometry=list(shapes), crs=crs
    )


def add_layer(path, name, crs, epoch=None):
    source, system = ogr.Open(str(path), 1), osr.SpatialReference()
    system.SetFromUserInput(crs)
    if epoch:
        system.SetCoordinateEpoch(epoch)
    layer = source.CreateLayer(name, system, ogr.wkbPoint)
    (feature := ogr.Feature(layer.GetLayerDefn())).SetGeometry(ogr.CreateGeometryFromWkt("POINT (5 52)"))
    layer.CreateFeature(feature)


@pytest.mark.parametrize("kind", SHAPES)
def test_any_shapes(tmp_path, kind):
    analyse(lines(SHAPES[kind]), QUICK, path := tmp_path / "r.gpkg")
    assert_valid(path)


@pytest.mark.parametrize(
    "crs", [None, "EPSG:4979", "EPSG:4937", "EPSG:7415", "EPSG:27700+5701", "ESRI:102100", ODD.format(3), SITE]
)
def test_any_crs_also_when_run_again(tmp_path, crs):
    for _ in range(2):
        analyse(lines(crs=crs), QUICK, path := tmp_path / "r.gpkg")
        assert_valid(path)
    source = ogr.Open(str(path))
    found = source.GetLayer("sections").GetSpatialRef()
    if crs:  # two versions of PROJ may know one code by different names
        stored, given = pyproj.CRS(found.ExportToWkt(["FORMAT=WKT2"])), pyproj.CRS(crs)
        assert stored.name == given.name or f"EPSG:{found.GetAuthorityCode(None)}" == crs


def test_cells_that_do_not_fit_their_field(tmp_path):
    frame(CREST_ONLY | {"a": 1.5, "b": 1, "c": True}).to_file(source := tmp_path / "in.gpkg", SPATIAL_INDEX="NO")
    with closing(sqlite3.connect(source)) as db, db:
        db.execute("""UPDATE "in" SET a = 'high', b = 2.5, c = 7""")
    found = analyse(source, QUICK, path := tmp_path / "r.gpkg").sections
    assert found[["a", "b", "c"]].to_numpy().tolist() == [["high", 2.5, 7]]
    assert_valid(path)


@pytest.mark.parametrize(("name", "run"), [("1", analyse), ("1/every_setting", plan), ("2", plan)])
def test_a_run_onto_a_stored_result(tmp_path, name, run):
    folder = shutil.copytree(FORMATS / name, tmp_path / "sample")
    run(next(folder.glob("sections.*")), Study.load(folder / "study.json"), path := folder / "results.gpkg")
    assert_valid(path)


@pytest.mark.parametrize(("first", "second"), [(ODD.format(3), ODD.format(4)), (4979, 4326), (4326, 4979)])
def test_a_run_onto_the_analysts_additions(tmp_path, first, second):
    path, priced = tmp_path / "r.gpkg", study(years=2, backend="numpy", set={"damage": 1e6})
    plan(lines(crs=first), priced, path)
    added = {"visits": ODD.format(3), "gnss": "EPSG:4937"}
    for name, crs in added.items():
        add_layer(path, name, crs)
    add_layer(path, "moving", "EPSG:9000", 2020.5)
    source = ogr.Open(str(path), 1)
    source.GetLayer("sections").CreateField(ogr.FieldDefn("note", ogr.OFTString))
    source.ExecuteSQL("UPDATE sections SET note = 'seen'")
    source.GetLayer("plan_map").SetMetadataItem("checked", "yes")
    del source
    for _ in range(2):
        found = analyse(lines(crs=second), priced, path)
        assert set(found.sections.note) == {"seen"} and found.sections.crs.name == pyproj.CRS(second).name
        assert_valid(path)
    source = ogr.Open(str(path))
    assert source.GetLayer("visits").GetSpatialRef().GetProjParm("central_meridian") == 3
    assert source.GetLayer("gnss").GetSpatialRef().GetAuthorityCode(None) == "4937"
    assert source.GetLayer("moving").GetSpatialRef().GetCoordinateEpoch() == 2020.5


def test_gdal_edits_renames_and_deletes_our_layers(tmp_path):
    plan(lines([FLAT] * 3), study(years=2, backend="numpy", set={"damage": 1e6}), path := tmp_path / "r.gpkg")
    source = ogr.Open(str(path), 1)
    gdal.ErrorReset()
    for statement in (
        "UPDATE sections SET geom = NULL WHERE fid = 1",
        "UPDATE sections SET fid = 9 WHERE fid = 2",
        "DELETE FROM sections WHERE fid = 3",
        "ALTER TABLE sections RENAME TO mine",
        "DELLAYER:plan_map",
    ):
        source.ExecuteSQL(statement)
        assert not gdal.GetLastErrorMsg()
    del source
    with closing(sqlite3.connect(path)) as db:
        assert db.execute("SELECT id FROM rtree_mine_geom").fetchall() == [(9,)]
        assert db.execute("SELECT feature_count FROM gpkg_ogr_contents WHERE table_name = 'mine'").fetchone() == (2,)
        assert not db.execute("SELECT name FROM sqlite_master WHERE name LIKE '%plan_map%'").fetchall()
    assert_valid(path)
