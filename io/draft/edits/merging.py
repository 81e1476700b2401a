"""Bringing a pasted table, which names its own columns, into a draft."""

from dataclasses import fields, replace

from zerowait.io.draft.edits.names import label_of
from zerowait.io.draft.edits.rows import delete_rows
from zerowait.io.draft.edits.units import delete_units, insert_units, move_units, unit_names
from zerowait.io.draft.rows import Draft, ProductRow, is_blank


def with_table_merged(draft: Draft, table: Draft, at: int) -> Draft:
    """Known products take the table's cells, and new ones are inserted at a row."""
    draft, columns = _with_units_of(draft, table)
    given = [
        field.name
        for field in fields(ProductRow)
        if field.name != "times" and any(getattr(row, field.name) for row in table.products)
    ]
    rows, added = list(draft.products), []
    known = {label_of(row): index for index, row in enumerate(rows) if label_of(row)}
    for pasted in table.products:
        index = known.pop(label_of(pasted), None)
        row = ProductRow(times=("",) * len(draft.units)) if index is None else rows[index]
        cells = dict(zip(columns, pasted.times, strict=True))
        times = tuple(cells.get(unit, time) for unit, time in enumerate(row.times))
        row = replace(row, times=times, **{name: getattr(pasted, name) for name in given})
        if index is None:
            added.append(row)
        else:
            rows[index] = row
    rows[at:at] = added
    return replace(draft, products=tuple(rows), start=draft.start or table.start)


def with_table_instead(draft: Draft, table: Draft) -> Draft:
    """The table's products and units. Units and products that stay keep their rules."""
    draft, columns = _with_units_of(draft, table)
    for column in range(len(columns)):
        draft = move_units(draft, {_columns(draft, table)[column]}, column)
    draft = delete_units(draft, range(len(columns), len(draft.units)))
    both = replace(draft, products=draft.products + table.products)
    draft = delete_rows(both, "products", range(len(draft.products)))
    return replace(draft, start=draft.start or table.start)


def is_another_plant(draft: Draft, table: Draft) -> bool:
    """Whether the table has nothing to do with what the draft holds."""
    if all(map(is_blank, draft.products)):
        return True
    return bool(table.units) and not set(_folded(draft)) & set(_folded(table))


def _with_units_of(draft: Draft, table: Draft) -> tuple[Draft, list[int]]:
    """A new unit goes in after the one that it follows in the table."""
    at = min((column for column in _columns(draft, table) if column >= 0), default=len(draft.units))
    for index, name in enumerate(unit_names(table)):
        column = _columns(draft, table)[index]
        if column < 0:
            draft, column = insert_units(draft, at, [name]), at
        at = column + 1
    return draft, _columns(draft, table)


def _columns(draft: Draft, table: Draft) -> list[int]:
    """The draft's column for each unit of the table, or -1. No column serves twice."""
    free: list[str | None] = [*_folded(draft)]
    columns = []
    for name in _folded(table):
        columns.append(free.index(name) if name in free else -1)
        if name in free:
            free[columns[-1]] = None
    return columns


def _folded(draft: Draft) -> list[str]:
    return [name.casefold() for name in unit_names(draft)]
