"""The Products tab, whose header is where units are added, named, moved and deleted."""

from collections.abc import Callable
from contextlib import suppress

from PySide6.QtCore import QEvent, QObject, Qt, Signal
from PySide6.QtGui import QAction, QKeyEvent
from PySide6.QtWidgets import QApplication, QLineEdit

from zerowait.io.draft.edits import units
from zerowait.io.draft.rows import Draft
from zerowait.ui.desktop.editor.grid.actions import grid_action, separator
from zerowait.ui.desktop.editor.grid.model import Block
from zerowait.ui.desktop.editor.grid.view import GridView
from zerowait.ui.desktop.editor.products_model import ProductsModel
from zerowait.ui.desktop.editor.store import DraftStore

Key = Qt.Key
_LEAVING_KEYS = (Key.Key_Return, Key.Key_Enter, Key.Key_Tab, Key.Key_Backtab, Key.Key_Escape)


class ProductsGrid(GridView):
    wanted = Signal()
    """The grid should be brought into view."""

    table: ProductsModel

    def __init__(self, store: DraftStore) -> None:
        super().__init__(ProductsModel(store), "")
        self.setAccessibleName(self.tr("Products"))
        self._store = store
        self._renaming: int | None = None
        self.name_editor = QLineEdit(self.column_header.viewport())
        self.name_editor.setAccessibleName(self.tr("Name of the unit"))
        self.name_editor.hide()
        self.name_editor.installEventFilter(self)
        self.add_unit = self._action(self._append_unit, self.tr("Add &unit"), "Ctrl+U", "add")
        self.unit_actions = [
            self._action(self._insert_unit, self.tr("Insert unit before")),
            self._action(self._rename_selected, self.tr("&Rename unit"), "Shift+F2"),
            self._action(
                lambda: self._nudge(-1), self.tr("Move unit left"), "Alt+Shift+Left", "left"
            ),
            self._action(
                lambda: self._nudge(1), self.tr("Move unit right"), "Alt+Shift+Right", "right"
            ),
            self._action(self._delete_units, self.tr("Delete unit"), "Ctrl+Shift+U", "delete"),
        ]
        self.addActions([separator(self), self.add_unit, *self.unit_actions])
        self.column_header.sectionDoubleClicked.connect(self.rename_unit_in)
        self.column_header.dropped.connect(lambda at: self._move(at - self.table.first_unit))
        self.cursor_moved.connect(self.update_actions)
        self.table.refreshed.connect(self.update_actions)

    def selected_units(self) -> list[int]:
        columns = self.table.columns
        units = (columns[at].unit for at in self.selected_columns() if at < len(columns))
        return [unit for unit in units if unit is not None]

    def movable_columns(self) -> list[int]:
        whole = all(block.rows == self.table.everything.rows for block in self.blocks())
        return [self.table.first_unit + unit for unit in self.selected_units()] if whole else []

    def update_actions(self) -> None:
        in_view = not self.isHidden()
        for action in self.unit_actions:
            action.setEnabled(in_view and bool(self.selected_units()))

    def rename_unit_in(self, column: int) -> None:
        self.commit_typing()
        if not 0 <= column < len(self.table.columns) or self.table.columns[column].unit is None:
            return
        self.go_to(self.cell[0], column)
        header, self._renaming = self.column_header, self.table.columns[column].unit
        width = max(header.sectionSize(column), 14 * self.fontMetrics().averageCharWidth())
        left = min(header.sectionViewportPosition(column), header.width() - width)
        self.name_editor.setGeometry(left, 0, width, header.height())
        self.name_editor.setText(self.table.columns[column].title)
        self.name_editor.selectAll()
        self.name_editor.show()
        self.name_editor.setFocus()

    def typed_draft(self) -> Draft:
        """The draft with the unit's name that is being typed, if that name will do."""
        if self._renaming is not None:
            with suppress(ValueError):
                return units.rename_unit(self._store.draft, self._renaming, self.name_editor.text())
        return self._store.draft

    def commit_typing(self) -> None:
        super().commit_typing()
        self._commit_name()
        self._close_name_editor()

    def drop_typing(self) -> None:
        super().drop_typing()
        self._close_name_editor()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if not isinstance(watched, QLineEdit) or self._renaming is None:
            return super().eventFilter(watched, event)
        if event.type() == QEvent.Type.FocusOut and not QApplication.activePopupWidget():
            self.commit_typing()
        if not isinstance(event, QKeyEvent) or event.key() not in _LEAVING_KEYS:
            return False
        if event.type() == QEvent.Type.KeyPress:
            self._leave_name_editor(event.key())
        event.accept()
        return True

    def _leave_name_editor(self, key: int) -> None:
        """A name that is refused stays in the editor, to be mended."""
        if key == Key.Key_Escape or self._commit_name():
            self._close_name_editor()
            if key in (Key.Key_Tab, Key.Key_Backtab):
                self.rename_unit_in(self.cell[1] + (1 if key == Key.Key_Tab else -1))

    def _commit_name(self) -> bool:
        if self._renaming is not None:
            try:
                draft = units.rename_unit(
                    self._store.draft, self._renaming, self.name_editor.text()
                )
            except ValueError as error:
                self.table.noted.emit(str(error))
                return False
            self._store.edit(draft, self.tr("Rename unit"))
        return True

    def _close_name_editor(self) -> None:
        self._renaming = None
        if self.name_editor.hasFocus():
            self.setFocus()
        self.name_editor.hide()

    def _action(
        self, act: Callable[[], None], text: str, keys: str = "", icon_name: str = ""
    ) -> QAction:
        action = grid_action(self, text, keys, icon_name)
        action.triggered.connect(self.commit_typing)
        action.triggered.connect(lambda: act())
        return action

    def _append_unit(self) -> None:
        self._add_unit_at(len(self._store.draft.units))

    def _insert_unit(self) -> None:
        self._add_unit_at(self.selected_units()[0])

    def _add_unit_at(self, at: int) -> None:
        draft = self._store.draft
        draft = units.insert_units(draft, at, units.spare_unit_names(draft, 1))
        self._store.edit(draft, self.tr("Add unit"))
        self.wanted.emit()
        self.rename_unit_in(self.table.first_unit + at)

    def _rename_selected(self) -> None:
        self.rename_unit_in(self.table.first_unit + self.selected_units()[0])

    def _delete_units(self) -> None:
        row, column = self.cell
        draft = units.delete_units(self._store.draft, self.selected_units())
        self._store.edit(draft, self.tr("Delete unit"))
        self.go_to(row, column)

    def _nudge(self, step: int) -> None:
        selected = self.selected_units()
        self._move(selected[0] - 1 if step < 0 else selected[-1] + 2)

    def _move(self, before: int) -> None:
        draft, moving, rows = self._store.draft, self.selected_units(), self.blocks()[-1].rows
        before = min(max(before, 0), len(draft.units))
        self._store.edit(units.move_units(draft, moving, before), self.tr("Move unit"))
        left = self.table.first_unit + before - sum(unit < before for unit in moving)
        self.select(Block(rows, range(left, left + len(moving))))
