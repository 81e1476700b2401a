"""From a sheet to its layout: the header, the orientation, the columns' roles, then the rows."""

from bisect import bisect_left
from collections.abc import Sequence

from zerowait.io.errors import InputError
from zerowait.io.spreadsheet.limits import MAX_COLUMNS
from zerowait.io.spreadsheet.sheet import Sheet
from zerowait.io.tables.detection import notes
from zerowait.io.tables.detection.body import full_rows, sort_rows, table_extent
from zerowait.io.tables.detection.header import find_header, header_from, is_wordy, name_columns
from zerowait.io.tables.detection.orientation import turned, units_are_down_the_side
from zerowait.io.tables.detection.roles import assign_roles
from zerowait.io.tables.detection.vocabulary import Term, term_of
from zerowait.io.tables.layout import Choices, Column, Layout, Role
from zerowait.scheduling.model.limits import MAX_BATCHES


def detect_layout(sheet: Sheet, choices: Choices) -> Layout:
    """Whatever `choices` settles is taken as it is, and the rest is worked out around it."""
    _check_width(len(sheet.column_numbers), "columns")
    header = _header(sheet, choices.header_row)
    header_number = sheet.row_numbers[header[-1]] if header else 0
    columns = name_columns(sheet, header)
    _check_length(sheet, columns)
    rows, end = table_extent(sheet, header)
    full = full_rows(sheet, rows)
    said = list(notes.about_surroundings(sheet, header, end))
    remarks = _texts(sheet, range(header.start)) + _texts(sheet, _footer(sheet, end))
    chosen: dict[int, Role] = {}

    transposed = choices.transposed
    if transposed is None:
        transposed = bool(header) and units_are_down_the_side(sheet, columns, full)
    if transposed:
        _check_width(len(full), "units down the side")
        stray = sorted(set(rows) - set(full))
        remarks += _texts(sheet, stray) + _texts(sheet, header[:-1])
        said += notes.left_out(sheet, stray, "as notes")
        said.append("Units were read down the side, and products across the top.")
        if header and Role.PRODUCT not in choices.roles.values():
            chosen[0] = Role.PRODUCT
        sheet, header = turned(sheet, header, columns, full)
        columns = name_columns(sheet, header)
        rows = full = list(range(header.stop, len(sheet.rows)))

    numbers = enumerate(sheet.column_numbers)
    chosen |= {at: choices.roles[number] for at, number in numbers if number in choices.roles}
    columns = assign_roles(sheet, columns, full, chosen)
    _check_products(sheet, columns)
    body = sort_rows(sheet, columns, rows)
    return Layout(
        sheet,
        header,
        header_number,
        tuple(columns),
        tuple(body.rows),
        end,
        (*remarks, *_texts(sheet, body.remarks), sheet.name),
        (*said, *notes.about_columns(sheet, columns, body.rows), *notes.about_rows(sheet, body)),
    )


def _check_width(count: int, things: str) -> None:
    if count > MAX_COLUMNS:
        raise InputError(f"The table has {count:,} {things}; the limit is {MAX_COLUMNS:,} columns.")


def _check_length(sheet: Sheet, columns: Sequence[Column]) -> None:
    """Only a list of operations can be this long, and going through it takes seconds."""
    terms = {term_of(column.name) for column in columns}
    if len(sheet.rows) > 3 * MAX_BATCHES and terms.isdisjoint((Term.UNIT, Term.STEP)):
        raise InputError(
            f"The table has {len(sheet.rows):,} rows; the limit is {MAX_BATCHES:,} batches."
        )


def _check_products(sheet: Sheet, columns: Sequence[Column]) -> None:
    """Early and roughly, since notes and totals have not been sorted out yet."""
    naming = [column.index for column in columns if column.role in (Role.PRODUCT, Role.ORDER)]
    if any(len({row[at] for row in sheet.rows}) > 3 * MAX_BATCHES for at in naming):
        raise InputError(f"The table has more products than the limit of {MAX_BATCHES:,} batches.")


def _header(sheet: Sheet, chosen: int | None) -> range:
    if chosen is None:
        return find_header(sheet)
    found, row = find_header(sheet), bisect_left(sheet.row_numbers, chosen)
    if chosen == 0 or row == len(sheet.rows):
        return range(0)
    return range(found.start, row + 1) if row in found else header_from(sheet, row)


def _footer(sheet: Sheet, end: int) -> range:
    """The rows below the table, unless they are another table, whose words are its own."""
    below = range(end, len(sheet.rows))
    return below if all(is_wordy(sheet.rows[row]) for row in below) else range(0)


def _texts(sheet: Sheet, rows: Sequence[int]) -> list[str]:
    return [text for row in rows[:100] for text in dict.fromkeys(sheet.rows[row][:20]) if text]
