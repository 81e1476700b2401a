"""From a plan file's fields to a draft. Types are checked here, and the rest by `to_plan`."""

import re
from datetime import datetime

from zerowait.io.cells.clock_times import parse_clock_time
from zerowait.io.cells.dates import date_text, parse_date
from zerowait.io.cells.durations import duration_text, from_number
from zerowait.io.cells.errors import CellError
from zerowait.io.cells.moments import moment_text
from zerowait.io.draft.from_plan import shift_rows
from zerowait.io.draft.rows import (
    ChangeoverRow,
    DowntimeRow,
    Draft,
    FixedRow,
    ProductRow,
    UnitRow,
)
from zerowait.io.planfile.node import Node
from zerowait.io.planfile.version import WEEKDAY_FIELDS
from zerowait.scheduling.model.clock import TIME_UNITS, YEAR
from zerowait.scheduling.model.limits import MAX_BATCHES, MAX_CHANGEOVER_RULES, MAX_TIME, MAX_UNITS
from zerowait.scheduling.model.problems import Place
from zerowait.scheduling.model.records import Shift

REQUIRED = ("time_unit", "units", "products")
OPTIONAL = ("start", "working_hours", "downtime", "changeovers", "fixed", "not_before")

_ISO_DATE = re.compile(r"[0-9]{4}-[0-9]{2}-[0-9]{2}(?P<clock>[T ].+)?")
_FIELD_OF_CELL = {
    "from_family": "from",
    "to_family": "to",
    "cleaning_for": "cleaning.for",
    "cleaning_since": "cleaning.since",
}


class FieldReader:
    def __init__(self, root: Node) -> None:
        self.notes: list[str] = []
        self._durations: dict[float, str] = {}
        self._time_unit = root["time_unit"].choice(list(TIME_UNITS))
        self._start = self._date(root["start"]) if root["start"].given else None
        units = root["units"].items(most=MAX_UNITS)
        unit_rows = tuple(map(self._unit, units))
        self._unit_count = len(units)
        downtime = [("", interval) for interval in root["downtime"].items()] + [
            (unit["name"].text(), interval)
            for unit in units
            for interval in unit["downtime"].items()
        ]
        self._downtime_paths = [interval.path for _, interval in downtime]
        self.draft = Draft(
            units=unit_rows,
            products=tuple(map(self._product, root["products"].items(most=MAX_BATCHES))),
            time_unit=self._time_unit,
            start=date_text(self._start) if self._start else "",
            not_before=self._moment(root["not_before"]),
            changeovers=tuple(
                map(self._rule, root["changeovers"].items(most=MAX_CHANGEOVER_RULES))
            ),
            shifts=shift_rows(_shifts(root["working_hours"])),
            downtime=tuple(self._downtime(*entry) for entry in downtime),
            fixed=tuple(map(self._fixed, root["fixed"].items(most=MAX_BATCHES))),
        )

    def locate(self, place: Place) -> str:
        if place.section == "shifts":
            return "working_hours"
        if place.section == "downtime" and place.row is not None:
            return self._downtime_paths[place.row]
        field = _FIELD_OF_CELL.get(place.field or "", place.field)
        return json_path(Place(place.section, place.row, field, place.index))

    def _unit(self, node: Node) -> UnitRow:
        node.expect(["name"], ["downtime", "unattended", "last_family", "cleaning"])
        cleaning, family, since = node["cleaning"], "", ""
        if cleaning.given:
            cleaning.expect(["for", "since"])
            family, since = cleaning["for"].name(), self._moment(cleaning["since"])
        return UnitRow(
            node["name"].name(),
            node["unattended"].flag(),
            node["last_family"].text(),
            family,
            since,
        )

    def _product(self, node: Node) -> ProductRow:
        node.expect(["name", "times"], ["batches", "family", "order", "quantity", "release", "due"])
        batches = node["batches"].whole_number() if node["batches"].given else 1
        return ProductRow(
            node["name"].name(),
            self._times(node["times"], zero=""),
            batches="" if batches == 1 else str(batches),
            family=node["family"].text(),
            order=node["order"].text(),
            quantity=node["quantity"].text(),
            release=self._moment(node["release"]),
            due=self._moment(node["due"], end_of_day=True),
        )

    def _rule(self, node: Node) -> ChangeoverRow:
        node.expect(["time"], ["unit", "from", "to", "always"])
        return ChangeoverRow(
            node.name_in("unit"),
            node.name_in("from"),
            node.name_in("to"),
            self._duration(node["time"]),
            node["always"].flag(),
        )

    def _downtime(self, unit: str, node: Node) -> DowntimeRow:
        start, end = node.items(2, "moments, a start and an end")
        if not (start.given and end.given):
            node.refuse("Downtime needs both a start and an end.")
        return DowntimeRow(unit, self._moment(start), self._moment(end, end_of_day=True))

    def _fixed(self, node: Node) -> FixedRow:
        node.expect(["batch", "start"], ["times", "waits"])
        times, waits = (
            self._times(node[field], zero="0") if node[field].given else ()
            for field in ("times", "waits")
        )
        return FixedRow(node["batch"].name(), self._moment(node["start"]), times, waits)

    def _times(self, node: Node, zero: str) -> tuple[str, ...]:
        entries = node.items(self._unit_count, "times, one for each unit")
        texts = (self._duration(entry) if entry.given else "0" for entry in entries)
        return tuple(zero if text == "0" else text for text in texts)

    def _duration(self, node: Node) -> str:
        if (number := node.number()) not in self._durations:
            self._durations[number] = duration_text(self._milliseconds(node), self._time_unit)
        return self._durations[number]

    def _milliseconds(self, node: Node) -> int:
        time = from_number(node.number(), self._time_unit)
        if abs(time) > MAX_TIME:
            node.refuse(f"The time is beyond the limit of {MAX_TIME // YEAR} years.")
        return time

    def _moment(self, node: Node, *, end_of_day: bool = False) -> str:
        if isinstance(node.value, str):
            return date_text(self._date(node, end_of_day=end_of_day))
        if not node.given:
            return ""
        return moment_text(self._milliseconds(node), self._start, self._time_unit)

    def _date(self, node: Node, *, end_of_day: bool = False) -> datetime:
        if not (isinstance(node.value, str) and (match := _ISO_DATE.fullmatch(node.value))):
            number = "" if node.path == "start" else "a number without quotes, or "
            node.mistyped(f'{number}a date and time such as "2027-01-07T08:00"')
        if end_of_day and not match["clock"]:
            self.notes.append(f"{node.path}: {node.value} is read as the end of that day.")
        try:
            return parse_date(node.value, end_of_day=end_of_day)
        except CellError as error:
            node.refuse(str(error))


def json_path(place: Place) -> str:
    """Such as "products[2].times[0]"."""
    row, index = (f"[{count}]" if count is not None else "" for count in (place.row, place.index))
    section = "" if place.section == "plan" else place.section
    return f"{section}{row}.{place.field or ''}{index}".strip(".")


def _shifts(node: Node) -> list[Shift]:
    if not node.given:
        return []
    node.expect([], WEEKDAY_FIELDS)
    shifts = [
        Shift(weekday, *map(_clock_time, shift.items(2, "times of day, a start and an end")))
        for weekday, field in enumerate(WEEKDAY_FIELDS)
        for shift in node[field].items()
    ]
    if not shifts:
        node.refuse("With no shift the plant never opens. Leave the field out if it never closes.")
    return shifts


def _clock_time(node: Node) -> int:
    try:
        return parse_clock_time(node.text())
    except CellError as error:
        node.refuse(str(error))
