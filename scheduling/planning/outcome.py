"""What replanning comes to, and the words that explain it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

from zerowait.scheduling.model.clock import spoken
from zerowait.scheduling.model.plan import Plan
from zerowait.scheduling.planning.floor import Run
from zerowait.scheduling.planning.reports import Report

State = Literal["done", "under way", "committed"]


@dataclass(frozen=True)
class Outcome:
    plan: Plan
    """The plan for the rest. It holds the waits on offer, so take it only if they are accepted."""
    runs: dict[int, Run]
    """The batches that are now fixed, by their position in the old sequence."""
    waits: tuple[str, ...]
    """Stays that have to be lengthened, because a batch that has started is blocked."""
    notes: tuple[str, ...]

    def state(self, position: int) -> State | None:
        if (run := self.runs.get(position)) is None:
            return None
        if not run.started:
            return "committed"
        return "done" if run.end <= (self.plan.not_before or 0) else "under way"


def waits_on_offer(plan: Plan, runs: Sequence[Run]) -> Iterator[str]:
    for run in runs:
        for stay, following in pairwise(run.stays):
            if stay.blocked:
                here, there = plan.units[stay.unit].name, plan.units[following.unit].name
                yield (
                    f'{run.report.name} stays {spoken(stay.blocked)} longer in "{here}", '
                    f'waiting for "{there}".'
                )


def notes_on_fixed(plan: Plan, runs: Sequence[Run]) -> Iterator[str]:
    for run, following in zip(runs, [*runs[1:], None], strict=False):
        report, delay = run.report, run.start - run.report.batch.start
        if following and following.report.position < report.position:
            yield f"{report.name} ran ahead of {following.report.name}, and is fixed in that order."
        if not run.started:
            yield f"{report.name} has not started, but is committed, because a later batch has."
        elif delay and report.steps[0].unit not in report.starts:
            shift = f"{spoken(abs(delay))} {'later' if delay > 0 else 'earlier'}"
            yield f"{report.name} cannot have started as planned, and is taken to start {shift}."
        for stay, step in zip(run.stays, report.steps, strict=True):
            unit = plan.units[stay.unit].name
            if stay.paused:
                yield (
                    f'{report.name} is caught in "{unit}" by the breakdown, and stays '
                    f"{spoken(stay.paused)} longer. Enter its end there if you know better."
                )
            if stay.wait > stay.blocked and step.unit in report.ends:
                yield f'{report.name} waited {spoken(stay.wait)} in "{unit}", by its actual times.'


def notes_on_freed(reports: Sequence[Report], moment: int, last_fixed: int) -> Iterator[str]:
    overdue = [report.name for report in reports if report.batch.start < moment]
    if overdue:
        more = f" and {len(overdue) - 3} more" if len(overdue) > 3 else ""
        yield f"Not started after all, and planned again: {', '.join(overdue[:3])}{more}."
    for report in reports:
        if report.batch.start < moment:
            continue
        if report.position < last_fixed:
            yield f"{report.name} cannot keep its place, and is planned again."
        elif report.batch.fixed:
            yield f"{report.name} was fixed, but has not started by then, and is free again."
