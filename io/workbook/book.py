"""Puts the sheets together."""

from pathlib import Path
from tempfile import SpooledTemporaryFile

from zerowait.io.atomic import atomic_write
from zerowait.io.collector import collector_paused
from zerowait.io.limits import MEGABYTE
from zerowait.io.workbook.layout.work_lists import work_lists
from zerowait.io.workbook.progress import OnProgress, Progress
from zerowait.io.workbook.sheets.gantt import add_gantt
from zerowait.io.workbook.sheets.names import unit_sheet_names
from zerowait.io.workbook.sheets.operations import add_operations
from zerowait.io.workbook.sheets.plan import add_plan
from zerowait.io.workbook.sheets.record import add_record
from zerowait.io.workbook.sheets.report import Report
from zerowait.io.workbook.sheets.sequence import add_sequence
from zerowait.io.workbook.sheets.summary import add_summary
from zerowait.io.workbook.sheets.trade_offs import add_trade_offs
from zerowait.io.workbook.sheets.work_list import add_work_list
from zerowait.io.workbook.xlsx.package import Package
from zerowait.scheduling.front import Front
from zerowait.scheduling.timing.schedule import Schedule

_ROWS_IN_MEMORY = 150 * MEGABYTE


@collector_paused()
def write_workbook(
    path: str | Path,
    schedule: Schedule,
    *,
    front: Front | None = None,
    title: str = "",
    on_progress: OnProgress | None = None,
) -> None:
    """Write the workbook for the shop floor. It opens again as the same plan, front and pick.

    `on_progress` gets a share from 0 to 1, and may raise CancelledError.

    Raises:
        OutputError: if the file cannot be written. What was there before is still whole.
    """
    plan, progress = schedule.plan, Progress(on_progress)
    with atomic_write(path) as file, SpooledTemporaryFile(_ROWS_IN_MEMORY) as spool:
        package = Package(spool, progress.pulse)
        package.workbook.properties.creator = "ZeroWait"
        report = Report(package, schedule, front, title, unit_sheet_names(plan))
        add_summary(report)
        add_sequence(report)
        progress.reach(0.05)
        add_gantt(report)
        for done, work in enumerate(work_lists(schedule)):
            progress.reach(0.2 + 0.3 * done / len(plan.units))
            add_work_list(report, work)
        progress.reach(0.5)
        add_operations(report)
        progress.reach(0.65)
        add_trade_offs(report)
        add_plan(report)
        add_record(report)
        progress.reach(0.75)
        package.save(file, lambda share: progress.reach(0.8 + 0.2 * share))
        progress.reach(1)
