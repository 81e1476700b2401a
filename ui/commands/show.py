"""`zerowait show`: print the plan as it was read."""

from argparse import Namespace
from collections.abc import Iterator

from zerowait.io.draft.from_plan import from_plan
from zerowait.io.draft.rows import Draft
from zerowait.io.planfile import plan_text
from zerowait.ui.commands import console, summary
from zerowait.ui.commands.arguments import Commands
from zerowait.ui.commands.replanning import tell_unused_actuals
from zerowait.ui.commands.source import add_source, open_source


def add_parser(commands: Commands) -> None:
    parser = commands.add_parser(
        "show",
        help="print the plan as it was read",
        description="Prints the plan as it was read, to check a file or to convert it.",
    )
    parser.add_argument("--json", action="store_true", help="print it as a plan file (.zwplan)")
    add_source(parser)
    parser.set_defaults(run=run)


def run(arguments: Namespace) -> None:
    document, plan = open_source(arguments)
    tell_unused_actuals(document, "solve and evaluate use them with --replan-from MOMENT.")
    if arguments.json:
        console.say_json(plan_text(plan))
        return
    # Not the document's own draft: that is what was typed, and this is what was understood.
    draft = from_plan(plan)
    settings = [
        ("Times in", draft.time_unit),
        ("Start", draft.start),
        ("Not before", draft.not_before),
    ]
    parts = [
        summary.heading(document.name, plan),
        summary.listing(settings),
        _products(draft),
    ]
    parts += [f"{title}\n{console.table(rows)}" for title, rows in _rules(draft) if rows[1:]]
    console.say("\n\n".join(parts))


def _products(draft: Draft) -> str:
    units = [unit.name for unit in draft.units]
    repeats = any(row.batches for row in draft.products)
    rows = [["Product", "Order", "Family", "Quantity", "Batches", *units, "Release", "Due"]]
    rows += [
        [
            *(row.name, row.order, row.family, row.quantity, row.batches or "1" * repeats),
            *(time or "-" for time in row.times),
            *(row.release, row.due),
        ]
        for row in draft.products
    ]
    return console.table(rows, right=range(4, 5 + len(units)))


def _rules(draft: Draft) -> Iterator[tuple[str, list[list[str]]]]:
    rows = [["Unit", "Unattended", "Last ran", "Cleaning for", "Since"]]
    for unit in draft.units:
        facts = ["yes" * unit.unattended, unit.last_family, unit.cleaning_for, unit.cleaning_since]
        rows += [[unit.name, *facts]] if any(facts) else []
    yield "Units", rows

    rows = [["Unit", "From", "To", "Time", "Always"]]
    for rule in draft.changeovers:
        families = rule.from_family or "(any)", rule.to_family or "(any)"
        rows.append([rule.unit or "(all)", *families, rule.time, "yes" * rule.always])
    yield "Changeovers (the last match wins)", rows

    rows = [[shift.weekday, shift.start, shift.end] for shift in draft.shifts]
    yield "Working hours", [["Days", "From", "To"], *rows]

    rows = [[down.unit or "(all)", down.start, down.end] for down in draft.downtime]
    yield "Downtime", [["Unit", "From", "To"], *rows]

    rows = [
        [row.batch, row.start, ", ".join(row.times), ", ".join(row.waits)] for row in draft.fixed
    ]
    yield "Fixed batches", [["Batch", "Start", "Actual times", "Of which waiting"], *rows]
