"""From a plan to a plan file's fields."""

from collections.abc import Iterable

from zerowait.io.cells.clock_times import clock_text
from zerowait.io.cells.dates import date_text
from zerowait.io.cells.durations import to_number
from zerowait.io.planfile.version import WEEKDAY_FIELDS
from zerowait.scheduling.model.clock import Interval
from zerowait.scheduling.model.plan import Plan

Fields = dict[str, object]


def plan_fields(plan: Plan) -> Fields:
    """Moments are dates wherever the plan has a start, and defaults are left out."""

    def moment(value: int | None) -> str | float | None:
        if value is None:
            return None
        date = plan.date_of(value)
        return date_text(date).replace(" ", "T") if date else to_number(value, plan.time_unit)

    def times(values: Iterable[int] | None, zero: int | None) -> list[float | None]:
        return [to_number(time, plan.time_unit) if time else zero for time in values or ()]

    def intervals(values: Iterable[Interval]) -> list[list[object]]:
        return [[moment(start), moment(end)] for start, end in values]

    working_hours: dict[str, list[list[str]]] = {}
    for shift in plan.shifts:
        hours = [clock_text(shift.start), clock_text(shift.end)]
        working_hours.setdefault(WEEKDAY_FIELDS[shift.weekday], []).append(hours)

    return given(
        time_unit=plan.time_unit,
        start=moment(0) if plan.start else None,
        units=[
            given(
                name=unit.name,
                unattended=unit.unattended,
                last_family=unit.last_family,
                cleaning=unit.cleaning
                and {"for": unit.cleaning.family, "since": moment(unit.cleaning.since)},
                downtime=intervals(unit.downtime),
            )
            for unit in plan.units
        ],
        products=[
            given(
                name=product.name,
                times=times(product.times, zero=None),
                batches=None if product.batches == 1 else product.batches,
                family=product.family,
                order=product.order,
                quantity=product.quantity,
                release=moment(product.release),
                due=moment(product.due),
            )
            for product in plan.by_label.values()
        ],
        working_hours=working_hours,
        downtime=intervals(plan.downtime),
        changeovers=[
            given(
                unit=rule.unit,
                **{"from": rule.from_family, "to": rule.to_family},
                time=to_number(rule.time, plan.time_unit),
                always=rule.always,
            )
            for rule in plan.changeovers
        ],
        fixed=[
            given(
                batch=fixed.batch,
                start=moment(fixed.start),
                times=times(fixed.times, zero=None),
                waits=times(fixed.waits, zero=0),
            )
            for fixed in plan.fixed
        ],
        not_before=moment(plan.not_before),
    )


def given(**fields: object) -> Fields:
    """The fields that say something: none that is null, false or empty. A zero stays."""
    return {name: value for name, value in fields.items() if value or type(value) in (int, float)}
