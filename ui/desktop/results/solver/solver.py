"""Runs one search at a time in a thread, and hands its fronts to the window."""

from time import perf_counter

from PySide6.QtCore import QObject, QThread, QTimer, Signal

from zerowait.scheduling.front import Front
from zerowait.scheduling.solving import solve
from zerowait.scheduling.stop import Cancel, MaxSeconds
from zerowait.ui.desktop.results.solver.compiler import Compiler
from zerowait.ui.desktop.results.solver.request import Request

_REFRESH_MS = 80
_REST_PER_REFRESH = 8
"""The window rests this many times as long as a front took to show, to leave the cores free."""


class Solver(QObject):
    """A request waits for the compiler, if it must, and then runs until it ends or is stopped."""

    changed = Signal()
    found = Signal(object)
    finished = Signal()

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.compiler = Compiler(self)
        self.compiler.changed.connect(self._launch)
        self.request: Request | None = None
        """The search that is running."""
        self._search: _Search | None = None
        self._shown: Front | None = None
        self._timer = QTimer(self, singleShot=True)
        self._timer.timeout.connect(self._refresh)

    @property
    def running(self) -> bool:
        return self.request is not None

    @property
    def seconds_spent(self) -> float | None:
        """None until the search has got under way."""
        return self._shown.seconds if self._shown else None

    def start(self, request: Request) -> None:
        self.request = request
        self.compiler.prepare(request.plan, request.settings)

    def stop(self) -> None:
        """End the search soon, and keep what it found."""
        if self._search:
            self._search.cancel.set()
        elif self.request:
            self._finish()

    def abandon(self) -> None:
        """End the search now, and drop what it found."""
        if self._search:
            self._search.cancel.set()
            self._search.wait()
        if self.request:
            self._finish()

    def shutdown(self) -> None:
        self.compiler.shutdown()
        self.abandon()

    def _launch(self) -> None:
        if self.request and self._search is None and self.compiler.ready:
            self._search = _Search(self.request)
            self._search.finished.connect(self._collect)
            self._search.start()
            self._timer.start(_REFRESH_MS // 2)
        self.changed.emit()

    def _refresh(self) -> None:
        began = perf_counter()
        self._show_latest()
        self.changed.emit()
        rest = round(1000 * _REST_PER_REFRESH * (perf_counter() - began))
        self._timer.start(max(_REFRESH_MS, rest))

    def _show_latest(self) -> None:
        if self._search and (front := self._search.latest) is not self._shown:
            self._shown = front
            self.found.emit(front)

    def _collect(self) -> None:
        search = self._search
        if search is None or not search.done:
            return  # The signal of a search that was abandoned.
        search.wait()
        self._show_latest()
        self._finish()
        if search.error:
            raise search.error

    def _finish(self) -> None:
        self._timer.stop()
        self.request = self._search = self._shown = None
        self.finished.emit()
        self.changed.emit()


class _Search(QThread):
    """Keeps only its latest front, so that a busy window never has a backlog to work through."""

    def __init__(self, request: Request) -> None:
        super().__init__()
        self.cancel = Cancel()
        self.latest: Front | None = None
        self.error: Exception | None = None
        self.done = False
        self._request = request

    def run(self) -> None:
        request, settings = self._request, self._request.settings
        try:
            self.latest = solve(
                request.plan,
                MaxSeconds(request.seconds) | self.cancel,
                algorithm=settings.algorithm,
                objective=settings.objective,
                seed=settings.seed,
                threads=settings.threads,
                parameters=settings.parameters,
                start_from=request.start_from,
                keep=request.keep,
                on_progress=self._note,
            )
        except Exception as error:
            self.error = error
        self.done = True

    def _note(self, front: Front) -> None:
        self.latest = front
