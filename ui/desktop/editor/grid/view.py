"""A table that takes keys and clicks as Excel does."""

from PySide6.QtCore import QItemSelection, QItemSelectionModel, QModelIndex, Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent
from PySide6.QtWidgets import QAbstractItemDelegate, QAbstractItemView, QFrame, QMenu, QTableView

from zerowait.ui.desktop.editor.grid.cursor import edge_of_data, next_in
from zerowait.ui.desktop.editor.grid.delegate import MARK, PADDING, CellDelegate, CellEditor
from zerowait.ui.desktop.editor.grid.headers import Header
from zerowait.ui.desktop.editor.grid.model import Block, Cell, GridModel
from zerowait.ui.desktop.editor.grid.widths import ColumnWidths
from zerowait.ui.desktop.text import menu_text

Key, Modifier = Qt.Key, Qt.KeyboardModifier
Move, Select = QAbstractItemView.CursorAction, QItemSelectionModel.SelectionFlag
_STEPS = {
    Move.MoveUp: (-1, 0),
    Move.MoveDown: (1, 0),
    Move.MoveLeft: (0, -1),
    Move.MoveRight: (0, 1),
}


class GridView(QTableView):
    cursor_moved = Signal()

    def __init__(self, table: GridModel, name: str) -> None:
        super().__init__()
        self.table = table
        table.setParent(self)
        self._tabbed_from: int | None = None
        self.row_header = Header(Qt.Orientation.Vertical, self._movable_rows, self)
        self.column_header = Header(Qt.Orientation.Horizontal, self.movable_columns, self)
        self.setVerticalHeader(self.row_header)
        self.setHorizontalHeader(self.column_header)
        self.setModel(table)
        self.row_header.ignore_selection()
        self.column_header.ignore_selection()
        self.row_header.setSectionResizeMode(Header.ResizeMode.Fixed)
        self.row_header.setDefaultSectionSize(self.fontMetrics().height() + 8)
        self.row_header.setMinimumWidth(28)
        self.row_header.setMaximumWidth(160)
        self.widths = ColumnWidths(self.column_header, table)

        delegate = CellDelegate(table, self)
        delegate.left_by.connect(self._leave_editor)
        self.setItemDelegate(delegate)
        self.setAccessibleName(name)
        self.setHorizontalScrollMode(QAbstractItemView.ScrollMode.ScrollPerItem)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setEditTriggers(QAbstractItemView.EditTrigger.AnyKeyPressed)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        self.selectionModel().currentChanged.connect(self.cursor_moved)
        self.selectionModel().selectionChanged.connect(self.cursor_moved)
        self.horizontalScrollBar().valueChanged.connect(self._keep_names_in_view)
        table.refreshed.connect(self._refresh)
        self._refresh()

    @property
    def cell(self) -> Cell:
        return self.currentIndex().row(), self.currentIndex().column()

    @property
    def has_cell(self) -> bool:
        """False in an empty table, and for a moment while rows or columns are being removed."""
        row, column = self.cell
        return 0 <= row < self.table.row_count and 0 <= column < len(self.table.columns)

    @property
    def editor(self) -> CellEditor | None:
        editor = self.indexWidget(self.currentIndex())
        return editor if isinstance(editor, CellEditor) else None

    def blocks(self) -> list[Block]:
        """The selection, or else the cursor's cell."""
        parts = self.selectionModel().selection().toList()
        if not parts and self.currentIndex().isValid():
            row, column = self.cell
            return [Block(range(row, row + 1), range(column, column + 1))]
        return [
            Block(range(p.top(), p.bottom() + 1), range(p.left(), p.right() + 1)) for p in parts
        ]

    def selected_cells(self) -> list[Cell]:
        return [
            (row, column) for rows, columns in self.blocks() for row in rows for column in columns
        ]

    def selected_rows(self) -> list[int]:
        return sorted({row for block in self.blocks() for row in block.rows})

    def selected_columns(self) -> list[int]:
        return sorted({column for block in self.blocks() for column in block.columns})

    def movable_columns(self) -> list[int]:
        return []

    def go_to(self, row: int, column: int) -> None:
        row, column = min(row, self.table.row_count - 1), min(column, len(self.table.columns) - 1)
        index = self.table.index(max(row, 0), column)
        self.selectionModel().setCurrentIndex(index, Select.ClearAndSelect)
        self.scrollTo(index)

    def select(self, block: Block) -> None:
        self.go_to(block.rows[0], block.columns[0])
        corner = self.table.index(block.rows[-1], block.columns[-1])
        self.selectionModel().select(QItemSelection(self.currentIndex(), corner), Select.Select)

    def commit_typing(self) -> None:
        if editor := self.editor:
            self.commitData(editor)
            self.closeEditor(editor, QAbstractItemDelegate.EndEditHint.NoHint)

    def drop_typing(self) -> None:
        if editor := self.editor:
            self.closeEditor(editor, QAbstractItemDelegate.EndEditHint.NoHint)

    def moveCursor(self, move: Move, modifiers: Modifier) -> QModelIndex:
        if not (modifiers & Modifier.ControlModifier and move in _STEPS):
            return super().moveCursor(move, modifiers)
        (row, column), (down, right), table = self.cell, _STEPS[move], self.table
        if down:
            row = edge_of_data(lambda r: bool(table.value(r, column)), row, down, table.row_count)
        else:
            count = len(table.columns)
            column = edge_of_data(lambda c: bool(table.value(row, c)), column, right, count)
        return table.index(row, column)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, modifiers = event.key(), event.modifiers() & ~Modifier.KeypadModifier
        step = -1 if modifiers & Modifier.ShiftModifier or key == Key.Key_Backtab else 1
        if not self.currentIndex().isValid():
            super().keyPressEvent(event)
        elif key in (Key.Key_Tab, Key.Key_Backtab):
            event.setAccepted(not modifiers & Modifier.ControlModifier and self._tab(step))
        elif key in (Key.Key_Return, Key.Key_Enter):
            self._enter(step)
        elif key in (Key.Key_F2, Key.Key_Backspace):
            self._edit_in_place(clear=key == Key.Key_Backspace)
        elif key == Key.Key_Down and modifiers == Modifier.AltModifier:
            self._offer_choices()
        elif key == Key.Key_Space and modifiers == Modifier.ShiftModifier:
            self.selectRow(self.cell[0])
        elif key == Key.Key_Space and modifiers == Modifier.ControlModifier:
            self.selectColumn(self.cell[1])
        elif key == Key.Key_Space and self._on_tick():
            self._toggle()
        else:
            before = self.cell
            super().keyPressEvent(event)
            if self.cell != before:
                self._tabbed_from = None
                if step > 0:  # With Ctrl, Qt would leave the selection behind.
                    self.go_to(*self.cell)

    def keyboardSearch(self, search: str) -> None:
        """Typing edits; it never jumps to another row."""

    def mousePressEvent(self, event: QMouseEvent) -> None:
        point, before = event.position().toPoint(), self.currentIndex()
        self._tabbed_from = None
        super().mousePressEvent(event)
        index, rect = self.indexAt(point), self.visualRect(self.indexAt(point))
        if not index.isValid() or event.button() != Qt.MouseButton.LeftButton or event.modifiers():
            return
        if self._on_tick() and abs(point.x() - rect.center().x()) <= MARK:
            self._toggle()
        elif index == before and point.x() > rect.right() - MARK - PADDING:
            self._offer_choices()

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.mousePressEvent(event)
        if self.indexAt(event.position().toPoint()).isValid():
            self._edit_in_place(clear=False)

    def _tab(self, step: int) -> bool:
        """False at either end of the table, where Tab goes on to the next control."""
        if self._go_round_selection(across=True, step=step):
            return True
        whole = Block(range(self.table.row_count), range(len(self.table.columns)))
        cell = next_in(whole, self.cell, across=True, step=step)
        if cell == self.cell or (cell > self.cell) != (step > 0):
            return False
        if cell[0] != self.cell[0]:
            self._tabbed_from = None
        elif self._tabbed_from is None:
            self._tabbed_from = self.cell[1]
        self.go_to(*cell)
        return True

    def _enter(self, step: int) -> None:
        """After a run of Tabs, Enter returns to the column where the run began."""
        if not self._go_round_selection(across=False, step=step):
            row, column = self.cell
            self.go_to(row + step, column if self._tabbed_from is None else self._tabbed_from)
        self._tabbed_from = None

    def _go_round_selection(self, *, across: bool, step: int) -> bool:
        block, (row, column) = self.blocks()[-1], self.cell
        inside = row in block.rows and column in block.columns
        if not inside or len(block.rows) == len(block.columns) == 1:
            return False
        index = self.table.index(*next_in(block, self.cell, across=across, step=step))
        self.selectionModel().setCurrentIndex(index, Select.NoUpdate)
        return True

    def _leave_editor(self, event: QKeyEvent) -> None:
        enter = event.key() in (Key.Key_Return, Key.Key_Enter)
        text = self.editor.text() if self.editor else ""
        if enter and event.modifiers() & Modifier.ControlModifier and self.editor:
            self.drop_typing()
            self.table.enter(dict.fromkeys(self.selected_cells(), text), self.tr("Fill"))
        else:
            self.commit_typing()
            self.keyPressEvent(event)

    def _edit_in_place(self, *, clear: bool) -> None:
        if self.currentIndex().flags() & Qt.ItemFlag.ItemIsEditable and not self.editor:
            self.edit(self.currentIndex())
        if self.editor and clear:
            self.editor.clear()
        elif self.editor:
            self.editor.use_caret()

    def _on_tick(self) -> bool:
        return self.table.columns[self.cell[1]].kind == "tick"

    def _toggle(self) -> None:
        column, ticked = self.cell[1], self.table.value(*self.cell)
        cells = {(row, column): not ticked for row in self.selected_rows()}
        self.table.write(cells, self.table.columns[column].title)

    def _offer_choices(self) -> None:
        if choices := self.table.choices(self.cell[1]):
            menu = QMenu(self)
            menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
            for choice in choices:
                menu.addAction(menu_text(choice)).setData(choice)
            index = self.currentIndex()
            menu.triggered.connect(lambda action: self.table.setData(index, action.data()))
            menu.popup(self.viewport().mapToGlobal(self.visualRect(index).bottomLeft()))

    def _movable_rows(self) -> list[int]:
        whole = all(len(block.columns) == len(self.table.columns) for block in self.blocks())
        return self.selected_rows() if whole and self.table.grows else []

    def _refresh(self) -> None:
        if not self.currentIndex().isValid():
            self.go_to(0, 0)
        self.viewport().update()

    def _keep_names_in_view(self, scrolled: int) -> None:
        self.table.names_in_view = not scrolled
        self.row_header.headerDataChanged(Qt.Orientation.Vertical, 0, self.table.row_count - 1)
        self.updateGeometries()
