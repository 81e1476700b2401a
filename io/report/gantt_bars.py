"""What the Gantt chart draws on each unit's lane, and how that is fitted to a grid."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

from zerowait.io.report.steps import batch_name, steps_by_unit
from zerowait.scheduling.timetable.schedule import Batch, Changeover, Schedule

BarKind = Literal["operation", "wait", "changeover", "cleaned", "cramped", "closed", "downtime"]
"""A changeover is "cleaned" once it is done, and "cramped" where it has no room."""
LATE_MARK, FIXED_MARK, DUE_MARK = "!", "■", "▼"
_CRAMPED_ACROSS = 96
"""A changeover with no room may have no length, yet gets this part of a page for its mark."""


class Bar(NamedTuple):
    """`start` and `end` are moments, until the bar is put on a page: there they are slots."""

    start: int
    end: int
    kind: BarKind
    place: int = 0
    """Which batch of the sequence an operation or a wait belongs to, from 1."""


def bars_by_unit(schedule: Schedule) -> list[list[Bar]]:
    """For each unit, its work in time order."""
    lanes = []
    for steps in steps_by_unit(schedule):
        bars = []
        for step in steps:
            if step.changeover:
                bars.append(_changeover_bar(step.changeover))
            finished = step.end - step.wait
            if finished > step.start:
                bars.append(Bar(step.start, finished, "operation", step.place))
            if step.wait:
                bars.append(Bar(finished, step.end, "wait", step.place))
        lanes.append(bars)
    return lanes


def _changeover_bar(changeover: Changeover) -> Bar:
    start, end = changeover.start, changeover.end
    if changeover.lacks:
        return Bar(start, max(end, start + 1), "cramped")  # Or it could fall between two pages.
    return Bar(start, end, "cleaned" if changeover.done else "changeover")


def bars_within(bars: list[Bar], start: int, end: int) -> list[Bar]:
    first = bisect_right(bars, start, key=lambda bar: bar.end)
    return bars[first : bisect_left(bars, end, key=lambda bar: bar.start)]


def slot_of(moment: int, start: int, end: int, slots: int) -> int:
    """The nearest edge between the equal slots of a stretch of time."""
    return min(slots, max(0, round((moment - start) * slots / (end - start))))


def snapped(bars: Sequence[Bar], start: int, end: int, slots: int) -> list[Bar]:
    """Bars in slots. Each gets at least one, which a neighbour gives up, so that none vanishes."""
    forward, taken, span = [], 0, end - start
    least = {"cramped": slots // _CRAMPED_ACROSS}
    for bar in bars:
        first = max(taken, round((bar.start - start) * slots / span))
        taken = max(first + least.get(bar.kind, 1), round((bar.end - start) * slots / span))
        forward.append((first, taken, bar))
    backward, room = [], slots
    for first, last, bar in reversed(forward):
        last = min(last, room)
        room = min(first, last - least.get(bar.kind, 1))
        backward.append(Bar(room, last, bar.kind, bar.place))
    return backward[::-1]


def with_room_before(bars: Sequence[Bar]) -> Iterator[tuple[Bar, int]]:
    """Each bar of a lane, with the free slots to its left."""
    ends = [0, *(bar.end for bar in bars)]
    return ((bar, bar.start - end) for bar, end in zip(bars, ends, strict=False))


def bar_labels(place: int, batch: Batch) -> tuple[str, ...]:
    """What to write on a batch's bars, from the fullest down. No label depends on colour."""
    marked = f"{FIXED_MARK * batch.fixed}{place}{LATE_MARK * bool(batch.tardiness)}"
    lead = marked if batch.tardiness else f"{marked}:"
    named = (f"{lead} {one_line(name)}" for name in (batch_name(batch), batch.label))
    return *named, marked, str(place)


def one_line(name: str) -> str:
    return " ".join(name.split())
