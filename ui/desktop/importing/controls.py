"""The choices that say how a file is read. Each starts on what was detected."""

from dataclasses import replace
from typing import Any

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QComboBox, QFormLayout, QSpinBox, QWidget

from zerowait.io.options import ReadOptions
from zerowait.io.spreadsheet.decoding import ENCODINGS
from zerowait.io.tables.layout import Choices, Role
from zerowait.ui.desktop.importing.importer import Outcome, Settings
from zerowait.ui.desktop.importing.roles import role_names


class Controls(QWidget):
    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self._outcome = Outcome()
        self._chosen_part: str | None = None
        self._roles: dict[int, Role] = {}
        self._header_row: int | None = None
        self._transposed: bool | None = None
        self._column = 0
        self._form = QFormLayout(self)
        self._form.setContentsMargins(0, 0, 0, 0)
        self._form.setRowWrapPolicy(QFormLayout.RowWrapPolicy.WrapAllRows)
        self.setFixedWidth(self.fontMetrics().averageCharWidth() * 32)

        automatic = {None: self.tr("Automatic")}
        self.part = self._choice(self.tr("&Sheet"), {})
        encodings = {code: f"{script} ({code})" for code, script in ENCODINGS.items()}
        self.encoding = self._choice(self.tr("E&ncoding"), automatic | encodings)
        self.header_row = QSpinBox(maximum=9_999_999)
        self.header_row.setKeyboardTracking(False)
        self.header_row.setSpecialValueText(self.tr("No header"))
        self._form.addRow(self.tr("&Header row"), self.header_row)
        self.orientation = self._choice(self.tr("&Down the side"), {})
        self.role = self._choice(self.tr("&Role of the selected column"), role_names())
        units = {
            "s": self.tr("Seconds"),
            "min": self.tr("Minutes"),
            "h": self.tr("Hours"),
            "d": self.tr("Days"),
        }
        self.time_unit = self._choice(self.tr("&Time unit of bare numbers"), automatic | units)
        marks = {"point": self.tr("Point: 1,250.5"), "comma": self.tr("Comma: 1.250,5")}
        self.decimal = self._choice(self.tr("Decimal &mark"), automatic | marks)
        orders = {
            "dmy": self.tr("Day first: 31/12/2027"),
            "mdy": self.tr("Month first: 12/31/2027"),
        }
        self.date_order = self._choice(self.tr("Date ord&er"), automatic | orders)

        self.part.activated.connect(self._choose_part)
        self.header_row.valueChanged.connect(self._choose_header)
        self.orientation.activated.connect(self._choose_orientation)
        self.role.activated.connect(lambda: self.set_role(self._column, self.role.currentData()))
        for box in (self.encoding, self.time_unit, self.decimal, self.date_order):
            box.activated.connect(self.changed)

    def _choice(self, label: str, entries: dict[Any, str]) -> QComboBox:
        box = QComboBox()
        box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        box.setMaxVisibleItems(20)
        _fill(box, entries)
        self._form.addRow(label, box)
        return box

    def settings(self) -> Settings:
        options = ReadOptions(
            encoding=self.encoding.currentData(),
            decimal=self.decimal.currentData(),
            date_order=self.date_order.currentData(),
        )
        is_benchmark = self._outcome.is_benchmark
        return Settings(
            replace(
                options,
                instance=self._chosen_part if is_benchmark else None,
                sheet=None if is_benchmark else self._chosen_part,
            ),
            Choices(
                transposed=self._transposed,
                header_row=self._header_row,
                roles=dict(self._roles),
                time_unit=self.time_unit.currentData(),
            ),
        )

    def show_outcome(self, outcome: Outcome) -> None:
        self._outcome = outcome
        layout, is_benchmark = outcome.layout, outcome.is_benchmark
        if layout and layout.sheet.name:
            self._chosen_part = layout.sheet.name  # So that other choices stay with this sheet.
        _fill(self.part, {name: name for name in outcome.parts})
        self.part.setCurrentIndex(max(self.part.findData(self._chosen_part), 0))
        self._relabel(self.part, self.tr("In&stance") if is_benchmark else self.tr("&Sheet"))
        if is_benchmark:
            self._relabel(self.orientation, self.tr("Pro&ducts and units"))
            _fill(self.orientation, {False: self.tr("As the file says"), True: self.tr("Swapped")})
        else:
            _fill(self.orientation, {False: self.tr("Products"), True: self.tr("Units")})
        self.orientation.setCurrentIndex(
            layout.sheet.transposed if layout else bool(self._transposed)
        )
        if layout and self._header_row is None:
            self.header_row.blockSignals(True)
            self.header_row.setValue(layout.header_number)
            self.header_row.blockSignals(False)
        self.select_column(self._column)

        is_ours = outcome.document is not None and layout is None and not is_benchmark
        is_table = not (is_benchmark or is_ours)
        for widget, is_wanted in (
            (self.part, len(outcome.parts) > 1 and not is_ours),
            (self.encoding, outcome.is_text),
            (self.header_row, is_table),
            (self.orientation, not is_ours),
            (self.role, is_table),
            (self.time_unit, not is_ours),
            (self.decimal, not is_benchmark),
            (self.date_order, not is_benchmark),
        ):
            self._form.setRowVisible(widget, is_wanted)

    def _relabel(self, box: QComboBox, text: str) -> None:
        self._form.labelForField(box).setProperty("text", text)

    def select_column(self, column: int) -> None:
        layout = self._outcome.layout
        self.role.setEnabled(layout is not None)
        if layout:
            self._column = min(max(column, 0), len(layout.columns) - 1)
            self.role.setCurrentIndex(self.role.findData(layout.columns[self._column].role))

    def set_role(self, column: int, role: Role) -> None:
        if layout := self._outcome.layout:
            if not role.is_repeatable:
                self._roles = {at: other for at, other in self._roles.items() if other is not role}
            self._roles[layout.sheet.column_numbers[column]] = role
            self.changed.emit()

    def _choose_part(self) -> None:
        self._chosen_part = self.part.currentData()
        self._transposed, self._header_row, self._roles = None, None, {}
        self.changed.emit()

    def _choose_header(self, number: int) -> None:
        self._header_row = number
        self.changed.emit()

    def _choose_orientation(self) -> None:
        self._transposed, self._roles = self.orientation.currentData(), {}
        self.changed.emit()


def _fill(box: QComboBox, entries: dict[Any, str]) -> None:
    box.clear()
    for value, text in entries.items():
        box.addItem(text, value)
