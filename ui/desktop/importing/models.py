"""The two views of a file: its cells as they stand, and the plan that they give."""

from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt
from PySide6.QtGui import QColor, QFont, QGuiApplication

from zerowait.io.draft.rows import Draft
from zerowait.io.spreadsheet.sheet import letters
from zerowait.io.tables.layout import Layout, Role
from zerowait.io.tables.text import name_of
from zerowait.ui.desktop.icons import icon
from zerowait.ui.desktop.importing.importer import Outcome
from zerowait.ui.desktop.importing.roles import role_names
from zerowait.ui.desktop.text import plain

Index = QModelIndex | QPersistentModelIndex
Data = Qt.ItemDataRole
_ROOT = QModelIndex()
_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
_FIELDS = (Role.BATCHES, Role.FAMILY, Role.ORDER, Role.QUANTITY, Role.RELEASE, Role.DUE)
_LONGEST = 200


class _Cells(QAbstractTableModel):
    """Read-only text, in which a bad cell has a sign, a tint and its reason."""

    def __init__(self, rows: int, columns: int, faults: dict[tuple[int, int], str]) -> None:
        super().__init__()
        self._rows, self._columns, self._faults = rows, columns, faults

    def rowCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else self._rows

    def columnCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else self._columns

    def data(self, index: Index, role: int = Data.DisplayRole) -> Any:
        cell = index.row(), index.column()
        if cell not in self._faults:
            return self._plain_data(*cell, role)
        if role == Data.ToolTipRole:
            return plain(self._faults[cell])
        if role == Data.DecorationRole:
            return icon("warning", QGuiApplication.palette().ColorRole.BrightText)
        if role == Data.BackgroundRole:
            tint = QColor(QGuiApplication.palette().brightText().color())
            tint.setAlpha(40)
            return tint
        return self._plain_data(*cell, role)

    def _plain_data(self, row: int, column: int, role: int) -> Any:
        raise NotImplementedError


class FileModel(_Cells):
    """Each column is headed by its role. What is left out is pale and in italics."""

    def __init__(self, layout: Layout, outcome: Outcome) -> None:
        faults = {fault.cell: fault.message for fault in outcome.faults if fault.cell}
        super().__init__(len(layout.sheet.rows), len(layout.columns), faults)
        self._layout = layout
        self._used_rows = {*layout.header, *layout.rows}
        self._role_names = role_names()

    def headerData(self, section: int, side: Qt.Orientation, role: int = Data.DisplayRole) -> Any:
        if role != Data.DisplayRole:
            return None
        sheet = self._layout.sheet
        is_column = side == Qt.Orientation.Horizontal
        number = (sheet.column_numbers if is_column else sheet.row_numbers)[section]
        name = str(number) if is_column == sheet.transposed else letters(number)
        meaning = self._role_names[self._layout.columns[section].role] if is_column else ""
        return f"{name}\n{meaning} ▾" if is_column else name

    def _plain_data(self, row: int, column: int, role: int) -> Any:
        if role == Data.DisplayRole:
            return name_of(self._layout.sheet.rows[row][column])[:_LONGEST]
        meaning = self._layout.columns[column].role
        is_used = row in self._used_rows and meaning is not Role.IGNORED
        if role == Data.ForegroundRole and not is_used:
            return QGuiApplication.palette().placeholderText()
        if role == Data.FontRole and (not is_used or row in self._layout.header):
            font = QFont()
            font.setItalic(not is_used)
            font.setBold(row in self._layout.header)
            return font
        is_number = meaning in (Role.TIMES, Role.DURATION, Role.SETUP, Role.BATCHES)
        return _RIGHT if role == Data.TextAlignmentRole and is_number else None


class PlanModel(_Cells):
    def __init__(self, draft: Draft, outcome: Outcome) -> None:
        names = role_names()
        fields = [r for r in _FIELDS if any(getattr(row, r.value) for row in draft.products)]
        self._draft = draft
        self._keys: list[tuple[str | None, int | None]] = [
            *((role.value, None) for role in (Role.PRODUCT, *fields)),
            *(("times", index) for index in range(len(draft.units))),
        ]
        self._headers = [
            *(names[role] for role in (Role.PRODUCT, *fields)),
            *(f"{unit.name} ({draft.time_unit})" for unit in draft.units),
        ]
        columns = {key: column for column, key in enumerate(self._keys)}
        faults = {
            (place.row, columns.get((place.field, place.index), 0)): fault.message
            for fault in outcome.faults
            if (place := fault.place) and place.section == "products" and place.row is not None
        }
        super().__init__(len(draft.products), len(self._keys), faults)

    def headerData(self, section: int, side: Qt.Orientation, role: int = Data.DisplayRole) -> Any:
        if role != Data.DisplayRole:
            return None
        return self._headers[section] if side == Qt.Orientation.Horizontal else section + 1

    def _plain_data(self, row: int, column: int, role: int) -> Any:
        field, index = self._keys[column]
        if role == Data.TextAlignmentRole and index is not None:
            return _RIGHT
        if role != Data.DisplayRole:
            return None
        product = self._draft.products[row]
        text = getattr(product, str(field)) if index is None else product.times[index] or "–"
        return text[:_LONGEST]
