"""Says what detection chose and what it left out."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from zerowait.io.cells.text import quoted
from zerowait.io.spreadsheet.sheet import Sheet
from zerowait.io.tables.detection.body import Body
from zerowait.io.tables.layout import Column, Role
from zerowait.io.tables.text import key_of, listed

_MEANINGS = {
    Role.PRODUCT: "product",
    Role.ORDER: "order",
    Role.BATCHES: "batches",
    Role.FAMILY: "family",
    Role.QUANTITY: "quantity",
    Role.RELEASE: "release",
    Role.DUE: "due",
    Role.TIME_OF_DAY: "time of day",
    Role.UNIT: "unit",
    Role.DURATION: "time",
    Role.STEP: "step",
    Role.TIME_UNIT: "time unit",
}


def about_surroundings(sheet: Sheet, header: range, end: int) -> Iterator[str]:
    if not header:
        yield "The table has no header, so its units were numbered."
    yield from left_out(sheet, range(header.start), "above the header")
    if end < len(sheet.rows):
        yield f"The table ends before {sheet.row_name(end)}. What follows is not read as products."


def about_rows(sheet: Sheet, body: Body) -> Iterator[str]:
    yield from left_out(sheet, body.remarks, "as notes")
    yield from left_out(sheet, body.totals, "as totals")
    if body.named_like_totals:
        names = _rows(sheet, body.named_like_totals)
        yield f"Read as a product, since its times are not the sum of the others: {names}."
    if hidden := [row for row in body.rows if sheet.row_numbers[row] in sheet.hidden_rows]:
        yield f"Hidden in the file, but read like the rest: {_rows(sheet, hidden)}."


def about_columns(sheet: Sheet, columns: Sequence[Column], rows: Sequence[int]) -> Iterator[str]:
    def called(column: Column) -> str:
        name = quoted(column.name) if column.name else "(no header)"
        return f"{sheet.column_name(column.index)} {name}"

    used = [column for column in columns if column.role is not Role.IGNORED]
    interpreted = [
        f"{called(column)} as {_MEANINGS[column.role]}"
        for column in used
        if column.role in _MEANINGS
        and key_of(column.name) != _MEANINGS[column.role]
        and not (sheet.transposed and column.index == 0)
    ]
    if interpreted:
        yield f"Read {listed(interpreted, 20)}."
    if not any(column.role in (Role.PRODUCT, Role.ORDER) for column in used):
        yield "No column names the products, so they were numbered."
    units = [column for column in used if column.role is Role.TIMES]
    if 0 < len(nameless := [column for column in units if not column.name]) < len(units):
        yield f"Read as a unit, since it holds times: {listed(map(called, nameless))}."
    ignored = [
        column
        for column in columns
        if column.role is Role.IGNORED and any(sheet.rows[row][column.index] for row in rows)
    ]
    ignored.sort(key=lambda column: column.reason)
    for reason, group in groupby(ignored, key=lambda column: column.reason):
        names = listed(map(called, group), 30)
        yield f"Left out, since {reason}: {names}." if reason else f"Left out: {names}."
    if hidden := [c for c in used if sheet.column_numbers[c.index] in sheet.hidden_columns]:
        yield f"Hidden in the file, but read like the rest: {listed(map(called, hidden))}."


def left_out(sheet: Sheet, rows: Sequence[int], why: str) -> list[str]:
    return [f"Left out {why}: {_rows(sheet, rows)}."] if rows else []


def _rows(sheet: Sheet, rows: Sequence[int]) -> str:
    return listed(
        f"{sheet.row_name(row)} {quoted(next(filter(None, sheet.rows[row]), ''))}" for row in rows
    )
