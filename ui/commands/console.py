"""Writing to a terminal or a pipe. A planner's text is shown there, and never obeyed."""

import codecs
import errno
import io
import json
import os
import re
import sys
import unicodedata
from collections.abc import Container, Sequence
from contextlib import suppress
from typing import TextIO

from zerowait.io.errors import OutputError

_CONTROLS = re.compile(
    "[\x00-\x09\x0b-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]"
)  # Escape codes, and marks that reverse the direction of a line.
_BEYOND_ASCII = re.compile("[^\n -~]")


def prepare() -> None:
    """Let a console that lacks a character show its code instead."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")


def say(text: str) -> None:
    """Print results, on standard output."""
    try:
        _write(sys.stdout, _visible(text) + "\n")
    except OSError as error:
        # A closed pipe (EINVAL on Windows) is a reader that has seen enough, as with `| head`.
        if error.errno not in (errno.EPIPE, errno.EINVAL):
            raise OutputError(f"The results could not be printed ({error.strerror}).") from error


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
    if stream is None:  # A program started without a console has none.
        return
    try:
        stream.write(text)
        stream.flush()
    except OSError:
        # Python flushes again on exit, and would print a traceback then.
        nowhere = os.open(os.devnull, os.O_WRONLY)
        os.dup2(nowhere, stream.fileno())
        os.close(nowhere)
        raise
