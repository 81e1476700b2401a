import json
from dataclasses import replace
from itertools import permutations
from pathlib import Path

import pytest

from zerowait.io import read_plan
from zerowait.io.document import Document
from zerowait.io.draft.from_plan import from_plan
from zerowait.io.opening import plan_of
from zerowait.io.planfile import document_text, parse_document, results
from zerowait.scheduling import Front, Point, evaluate
from zerowait.scheduling.front import non_dominated


@pytest.fixture(scope="module")
def saved():
    plan = read_plan(Path(__file__).parents[2] / "data" / "plans" / "batches.zwplan")
    orders = sorted(set(permutations(plan.typed_sequence)))
    points = non_dominated((Point.of(evaluate(plan, order)) for order in orders), "flow-time")
    assert len(points) > 2
    front = Front(
        points, "flow-time", proven=True, makespan_bound=points[0].makespan, seconds=1.5, seed=0
    )
    return Document("batches", from_plan(plan), front=front, pick=plan.typed_sequence)


def reopened(document, edit=lambda fields: None):
    fields = json.loads(document_text(document))
    edit(fields)
    return parse_document(json.dumps(fields, sort_keys=True), document.name)


def test_front_proof_and_pick_come_back_whatever_the_layout(saved):
    document = reopened(saved)
    assert (document.front, document.pick, document.notes) == (saved.front, saved.pick, ())


@pytest.mark.parametrize(
    "edit",
    [
        lambda fields: fields["products"][0].update(times=[1, 2, 3, 4]),
        lambda fields: fields["results"]["front"].pop(),
        lambda fields: fields["results"]["front"][1].update(makespan=1),
        lambda fields: fields["results"].update(makespan_bound=9999),
    ],
    ids=["time", "point removed", "figure", "bound"],
)
def test_after_an_edit_points_are_timed_again_and_proofs_are_dropped(saved, edit):
    document = reopened(saved, edit)
    plan, front = plan_of(document), document.front
    assert (front.proven, front.makespan_bound) == (False, None)
    assert all(point == Point.of(evaluate(plan, point.sequence)) for point in front.points)
    assert "no longer holds" in document.notes[0]
    assert document.pick == saved.pick


def test_what_no_longer_fits_is_dropped_with_a_note(saved):
    document = reopened(saved, lambda fields: fields["products"][0].update(batches=2))
    assert (document.front, document.pick) == (None, None)
    assert ["dropped" in note for note in document.notes] == [True, True]


def test_a_front_saved_with_another_plan_loses_its_proof(saved):
    assert not reopened(replace(saved, draft=replace(saved.draft, time_unit="h"))).front.proven


def test_of_a_large_front_only_a_sample_is_timed_again(saved, monkeypatch):
    timed = []
    monkeypatch.setattr(results, "_MOST_OPERATIONS", 1)
    monkeypatch.setattr(results, "evaluate", lambda *args: timed.append(1) or evaluate(*args))
    assert reopened(saved).front == saved.front
    assert len(timed) == 2
    assert len(reopened(saved, lambda fields: fields["results"].update(seed=5)).front.points) == 2


def test_a_front_too_large_to_save_whole_keeps_its_ends_but_not_its_proof(saved, monkeypatch):
    monkeypatch.setattr(results, "_MOST_CHARACTERS", 1)
    front = reopened(saved).front
    assert (front.points, front.proven) == ((saved.front.shortest, saved.front.least), False)
