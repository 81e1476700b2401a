"""Columns of actual times on any sheet, and the operations that their rows name."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from zerowait.io.cells.errors import CellError
from zerowait.io.report.steps import batch_name
from zerowait.io.spreadsheet.sheet import Number, Sheet
from zerowait.scheduling.model.records import route
from zerowait.scheduling.timetable.schedule import Schedule

_EDGE = r"(start|started|begin|end|ended|finish|finished|completion|stop)"
_HINT = r"(?:time|date|and|at|on|h{1,2}|hhmm|mm|ss|dd|yy|yyyy|24h|24 h)"
_HEADING = re.compile(
    rf"(?:(?:actual|actually|act|real) {_EDGE}|{_EDGE}(?: {_HINT})* (?:actual|act|real))"
    rf"(?: {_HINT})*"
)
_KEYS = {"no", "batch", "number", "order", "product", "unit"}


class Filled(NamedTuple):
    """A cell under Actual start or Actual end."""

    row: int
    place: str
    text: str
    is_end: bool
    keys: dict[str, str]
    """What its row says under No., Batch, Number, Order, Product and Unit."""


def filled_cells(sheet: Sheet) -> Iterator[Filled]:
    """Rows may have been sorted, moved or hidden, and a table pasted below another."""
    if not (columns := actual_columns(sheet)):
        return
    headers = {row: found for row, cells in enumerate(sheet.rows) if (found := _keys(cells))}
    titles = next(iter(headers.values()), {})
    for row, cells in enumerate(sheet.rows):
        titles = headers.get(row, titles)
        for column, is_end in columns.items():
            if (heading := _is_end(cells[column])) is not None:
                columns[column] = heading
            elif cells[column]:
                place = sheet.place(row, column)
                keys = {title: _shown(cells[at]) for title, at in titles.items()}
                yield Filled(row, place[0].upper() + place[1:], cells[column], is_end, keys)


def without_actuals(sheet: Sheet) -> Sheet:
    """For the plan's sheets, on which a new column of times would pass for a new unit."""
    if not (columns := actual_columns(sheet)):
        return sheet
    kept = [column for column in range(len(sheet.column_numbers)) if column not in columns]
    rows = [row for row, cells in enumerate(sheet.rows) if any(cells[at] for at in kept)]
    return replace(
        sheet,
        rows=[[sheet.rows[row][column] for column in kept] for row in rows],
        row_numbers=[sheet.row_numbers[row] for row in rows],
        column_numbers=[sheet.column_numbers[column] for column in kept],
    )


class OperationFinder:
    def __init__(self, schedule: Schedule) -> None:
        self._schedule = schedule
        self._named: defaultdict[tuple[str, str], set[int]] = defaultdict(set)
        for position, batch in enumerate(schedule.batches):
            for title, name in (
                ("no", str(position + 1)),
                ("number", str(batch.number)),
                ("batch", batch_name(batch)),
                ("batch", batch.label),
                ("order", batch.product.order or ""),
                ("product", batch.product.name),
            ):
                self._named[title, _spaced(name)].add(position)

    def find(self, cell: Filled, unit: str | None) -> tuple[int, int]:
        """The batch's position and the step. With no unit, a time is that of the whole batch.

        Raises CellError, with words that go on from the cell's text.
        """
        keys = {title: _spaced(name) for title, name in cell.keys.items()}
        if (unit := keys.pop("unit", unit)) == "":
            raise CellError("is in a row that names no unit")
        keys = {title: name for title, name in keys.items() if name}
        if unit and {"no", "batch"} <= keys.keys() and "number" not in keys:
            keys = {title: keys[title] for title in ("no", "batch")}  # All that a work list needs.
        found = sorted((self._named.get(key, set()) for key in keys.items()), key=len)
        positions = set.intersection(*found) if keys.keys() - {"number"} else set()
        if not positions and (what := keys.get("batch")) in ("Changeover", "Downtime"):
            raise CellError(
                f"is the time of a {what.lower()}, but replanning takes only those of batches"
            )
        if not positions:
            raise CellError("is in a row that names no batch by its No., Batch, Order or Product")
        if len(positions) > 1:
            raise CellError(
                f"is in a row that fits {len(positions)} batches, with no No. to tell which"
            )
        (position,) = positions
        units = self._schedule.plan.units
        times = self._schedule.batches[position].times
        names = [_spaced(units[index].name) for index, _, _ in route(times)]
        if unit is None:
            return position, len(names) - 1 if cell.is_end else 0
        if _spaced(unit) not in names:
            raise CellError("is in a row whose batch does not run on that unit")
        return position, names.index(_spaced(unit))


def actual_columns(sheet: Sheet) -> dict[int, bool]:
    """Whether each column of actual times holds ends."""
    columns: dict[int, bool] = {}
    for cells in sheet.rows:
        for column, cell in enumerate(cells):
            if (is_end := _is_end(cell)) is not None:
                columns.setdefault(column, is_end)
    # A product may be called anything.
    names = next(filter(None, map(_keys, sheet.rows)), {}).values() if columns else ()
    return {column: is_end for column, is_end in columns.items() if column not in names}


def _is_end(cell: str) -> bool | None:
    """None if the cell is no heading of actual times."""
    if type(cell) is not str or not 6 < len(cell) < 40:
        return None
    match = _HEADING.fullmatch(_words(cell))
    return match and not (match[1] or match[2]).startswith(("start", "begin"))


def _keys(cells: list[str]) -> dict[str, int]:
    """The columns that name an operation, if this row is a header."""
    titles = [_words(cell) if type(cell) is str and len(cell) < 12 else "" for cell in cells]
    keys = {title: titles.index(title) for title in titles if title in _KEYS}
    is_header = len(keys) > 1 or any(_is_end(cell) is not None for cell in cells)
    return keys if is_header else {}


def _words(cell: str) -> str:
    return " ".join(re.findall(r"\w+", cell.casefold().replace("_", " ")))


def _shown(cell: str) -> str:
    return cell.shown or cell if isinstance(cell, Number) else cell


def _spaced(name: str) -> str:
    return " ".join(name.split())
