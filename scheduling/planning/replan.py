"""Fixes what is done, under way or committed at a moment, and leaves the rest to be solved."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache

from zerowait.scheduling.model.calendar import Calendar, joined, without
from zerowait.scheduling.model.plan import Plan
from zerowait.scheduling.model.problems import Place, PlanError, Problem
from zerowait.scheduling.model.records import Cleaning, FixedBatch, Unit
from zerowait.scheduling.planning.floor import Floor, Run, Stops
from zerowait.scheduling.planning.order import order_on_the_floor
from zerowait.scheduling.planning.outcome import (
    Outcome,
    notes_on_fixed,
    notes_on_freed,
    waits_on_offer,
)
from zerowait.scheduling.planning.reports import Report, reports_on
from zerowait.scheduling.planning.situation import Breakdown, Situation
from zerowait.scheduling.timetable.schedule import Schedule


def replan(schedule: Schedule, situation: Situation) -> Outcome:
    """Raises PlanError if the situation contradicts itself, or makes an impossible plan."""
    moment, old = situation.moment, schedule.plan
    plan = replace(
        old,
        units=_with_breakdowns(old.units, situation.breakdowns),
        products=(*old.products, *situation.rush_orders),
        not_before=moment,
    )
    reports = reports_on(schedule, situation)
    floor = _settled_floor(plan, moment, _stops(old, plan), reports)
    if floor.problems:
        raise PlanError(floor.problems)
    runs = {run.report.position: run for run in floor.runs}
    free = [report for report in reports if report.position not in runs]
    return Outcome(
        replace(
            plan,
            units=tuple(_with_cleaning(schedule, floor, free)),
            fixed=tuple(_fixed(run) for run in floor.runs),
        ),
        runs,
        tuple(waits_on_offer(plan, floor.runs)),
        (*notes_on_fixed(plan, floor.runs), *notes_on_freed(free, moment, max(runs, default=0))),
    )


def _settled_floor(plan: Plan, moment: int, stops: Stops, reports: list[Report]) -> Floor:
    """The batches that have started, and those committed ahead of them that are still on time.

    A committed batch that would be late gives up its place, rather than hold up a running one.
    """
    alone = cache(lambda report: Floor(plan, moment, stops, [report]).runs[0])
    begun = (r.position for r in reports if r.batch.start < moment or r.starts or r.ends)
    reports = order_on_the_floor(reports[: max(begun, default=-1) + 1], alone)
    while True:
        floor = Floor(plan, moment, stops, reports)
        last = max((index for index, run in enumerate(floor.runs) if run.started), default=-1)
        staying = [
            run.report
            for index, run in enumerate(floor.runs)
            if run.started
            or any(run.report.known())
            or (index < last and run.start == run.report.batch.start)
        ]
        if len(staying) == len(reports):
            return floor
        reports = staying


def _with_breakdowns(units: Sequence[Unit], breakdowns: Sequence[Breakdown]) -> tuple[Unit, ...]:
    downtime = {unit.name: dict.fromkeys(unit.downtime) for unit in units}
    for name, start, end in breakdowns:
        if name not in downtime:
            message = f'A breakdown names the unit "{name}", which is not in the plan.'
            raise PlanError([Problem(Place("downtime"), message)])
        downtime[name][start, end] = None
    return tuple(replace(unit, downtime=tuple(downtime[unit.name])) for unit in units)


def _stops(old: Plan, new: Plan) -> Stops:
    unforeseen = [
        replace(now, downtime=tuple(without(joined(now.downtime), joined(before.downtime))))
        for before, now in zip(old.units, new.units, strict=True)
    ]
    return Stops(Calendar(new.units, None, (), ()), Calendar(unforeseen, None, (), ()))


def _fixed(run: Run) -> FixedBatch:
    product = run.report.batch.product
    times, waits = [0] * len(product.times), [0] * len(product.times)
    for stay in run.stays:
        times[stay.unit], waits[stay.unit] = stay.end - stay.start, stay.wait
    if any(waits):
        return FixedBatch(product.label, run.start, times=tuple(times), waits=tuple(waits))
    as_planned = tuple(times) == product.times
    return FixedBatch(product.label, run.start, times=None if as_planned else tuple(times))


def _with_cleaning(schedule: Schedule, floor: Floor, free: Sequence[Report]) -> Iterator[Unit]:
    """Each unit, with the changeover that has begun since a batch last entered it, if one has."""
    planned = {(c.batch, c.number, c.unit): c for c in schedule.changeovers}
    for index, unit in enumerate(floor.plan.units):
        family, emptied = unit.last_family, 0
        coming = next((report.batch for report in free if report.batch.times[index]), None)
        for run, stay in ((r, s) for r in floor.runs for s in r.stays if s.unit == index):
            if stay.start >= floor.moment:
                coming = run.report.batch
                break
            family, emptied = run.report.batch.product.changeover_family, stay.end
        changeover = planned.get((coming.label, coming.number, unit.name)) if coming else None
        cleaning = unit.cleaning if unit.cleaning and unit.cleaning.since >= emptied else None
        if changeover and changeover.from_family == family and changeover.start < floor.moment:
            cleaning = Cleaning(changeover.to_family, max(changeover.start, emptied))
        yield replace(
            unit, cleaning=cleaning if cleaning and cleaning.since < floor.moment else None
        )
