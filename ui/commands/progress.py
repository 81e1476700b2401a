"""A line on standard error that is drawn over and over, and only on a terminal."""

import shutil
import sys
from contextlib import suppress
from typing import Self

from zerowait.ui.commands.console import one_line

_BAR = 20


class ProgressBar:
    """Wipes itself when its `with` block ends. It needs no escape codes."""

    def __init__(self) -> None:
        self.on_terminal = bool(sys.stderr and sys.stderr.isatty())
        self._shown = 0

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.show("")

    def show(self, text: str, share: float | None = None) -> None:
        if not self.on_terminal:
            return
        if share is not None:
            share = min(share, 1)
            text = f"[{'#' * int(share * _BAR):-<{_BAR}}] {share:4.0%}  {text}"
        line = one_line(text)[: shutil.get_terminal_size().columns - 1]
        with suppress(OSError):
            sys.stderr.write(f"\r{line:<{self._shown}}\r")
            sys.stderr.flush()
        self._shown = len(line)
