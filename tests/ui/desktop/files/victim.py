"""Runs the app, types into it, and prints "now" in the middle of an edit or of a save."""

import os
import sys
import time

from PySide6.QtCore import Qt, QTimer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from zerowait.io.autosave import state_folder
from zerowait.ui.desktop.app import run
from zerowait.ui.desktop.main_window import MainWindow


def work(window, path):
    window.opener.open(path)
    assert QTest.qWaitForWindowActive(window, 120_000)
    for key in (*"Teal", Qt.Key.Key_Tab, *"half typ"):
        QTest.keyClick(QApplication.focusWidget(), key)
        QApplication.processEvents()
    while not any(b"half typ" in d.read_bytes() for d in state_folder().glob("drafts/*.draft")):
        QApplication.processEvents()
        time.sleep(0.02)
    if moment == "save":
        os.fsync = hang
        window.saver.save()
    print("now", flush=True)


def hang(_descriptor):
    print("now", flush=True)
    time.sleep(60)


if __name__ == "__main__":
    moment, plan_file = sys.argv[1:]

    def begin(window, path):
        QTimer.singleShot(120_000, lambda: os._exit(1))
        work(window, path)

    MainWindow.begin = begin
    sys.exit(run(plan_file))
