"""What the desktop knows of the app: its name, its icon, and the files that it hands over."""

import ctypes
import os
import sys
from collections.abc import Callable

from PySide6.QtCore import QEvent, QTimer
from PySide6.QtGui import QFileOpenEvent
from PySide6.QtWidgets import QApplication

from zerowait.ui.desktop.icons import app_icon

_RETRY_MS = 100


class Application(QApplication):
    def __init__(self) -> None:
        super().__init__(["zerowait"])
        self.setOrganizationName("ZeroWait")
        self.setApplicationName("ZeroWait")
        self.setWindowIcon(app_icon())
        _claim_task_bar_button()
        self._file: str | None = None
        self._open: Callable[[str], None] | None = None
        self._retry = QTimer(self, singleShot=True, interval=_RETRY_MS)
        self._retry.timeout.connect(self._hand_over)

    def take_file(self) -> str | None:
        """The last file that was asked for, if it has not been taken yet."""
        file, self._file = self._file, None
        return file

    def open_files_with(self, open_file: Callable[[str], None]) -> None:
        self._open = open_file
        self._hand_over()

    def event(self, event: QEvent) -> bool:
        """macOS names a file that was double-clicked, or dropped on the Dock, in an event."""
        if not isinstance(event, QFileOpenEvent):
            return super().event(event)
        # At launch it also sends each word of the command line, Python's script included.
        if event.file() and (self._open or not _is_argument(event.file())):
            self._file = event.file()
            self._retry.start()
        return True

    def _hand_over(self) -> None:
        if self._open is None or self._file is None:
            return
        if self.activeModalWidget() or self.thread().loopLevel() > 1:
            self._retry.start()  # A dialog or a job is still at work on the open plan.
        elif file := self.take_file():
            self._open(file)


def _is_argument(path: str) -> bool:
    return os.path.realpath(path) in map(os.path.realpath, (*sys.orig_argv, *sys.argv))


def _claim_task_bar_button() -> None:
    """Windows would group the window with Python's, under Python's icon. A bundle has its own."""
    if sys.platform == "win32" and not getattr(sys, "frozen", False):
        ctypes.windll.shell32.SetCurrentProcessExplicitAppUserModelID("ZeroWait.ZeroWait")
