"""Loaded only where there is a QGIS: the engine's tests also run without one."""

import sys

import pytest
from qgis.core import QgsCoordinateReferenceSystem, QgsProject, QgsRectangle
from qgis.PyQt.QtTest import QTest
from qgis_support import Interface

import floodrel


@pytest.fixture
def plugin(qgis_canvas, monkeypatch):
    errors = []
    monkeypatch.setattr(sys, "excepthook", lambda *error: (errors.append(error), sys.__excepthook__(*error)))
    QgsProject.instance().clear()
    # All tests share one canvas, so each starts from the same view, away from the made-up sections.
    qgis_canvas.resize(1200, 600)
    qgis_canvas.setDestinationCrs(QgsCoordinateReferenceSystem("EPSG:27700"))
    qgis_canvas.setExtent(QgsRectangle(300_000, 100_000, 302_000, 101_000))
    loaded = floodrel.classFactory(Interface(qgis_canvas))
    loaded.initGui()
    yield loaded
    loaded.unload()
    QgsProject.instance().clear()
    QTest.qWait(50)
    assert not errors
