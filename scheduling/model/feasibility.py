"""Checks that a plan with sound fields can be scheduled at all, so that timing always ends."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from zerowait.scheduling.model import limits
from zerowait.scheduling.model.calendar import Calendar
from zerowait.scheduling.model.clock import WEEK, YEAR, spoken
from zerowait.scheduling.model.problems import Place, Problem
from zerowait.scheduling.model.records import route

if TYPE_CHECKING:
    from zerowait.scheduling.model.plan import Plan

_ADVICE = 'Lengthen the shifts, or mark the unit as "unattended".'


def feasibility_problems(plan: Plan) -> Iterator[Problem]:
    yield from _too_much_work(plan)
    yield from _fixed_out_of_order(plan)
    if any(plan.calendar.keeps_shifts):
        yield from _batches_beyond_shifts(plan)
        yield from _changeovers_beyond_shifts(plan)


def _too_much_work(plan: Plan) -> Iterator[Problem]:
    changeover = int(plan.changeover_table.times.max())
    work = sum(product.batches * (sum(product.times) + changeover) for product in plan.products)
    work += sum(sum(fixed.times or ()) for fixed in plan.fixed)
    if work > limits.MAX_WORK:
        yield Problem(
            Place("plan", field="time_unit"),
            f"The batches add up to {work // YEAR:,} years of work; the limit is "
            f"{limits.MAX_WORK // YEAR:,}. Check the time unit.",
        )


def _fixed_out_of_order(plan: Plan) -> Iterator[Problem]:
    last_on_unit: dict[int, tuple[int, int]] = {}
    for row, fixed in enumerate(plan.fixed):
        for unit, start, end in route(plan.actual_times(fixed)):
            other, free = last_on_unit.get(unit, (row, fixed.start + start))
            if fixed.start + start < free:
                yield Problem(
                    Place("fixed", row, "start"),
                    f'Fixed batch {row + 1}, "{fixed.batch}", enters "{plan.units[unit].name}" '
                    f"{spoken(free - fixed.start - start)} before fixed batch {other + 1}, "
                    f'"{plan.fixed[other].batch}", leaves it. Change their times, or free one.',
                )
            last_on_unit[unit] = (row, fixed.start + end)


def _batches_beyond_shifts(plan: Plan) -> Iterator[Problem]:
    calendar = plan.calendar
    longest = calendar.longest_shift
    for row, product in enumerate(plan.products):
        attended = [step for step in route(product.times) if calendar.keeps_shifts[step[0]]]
        if not plan.open_batches[product.label] or _fits_some_week(calendar, attended):
            continue
        unit, start, end = max(attended, key=lambda step: step[2] - step[1])
        if end - start > longest:
            need = f'{spoken(end - start)} on "{plan.units[unit].name}"'
        else:
            (first, start, _), (unit, _, end) = attended[0], attended[-1]
            names = plan.units[first].name, plan.units[unit].name
            need = f'{spoken(end - start)} from "{names[0]}" to "{names[1]}" without a wait'
        yield Problem(
            Place("products", row, "times", unit),
            f'"{product.label}" fits no shift: it needs {need}, and the longest open stretch is '
            f"{spoken(longest)}. {_ADVICE}",
        )


def _fits_some_week(calendar: Calendar, steps: list[tuple[int, int, int]]) -> bool:
    batch_start = 0
    while batch_start <= WEEK:
        for _, start, end in steps:
            closure = calendar.next_closed_hours(batch_start + start)
            if closure.start < batch_start + end:
                batch_start = closure.end - start
                break
        else:
            return True
    return False


def _changeovers_beyond_shifts(plan: Plan) -> Iterator[Problem]:
    table, longest = plan.changeover_table, plan.calendar.longest_shift
    for index, unit in enumerate(plan.units):
        if unit.unattended or table.times[table.table_of_unit[index]].max() <= longest:
            continue
        coming: Counter[int] = Counter()
        for label, count in plan.open_batches.items():
            if plan.by_label[label].times[index]:
                coming[table.number(plan.by_label[label].changeover_family)] += count
        if not coming:
            continue
        after = list(coming)
        before = [*after, table.number(_family_after_fixed(plan, index))]
        times = table.matrix(index, before, after)
        alone = np.flatnonzero([count == 1 for count in coming.values()])
        times[alone, alone] = 0  # A family's only batch cannot follow itself.
        first, second = divmod(int(times.argmax()), len(after))
        if times[first, second] > longest:
            yield Problem(
                Place("units", index, "unattended"),
                f'The changeover from "{table.families[before[first]]}" to '
                f'"{table.families[after[second]]}" on "{unit.name}" fits no shift: it needs '
                f"{spoken(int(times[first, second]))}, and the longest open stretch is "
                f"{spoken(longest)}. {_ADVICE}",
            )


def _family_after_fixed(plan: Plan, unit: int) -> str | None:
    for fixed in reversed(plan.fixed):
        if plan.actual_times(fixed)[unit]:
            return plan.by_label[fixed.batch].changeover_family
    return plan.units[unit].last_family
