"""Checks of each field of a plan, and of the names by which its rows refer to one another."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from zerowait.scheduling.model import limits
from zerowait.scheduling.model.changeovers import table_size
from zerowait.scheduling.model.clock import DAY, TIME_UNITS, YEAR, Interval
from zerowait.scheduling.model.problems import Place, Problem, Section

if TYPE_CHECKING:
    from zerowait.scheduling.model.plan import Plan

Problems = Iterator[Problem]
_YEARS = f"{limits.MAX_TIME // YEAR} years"


def field_problems(plan: Plan) -> Problems:
    for check in (_size, _settings, _units, _products, _changeovers, _shifts, _fixed):
        yield from check(plan)


def _size(plan: Plan) -> Problems:
    batches = sum(product.batches for product in plan.products if type(product.batches) is int)
    pairs = table_size(plan.units, plan.products, plan.changeovers)
    sizes: list[tuple[Section, str, int, int]] = [
        ("units", "units", len(plan.units), limits.MAX_UNITS),
        ("products", "batches", batches, limits.MAX_BATCHES),
        ("changeovers", "changeover rules", len(plan.changeovers), limits.MAX_CHANGEOVER_RULES),
        ("changeovers", "pairs of families over its units", pairs, limits.MAX_CHANGEOVER_PAIRS),
    ]
    for section, things, count, limit in sizes:
        if count > limit:
            yield Problem(
                Place(section), f"The plan has {count:,} {things}; the limit is {limit:,}."
            )
    if not plan.units:
        yield Problem(Place("units"), "The plan has no units. Add at least one.")
    if not plan.products:
        yield Problem(Place("products"), "The plan has no products. Add at least one.")


def _settings(plan: Plan) -> Problems:
    if plan.time_unit not in TIME_UNITS:
        message = f'The time unit "{plan.time_unit}" is none of {", ".join(TIME_UNITS)}.'
        yield Problem(Place("plan", field="time_unit"), message)
    start, years = Place("plan", field="start"), limits.START_YEARS
    if plan.start and plan.start.tzinfo:
        yield Problem(start, "The start has a time zone. Give it on the plant's wall clock.")
    if plan.start and plan.start.year not in years:
        yield Problem(start, f"The start must lie in the years {years[0]} to {years[-1]}.")
    if plan.shifts and not plan.start:
        yield Problem(start, "Working hours need the plan's start date and time.")
    yield from _moment(plan.not_before, Place("plan", field="not_before"), '"Not before"')
    for row, interval in enumerate(plan.downtime):
        yield from _interval(interval, Place("downtime", row), "The plant's downtime")


def _units(plan: Plan) -> Problems:
    names: set[str] = set()
    for row, unit in enumerate(plan.units):
        place, who = Place("units", row, "name"), f'Unit "{unit.name}"'
        yield from _text(unit.name or "", place, f"The name of unit {row + 1}")
        if unit.name in names:
            yield Problem(place, f"{who} is listed twice. Give each unit its own name.")
        names.add(unit.name)
        yield from _text(unit.last_family, Place("units", row, "last_family"), f"{who}: the family")
        for index, interval in enumerate(unit.downtime):
            yield from _interval(
                interval, Place("units", row, "downtime", index), f"{who}: downtime"
            )
        if unit.cleaning:
            family, since = (
                Place("units", row, "cleaning_for"),
                Place("units", row, "cleaning_since"),
            )
            yield from _text(unit.cleaning.family or "", family, f"{who}: the family cleaned for")
            yield from _moment(unit.cleaning.since, since, f"{who}: the start of cleaning")


def _products(plan: Plan) -> Problems:
    labels: set[str] = set()
    for row, product in enumerate(plan.products):
        place, who = Place("products", row), f'"{product.label}"'
        name = replace(place, field="name")
        yield from _text(product.name or "", name, f"The name of product {row + 1}")
        for field in ("family", "order", "quantity"):
            yield from _text(
                getattr(product, field), Place("products", row, field), f"{who}: the {field}"
            )
        if product.label in labels:
            message = f"{who} is listed twice. Give each row its own name or order number."
            yield Problem(replace(place, field="order") if product.order else name, message)
        labels.add(product.label)
        if type(product.batches) is not int or product.batches < 1:
            message = f"{who}: the number of batches must be a whole number, 1 or more."
            yield Problem(replace(place, field="batches"), message)
        yield from _times(plan, product.times, replace(place, field="times"), who)
        for field in ("release", "due"):
            yield from _moment(
                getattr(product, field), Place("products", row, field), f"{who}: the {field} date"
            )


def _changeovers(plan: Plan) -> Problems:
    units = {None, *(unit.name for unit in plan.units)}
    for row, rule in enumerate(plan.changeovers):
        who = f"Changeover rule {row + 1}"
        if cause := _duration_fault(rule.time):
            yield Problem(Place("changeovers", row, "time"), f"{who}: the time {cause}.")
        if rule.unit not in units:
            message = f'{who} names the unit "{rule.unit}", which is not in the plan.'
            yield Problem(Place("changeovers", row, "unit"), message)
        if "" in (rule.from_family, rule.to_family):
            message = f"{who} names an empty family. Leave it out to mean any family."
            yield Problem(Place("changeovers", row), message)


def _shifts(plan: Plan) -> Problems:
    for row, shift in enumerate(plan.shifts):
        for field, last in (("weekday", 6), ("start", DAY - 1), ("end", DAY)):
            value = getattr(shift, field)
            if type(value) is not int or not 0 <= value <= last:
                wanted = "a day of the week" if field == "weekday" else "a time of day"
                message = f"Shift {row + 1}: the {field} is not {wanted}."
                yield Problem(Place("shifts", row, field), message)


def _fixed(plan: Plan) -> Problems:
    seen: Counter[str] = Counter()
    for row, fixed in enumerate(plan.fixed):
        place, who = Place("fixed", row, "batch"), f'Fixed batch "{fixed.batch}"'
        seen[fixed.batch] += 1
        product = plan.by_label.get(fixed.batch)
        if product is None:
            yield Problem(place, f"{who} is no product or order of this plan.")
        elif seen[fixed.batch] - 1 == product.batches:
            yield Problem(place, f"{who} is listed more often than its {product.batches} batches.")
        yield from _moment(fixed.start, replace(place, field="start"), f"{who}: the start")
        if fixed.times is not None:
            yield from _times(plan, fixed.times, replace(place, field="times"), who)
        if fixed.waits is not None and not _waits_fit(fixed.waits, fixed.times or ()):
            message = f"{who} needs a wait for each actual time, from 0 up to that time."
            yield Problem(replace(place, field="waits"), message)


def _waits_fit(waits: Sequence[int], times: Sequence[int]) -> bool:
    return len(waits) == len(times) and all(
        type(wait) is type(time) is int and 0 <= wait <= time
        for wait, time in zip(waits, times, strict=True)
    )


def _times(plan: Plan, times: Sequence[int], place: Place, who: str) -> Problems:
    if len(times) != len(plan.units):
        yield Problem(place, f"{who} has {len(times)} times for {len(plan.units)} units.")
        return
    if set(map(type, times)) == {int} and min(times) >= 0 and 0 < max(times) <= limits.MAX_TIME:
        return  # The editor checks every row after each edit, so the usual case is kept quick.
    for index, time in enumerate(times):
        if cause := _duration_fault(time):
            message = f'{who} on "{plan.units[index].name}": the time {cause}.'
            yield Problem(replace(place, index=index), message)
    if times and all(time == 0 for time in times):
        yield Problem(replace(place, index=0), f"{who} uses no unit. Give it at least one time.")


def _duration_fault(time: object) -> str | None:
    if type(time) is not int:
        return "must be an int, in milliseconds"
    if time < 0:
        return "is negative"
    return f"is longer than the limit of {_YEARS}" if time > limits.MAX_TIME else None


def _moment(moment: object, place: Place, what: str) -> Problems:
    if moment is None:
        return
    if type(moment) is not int:
        yield Problem(place, f"{what} must be an int, in milliseconds from the plan's start.")
    elif abs(moment) > limits.MAX_TIME:
        yield Problem(place, f"{what} is further from the plan's start than the limit of {_YEARS}.")


def _interval(interval: Interval, place: Place, what: str) -> Problems:
    start, end = interval
    faults = [*_moment(start, place, what), *_moment(end, place, what)]
    yield from faults[:1]
    if not faults and end <= start:
        yield Problem(place, f"{what} must end after it starts.")


def _text(text: object, place: Place, what: str) -> Problems:
    if text is None:
        return
    if not isinstance(text, str):
        yield Problem(place, f"{what} must be text.")
    elif not text.strip():
        yield Problem(place, f"{what} is empty.")
    elif len(text) > limits.MAX_TEXT:
        yield Problem(place, f"{what} is longer than the limit of {limits.MAX_TEXT} characters.")
