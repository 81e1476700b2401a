"""The actual times in the work lists. Each is either used or reported by its cell."""

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from zerowait.io.cells.errors import CellError
from zerowait.io.cells.text import quoted
from zerowait.io.options import ReadOptions
from zerowait.io.phrases import when
from zerowait.io.workbook.layout.steps import Step, batch_name, steps
from zerowait.io.workbook.layout.work_lists import ACTUAL_END, ACTUAL_START, BATCH, PLACE
from zerowait.io.workbook.reading.table import Table
from zerowait.io.workbook.reading.typed_times import Expectation, read_time
from zerowait.scheduling.timing.actuals import ActualTime
from zerowait.scheduling.timing.schedule import Schedule

_NOT_USED = "It was not used."


class _Entry(NamedTuple):
    text: str
    place: str


class ActualsReader:
    """Reads against `schedule`, the one that the floor was given."""

    def __init__(self, schedule: Schedule, options: ReadOptions) -> None:
        self.notes: list[str] = []
        self._schedule, self._options = schedule, options
        self._entries: defaultdict[tuple[int, int, str], list[_Entry]] = defaultdict(list)
        self._delay = 0
        self._last: dict[int, int] = {}
        """The latest actual time of each batch, by its place."""

    def collect(self, unit: int, table: Table) -> None:
        """A row is known by its own cells, so it may have been sorted, moved or hidden."""
        for row in table.rows():
            for column in (ACTUAL_START, ACTUAL_END):
                if text := table.cell(row, column):
                    entry = _Entry(text, table.place(row, column))
                    if place := self._place(unit, table.cell(row, PLACE), table.cell(row, BATCH)):
                        self._entries[place, unit, column].append(entry)
                    else:
                        self._note_stray(entry, table.cell(row, BATCH))

    def actuals(self) -> Iterable[ActualTime]:
        """In the order of the sequence, since each time helps to find the day of the next."""
        for step in steps(self._schedule):
            start = self._read(step, ACTUAL_START, step.start, None)
            end = self._read(step, ACTUAL_END, step.end, start)
            if start is not None or end is not None:
                unit = self._schedule.plan.units[step.unit].name
                yield ActualTime(step.batch.label, step.batch.number, unit, start, end)

    def _place(self, unit: int, number: str, name: str) -> int | None:
        batches = self._schedule.batches
        if number.isdecimal() and 1 <= float(number) <= len(batches):
            batch = batches[int(number) - 1]
            if batch.times[unit] and name.split() == batch_name(batch).split():
                return int(number)
        return None

    def _note_stray(self, entry: _Entry, name: str) -> None:
        row = (
            f"is the time of a {name.lower()}, but replanning takes only those of batches"
            if name in ("Changeover", "Downtime")
            else "is in a row whose No. and Batch name no batch of this unit"
        )
        self.notes.append(f"{entry.place}: {quoted(entry.text)} {row}. {_NOT_USED}")

    def _read(self, step: Step, column: str, planned: int, start: int | None) -> int | None:
        entries = self._entries.get((step.place, step.unit, column))
        if not entries:
            return None
        plan, after = self._schedule.plan, self._last.get(step.place)
        # A batch carries its own delay on. That of an earlier batch may have been made up.
        likely = [planned] * (after is None) + [planned + self._delay]
        moment = None
        for text, place in entries:
            try:
                reading = read_time(text, plan, Expectation(likely, after), self._options)
                if start is not None and reading.moment <= start:
                    raise CellError(f"{quoted(text)} is not after the start, {when(plan, start)}.")
                if moment is not None and reading.moment != moment:
                    raise CellError(f"Another row has {when(plan, moment)} for the same batch.")
            except CellError as error:
                self.notes.append(f"{place}: {error} {_NOT_USED}")
                continue
            if reading.doubt:
                self.notes.append(f"{place}: {reading.doubt} Check it before replanning.")
            moment = reading.moment
        if moment is not None:
            self._last[step.place], self._delay = moment, moment - planned
        return moment
