"""A table with one row for each operation. Routes that are no flow shop's are refused."""

import re
from collections.abc import Iterator
from itertools import pairwise

from zerowait.io.cells.text import quoted
from zerowait.io.errors import InputError
from zerowait.io.tables.entries import Entries, Entry, check_size
from zerowait.io.tables.layout import Layout, Role
from zerowait.io.tables.text import amounts, key_of, loosely, name_of

_EITHER = re.compile(r"\s(?:or|oder|ou|o)\s|或", re.I)
_SEVERAL = re.compile(r"\s*[/|,;、]\s*")
_NO_ALTERNATIVE = {"", "0", "00", "1", "01", "no", "n", "false", "nein", "non", "否"}


def entries_by_operation(layout: Layout) -> Entries:
    unit_column, duration = layout.column(Role.UNIT), layout.column(Role.DURATION)
    assert unit_column and duration
    all_rows = _rows_by_product(layout)
    routes = {label: _operations(layout, rows) for label, rows in all_rows.items()}
    spelling: dict[str, str] = {}
    unit_of: dict[int, str] = {}
    first_row: dict[str, int] = {}
    for row in (row for rows in routes.values() for row in rows):
        name = name_of(layout.cell(row, Role.UNIT))
        unit_of[row] = spelling.setdefault(loosely(name), name)
        first_row.setdefault(unit_of[row], row)
    check_size(len(routes), len(first_row))

    order = _UnitOrder(list(first_row))
    refusals = [
        f"{layout.sheet.within(layout.sheet.row_name(row))}: {quoted(key[0] or key[1])} {cause}"
        for key, rows in routes.items()
        for row, cause in _faults(layout, rows, unit_of, order)
    ]
    if refusals:
        raise InputError("\n".join(refusals))
    units = order.sorted()
    products = []
    for label, rows in routes.items():
        times = {unit_of[row]: (row, duration) for row in rows}
        headings = [row for row in all_rows[label] if row not in unit_of]
        products.append(Entry(headings + rows, [times.get(unit) for unit in units]))
    return Entries(units, [(first_row[unit], unit_column.index) for unit in units], products)


def _rows_by_product(layout: Layout) -> dict[tuple[str, str], list[int]]:
    """By order and name, which reports often give only on a product's first row."""
    routes: dict[tuple[str, str], list[int]] = {}
    order = name = ""
    for row in layout.rows:
        own_order, own_name = (
            name_of(layout.cell(row, role)) for role in (Role.ORDER, Role.PRODUCT)
        )
        order = own_order or (order if own_name in ("", name) else "")
        name = own_name or name
        routes.setdefault((order, name), []).append(row)
    return routes


def _operations(layout: Layout, rows: list[int]) -> list[int]:
    """In the order of their steps, and without a row that only heads them."""
    roles = (Role.UNIT, Role.DURATION)
    rows = [row for row in rows if any(layout.cell(row, role) for role in roles)] or rows
    steps = _step_numbers(layout, rows)
    return sorted(rows, key=steps.__getitem__) if len(steps) == len(rows) else rows


def _step_numbers(layout: Layout, rows: list[int]) -> dict[int, float]:
    """By row. "Op 10" and "Op 20" are numbered; "Wash 2" and "Dry 1" are only named."""
    texts = {row: text for row in rows if (text := layout.cell(row, Role.STEP))}
    bare = {row: re.sub(r"^\D+", "", text) for row, text in texts.items()}
    if len({loosely(texts[row].removesuffix(bare[row])) for row in texts}) > 1:
        return {}
    return {row: min(values) for row in texts if bare[row] and (values := amounts(bare[row]))}


class _UnitOrder:
    """Which units the routes so far put before which."""

    def __init__(self, units: list[str]) -> None:
        self.after: dict[str, set[str]] = {unit: set() for unit in units}

    def add(self, first: str, second: str) -> bool:
        """False, and nothing is added, if that contradicts an earlier route."""
        if first in self.after[second]:
            return False
        if second not in self.after[first]:
            later = {second, *self.after[second]}
            for unit, followers in self.after.items():
                if (unit == first or first in followers) and second not in followers:
                    followers |= later
        return True

    def sorted(self) -> list[str]:
        """As they first appear, except where a route says otherwise."""
        waiting, units = list(self.after), []
        while waiting:
            blocked = set().union(*(self.after[unit] for unit in waiting))
            units.append(next(unit for unit in waiting if unit not in blocked))
            waiting.remove(units[-1])
        return units


def _faults(
    layout: Layout, rows: list[int], unit_of: dict[int, str], order: _UnitOrder
) -> Iterator[tuple[int, str]]:
    faults = list(_own_faults(layout, rows, unit_of, order))
    yield from faults
    for before, row in pairwise([] if faults else rows):
        if not order.add(unit_of[before], unit_of[row]):
            yield (
                row,
                (
                    f"goes from {quoted(unit_of[before])} to {quoted(unit_of[row])}, but earlier "
                    "products take them the other way round. Routes that contradict the order of "
                    "the units are not modelled."
                ),
            )


def _own_faults(
    layout: Layout, rows: list[int], unit_of: dict[int, str], order: _UnitOrder
) -> Iterator[tuple[int, str]]:
    visited: dict[str, int] = {}
    steps: dict[object, str] = {}
    numbers = _step_numbers(layout, rows)
    for row in rows:
        unit, called = unit_of[row], loosely(layout.cell(row, Role.STEP))
        # A step that is only named may span several units, but hardly two of a kind.
        step = numbers.get(row, (called, _kind(unit)) if called else None)
        alternative = layout.cell(row, Role.ALTERNATIVE)
        if not unit:
            yield row, "has an operation with no unit."
        elif unit in visited:
            yield (
                row,
                (
                    f"visits {quoted(unit)} again, after {layout.sheet.row_name(visited[unit])}. "
                    "A route that revisits a unit is not modelled."
                ),
            )
        elif step is not None and step in steps:
            yield row, _alternatives(f"{quoted(steps[step])} and {quoted(unit)} in one step")
        elif key_of(alternative) not in _NO_ALTERNATIVE:
            yield row, _alternatives(f"{quoted(unit)}, alternative {quoted(alternative)}")
        elif _lists_alternatives(unit, order):
            yield row, _alternatives(quoted(unit))
        visited.setdefault(unit, row)
        steps.setdefault(step, unit)


def _alternatives(which: str) -> str:
    return f"lists alternative units ({which}). A choice of units is not modelled: keep one."


def _kind(unit: str) -> str:
    """ "Reactor" for "Reactor 2" and "Reactor B"."""
    return re.sub(r"[\s-]*(?:\d+|\b[A-Z])$", "", unit)


def _lists_alternatives(unit: str, order: _UnitOrder) -> bool:
    """ "R1/R2" is a choice, and "Filter/dryer" is one machine."""
    parts = _SEVERAL.split(unit)
    stems = set(map(_kind, parts))
    are_alike = len(stems - {""}) == 1 and any(stems) and parts[0] not in stems
    return bool(_EITHER.search(unit)) or (
        len(parts) > 1 and (are_alike or any(part in order.after for part in parts))
    )
