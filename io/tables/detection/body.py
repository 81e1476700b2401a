"""Tells the rows of products from the notes, totals and other tables around them."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from zerowait.io.tables.detection.evidence import Evidence, adds_up
from zerowait.io.tables.detection.header import is_wordy, keyword_column
from zerowait.io.tables.detection.vocabulary import Term, mentions_total, term_of
from zerowait.io.tables.layout import Column, Role
from zerowait.io.tables.sources.sheet import Fault, Sheet
from zerowait.io.tables.text import amounts, is_time_like, key_of

_REMARK = re.compile(
    r"^\s*(?:[#*(]|//|--|==)|[:：。]|\w\w\.$|(?:\S+\s+){4}"
    r"|\b(?:notes?|rows|records|page|end of|source|exported|generated|printed|updated|hinweis"
    r"|seite|stand|quelle|remarque|nota|página|times|zeiten)\b|备注|说明|制表",
    re.I,
)
_STATISTIC = re.compile(
    r"average|avg|mean|median|max|maximum|min|minimum|count|mittelwert|durchschnitt|moyenne"
    r"|promedio|media|平均值?|最[大小]值?"
)


@dataclass
class Body:
    rows: list[int] = field(default_factory=list)
    remarks: list[int] = field(default_factory=list)
    totals: list[int] = field(default_factory=list)
    named_like_totals: list[int] = field(default_factory=list)
    """Kept as products, since their numbers are no totals."""


def table_extent(sheet: Sheet, header: range) -> tuple[list[int], int]:
    """The rows under the header, without its repeats, and the row at which something else begins."""
    repeats = [sheet.rows[row] for row in header]
    rows: list[int] = []
    apart = False
    for index in range(header.stop, len(sheet.rows)):
        row = sheet.rows[index]
        apart |= sheet.gap_above(index)
        if row in repeats or _is_one_text(row):
            rows += [index] * (row not in repeats)
            continue
        if apart and rows and _begins_a_table(sheet, index, rows):
            return rows, index
        rows.append(index)
        apart = False
    return rows, len(sheet.rows)


def full_rows(sheet: Sheet, rows: Sequence[int]) -> list[int]:
    """Without the one-cell notes, which say nothing about the columns."""
    return [row for row in rows if not _is_one_text(sheet.rows[row])] or list(rows)


def _is_one_text(row: list[str]) -> bool:
    texts = set(row) - {""}
    return len(texts) == 1 and not is_time_like(texts.pop())


def _begins_a_table(sheet: Sheet, index: int, above: list[int]) -> bool:
    row = sheet.rows[index]
    if not is_wordy(row):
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
    name_at = next((c.index for c in columns if c.role is Role.PRODUCT), None)
    used = [c.index for c in columns if c.role is not Role.IGNORED]
    labels = [c.index for c in columns if c.role is not Role.TIMES][:6]
    timed = {row for row in rows if any(is_time_like(sheet.rows[row][at]) for at in times)}
    last_timed = max(timed, default=-1)
    body, since, below_table = Body(), 0, False
    for row in rows:
        cells = sheet.rows[row]
        name = "" if name_at is None else cells[name_at]
        label = name or next(
            (cells[at] for at in labels if not is_time_like(cells[at]) and cells[at]), ""
        )
        below_table |= row > last_timed >= 0 and (sheet.gap_above(row) or bool(body.totals))
        if not any(cells[at] for at in used) or label.endswith((":", "：")):
            (body.totals if mentions_total(label) else body.remarks).append(row)
        elif (row not in timed and (below_table or _is_remark(sheet, row, row < last_timed))) or (
            sheet.transposed and _is_not_a_product(label, [cells[at] for at in times])
        ):
            body.remarks.append(row)
        elif _may_be_total(label, name_at is not None) and body.rows:
            groups = (
                [body.rows[since:], *[body.rows] * (row == last_timed)]
                if label or row == last_timed
                else [[]]
            )
            if _is_total(sheet, row, label, times, groups, row == last_timed, bool(body.totals)):
                body.totals.append(row)
                since = len(body.rows)
            else:
                body.rows.append(row)
                body.named_like_totals += [row] * (term_of(label) is Term.TOTAL)
        else:
            body.rows.append(row)
    if len(body.rows) > 2:
        _take_total_on_top(sheet, body, name_at, times)
    return body


def _is_remark(sheet: Sheet, row: int, has_products_below: bool) -> bool:
    """A name alone is a product whose times were forgotten, unless it reads as a note."""
    cells = [cell for cell in sheet.rows[row] if cell]
    if cells[0].startswith("# ") or term_of(cells[0]) is Term.TOTAL:
        return True
    if len(set(cells)) > 1:
        return not has_products_below and bool(_REMARK.search(cells[0][:300]))
    is_merged = len(cells) > 1
    is_heading = has_products_below and (
        sheet.gap_above(row) or sheet.field_counts.get(sheet.row_numbers[row]) == 1
    )
    return is_merged or is_heading or bool(_REMARK.search(cells[0][:300]))


def _is_not_a_product(label: str, cells: list[str]) -> bool:
    """With units down the side, a column of notes, costs or step numbers has become a row."""
    term = Evidence(Column(0, label), cells).term
    return term in (Term.INDEX, Term.STEP, Term.DESCRIPTION, Term.TIME_UNIT) or (
        not any(map(is_time_like, cells)) and bool(_REMARK.search(label) or any(cells))
    )


def _may_be_total(label: str, has_names: bool) -> bool:
    if not label:
        return has_names
    return term_of(label) is Term.TOTAL or mentions_total(label) or _is_statistic(label)


def _is_statistic(label: str) -> bool:
    return bool(_STATISTIC.fullmatch(key_of(label)))


def _is_total(
    sheet: Sheet,
    row: int,
    label: str,
    times: list[int],
    groups: list[list[int]],
    is_last: bool,
    follows_a_total: bool,
) -> bool:
    cells = sheet.rows[row]
    filled = [at for at in times if cells[at]][:10]
    stands_apart = sheet.gap_above(row) or follows_a_total
    if _is_statistic(label):
        return stands_apart or all(_summarises(sheet, cells[at], at, groups[-1]) for at in filled)
    if not label and (not is_last or len(groups[-1]) < 2):
        return False
    if all(isinstance(cells[at], Fault) for at in filled):
        return bool(label)
    if any(
        all(adds_up(cells[at], [sheet.rows[above][at] for above in group]) for at in filled)
        for group in groups
    ):
        return True
    if term_of(label) is not Term.TOTAL:
        return False
    # A total that was typed and never kept up to date is still no less than its parts.
    return is_last and (stands_apart or all(_tops(sheet, row, at, groups[0]) for at in filled))


def _column(sheet: Sheet, at: int, rows: list[int]) -> list[float]:
    return [values[0] for row in rows if (values := amounts(sheet.rows[row][at]))]


def _tops(sheet: Sheet, row: int, at: int, rows: list[int]) -> bool:
    own = _column(sheet, at, [row])
    return not own or own[0] >= max(_column(sheet, at, rows), default=0)


def _summarises(sheet: Sheet, cell: str, at: int, rows: list[int]) -> bool:
    values = _column(sheet, at, rows) or [0]
    figures = (min(values), max(values), sum(values) / len(values), len(values))
    return any(abs(own - figure) <= 0.01 * figure for own in amounts(cell) for figure in figures)


def _take_total_on_top(sheet: Sheet, body: Body, name_at: int | None, times: list[int]) -> None:
    first, *rest = (sheet.rows[row] for row in body.rows)
    if name_at is not None and mentions_total(first[name_at]):
        if all(adds_up(first[at], [row[at] for row in rest]) for at in times[:10]):
            body.totals.insert(0, body.rows.pop(0))
