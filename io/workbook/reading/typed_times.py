"""An actual time, however the floor typed it."""

from collections.abc import Sequence
from contextlib import suppress
from datetime import datetime, timedelta
from typing import NamedTuple

from zerowait.io.cells.clock_times import clock_time
from zerowait.io.cells.dates import MILLISECOND, DateOrder, looks_like_date, parse_date
from zerowait.io.cells.durations import parse_offset
from zerowait.io.cells.errors import AmbiguousError, CellError
from zerowait.io.cells.moments import parse_moment
from zerowait.io.cells.text import folded, quoted
from zerowait.io.options import ReadOptions
from zerowait.io.phrases import when
from zerowait.io.tables.sources.formats import EPOCH_1900
from zerowait.io.tables.sources.sheet import Duration, Fault, Number
from zerowait.io.workbook.layout.times import since_monday
from zerowait.scheduling.model.clock import DAY, HOUR, MINUTE, SECOND, spoken
from zerowait.scheduling.model.plan import Plan

_SLIP, _DOUBTFUL, _IMPLAUSIBLE = 3 * HOUR, 6 * HOUR, 21 * DAY
_EXAMPLES = "Write it like 14:20 or 2027-01-07 14:20."


class Expectation(NamedTuple):
    """What settles the day of a clock time."""

    moments: Sequence[int]
    """When the event was likely, given the plan and the delays that are known."""
    after: int | None
    """The batch's last actual time before it."""

    def miss(self, moment: int) -> int:
        return min(abs(moment - likely) for likely in self.moments)


class Reading(NamedTuple):
    moment: int
    doubt: str = ""


def read_time(text: str, plan: Plan, expected: Expectation, options: ReadOptions) -> Reading:
    """Raises CellError rather than guess."""
    if isinstance(text, Fault):
        raise CellError(f"{quoted(text)} is no time.")
    if plan.start is None:
        decimal = "point" if isinstance(text, Number) else options.decimal
        moment, dated = parse_moment(text, None, plan.time_unit, decimal=decimal), False
    elif readings := _dates(text, plan.start, expected, options.date_order):
        moment, dated = min(readings, key=expected.miss), True
    else:
        moment, dated = _on_likely_day(_times_of_day(text), plan, expected), False
    miss, read = expected.miss(moment), when(plan, moment)
    if miss > _IMPLAUSIBLE:
        raise CellError(f"{quoted(text)} reads as {read}, which is {miss // DAY} days off plan.")
    if miss > _DOUBTFUL and not dated:
        return Reading(moment, f"{quoted(text)} was read as {read}, {spoken(miss)} off plan.")
    return Reading(moment)


def _dates(text: str, start: datetime, expected: Expectation, order: DateOrder | None) -> list[int]:
    """The moments that a text with a date may mean; none if it has no date."""
    if isinstance(text, Number):
        days = float(text) - (start - EPOCH_1900) / timedelta(days=1)
        if abs(days * DAY - expected.moments[0]) > 365 * DAY:
            return []
        return [round(days * DAY / SECOND) * SECOND]  # A date that has lost its format.
    if isinstance(text, Duration) or not looks_like_date(text):
        return []
    near = start + (expected.moments[-1] - 3 * DAY) * MILLISECOND  # "Thu" is the nearest one.

    def read(order: DateOrder | None) -> int:
        date = parse_date(text, date_order=order, near=near)
        if date != parse_date(text, date_order=order, near=near, end_of_day=True):
            raise CellError(f"{quoted(text)} has no time of day. {_EXAMPLES}")
        return (date - start) // MILLISECOND

    try:
        return [read(order)]
    except AmbiguousError as error:
        readings = []
        for each in ("dmy", "mdy"):
            with suppress(CellError):
                readings.append(read(each))
        if not readings:
            raise error from None
        return readings


def _times_of_day(text: str) -> list[int]:
    if isinstance(text, Duration) and 0 <= (time := parse_offset(text, "h")) < 2 * DAY:
        return [time]
    if isinstance(text, Number) and "." in text:
        if 0 < float(text) < 1 and len(text) > 4:  # A time that has lost its format.
            return [round(float(text) * DAY / SECOND) * SECOND]
        raise CellError(f"{quoted(text)} could be hours and minutes, or decimal hours. {_EXAMPLES}")
    times = [clock_time(folded(text))]
    if isinstance(text, Number) and text.isdecimal() and int(text) < 60:
        times.append(int(text) * MINUTE)  # Excel turns 0015 into 15.
    if not (found := [time for time in times if time is not None]):
        raise CellError(f"{quoted(text)} is no time. {_EXAMPLES}")
    return found


def _on_likely_day(times: list[int], plan: Plan, expected: Expectation) -> int:
    midnights = (likely - (likely + since_monday(plan)) % DAY for likely in expected.moments)
    moments = [
        midnight + days * DAY + time % DAY
        for midnight in midnights
        for days in (-1, 0, 1)
        for time in times
    ]
    # A little before the last actual time is a slip, which must not pass for the next day.
    possible = [m for m in moments if expected.after is None or m >= expected.after - _SLIP]
    return min(possible or moments, key=expected.miss)
