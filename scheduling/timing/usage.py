"""How each unit spends its time in a schedule."""

from collections import Counter
from typing import NamedTuple

from zerowait.scheduling.model.calendar import joined
from zerowait.scheduling.timing.schedule import Schedule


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
    """From the plan's start, or a fixed batch before it, to the last end."""
    return min(0, *(batch.start for batch in schedule.batches)), schedule.makespan


def unit_usage(schedule: Schedule) -> list[Usage]:
    start, end = period(schedule)
    cleaning: Counter[str] = Counter()
    for changeover in schedule.changeovers:
        cleaning[changeover.unit] += changeover.end - changeover.start
    work: dict[str, list[tuple[int, int]]] = {unit.name: [] for unit in schedule.plan.units}
    for operation in schedule.operations:
        work[operation.unit].append((operation.start, operation.end))

    usage = []
    for index, (name, operations) in enumerate(work.items()):
        closures = schedule.plan.calendar.closures(index, start, end)
        shut = [(max(start, closure.start), min(end, closure.end)) for closure in closures]
        busy = _length(operations)
        closed = _length(joined(shut + operations)) - busy  # Fixed batches may run when closed.
        idle = end - start - busy - cleaning[name] - closed
        usage.append(Usage(name, busy, cleaning[name], idle, closed))
    return usage


def bottleneck(usage: list[Usage]) -> Usage:
    """The unit that is busy or being cleaned for the largest share of its open time."""
    return max(usage, key=lambda unit: (unit.busy + unit.cleaning) / max(1, unit.open))


def _length(intervals: list[tuple[int, int]]) -> int:
    return sum(end - start for start, end in intervals)
