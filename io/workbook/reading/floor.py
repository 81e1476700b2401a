"""Goes through the sheets that show the schedule, for actual times and for stray edits."""

from collections.abc import Iterator
from typing import NamedTuple

from zerowait.io.errors import InputError
from zerowait.io.options import ReadOptions
from zerowait.io.tables.sources.book import parse_book
from zerowait.io.tables.sources.sheet import Sheet
from zerowait.io.workbook.layout.work_lists import ACTUAL_END, ACTUAL_START, WorkList, work_lists
from zerowait.io.workbook.reading.actuals import ActualsReader
from zerowait.io.workbook.reading.stray_edits import ADVICE, EditFinder, is_reordered
from zerowait.io.workbook.reading.table import Table
from zerowait.io.workbook.sheets.names import FIXED_NAMES, OPERATIONS, SEQUENCE, unit_sheet_names
from zerowait.io.workbook.sheets.operations import operations_listing
from zerowait.io.workbook.sheets.sequence import sequence_listing
from zerowait.scheduling.timing.actuals import ActualTime
from zerowait.scheduling.timing.schedule import Schedule

_OVERVIEWS = {SEQUENCE: sequence_listing, OPERATIONS: operations_listing}
_OPERATIONS_A_PASS = 25_000
_MOST_OPERATIONS_COMPARED = 5_000
"""A longer Operations sheet is not searched for edits: that would double the time to open."""


class Feedback(NamedTuple):
    actuals: list[ActualTime]
    notes: list[str]


def read_floor(data: bytes, names: list[str], schedule: Schedule, options: ReadOptions) -> Feedback:
    """`names` are the workbook's sheets, and `schedule` is the one that it was made from."""
    lists, sheet_names = list(work_lists(schedule)), unit_sheet_names(schedule.plan)
    reader, finder = ActualsReader(schedule, options), EditFinder(schedule)
    notes, edited, unseen = [], list[str](), dict(enumerate(lists))
    for sheet in _sheets(data, names, schedule):
        table = Table.on(sheet)
        if sheet.refusal:
            notes.append(f'Sheet "{sheet.name}" is too large or damaged, and was not read.')
        elif table is None:
            continue
        elif sheet.name in _OVERVIEWS:
            edited += finder.edits(table, _OVERVIEWS[sheet.name](schedule))
            if sheet.name == SEQUENCE and is_reordered(table):
                edited.append(f'The rows of sheet "{SEQUENCE}" are in another order.')
        elif (unit := _unit_of(sheet, lists, sheet_names)) is not None:
            unseen.pop(unit, None)
            reader.collect(unit, table)
            edited += finder.edits(table, lists[unit].listing)
            notes += [
                f'Sheet "{sheet.name}" has no column "{column}", so no such times were read.'
                for column in (ACTUAL_START, ACTUAL_END)
                if not table.has(column)
            ]
        elif table.has(ACTUAL_START) or table.has(ACTUAL_END):
            notes.append(f'Sheet "{sheet.name}" names no unit, so its actual times were not read.')
    notes += [
        f'The work list of "{work.unit}" or its header is gone, so no actual times were read there.'
        for work in unseen.values()
    ]
    actuals = list(reader.actuals())
    if edited:
        notes.append(" ".join([*edited, ADVICE]))
    return Feedback(actuals, [*reader.notes, *notes])


def _sheets(data: bytes, names: list[str], schedule: Schedule) -> Iterator[Sheet]:
    """In several passes, since a large plan's sheets are only within the limits apart."""
    others = [name for name in names if name == SEQUENCE or name not in FIXED_NAMES]
    if len(schedule.operations) <= _MOST_OPERATIONS_COMPARED:
        others.append(OPERATIONS)
    size = max(1, _OPERATIONS_A_PASS // len(schedule.batches))
    for group in (others[at : at + size] for at in range(0, len(others), size)):
        try:
            yield from (sheet for sheet in parse_book(data, group).sheets if sheet.name in group)
        except InputError as error:
            yield from (Sheet(name, refusal=str(error)) for name in group)


def _unit_of(sheet: Sheet, lists: list[WorkList], sheet_names: dict[str, str]) -> int | None:
    """By the title, which survives renaming and copying the sheet, or else by the sheet's name."""
    cells = {cell for row in sheet.rows[:3] for cell in row}
    titled = (unit for unit, work in enumerate(lists) if work.title.strip() in cells)
    named = (unit for unit, work in enumerate(lists) if sheet_names[work.unit] == sheet.name)
    return next(titled, next(named, None))
