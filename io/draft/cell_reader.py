"""Reads a draft's cells one by one, and notes each that is wrong instead of stopping."""

from collections.abc import Callable, Sequence
from datetime import datetime
from functools import lru_cache
from typing import TypeVar, get_args

from zerowait.io.cells.dates import parse_date
from zerowait.io.cells.durations import is_skip, parse_duration
from zerowait.io.cells.errors import CellError, NoStartError
from zerowait.io.cells.moments import parse_moment
from zerowait.io.draft.rows import Draft
from zerowait.scheduling.model.clock import TimeUnit
from zerowait.scheduling.model.problems import Place, PlanError, Problem, Section

Value = TypeVar("Value")
Describe = Callable[[int], tuple[Place, str]]
"""Where the cell with some index is, and what to call it. Asked only about bad cells."""

UNREADABLE = -(2**62)
"""Stands in for a bad cell. No plan takes it, so a plan's other fields can still be checked."""

_SECTIONS = get_args(Section)
_START = Place("plan", field="start")


class CellReader:
    def __init__(self, draft: Draft) -> None:
        self.time_unit = draft.time_unit
        self.problems: dict[Place, Problem] = {}
        self.explained: set[Place] = set()
        """Cells that are unreadable only because of a problem somewhere else."""
        self.start: datetime | None = None
        if draft.start.strip():
            self.start = self.read(parse_date, draft.start, _START, "The start")

    def refuse(self, place: Place, message: str) -> None:
        """Note a problem, unless the cell has one already."""
        if place not in self.explained:
            self.problems.setdefault(place, Problem(place, message))

    def error(self) -> PlanError:
        """All problems, section by section and row by row."""
        places = sorted(self.problems, key=lambda at: (_SECTIONS.index(at.section), at.row or 0))
        return PlanError(self.problems[place] for place in places)

    def read(
        self, parse: Callable[[str], Value], text: str, place: Place, who: str
    ) -> Value | None:
        """The value of a cell that must be filled in, or None if it is wrong."""
        if not text.strip():
            self.refuse(place, f"{who} is missing.")
            return None
        try:
            return parse(text)
        except NoStartError as error:
            self.refuse(_START, f"{who}: {error}")
            self.explained.add(place)
        except CellError as error:
            self.refuse(place, f"{who}: {error}")
        return None

    def duration(self, text: str, describe: Describe, index: int) -> int:
        """A time that must be filled in."""
        time = _time(text, self.time_unit) if text.strip() else UNREADABLE
        if time == UNREADABLE:
            self.read(lambda text: parse_duration(text, self.time_unit), text, *describe(index))
        return time

    def durations(self, texts: Sequence[str], describe: Describe) -> tuple[int, ...]:
        """A row of times, where an empty cell is 0."""
        times = _times(tuple(texts), self.time_unit)
        if UNREADABLE in times:
            for index, time in enumerate(times):
                if time == UNREADABLE:
                    self.duration(texts[index], describe, index)
        return times

    def moment(self, text: str, place: Place, who: str, *, end_of_day: bool = False) -> int:
        def parse(text: str) -> int:
            return parse_moment(text, self.start, self.time_unit, end_of_day=end_of_day)

        value = self.read(parse, text, place, who)
        return UNREADABLE if value is None else value

    def optional_moment(
        self, text: str, place: Place, who: str, *, end_of_day: bool = False
    ) -> int | None:
        return None if is_skip(text) else self.moment(text, place, who, end_of_day=end_of_day)


@lru_cache(maxsize=1 << 13)
def _times(texts: tuple[str, ...], time_unit: TimeUnit) -> tuple[int, ...]:
    """Cached by row, because the editor asks for the whole plan after each edit."""
    return tuple(_time(text, time_unit) for text in texts)


@lru_cache(maxsize=1 << 16)
def _time(text: str, time_unit: TimeUnit) -> int:
    try:
        return parse_duration(text, time_unit)
    except CellError:
        return UNREADABLE
