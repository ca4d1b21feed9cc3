"""Run inside real QGIS by `make screenshots`: works through the example and photographs each tab."""

from __future__ import annotations

import os
from pathlib import Path
from typing import Any

import driving
from driving import settle
from hands import clipped_in
from qgis import utils
from qgis.core import QgsProject
from qgis.PyQt.QtCore import QStandardPaths, Qt
from qgis.PyQt.QtWidgets import QFileDialog

FOLDER = Path(os.environ["FLOODREL_SCREENSHOTS"])
DOCUMENTS = QStandardPaths.StandardLocation.DocumentsLocation
clipped: list[str] = []


def shoot(dock: Any, name: str, whole: bool = False) -> None:
    settle(dock)
    utils.iface.messageBar().clearWidgets()
    settle(dock)
    (utils.iface.mainWindow() if whole else dock).grab().save(str(FOLDER / f"{name}.png"))
    clipped.extend(f"{name}: {part}" for part in clipped_in(dock))


def click(dock: Any, section: str, modifier: Any = Qt.KeyboardModifier.NoModifier) -> None:
    driving.click(next(f for f in dock.session.layer.getFeatures() if f["id"] == section).geometry(), modifier)


def inspect(dock: Any) -> None:
    for section, plots in (
        ("DS09", ("fragility", "time", "importance", "tree", "sketch", "shares", "inputs")),
        ("DS02", ("deterioration",)),
        ("DS05", ("sketch", "grades")),
        ("DS16", ("sketch", "tree")),
        ("DS43", ("sketch", "deterioration")),
        ("DS26", ("sketch",)),
        ("DS22", ("sketch", "fragility", "importance")),
        ("DS29", ("sketch",)),
    ):
        click(dock, section)
        for plot in plots:
            dock.inspect.kind.setCurrentIndex(dock.inspect.kind.findData(plot))
            shoot(dock, f"inspect-{plot}-{section}")
    dock.inspect.kind.setCurrentIndex(dock.inspect.kind.findData("fragility_log"))
    click(dock, "DS09")
    click(dock, "DS32", Qt.KeyboardModifier.ShiftModifier)
    shoot(dock, "inspect-several")


def tour() -> None:
    dock = driving.open_dock()
    QgsProject.instance().setPresetHomePath(QStandardPaths.writableLocation(DOCUMENTS))
    dock.setup.example_button.click()
    for index in reversed(range(dock.setup.pages.count())):
        dock.setup.pages.setCurrentIndex(index)
        shoot(dock, f"setup-{dock.setup.pages.currentData()}")
    dock.run_button.click()
    shoot(dock, "overview", whole=True)
    inspect(dock)

    dock.tabs.setCurrentWidget(dock.explore)
    dock.explore.year.setValue(2075)
    shoot(dock, "explore-year", whole=True)
    dock.explore.views.setCurrentIndex(1)
    dock.explore.flood.setValue(34)
    shoot(dock, "explore-flood", whole=True)

    click(dock, "DS32")
    dock.tabs.setCurrentWidget(dock.what_if)
    dock.what_if.value.setText("6.3")
    dock.what_if.compare_button.click()
    shoot(dock, "what-if")

    dock.tabs.setCurrentWidget(dock.decide)
    for page, views in enumerate((dock.decide.cells, dock.decide.plan)):
        if views is dock.decide.plan:
            dock.session.update(cov=0.2)  # at the usual error the plan takes minutes
            views.plan_button.click()
        dock.decide.setCurrentIndex(page)
        for index in range(views.kind.count()):
            views.kind.setCurrentIndex(index)
            shoot(dock, f"decide-{page}-{index}", whole=(page, index) == (1, 0))

    dock.session.result.select_ids(["DS09", "DS16", "DS22", "DS43"])
    dock.tabs.setCurrentWidget(dock.report)
    for saving, name in ((dock.report.pdf_button, "report.pdf"), (dock.report.html_button, "report.html")):
        QFileDialog.getSaveFileName = lambda *_, name=name: (str(FOLDER / name), "")
        saving.click()
    shoot(dock, "report")
    dock.tabs.setCurrentWidget(dock.diagnostics)
    shoot(dock, "diagnostics")
    assert not clipped, "\n".join(clipped)


driving.run_and_quit(tour)
