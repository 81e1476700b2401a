from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from tests.ui.desktop.editor.driving import LEFT, centre, click, keys, shown
from zerowait.scheduling.model.clock import MINUTE


def test_typing_replaces_a_cell_and_enter_moves_down(grid, store):
    click(grid, 0, 1)
    keys("1.5 h{Return}1:30{Enter}90{Return}")
    assert [product.times[0] for product in store.plan.products] == [90 * MINUTE] * 3
    assert [row[1] for row in shown(grid)] == ["1.5 h", "1:30", "90"]


def test_arrows_leave_a_cell_that_is_typed_over_but_not_one_opened_with_f2(grid):
    click(grid, 0, 1)
    keys("7{Right}{F2}{Left}5{Down}{Return}")
    assert shown(grid)[0] == ["Blue", "7", "250"]
    assert grid.cell == (1, 2)


def test_a_double_click_edits_and_escape_gives_up(grid, store):
    QTest.mouseDClick(grid.viewport(), LEFT, pos=centre(grid, 1, 0))
    keys("dish{Return}gone{Esc}{Backspace}Lime{Tab}")
    assert [row[0] for row in shown(grid)] == ["Blue", "Reddish", "Lime"]
    assert store.undo_stack.count() == 2


def test_rows_can_be_typed_one_after_another_into_the_empty_last_row(panel, grid, store):
    panel.column_actions["due"].trigger()
    click(grid, 3, 0)
    keys("Pink{Tab}1{Tab}2{Return}Grey{Tab}{Tab}3{Tab}{Tab}Teal{Tab}4{Return}")
    assert [row[:3] for row in shown(grid)[3:]] == [
        ["Pink", "1", "2"],
        ["Grey", "–", "3"],
        ["Teal", "4", "–"],
    ]
    assert grid.cell == (6, 0)
    assert len(store.plan.products) == 6


def test_enter_goes_round_a_selection_and_ctrl_enter_fills_it(grid):
    click(grid, 0, 1)
    keys("{Shift+Right}{Shift+Down}")
    keys("5{Ctrl+Return}")
    assert [row[1:] for row in shown(grid)] == [["5", "5"], ["5", "5"], ["50", "–"]]
    keys("1{Return}2{Return}3{Return}4{Return}")
    assert [row[1:] for row in shown(grid)[:2]] == [["1", "3"], ["2", "4"]]


def test_ctrl_arrows_jump_to_the_edge_of_the_data(grid):
    click(grid, 0, 2)
    keys("{Ctrl+Down}")
    assert grid.selected_cells() == [(1, 2)]
    keys("{Ctrl+Shift+Left}{Del}")
    assert shown(grid)[1] == ["", "", ""]


def test_fill_down(grid):
    click(grid, 0, 1)
    click(grid, 1, 2, Qt.KeyboardModifier.ShiftModifier)
    keys("{Ctrl+D}")
    click(grid, 2, 2)
    keys("{Ctrl+D}")
    assert [row[1:] for row in shown(grid)] == [["10", "20"], ["10", "20"], ["50", "20"]]


def test_a_bad_cell_keeps_its_text_and_the_line_leads_to_it(panel, grid, store):
    click(grid, 0, 1)
    keys("<b>x</b>{Return}{Right}-5{Return}")
    assert store.plan is None
    assert shown(grid)[0][1] == "<b>x</b>"
    assert "&lt;b&gt;x" in grid.table.index(0, 1).data(Qt.ItemDataRole.ToolTipRole)
    assert panel.status.button.text() == "2 problems"
    QTest.mouseClick(panel.status.button, LEFT)
    assert grid.cell == (0, 1)
    keys("{F8}")
    assert grid.cell == (1, 2)
    assert "negative" in panel.status.message.text()
    keys("5{Return}{F8}6{Return}")
    assert store.plan and not panel.status.button.isVisible()


def test_half_typed_text_is_there_for_autosave_and_for_a_run(panel, grid, store):
    click(grid, 0, 1)
    keys("77")
    assert panel.typed_draft().products[0].times[0] == "77"
    assert grid.editor and store.draft.products[0].times[0] == "10"
    panel.commit_typing()
    assert store.plan.products[0].times[0] == 77 * MINUTE


def test_half_typed_text_does_not_leak_into_the_next_plan(grid, store):
    draft = store.draft
    keys("oops")
    store.reset(draft)
    keys("{Down}")
    assert store.draft == draft


def test_undo_goes_to_what_it_changes(panel, grid, store):
    original = store.draft
    click(grid, 2, 2)
    keys("5{Return}")
    panel.tab_actions[panel.calendar].trigger()
    keys("2027-01-04 06:00{Return}{Ctrl+Z}")
    assert panel.calendar.start.text() == ""
    keys("{Ctrl+Z}")
    assert store.draft == original
    assert grid.isVisible() and grid.cell == (2, 2)
    keys("{Ctrl+Y}{Ctrl+Y}")
    assert store.plan.start.hour == 6
