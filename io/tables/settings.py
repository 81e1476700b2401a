"""The time unit, decimal mark and date order of a table, and how each was settled."""

import re
from collections.abc import Iterator

from zerowait.io.cells.numbers import readings
from zerowait.io.cells.text import quoted
from zerowait.io.options import ReadOptions
from zerowait.io.spreadsheet.sheet import Number
from zerowait.io.tables.conventions import date_order, decimal_mark
from zerowait.io.tables.detection.time_units import size_in_remarks, size_of, split_time_unit
from zerowait.io.tables.layout import Layout, Role
from zerowait.io.tables.text import is_date_like, listed
from zerowait.io.tables.values import UNIT_NAMES, UNIT_OF_SIZE, Values
from zerowait.scheduling.model.clock import TimeUnit

NO_TIME_UNIT = "since no time unit is named"


def settle(
    layout: Layout, options: ReadOptions, chosen: TimeUnit | None
) -> tuple[Values, list[str]]:
    unit, notes = (chosen, []) if chosen else _time_unit(layout, options.time_unit)
    moments = _typed(layout, Role.RELEASE, Role.DUE)
    dates = set(filter(is_date_like, moments))
    numbers = _typed(layout, Role.TIMES, Role.DURATION, Role.SETUP, Role.BATCHES) | moments - dates
    decimal = options.decimal or decimal_mark(numbers, layout.sheet.separator)
    order = options.date_order or date_order(dates)
    if (
        decimal
        and not options.decimal
        and (doubt := min(filter(_has_two_readings, numbers), default=""))
    ):
        notes.append(
            f"Numbers such as {quoted(doubt)} were read with a decimal {decimal} (--decimal)."
        )
    if order and not options.date_order:
        first = "day" if order == "dmy" else "month"
        notes.append(
            f"Dates were read with the {first} first, as some of them show (--date-order)."
        )
    return Values(unit, decimal, order), notes


def _typed(layout: Layout, *roles: Role) -> set[str]:
    """The cells of those columns that the file holds as mere text."""
    columns = [column.index for column in layout.all_columns(*roles)]
    rows = [layout.sheet.rows[row] for row in layout.rows]
    return {row[at] for row in rows for at in columns if type(row[at]) is str}


def _has_two_readings(text: str) -> bool:
    return len(text) < 9 and text[-4:-3] in (".", ",") and len(set(readings(text).values())) > 1


def _time_unit(layout: Layout, default: TimeUnit) -> tuple[TimeUnit, list[str]]:
    timed = layout.all_columns(Role.DURATION if layout.lists_operations else Role.TIMES)
    if layout.column(Role.TIME_UNIT):
        sizes = {size_of(layout.cell(row, Role.TIME_UNIT)) for row in layout.rows}
        if None not in sizes:
            return UNIT_OF_SIZE.get(sizes.pop() or 0, default) if len(sizes) == 1 else default, []
    sizes = {column.time_size for column in timed} - {None}
    bare = [column for column in timed if column.time_size is None]
    shared = UNIT_OF_SIZE.get(next(iter(sizes)) or 0) if len(sizes) == 1 else None
    names = (layout.cell(row, Role.PRODUCT) for row in layout.rows)
    if not bare or (layout.sheet.transposed and all(split_time_unit(name)[1] for name in names)):
        return shared or default, []
    named = size_in_remarks([*_corner(layout), *layout.remarks])
    if named and named[0] in UNIT_OF_SIZE:
        unit = UNIT_OF_SIZE[named[0]]
        return unit, [f"Bare numbers were read as {UNIT_NAMES[unit]}, from {quoted(named[1])}."]
    cells = (layout.sheet.rows[row][column.index] for row in layout.rows for column in bare)
    if not any(map(_is_bare_number, cells)):
        return default, []
    where = f"under {listed(quoted(c.name) for c in bare)} " if sizes else ""
    return default, [
        f"Bare numbers {where}were read as {UNIT_NAMES[default]}, {NO_TIME_UNIT} (--time-unit)."
    ]


def _corner(layout: Layout) -> Iterator[str]:
    """Headers such as "Product / time (h)" speak for the whole table."""
    product = layout.column(Role.PRODUCT)
    if product:
        yield from (layout.sheet.rows[row][product.index] for row in layout.header)


def _is_bare_number(cell: str) -> bool:
    return (
        cell[-1:].isdigit()
        and not re.search("[:h]", cell)
        and not (isinstance(cell, Number) and cell.suffix)
    )
