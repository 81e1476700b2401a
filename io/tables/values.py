"""Turns a sheet's cells into draft text that has only one reading. Bad cells stay as typed."""

import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import datetime, timedelta

from zerowait.io.cells import AmbiguousError, CellError
from zerowait.io.cells.dates import DateOrder, date_text, parse_date
from zerowait.io.cells.durations import duration_text, is_skip, parse_duration, parse_offset
from zerowait.io.cells.numbers import DecimalMark, parse_count, readings
from zerowait.io.spreadsheet.formats import EPOCH_1900, date_cell
from zerowait.io.spreadsheet.sheet import Number
from zerowait.io.tables.detection.time_units import size_of
from zerowait.io.tables.text import is_date_like, name_of
from zerowait.scheduling.model.clock import MINUTE, TIME_UNITS, TimeUnit

UNIT_NAMES = {"s": "seconds", "min": "minutes", "h": "hours", "d": "days"}
UNIT_OF_SIZE = {size: unit for unit, size in TIME_UNITS.items()}
_PLAIN = re.compile(r"[1-9][0-9]{0,8}(?:\.[0-9]?[1-9])?")
"""A number that is already as the draft would spell it."""
_NO_DATE = re.compile(
    r"00[./]00[./]0000|0000-?00-?00|(?:31[./]12|12/31)[./]9999|9999-?12-?31|NULL$"
)
"""How databases export a date that is not set."""
_SERIAL_DATES = range(43_831, 54_789)
"""The years 2020 to 2049, as a spreadsheet counts days."""


@dataclass
class Values:
    time_unit: TimeUnit
    """That of the table's bare numbers."""
    decimal: DecimalMark | None = None
    date_order: DateOrder | None = None
    draft_unit: TimeUnit | None = None
    """That of the draft's, where it is another."""
    ambiguous: set[str] = field(default_factory=set)
    """The options that would have settled a cell."""
    _durations: dict[tuple[str, int | None], str] = field(default_factory=dict)

    def duration(self, cell: str, size: int | None = None) -> str:
        """`size` is the time unit that the cell's header or row names."""
        if type(cell) is Number:
            if cell.suffix and not (size := size_of(cell.suffix)):
                return name_of(cell)
            if cell[-4:-3] == ".":  # One more zero keeps 1.125 from being read as thousands.
                cell = f"{cell}0"
        if (text := self._durations.get((cell, size))) is None:
            text = self._durations[cell, size] = self._duration(str(cell), size)
        return text

    def _duration(self, text: str, size: int | None) -> str:
        if is_skip(text):
            return ""
        draft_unit = self.draft_unit or self.time_unit
        if (size or TIME_UNITS[self.time_unit]) == TIME_UNITS[draft_unit] and _PLAIN.fullmatch(
            text
        ):
            return text
        try:
            offset = self._offset(text, size)
            # A moment may lie before the start. For a time, the draft then refuses the sign.
            return duration_text(offset, draft_unit)
        except CellError as error:
            unit = UNIT_OF_SIZE.get(size or 0, self.time_unit)
            if isinstance(error, AmbiguousError) and unit != draft_unit:
                text = f"{text} {unit}"
            return self._refused(text, error, lambda: parse_duration(text, draft_unit))

    def _offset(self, text: str, size: int | None) -> int:
        size = size or TIME_UNITS[self.time_unit]
        if size in UNIT_OF_SIZE:
            return parse_offset(text, UNIT_OF_SIZE[size], decimal=self.decimal)
        offset = parse_offset(text, "min", decimal=self.decimal)
        return round(offset * size / MINUTE) if readings(text) else offset

    def count(self, cell: str) -> str:
        if is_skip(cell):
            return ""
        try:
            return str(parse_count(cell, decimal="point" if type(cell) is Number else self.decimal))
        except CellError as error:
            return self._refused(str(cell), error, lambda: parse_count(cell))

    def moment(self, cell: str, size: int | None = None, near: datetime | None = None) -> str:
        if _NO_DATE.match(cell):
            return ""
        if size is None and is_serial_date(cell):
            return str(date_cell(EPOCH_1900 + timedelta(seconds=round(float(cell) * 86_400))))
        if not is_date_like(cell):
            return self.duration(cell, size)
        try:
            date, last = (
                parse_date(cell, date_order=self.date_order, near=near, end_of_day=end)
                for end in (False, True)
            )
        except CellError as error:
            return self._refused(str(cell), error, lambda: parse_date(cell, near=near))
        return date_text(date) if date == last else date.date().isoformat()

    def _refused(self, text: str, error: CellError, read_in_draft: Callable[[], object]) -> str:
        """The text as typed, marked where the draft would otherwise take it for something else."""
        if isinstance(error, AmbiguousError):
            self.ambiguous.add(error.option)
        with suppress(CellError):
            read_in_draft()
            return f"{text} ?"
        return text


def is_serial_date(cell: str) -> bool:
    """A date that has lost its format, such as 46394."""
    days, _, fraction = cell.partition(".")
    return len(days) == 5 and (days + fraction).isdecimal() and int(days) in _SERIAL_DATES
