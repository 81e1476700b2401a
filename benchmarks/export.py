"""How long the exports take, beside a bare openpyxl write of as many cells.

Run it as `python benchmarks/export.py`.
"""

import random
import time
from collections.abc import Callable
from datetime import datetime
from functools import partial
from itertools import pairwise
from pathlib import Path
from tempfile import TemporaryDirectory
from zipfile import ZipFile

from openpyxl import Workbook

from zerowait.io.workbook.book import write_workbook
from zerowait.io.workbook.reopen import reopen
from zerowait.scheduling import ChangeoverRule, Front, Plan, Point, Product, Unit, evaluate
from zerowait.scheduling.front import non_dominated
from zerowait.scheduling.model.clock import HOUR, MINUTE
from zerowait.ui.printing.pdf import write_pdf

UNITS = 20
CASES = ((500, False, "3 s"), (500, True, "3 s"), (2000, True, "works"))


def invented_plan(batches: int, with_rules: bool) -> Plan:
    generator = random.Random(1)
    products = tuple(
        Product(
            f"Product {row + 1}",
            tuple(generator.randint(1, 99) * MINUTE for _ in range(UNITS)),
            order=f"PO-{1000 + row}" if with_rules else None,
            quantity="800 kg" if with_rules else None,
            due=generator.randint(1, 3 * batches) * HOUR if with_rules else None,
        )
        for row in range(batches)
    )
    units = tuple(Unit(f"Unit {unit + 1}") for unit in range(UNITS))
    if not with_rules:
        return Plan(units, products)
    rules = (ChangeoverRule(15 * MINUTE),)
    return Plan(units, products, start=datetime(2027, 1, 4, 6), changeovers=rules)


def some_front(plan: Plan) -> Front:
    generator, labels = random.Random(1), plan.typed_sequence
    orders = (generator.sample(labels, len(labels)) for _ in range(10))
    points = non_dominated((Point.of(evaluate(plan, order)) for order in orders), "flow-time")
    return Front(points, "flow-time")


def bare_write(path: Path, cells: int) -> None:
    """Numbers with no style in write-only mode, which is as fast as openpyxl gets."""
    book = Workbook(write_only=True)
    sheet = book.create_sheet()
    for _ in range(cells // 20):
        sheet.append(list(range(20)))
    book.save(path)


def seconds(work: Callable[[], object]) -> float:
    started = time.perf_counter()
    work()
    return time.perf_counter() - started


def measure(folder: Path, batches: int, with_rules: bool, target: str) -> str:
    plan, path = invented_plan(batches, with_rules), folder / "schedule.xlsx"
    front = some_front(plan)
    schedule = evaluate(plan, front.balanced.sequence)
    reports = [time.perf_counter()]
    write_workbook(
        path, schedule, front=front, on_progress=lambda _: reports.append(time.perf_counter())
    )
    reports.append(time.perf_counter())
    with ZipFile(path) as package:
        cells = sum(package.read(name).count(b"<c ") for name in package.namelist())
    figures = (
        f"{batches:,}" + ", with dates and changeovers" * with_rules,
        f"{reports[-1] - reports[0]:.2f} s",
        target,
        f"{cells:,}",
        f"{seconds(partial(bare_write, folder / 'bare.xlsx', cells)):.2f} s",
        f"{max(later - earlier for earlier, later in pairwise(reports)):.2f} s",
        f"{seconds(partial(reopen, path)):.2f} s",
        f"{seconds(partial(write_pdf, folder / 'schedule.pdf', schedule)):.1f} s",
    )
    return f"| {' | '.join(figures)} |"


def main() -> None:
    print(
        f"| Batches on {UNITS} units | Workbook | Target | Cells | Bare openpyxl "
        "| Longest wait for Cancel | Reopening | PDF |"
    )
    print("|---" * 8 + "|")
    with TemporaryDirectory() as folder:
        for case in CASES:
            print(measure(Path(folder), *case), flush=True)


if __name__ == "__main__":
    main()
