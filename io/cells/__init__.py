"""The only parsers of typed text: numbers, durations, dates, clock times and weekdays."""

from zerowait.io.cells.errors import AmbiguousError, CellError, NoStartError

__all__ = ["AmbiguousError", "CellError", "NoStartError"]
