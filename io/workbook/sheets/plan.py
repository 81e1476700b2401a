"""The plan's sheets: the same that a plan saved as a table has, set up for print."""

from zerowait.io.draft.rows import Draft
from zerowait.io.palette import CHANGEOVER
from zerowait.io.tables.plan_sheets import PLAN_SHEETS, add_plan_sheets
from zerowait.io.workbook.sheets.report import Report
from zerowait.io.workbook.xlsx.looks import argb
from zerowait.io.workbook.xlsx.page_setup import set_up_page


def add_plan(report: Report, draft: Draft) -> None:
    add_plan_sheets(report.package.workbook, draft)
    for sheet in report.package.workbook.worksheets:
        if sheet.title in PLAN_SHEETS:
            sheet.sheet_properties.tabColor = argb(CHANGEOVER)
            set_up_page(sheet, report.title)
