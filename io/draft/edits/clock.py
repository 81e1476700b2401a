"""Changing the time unit or the start without changing what any time means."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from datetime import datetime
from functools import cache, lru_cache, partial
from typing import Any, TypeVar

from zerowait.io.cells.dates import date_text
from zerowait.io.cells.durations import duration_text, is_skip, parse_duration
from zerowait.io.cells.errors import CellError
from zerowait.io.cells.moments import moment_text, parse_date, parse_moment
from zerowait.io.draft.rows import Draft, Row
from zerowait.scheduling.model.clock import TimeUnit

Rewrite = Callable[[str], str]
AnyRow = TypeVar("AnyRow", bound=Row)


def start_of(draft: Draft) -> datetime | None:
    """The plan's start, if it has one that can be read."""
    try:
        return parse_date(draft.start) if draft.start.strip() else None
    except CellError:
        return None


def with_time_unit(draft: Draft, new: TimeUnit) -> Draft:
    """Rewrite the cells that the new unit would read differently: 90 (min) becomes 1.5 (h)."""
    old, start = draft.time_unit, start_of(draft)

    def duration(text: str) -> str:
        time = parse_duration(text, old)
        with suppress(CellError):
            if parse_duration(text, new) == time:
                return text
        return duration_text(time, new)

    def moment(text: str) -> str:
        time = parse_moment(text, start, old)
        with suppress(CellError):
            if parse_moment(text, start, new) == time:
                return text
        return moment_text(time, start, new)

    draft = _with_durations(replace(draft, time_unit=new), _where_readable(duration))
    return _with_moments(draft, _where_readable(moment), _where_readable(moment))


def with_start(draft: Draft, text: str) -> Draft:
    """Moments turn into dates when a plan gets a start, and into numbers when it loses it."""
    new = replace(draft, start=text)
    before, after, unit = start_of(draft), start_of(new), draft.time_unit
    if bool(before) == bool(after) or (text.strip() and not after):
        return new

    def rewrite(*, end_of_day: bool) -> Rewrite:
        return _where_readable(
            lambda cell: moment_text(
                parse_moment(cell, before, unit, end_of_day=end_of_day), after, unit
            )
        )

    return _with_moments(new, rewrite(end_of_day=False), rewrite(end_of_day=True))


def with_dates_settled(draft: Draft) -> Draft:
    """Write out the moments that take their week or year from the start: "Thu 12:00", "7 Jan"."""
    if (start := start_of(draft)) is None:
        return draft
    settle = partial(_settled, start)
    return _with_moments(draft, settle, settle)


@lru_cache(maxsize=1 << 14)
def _settled(start: datetime, text: str) -> str:
    """A day with no time stays one, since it may mean the day's start or its end."""
    with suppress(CellError):
        parse_date(text)
        return text
    with suppress(CellError):
        first, last = (parse_date(text, near=start, end_of_day=end) for end in (False, True))
        return date_text(first) if first == last else first.date().isoformat()
    return text


def _where_readable(rewrite: Rewrite) -> Rewrite:
    """Empty and bad cells stay as typed."""

    @cache
    def rewritten(text: str) -> str:
        try:
            return text if is_skip(text) else rewrite(text)
        except CellError:
            return text

    return rewritten


def _with_durations(draft: Draft, rewrite: Rewrite) -> Draft:
    def each(cells: tuple[str, ...]) -> tuple[str, ...]:
        return tuple(map(rewrite, cells))

    return replace(
        draft,
        products=tuple(replace(row, times=each(row.times)) for row in draft.products),
        changeovers=tuple(replace(row, time=rewrite(row.time)) for row in draft.changeovers),
        fixed=tuple(replace(r, times=each(r.times), waits=each(r.waits)) for r in draft.fixed),
    )


def _with_moments(draft: Draft, rewrite: Rewrite, rewrite_end: Rewrite) -> Draft:
    return replace(
        draft,
        not_before=rewrite(draft.not_before),
        products=_rewritten(draft.products, release=rewrite, due=rewrite_end),
        units=_rewritten(draft.units, cleaning_since=rewrite),
        downtime=_rewritten(draft.downtime, start=rewrite, end=rewrite_end),
        fixed=_rewritten(draft.fixed, start=rewrite),
    )


def _rewritten(rows: tuple[AnyRow, ...], **rewrites: Rewrite) -> tuple[AnyRow, ...]:
    """Rows that stay the same are not copied, since this runs at every edit."""
    new = list(rows)
    for field, rewrite in rewrites.items():
        for index, row in enumerate(new):
            if (text := getattr(row, field)) and rewrite(text) != text:
                change: dict[str, Any] = {field: rewrite(text)}
                new[index] = replace(row, **change)
    return tuple(new)
