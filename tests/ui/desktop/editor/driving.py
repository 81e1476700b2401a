"""Real keys and clicks, sent to whatever has the focus."""

import re

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

LEFT = Qt.MouseButton.LeftButton


def keys(text):
    """Types text, with other keys in braces: "90{Tab}{Ctrl+D}"."""
    for name, character in re.findall(r"\{(.+?)\}|(.)", text):
        target = QApplication.activePopupWidget() or QApplication.focusWidget()
        if name:
            combination = QKeySequence(name)[0]
            QTest.keyClick(target, combination.key(), combination.keyboardModifiers())
        else:
            QTest.keyClicks(target, character)
        QApplication.processEvents()
        QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)


def paste(text):
    QApplication.clipboard().setText(text)
    keys("{Ctrl+V}")


def centre(grid, row, column):
    return grid.visualRect(grid.table.index(row, column)).center()


def click(grid, row, column, modifier=Qt.KeyboardModifier.NoModifier):
    QApplication.processEvents()
    grid.setFocus()
    QTest.mouseClick(grid.viewport(), LEFT, modifier, centre(grid, row, column))


def shown(grid):
    """The table as it reads, with what empty cells stand for."""
    table = grid.table
    rows, columns = range(table.row_count - table.grows), range(len(table.columns))
    return [[table.index(row, column).data() for column in columns] for row in rows]


def titles(grid):
    return [column.title for column in grid.table.columns]
