"""Nothing replaces an input, or a file that is not an earlier output of its own kind."""

import os
import shutil
import sys

import openpyxl
import pandas as pd
import pytest
from support import CREST_ONLY, disk_of, frame, run_cli, study

from floodrel.engine import InputError, analyse, export, fit_levels, report

MAXIMA = pd.DataFrame({"year": range(2000, 2020), "level": [4 + n**2 / 400 for n in range(20)]})


@pytest.fixture(scope="module")
def made(tmp_path_factory):
    folder, layer = tmp_path_factory.mktemp("made"), frame(CREST_ONLY)
    pd.DataFrame(layer).assign(geometry=layer.geometry.to_wkt()).to_csv(folder / "sections.csv", index=False)
    (folder / "sections.prj").write_text(layer.crs.to_wkt())
    (folder / "levels.csv").write_text("id,year,level,frequency\nS1,2025,4,1\nS1,2025,5,0.01\n", encoding="utf-8-sig")
    for name in ("other.shp", "other.geojson", "other.gpkg"):
        layer.to_file(folder / name)
    MAXIMA.to_csv(folder / "maxima.csv", index=False)
    MAXIMA.to_excel(folder / "maxima.xlsx")
    for name in ("notes.gpkg", "notes.html", "notes.png", "notes.json", "notes_fields.csv"):
        (folder / name).write_text('{"mine": 1}')
    (chosen := study(years=2, system=False, water_levels=folder / "levels.csv")).save(folder / "study.json")
    analyse(folder / "sections.csv", chosen, folder / "r.gpkg")
    return folder


@pytest.fixture
def folder(made, tmp_path):
    """Moved, as a project is when it is handed on."""
    return shutil.copytree(made, tmp_path / "moved")


WRITERS = {
    "export": lambda folder, path: export(folder / "r.gpkg", path),
    "report": lambda folder, path: report(folder / "r.gpkg", path),
    "run": lambda folder, path: analyse(folder / "sections.csv", study(years=1, system=False), path),
    "fit": lambda folder, path: fit_levels(folder / "maxima.csv", output=path),
    "plot": lambda folder, path: fit_levels(folder / "maxima.csv", plot=path),
    "study": lambda folder, path: study().save(path),
}
OWN = {"run": "r.gpkg", "study": "study.json"}


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


@pytest.mark.parametrize("writer", WRITERS)
def test_no_writer_replaces_any_other_file(folder, writer):
    before = contents(folder)
    for name in sorted(before.keys() - {OWN.get(writer)}):
        with pytest.raises(InputError):
            WRITERS[writer](folder, folder / name)
    assert contents(folder) == before


@pytest.mark.parametrize("name", ["sections.shp", "notes.shp", "link.csv", "sub/../levels.csv"])
def test_nor_through_a_side_file_or_another_path(folder, name):
    link = os.link if sys.platform == "win32" else os.symlink  # there a symbolic link needs a privilege
    link(folder / "levels.csv", folder / "link.csv")
    before = contents(folder)
    (folder / "sub").mkdir()
    with pytest.raises(InputError, match="Choose another name"):
        export(folder / "r.gpkg", folder / name)
    (folder / "sub").rmdir()
    assert contents(folder) == before


@pytest.mark.parametrize(
    ("writer", "name"),
    [
        *(("export", f"o.{suffix}") for suffix in ("shp", "csv", "xlsx", "geojson")),
        *(("report", "o.html"), ("fit", "o.csv"), ("plot", "o.png"), ("plot", "o.svg"), ("study", "o.json")),
    ],
)
def test_each_replaces_an_empty_file_and_its_own(folder, writer, name):
    (path := folder / name).touch()
    WRITERS[writer](folder, path)
    first = path.stat().st_ino
    WRITERS[writer](folder, path)
    assert path.stat().st_size and path.stat().st_ino != first


def test_an_export_that_became_the_input_is_safe_even_if_the_result_moves(folder, tmp_path):
    analyse(export(folder / "r.gpkg", folder / "e.shp"), study(years=1, system=False), folder / "second.gpkg")
    for result in (folder / "second.gpkg", shutil.copy(folder / "second.gpkg", tmp_path)):
        with pytest.raises(InputError, match="is the input itself"):
            export(result, folder / "e.shp")


def test_the_analysts_own_style_and_sheet_stay(folder):
    (folder / "r.qml").write_text("mine")
    export(folder / "r.gpkg", folder / "r.shp")
    assert (folder / "r.qml").read_text() == "mine"
    book = openpyxl.load_workbook(path := export(folder / "r.gpkg", folder / "r.xlsx"))
    book.create_sheet("mine").append(["a sum", 1])
    book.save(path)
    with pytest.raises(InputError, match="not an earlier Floodrel output"):
        export(folder / "r.gpkg", path)


@pytest.mark.parametrize(("name", "size"), [("o.xlsx", 1000), ("o.xlsx", 12_000), ("o.shp", 120)])
def test_a_full_disk_gives_one_line(folder, name, size, monkeypatch):
    monkeypatch.setenv("PYTHONDONTWRITEBYTECODE", "1")  # the limit would leave it cut short
    before = contents(folder)
    done = run_cli("export", folder / "r.gpkg", folder / name, **disk_of(size))
    (line,) = done.stderr.splitlines()
    assert done.returncode == 2 and "disk is full" in line and contents(folder) == before
