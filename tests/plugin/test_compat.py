import re
from types import SimpleNamespace
from unittest.mock import Mock

from qgis.core import QgsLayoutItemLabel, QgsPrintLayout, QgsProject
from qgis.PyQt.QtGui import QColor, QFont

from floodrel.engine.paths import ROOT
from floodrel.floodrel_plugin import compat


def test_only_compat_makes_deprecated_calls():
    deprecated = re.compile(r"\.(setAutoUpdateModel|setStyleFont|setFontColor|setIsGroupBox|parameterAsFields)\(")
    paths = (ROOT / "floodrel_plugin").rglob("*.py")
    assert [path.name for path in paths if deprecated.search(path.read_text(encoding="utf-8"))] == ["compat.py"]
    assert "supportsQt6" not in (ROOT / "metadata.txt").read_text(encoding="utf-8")


def test_a_label_gets_its_size_and_colour():
    label = QgsLayoutItemLabel(layout := QgsPrintLayout(QgsProject.instance()))
    layout.addLayoutItem(label)
    compat.set_label_font(label, QFont("Sans", 7), QColor("red"))
    if hasattr(label, "textFormat"):
        assert (label.textFormat().size(), label.textFormat().color()) == (7, QColor("red"))
    else:
        assert (label.font().pointSize(), label.fontColor()) == (7, QColor("red"))


def test_a_mock_qgis_4_needs_no_deprecated_call(monkeypatch):
    monkeypatch.setattr(compat, "Qgis", SimpleNamespace(LegendSyncMode=SimpleNamespace(Manual=0)))
    monkeypatch.setattr(compat, "QgsLegendStyle", Mock(["setTextFormat"]))
    legend, layer = Mock(["setSyncMode", "style", "setStyle"]), Mock(["saveStyleToDatabaseV2"])
    compat.detach_legend(legend)
    compat.set_legend_font(legend, "label", QFont("Sans", 7))
    compat.save_default_style(layer, "forms")
    legend.setSyncMode.assert_called_once_with(0)
    assert legend.setStyle.call_args.args[1].setTextFormat.call_args.args[0].size() == 7
    assert layer.saveStyleToDatabaseV2.called
    assert compat.enum("LegendSyncMode.Manual", None, "") == 0
