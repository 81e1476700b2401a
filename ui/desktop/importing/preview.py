"""The dialog that shows how a table or a benchmark file was understood, before it is opened."""

from pathlib import Path

from PySide6.QtCore import QAbstractItemModel, QCoreApplication, QModelIndex, QPoint, QSize, Qt
from PySide6.QtGui import QPalette
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QHBoxLayout,
    QLabel,
    QListWidget,
    QListWidgetItem,
    QMenu,
    QSplitter,
    QTableView,
    QTabWidget,
    QVBoxLayout,
    QWidget,
)

from zerowait.io.document import Document
from zerowait.io.errors import InputError
from zerowait.io.opening import naming
from zerowait.ui.desktop.background import Job, run_in_background
from zerowait.ui.desktop.icons import icon
from zerowait.ui.desktop.importing.controls import Controls
from zerowait.ui.desktop.importing.importer import Fault, Importer, Outcome, Settings
from zerowait.ui.desktop.importing.models import FileModel, PlanModel
from zerowait.ui.desktop.importing.roles import role_names

_SIZE = QSize(1200, 640)
_LISTED_FAULTS = 200
_FITTED_COLUMNS = 16


def preview_import(parent: QWidget | None, path: Path) -> Document | None:
    """The file as the planner had it read, bad cells included, or None if they cancel.

    Raises:
        InputError: for a file that no choice could make readable.
    """
    importer = Importer(path)
    label = QCoreApplication.translate("ImportPreview", "Reading {name}…").format(name=path.name)
    with naming(path):
        outcome = run_in_background(parent, label, lambda _: importer.read(Settings()))
    dialog = ImportPreview(parent, path.name, importer, outcome)
    try:
        return dialog.outcome.document if dialog.exec() else None
    finally:
        if job := dialog.job:
            run_in_background(parent, label, lambda _: job.wait())
        dialog.deleteLater()


