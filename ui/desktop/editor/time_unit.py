"""Shows what bare numbers count, and changes that without a silent change of meaning."""

from dataclasses import replace

from PySide6.QtGui import QWheelEvent
from PySide6.QtWidgets import QComboBox

from zerowait.io.draft.edits.clock import with_time_unit
from zerowait.ui.desktop.editor.store import DraftStore
from zerowait.ui.desktop.messages import ask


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
        drafts = {
            "convert": with_time_unit(self._store.draft, new),
            "keep": replace(self._store.draft, time_unit=new),
        }
        answer: str | None = "convert"
        if drafts["convert"] != drafts["keep"]:
            answer = ask(
                self,
                self.tr("What about the numbers that are already there?"),
                self.tr(
                    "Convert them, and every time lasts as long as before. "
                    "Keep them, and a 2 that meant 2 {} will mean 2 {}."
                ).format(old, new),
                {"convert": self.tr("Convert the numbers"), "keep": self.tr("Keep the numbers")},
            )
        if answer:
            self._store.edit(drafts[answer], self.tr("Time unit"))
        self._show()

    def wheelEvent(self, event: QWheelEvent) -> None:
        """Scrolling past must not change the unit."""
        event.ignore()
