"""When each unit is closed: weekly hours outside the shifts, holidays and maintenance."""

from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from datetime import datetime, time, timedelta
from heapq import merge
from itertools import pairwise
from operator import itemgetter
from typing import Literal, NamedTuple

from zerowait.scheduling.model.clock import DAY, WEEK, Interval
from zerowait.scheduling.model.records import Shift, Unit


class Closure(NamedTuple):
    """A stretch in which a unit does no work: outside the shifts, or in downtime."""

    start: int
    end: int
    kind: Literal["closed", "downtime"]


class Calendar:
    """Answers by unit index, for any moment: the weekly pattern is never unrolled."""

    def __init__(
        self,
        units: Sequence[Unit],
        start: datetime | None,
        shifts: Sequence[Shift],
        holidays: Sequence[Interval],
    ) -> None:
        self.closed_hours = _closed_hours(start, shifts) if start and shifts else []
        """The closures that end in (0, WEEK]. They repeat every week."""
        self.keeps_shifts = [bool(self.closed_hours) and not unit.unattended for unit in units]
        self.downtime = [joined((*unit.downtime, *holidays)) for unit in units]
        self.ever_closes = any(self.keeps_shifts) or any(self.downtime)

    @property
    def longest_shift(self) -> int:
        """The longest unbroken stretch of working hours, in a plant that closes."""
        first_start, _ = self.closed_hours[0]
        closures = [*self.closed_hours, (first_start + WEEK, 0)]
        return max(closes - opens for (_, opens), (closes, _) in pairwise(closures))

    def next_closed_hours(self, moment: int) -> Closure:
        """The first stretch outside the shifts that ends after `moment`."""
        weeks, offset = divmod(moment, WEEK)
        index = bisect_right(self.closed_hours, offset, key=itemgetter(1))
        later_weeks, index = divmod(index, len(self.closed_hours))
        start, end = self.closed_hours[index]
        shift = (weeks + later_weeks) * WEEK
        return Closure(start + shift, end + shift, "closed")

    def closures(self, unit: int, start: int, end: int) -> Iterator[Closure]:
        """Every closure of a unit that overlaps a stretch, by start. The two kinds may overlap."""
        return merge(self._downtime(unit, start, end), self._outside_shifts(unit, start, end))

    def obstacle(self, unit: int, start: int, end: int) -> Closure | None:
        """A closure that is in the way of work on a unit, if there is one."""
        return next(self._downtime(unit, start, end), None) or next(
            self._outside_shifts(unit, start, end), None
        )

    def first_opening(self, unit: int, start: int, duration: int) -> int:
        """The earliest moment from `start` at which a unit stays open for `duration`."""
        while closure := self.obstacle(unit, start, start + duration):
            start = closure.end
        return start

    def opening(self, unit: int, start: int, end: int, duration: int) -> int | None:
        """The first opening that is over by `end`, if there is one."""
        while start + duration <= end:
            if not (closure := self.obstacle(unit, start, start + duration)):
                return start
            start = closure.end
        return None

    def _downtime(self, unit: int, start: int, end: int) -> Iterator[Closure]:
        downtime = self.downtime[unit]
        index = bisect_right(downtime, start, key=itemgetter(1))
        while index < len(downtime) and downtime[index][0] < end:
            yield Closure(*downtime[index], "downtime")
            index += 1

    def _outside_shifts(self, unit: int, start: int, end: int) -> Iterator[Closure]:
        while self.keeps_shifts[unit] and (closure := self.next_closed_hours(start)).start < end:
            yield closure
            start = closure.end


def joined(intervals: Iterable[Interval]) -> list[Interval]:
    """The same stretches in order, with those that touch or overlap made one."""
    result: list[Interval] = []
    for start, end in sorted(intervals):
        if result and start <= result[-1][1]:
            result[-1] = (result[-1][0], max(end, result[-1][1]))
        else:
            result.append((start, end))
    return result


def _closed_hours(start: datetime, shifts: Sequence[Shift]) -> list[Interval]:
    monday = datetime.combine(start.date() - timedelta(days=start.weekday()), time())
    into_week = (start - monday) // timedelta(milliseconds=1)
    working = joined(
        (midnight + shift.start, midnight + shift.end + (DAY if shift.end <= shift.start else 0))
        for shift in shifts
        for week in range(-2, 3)
        for midnight in [week * WEEK + shift.weekday * DAY - into_week]
    )
    return [(closes, opens) for (_, closes), (opens, _) in pairwise(working) if 0 < opens <= WEEK]
