"""Turns an unexpected error into a message and a log entry, and leaves the plan open."""

import logging
import platform
import sys
import threading
import traceback
from contextlib import suppress
from logging.handlers import RotatingFileHandler
from types import TracebackType
from typing import Self

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtWidgets import QWidget

from zerowait.io.autosave import state_folder
from zerowait.ui.desktop.help.about import version
from zerowait.ui.desktop.messages import tell

_LOG_BYTES = 1_000_000


class ErrorReporter(QObject):
    """Within its `with` block, reports whatever a slot or a thread fails to catch."""

    _failed = Signal(object)

    def __init__(self, window: QWidget) -> None:
        super().__init__(window)
        self._window = window
        self._log_path = state_folder() / "errors.log"
        self._showing = False
        # Queued: the error may come from another thread, or from the middle of a repaint.
        self._failed.connect(self._show, Qt.ConnectionType.QueuedConnection)

    def __enter__(self) -> Self:
        self._hooks = sys.excepthook, threading.excepthook
        sys.excepthook = self._report
        threading.excepthook = lambda failure: self._report(*failure[:3])
        return self

    def __exit__(self, *_: object) -> None:
        sys.excepthook, threading.excepthook = self._hooks

    def _report(
        self, kind: type[BaseException], error: BaseException | None, trace: TracebackType | None
    ) -> None:
        details = "".join(traceback.format_exception(kind, error, trace))
        with suppress(OSError):  # The message still has the details.
            self._log(f"ZeroWait {version()} on {platform.platform()}\n{details}")
        if not self._showing:
            self._showing = True
            self._failed.emit(details)

    def _log(self, entry: str) -> None:
        self._log_path.parent.mkdir(parents=True, exist_ok=True)
        log = RotatingFileHandler(
            self._log_path, "a", _LOG_BYTES, 1, encoding="utf-8", errors="backslashreplace"
        )
        log.setFormatter(logging.Formatter("%(asctime)s %(message)s"))
        log.emit(logging.makeLogRecord({"msg": entry}))
        log.close()

    def _show(self, details: str) -> None:
        tell(
            self._window,
            self.tr("Something went wrong"),
            self.tr(
                "Your plan is still open, and you can save it. "
                "To report this error, send the log:\n{path}"
            ).format(path=self._log_path),
            details,
        )
        self._showing = False
