"""The entry points: `zerowait` picks the window or a command, and `zerowait-window` the window."""

import multiprocessing
import os
import sys
from collections.abc import Callable
from pathlib import Path


def main() -> int:
    return _start(_window_or_command)


def window() -> int:
    """On Windows this starts with no console, where libraries would trip over streams of None."""
    for stream in ("stdout", "stderr"):
        if getattr(sys, stream) is None:
            setattr(sys, stream, Path(os.devnull).open("w", encoding="utf-8"))  # noqa: SIM115
    return _start(_window)


def _start(program: Callable[[list[str]], int]) -> int:
    multiprocessing.freeze_support()
    try:
        return program(sys.argv[1:])
    except ModuleNotFoundError as error:
        sys.exit(
            f'ZeroWait is not set up for this Python: the module "{error.name}" is missing.\n'
            "In ZeroWait's folder, run: python scripts/run.py"
        )
    except KeyboardInterrupt:
        return 130


def _window_or_command(arguments: list[str]) -> int:
    from zerowait.ui.commands import is_command

    if not is_command(arguments):
        return _window(arguments)

    from zerowait.ui.commands.cli import run_command

    return run_command(arguments)


def _window(arguments: list[str]) -> int:
    from zerowait.ui.desktop.app import run

    return run(arguments[0] if arguments else None)


if __name__ == "__main__":
    sys.exit(main())
