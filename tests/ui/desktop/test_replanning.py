"""Replanning as the window offers it. The dialog itself is tested in replan/."""

from zerowait.io.document import Document
from zerowait.scheduling.timing.actuals import ActualTime
from zerowait.ui.desktop.replan.dialog import ReplanDialog

MINUTE = 60_000


def test_actual_times_are_offered_and_replanning_is_one_edit(planner, monkeypatch):
    planner.type_new_plan()
    store = planner.workspace.store
    draft = store.draft
    overrun = ActualTime("Red", 1, "Unit 1", 0, 40 * MINUTE)
    planner.window.opener.show(Document("Filled in", draft, actuals=(overrun,)))
    assert "actual times" in planner.window.notices.text

    monkeypatch.setattr(ReplanDialog, "exec", lambda dialog: dialog.confirm.isEnabled())
    planner.press("Alt+R")
    planner.wait_for_search()
    first = planner.workspace.results.schedule.batches[0]
    assert (first.label, first.fixed, first.times[0]) == ("Red", True, 40 * MINUTE)

    planner.press("Ctrl+Z")
    assert store.draft == draft
    assert not planner.menus.undo.isEnabled()


def test_an_old_schedule_is_not_replanned_over_newer_edits(planner):
    planner.find_schedules()
    planner.press("Shift+F6")
    planner.type("Teal\n")
    planner.answers.append("Cancel")
    planner.press("Ctrl+R")
    assert "out of date" in planner.messages[-1]
    assert planner.names[0] == "Teal"
