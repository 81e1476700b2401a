"""Times as people say them: "14:35" or "Thu 14:35", with no date."""

import re
from contextlib import suppress

from zerowait.io.cells.clock_times import parse_clock_time
from zerowait.io.cells.dates import MILLISECOND
from zerowait.io.cells.errors import CellError
from zerowait.io.cells.moments import moment_text, parse_moment
from zerowait.scheduling.model.clock import DAY, WEEK
from zerowait.scheduling.model.plan import Plan

_CLOCK_ALONE = re.compile(r"\d\d?:\d\d(:\d\d)?( ?[ap]\.?m\.?)?", re.IGNORECASE)


def parse_near(text: str, plan: Plan, planned: int, *, end_of_day: bool = False) -> int:
    """A moment. Where the text leaves the day or the week open, the one nearest to the plan's."""
    moment, period = _parse(text, plan, end_of_day=end_of_day)
    return moment + round((planned - moment) / period) * period if period else moment


def dated(text: str, plan: Plan, near: int, *, ends: bool = False) -> str:
    """The text with its date, if it leaves that open: the nearest, or the next if it `ends`."""
    with suppress(CellError):
        moment, period = _parse(text, plan, end_of_day=ends)
        if period:
            first = near + 1 if ends else max(0, near - period // 2)
            return moment_text(first + (moment - first) % period, plan.start, plan.time_unit)
    return text


def _parse(text: str, plan: Plan, *, end_of_day: bool) -> tuple[int, int | None]:
    """A moment that the text can mean, and how often that comes round, if it does."""
    if plan.start and _CLOCK_ALONE.fullmatch(text):
        midnight = plan.start.replace(hour=0, minute=0, second=0, microsecond=0)
        return parse_clock_time(text) - (plan.start - midnight) // MILLISECOND, DAY
    moment = parse_moment(text, plan.start, plan.time_unit, end_of_day=end_of_day)
    day, _, rest = text.partition(" ")
    weekly = day.rstrip(".,").isalpha() and (not rest or _CLOCK_ALONE.fullmatch(rest))
    return moment, WEEK if plan.start and weekly else None
