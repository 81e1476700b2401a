"""A work list for each unit: what its operator does, day by day."""

from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from zerowait.io.palette import product_colours
from zerowait.io.phrases import changeover_state
from zerowait.io.report.listing import Column, Kind, Listing, Row, Tone
from zerowait.io.report.steps import Step, batch_name, steps_by_unit
from zerowait.io.report.times import day_text, since_monday
from zerowait.scheduling.model.clock import DAY, spoken
from zerowait.scheduling.model.plan import Plan
from zerowait.scheduling.timetable.schedule import Batch, Changeover, Schedule
from zerowait.scheduling.timetable.usage import period

PLACE, BATCH, START, END = "No.", "Batch", "Start", "End"
ACTUAL_START, ACTUAL_END = "Actual start", "Actual end"
NO_WORK = "No work is planned for this unit."

_BLANKS = (None, None, None)
_Entry = tuple[int, int, Row]


class WorkList(NamedTuple):
    unit: str
    listing: Listing

    @property
    def title(self) -> str:
        return f"{self.unit} – work list"


class _Ticket(NamedTuple):
    """What every work list says of a batch."""

    names: tuple[str, str | None, str | None]
    """Its batch, product and quantity."""
    note: str | None
    tone: Tone
    colour: str


def work_lists(schedule: Schedule) -> Iterator[WorkList]:
    plan, (first, last) = schedule.plan, period(schedule)
    colours = product_colours(plan)
    has_orders = any(product.order for product in plan.products)
    tickets = [_ticket(batch, colours[batch.label], has_orders) for batch in schedule.batches]
    for unit, steps, downtime in zip(
        plan.units, steps_by_unit(schedule), plan.calendar.downtime, strict=True
    ):
        entries = [
            _pause(start, end, "Downtime", None)
            for start, end in downtime
            if steps and start < last and end > first
        ]
        for step in steps:
            if step.changeover:
                entries.append(_changeover(step.changeover))
            entries.append(_operation(plan, step, tickets[step.place - 1]))
        entries.sort(key=lambda entry: entry[0])
        # A weekday says enough, until something lasts most of a week.
        end_kind: Kind = "moment" if any(e - s > 5 * DAY for s, e, _ in entries) else "clock"
        rows = list(_under_days(plan, entries)) or [Row((NO_WORK,), "heading")]
        yield WorkList(unit.name, Listing.of(_columns(end_kind), rows))


def _columns(end_kind: Kind) -> list[Column]:
    return [
        Column(PLACE, "count"),
        Column(START, "clock"),
        Column(END, end_kind),
        Column("Duration", "duration"),
        Column(BATCH),
        Column("Product", optional=True),
        Column("Quantity", optional=True),
        Column("Comes from"),
        Column("Goes to"),
        Column("Note", optional=True, alerts=True),
        Column(ACTUAL_START, "blank", room=14),
        Column(ACTUAL_END, "blank", room=14),
        Column("Initials", "blank", room=6),
    ]


def _ticket(batch: Batch, colour: str, has_orders: bool) -> _Ticket:
    names = batch_name(batch), batch.product.name if has_orders else None, batch.product.quantity
    late = f"Late by {spoken(batch.tardiness)}" if batch.tardiness else None
    return _Ticket(
        names, _joined("Fixed" * batch.fixed, late), "alert" if late else "plain", colour
    )


def _operation(plan: Plan, step: Step, ticket: _Ticket) -> _Entry:
    names, note, tone, colour = ticket
    if step.wait:
        note, tone = _joined(note, f"Waits {spoken(step.wait)} at the end"), "alert"
    values = (
        *(step.place, step.start, step.end, step.end - step.start, *names),
        "(new batch)" if step.comes_from is None else plan.units[step.comes_from].name,
        "(finished)" if step.goes_to is None else plan.units[step.goes_to].name,
        note,
        *_BLANKS,
    )
    return step.start, step.end, Row(values, tone, colour)


def _joined(*notes: str | None) -> str | None:
    return " · ".join(filter(None, notes)) or None


def _changeover(changeover: Changeover) -> _Entry:
    families = f"from {changeover.from_family} to {changeover.to_family}"
    note = _joined(changeover_state(changeover), families)
    tone: Tone = "alert" if changeover.lacks else "quiet"
    return _pause(changeover.start, changeover.end, "Changeover", note, tone)


def _pause(start: int, end: int, what: str, note: str | None, tone: Tone = "quiet") -> _Entry:
    values = (None, start, end, end - start, what, None, None, None, None, note, *_BLANKS)
    return start, end, Row(values, tone)


def _under_days(plan: Plan, entries: list[_Entry]) -> Iterator[Row]:
    offset = since_monday(plan)
    for day, group in groupby(entries, key=lambda entry: (entry[0] + offset) // DAY):
        yield Row((day_text(plan, day * DAY - offset),), "heading")
        yield from (row for _, _, row in group)
