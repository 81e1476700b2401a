"""Whether it is the units, and not the products, that run down the side."""

import re
from collections.abc import Sequence

from zerowait.io.spreadsheet.sheet import Sheet
from zerowait.io.tables.detection.header import only_units
from zerowait.io.tables.detection.time_units import size_of
from zerowait.io.tables.detection.vocabulary import NAMING, Term, names_equipment, term_of
from zerowait.io.tables.layout import Column
from zerowait.io.tables.text import is_time_like

_ABOUT_A_PRODUCT = (Term.BATCHES, Term.FAMILY, Term.DUE, Term.RELEASE, Term.QUANTITY)
_ABOUT_A_UNIT = (Term.UNIT, Term.STEP)


def turned(
    sheet: Sheet, header: range, columns: Sequence[Column], rows: list[int]
) -> tuple[Sheet, range]:
    """The table with products down the side, and its new header."""
    side = _side_column(sheet, columns, rows)
    time_units = [
        column.index
        for column in columns[:20]
        if column.index != side
        and rows
        and all(size_of(sheet.rows[row][column.index]) for row in rows)
    ]
    has_names = bool(header) or any(not is_time_like(sheet.rows[row][side]) for row in rows[:1])
    leading = [side, *time_units[:1]] if has_names else []
    others = [column.index for column in columns if column.index not in leading]
    names = [row for row in header if not only_units(sheet.rows[row])][-1:]
    units = [
        row for row in header if row > max(names, default=-1) and any(map(size_of, sheet.rows[row]))
    ]
    return sheet.flipped([*names, *units, *rows], leading + others), range(len(leading))


def _side_column(sheet: Sheet, columns: Sequence[Column], rows: Sequence[int]) -> int:
    """The column that names the rows."""
    worded = [
        column
        for column in (*columns[:10], *columns[10:][-1:])
        if sum(
            not is_time_like(cell) for row in rows[:50] if (cell := sheet.rows[row][column.index])
        )
        > len(rows[:50]) / 2
        and not all(size_of(sheet.rows[row][column.index]) for row in rows[:50])
    ]
    units = [column for column in worded or columns[:1] if term_of(column.name) is Term.UNIT]
    return next((column.index for column in (*units, *worded)), 0)


def units_are_down_the_side(sheet: Sheet, columns: Sequence[Column], rows: Sequence[int]) -> bool:
    if not rows or len(columns) < 2:
        return False
    side = _side_column(sheet, columns, rows)
    others = [column.name for column in columns if column.index != side and column.name]
    terms = set(map(term_of, others))
    if not terms.isdisjoint((Term.PRODUCT, Term.DURATION, Term.ORDER, *_ABOUT_A_PRODUCT)):
        return False
    labels = [sheet.rows[row][side] for row in rows[:300]]
    across, down = _equipment_share(others), _equipment_share(labels)
    # In "Unit \ Product", the first word is for the rows.
    corner = term_of(re.split(r"[\\/|]", columns[side].name)[0])
    if corner in _ABOUT_A_UNIT:
        return across < 0.5 or down >= across
    if sum(term_of(label) in _ABOUT_A_PRODUCT for label in labels) > (corner in NAMING):
        return True
    # "Product" in the corner may label the header row, but it takes more to believe that.
    if corner in NAMING:
        return across == 0 and down > 0.6 and len(set(labels)) > 1 and _are_short(labels)
    return across == 0 and down >= 0.5


def _equipment_share(names: Sequence[str]) -> float:
    return sum(map(names_equipment, names)) / max(len(names), 1)


def _are_short(labels: Sequence[str]) -> bool:
    """Units are called "Reactor" or "Dryer 2"; "Reactive red" and "R1" may well be products."""
    return all(
        re.fullmatch(r"[^\W\d]+(?:er|or|ge|eur|oir|ora|[釜机器罐])( ?\d+)?", label, re.I)
        for label in labels
        if names_equipment(label)
    )
