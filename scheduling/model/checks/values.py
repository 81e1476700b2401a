"""Checks of single values. `what` is the subject of the sentence."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from zerowait.scheduling.model import limits
from zerowait.scheduling.model.clock import DAY, YEAR, Interval
from zerowait.scheduling.model.contents import Contents
from zerowait.scheduling.model.problems import Place, Problem
from zerowait.scheduling.model.records import Rated, Shift, Step, Unit

Problems = Iterator[Problem]

_YEARS = f"{limits.MAX_TIME // YEAR} years"


def duration(time: object, place: Place, what: str) -> Problems:
    if type(time) is not int:
        yield Problem(place, f"{what} must be an int, in milliseconds.")
    elif time < 0:
        yield Problem(place, f"{what} is negative.")
    elif time > limits.MAX_TIME:
        yield Problem(place, f"{what} is longer than the limit of {_YEARS}.")


def step_time(time: object, place: Place, what: str) -> Problems:
    if isinstance(time, Rated):
        if not is_number(time.rate) or time.rate <= 0:
            yield Problem(place, f"{what} has a rate that is not more than 0. Give it per hour.")
        time = time.time
    yield from duration(time, place, what)


def times(plan: Contents, values: Sequence[object], place: Place, who: str) -> Problems:
    if len(values) != len(plan.units):
        yield Problem(place, f"{who} has {len(values)} times for {len(plan.units)} units.")
        return
    whole: Sequence[int] = values  # type: ignore[assignment]
    if set(map(type, values)) == {int} and min(whole) >= 0 and 0 < max(whole) <= limits.MAX_TIME:
        return  # The editor checks every row after each edit, so the usual case is kept quick.
    for index, time in enumerate(values):
        check = duration if place.section == "fixed" else step_time
        what = f'{who} on "{plan.units[index].name}": the time'
        yield from check(time, replace(place, index=index), what)
    if values and all(time == 0 for time in values):
        yield Problem(replace(place, index=0), f"{who} uses no unit. Give it at least one time.")


def moment(value: object, place: Place, what: str) -> Problems:
    if value is None:
        return
    if type(value) is not int:
        yield Problem(place, f"{what} must be an int, in milliseconds from the plan's start.")
    elif abs(value) > limits.MAX_TIME:
        yield Problem(place, f"{what} is further from the plan's start than the limit of {_YEARS}.")


def interval(stretch: Interval, place: Place, what: str) -> Problems:
    start, end = stretch
    faults = [*moment(start, place, what), *moment(end, place, what)]
    yield from faults[:1]
    if not faults and end <= start:
        yield Problem(place, f"{what} must end after it starts.")


def text(value: object, place: Place, what: str) -> Problems:
    if value is None:
        return
    if not isinstance(value, str):
        yield Problem(place, f"{what} must be text.")
    elif not value.strip():
        yield Problem(place, f"{what} is empty.")
    elif len(value) > limits.MAX_TEXT:
        yield Problem(place, f"{what} is longer than the limit of {limits.MAX_TEXT} characters.")


def shift(value: Shift, place: Place, who: str) -> Problems:
    for field, last in (("weekday", 6), ("start", DAY - 1), ("end", DAY)):
        if type(getattr(value, field)) is not int or not 0 <= getattr(value, field) <= last:
            wanted = "a day of the week" if field == "weekday" else "a time of day"
            yield Problem(within(place, field), f"{who}: the {field} is not {wanted}.")


def group(plan: Contents, name: str | None, place: Place, who: str) -> Problems:
    if name is not None and name not in plan.groups:
        yield Problem(
            place,
            f'{who} names the unit "{name}", which is not in the plan. '
            "Use the name of a unit or a stage.",
        )


def handling(plan: Contents, rules: Unit | Step, place: Place, who: str) -> Problems:
    """The fields that units and steps share."""
    for field in ("hold", "wait", "transfer"):
        value = getattr(rules, field)
        unset = value is None and isinstance(rules, Step)
        if not unset and (value != "any" or field == "transfer"):
            yield from duration(value, within(place, field), f"{who}: the {field}")
    place, names = within(place, "needs"), [need.unit for need in rules.needs or ()]
    for need in rules.needs or ():
        yield from group(plan, need.unit or "", place, who)
        if need.time != "all":
            yield from duration(need.time, place, f'{who}: the time of "{need.unit}"')
        if type(need.count) is not int or need.count < 1:
            message = f'{who}: the number of "{need.unit}" must be a whole number, 1 or more.'
            yield Problem(place, message)
    if len(set(names)) < len(names):
        yield Problem(place, f"{who} lists a helper twice. List it once, with a number.")


def within(place: Place, field: str) -> Place:
    """A field of the row, or of the listed record, that a place stands for."""
    return replace(place, part=field) if place.field else replace(place, field=field)


def is_number(value: object) -> bool:
    return type(value) in (int, float) and abs(value) < math.inf  # type: ignore[arg-type]
