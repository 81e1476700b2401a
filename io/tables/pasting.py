"""Blocks of cells from the clipboard, read as a file would be."""

from collections.abc import Iterable
from dataclasses import replace
from datetime import datetime
from typing import NamedTuple

from zerowait.io.document import Document
from zerowait.io.draft.rows import ChangeoverRow, Draft, ProductRow
from zerowait.io.errors import InputError
from zerowait.io.options import ReadOptions
from zerowait.io.spreadsheet.book import Book
from zerowait.io.spreadsheet.delimited import delimited_sheet, split_rows
from zerowait.io.spreadsheet.limits import Allowance
from zerowait.io.spreadsheet.sheet import Sheet
from zerowait.io.tables.changeovers import block_rules, changeover_blocks
from zerowait.io.tables.detection.detect import detect_layout
from zerowait.io.tables.detection.vocabulary import term_of
from zerowait.io.tables.doubts import cautions, objections
from zerowait.io.tables.drafting import Drafting
from zerowait.io.tables.layout import Choices, Role
from zerowait.io.tables.reading import read_layout
from zerowait.io.tables.settings import NO_TIME_UNIT
from zerowait.io.tables.text import for_the_window
from zerowait.io.tables.values import Values
from zerowait.scheduling.model.clock import TimeUnit

_ORDER_ROLES = [role for role in Role if role.value in ProductRow.__slots__]


class Orders(NamedTuple):
    """A table that names products and gives no times."""

    table: Draft
    fields: tuple[str, ...]
    """Those of a product's row that it has a column for."""
    notes: tuple[str, ...]


def pasted_cells(text: str) -> list[list[str]]:
    """The block as it lies, with its empty cells. Raises InputError if it is past the limits."""
    Allowance().take(cells=text.count("\t"), rows=text.count("\n"))
    try:
        rows = split_rows(text, "\t")
    except InputError:  # A lone quotation mark is just text here.
        rows = [line.split("\t") for line in text.splitlines()]
    width = max(1, max(map(len, rows), default=0))
    Allowance().take(cells=width * len(rows))
    return [[cell.strip() for cell in row] + [""] * (width - len(row)) for row in rows]


def read_pasted(
    text: str, time_unit: TimeUnit = "min", start: datetime | None = None
) -> Document | Orders | None:
    """A table with its header, or None for a block that has none. "Thu" counts from `start`.

    Raises:
        InputError: for routes that are not modelled, and past the limits.
    """
    sheet = _sheet(text)
    if len(sheet.rows) < 2:
        return None
    layout = detect_layout(sheet, Choices())
    if layout.header_row is None and sum(bool(term_of(cell)) for cell in sheet.rows[0]) > 1:
        # With no numbers below it, only its words tell a header from the rows.
        layout = detect_layout(sheet, Choices(header_row=sheet.row_numbers[0]))
    if layout.header_row is None or not layout.rows:
        return None
    options = ReadOptions(time_unit=time_unit)
    if layout.column(Role.TIMES) or layout.lists_operations:
        reading = read_layout(
            Book((sheet,)), layout, "", options, Choices(), draft_unit=time_unit, draft_start=start
        )
        document = reading.with_objections_as_notes()
        return replace(document, notes=_for_the_grid(document.notes))
    fields = tuple(column.role.value for column in layout.all_columns(*_ORDER_ROLES))
    if not layout.column(Role.PRODUCT) or len(fields) < 2:
        return None
    drafting = Drafting(layout, options, Choices(), time_unit, start)
    table = drafting.draft()
    notes = (*objections(layout), *drafting.notes, *layout.notes, *cautions(layout))
    return Orders(table, fields, _for_the_grid(map(for_the_window, notes)))


def _for_the_grid(notes: Iterable[str]) -> tuple[str, ...]:
    """The grid shows its time unit, and a paste is expected to share it."""
    return tuple(note for note in notes if NO_TIME_UNIT not in note)


def read_pasted_matrix(
    text: str, time_unit: TimeUnit = "min", unit: str = ""
) -> tuple[ChangeoverRow, ...] | None:
    """A from-to matrix with its names, or a list of From, To and Time. None for anything else.

    A blank cell of a matrix gives a rule with no time.
    """
    blocks = changeover_blocks(_sheet(text), expected=True)
    if not blocks:
        return None
    timed = (rule for rule, _ in block_rules(blocks[0], Values(time_unit)))
    return tuple(replace(rule, unit=rule.unit or unit) for rule in (*blocks[0].blanks, *timed))


def _sheet(text: str) -> Sheet:
    # Spreadsheets copy with tabs. Without one, only several lines can be a table.
    try:
        return delimited_sheet(text, "\t" if "\t" in text else None)
    except InputError:
        pasted_cells(text)  # Raises if the cause is a limit.
        return Sheet()
