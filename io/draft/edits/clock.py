"""Changing the time unit or the start without changing what any time means."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from datetime import datetime
from functools import cache

from zerowait.io.cells.durations import duration_text, is_skip, parse_duration
from zerowait.io.cells.errors import CellError
from zerowait.io.cells.moments import moment_text, parse_date, parse_moment
from zerowait.io.draft.rows import Draft
from zerowait.scheduling.model.clock import TimeUnit

Rewrite = Callable[[str], str]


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
        products=tuple(
            replace(row, release=rewrite(row.release), due=rewrite_end(row.due))
            for row in draft.products
        ),
        units=tuple(
            replace(row, cleaning_since=rewrite(row.cleaning_since)) for row in draft.units
        ),
        downtime=tuple(
            replace(row, start=rewrite(row.start), end=rewrite_end(row.end))
            for row in draft.downtime
        ),
        fixed=tuple(replace(row, start=rewrite(row.start)) for row in draft.fixed),
    )
