"""Starts the window, or says why it cannot."""

import ctypes
import gc
import os
import sys
from typing import TYPE_CHECKING

from zerowait.ui.desktop import screen

if TYPE_CHECKING:
    from zerowait.ui.desktop.application import Application

_CANNOT_START = 2
_MB_ICONERROR = 0x10


def run(path: str | None) -> int:
    """Shows the window on `path` or an example until it is closed, and returns the exit status."""
    if screen.has_no_screen():
        return _refuse(screen.NO_SCREEN)
    gc.disable()  # Until the window is up: starting makes many objects, and no garbage.
    try:
        application = _connect_to_screen()
    except ImportError as error:
        return _refuse(screen.missing_libraries() or f"Qt could not be loaded: {error}")

    from zerowait.ui.desktop.launch import launch

    return launch(application, path)


def _connect_to_screen() -> "Application":
    from PySide6.QtCore import QMessageLogContext, QtMsgType, qInstallMessageHandler

    from zerowait.ui.desktop.application import Application

    def leave_before_qt_aborts(kind: QtMsgType, _context: QMessageLogContext, _text: str) -> None:
        if kind == QtMsgType.QtFatalMsg:
            os._exit(_refuse(screen.missing_libraries() or screen.NO_SCREEN))

    qInstallMessageHandler(leave_before_qt_aborts)
    application = Application()
    qInstallMessageHandler(None)
    return application


def _refuse(reason: str) -> int:
    print(reason, file=sys.stderr, flush=True)
    if sys.platform == "win32" and sys.__stderr__ is None:  # No console, and no Qt to say it with.
        ctypes.windll.user32.MessageBoxW(None, reason, "ZeroWait", _MB_ICONERROR)
    return _CANNOT_START
