"""Each operation with all that a page says about it."""

from collections.abc import Iterator
from typing import NamedTuple

from zerowait.scheduling.model.records import route
from zerowait.scheduling.timetable.schedule import Batch, Changeover, Schedule


class Step(NamedTuple):
    """One batch on one unit. Units are given by index."""

    place: int
    """The batch's place in the sequence, from 1: the "No." that every page calls it by."""
    batch: Batch
    unit: int
    start: int
    end: int
    wait: int
    """How long before `end` the batch is finished, but blocked by the next unit."""
    changeover: Changeover | None
    comes_from: int | None
    goes_to: int | None


def batch_name(batch: Batch) -> str:
    """The label, and which of its batches this is where it has several: "Blue dye (2/3)"."""
    count = batch.product.batches
    return batch.label if count == 1 else f"{batch.label} ({batch.number}/{count})"


def steps(schedule: Schedule) -> Iterator[Step]:
    """By batch, then by unit."""
    plan = schedule.plan
    changeovers = {(each.batch, each.number, each.unit): each for each in schedule.changeovers}
    for place, batch in enumerate(schedule.batches, start=1):
        waits = plan.fixed[place - 1].waits if batch.fixed else None
        stays, begins, label = route(batch.times), batch.start, batch.label
        units = [None, *(unit for unit, _, _ in stays), None]
        for index, (unit, start, end) in enumerate(stays):
            yield Step(
                place,
                batch,
                unit,
                begins + start,
                begins + end,
                waits[unit] if waits else 0,
                changeovers.get((label, batch.number, plan.units[unit].name)),
                units[index],
                units[index + 2],
            )


def steps_by_unit(schedule: Schedule) -> list[list[Step]]:
    """For each unit, its steps in time order."""
    by_unit: list[list[Step]] = [[] for _ in schedule.plan.units]
    for step in steps(schedule):
        by_unit[step.unit].append(step)
    return by_unit
