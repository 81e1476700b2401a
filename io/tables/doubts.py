"""What a table leaves in doubt beyond the draft's own cells."""

import re
from collections import Counter
from collections.abc import Iterator

from zerowait.io.cells.text import quoted
from zerowait.io.spreadsheet.sheet import Fault
from zerowait.io.tables.layout import Layout, Role
from zerowait.io.tables.text import (
    amounts,
    counted,
    is_date_like,
    is_time_like,
    listed,
    loosely,
    name_of,
)
from zerowait.io.tables.values import is_serial_date

_THEN = re.compile(r"[-=]?>|[→,;]| - ")
_NAMES = (Role.PRODUCT, Role.FAMILY, Role.ORDER, Role.QUANTITY, Role.UNIT, Role.STEP)


def objections(layout: Layout) -> Iterator[str]:
    """Faults that leave no bad cell in the draft. Commands refuse them; the preview shows them."""
    sheet = layout.sheet
    for column in layout.all_columns(*_NAMES):
        for row in layout.rows:
            if isinstance(cell := sheet.rows[row][column.index], Fault):
                yield f"{sheet.place(row, column.index)}: {quoted(cell)} is an error, not a value."
    units = layout.all_columns(Role.TIMES)
    if layout.header_row is None or layout.lists_operations:
        yield from _overlong_rows(layout)
        return
    seen: set[str] = set()
    for column in units:
        place = sheet.place(layout.header_row, column.index)
        if isinstance(cell := sheet.rows[layout.header_row][column.index], Fault):
            yield f"{place}: {quoted(cell)} is an error, not a unit's name."
        elif column.name and column.name in seen:
            yield (
                f"{place}: {quoted(column.name)} comes a second time. A route that revisits a "
                "unit is not modelled. If these are two units, give each its own name."
            )
        seen.add(column.name)
    yield from _other_routes(layout)
    yield from _overlong_rows(layout)


def _other_routes(layout: Layout) -> Iterator[str]:
    """A column such as "Route" may list the units, and not as the columns have them."""
    sheet = layout.sheet
    places = {loosely(column.name): column.index for column in layout.all_columns(Role.TIMES)}
    for column in layout.all_columns(Role.IGNORED):
        for row in layout.rows:
            route = sheet.rows[row][column.index]
            stops = [places.get(loosely(part.strip()), -1) for part in _THEN.split(route)]
            if -1 not in stops and stops != sorted(set(stops)):
                yield (
                    f"{sheet.place(row, column.index)}: {quoted(layout.cell(row, Role.PRODUCT))} "
                    f"has the route {quoted(route)}. A route that revisits a unit or contradicts "
                    "the order of the units is not modelled."
                )


def _overlong_rows(layout: Layout) -> Iterator[str]:
    """In a text file, a stray separator shifts the rest of its row into the wrong columns."""
    sheet = layout.sheet
    if not sheet.field_counts or not layout.rows:
        return
    counts = {row: sheet.field_counts[sheet.row_numbers[row]] for row in layout.rows}
    header = layout.header_row
    usual = Counter(counts.values()).most_common(1)[0][0]
    expected = usual if header is None else sheet.field_counts[sheet.row_numbers[header]]
    beyond = [c.index for c in layout.columns if sheet.column_numbers[c.index] > expected]
    named_beyond = any(layout.columns[at].name for at in beyond)
    # A column that every row has, and only the header lacks, is a column without a header.
    if named_beyond or (set(counts.values()) == {expected + 1} and len(counts) > 1):
        return
    for row, count in counts.items():
        if any(is_time_like(sheet.rows[row][at]) for at in beyond):
            yield (
                f"{sheet.row_name(row)}: It has {count} cells where the table has {expected}. "
                f"Look for a name or a number with {quoted(sheet.separator)} in it, and put "
                "that in quotation marks."
            )


def cautions(layout: Layout) -> Iterator[str]:
    """Notes on cells that were read, but may not be what was meant."""
    sheet, rows = layout.sheet, layout.rows
    timed = layout.all_columns(Role.DURATION if layout.lists_operations else Role.TIMES)
    empty = [(row, c.index) for row in rows for c in timed if not sheet.rows[row][c.index]]
    if empty:
        some = ", ".join(sheet.address(*cell) for cell in empty[:8]) + ", …" * (len(empty) > 8)
        yield f"Read as a skipped unit: {counted(len(empty), 'empty cell')} ({some})."
    if sheet.field_counts and timed:
        last = sheet.column_numbers[timed[-1].index]
        if short := [row for row in rows if sheet.field_counts[sheet.row_numbers[row]] < last]:
            names = listed(map(sheet.row_name, short))
            yield f"Shorter than the header, so check that no time is missing: {names}."
    for column in layout.all_columns(Role.RELEASE, Role.DUE):
        cells = [sheet.rows[row][column.index] for row in rows]
        if not column.time_size and any(map(is_serial_date, cells)):
            yield f"The numbers under {quoted(column.name)} were read as a spreadsheet's dates."
        elif any(amounts(cell) and not is_date_like(cell) for cell in cells):
            yield f"The numbers under {quoted(column.name)} count from the plan's start."
    for column in layout.all_columns(Role.PRODUCT, Role.FAMILY):
        spellings = sorted({name_of(sheet.rows[row][column.index]) for row in rows})
        uses = Counter(map(loosely, spellings))
        if alike := [quoted(name) for name in spellings if uses[loosely(name)] > 1]:
            yield f"Read as different names, though they are nearly the same: {listed(alike)}."
