"""The real app is killed in a process of its own, and the next window gets the work back."""

import signal
import subprocess
import sys
from pathlib import Path

import pytest

from zerowait.io.autosave import Slot, UnsavedWork, state_folder
from zerowait.io.examples import open_example
from zerowait.io.planfile import save_document

VICTIM = Path(__file__).with_name("victim.py")


def end_the_app(moment, path, ending=subprocess.Popen.kill):
    command = [sys.executable, VICTIM, moment, path]
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True
    ) as app:
        try:
            assert app.stdout.readline() == "now\n", app.stderr.read()
            ending(app)
            return app.wait(60), app.stderr.read()
        finally:
            app.kill()


def leave_a_draft():
    slot = Slot.claim_empty()
    slot.write(UnsavedWork(open_example("Dairy"), None))
    slot.release()


def drafts():
    return list(state_folder().glob("drafts/*.draft"))


@pytest.fixture
def plan_file(tmp_path):
    save_document(tmp_path / "week.zwplan", open_example())
    return tmp_path / "week.zwplan"


@pytest.mark.parametrize("moment", ["edit", "save"])
def test_work_survives_a_kill(planner, plan_file, moment):
    before = plan_file.read_bytes()
    end_the_app(moment, plan_file)
    assert plan_file.read_bytes() == before

    planner.answers.append("Recover")
    planner.menus.recover.trigger()
    row = planner.workspace.store.draft.products[0]
    assert "“week”" in planner.messages[-1]
    assert "half typ" in repr(row)
    assert row.name == "Teal"
    assert planner.window.isWindowModified()

    planner.press("Ctrl+S")
    assert b"half typ" in plan_file.read_bytes()
    assert planner.window.close()
    assert not drafts()


@pytest.mark.skipif(sys.platform == "win32", reason="Ctrl+C cannot be sent to one process")
def test_ctrl_c_ends_quietly_and_keeps_the_work(plan_file):
    status, errors = end_the_app("edit", plan_file, lambda app: app.send_signal(signal.SIGINT))
    assert status == 130
    assert "Traceback" not in errors
    assert "half typ" in drafts()[0].read_text("utf-8")


def test_a_second_window_leaves_the_draft_of_the_first_alone(planner):
    planner.type("Teal\n")
    planner.qtbot.waitUntil(lambda: len(drafts()) == 1)
    planner.launch()
    planner.menus.recover.trigger()
    assert "no unsaved work" in planner.window.notices.text
    assert planner.window.close()
    assert len(drafts()) == 1


@pytest.mark.parametrize(("answer", "left"), [("Later", 1), ("Discard", 0)])
def test_a_draft_goes_only_when_it_is_discarded(planner, answer, left):
    leave_a_draft()
    planner.answers.append(answer)
    planner.menus.recover.trigger()
    assert planner.window.close()
    assert len(drafts()) == left


def test_the_plan_after_a_recovered_one_starts_as_saved(planner):
    leave_a_draft()
    planner.answers += ["Recover", "Don’t save"]
    planner.menus.recover.trigger()
    assert planner.workspace.name == "Dairy"
    planner.press("Ctrl+N")
    assert not planner.window.isWindowModified()


def test_a_damaged_draft_is_kept_aside(planner):
    leave_a_draft()
    drafts()[0].write_text("half a li")
    planner.answers.append("OK")
    planner.menus.recover.trigger()
    assert not drafts()
    assert [path.read_text() for path in state_folder().glob("drafts/*.txt")] == ["half a li"]


def test_a_failing_autosave_says_so(planner):
    state_folder().write_text("a file where the folder should be")
    planner.type("Teal\n")
    planner.qtbot.waitUntil(lambda: "Autosave is not working" in planner.window.notices.text)
