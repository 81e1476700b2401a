"""Every operation in one flat table. Its columns never vary."""

from zerowait.io.report.listing import Column, Listing, Row
from zerowait.io.report.steps import Step, steps
from zerowait.io.report.work_lists import BATCH, END, PLACE, START
from zerowait.io.workbook.sheets.names import OPERATIONS
from zerowait.io.workbook.sheets.report import Report
from zerowait.io.workbook.xlsx.listings import add_main_listing
from zerowait.scheduling.timetable.schedule import Schedule

_COLUMNS = (
    Column(PLACE, "count"),
    Column(BATCH, room=40),
    Column("Number", "count"),
    Column("Product", room=40),
    Column("Order"),
    Column("Family"),
    Column("Quantity"),
    Column("Unit", room=40),
    Column(START, "timestamp"),
    Column(END, "timestamp"),
    Column("Duration", "duration"),
    Column("Changeover", "duration"),
    Column("Wait", "duration"),
    Column("Due", "timestamp"),
    Column("Status"),
)


def add_operations(report: Report) -> None:
    sheet = report.add_sheet(OPERATIONS)
    listing = operations_listing(report.schedule)
    add_main_listing(sheet, listing, report.values, filtered=True)
    columns = [{"header": column.title} for column in listing.columns]
    table = {"name": OPERATIONS, "style": "Table Style Light 1", "columns": columns}
    sheet.settings.add_table(0, 0, len(listing.rows), len(columns) - 1, table)


def operations_listing(schedule: Schedule) -> Listing:
    rows = []
    for step in steps(schedule):
        batch, product, changeover = step.batch, step.batch.product, step.changeover
        values = (
            step.place,
            batch.label,
            batch.number,
            product.name,
            product.order,
            product.family,
            product.quantity,
            schedule.plan.units[step.unit].name,
            step.start,
            step.end,
            step.end - step.start,
            changeover.end - changeover.start if changeover else 0,
            step.wait,
            product.due,
            _status(step),
        )
        rows.append(Row(values))
    return Listing(_COLUMNS, rows)


def _status(step: Step) -> str:
    status = ("Fixed" if step.batch.fixed else "Planned") + ", late" * bool(step.batch.tardiness)
    if step.changeover and step.changeover.lacks:
        return f"{status}, no room for changeover"
    return f"{status}, changeover done" if step.changeover and step.changeover.done else status
