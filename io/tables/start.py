"""The start of a plan whose table has dates. Tables rarely say, and dates need one."""

import re
from collections.abc import Sequence
from contextlib import suppress
from datetime import datetime
from itertools import pairwise

from zerowait.io.cells import CellError
from zerowait.io.cells.dates import DateOrder, date_text, parse_date
from zerowait.io.draft.rows import ProductRow
from zerowait.io.tables.text import is_date_like

_START = re.compile(
    r"(?:plan(?:ning)? ?)?(?:start(?:s|datum| date)?|beginn|d[ée]but|inicio|开始(?:时间|日期)?)"
    r"\s*[:：]?\s*(.*)",
    re.I,
)


def stated_start(remarks: Sequence[str], order: DateOrder | None) -> datetime | None:
    """From a line such as "Start: 2027-01-07 06:00" above the table, in one cell or two."""
    for remark, following in pairwise([*remarks, ""]):
        if match := _START.fullmatch(remark[:100]):
            with suppress(CellError):
                return parse_date(match[1] or following, date_order=order)
    return None


def choose_start(products: Sequence[ProductRow], stated: datetime | None) -> tuple[str, list[str]]:
    """The start as draft text, and a note if it was our choice."""
    if stated:
        return date_text(stated), [f"The plan starts on {date_text(stated)}, as the table says."]
    moments = [text for row in products for text in (row.release, row.due) if is_date_like(text)]
    if not moments:
        return "", []
    releases = _dates([row.release for row in products])
    if len(releases) == len(products):
        start, why = min(releases), "its earliest release"
    else:
        today = datetime.now()
        start = min([today, *_dates(moments)]).replace(hour=0, minute=0, second=0, microsecond=0)
        why = "today" if start.date() == today.date() else "the day of its earliest date"
    return date_text(start), [
        f"The table has dates but no start, so the plan starts on {date_text(start)}, {why}. "
        'Change that under Calendar, or write "Start:" and a date above the header.'
    ]


def _dates(texts: Sequence[str]) -> list[datetime]:
    dates = []
    for text in texts:
        with suppress(CellError):
            dates.append(parse_date(text))
    return dates
