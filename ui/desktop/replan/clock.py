"""Actual times as the floor reports them: "14:35" or "Thu 14:35", with no date."""

import re

from zerowait.io.cells.clock_times import parse_clock_time
from zerowait.io.cells.dates import MILLISECOND
from zerowait.io.cells.moments import parse_moment
from zerowait.scheduling.model.clock import DAY, WEEK
from zerowait.scheduling.model.plan import Plan

_CLOCK_ALONE = re.compile(r"\d\d?:\d\d(:\d\d)?( ?[ap]\.?m\.?)?", re.IGNORECASE)


def parse_near(text: str, plan: Plan, planned: int) -> int:
    """A moment. Where the text leaves the day or the week open, the one nearest to the plan's."""
    if plan.start is None:
        return parse_moment(text, None, plan.time_unit)
    if _CLOCK_ALONE.fullmatch(text):
        midnight = plan.start.replace(hour=0, minute=0, second=0, microsecond=0)
        moment, period = parse_clock_time(text) - (plan.start - midnight) // MILLISECOND, DAY
    else:
        moment, period = parse_moment(text, plan.start, plan.time_unit), WEEK
        day, _, rest = text.partition(" ")
        if not (day.rstrip(".,").isalpha() and _CLOCK_ALONE.fullmatch(rest)):
            return moment
    return moment + round((planned - moment) / period) * period
