"""How a sheet prints: A4, one page wide, with its name and page numbers at the foot."""

import re
from collections.abc import Iterable

from openpyxl.worksheet.page import PageMargins
from openpyxl.worksheet.pagebreak import Break
from openpyxl.worksheet.properties import PageSetupProperties
from openpyxl.worksheet.worksheet import Worksheet

_MAX_BREAKS = 1023
_MAX_TITLE = 80
"""Excel repairs a footer of more than 255 characters, and each & takes two."""
_WIDTH, _HEIGHT = 842 - 2 * 0.4 * 72, 595 - (0.45 + 0.6) * 72
"""Points inside the margins of a landscape page."""
_POINTS_PER_DIGIT = 5.6


def set_up_page(sheet: Worksheet, title: str, *, landscape: bool = True) -> None:
    sheet.page_setup.paperSize = int(sheet.PAPERSIZE_A4)
    sheet.page_setup.orientation = "landscape" if landscape else "portrait"
    sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
    sheet.page_setup.fitToWidth, sheet.page_setup.fitToHeight = 1, 0
    sheet.page_margins = PageMargins(0.4, 0.4, 0.45, 0.6, header=0.2, footer=0.3)
    footer = sheet.HeaderFooter.oddFooter
    assert footer is not None
    printable = "".join(filter(str.isprintable, title))[:_MAX_TITLE]
    footer.left.text = re.sub(r"&\[?", "&&", printable)
    footer.center.text = "&A"
    footer.right.text = "Page &P of &N"


def page_height(width: float) -> float:
    """Points of rows that surely fit on a landscape page, for columns `width` digits wide."""
    return 0.94 * _HEIGHT * max(1, width * _POINTS_PER_DIGIT / _WIDTH)


def break_pages_after(sheet: Worksheet, rows: Iterable[int]) -> None:
    """Past Excel's limit of manual breaks, it chooses the rest itself."""
    sheet.row_breaks.brk = [Break(row) for row in rows][:_MAX_BREAKS]
