"""Rows and columns that only add up the others."""

import re
from collections.abc import Sequence

from zerowait.io.spreadsheet.sheet import Fault, Sheet
from zerowait.io.tables.detection.vocabulary import Term, mentions_total, term_of
from zerowait.io.tables.text import amounts, key_of

_STATISTIC = re.compile(
    r"average|avg|mean|median|max|maximum|min|minimum|count|mittelwert|durchschnitt|moyenne"
    r"|promedio|media|平均值?|最[大小]值?"
)
_CHECKED_COLUMNS = 10
_MAX_ADDITIONS = 1_000_000
"""Keeps reading linear where thousands of products are named like totals."""


def adds_up(total: str, parts: Sequence[str]) -> bool:
    """Under either decimal mark, and allowing for figures that were rounded for display."""
    for reading in (0, -1):
        whole = sum(values[reading] for part in parts if (values := amounts(part)))
        if any(abs(value - whole) <= 0.002 * whole for value in amounts(total) or (0,)):
            return True
    return False


class Totals:
    """Sorts rows into products and totals. A name alone never makes a total: the numbers do."""

    def __init__(self, sheet: Sheet, time_columns: Sequence[int]) -> None:
        self.products: list[int] = []
        self.totals: list[int] = []
        self._sheet = sheet
        self._time_columns = time_columns
        self._group_start = 0
        self._additions = 0

    def sort(self, labels: dict[int, str]) -> None:
        """`labels` has each row's name, which is empty where it has none."""
        last = max(labels, default=0)
        for row, label in labels.items():
            if self.products and self._is_total(row, label, is_last=row == last):
                self.totals.append(row)
                self._group_start = len(self.products)
            else:
                self.products.append(row)
        first, rest = self.products[:1], self.products[1:]
        if len(rest) > 1 and mentions_total(labels[first[0]]) and self._sums(first[0], rest):
            self.products, self.totals = rest, first + self.totals

    def _is_total(self, row: int, label: str, *, is_last: bool) -> bool:
        if self._additions > _MAX_ADDITIONS and not is_last:
            return False
        if not label:
            return is_last and len(self.products) > 1 and self._sums(row, self.products)
        stands_apart = self._sheet.gap_above(row) or self._group_start == len(self.products)
        if _STATISTIC.fullmatch(key_of(label)):
            return stands_apart or all(self._summarises(row, at) for at in self._filled(row))
        is_called_total = term_of(label) is Term.TOTAL
        if not is_called_total and not mentions_total(label):
            # Under any other name, such as "Load", it takes sums that are unlikely by chance.
            is_telling = is_last and len(self.products) > 2 and len(self._filled(row)) > 1
            return is_telling and self._sums(row, self.products)
        if all(isinstance(self._sheet.rows[row][at], Fault) for at in self._filled(row)):
            return True
        if self._sums(row, self.products[self._group_start :]) or self._sums(row, self.products):
            return True
        # A total that was typed and never kept up to date is still no less than its parts.
        tops = (self._own(row, at) >= self._above(at)[-1:] for at in self._filled(row))
        return is_called_total and is_last and (stands_apart or all(tops))

    def _filled(self, row: int) -> list[int]:
        cells = self._sheet.rows[row]
        return [at for at in self._time_columns if cells[at]][:_CHECKED_COLUMNS]

    def _sums(self, row: int, parts: list[int]) -> bool:
        rows = self._sheet.rows
        self._additions += len(parts)
        return all(
            adds_up(rows[row][at], [rows[part][at] for part in parts]) for at in self._filled(row)
        )

    def _own(self, row: int, at: int) -> list[float]:
        return sorted(amounts(self._sheet.rows[row][at]))[-1:]

    def _above(self, at: int) -> list[float]:
        self._additions += len(self.products)
        return sorted(value for row in self.products for value in self._own(row, at))

    def _summarises(self, row: int, at: int) -> bool:
        values = self._above(at) or [0]
        figures = (values[0], values[-1], sum(values) / len(values), len(values))
        return any(abs(own - each) <= 0.01 * each for own in self._own(row, at) for each in figures)