class ImportPreview(QDialog):
    def __init__(
        self, parent: QWidget | None, name: str, importer: Importer, outcome: Outcome
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle(self.tr("Import {name}").format(name=name))
        self.outcome = outcome
        self.job: Job[Outcome] | None = None
        self._importer = importer
        self._is_stale = False

        self.controls = Controls()
        self.file_view, self.plan_view = _table_view(), _table_view()
        self._tabs = QTabWidget(documentMode=True)
        self._tabs.addTab(self.file_view, self.tr("The &file"))
        self._tabs.addTab(self.plan_view, self.tr("The &plan it gives"))
        self.messages = QListWidget()
        self.messages.setWordWrap(True)
        self.messages.setSpacing(2)
        self.messages.setIconSize(QSize(16, 16))
        self.messages.setAccessibleName(self.tr("Problems and notes"))
        self.messages.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.messages.setResizeMode(QListWidget.ResizeMode.Adjust)
        self.headline = QLabel(textFormat=Qt.TextFormat.PlainText)
        self.headline.setProperty("role", "heading")
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.open_button = buttons.addButton("", QDialogButtonBox.ButtonRole.AcceptRole)
        self.open_button.setProperty("role", "primary")
        self.open_button.setDefault(True)
        self._lay_out(buttons)

        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        self.controls.changed.connect(self._read_again)
        self.file_view.horizontalHeader().sectionClicked.connect(self._offer_roles)
        self.messages.currentRowChanged.connect(self._go_to_fault)
        self._show(outcome)
        self.resize(_SIZE.boundedTo(self.screen().availableSize() * 0.92))

    def _lay_out(self, buttons: QDialogButtonBox) -> None:
        splitter = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        splitter.addWidget(self._tabs)
        splitter.addWidget(self.messages)
        splitter.setSizes([360, 170])
        middle = QHBoxLayout()
        middle.setSpacing(16)
        middle.addWidget(self.controls, alignment=Qt.AlignmentFlag.AlignTop)
        middle.addWidget(splitter, stretch=1)
        layout = QVBoxLayout(self)
        layout.setSpacing(12)
        layout.addWidget(self.headline)
        layout.addLayout(middle, stretch=1)
        layout.addWidget(buttons)

    def _read_again(self) -> None:
        """One reading at a time. A choice made meanwhile is read as soon as that one ends."""
        self._is_stale = self.job is not None
        if self._is_stale:
            return
        settings = self.controls.settings()
        self.open_button.setEnabled(False)
        self.headline.setText(self.tr("Reading…"))
        # Each cell that is painted would queue for the interpreter behind the reader.
        self._tabs.setUpdatesEnabled(False)
        self.job = Job(lambda _: self._importer.read(settings), self)
        self.job.finished.connect(self._finish_reading)
        self.job.start()

    def _finish_reading(self) -> None:
        job, self.job = self.job, None
        assert job
        self._tabs.setUpdatesEnabled(True)
        try:
            outcome = job.result()
        except InputError as error:  # The file changed or vanished meanwhile.
            outcome = Outcome(is_text=self.outcome.is_text, faults=(Fault(str(error)),))
        job.deleteLater()
        if not self._is_stale:
            self._show(outcome)
        elif self.isVisible():
            self._read_again()

    def _show(self, outcome: Outcome) -> None:
        self.outcome = outcome
        layout, document = outcome.layout, outcome.document
        self.controls.show_outcome(outcome)
        _set_model(self.file_view, FileModel(layout, outcome) if layout else None)
        _set_model(self.plan_view, PlanModel(document.draft, outcome) if document else None)
        if layout:
            self.file_view.selectionModel().currentColumnChanged.connect(self._select_column)
        self._tabs.setTabVisible(0, layout is not None or document is None)
        self._tabs.setTabEnabled(1, document is not None)
        self._list_messages()
        self.headline.setText(self._headline())
        self.open_button.setEnabled(document is not None)
        needs_mending = document is not None and bool(outcome.faults)
        self.open_button.setText(self.tr("&Open and fix") if needs_mending else self.tr("&Open"))

    def _headline(self) -> str:
        if self.outcome.document is None:
            return self.tr("This cannot be opened as it is read now")
        draft = self.outcome.document.draft
        parts = [
            _count(len(draft.products), self.tr("1 product"), self.tr("{} products")),
            _count(len(draft.units), self.tr("1 unit"), self.tr("{} units")),
            _count(len(draft.changeovers), self.tr("1 changeover"), self.tr("{} changeovers")),
            _count(len(self.outcome.faults), self.tr("1 problem"), self.tr("{} problems")),
        ]
        return " · ".join(filter(None, parts))

    def _list_messages(self) -> None:
        self.messages.clear()
        faults = [fault.message for fault in self.outcome.faults[:_LISTED_FAULTS]]
        if (more := len(self.outcome.faults) - len(faults)) > 0:
            faults.append(self.tr("… and {} more.").format(f"{more:,}"))
        for text in faults:
            QListWidgetItem(icon("warning", QPalette.ColorRole.BrightText), text, self.messages)
        for text in self.outcome.notes:
            QListWidgetItem(icon("info", QPalette.ColorRole.PlaceholderText), text, self.messages)

    def _go_to_fault(self, number: int) -> None:
        faults = self.outcome.faults[:_LISTED_FAULTS]
        if 0 <= number < len(faults) and (cell := faults[number].cell):
            self._tabs.setCurrentWidget(self.file_view)
            self.file_view.setCurrentIndex(self.file_view.model().index(*cell))

    def _select_column(self, index: QModelIndex) -> None:
        self.controls.select_column(index.column())

    def _offer_roles(self, column: int) -> None:
        if self.outcome.layout is None:
            return
        self.controls.select_column(column)
        menu = QMenu(self)
        for role, name in role_names().items():
            action = menu.addAction(name)
            action.setCheckable(True)
            action.setChecked(role is self.outcome.layout.columns[column].role)
            action.triggered.connect(
                lambda _=False, role=role: self.controls.set_role(column, role)
            )
        header = self.file_view.horizontalHeader()
        menu.aboutToHide.connect(menu.deleteLater)
        menu.popup(
            header.mapToGlobal(QPoint(header.sectionViewportPosition(column), header.height()))
        )


def _count(number: int, one: str, several: str) -> str:
    return "" if number == 0 else one if number == 1 else several.format(f"{number:,}")


def _table_view() -> QTableView:
    view = QTableView(wordWrap=False)
    view.setTabKeyNavigation(False)
    view.setSelectionMode(QTableView.SelectionMode.SingleSelection)
    view.horizontalHeader().setResizeContentsPrecision(12)
    view.horizontalHeader().setDefaultSectionSize(view.fontMetrics().averageCharWidth() * 18)
    view.verticalHeader().setDefaultSectionSize(view.fontMetrics().height() + 9)
    return view


def _set_model(view: QTableView, model: QAbstractItemModel | None) -> None:
    old, current = view.model(), view.currentIndex()
    row, column = current.row(), current.column()
    view.setModel(model)
    if old is not None:
        old.deleteLater()
    if model is None:
        return
    model.setParent(view)
    view.setCurrentIndex(model.index(row, column))
    widest = view.fontMetrics().averageCharWidth() * 30
    for index in range(min(model.columnCount(), _FITTED_COLUMNS)):
        view.resizeColumnToContents(index)
        view.setColumnWidth(index, min(view.columnWidth(index) + 12, widest))
