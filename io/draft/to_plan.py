"""The one way from cells as typed to a plan, or to all that is wrong with them."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import chain
from typing import TypeVar, cast

from zerowait.io.cells.clock_times import parse_clock_time
from zerowait.io.cells.numbers import parse_count
from zerowait.io.cells.weekdays import parse_weekdays
from zerowait.io.draft.cell_reader import UNREADABLE, CellReader
from zerowait.io.draft.rows import Draft, FixedRow, ProductRow, Row, UnitRow, is_blank
from zerowait.scheduling.model.clock import DAY, Interval
from zerowait.scheduling.model.plan import Plan
from zerowait.scheduling.model.problems import Place, PlanError, Section
from zerowait.scheduling.model.records import (
    ChangeoverRule,
    Cleaning,
    FixedBatch,
    Product,
    Shift,
    Unit,
)

AnyRow = TypeVar("AnyRow", bound=Row)


def to_plan(draft: Draft) -> Plan:
    """Blank rows are ignored, and so are spaces around a name.

    Raises:
        PlanError: with every problem, each at its cell of the draft.
    """
    return _Translation(draft).plan()


class _Translation:
    def __init__(self, draft: Draft) -> None:
        self.draft = draft
        self.cells = CellReader(draft)
        self.columns = [index for index in range(len(draft.units)) if _is_in_use(draft, index)]
        self.unit_names = [draft.units[column].name.strip() for column in self.columns]
        self.draft_rows: dict[Section, list[int]] = {"units": self.columns}
        """For each row of the plan, the row of the draft that it came from."""
        self.downtime: dict[str, dict[int, Interval]] = defaultdict(dict)
        """By unit, or "" for the whole plant, and then by row of the draft."""

    def plan(self) -> Plan:
        draft, cells = self.draft, self.cells
        products = [self._product(*row) for row in self._filled("products", draft.products)]
        planned = {row.label: cast(tuple[int, ...], row.times) for row in products}
        self._read_downtime()
        try:
            plan = Plan(
                tuple(self._unit(column, draft.units[column]) for column in self.columns),
                tuple(products),
                time_unit=draft.time_unit,
                start=cells.start,
                shifts=self._shifts(),
                downtime=tuple(self.downtime[""].values()),
                changeovers=tuple(self._changeovers()),
                fixed=tuple(
                    self._fixed(*row, planned) for row in self._filled("fixed", draft.fixed)
                ),
                not_before=cells.optional_moment(
                    draft.not_before, Place("plan", field="not_before"), '"Not before"'
                ),
            )
        except PlanError as error:
            for problem in error.problems:
                cells.refuse(self._in_draft(problem.place), problem.message)
            raise cells.error() from None
        if cells.problems:
            raise cells.error()
        return plan

    def _filled(self, section: Section, rows: Sequence[AnyRow]) -> list[tuple[int, AnyRow]]:
        filled = [(index, row) for index, row in enumerate(rows) if not is_blank(row)]
        self.draft_rows[section] = [index for index, _ in filled]
        return filled

    def _in_draft(self, place: Place) -> Place:
        if place.row is None:
            return place
        if "downtime" in (place.section, place.field):
            unit = "" if place.index is None else self.unit_names[place.row]
            rows = list(self.downtime[unit])
            return Place("downtime", rows[place.row if place.index is None else place.index], "end")
        index = None if place.index is None else self.columns[place.index]
        return replace(place, row=self.draft_rows[place.section][place.row], index=index)

    def _unit(self, index: int, row: UnitRow) -> Unit:
        name, cleaning = row.name.strip(), None
        if not name:
            self.cells.refuse(Place("units", index, "name"), f"Unit {index + 1} has no name.")
        if row.cleaning_for.strip() or row.cleaning_since.strip():
            place, who = Place("units", index, "cleaning_since"), f'Unit "{name}": cleaning since'
            cleaning = Cleaning(
                row.cleaning_for.strip(), self.cells.moment(row.cleaning_since, place, who)
            )
        return Unit(
            name,
            downtime=tuple(self.downtime[name].values()) if name else (),
            unattended=row.unattended,
            last_family=row.last_family.strip() or None,
            cleaning=cleaning,
        )

    def _product(self, index: int, row: ProductRow) -> Product:
        cells, name, order = self.cells, row.name.strip(), row.order.strip()
        who = f'"{order or name}"' if order or name else f"Product {index + 1}"
        if not name:
            cells.refuse(Place("products", index, "name"), f"Product {index + 1} has no name.")
        batches: int | None = 1
        if row.batches.strip():
            place = Place("products", index, "batches")
            batches = cells.read(parse_count, row.batches, place, f"{who}, batches")
        release, due = Place("products", index, "release"), Place("products", index, "due")
        return Product(
            name,
            self._times(row.times, Place("products", index, "times"), who),
            batches=batches or UNREADABLE,
            family=row.family.strip() or None,
            order=order or None,
            quantity=row.quantity.strip() or None,
            release=cells.optional_moment(row.release, release, f"{who}, release"),
            due=cells.optional_moment(row.due, due, f"{who}, due", end_of_day=True),
        )

    def _times(self, texts: Sequence[str], place: Place, who: str) -> tuple[int, ...]:
        def describe(unit: int) -> tuple[Place, str]:
            return replace(place, index=self.columns[unit]), f'{who} on "{self.unit_names[unit]}"'

        if len(texts) != len(self.draft.units):
            message = f"{who} has {len(texts)} {place.field} for {len(self.draft.units)} units."
            self.cells.refuse(place, message)
            return ()
        return self.cells.durations(self._of_units_in_use(texts), describe)

    def _of_units_in_use(self, texts: Sequence[str]) -> Sequence[str]:
        return texts if len(texts) == len(self.columns) else [texts[at] for at in self.columns]

    def _fixed(self, index: int, row: FixedRow, planned: dict[str, tuple[int, ...]]) -> FixedBatch:
        label = row.batch.strip()
        who, place = f'Fixed batch "{label}"', Place("fixed", index, "times")
        start = self.cells.moment(row.start, replace(place, field="start"), f"{who}: the start")
        times = waits = None
        if _any_text(row.waits):
            waits = self._times(row.waits, replace(place, field="waits"), who)
            if UNREADABLE in waits:
                self.cells.explained.add(replace(place, field="waits"))
        if _any_text(row.times) or waits:
            texts = row.times or ("",) * len(self.draft.units)
            times = self._times(texts, place, who)
            # What is wrong with the plan's own times is said there, so 1 stands in for them.
            usual = [1 if time < 0 else time for time in planned.get(label) or [1] * len(times)]
            times = times and tuple(
                time if text.strip() else otherwise
                for time, text, otherwise in zip(
                    times, self._of_units_in_use(texts), usual, strict=True
                )
            )
        return FixedBatch(label, start, times=times, waits=waits)

    def _changeovers(self) -> Iterable[ChangeoverRule]:
        def describe(index: int) -> tuple[Place, str]:
            row = self.draft.changeovers[index]
            who = f"Changeover from {_named(row.from_family)} to {_named(row.to_family)}"
            who += f' on "{row.unit.strip()}"' if row.unit.strip() else ""
            return Place("changeovers", index, "time"), f"{who}: the time"

        for index, row in self._filled("changeovers", self.draft.changeovers):
            yield ChangeoverRule(
                self.cells.duration(row.time, describe, index),
                unit=row.unit.strip() or None,
                from_family=row.from_family.strip() or None,
                to_family=row.to_family.strip() or None,
                always=row.always,
            )

    def _shifts(self) -> tuple[Shift, ...]:
        read, shifts, sound = self.cells.read, [], True
        for index, row in self._filled("shifts", self.draft.shifts):
            who = f"Shift {index + 1}: the"
            days = read(
                parse_weekdays, row.weekday, Place("shifts", index, "weekday"), f"{who} day"
            )
            start = read(
                parse_clock_time, row.start, Place("shifts", index, "start"), f"{who} start"
            )
            end = read(parse_clock_time, row.end, Place("shifts", index, "end"), f"{who} end")
            if days is None or start is None or end is None:
                sound = False
            else:
                shifts += [((day + start // DAY) % 7, start % DAY, end) for day in days]
        # With a shift missing, batches would wrongly be said to fit none.
        return tuple(Shift(*shift) for shift in sorted(shifts)) if sound else ()

    def _read_downtime(self) -> None:
        cells = self.cells
        for index, row in self._filled("downtime", self.draft.downtime):
            unit, place = row.unit.strip(), Place("downtime", index, "unit")
            who = f'Downtime of "{unit}"' if unit else "Downtime of the plant"
            if unit and unit not in self.unit_names:
                cells.refuse(place, f"{who}: the plan has no unit of that name.")
            start = cells.moment(row.start, replace(place, field="start"), f"{who}: the start")
            end = cells.moment(
                row.end, replace(place, field="end"), f"{who}: the end", end_of_day=True
            )
            if UNREADABLE not in (start, end):
                self.downtime[unit][index] = (start, end)


def _is_in_use(draft: Draft, unit: int) -> bool:
    rows: Iterable[ProductRow | FixedRow] = chain(draft.products, draft.fixed)
    cells = (text for row in rows for text in row.times[unit : unit + 1])
    return not is_blank(draft.units[unit]) or _any_text(cells)


def _any_text(texts: Iterable[str]) -> bool:
    return any(text.strip() for text in texts)


def _named(family: str) -> str:
    return f'"{family.strip()}"' if family.strip() else "any family"
