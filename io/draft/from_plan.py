"""A plan as the cells that a planner would have typed for it."""

from collections import Counter
from collections.abc import Iterable

from zerowait.io.cells.clock_times import clock_text
from zerowait.io.cells.dates import date_text
from zerowait.io.cells.durations import duration_text
from zerowait.io.cells.moments import as_whole_day, moment_text
from zerowait.io.cells.weekdays import weekdays_text
from zerowait.io.draft.rows import (
    ChangeoverRow,
    DowntimeRow,
    Draft,
    FixedRow,
    ProductRow,
    ShiftRow,
    UnitRow,
)
from zerowait.scheduling.model.plan import Plan
from zerowait.scheduling.model.records import Shift


def from_plan(plan: Plan) -> Draft:
    """`to_plan` turns the result into an equal plan."""

    def moment(value: int | None) -> str:
        return "" if value is None else moment_text(value, plan.start, plan.time_unit)

    def durations(values: Iterable[int] | None, zero: str) -> tuple[str, ...]:
        return tuple(duration_text(time, plan.time_unit) if time else zero for time in values or ())

    closures = [("", plan.downtime), *((unit.name, unit.downtime) for unit in plan.units)]
    return Draft(
        units=tuple(
            UnitRow(
                unit.name,
                unit.unattended,
                unit.last_family or "",
                unit.cleaning.family if unit.cleaning else "",
                moment(unit.cleaning.since) if unit.cleaning else "",
            )
            for unit in plan.units
        ),
        products=tuple(
            ProductRow(
                product.name,
                durations(product.times, zero=""),
                batches="" if product.batches == 1 else str(product.batches),
                family=product.family or "",
                order=product.order or "",
                quantity=product.quantity or "",
                release=moment(product.release),
                due=as_whole_day(moment(product.due)),
            )
            for product in plan.by_label.values()
        ),
        time_unit=plan.time_unit,
        start=date_text(plan.start) if plan.start else "",
        not_before=moment(plan.not_before),
        changeovers=tuple(
            ChangeoverRow(
                rule.unit or "",
                rule.from_family or "",
                rule.to_family or "",
                duration_text(rule.time, plan.time_unit),
                rule.always,
            )
            for rule in plan.changeovers
        ),
        shifts=shift_rows(plan.shifts),
        downtime=tuple(
            DowntimeRow(unit, moment(start), moment(end))
            for unit, intervals in closures
            for start, end in intervals
        ),
        fixed=tuple(
            FixedRow(
                fixed.batch,
                moment(fixed.start),
                durations(fixed.times, zero="0"),
                durations(fixed.waits, zero="0"),
            )
            for fixed in plan.fixed
        ),
    )


def shift_rows(shifts: Iterable[Shift]) -> tuple[ShiftRow, ...]:
    """One row for the same hours on several days."""
    repeats: Counter[Shift] = Counter()
    days: dict[tuple[int, int, int], list[int]] = {}
    for shift in sorted(shifts, key=lambda shift: (shift.weekday, shift.start, shift.end)):
        days.setdefault((shift.start, shift.end, repeats[shift]), []).append(shift.weekday)
        repeats[shift] += 1
    return tuple(
        ShiftRow(weekdays_text(weekdays), clock_text(start), clock_text(end))
        for (start, end, _), weekdays in days.items()
    )
