"""The plant rules on integer arrays: when one more batch can start.

This mirrors `timetable/timeline.py`, which people's figures come from; tests hold the two together.
"""

from typing import NamedTuple

import numpy as np

from zerowait.scheduling.model.clock import NEVER, WEEK
from zerowait.scheduling.model.orders import PRIORITY_SCALE, weighted
from zerowait.scheduling.solvers.kernels.arrays import Integers, Record
from zerowait.scheduling.solvers.kernels.jit import inlined, part

_weighted = inlined(weighted)


class TimelineCosts(NamedTuple):
    batches: Record
    """`family`, `earliest` start, `duration`, a range of `steps`, and the moment that the second
    objective `counts_from`: the release or the due date, with its `weight`."""
    steps: Record
    """A batch's `unit`, and its `start` and `end` there, counted from the batch's start."""
    units: Record
    """Changeover `table`, a range of `closures`, the moment that it keeps the weekly `shifts_from`,
    and the cleaning under way."""
    changeovers: Integers
    """As in ChangeoverTable."""
    closures: Record
    """The `weekly_closures`, then each unit's downtime."""
    weekly_closures: int
    earliest: int
    gaps: Integers
    """`GapCosts.steps`, which here are only a guide."""
    leeway: int
    """The benefit of the doubt that a guess at a delay gets."""
    scratch: Record
    """The state of the units during a trial."""


@inlined
def place(costs: TimelineCosts, states: Record, number: int) -> int:
    """Start a batch as early as it can, update the units, and return its end.

    Each unit remembers until when it is open, so most batches never look at the calendar.
    """
    batch = costs.batches[number]
    steps = costs.steps[batch.first_step : batch.last_step]
    others = costs.changeovers.shape[2] - 1
    column = np.uint64(min(batch.family, others))

    start, latest_start = batch.earliest, NEVER
    for step in steps:
        index = np.uint64(step.unit)
        unit, state = costs.units[index], states[index]
        row = others + 1 if state.family == batch.family else min(state.family, others)
        time = costs.changeovers[np.uint64(unit.table), row, column]
        ready = state.free + time
        if ready > state.open_until and time:
            begun = unit.cleaning_family == batch.family
            ready = max(state.free, unit.cleaning_since if begun else costs.earliest)
            ready = _first_opening(costs.closures, costs.weekly_closures, unit, ready, time) + time
        start = max(start, ready - step.start)
        latest_start = min(latest_start, state.open_until - step.end)
    if start > latest_start:
        start = _clear_closures(
            costs.closures, costs.weekly_closures, costs.units, states, steps, start
        )

    for step in steps:
        state = states[np.uint64(step.unit)]
        state.free, state.family = start + step.end, batch.family
    return start + batch.duration  # type: ignore[no-any-return]


@inlined
def counted(batch: Record, end: int) -> int:
    """What a batch that ends then adds to the second objective."""
    time: int = max(0, end - batch.counts_from)
    if batch.weight != PRIORITY_SCALE:
        time = _weighted(time, batch.weight)
    return time


@part
def _clear_closures(
    closures: Record, weekly: int, units: Record, states: Record, steps: Record, start: int
) -> int:
    """The earliest start from `start` at which no step of a batch meets a closure."""
    index = 0
    while index < len(steps):
        step = steps[index]
        state, unit = states[step.unit], units[step.unit]
        index += 1
        if start + step.end > state.open_until:
            closes, opens = _next_closure(closures, weekly, unit, start + step.start)
            if closes < start + step.end:
                start, index = opens - step.start, 0
            elif start + step.end >= unit.cleaning_since:
                state.open_until = closes
    return start


@part
def _first_opening(closures: Record, weekly: int, unit: Record, start: int, time: int) -> int:
    while True:
        closes, opens = _next_closure(closures, weekly, unit, start)
        if closes >= start + time:
            return start
        start = opens


@part
def _next_closure(closures: Record, weekly: int, unit: Record, moment: int) -> tuple[int, int]:
    """Of a unit's closures that end after `moment`, the one that starts first."""
    closes = opens = NEVER
    index = _first_ending_after(closures, unit.first_closure, unit.last_closure, moment)
    if index < unit.last_closure:
        closes, opens = closures[index].start, closures[index].end
    if unit.shifts_from < NEVER:
        moment = max(moment, unit.shifts_from)
        week = moment // WEEK * WEEK
        index = _first_ending_after(closures, 0, weekly, moment - week)
        if index == weekly:
            week, index = week + WEEK, 0
        if week + closures[index].start < closes:
            closes, opens = week + closures[index].start, week + closures[index].end
    return closes, opens


@part
def _first_ending_after(closures: Record, low: int, high: int, moment: int) -> int:
    while low < high:
        middle = (low + high) >> 1
        if closures[middle].end > moment:
            high = middle
        else:
            low = middle + 1
    return low
