"""`zerowait evaluate`: time one order of the batches."""

from argparse import Namespace

from zerowait.io.cells.durations import to_number
from zerowait.io.phrases import when, why
from zerowait.io.planfile.layout import json_text
from zerowait.scheduling.model.clock import spoken
from zerowait.scheduling.timetable.evaluate import evaluate
from zerowait.scheduling.timetable.schedule import Changeover, Operation, Schedule
from zerowait.ui.commands import console, summary
from zerowait.ui.commands.arguments import Commands
from zerowait.ui.commands.outputs import add_outputs, check_outputs, write_outputs
from zerowait.ui.commands.replanning import add_replanning, replanned
from zerowait.ui.commands.sequences import parse_sequence
from zerowait.ui.commands.source import add_source, open_source


def add_parser(commands: Commands) -> None:
    parser = commands.add_parser(
        "evaluate",
        help="time one order of the batches",
        description="Times one order of all the batches, and says why each starts no earlier.",
    )
    parser.add_argument(
        "--sequence",
        metavar="A,B,A",
        type=parse_sequence,
        help="a label for each batch, fixed ones first, quoted as a CSV row "
        "(default: the pick saved in FILE, or else the order as typed)",
    )
    add_replanning(parser)
    add_outputs(parser)
    add_source(parser)
    parser.set_defaults(run=run)


def run(arguments: Namespace) -> None:
    document, plan = open_source(arguments)
    check_outputs(arguments)
    plan, order = replanned(document, plan, arguments)
    sequence = arguments.sequence
    if sequence is None:
        sequence = order or document.pick or plan.typed_sequence
        which = "the saved pick" if document.pick else "the order as typed"
        console.tell(f"Note: With no --sequence, this is {which}.")
    schedule = evaluate(plan, sequence)
    summary.tell_warnings(schedule)
    if arguments.json:
        console.say_json(json_text(_fields(schedule)))
    else:
        parts = summary.heading(document.name, plan), _table(schedule)
        console.say("\n\n".join([*parts, summary.listing(summary.figures(schedule))]))
    write_outputs(arguments, schedule, document.name)


def _fields(schedule: Schedule) -> dict[str, object]:
    def number(time: int) -> float:
        return to_number(time, schedule.plan.time_unit)

    def stretch(work: Operation | Changeover) -> dict[str, object]:
        return {"unit": work.unit, "start": number(work.start), "end": number(work.end)}

    def state(changeover: Changeover) -> dict[str, object]:
        fields = {"done": changeover.done, "lacks": number(changeover.lacks)}
        return {name: value for name, value in fields.items() if value}

    return {
        "makespan": number(schedule.makespan),
        "flow_time": number(schedule.flow_time),
        "tardiness": number(schedule.tardiness),
        "operations": [
            {"batch": operation.batch, "number": operation.number, **stretch(operation)}
            for operation in schedule.operations
        ],
        "changeovers": [stretch(each) | state(each) for each in schedule.changeovers],
        "time_unit": schedule.plan.time_unit,
    }


def _table(schedule: Schedule) -> str:
    plan = schedule.plan
    rows = [["#", "Batch", "Product", "Start", "End", "Late by", "Why no earlier"]]
    for position, batch in enumerate(schedule.batches):
        product = batch.product
        rows.append(
            [
                str(position + 1),
                batch.label + f" ({batch.number}/{product.batches})" * (product.batches > 1),
                product.name if product.order else "",
                when(plan, batch.start),
                when(plan, batch.end),
                spoken(batch.tardiness) if batch.tardiness else "",
                why(schedule, position),
            ]
        )
    return console.table(rows, right=(0,))
