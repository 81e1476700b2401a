"""The files that were opened or saved last, shared by all windows."""

from pathlib import Path

from PySide6.QtCore import QSettings, Signal
from PySide6.QtWidgets import QMenu, QWidget

from zerowait.ui.desktop.text import menu_text

_MOST = 9


class RecentMenu(QMenu):
    chosen = Signal(str)

    def __init__(self, window: QWidget) -> None:
        super().__init__(window)
        self.setTitle(self.tr("Open &recent"))
        self.aboutToShow.connect(self._fill)

    def _fill(self) -> None:
        self.clear()
        for number, path in enumerate(recent_files(), 1):
            action = self.addAction(f"&{number} " + menu_text(f"{path.name} – {path.parent}"))
            action.triggered.connect(lambda _=False, path=path: self.chosen.emit(str(path)))
        if self.isEmpty():
            self.addAction(self.tr("No files yet")).setEnabled(False)
        else:
            self.addSeparator()
            self.addAction(self.tr("&Clear the list")).triggered.connect(lambda: _store([]))


def recent_files() -> list[Path]:
    names = QSettings().value("recent", [], list)
    return [Path(str(name)) for name in names] if isinstance(names, list) else []


def add_recent(path: Path) -> None:
    _store(list(dict.fromkeys([path.absolute(), *recent_files()]))[:_MOST])


def _store(paths: list[Path]) -> None:
    QSettings().setValue("recent", [str(path) for path in paths])
