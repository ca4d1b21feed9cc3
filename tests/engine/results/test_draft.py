import sqlite3
from contextlib import closing

import pytest
from support import BANK, disk_of, frame, run_cli, study

from floodrel.engine import InputError, OutputError, analyse
from floodrel.engine.results.draft import draft_path


def test_other_data_and_open_results_are_never_replaced(tmp_path, awkward):
    frame(BANK).to_file(tmp_path / "mine.gpkg")
    with pytest.raises(InputError, match="is the input itself"):
        analyse(tmp_path / "mine.gpkg", study(), tmp_path / "mine.gpkg")
    with pytest.raises(InputError, match="holds other data"):
        analyse(frame(BANK), study(), tmp_path / "mine.gpkg")
    with closing(sqlite3.connect(awkward)) as db, pytest.raises(OutputError, match="open in another program"):
        db.executescript("PRAGMA journal_mode = WAL; SELECT * FROM run")
        analyse(frame(BANK), study(), awkward)


def test_a_full_disk_keeps_the_earlier_result(many, awkward):
    before = awkward.read_bytes()
    done = run_cli("run", many.layer, *many.flags, "-o", awkward, "--jobs", 1, **disk_of(1_500_000))
    assert done.returncode == 2 and "disk is full" in done.stderr
    assert awkward.read_bytes() == before and not draft_path(awkward).exists()
