"""One of our tables, found by its headers wherever rows and columns have moved."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Self

from zerowait.io.report.work_lists import BATCH, PLACE
from zerowait.io.spreadsheet.sheet import Sheet


@dataclass(frozen=True)
class Table:
    sheet: Sheet
    header: int
    columns: dict[str, int]
    """By title, in lower case."""

    @classmethod
    def on(cls, sheet: Sheet) -> Self | None:
        for index, row in enumerate(sheet.rows):
            titles = [cell.casefold() for cell in row]
            if PLACE.casefold() in titles and BATCH.casefold() in titles:
                return cls(sheet, index, {title: titles.index(title) for title in titles})
        return None

    def has(self, title: str) -> bool:
        return title.casefold() in self.columns

    def rows(self) -> Iterator[int]:
        return (row for row in range(len(self.sheet.rows)) if row != self.header)

    def cell(self, row: int, title: str) -> str:
        column = self.columns.get(title.casefold())
        return "" if column is None else self.sheet.rows[row][column]
