"""A unit's work list on paper."""

from collections.abc import Iterator
from functools import cache, partial
from itertools import accumulate

from PySide6.QtCore import QLineF, QRectF

from zerowait.io import palette
from zerowait.io.report.listing import Column, Row, Tone, Value
from zerowait.io.report.times import ValueTexts
from zerowait.io.report.work_lists import WorkList
from zerowait.ui.printing.page import Page, parts
from zerowait.ui.printing.pen import LEFT, RIGHT, Pen, Ruler, Type

_SIZE = 9.0
_HEADER_HEIGHT, _ROW_HEIGHT, _HEADING_HEIGHT, _PADDING = 18, 20, 16, 4
_LONG_TEXT = 9
"""Text columns are narrowed to this many times the font's size before the font shrinks."""


def work_list_pages(work: WorkList, texts: ValueTexts, ruler: Ruler, body: QRectF) -> list[Page]:
    table = _Table(work, texts, ruler, body)
    return parts(work.title, [partial(table.draw, rows) for rows in table.pages()])


class _Table:
    def __init__(self, work: WorkList, texts: ValueTexts, ruler: Ruler, body: QRectF) -> None:
        self._listing, self._texts, self._ruler, self._body = work.listing, texts, ruler, body
        self._columns = work.listing.columns
        self._size, self._widths = self._fit()
        self._lefts = list(accumulate(self._widths, initial=body.left()))
        self._style, self._lines = cache(self._find_style), cache(self._find_lines)

    def pages(self) -> Iterator[list[Row]]:
        """A day's heading is never left alone at the foot, and is repeated over the page."""
        room = self._body.height() - _HEADER_HEIGHT
        rows: list[Row] = []
        heading, shown, used = self._listing.rows[0], False, 0.0
        for row in self._listing.rows:
            if row.tone == "heading":
                heading, shown = row, False
                continue
            height = self._height(row)
            if rows and used + height + _HEADING_HEIGHT * (not shown) > room:
                yield rows
                if shown:
                    heading = Row((f"{self._day(heading)} (continued)",), "heading")
                rows, shown, used = [], False, 0
            if not shown:
                rows.append(heading)
            rows.append(row)
            used, shown = used + height + _HEADING_HEIGHT * (not shown), True
        yield rows or [heading]

    def draw(self, rows: list[Row], pen: Pen) -> None:
        left, top, width = self._body.left(), self._body.top(), self._body.width()
        pen.box(QRectF(left, top, width, _HEADER_HEIGHT), palette.ACCENT)
        header = Type(self._size, bold=True, ink=palette.PAPER)
        for index, column in enumerate(self._columns):
            self._write(pen, index, [column.title], top, _HEADER_HEIGHT, header)
        top += _HEADER_HEIGHT
        for row in rows:
            height = _HEADING_HEIGHT if row.tone == "heading" else self._height(row)
            if row.tone == "heading":
                band = QRectF(left, top, width, height)
                pen.box(band, palette.TINT)
                style = Type(_SIZE, bold=True, ink=palette.ACCENT)
                pen.text(band.translated(_PADDING, 0), str(row.values[0]), style)
            else:
                self._draw_row(pen, row, top, height)
            top += height

    def _draw_row(self, pen: Pen, row: Row, top: float, height: float) -> None:
        lefts, widths, bottom = self._lefts, self._widths, top + height
        pen.line(QLineF(lefts[0], bottom, lefts[-1], bottom), palette.RULE)
        if row.colour:
            pen.box(QRectF(lefts[0], top + 1, widths[0], height - 2), row.colour)
        for index, (column, value) in enumerate(zip(self._columns, row.values, strict=True)):
            if column.kind == "blank":
                pen.box(QRectF(lefts[index], top, widths[index], height), None, palette.MUTED_INK)
            elif value is not None:
                style = self._style(column, row.tone)
                if index == 0 and row.colour:
                    style = Type(self._size, bold=True, ink=palette.text_colour(row.colour))
                self._write(pen, index, self._lines(index, value, row.tone), top, height, style)

    def _write(
        self, pen: Pen, index: int, lines: list[str], top: float, height: float, style: Type
    ) -> None:
        align = LEFT if self._columns[index].kind in ("text", "blank") else RIGHT
        x = self._lefts[index] + _PADDING + align * (self._widths[index] - 2 * _PADDING)
        for number, line in enumerate(lines):
            shift = (number - (len(lines) - 1) / 2) * 1.25 * style.size
            pen.text_at(x, top + height / 2 + shift, line, style, align)

    def _find_lines(self, index: int, value: Value, tone: Tone) -> list[str]:
        column = self._columns[index]
        text = self._texts.text(column.kind, value)
        if column.kind != "text":
            return [text]
        room = self._widths[index] - 2 * _PADDING + 0.5
        return self._ruler.lines(text, room, self._style(column, tone))

    def _height(self, row: Row) -> float:
        texts = ((at, value) for at, value in enumerate(row.values) if isinstance(value, str))
        lines = max(len(self._lines(at, value, row.tone)) for at, value in texts)
        return max(_ROW_HEIGHT, lines * 1.25 * self._size + 5)

    def _find_style(self, column: Column, tone: Tone) -> Type:
        if tone == "alert" and column.alerts:
            return Type(self._size, bold=True, ink=palette.LATE)
        if tone == "quiet":
            return Type(self._size, italic=True, ink=palette.MUTED_INK)
        return Type(self._size)

    def _fit(self) -> tuple[float, list[float]]:
        """The font's size and the columns' widths: long texts wrap, and then all of it shrinks."""
        room = self._body.width() - 2 * _PADDING * len(self._columns)
        wanted, least = [], []
        for index, column in enumerate(self._columns):
            title = self._ruler.width(column.title, Type(_SIZE, bold=True))
            style = Type(_SIZE, bold=column.alerts or index == 0)
            texts = (
                self._texts.text(column.kind, value) for value in self._listing.distinct[index]
            )
            widest = max((self._ruler.width(text, style) for text in texts), default=0)
            blank = column.room * _SIZE / 2.2 if column.kind == "blank" else 0
            wanted.append(max(title, widest, blank))
            least.append(
                min(wanted[-1], _LONG_TEXT * _SIZE) if column.kind == "text" else wanted[-1]
            )
        if sum(wanted) <= room:
            scale, widths = 1.0, [width * room / sum(wanted) for width in wanted]
        else:
            scale = min(1.0, room / sum(least))
            share = (room / scale - sum(least)) / max(1, sum(wanted) - sum(least))
            widths = [scale * (a + share * (b - a)) for a, b in zip(least, wanted, strict=True)]
        return int(10 * _SIZE * scale) / 10, [width + 2 * _PADDING for width in widths]

    @staticmethod
    def _day(heading: Row) -> str:
        return str(heading.values[0]).removesuffix(" (continued)")
