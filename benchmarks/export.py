"""How long the exports take, beside a bare XlsxWriter write of as many cells.

Run it as `python benchmarks/export.py`.
"""

import random
import time
from collections.abc import Callable
from datetime import datetime
from itertools import pairwise
from pathlib import Path
from tempfile import TemporaryDirectory
from zipfile import ZipFile

from xlsxwriter import Workbook

from zerowait.io.opening import open_document
from zerowait.io.workbook.book import write_workbook
from zerowait.io.workbook.progress import OnProgress
from zerowait.scheduling import ChangeoverRule, Front, Plan, Point, Product, Unit, evaluate
from zerowait.scheduling.front import non_dominated
from zerowait.scheduling.model.clock import HOUR, MINUTE
from zerowait.ui.printing.pdf import write_pdf

UNITS = 20
TARGETS = {500: "3 s", 2000: "works"}


def invented_plan(batches: int) -> Plan:
    """With orders, due dates and a changeover before every operation, which doubles the rows."""
    generator = random.Random(1)
    products = tuple(
        Product(
            f"Product {row + 1}",
            tuple(generator.randint(1, 99) * MINUTE for _ in range(UNITS)),
            order=f"PO-{1000 + row}",
            quantity="800 kg",
            due=generator.randint(1, 3 * batches) * HOUR,
        )
        for row in range(batches)
    )
    units = tuple(Unit(f"Unit {unit + 1}") for unit in range(UNITS))
    rules = (ChangeoverRule(15 * MINUTE),)
    return Plan(units, products, start=datetime(2027, 1, 4, 6), changeovers=rules)


def some_front(plan: Plan) -> Front:
    generator, labels = random.Random(1), plan.typed_sequence
    orders = (generator.sample(labels, len(labels)) for _ in range(10))
    points = non_dominated((Point.of(evaluate(plan, order)) for order in orders), "flow-time")
    return Front(points, "flow-time")


def bare_write(path: Path, cells: int) -> None:
    """Numbers with no style, which shows why a large workbook's rows are not left to it."""
    with Workbook(path, {"in_memory": True}) as book:
        sheet = book.add_worksheet()
        for cell in range(cells):
            sheet.write_number(*divmod(cell, 20), cell)


def timed(work: Callable[[OnProgress], object]) -> tuple[float, float]:
    """Its seconds, and the longest of them in which it could not be cancelled."""
    reports = [time.perf_counter()]
    work(lambda _: reports.append(time.perf_counter()))
    reports.append(time.perf_counter())
    return reports[-1] - reports[0], max(later - earlier for earlier, later in pairwise(reports))


def measure(folder: Path, batches: int, target: str) -> None:
    plan, path = invented_plan(batches), folder / "schedule.xlsx"
    front = some_front(plan)
    schedule = evaluate(plan, front.balanced.sequence)

    def row(task: str, goal: str, work: Callable[[OnProgress], object]) -> None:
        seconds, longest = timed(work)
        wait = f"{longest:.2f} s" if longest < seconds else ""
        print(f"| {batches:,} | {task} | {seconds:.2f} s | {goal} | {wait} |", flush=True)

    row(
        "Write the workbook",
        target,
        lambda report: write_workbook(path, schedule, front=front, on_progress=report),
    )
    row("Reopen it", "", lambda _: open_document(path))
    with ZipFile(path, "a") as package:
        cells = sum(package.read(name).count(b"<c ") for name in package.namelist())
        package.writestr("changed.xml", "<changed/>")  # Any change has the sheets read.
    if batches == min(TARGETS):
        row("Reopen it once changed", "", lambda _: open_document(path))
        bare = folder / "bare.xlsx"
        row(f"Bare XlsxWriter, as many cells ({cells:,})", "", lambda _: bare_write(bare, cells))
    pdf = folder / "schedule.pdf"
    row("Write the PDF", "works", lambda report: write_pdf(pdf, schedule, on_progress=report))


def main() -> None:
    print(f"| Batches on {UNITS} units | Task | Time | Target | Longest wait for Cancel |")
    print("|---" * 5 + "|")
    with TemporaryDirectory() as folder:
        for batches, target in TARGETS.items():
            measure(Path(folder), batches, target)


if __name__ == "__main__":
    main()
