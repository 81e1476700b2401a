"""The Changeovers tab: a from–to matrix, the state of each unit, and the rules behind both."""

from PySide6.QtWidgets import QComboBox

from zerowait.io.draft.edits.matrix import Matrix
from zerowait.io.draft.edits.units import unit_names
from zerowait.io.draft.rows import Draft
from zerowait.scheduling.model.problems import Place
from zerowait.ui.desktop.editor.field import Field
from zerowait.ui.desktop.editor.grid.model import Column
from zerowait.ui.desktop.editor.grid.view import GridView
from zerowait.ui.desktop.editor.matrix_model import MatrixModel
from zerowait.ui.desktop.editor.pages import Pages, Tab, hint, topped
from zerowait.ui.desktop.editor.section import SectionModel, UnitsModel
from zerowait.ui.desktop.editor.store import DraftStore


class ChangeoversTab(Tab):
    def __init__(self, store: DraftStore) -> None:
        super().__init__(store)
        self.title = self.tr("Changeovers")
        self.summary = self.tr("Cleaning and set-up times between products")
        self._model = MatrixModel(store)
        self.matrix = GridView(self._model, self.tr("Changeover times"))
        self.scope = QComboBox()
        self.scope.setAccessibleName(self.tr("Unit"))
        self.scope.setSizeAdjustPolicy(
            QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
        )
        self.scope.setMinimumContentsLength(9)
        self.every_batch = self._general(self.tr("After every batch"), always=True)
        self.between = self._general(self.tr("Between families"), always=False)
        self.units = GridView(UnitsModel(store, "units", self._unit_columns()), self.tr("Units"))
        self.rules = GridView(SectionModel(store, "changeovers", self._columns()), self.tr("Rules"))
        general = (self.every_batch.label, self.every_batch, self.between.label, self.between)
        state = hint(self.tr("What each unit ran before this plan, and any cleaning under way."))
        order = hint(
            self.tr("Every rule, those of the matrix too. The last one that matches wins.")
        )
        self.fill(
            Pages(
                {
                    self.tr("From–to"): topped(self.matrix, self.scope, *general),
                    self.tr("Ran last"): topped(self.units, state),
                    self.tr("All rules"): topped(self.rules, order),
                }
            )
        )
        self.scope.activated.connect(self._choose_unit)
        store.changed.connect(self._list_units)
        self._list_units()

    def is_used(self) -> bool:
        draft = self.store.draft
        states = (
            unit.last_family + unit.cleaning_for + unit.cleaning_since for unit in draft.units
        )
        return bool(draft.changeovers) or any(states)

    def _general(self, title: str, *, always: bool) -> Field:
        def read(draft: Draft) -> tuple[str, Place]:
            row = Matrix(draft, self._model.unit).general_rule(always)
            text = "" if row is None else draft.changeovers[row].time
            return text, Place("changeovers", -1 if row is None else row, "time")

        def write(draft: Draft, text: str) -> Draft:
            return Matrix(draft, self._model.unit).with_general_time(always, text)

        field = Field(self.store, title, read, write, characters=9)
        field.setPlaceholderText("–")
        return field

    def _list_units(self) -> None:
        names = [name for name in unit_names(self.store.draft) if name]
        self.scope.clear()
        self.scope.addItem(self.tr("All units"), "")
        for name in names:
            self.scope.addItem(name, name)
        self.scope.setCurrentIndex(max(0, self.scope.findData(self._model.unit)))
        self._choose_unit()

    def _choose_unit(self) -> None:
        if self.scope.currentData() != self._model.unit:
            self._model.unit = self.scope.currentData()
            for part in (self._model, self.every_batch, self.between):
                part.refresh()

    def _unit_columns(self) -> list[Column]:
        tr = self.tr
        return [
            Column(
                tr("Ran last"),
                "last_family",
                tip=tr("The first batch needs a changeover from this family."),
            ),
            Column(
                tr("Being cleaned for"),
                "cleaning_for",
                tip=tr("The family of a changeover that has begun."),
            ),
            Column(tr("Since"), "cleaning_since", "moment", tr("When that changeover began.")),
        ]

    def _columns(self) -> list[Column]:
        tr = self.tr
        return [
            Column(tr("Unit"), "unit", default=tr("All units")),
            Column(tr("From"), "from_family", default=tr("Any family")),
            Column(tr("To"), "to_family", default=tr("Any family")),
            Column(tr("Time"), "time", "duration"),
            Column(
                tr("Within a family too"),
                "always",
                "tick",
                tr("Also between two batches of one family."),
            ),
        ]
