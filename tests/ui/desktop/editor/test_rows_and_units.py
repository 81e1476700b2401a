from dataclasses import replace

import pytest
from PySide6.QtCore import QPoint, QTimer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from tests.ui.desktop.editor.driving import LEFT, centre, click, keys, shown, titles
from zerowait.io.draft.rows import ChangeoverRow, DowntimeRow, FixedRow
from zerowait.scheduling.model.clock import HOUR, MINUTE


def names(grid):
    return [row[0] for row in shown(grid)]


def drag(header, start, end):
    QTest.mouseClick(header.viewport(), LEFT, pos=start)
    QTest.mousePress(header.viewport(), LEFT, pos=start)
    for point in ((start + end) / 2, end):
        QTest.mouseMove(header.viewport(), point)
    QTest.mouseRelease(header.viewport(), LEFT, pos=end)


def test_rows_are_inserted_moved_and_deleted_by_keyboard(grid, store):
    original = store.draft
    click(grid, 1, 0)
    keys("{Ins}Pink{Tab}5{Tab}{Alt+Shift+Up}{Alt+Shift+Up}")
    assert names(grid) == ["Pink", "Blue", "Red", "Green"]
    keys("{Shift+Down}{Alt+Shift+Down}")
    assert names(grid) == ["Red", "Pink", "Blue", "Green"]
    keys("{Ctrl+-}")
    assert names(grid) == ["Red", "Green"]
    keys("{Ctrl+Z}" * store.undo_stack.count())
    assert store.draft == original


def test_selected_rows_and_units_are_dragged_by_their_headers(grid):
    drag(grid.row_header, QPoint(9, centre(grid, 0, 0).y()), QPoint(9, centre(grid, 2, 0).y() + 5))
    assert names(grid) == ["Red", "Green", "Blue"]
    left, right = (QPoint(centre(grid, 0, column).x(), 9) for column in (1, 2))
    drag(grid.column_header, right, left - QPoint(9, 0))
    assert titles(grid) == ["Product", "Dry", "Mix"]
    assert shown(grid)[2] == ["Blue", "20", "10"]
    assert grid.row_header.visualIndex(0) == grid.column_header.visualIndex(1) - 1 == 0


def test_the_context_menu_acts_on_the_row_under_the_mouse(grid):
    grid.row_header.customContextMenuRequested.emit(QPoint(9, centre(grid, 1, 0).y()))
    keys("d")
    assert names(grid) == ["Blue", "Green"]


def test_units_are_added_named_moved_and_deleted_by_keyboard(grid):
    keys("{Ctrl+U}Pack{Return}5{Up}{Alt+Shift+Left}")
    assert titles(grid) == ["Product", "Mix", "Pack", "Dry"]
    assert shown(grid)[0] == ["Blue", "10", "5", "20"]
    keys("{Left}{Shift+F2}Blend{Tab}Fill{Tab}never{Esc}{Ctrl+Shift+U}")
    assert titles(grid) == ["Product", "Blend", "Fill"]


def test_renames_carry_through_to_rules_downtime_and_fixed_batches(grid, store):
    rules = (ChangeoverRow("Mix", "Blue", "Red", "5"),)
    draft = replace(store.draft, changeovers=rules, downtime=(DowntimeRow("Mix", "100", "200"),))
    store.reset(replace(draft, fixed=(FixedRow("Blue", "0"),)))
    keys("Navy{Return}")
    QTest.mouseDClick(grid.column_header.viewport(), LEFT, pos=QPoint(centre(grid, 0, 1).x(), 9))
    keys("Blend{Return}")
    (rule,), (fixed,) = store.plan.changeovers, store.plan.fixed
    assert (rule.unit, rule.from_family, fixed.batch) == ("Blend", "Navy", "Navy")
    assert store.plan.units[0].downtime == ((100 * MINUTE, 200 * MINUTE),)


def test_a_unit_cannot_take_anothers_name(panel, grid):
    click(grid, 0, 1)
    keys("{Shift+F2}Dry{Return}")
    assert "already a unit" in panel.status.message.text()
    keys("er{Return}")
    assert titles(grid) == ["Product", "Dryer", "Dry"]


def test_names_stay_in_view_when_scrolled_sideways(grid):
    keys("{Ctrl+U}{Return}" * 15)
    assert grid.columnAt(0) > 0
    assert grid.table.row_title(1) == "Red"


@pytest.mark.parametrize(
    ("button", "cell", "time", "unit"),
    [
        ("Convert the numbers", "0.5", 30 * MINUTE, "hours"),
        ("Keep the numbers", "30", 30 * HOUR, "hours"),
        ("Cancel", "30", 30 * MINUTE, "minutes"),
    ],
)
def test_changing_the_time_unit_asks_first(panel, grid, store, button, cell, time, unit):
    def answer():
        buttons = QApplication.activeModalWidget().buttons()
        QTest.mouseClick(next(b for b in buttons if b.text().replace("&", "") == button), LEFT)

    panel.time_unit.setFocus()
    QTimer.singleShot(0, answer)
    keys("{Down}")
    assert (shown(grid)[1][1], store.plan.products[1].times[0]) == (cell, time)
    assert unit in panel.time_unit.currentText()
