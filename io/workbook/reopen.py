"""Opens one of our workbooks again: its plan, front and pick, and what the floor typed into it."""

from dataclasses import replace
from pathlib import Path

from zerowait.io.document import Document
from zerowait.io.draft.to_plan import to_plan
from zerowait.io.errors import InputError
from zerowait.io.options import ReadOptions
from zerowait.io.reading import read_bytes
from zerowait.io.tables.plan_reader import read_plan_sheets
from zerowait.io.tables.plan_sheets import PLAN_SHEETS
from zerowait.io.tables.sources.book import load_book, parse_book
from zerowait.io.workbook.reading.floor import read_floor
from zerowait.io.workbook.reading.plan_edits import carried_over
from zerowait.io.workbook.sheets.names import RECORD
from zerowait.io.workbook.sheets.record import is_record, read_record
from zerowait.io.workbook.xlsx.seal import is_sealed
from zerowait.scheduling.model.plan import Plan
from zerowait.scheduling.model.problems import PlanError
from zerowait.scheduling.timing.evaluate import evaluate

_DAMAGED = (
    f'The hidden sheet "{RECORD}" is damaged. The plan was read from its sheets, but not the '
    "picked schedule, the trade-offs or any actual times."
)
_HAS_ERRORS = (
    "The plan's sheets were edited and now have errors, so the picked schedule was not restored. "
    "To keep it and the actual times, mend them in the workbook and open it again."
)


def is_our_workbook(path: Path) -> bool:
    try:
        record = load_book(path, [RECORD]).sheet(RECORD)
    except InputError:
        return False
    return record is not None and is_record(record.rows)


def reopen(path: Path, options: ReadOptions | None = None) -> Document:
    """Raises InputError for a workbook that is damaged or from a newer ZeroWait."""
    data, options = read_bytes(path), options or ReadOptions()
    record = parse_book(data, [RECORD]).sheet(RECORD)
    saved = read_record(record.rows, path.stem) if record else None
    if saved and is_sealed(data):
        return saved

    book = parse_book(data, PLAN_SHEETS)
    if saved is None or saved.pick is None or (old := _valid_plan(saved)) is None:
        document = read_plan_sheets(book, path.stem, options)
        return replace(document, notes=(_DAMAGED, *document.notes))

    try:
        document = read_plan_sheets(book, path.stem, options)
    except InputError as error:
        note = f"The plan's sheets cannot be read, so the plan is as it was exported. {error}"
        document = replace(saved, notes=(note,))
    names = [sheet.name for sheet in book.sheets]
    actuals, notes = read_floor(data, names, evaluate(old, saved.pick), options)
    document = replace(document, notes=(*document.notes, *saved.notes, *notes))
    if (new := _valid_plan(document)) is None:
        return replace(document, notes=(_HAS_ERRORS, *document.notes), actuals=tuple(actuals))
    document = replace(document, front=saved.front, pick=saved.pick, actuals=tuple(actuals))
    return document if new == old else carried_over(document, old, new)


def _valid_plan(document: Document) -> Plan | None:
    try:
        return to_plan(document.draft)
    except PlanError:
        return None
