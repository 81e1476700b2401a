"""The window with a planner at it, and a check that no test leaks a thread or a timer."""

import threading
import weakref
from functools import partial

import pytest
from PySide6.QtCore import QEvent, QThread, QTimer
from shiboken6 import isValid

_PATIENCE = 120
"""Seconds to wait for what is sure to happen, so that a busy machine fails no test."""
_ENDING = 30
"""Seconds for a thread that has done its work to end."""


@pytest.fixture
def qtbot(qtbot):
    for name in ("waitUntil", "waitActive", "waitExposed"):
        setattr(qtbot, name, partial(getattr(qtbot, name), timeout=_PATIENCE * 1000))
    return qtbot


@pytest.fixture(autouse=True)
def private_drafts(qapp, user_folder, monkeypatch):
    monkeypatch.setenv("ZEROWAIT_STATE_DIR", str(user_folder / "state"))
    qapp.setOrganizationName("ZeroWait")


@pytest.fixture
def planner(qapp, qtbot, monkeypatch, no_leaks):
    from tests.ui.desktop.planner import Planner

    palette, style = qapp.palette(), qapp.styleSheet()
    with Planner(qtbot, monkeypatch) as planner:
        yield planner
    qapp.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    qapp.setStyleSheet(style)
    qapp.setPalette(palette)


@pytest.fixture(autouse=True)
def no_leaks(qapp, monkeypatch):
    python_threads = set(threading.enumerate())
    threads = _record_starts(QThread, monkeypatch)
    timers = _record_starts(QTimer, monkeypatch)
    yield
    qapp.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    leaks = [each for each in list(threads) if isValid(each) and not each.wait(_ENDING * 1000)]
    for timer in list(timers):
        if isValid(timer) and timer.isActive():
            timer.stop()
            leaks.append(f"a timer of {timer.interval()} ms in {timer.parent()}")
    for thread in set(threading.enumerate()) - python_threads:
        # Qt's own threads show up here as daemons.
        if not thread.daemon:
            thread.join(_ENDING)
            if thread.is_alive():
                leaks.append(thread)
    assert not leaks, f"Still running after the test: {leaks}"


def _record_starts(kind, monkeypatch):
    started = weakref.WeakSet()
    start = kind.start

    def recording_start(self, *arguments):
        started.add(self)
        start(self, *arguments)

    monkeypatch.setattr(kind, "start", recording_start)
    return started
