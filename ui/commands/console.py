"""Writing to a terminal or a pipe. A planner's text is shown there, and never obeyed."""

import codecs
import errno
import io
import json
import os
import re
import sys
import unicodedata
from collections.abc import Container, Iterator, Sequence
from contextlib import ExitStack, contextmanager, redirect_stdout, suppress
from typing import TextIO

from zerowait.io.errors import OutputError

_CONTROLS = re.compile(
    "[\x00-\x09\x0b-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]"
)  # Escape codes, and marks that reverse the direction of a line.
_BEYOND_ASCII = re.compile("[^\n -~]")
_failures: list[OSError] = []


@contextmanager
def printing() -> Iterator[None]:
    """Surrounds a command. If its results cannot be printed, it goes on to write its files.

    Raises:
        BrokenPipeError: at the end, if the reader left early, as `head` does.
        OutputError: at the end, if the results were cut off in any other way.
    """
    _failures.clear()
    with ExitStack() as stack:
        if isinstance(getattr(sys.stdout, "buffer", None), io.RawIOBase):
            # Unbuffered, as with `python -u`, Python drops the rest of a write that is cut short.
            file, encoding = sys.stdout.fileno(), sys.stdout.encoding
            buffered = stack.enter_context(open(file, "w", encoding=encoding, closefd=False))
            stack.enter_context(redirect_stdout(buffered))
        for stream in (sys.stdout, sys.stderr):
            if isinstance(stream, io.TextIOWrapper):
                stream.reconfigure(errors="backslashreplace")  # For a character that it lacks.
        yield
    for error in _failures:
        if error.errno in (errno.EPIPE, errno.EINVAL):  # The latter on Windows.
            raise BrokenPipeError from error
        raise OutputError(f"The results could not be printed ({error.strerror}).") from error


def say(text: str) -> None:
    """Print results, on standard output."""
    try:
        _write(sys.stdout, _visible(text) + "\n")
    except OSError as error:
        _failures.append(error)


def say_json(text: str) -> None:
    """Print JSON so that it is the same JSON whatever the console's encoding."""
    encoding = codecs.lookup(getattr(sys.stdout, "encoding", None) or "ascii").name
    unsafe = _CONTROLS if encoding == "utf-8" else _BEYOND_ASCII
    say(unsafe.sub(lambda match: json.dumps(match[0])[1:-1], text.rstrip("\n")))


def tell(text: str) -> None:
    """Print a note, a warning or an error, on standard error."""
    with suppress(OSError):
        _write(sys.stderr, _visible(text) + "\n")


def one_line(text: str) -> str:
    return _visible(text).replace("\n", "\\n")


def table(rows: Sequence[Sequence[str]], right: Container[int] = ()) -> str:
    """Aligned columns under the first row, leaving out each one that has nothing below it."""
    columns = []
    for index, column in enumerate(zip(*rows, strict=True)):
        if any(column[1:]):
            cells = [one_line(cell) for cell in column]
            widths = [_width(cell) for cell in cells]
            widest = max(widths)
            columns.append(
                [
                    " " * (widest - width) + cell
                    if index in right
                    else cell + " " * (widest - width)
                    for cell, width in zip(cells, widths, strict=True)
                ]
            )
    return "\n".join("  ".join(row).rstrip() for row in zip(*columns, strict=True))


def _visible(text: str) -> str:
    return _CONTROLS.sub(lambda match: match[0].encode("unicode_escape").decode(), text)


def _width(text: str) -> int:
    if text.isascii():
        return len(text)
    return sum(
        2 if unicodedata.east_asian_width(character) in "WF" else 1
        for character in text
        if unicodedata.category(character) not in ("Mn", "Me", "Cf")
    )


def _write(stream: TextIO | None, text: str) -> None:
    if stream is None:
        if sys.platform == "win32":  # There, a program started without a console has none.
            return
        raise OSError(errno.EBADF, "the output is closed")
    try:
        stream.write(text)
        stream.flush()
    except OSError:
        # Python flushes again on exit, and would print a traceback then.
        nowhere = os.open(os.devnull, os.O_WRONLY)
        os.dup2(nowhere, stream.fileno())
        os.close(nowhere)
        raise
