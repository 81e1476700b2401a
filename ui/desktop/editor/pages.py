"""The parts from which the editor's further tabs are put together."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import (
    QFrame,
    QHBoxLayout,
    QLabel,
    QListWidget,
    QSizePolicy,
    QStackedWidget,
    QVBoxLayout,
    QWidget,
)

from zerowait.ui.desktop.editor.store import DraftStore


class Tab(QWidget):
    """A tab that a plain plan does without."""

    title: str
    summary: str

    def __init__(self, store: DraftStore) -> None:
        super().__init__()
        self.store = store

    def is_used(self) -> bool:
        raise NotImplementedError

    def fill(self, body: QWidget) -> None:
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(body)


class Pages(QWidget):
    """Pages behind a list at the side, which costs none of the editor's scarce height."""

    turned = Signal()

    def __init__(self, pages: dict[str, QWidget]) -> None:
        super().__init__()
        self.titles, self.stack = QListWidget(), QStackedWidget()
        self.titles.setFrameShape(QFrame.Shape.NoFrame)
        self.titles.addItems(list(pages))
        self.titles.setProperty("role", "pages")
        self.titles.setFixedWidth(max(map(self.fontMetrics().horizontalAdvance, pages)) + 36)
        for page in pages.values():
            self.stack.addWidget(page)
        self.titles.setCurrentRow(0)
        self.titles.currentRowChanged.connect(self.stack.setCurrentIndex)
        self.stack.currentChanged.connect(self.turned)
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(4)
        layout.addWidget(self.titles)
        layout.addWidget(self.stack, 1)

    def reveal(self, widget: QWidget) -> None:
        for index in range(self.stack.count()):
            page = self.stack.widget(index)
            if page is not None and page.isAncestorOf(widget):
                self.titles.setCurrentRow(index)


def topped(body: QWidget, *controls: QWidget) -> QWidget:
    """A widget under a row of controls."""
    page, bar = QWidget(), QHBoxLayout()
    bar.setContentsMargins(6, 4, 6, 4)
    bar.setSpacing(6)
    for control in controls:
        bar.addWidget(control, control.sizePolicy().horizontalStretch())
    bar.addStretch()
    layout = QVBoxLayout(page)
    layout.setContentsMargins(0, 0, 0, 0)
    layout.setSpacing(0)
    layout.addLayout(bar)
    layout.addWidget(body, 1)
    return page


def hint(text: str) -> QLabel:
    """A muted sentence that takes whatever width is left."""
    label = QLabel(text)
    label.setProperty("role", "muted")
    label.setWordWrap(True)
    policy = QSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
    policy.setHorizontalStretch(1)
    policy.setHeightForWidth(True)
    label.setSizePolicy(policy)
    return label
