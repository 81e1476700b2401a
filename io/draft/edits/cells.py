"""Reading and writing the cells of a draft by their `Place`."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import fields, replace
from itertools import zip_longest
from typing import Any

from zerowait.io.draft.rows import (
    ChangeoverRow,
    DowntimeRow,
    Draft,
    FixedRow,
    ProductRow,
    Row,
    ShiftRow,
    UnitRow,
)
from zerowait.scheduling.model.problems import Place, Section

Value = str | bool

_SECTIONS: tuple[Section, ...] = ("products", "fixed", "changeovers", "shifts", "downtime", "units")


def rows_of(draft: Draft, section: Section) -> tuple[Row, ...]:
    rows: tuple[Row, ...] = getattr(draft, section)
    return rows


def with_rows(draft: Draft, section: Section, rows: list[Row]) -> Draft:
    change: dict[str, Any] = {section: tuple(rows)}
    return replace(draft, **change)


def blank_row(draft: Draft, section: Section) -> Row:
    blanks: dict[Section, Row] = {
        "products": ProductRow(times=("",) * len(draft.units)),
        "units": UnitRow(),
        "changeovers": ChangeoverRow(),
        "shifts": ShiftRow(),
        "downtime": DowntimeRow(),
        "fixed": FixedRow(),
    }
    return blanks[section]


def value_at(draft: Draft, place: Place) -> Value:
    """What a cell holds. Below the last row, every cell is empty."""
    holder: Draft | Row = draft
    if place.row is not None:
        rows = rows_of(draft, place.section)
        holder = rows[place.row] if place.row < len(rows) else blank_row(draft, place.section)
    value = getattr(holder, place.field or "")
    if place.index is not None:
        value = value[place.index] if place.index < len(value) else ""
    return value if isinstance(value, bool) else str(value)


def with_values(draft: Draft, values: Mapping[Place, Value]) -> Draft:
    """Write cells, adding rows as needed and dropping empty rows from the end."""
    settings: dict[str, Any] = {}
    sections: dict[Section, dict[int, list[tuple[Place, Value]]]] = defaultdict(dict)
    for place, value in values.items():
        if place.row is None:
            settings[place.field or ""] = value
        else:
            sections[place.section].setdefault(place.row, []).append((place, value))
    for section, changes in sections.items():
        blank = blank_row(draft, section)
        rows = list(rows_of(draft, section))
        rows += [blank] * (max(changes) + 1 - len(rows))
        for row, cells in changes.items():
            rows[row] = _written(rows[row], cells, len(draft.units))
        while section != "units" and rows and rows[-1] == blank:
            rows.pop()
        draft = with_rows(draft, section, rows)
    return replace(draft, **settings)


def first_difference(old: Draft, new: Draft) -> Place | None:
    """Where to look to see what an undo has changed."""
    if [unit.name for unit in old.units] != [unit.name for unit in new.units]:
        return Place("products")
    for field in ("time_unit", "start"):
        if getattr(old, field) != getattr(new, field):
            return Place("plan", field=field)
    for section in _SECTIONS:
        blank = blank_row(new, section)
        pairs = zip_longest(rows_of(old, section), rows_of(new, section), fillvalue=blank)
        for row, (before, after) in enumerate(pairs):
            if before != after:
                return Place(section, row, *_first_changed_field(before, after))
    return Place("plan", field="not_before") if old.not_before != new.not_before else None


def _written(row: Row, cells: list[tuple[Place, Value]], unit_count: int) -> Row:
    changes: dict[str, Any] = {}
    per_unit: dict[str, list[Value]] = {}
    for place, value in cells:
        field = place.field or ""
        if place.index is None:
            changes[field] = value
            continue
        if field not in per_unit:
            per_unit[field] = list(getattr(row, field) or [""] * unit_count)
        per_unit[field][place.index] = value
    for field, values in per_unit.items():
        changes[field] = tuple(values) if any(values) or isinstance(row, ProductRow) else ()
    return replace(row, **changes)


def _first_changed_field(before: Row, after: Row) -> tuple[str, int | None]:
    name = next(f.name for f in fields(after) if getattr(before, f.name) != getattr(after, f.name))
    old, new = getattr(before, name), getattr(after, name)
    if not isinstance(new, tuple):
        return name, None
    pairs = enumerate(zip_longest(old, new, fillvalue=""))
    return name, next((index for index, (one, other) in pairs if one != other), 0)
