"""A unit's sheet: its work list, with room for the floor to say what really happened."""

from zerowait.io.palette import PRODUCT_COLOURS
from zerowait.io.report.work_lists import WorkList
from zerowait.io.workbook.sheets.report import Report
from zerowait.io.workbook.xlsx.listings import add_main_listing, add_title

_HANDWRITING_HEIGHT = 22


def add_work_list(report: Report, work: WorkList) -> None:
    sheet = report.add_sheet(report.unit_sheets[work.unit])
    sheet.settings.set_tab_color(PRODUCT_COLOURS[0])
    add_title(sheet, work.title, report.subtitle)
    add_main_listing(sheet, work.listing, report.values, _HANDWRITING_HEIGHT)
