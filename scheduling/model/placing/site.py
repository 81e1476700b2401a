"""A plant as flat lists of numbers. A `first` and a `last` give a range, without the last."""

import math
from array import array
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

import numpy as np

from zerowait.scheduling.model.calendar import Calendar
from zerowait.scheduling.model.changeovers import Method
from zerowait.scheduling.model.clock import MINUTE
from zerowait.scheduling.model.contents import Contents
from zerowait.scheduling.model.records import Unit
from zerowait.scheduling.model.routes import NO_UNIT, Option, Route


@dataclass(slots=True)
class Resource:
    """A unit. Its breaks are listed up to the last irregular one, and then for one week."""

    table: int
    first_break: int
    first_weekly: int
    last_weekly: int
    helps: int = False
    """Whether it can be called to another unit, so that its own changeovers must be booked."""


@dataclass(slots=True)
class Mode:
    """An `Option` of a step."""

    unit: int
    time: int
    hold: int
    wait: int
    transfer: int
    pausable: int
    first_demand: int
    last_demand: int


@dataclass(slots=True)
class Demand:
    """So many helpers out of a range of `Site.members`."""

    first_member: int
    last_member: int
    wanted: int
    time: int


@dataclass(slots=True)
class SetupMode:
    """A `Method` of changeover. One helper is taken out of the members, if there are any."""

    time: int
    pausable: int
    first_member: int
    last_member: int


@dataclass(slots=True)
class Site:
    earliest: int
    regular_from: int
    """From here on, every week is like the next."""
    grain: int
    """The finest step in which the plan's times are given."""
    others: int
    setup_table: Sequence[int]
    """`ChangeoverTable.method_numbers`, flattened."""
    setup_modes: list[SetupMode] = field(default_factory=list)
    resources: list[Resource] = field(default_factory=list)
    closes: list[int] = field(default_factory=list)
    opens: list[int] = field(default_factory=list)
    """Closed hours and holidays. A unit's own downtime is booked on the board."""
    modes: list[Mode] = field(default_factory=list)
    demands: list[Demand] = field(default_factory=list)
    members: list[int] = field(default_factory=list)


def site_of(plan: Contents) -> Site:
    """It has no modes yet: `add_modes` adds those of each route that is to be placed."""
    table, calendar, earliest = plan.changeover_table, plan.calendar, plan.earliest_start
    numbers = array("q", table.method_numbers.astype(np.int64).tobytes())
    irregular = [*calendar.downtime, *calendar.overtime]
    last = max((stretches[-1][1] for stretches in irregular if stretches), default=0)
    site = Site(earliest, max(earliest, last), _grain(plan), table.others, numbers)
    _add_resources(site, calendar, table.table_of_unit)
    site.setup_modes = [setup_mode_of(site, plan, method) for method in table.methods]
    needs = (need for option in _options(plan) for need in option.needs)
    for unit in {*site.members, *(unit for need in needs for unit in need.units)}:
        site.resources[unit].helps = True
    return site


def bare_site_of(plan: Contents) -> Site:
    """The same plant with only its weekly hours, and no changeovers."""
    units = [Unit(unit.name, unattended=unit.unattended, shifts=unit.shifts) for unit in plan.units]
    site = Site(0, 0, _grain(plan), 0, [0, 0, 0], [SetupMode(0, False, 0, 0)])
    _add_resources(site, Calendar(units, plan.start, plan.shifts, ()), [0] * len(units))
    return site


def add_modes(site: Site, route: Route) -> list[int]:
    """Return where the modes of each step begin, and where the last end."""
    bounds = [len(site.modes)]
    for step in route:
        site.modes += [_mode(site, option) for option in step.options]
        bounds.append(len(site.modes))
    return bounds


def _grain(plan: Contents) -> int:
    """A minute, or less where the steps' times are finer."""
    return math.gcd(MINUTE, *(option.time for option in _options(plan)))


def _options(plan: Contents) -> Iterable[Option]:
    return (each for route, _ in plan.batches_by_route for step in route for each in step.options)


def _add_resources(site: Site, calendar: Calendar, tables: Sequence[int]) -> None:
    ranges: dict[int, tuple[int, int, int]] = {}
    for units in calendar.alike():
        first, weekly = len(site.closes), calendar.weekly[units[0]]
        listed = calendar.pauses(units[0], site.earliest, calendar.regular_from(units[0]))
        site.closes += [closes for closes, _ in (*listed, *weekly)]
        site.opens += [opens for _, opens in (*listed, *weekly)]
        ranges |= dict.fromkeys(units, (first, first + len(listed), len(site.closes)))
    site.resources = [Resource(table, *ranges[unit]) for unit, table in enumerate(tables)]


def _mode(site: Site, option: Option) -> Mode:
    first = len(site.demands)
    site.demands += [Demand(*_members(site, n.units), n.wanted, n.time) for n in option.needs]
    pausable = option.pausable and option.unit != NO_UNIT
    return Mode(*option[:5], pausable, first, len(site.demands))


def setup_mode_of(site: Site, plan: Contents, method: Method) -> SetupMode:
    helpers = plan.groups[method.needs] if method.needs else ()
    return SetupMode(method.time, method.pausable, *_members(site, helpers))


def _members(site: Site, units: Iterable[int]) -> tuple[int, int]:
    first = len(site.members)
    site.members += units
    return first, len(site.members)
