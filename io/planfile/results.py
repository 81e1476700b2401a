"""The "results" field: the front and the pick, which are checked again on opening."""

import hashlib
import json
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from zerowait.io.cells.durations import from_number, to_number
from zerowait.io.phrases import counted
from zerowait.io.planfile.node import Node
from zerowait.io.planfile.write_fields import Fields, given, plan_fields
from zerowait.scheduling.front import OBJECTIVES, Front, Point, non_dominated
from zerowait.scheduling.model.clock import TimeUnit
from zerowait.scheduling.model.plan import Plan
from zerowait.scheduling.timetable.evaluate import evaluate

_FIGURES = ("makespan", "flow_time", "tardiness")
_FIELDS = (
    *("objective", "algorithm", "seed", "seconds", "evaluations", "kept"),
    *("proven", "makespan_bound", "pick", "front", "fingerprint"),
)
_MOST_CHARACTERS = 12_000_000
"""Of all saved sequences together, so that a saved file is always within the limits."""
_MOST_OPERATIONS = 300_000
"""Timed again on opening, which takes about half a second."""


class Results(NamedTuple):
    front: Front | None = None
    pick: tuple[str, ...] | None = None
    notes: tuple[str, ...] = ()


def point_fields(point: Point, time_unit: TimeUnit) -> Fields:
    figures: Fields = {name: to_number(getattr(point, name), time_unit) for name in _FIGURES}
    return figures | {"sequence": point.sequence}


def results_fields(plan: Plan, front: Front | None, pick: Sequence[str] | None) -> Fields:
    if front is None or not front.points:
        return given(pick=pick)
    characters = sum(len(label.encode(errors="replace")) + 4 for label in plan.typed_sequence)
    points = _spread(front.points, _MOST_CHARACTERS // characters)
    bound = front.makespan_bound
    fields = given(
        objective=front.objective,
        algorithm=front.algorithm,
        seed=front.seed,
        seconds=round(front.seconds, 3),
        evaluations=front.evaluations,
        kept=front.kept or None,
        proven=front.proven and len(points) == len(front.points),
        makespan_bound=None if bound is None else to_number(bound, plan.time_unit),
        pick=pick,
        front=[point_fields(point, plan.time_unit) for point in points],
    )
    return fields | {"fingerprint": _fingerprint(plan, fields)}


def read_results(node: Node, plan: Plan | None) -> Results:
    """What still holds of the saved results, with a note on what does not."""
    if not node.given:
        return Results()
    node.expect([], _FIELDS)
    if plan is None:
        return Results(notes=("The saved schedules were dropped, since the plan has errors.",))
    pick = node["pick"].texts() or None
    front, notes = _checked_front(node, plan) if node["front"].items() else (None, [])
    if pick and not _fits(plan, pick):
        pick = None
        notes.append("The picked schedule no longer fits the plan, and was dropped.")
    return Results(front, pick, tuple(notes))


def _checked_front(node: Node, plan: Plan) -> tuple[Front | None, list[str]]:
    saved = _saved_front(node, plan.time_unit)
    fitting = [point for point in saved.points if _fits(plan, point.sequence)]
    operations = len(plan.typed_sequence) * (len(plan.units) + 5)
    sample = _spread(fitting, _MOST_OPERATIONS // operations)
    timed = [Point.of(evaluate(plan, point.sequence)) for point in sample]
    signed = {name: node[name].value for name in node.names() if name != "fingerprint"}
    sound = timed == sample and len(fitting) == len(saved.points)
    if sound and node["fingerprint"].text() == _fingerprint(plan, signed):
        return saved, []

    points = non_dominated(timed, saved.objective)
    note = "The file has changed since its schedules were found, so they were timed again."
    if dropped := len(saved.points) - len(points):
        note += f" Of {counted(len(saved.points), 'schedule')}, {dropped} had to be dropped."
    if saved.proven or saved.makespan_bound is not None:
        note += " What was proven about them no longer holds."
    front = replace(saved, points=points, proven=False, makespan_bound=None, kept=0)
    return (front if points else None), [note]


def _saved_front(node: Node, time_unit: TimeUnit) -> Front:
    def point(entry: Node) -> Point:
        entry.expect([*_FIGURES, "sequence"])
        makespan, flow, late = (from_number(entry[name].number(), time_unit) for name in _FIGURES)
        return Point(makespan, flow, late, entry["sequence"].texts())

    bound, seed, seconds = node["makespan_bound"], node["seed"], node["seconds"]
    return Front(
        tuple(map(point, node["front"].items())),
        node["objective"].choice(OBJECTIVES),
        proven=node["proven"].flag(),
        makespan_bound=from_number(bound.number(), time_unit) if bound.given else None,
        kept=node["kept"].whole_number() if node["kept"].given else 0,
        seconds=seconds.number() if seconds.given else 0.0,
        evaluations=node["evaluations"].whole_number() if node["evaluations"].given else 0,
        algorithm=node["algorithm"].text() or None,
        seed=seed.whole_number() if seed.given else None,
    )


def _fits(plan: Plan, sequence: tuple[str, ...]) -> bool:
    head, rest = sequence[: len(plan.fixed)], sequence[len(plan.fixed) :]
    in_place = head == tuple(fixed.batch for fixed in plan.fixed)
    return in_place and Counter(rest).items() == plan.open_batches.items()


def _spread(points: Sequence[Point], most: int) -> list[Point]:
    """Both ends and evenly many points between, up to `most`."""
    most = max(most, 2)
    if len(points) <= most:
        return list(points)
    return [points[step * (len(points) - 1) // (most - 1)] for step in range(most)]


def _fingerprint(plan: Plan, results: Fields) -> str:
    """Tells an edit from none, whatever the layout of the file. It is no defence against fraud."""
    content = json.dumps([plan_fields(plan), results], sort_keys=True)
    return hashlib.sha256(content.encode()).hexdigest()
