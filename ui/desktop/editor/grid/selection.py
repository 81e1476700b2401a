"""A table's cursor and selection. As in Excel, the cursor stays where a selection began."""

from PySide6.QtCore import QItemSelection, QItemSelectionModel, QModelIndex, Qt
from PySide6.QtGui import QMouseEvent
from PySide6.QtWidgets import QTableView

from zerowait.ui.desktop.editor.grid.cursor import next_in, target_of
from zerowait.ui.desktop.editor.grid.model import Block, Cell, GridModel

Select = QItemSelectionModel.SelectionFlag


class SelectingView(QTableView):
    table: GridModel
    _anchor: Cell = (0, 0)

    @property
    def cell(self) -> Cell:
        return self.currentIndex().row(), self.currentIndex().column()

    @property
    def has_cell(self) -> bool:
        """False in an empty table, and for a moment while rows or columns are being removed."""
        row, column = self.cell
        return 0 <= row < self.table.row_count and 0 <= column < len(self.table.columns)

    def blocks(self) -> list[Block]:
        """The selection, or else the cursor's cell. Whole columns leave out the empty last row."""
        parts = self.selectionModel().selection().toList()
        if not parts and self.currentIndex().isValid():
            row, column = self.cell
            return [Block(range(row, row + 1), range(column, column + 1))]
        blocks = []
        for part in parts:
            rows, columns = (
                range(part.top(), part.bottom() + 1),
                range(part.left(), part.right() + 1),
            )
            whole = len(rows) == self.table.row_count
            blocks.append(Block(self.table.everything.rows if whole else rows, columns))
        return blocks

    def selected_cells(self) -> list[Cell]:
        return [
            (row, column) for rows, columns in self.blocks() for row in rows for column in columns
        ]

    def selected_rows(self) -> list[int]:
        return sorted({row for block in self.blocks() for row in block.rows})

    def selected_columns(self) -> list[int]:
        return sorted({column for block in self.blocks() for column in block.columns})

    def go_to(self, row: int, column: int) -> None:
        index = self._nearest(row, column)
        self.selectionModel().setCurrentIndex(index, Select.ClearAndSelect)
        self.scrollTo(index)

    def select(self, block: Block) -> None:
        self.go_to(block.rows[0], block.columns[0])
        corner = self._nearest(block.rows[-1], block.columns[-1])
        self.selectionModel().select(QItemSelection(self.currentIndex(), corner), Select.Select)

    def navigate(self, key: int, *, jump: bool, extend: bool) -> None:
        """Move the cursor by a key or, with `extend`, the far corner of the selection."""
        page = max(1, self.viewport().height() // self.verticalHeader().defaultSectionSize())
        if not extend:
            self.go_to(*target_of(key, self.cell, self.table, jump=jump, page=page))
            return
        (rows, columns), (row, column) = self.blocks()[-1], self.cell
        far = rows[-1 if row == rows[0] else 0], columns[-1 if column == columns[0] else 0]
        corner = self.table.index(*target_of(key, far, self.table, jump=jump, page=page))
        block = QItemSelection(self.currentIndex(), corner)
        self.selectionModel().select(block, Select.ClearAndSelect)
        self.scrollTo(corner)

    def go_round_selection(self, *, across: bool, step: int) -> bool:
        block, (row, column) = self.blocks()[-1], self.cell
        inside = row in block.rows and column in block.columns
        if not inside or len(block.rows) == len(block.columns) == 1:
            return False
        index = self.table.index(*next_in(block, self.cell, across=across, step=step))
        self.selectionModel().setCurrentIndex(index, Select.NoUpdate)
        return True

    def mousePressEvent(self, event: QMouseEvent) -> None:
        before = self.cell
        super().mousePressEvent(event)
        self._anchor = (
            before if event.modifiers() & Qt.KeyboardModifier.ShiftModifier else self.cell
        )

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        super().mouseReleaseEvent(event)
        anchor = self.table.index(*self._anchor)
        if self.selectionModel().isSelected(anchor):
            self.setAutoScroll(False)
            self.selectionModel().setCurrentIndex(anchor, Select.NoUpdate)
            self.setAutoScroll(True)

    def _nearest(self, row: int, column: int) -> QModelIndex:
        row, column = min(row, self.table.row_count - 1), min(column, len(self.table.columns) - 1)
        return self.table.index(max(row, 0), column)
