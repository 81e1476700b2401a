"""A plant's fixed batches, step by step: what is a fact, and what may still move."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

from zerowait.scheduling.model.clock import Interval
from zerowait.scheduling.model.contents import Contents
from zerowait.scheduling.model.records import FixedBatch, FixedStep
from zerowait.scheduling.model.routes import NO_UNIT, Option, follows


def steps_of_fixed(plan: Contents) -> list[tuple[FixedStep, ...]]:
    """For each fixed batch. One that gives only its start runs without a wait, on free units."""
    taken: defaultdict[str | None, list[Interval]] = defaultdict(list)
    for step in (step for fixed in plan.fixed for step in fixed.steps):
        taken[step.unit].append((step.start, step.empty_from))
    return [fixed.steps or tuple(_from_start(plan, fixed, taken)) for fixed in plan.fixed]


def firm_steps(plan: Contents, row: int, steps: Sequence[FixedStep]) -> list[FixedStep]:
    """Those that have begun or, if none has, all. `leaves` is None where that is still open."""
    now, route = plan.earliest_start, plan.routes[plan.fixed[row].batch]
    firm = {step.step: step for step in steps if step.start < now} or {s.step: s for s in steps}

    def leaves(step: FixedStep) -> int | None:
        if not follows(route, step.step):
            return step.empty_from
        if (following := firm.get(step.step + 1)) is None:
            return step.leaves if step.leaves is not None and step.leaves < now else None
        if step.leaves is not None:
            return step.leaves
        option = option_of(plan, plan.fixed[row].batch, step)
        return max(step.end, following.start + option.transfer - option.wait)

    return [replace(step, leaves=leaves(step)) for _, step in sorted(firm.items())]


def option_of(plan: Contents, label: str, step: FixedStep) -> Option:
    """The terms of a step on its unit; on one that the recipe lacks, those of its first."""
    unit = NO_UNIT if step.unit is None else plan.unit_numbers[step.unit]
    planned = plan.routes[label][step.step - 1]
    return planned.on(unit) or planned.options[0]._replace(unit=unit)


def _from_start(
    plan: Contents, fixed: FixedBatch, taken: defaultdict[str | None, list[Interval]]
) -> Iterator[FixedStep]:
    route, start = plan.routes[fixed.batch], fixed.start
    starts: list[int] = []
    stated = None if plan.by_label[fixed.batch].steps else fixed.times

    def on(option: Option, number: int, start: int) -> FixedStep:
        if option.unit == NO_UNIT:
            return FixedStep(number, None, start, start + option.time, start + option.time)
        time = (stated and stated[option.unit]) or option.time
        paused = plan.calendar.finish(option.unit, start, time) if option.pausable else 0
        leaves = max(start + time, paused)
        wait = min(time - 1, fixed.waits[option.unit]) if stated and fixed.waits else 0
        return FixedStep(number, plan.units[option.unit].name, start, leaves - wait, leaves)

    def overlap(step: FixedStep) -> bool:
        others = taken[step.unit] if step.unit else ()
        return any(since < step.empty_from and step.start < until for since, until in others)

    for number, planned in enumerate(route, start=1):
        start = start if planned.anchor is None else starts[planned.anchor] + planned.offset
        options = [each for each in planned.options if stated and stated[each.unit]]
        steps = [(on(option, number, start), option) for option in options or planned.options]
        step, option = min(steps, key=lambda each: (overlap(each[0]), each[0].end))
        taken[step.unit].append((step.start, step.empty_from))
        yield step
        starts.append(start)
        start = step.empty_from - option.transfer
