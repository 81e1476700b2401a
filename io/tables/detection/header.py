"""Finds the header under any titles, and names the columns from its one or more rows."""

import re
from collections import Counter
from dataclasses import replace

from zerowait.io.spreadsheet.sheet import Sheet
from zerowait.io.tables.detection.time_units import is_measure, size_of, split_time_unit
from zerowait.io.tables.detection.vocabulary import (
    NAMING,
    Term,
    mentions_running,
    names_a_measure,
    names_equipment,
    term_of,
    unit_in,
)
from zerowait.io.tables.layout import Column
from zerowait.io.tables.text import is_date_like, is_time_like, name_of

_SEARCHED_ROWS = 100
_SEARCHED_COLUMNS = 300
_DEEPEST = 3
_LEADING = (*NAMING, Term.ORDER, Term.UNIT, Term.STEP, Term.LOT)


def is_wordy(row: list[str]) -> bool:
    return not any(map(is_time_like, row[:_SEARCHED_COLUMNS]))


def keyword_column(row: list[str]) -> int | None:
    """Where the row has a word that only a header would have, such as "Product"."""
    cells = enumerate(row[:_SEARCHED_COLUMNS])
    return next((at for at, cell in cells if cell and _is_keyword(cell)), None)


def _is_keyword(cell: str) -> bool:
    return not cell.endswith((":", "：")) and term_of(split_time_unit(cell)[0]) in _LEADING


def find_header(sheet: Sheet) -> range:
    """The header's rows. None at all for a table that begins with its numbers."""
    fallback = None
    rows_of_times = 0
    for top, row in enumerate(sheet.rows[:_SEARCHED_ROWS]):
        has_keyword = keyword_column(row) is not None
        if has_keyword or is_wordy(row) or _numbers_its_units(row):
            rows = header_from(sheet, top)
            if _covers_table(sheet, rows):
                if has_keyword:
                    return _with_group_above(sheet, rows)
                fallback = fallback or rows
        elif sum(map(is_time_like, row[:_SEARCHED_COLUMNS])) > 1 or fallback:
            rows_of_times += 1
            if rows_of_times > 1:
                break
    if fallback:
        return _with_group_above(sheet, fallback)
    if sheet.rows and len(sheet.rows) <= 2 and keyword_column(sheet.rows[-1]) is not None:
        return range(len(sheet.rows) - 1, len(sheet.rows))
    return range(0)


def header_from(sheet: Sheet, top: int) -> range:
    """That row, and those below it that go on with the header."""
    anchor, end = keyword_column(sheet.rows[top]), top + 1
    while end < min(top + _DEEPEST, len(sheet.rows)):
        row = sheet.rows[end]
        if anchor is None or not is_wordy(row):
            goes_on = only_units(row)
        else:
            goes_on = row[anchor] in ("", sheet.rows[top][anchor]) or only_units(row)
        if not goes_on or sheet.gap_above(end):
            break
        end += 1
    return range(top, end)


def _numbers_its_units(row: list[str]) -> bool:
    numbers = [str(number) for number in range(1, len(row))]
    return len(row) > 2 and not row[0] and row[1:] == numbers


def only_units(row: list[str]) -> bool:
    """A row such as "-, h, h, kg", perhaps after a label of its own."""
    cells = [cell for cell in row[:_SEARCHED_COLUMNS] if cell.strip("-[]")]
    if row[0] and len(cells) > 1:
        cells = cells[1:]
    return all(size_of(cell) or is_measure(cell.strip("()[]")) for cell in cells)


def _covers_table(sheet: Sheet, rows: range) -> bool:
    """A title or a line such as "Plant: Leeds" is narrower than what follows it."""
    header = [sheet.rows[row] for row in rows]
    below = sheet.rows[rows.stop : rows.stop + 5]
    named = {at for row in header for at, cell in enumerate(row) if cell}
    used = {at for row in below for at, cell in enumerate(row) if cell}
    texts = {cell for row in header for cell in row if cell}
    first = next(cell for cell in header[0] if cell)
    if len(texts) < 2 or first.endswith((":", "：")) or first.startswith("# ") or not below:
        return False
    if len(texts) == 2 and (len(used) > 3 or any(map(is_date_like, texts))):
        return keyword_column(header[0]) is not None and not any(map(is_wordy, below[:2]))
    # The true header may be the next row, under a row of groups.
    follows = below[0]
    if is_wordy(follows) and len(set(follows) - {""}) > 1:
        is_header = keyword_column(follows) is not None or any(map(names_equipment, follows))
        if is_header or keyword_column(header[0]) is None:
            return False
    return len(named & used) >= 0.5 * len(used) and not all(map(is_wordy, below))


def _with_group_above(sheet: Sheet, rows: range) -> range:
    top = rows.start
    if top == 0 or sheet.gap_above(top):
        return rows
    above = sheet.rows[top - 1]
    is_title = above[0] and set(above) <= {above[0], ""}
    if is_title or not is_wordy(above) or above[0].endswith(":") or above[0].startswith("# "):
        return rows
    return range(top - 1, rows.stop)


def name_columns(sheet: Sheet, rows: range) -> list[Column]:
    columns = [
        _column(index, [name_of(sheet.rows[row][index]) for row in rows])
        for index in range(len(sheet.column_numbers))
    ]
    uses = Counter(column.name for column in columns)
    named, group, size = [], "", None
    for column in columns:
        # A text file gives a merged header only to its first column.
        if column.group or not column.name or not sheet.separator or term_of(column.name) in NAMING:
            group, size = column.group, column.time_size
        name = column.name
        is_about_group = uses[name] > 1 or (names_equipment(group) and not unit_in(name))
        if group and name and is_about_group and not (term_of(group) or names_a_measure(group)):
            is_running = term_of(name) is Term.DURATION or (
                mentions_running(name) and not unit_in(name)
            )
            name = group if is_running else f"{group} {name}"
        named.append(replace(column, name=name, group=group, time_size=column.time_size or size))
    return named


def _column(index: int, parts: list[str]) -> Column:
    names: list[str] = []
    size = None
    for part in dict.fromkeys(part for part in parts if part.strip("-[]")):
        if names and size_of(part):
            size = size_of(part)
        elif names and is_measure(part.strip("()[]")):
            names[-1] += f" ({part.strip('()[]')})"
        else:
            name, named_size = split_time_unit(part)
            names.append(name or part)
            size = named_size or size
    short_clock = any(re.search(r"(?i)(?<![:\w])(?:mm?|min):s", part) for part in parts)
    return Column(index, names[-1] if names else "", " ".join(names[:-1]), size, short_clock)
