import pytest
from PySide6.QtGui import QUndoStack

from zerowait.io.draft.rows import Draft, ProductRow, UnitRow
from zerowait.ui.desktop.editor.panel import EditorPanel
from zerowait.ui.desktop.editor.store import DraftStore


@pytest.fixture
def store(qapp):
    store = DraftStore(QUndoStack())
    rows = (("Blue", ("10", "20")), ("Red", ("30", "40")), ("Green", ("50", "")))
    store.reset(Draft((UnitRow("Mix"), UnitRow("Dry")), tuple(ProductRow(*row) for row in rows)))
    return store


@pytest.fixture
def panel(qtbot, store):
    panel = EditorPanel(store)
    qtbot.addWidget(panel)
    undo, redo = store.undo_stack.createUndoAction(panel), store.undo_stack.createRedoAction(panel)
    undo.setShortcut("Ctrl+Z")
    redo.setShortcut("Ctrl+Y")
    panel.addActions([undo, redo])
    panel.resize(720, 300)
    with qtbot.waitActive(panel):
        panel.show()
        panel.activateWindow()
    panel.setFocus()
    return panel


@pytest.fixture
def grid(panel):
    return panel.products
