"""Tells the rows of products from the notes, totals and other tables around them."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from zerowait.io.spreadsheet.sheet import Sheet
from zerowait.io.tables.detection.header import is_wordy, keyword_column
from zerowait.io.tables.detection.totals import Totals
from zerowait.io.tables.detection.vocabulary import Term, names_a_measure, term_of
from zerowait.io.tables.layout import Column, Role
from zerowait.io.tables.text import is_placeholder, is_time_like

_REMARK = re.compile(
    r"^(?:[#*(]|//|--|==|\W+$)|[:：。]|\w\w\.$|^(?:\S+\s+){4}"
    r"|\b(?:notes?|rows|records|page|end of|source|exported|generated|printed|updated|hinweis"
    r"|seite|stand|quelle|remarque|nota|página|times|zeiten)\b|备注|说明|制表",
    re.I,
)
_ABOUT_UNITS = (Term.INDEX, Term.STEP, Term.DESCRIPTION, Term.TIME_UNIT)


@dataclass(frozen=True)
class Body:
    rows: list[int]
    remarks: list[int]
    totals: list[int]
    named_like_totals: list[int]
    """Among the rows, since their numbers are no totals."""


def table_extent(sheet: Sheet, header: range) -> tuple[list[int], int]:
    """The rows under the header, without its repeats, and where something else begins."""
    repeats = [sheet.rows[row] for row in header]
    rows: list[int] = []
    last_gap = None
    for index in range(header.stop, len(sheet.rows)):
        row = sheet.rows[index]
        if sheet.gap_above(index):
            last_gap = index
        if row in repeats:
            continue
        if not _is_one_text(row):
            if last_gap is not None and _begins_a_table(sheet, index, rows):
                return [above for above in rows if above < last_gap], last_gap
            last_gap = None
        rows.append(index)
    return rows, len(sheet.rows)


def full_rows(sheet: Sheet, rows: Sequence[int]) -> list[int]:
    """Without the one-cell notes, which say nothing about the columns."""
    return [row for row in rows if not _is_one_text(sheet.rows[row])] or list(rows)


def _is_one_text(row: list[str]) -> bool:
    texts = set(row) - {""}
    return len(texts) == 1 and not is_time_like(texts.pop())


def _begins_a_table(sheet: Sheet, index: int, above: list[int]) -> bool:
    row = sheet.rows[index]
    if not above or not is_wordy(row):
        return False
    over_times = sum(
        any(is_time_like(sheet.rows[earlier][at]) for earlier in above[-5:])
        for at, cell in enumerate(row)
        if cell
    )
    is_last = index + 1 == len(sheet.rows) or is_wordy(sheet.rows[index + 1])
    return over_times > 1 or keyword_column(row) is not None or (over_times == 1 and is_last)


def sort_rows(sheet: Sheet, columns: Sequence[Column], rows: Sequence[int]) -> Body:
    times = [c.index for c in columns if c.role in (Role.TIMES, Role.DURATION)]
    used = [c.index for c in columns if c.role is not Role.IGNORED]
    names = [c.index for c in columns if c.role is Role.PRODUCT]
    others = [c.index for c in columns if c.index not in times][:6]
    timed = {row for row in rows if any(is_time_like(sheet.rows[row][at]) for at in times)}
    last_timed = max(timed, default=len(sheet.rows))
    labels, remarks, below_table = {}, [], False
    for row in rows:
        cells = sheet.rows[row]
        # "Total" may stand in any column, such as the one that numbers the rows.
        label = "".join(cells[at] for at in names) or next(
            (cells[at] for at in others if cells[at] and not is_time_like(cells[at])), ""
        )
        below_table |= row > last_timed and sheet.gap_above(row)
        if not any(cells):
            continue
        if row in timed:
            is_remark = row == last_timed and label.endswith(":") and sheet.gap_above(row)
        else:
            heads_a_route = row != rows[-1] and _heads_a_route(sheet, columns, row)
            is_remark = below_table or (
                not heads_a_route and _reads_as_a_note(sheet, row, row < last_timed)
            )
        if sheet.transposed and _describes_units(label, [cells[at] for at in times]):
            is_remark = True
        if is_remark or not any(cells[at] for at in used):
            remarks.append(row)
        else:
            labels[row] = label if names else label or sheet.row_name(row)
    totals = Totals(sheet, times)
    totals.sort(labels)
    alike = [row for row in totals.products if term_of(labels[row]) is Term.TOTAL]
    return Body(totals.products, remarks, totals.totals, alike)


def _heads_a_route(sheet: Sheet, columns: Sequence[Column], row: int) -> bool:
    """Whether it names the product of the operations below it, which name none."""
    names = [column.index for column in columns if column.role is Role.PRODUCT]
    return any(column.role is Role.UNIT for column in columns) and any(
        sheet.rows[row][at] and not sheet.rows[row + 1][at] for at in names
    )


def _reads_as_a_note(sheet: Sheet, row: int, has_products_below: bool) -> bool:
    """Otherwise, a name with no times is a product whose times were forgotten."""
    cells = [cell for cell in sheet.rows[row] if cell]
    if cells[0].startswith("# ") or term_of(cells[0]) is Term.TOTAL:
        return True
    is_worded_so = bool(_REMARK.search(cells[0][:300]))
    if len(set(cells)) > 1:
        return is_worded_so and not has_products_below
    is_merged = len(cells) > 1
    stands_alone = sheet.gap_above(row) or sheet.field_counts.get(sheet.row_numbers[row]) == 1
    return is_worded_so or is_merged or (stands_alone and has_products_below)


def _describes_units(label: str, cells: list[str]) -> bool:
    """With units down the side, a column of notes, costs or step numbers has become a row."""
    is_measure = names_a_measure(label) and (
        len(label.split()) == 1 or "/" in label or "(" in label
    )
    has_only_words = any(cells) and not any(
        is_time_like(cell) or is_placeholder(cell) for cell in cells
    )
    return term_of(label) in _ABOUT_UNITS or is_measure or has_only_words
