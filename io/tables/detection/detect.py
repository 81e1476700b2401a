"""From a sheet to its layout, with a note on all that is left out."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from zerowait.io.cells.text import quoted
from zerowait.io.errors import InputError
from zerowait.io.tables.detection.body import Body, full_rows, sort_rows, table_extent
from zerowait.io.tables.detection.header import find_header, header_from, name_columns
from zerowait.io.tables.detection.orientation import side_column, units_are_down_the_side
from zerowait.io.tables.detection.roles import assign_roles
from zerowait.io.tables.layout import Choices, Column, Layout, Role
from zerowait.io.tables.sources.sheet import Sheet
from zerowait.io.tables.text import is_time_like, listed, name_of
from zerowait.scheduling.model.limits import MAX_BATCHES

_MAX_COLUMNS = MAX_BATCHES + 100


def detect_layout(sheet: Sheet, choices: Choices) -> Layout:
    if len(sheet.column_numbers) > _MAX_COLUMNS:
        raise InputError(
            f"The table has {len(sheet.column_numbers):,} columns; the limit is {_MAX_COLUMNS:,}."
        )
    header = _header(sheet, choices.header_row)
    columns = name_columns(sheet, header)
    rows, end = table_extent(sheet, header)
    around = [*range(header.start), *range(end, len(sheet.rows))]
    remarks = _texts(sheet, around[:200])
    notes = list(_about_surroundings(sheet, header, end))
    settled: dict[int, Role] = {}

    transposed = choices.transposed
    if transposed is None:
        transposed = bool(header) and units_are_down_the_side(
            sheet, columns, full_rows(sheet, rows)
        )
    if transposed:
        full = full_rows(sheet, rows)
        if len(full) > _MAX_COLUMNS:
            raise InputError(f"The table has {len(full):,} units, which is past the limit.")
        side = side_column(sheet, columns, full)
        stray = sorted(set(rows) - set(full))
        remarks += (
            _texts(sheet, stray) + [text for row in header for text in sheet.rows[row]][: side + 1]
        )
        remarks += [f"({name_of(sheet.rows[row][-1])})" for row in header[:-1]]
        notes += _left_out(sheet, stray, "as notes")
        notes.append("Units were read down the side, and products across the top.")
        has_names = (
            bool(sheet.rows) and not is_time_like(sheet.rows[full[0]][side]) if full else False
        )
        sheet = sheet.flipped([*header[-1:], *full])
        settled = {0: Role.PRODUCT} if header else {}
        header = range(side, side + 1) if has_names or header else range(0)
        notes += _left_out(sheet, range(header.start), "before the units' names")
        columns = name_columns(sheet, header)
        rows = list(range(header.stop, len(sheet.rows)))

    numbers = sheet.column_numbers
    chosen = {
        at: choices.roles[number] for at, number in enumerate(numbers) if number in choices.roles
    }
    if Role.PRODUCT in chosen.values():
        settled = {}
    columns = assign_roles(sheet, columns, full_rows(sheet, rows), settled | chosen)
    body = sort_rows(sheet, columns, rows)
    notes += _about_columns(sheet, columns, body.rows)
    notes += _about_rows(sheet, body)
    return Layout(
        sheet,
        header[-1] if header else None,
        tuple(columns),
        tuple(body.rows),
        end,
        (*remarks, *_texts(sheet, body.remarks[:200]), sheet.name),
        tuple(notes),
    )


def _header(sheet: Sheet, chosen: int | None) -> range:
    if chosen is None:
        return find_header(sheet)
    if chosen not in sheet.row_numbers:
        return range(0)
    found, row = find_header(sheet), sheet.row_numbers.index(chosen)
    return range(found.start, row + 1) if row in found else header_from(sheet, row)


def _texts(sheet: Sheet, rows: Sequence[int]) -> list[str]:
    return [text for row in rows for text in dict.fromkeys(sheet.rows[row][:20]) if text]


def _about_surroundings(sheet: Sheet, header: range, end: int) -> Iterator[str]:
    if not header and sheet.rows:
        yield "The table has no header, so its units are named after their columns."
    yield from _left_out(sheet, range(header.start), "above the header")
    if end < len(sheet.rows):
        yield f"The table ends before {sheet.row_name(end)}. What follows is not read as products."


def _left_out(sheet: Sheet, rows: Sequence[int], why: str) -> list[str]:
    return [f"Left out {why}: {_rows(sheet, rows)}."] if rows else []


def _rows(sheet: Sheet, rows: Sequence[int]) -> str:
    return listed(
        f"{sheet.row_name(row)} {quoted(next(filter(None, sheet.rows[row]), ''))}" for row in rows
    )


def _about_rows(sheet: Sheet, body: Body) -> Iterator[str]:
    yield from _left_out(sheet, body.remarks, "as notes")
    yield from _left_out(sheet, body.totals, "as totals")
    if body.named_like_totals:
        names = _rows(sheet, body.named_like_totals)
        yield f"Read as a product, since its times are not the sum of the others: {names}."
    if hidden := [row for row in body.rows if sheet.row_numbers[row] in sheet.hidden_rows]:
        yield f"Hidden in the file, but read like the rest: {_rows(sheet, hidden)}."


def _about_columns(sheet: Sheet, columns: Sequence[Column], rows: Sequence[int]) -> Iterator[str]:
    def called(column: Column) -> str:
        name = quoted(column.name) if column.name else "(no header)"
        return f"{sheet.column_name(column.index)} {name}"

    ignored = [
        column
        for column in columns
        if column.role is Role.IGNORED and any(sheet.rows[row][column.index] for row in rows)
    ]
    ignored.sort(key=lambda column: column.reason)
    for reason, group in groupby(ignored, key=lambda column: column.reason):
        names = listed(map(called, group), 30)
        yield f"Left out, since {reason}: {names}." if reason else f"Left out: {names}."
    used = [column for column in columns if column.role is not Role.IGNORED]
    for column in used:
        if column.reason:
            yield f"Read as the {_ROLES[column.role]}, since {column.reason}: {called(column)}."
    nameless = [column for column in used if column.role is Role.TIMES and not column.name]
    if nameless and len(nameless) < sum(column.role is Role.TIMES for column in used):
        yield f"Read as a unit, since it holds times: {listed(map(called, nameless))}."
    if hidden := [c for c in used if sheet.column_numbers[c.index] in sheet.hidden_columns]:
        yield f"Hidden in the file, but read like the rest: {listed(map(called, hidden))}."


_ROLES = {
    Role.PRODUCT: "product",
    Role.ORDER: "order number",
    Role.BATCHES: "number of batches",
    Role.RELEASE: "release date",
    Role.DUE: "due date",
}
