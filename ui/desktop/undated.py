"""Gives a day to times that were typed without one: "14:35" or "Thu 14:35"."""

from contextlib import suppress

from zerowait.io.cells.errors import CellError
from zerowait.io.cells.moments import moment_text
from zerowait.io.cells.typed_times import parse_spoken
from zerowait.scheduling.model.plan import Plan


def parse_near(text: str, plan: Plan, planned: int, *, end_of_day: bool = False) -> int:
    """A moment. Where the text leaves the day or the week open, the one nearest to the plan's."""
    return parse_spoken(text, plan, end_of_day=end_of_day).nearest(planned)


def dated(text: str, plan: Plan, near: int, *, ends: bool = False) -> str:
    """The text with its date, if it leaves that open: the nearest, or the next if it `ends`."""
    with suppress(CellError):
        meaning = parse_spoken(text, plan, end_of_day=ends)
        if period := meaning.period:
            first = near + 1 if ends else max(0, near - period // 2)
            moment = meaning.between(first, first + period)[0]
            return moment_text(moment, plan.start, plan.time_unit)
    return text
