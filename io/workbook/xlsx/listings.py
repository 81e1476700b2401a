"""Sets a listing on a sheet, in the workbook's house style."""

from collections.abc import Sequence
from functools import cache
from math import ceil

from zerowait.io import palette
from zerowait.io.workbook.cells import text_width
from zerowait.io.workbook.layout.listing import Column, Kind, Listing, Tone, Value
from zerowait.io.workbook.xlsx.looks import Line, Look
from zerowait.io.workbook.xlsx.sheet import CellXml, Sheet
from zerowait.io.workbook.xlsx.values import ExcelValues

TITLE = Look(size=16, bold=True, ink=palette.ACCENT)
SUBTITLE = Look(ink=palette.MUTED_INK, anchor="top")
RULE: Line = ("thin", palette.RULE)
HEADER_HEIGHT, ROW_HEIGHT, LINE_HEIGHT = 22, 18, 13

_BOX: Line = ("thin", palette.MUTED_INK)
HEADER = Look(bold=True, ink=palette.PAPER, fill=palette.ACCENT, indent=1)
_TONES: dict[Tone, Look] = {
    "plain": Look(bottom=RULE, indent=1),
    "quiet": Look(bottom=RULE, indent=1, italic=True, ink=palette.MUTED_INK),
    "alert": Look(bottom=RULE, indent=1),
    "marked": Look(bottom=RULE, indent=1, bold=True, fill=palette.TINT),
    "heading": Look(bottom=RULE, indent=1, bold=True, fill=palette.TINT, ink=palette.ACCENT),
}
_PADDING, _FILTER_BUTTON = 2.5, 2.5


def add_title(sheet: Sheet, title: str, subtitle: str) -> None:
    sheet.settings.sheet_view.showGridLines = False
    sheet.add_row([sheet.cell(title, TITLE)], 28)
    sheet.add_row([sheet.cell(subtitle, SUBTITLE)], 20)


def add_main_listing(
    sheet: Sheet, listing: Listing, values: ExcelValues, row_height: float = ROW_HEIGHT
) -> None:
    """Add the table that a sheet is for, with fitted columns and a header that stays in view."""
    button = _FILTER_BUTTON if sheet.settings.tables else 0
    widths = fitted_widths(listing, values, button)
    sheet.set_widths(widths)
    header = sheet.row_count + 1
    sheet.settings.freeze_panes = f"A{header + 1}"
    sheet.settings.print_title_rows = f"1:{header}"
    add_listing(sheet, listing, values, widths, row_height)


def add_listing(
    sheet: Sheet,
    listing: Listing,
    values: ExcelValues,
    widths: Sequence[float],
    row_height: float = ROW_HEIGHT,
) -> None:
    @cache
    def look(index: int, tone: Tone) -> Look:
        column = listing.columns[index]
        base = _aligned(_TONES[tone], column.kind)
        if column.kind == "blank":
            return base._replace(italic=False, left=_BOX, right=_BOX, top=_BOX, bottom=_BOX)
        if tone == "alert" and column.alerts:
            base = base._replace(bold=True, ink=palette.LATE)
        return base._replace(number_format=values.formats[column.kind], wrap=index in wrapped)

    @cache
    def cell(index: int, value: Value, tone: Tone) -> CellXml:
        return sheet.cell(values.stored(listing.columns[index].kind, value), look(index, tone))

    @cache
    def chip(value: Value, colour: str) -> CellXml:
        ink = palette.text_colour(colour)
        return sheet.cell(value, look(0, "plain")._replace(bold=True, fill=colour, ink=ink))

    wrapped = [index for index in range(len(listing.columns)) if _wraps(listing, index, widths)]
    titles = [
        # A filter's button would cover a title on the right.
        sheet.cell(column.title, HEADER if sheet.settings.tables else _aligned(HEADER, column.kind))
        for column in listing.columns
    ]
    sheet.add_row(titles, HEADER_HEIGHT)
    band = sheet.cell(None, _TONES["heading"])
    for row, tone, colour in listing.rows:
        if tone == "heading":
            title = sheet.cell(row[0], _TONES[tone])
            sheet.add_row([title, *[band] * (len(listing.columns) - 1)], row_height)
            continue
        cells = [cell(index, value, tone) for index, value in enumerate(row)]
        if colour:
            cells[0] = chip(row[0], colour)
        lines = max((line_count(row[index], widths[index]) for index in wrapped), default=1)
        sheet.add_row(cells, max(row_height, lines * LINE_HEIGHT + 4))


def fitted_widths(listing: Listing, values: ExcelValues, button: float = 0) -> list[float]:
    needed = (
        max(text_width(column.title) + button, _needed_width(column, listing.values(index), values))
        for index, column in enumerate(listing.columns)
    )
    return [ceil(width) + _PADDING for width in needed]


def line_count(text: Value, width: float) -> int:
    """How many lines a text takes in a column, allowing for words that move to the next."""
    needed = text_width(str(text or "")) / (width - _PADDING)
    return 1 if needed <= 1 else ceil(needed * 1.1)


def _aligned(look: Look, kind: Kind) -> Look:
    if kind in ("text", "blank"):
        return look
    return look._replace(align="center" if kind == "count" else "right", indent=0)


def _wraps(listing: Listing, index: int, widths: Sequence[float]) -> bool:
    return listing.columns[index].kind == "text" and any(
        line_count(text, widths[index]) > 1 for text in listing.values(index)
    )


def _needed_width(column: Column, distinct: set[Value], values: ExcelValues) -> float:
    if column.kind == "blank":
        return column.room
    if column.kind == "text":
        return min(column.room, max((text_width(str(text)) for text in distinct), default=0))
    numbers = [value for value in distinct if isinstance(value, int | float)] or [0]
    return max(values.width(column.kind, extreme(numbers)) for extreme in (min, max))
