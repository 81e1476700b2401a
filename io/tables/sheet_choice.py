"""Which sheet of a workbook holds the times."""

from dataclasses import replace

from zerowait.io.errors import InputError
from zerowait.io.options import ReadOptions
from zerowait.io.spreadsheet.book import Book
from zerowait.io.spreadsheet.sheet import Sheet
from zerowait.io.tables.changeovers import changeover_blocks
from zerowait.io.tables.detection.detect import detect_layout
from zerowait.io.tables.detection.vocabulary import names_a_measure
from zerowait.io.tables.layout import Choices, Layout, Role
from zerowait.io.tables.text import is_time_like, listed

_BEST = 3


def choose_layout(book: Book, options: ReadOptions, choices: Choices) -> Layout:
    """That of the sheet asked for, or else of the first that fits."""
    if options.transpose and choices.transposed is None:
        choices = replace(choices, transposed=True)
    if options.sheet is not None and not book.is_text:
        return _layout(_asked_for(book, options.sheet), choices)
    sheets = sorted((s for s in book.sheets if s.rows or s.refusal), key=lambda s: s.hidden)
    if len(sheets) <= 1:
        return _layout(sheets[0] if sheets else Sheet(), choices)
    layouts, refusals = [], []
    for sheet in sheets:
        try:
            layout = _layout(sheet, choices)
        except InputError as error:
            refusals.append(error)
            continue
        if (fit := _fit(sheet, layout)) == _BEST:
            return layout
        layouts.append((fit, layout))
    if refusals and all(fit < _BEST - 1 for fit, _ in layouts):
        raise refusals[0]
    return max(layouts, key=lambda pair: pair[0])[1]


def _asked_for(book: Book, name: str) -> Sheet:
    if sheet := book.sheet(name):
        return sheet
    if name.isdecimal() and len(name) < 5 and 1 <= int(name) <= len(book.sheets):
        return book.sheets[int(name) - 1]
    names = listed((f'"{sheet.name}"' for sheet in book.sheets), 30)
    raise InputError(f'There is no sheet "{name}". The workbook has {names}.')


def _layout(sheet: Sheet, choices: Choices) -> Layout:
    if sheet.refusal:
        raise InputError(f'Sheet "{sheet.name}" cannot be read. {sheet.refusal}')
    if not sheet.rows:
        raise InputError(f'Sheet "{sheet.name}" is empty.' if sheet.name else "The file is empty.")
    return detect_layout(sheet, choices)


def _fit(sheet: Sheet, layout: Layout) -> int:
    """A cover sheet or a price list may also be a table of names and numbers."""
    timed = layout.all_columns(Role.TIMES, Role.DURATION)
    has_times = any(is_time_like(layout.sheet.rows[r][c.index]) for r in layout.rows for c in timed)
    blocks = changeover_blocks(sheet)
    if not has_times or any(block.top < layout.end for block in blocks):
        return 0
    is_whole = layout.header_row is not None and (len(timed) > 1 or layout.lists_operations)
    return 1 + is_whole + (is_whole and not names_a_measure(sheet.name))
