"""The plan's sheets: the same that a plan saved as a table has, set up for print."""

from math import ceil
from typing import Literal

from openpyxl.worksheet.worksheet import Worksheet

from zerowait.io.draft.from_plan import from_plan
from zerowait.io.palette import RULE
from zerowait.io.tables.plan_sheets import PLAN_SHEETS, add_plan_sheets
from zerowait.io.workbook.sheets.report import Report
from zerowait.io.workbook.xlsx.listings import HEADER, HEADER_HEIGHT
from zerowait.io.workbook.xlsx.looks import argb
from zerowait.io.workbook.xlsx.page_setup import set_up_page

_WIDEST_PAGE = 220
"""In digits. More would print too small to read."""


def add_plan(report: Report) -> None:
    add_plan_sheets(report.package.workbook, from_plan(report.schedule.plan))
    for sheet in report.package.workbook.worksheets:
        if sheet.title in PLAN_SHEETS:
            sheet.sheet_properties.tabColor = argb(RULE)
            _match_headers(sheet)
            sheet.freeze_panes = sheet.freeze_panes or "A2"
            set_up_page(sheet, report.title)
            sheet.print_title_rows, sheet.print_title_cols = "1:1", "A:A"
            sheet.print_options.gridLines = True
            width = sum(column.width for column in sheet.column_dimensions.values())
            sheet.page_setup.fitToWidth = ceil(width / _WIDEST_PAGE)


def _match_headers(sheet: Worksheet) -> None:
    sheet.row_dimensions[1].height = HEADER_HEIGHT
    for cell in sheet[1]:
        align: Literal["left", "right"] = (
            "right" if cell.alignment.horizontal == "right" else "left"
        )
        HEADER._replace(align=align, indent=0, number_format="@").apply(cell)
