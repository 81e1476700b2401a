"""Time inside the program: whole milliseconds, counted from the plan's start."""

from typing import Literal

SECOND = 1000
MINUTE = 60 * SECOND
HOUR = 60 * MINUTE
DAY = 24 * HOUR
WEEK = 7 * DAY
YEAR = 365 * DAY + DAY // 4

NEVER = 2**62
"""Later than any moment, and worse than any objective."""

TimeUnit = Literal["s", "min", "h", "d"]
TIME_UNITS: dict[TimeUnit, int] = {"s": SECOND, "min": MINUTE, "h": HOUR, "d": DAY}

Interval = tuple[int, int]
"""From a start up to, and not including, an end."""


def spoken(duration: int) -> str:
    """A duration as people say it, with nothing rounded away: "6 h 10 min", "25 h 45 min"."""
    hours, rest = divmod(abs(duration), HOUR)
    minutes, rest = divmod(rest, MINUTE)
    parts = ((hours, f"{hours} h"), (minutes, f"{minutes} min"), (rest, f"{rest / SECOND:g} s"))
    text = " ".join(words for amount, words in parts if amount) or "0 min"
    return f"-{text}" if duration < 0 else text
