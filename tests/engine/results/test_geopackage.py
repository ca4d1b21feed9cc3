import sqlite3
from contextlib import closing

import numpy as np
import pytest
from support import AWKWARD

from floodrel.engine.results import geopackage
from floodrel.engine.results.schema import Curves


@pytest.mark.parametrize("count", [0, 1, 332, 333, 334, 5000])
def test_curves_of_any_length_become_their_rows_in_order(count):
    heads, points = [(AWKWARD, 2025), ("b", 2030)], np.random.default_rng(0).random((2, count, 3))
    with closing(sqlite3.connect(":memory:")) as db:
        db.execute("CREATE TABLE curves (id TEXT, year INTEGER, level REAL, pf REAL, error REAL)")
        geopackage.insert_curves(db, "curves", ("id", "year", "level", "pf", "error"), Curves(heads, points))
        found = db.execute("SELECT * FROM curves ORDER BY rowid").fetchall()
    assert found == [(*head, *point) for head, own in zip(heads, points.tolist()) for point in own]
