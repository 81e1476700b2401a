"""Tells the caller of an export how far it is, and so gives it the chance to cancel."""

from collections.abc import Callable

OnProgress = Callable[[float], None]
"""Gets a share that rises from 0 to 1. It may raise CancelledError."""


class Progress:
    def __init__(self, on_progress: OnProgress | None) -> None:
        self._on_progress = on_progress
        self._share = 0.0

    def reach(self, share: float) -> None:
        self._share = share
        self.pulse()

    def pulse(self) -> None:
        """Repeat the share, in the middle of a long step."""
        if self._on_progress:
            self._on_progress(self._share)
