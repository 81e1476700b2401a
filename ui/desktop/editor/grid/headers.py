"""A grid's headers: a drag selects rows or columns, and a drag of selected ones moves them."""

from collections.abc import Callable, Collection

from PySide6.QtCore import QItemSelectionModel, Qt, Signal
from PySide6.QtGui import QMouseEvent
from PySide6.QtWidgets import QHeaderView, QWidget


class Header(QHeaderView):
    dropped = Signal(int)
    """The selected sections were dropped in front of this one."""

    def __init__(
        self, orientation: Qt.Orientation, movable: Callable[[], Collection[int]], parent: QWidget
    ) -> None:
        super().__init__(orientation, parent)
        self._movable = movable
        self.setSectionsClickable(True)
        self.setTextElideMode(Qt.TextElideMode.ElideRight)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        self.sectionMoved.connect(self._hand_over)

    def ignore_selection(self) -> None:
        """Qt would ask about every selected cell on each repaint, which is slow in a big table."""
        self.setSelectionModel(QItemSelectionModel(self.model(), self))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        moving = self.logicalIndexAt(event.position().toPoint()) in self._movable()
        self.setSectionsMovable(moving)
        # A press that begins a move must not change the selection.
        self.blockSignals(moving)
        super().mousePressEvent(event)
        self.blockSignals(False)

    def _hand_over(self, section: int, old: int, new: int) -> None:
        """The order lives in the draft, so the header itself goes back to how it was."""
        if section == old:
            self.moveSection(new, old)
            self.dropped.emit(new + (new > old))
