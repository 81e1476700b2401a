"""How each unit spends its time in a schedule."""

from collections import defaultdict
from typing import NamedTuple

from zerowait.scheduling.model.calendar import joined
from zerowait.scheduling.timetable.schedule import Schedule


class Usage(NamedTuple):
    """Milliseconds from the first moment of the schedule to its last; the four add up to that."""

    unit: str
    busy: int
    cleaning: int
    idle: int
    closed: int

    @property
    def open(self) -> int:
        return self.busy + self.cleaning + self.idle


def period(schedule: Schedule) -> tuple[int, int]:
    """From the plan's start, or fixed work before it, to the last end."""
    starts = [batch.start for batch in schedule.batches]
    if schedule.plan.fixed:
        starts += [changeover.start for changeover in schedule.changeovers]
    return min(0, *starts), schedule.makespan


def unit_usage(schedule: Schedule) -> list[Usage]:
    start, end = period(schedule)
    cleanings: defaultdict[str, list[tuple[int, int]]] = defaultdict(list)
    for changeover in schedule.changeovers:
        cleanings[changeover.unit].append((changeover.start, changeover.end))
    work: dict[str, list[tuple[int, int]]] = {unit.name: [] for unit in schedule.plan.units}
    for operation in schedule.operations:
        if operation.unit:
            work[operation.unit].append((operation.start, operation.end))

    usage = []
    for index, (name, operations) in enumerate(work.items()):
        closures = schedule.plan.calendar.closures(index, start, end)
        shut = [(max(start, closure.start), min(end, closure.end)) for closure in closures]
        busy, cleaning = _length(operations), _length(cleanings[name])
        # Fixed work may lie in closed time.
        taken = _length(joined(shut + operations + cleanings[name]))
        usage.append(Usage(name, busy, cleaning, end - start - taken, taken - busy - cleaning))
    return usage


def bottleneck(usage: list[Usage]) -> Usage:
    """The unit that is busy or being cleaned for the largest share of its open time."""
    return max(usage, key=lambda unit: (unit.busy + unit.cleaning) / max(1, unit.open))


def _length(intervals: list[tuple[int, int]]) -> int:
    return sum(end - start for start, end in intervals)
