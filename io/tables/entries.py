"""Which cells of a sheet make up each product of the plan."""

from dataclasses import dataclass

from zerowait.io.errors import InputError
from zerowait.io.tables.layout import Column, Layout, Role
from zerowait.scheduling.model.limits import MAX_BATCHES, MAX_UNITS


@dataclass(frozen=True, slots=True)
class Entry:
    """One product: its rows, and for each unit the row and the column of its time."""

    rows: list[int]
    times: list[tuple[int, Column] | None]


@dataclass(frozen=True)
class Entries:
    units: list[str]
    unit_cells: list[tuple[int, int]]
    """The row and column that name each unit."""
    products: list[Entry]


def entries_by_row(layout: Layout) -> Entries:
    """Of a table with a row for each product and a column for each unit."""
    columns = layout.all_columns(Role.TIMES)
    check_size(len(layout.rows), len(columns))
    any_header = any(column.name for column in columns)
    return Entries(
        [
            column.name
            or (layout.sheet.column_name(column.index).title() if any_header else f"Unit {number}")
            for number, column in enumerate(columns, start=1)
        ],
        [(layout.header_row or 0, column.index) for column in columns],
        [Entry([row], [(row, column) for column in columns]) for row in layout.rows],
    )


def check_size(products: int, units: int) -> None:
    if products > MAX_BATCHES:
        raise InputError(
            f"The table has {products:,} products; the limit is {MAX_BATCHES:,} batches."
        )
    if units > MAX_UNITS:
        raise InputError(
            f"The table has {units:,} units; the limit is {MAX_UNITS:,}. "
            "If they are products, read it the other way round (--transpose)."
        )
