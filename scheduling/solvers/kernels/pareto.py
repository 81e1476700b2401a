"""A list of non-dominated rows, by rising makespan and so by falling value.

`value` is the second objective. The archive and the shortlist of moves are both such lists.
"""

from typing import NamedTuple

from zerowait.scheduling.solvers.kernels.arrays import Record, records
from zerowait.scheduling.solvers.kernels.jit import inlined, part

CAPACITY = 2048


class ParetoList(NamedTuple):
    rows: Record
    """Each has a makespan, a value, and two fields for its owner."""
    header: Record


def new_pareto_list(*own_fields: str) -> ParetoList:
    return ParetoList(
        records(CAPACITY + 1, "makespan", "value", *own_fields), records(1, "count")[0]
    )


@inlined
def dominates(makespan: int, value: int, other_makespan: int, other_value: int) -> bool:
    no_worse = makespan <= other_makespan and value <= other_value
    return no_worse and (makespan < other_makespan or value < other_value)


@inlined
def last_within(front: ParetoList, makespan: int) -> int:
    """The index of the last row that is no longer than `makespan`, or -1."""
    low, high = 0, front.header.count
    while low < high:
        middle = (low + high) >> 1
        if front.rows[middle].makespan <= makespan:
            low = middle + 1
        else:
            high = middle
    return low - 1


@inlined
def covers(front: ParetoList, makespan: int, value: int) -> bool:
    """Whether a row is at least as good in both objectives."""
    index = last_within(front, makespan)
    return bool(index >= 0 and front.rows[index].value <= value)


@part
def dominated_span(front: ParetoList, makespan: int, value: int) -> tuple[int, int]:
    """The rows that an uncovered newcomer replaces, as a range."""
    first = last = last_within(front, makespan - 1) + 1
    while last < front.header.count and front.rows[last].value >= value:
        last += 1
    return first, last


@part
def close_up(front: ParetoList, source: int, target: int) -> None:
    """Move the rows from `source` on, so that they begin at `target`."""
    rows, moved = front.rows, front.header.count - source
    if target < source:
        for step in range(moved):
            rows[target + step] = rows[source + step]
    elif target > source:
        for step in range(moved - 1, -1, -1):
            rows[target + step] = rows[source + step]
    front.header.count = target + moved


@part
def most_crowded(front: ParetoList) -> int:
    """The inner row that adds the least area. It goes when the list is over capacity."""
    rows, best, least = front.rows, 1, -1.0
    for index in range(1, front.header.count - 1):
        width = float(rows[index + 1].makespan - rows[index].makespan)
        area = width * (rows[index - 1].value - rows[index].value)
        if least < 0 or area < least:
            best, least = index, area
    return best
