"""What differs between QGIS 3.22, 3.44 and 4."""

from __future__ import annotations

from typing import Any

from qgis.core import (
    Qgis,
    QgsAttributeEditorContainer,
    QgsField,
    QgsLayoutItemLabel,
    QgsLayoutItemLegend,
    QgsLegendStyle,
    QgsProcessing,
    QgsTextFormat,
    QgsVectorLayer,
    QgsWkbTypes,
)
from qgis.PyQt.QtCore import QDate, QDateTime, QMetaType, Qt, QTime, QVariant
from qgis.PyQt.QtGui import QColor, QFont

_KINDS = {"REAL": ("Double", "Double"), "INTEGER": ("LongLong", "LongLong"), "TEXT": ("QString", "String")}
_TYPE_CODES = {1: "BOOLEAN", 2: "INTEGER", 3: "INTEGER", 4: "INTEGER", 5: "INTEGER", 6: "REAL"}


def enum(new: str, old_owner: Any, old_name: str) -> Any:
    """A member that has moved into `Qgis`, such as enum("GeometryType.Line", QgsWkbTypes, "LineGeometry")."""
    group, member = new.split(".")
    moved = getattr(getattr(Qgis, group, None), member, None)
    return getattr(old_owner, old_name) if moved is None else moved


LINE_GEOMETRY = enum("GeometryType.Line", QgsWkbTypes, "LineGeometry")
POINT_GEOMETRY = enum("GeometryType.Point", QgsWkbTypes, "PointGeometry")
LINE_SOURCE = enum("ProcessingSourceType.VectorLine", QgsProcessing, "TypeVectorLine")
POINT = enum("WkbType.Point", QgsWkbTypes, "Point")


def make_field(name: str, kind: str) -> QgsField:
    new, old = _KINDS[kind]
    return QgsField(name, getattr(QMetaType.Type, new) if Qgis.QGIS_VERSION_INT >= 33800 else getattr(QVariant, old))


def storage_type(field: QgsField) -> str:
    return _TYPE_CODES.get(int(getattr(field.type(), "value", field.type())), "TEXT")


def plain_value(value: Any) -> Any:
    """An attribute as JSON can hold it. NULL is a QVariant under Qt 5 and None under Qt 6."""
    if value is None or isinstance(value, (str, int, float)):
        return value
    if isinstance(value, (QDate, QDateTime, QTime)):
        return value.toString(Qt.DateFormat.ISODate) or None
    return None if isinstance(value, QVariant) and value.isNull() else str(value)


def form_tab(title: str) -> QgsAttributeEditorContainer:
    """A container is a group box unless told otherwise, and only a tab scrolls."""
    tab = QgsAttributeEditorContainer(title, None)
    if hasattr(Qgis, "AttributeEditorContainerType"):
        tab.setType(Qgis.AttributeEditorContainerType.Tab)
    else:
        tab.setIsGroupBox(False)
    return tab


def set_label_font(label: QgsLayoutItemLabel, font: QFont, colour: QColor) -> None:
    if hasattr(label, "setTextFormat"):  # 3.24
        text = QgsTextFormat.fromQFont(font)
        text.setColor(colour)
        label.setTextFormat(text)
    else:
        label.setFont(font)
        label.setFontColor(colour)


def set_legend_font(legend: QgsLayoutItemLegend, component: Any, font: QFont) -> None:
    if hasattr(QgsLegendStyle, "setTextFormat"):  # 3.30
        style = legend.style(component)
        style.setTextFormat(QgsTextFormat.fromQFont(font))
        legend.setStyle(component, style)
    else:
        legend.setStyleFont(component, font)


def detach_legend(legend: QgsLayoutItemLegend) -> None:
    """Gives it a layer tree of its own. Until then, clearing the legend would clear the project's."""
    if hasattr(legend, "setSyncMode"):  # 4.0
        legend.setSyncMode(Qgis.LegendSyncMode.Manual)
    else:
        legend.setAutoUpdateModel(False)


def save_default_style(layer: QgsVectorLayer, name: str) -> None:
    """In the layer's own GeoPackage."""
    save = layer.saveStyleToDatabaseV2 if hasattr(layer, "saveStyleToDatabaseV2") else layer.saveStyleToDatabase
    save(name, "", True, "")


def keep_new_values_on_saving(layer: QgsVectorLayer) -> None:
    """QGIS 3.22 silently drops what an unsaved feature has in a field that was added after it."""

    def add_them_anew(*_stop_editing: bool) -> None:
        added = layer.editBuffer().addedFeatures()
        if any(feature.fields().names() != layer.fields().names() for feature in added.values()):
            for feature in [layer.getFeature(fid) for fid in sorted(added, reverse=True)]:
                layer.deleteFeature(feature.id())
                layer.addFeature(feature)

    if not layer.property("floodrel_keeps_values"):
        layer.setProperty("floodrel_keeps_values", True)
        layer.beforeCommitChanges.connect(add_them_anew)
