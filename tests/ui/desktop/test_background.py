import threading
import time

import pytest
from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QApplication

from zerowait.io.errors import CancelledError
from zerowait.ui.desktop.background import run_in_background


def test_work_runs_on_another_thread():
    assert run_in_background(None, "", lambda _: threading.get_ident()) != threading.get_ident()


def test_an_error_reaches_the_caller():
    with pytest.raises(ZeroDivisionError):
        run_in_background(None, "", lambda _: 1 / 0)


def test_long_work_shows_a_dialog_that_cancels_it(qtbot):
    def work(report):
        while True:
            report(0.5)
            time.sleep(0.01)

    def press_escape():
        if dialog := QApplication.activeModalWidget():
            qtbot.keyClick(dialog, Qt.Key.Key_Escape)

    user = QTimer(interval=20)
    user.timeout.connect(press_escape)
    user.start()
    with pytest.raises(CancelledError):
        run_in_background(None, "Working", work)
    user.stop()
