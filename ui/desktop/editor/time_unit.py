"""Shows what bare numbers count, and changes that without a silent change of meaning."""

from dataclasses import replace

from PySide6.QtWidgets import QComboBox, QMessageBox

from zerowait.io.draft.edits.clock import with_time_unit
from zerowait.ui.desktop.editor.store import DraftStore


class TimeUnitBox(QComboBox):
    def __init__(self, store: DraftStore) -> None:
        super().__init__()
        self._store = store
        self.addItem(self.tr("Times in seconds"), "s")
        self.addItem(self.tr("Times in minutes"), "min")
        self.addItem(self.tr("Times in hours"), "h")
        self.addItem(self.tr("Times in days"), "d")
        self.setAccessibleName(self.tr("Time unit"))
        self.setToolTip(self.tr("What a bare number means. 1.5 h and 1:30 work in any case."))
        self.activated.connect(self._change)
        store.changed.connect(self._show)
        self._show()

    def _show(self) -> None:
        self.setCurrentIndex(self.findData(self._store.draft.time_unit))

    def _change(self) -> None:
        old, new = self._store.draft.time_unit, self.currentData()
        converted = with_time_unit(self._store.draft, new)
        same_numbers = replace(self._store.draft, time_unit=new)
        if converted == same_numbers:
            self._store.edit(converted, self.tr("Time unit"))
            return
        box = QMessageBox(self)
        box.setWindowTitle(self.currentText())
        box.setText(self.tr("What about the numbers that are already there?"))
        box.setInformativeText(
            self.tr(
                "Convert them, and every time lasts as long as before.\n"
                "Keep them, and a 2 that meant 2 {} will mean 2 {}."
            ).format(old, new)
        )
        convert = box.addButton(self.tr("Convert the numbers"), QMessageBox.ButtonRole.AcceptRole)
        keep = box.addButton(self.tr("Keep the numbers"), QMessageBox.ButtonRole.AcceptRole)
        box.addButton(QMessageBox.StandardButton.Cancel)
        box.setDefaultButton(convert)
        box.exec()
        if box.clickedButton() in (convert, keep):
            draft = converted if box.clickedButton() is convert else same_numbers
            self._store.edit(draft, self.tr("Time unit"))
        box.deleteLater()
        self._show()
