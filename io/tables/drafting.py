"""From a layout to a draft, and from a cell of the draft back to the sheet."""

from collections import Counter
from dataclasses import replace
from datetime import datetime

from zerowait.io.cells.durations import is_skip
from zerowait.io.cells.text import quoted
from zerowait.io.draft.rows import ChangeoverRow, Draft, ProductRow, UnitRow
from zerowait.io.options import ReadOptions
from zerowait.io.spreadsheet.sheet import Fault, Source
from zerowait.io.tables.detection.time_units import size_of, split_measure, split_time_unit
from zerowait.io.tables.detection.vocabulary import unit_in
from zerowait.io.tables.entries import Entry, entries_by_row
from zerowait.io.tables.layout import Choices, Column, Layout, Role
from zerowait.io.tables.routes import entries_by_operation
from zerowait.io.tables.settings import settle
from zerowait.io.tables.start import choose_start, stated_start
from zerowait.io.tables.text import amounts, listed, name_of
from zerowait.scheduling.model.clock import TimeUnit
from zerowait.scheduling.model.problems import Place

_FIELDS = (Role.BATCHES, Role.FAMILY, Role.ORDER, Role.QUANTITY, Role.RELEASE, Role.DUE)


class Drafting:
    def __init__(
        self,
        layout: Layout,
        options: ReadOptions,
        choices: Choices,
        draft_unit: TimeUnit | None,
        draft_start: datetime | None = None,
    ) -> None:
        self.layout = layout
        self.entries = (entries_by_operation if layout.lists_operations else entries_by_row)(layout)
        self.values, self.notes = settle(layout, options, choices.time_unit)
        self.values.draft_unit = draft_unit
        self.rule_sources: list[Source] = []
        """The cell of each changeover rule."""
        self._is_unit_chosen = choices.time_unit is not None
        self._headers_say_all = not (
            self._is_unit_chosen
            or layout.sheet.transposed
            or layout.column(Role.TIME_UNIT)
            or any(column.counts_minutes_and_seconds for column in layout.columns)
        )
        """The usual case, which is worth reading quickly."""
        self._stated_start = stated_start(layout.remarks, self.values.date_order)
        self._near = self._stated_start or draft_start or datetime.now()
        self._needs_start = draft_start is None

    def draft(self) -> Draft:
        entries = self.entries.products
        products = [self._product(number, entry) for number, entry in enumerate(entries, start=1)]
        products = self._with_own_orders(products)
        start, notes = choose_start(products, self._stated_start) if self._needs_start else ("", [])
        self.notes += [*notes, *self._disagreements()]
        return Draft(
            units=tuple(map(UnitRow, self.entries.units)),
            products=tuple(products),
            time_unit=self.values.draft_unit or self.values.time_unit,
            start=start,
            changeovers=self._setups(products),
        )

    def source(self, place: Place) -> Source | None:
        sheet = self.layout.sheet
        if place.row is None:
            return None
        if place.section == "changeovers":
            return self.rule_sources[place.row]
        if place.section == "units":
            return (sheet, *self.entries.unit_cells[place.row])
        entry = self.entries.products[place.row]
        if place.index is not None and (time := entry.times[place.index]):
            return sheet, time[0], time[1].index
        role = next((role for role in _FIELDS if role.value == place.field), Role.PRODUCT)
        column = self.layout.column(role)
        return sheet, self._row_with(entry, role), column.index if column else 0

    def _with_own_orders(self, products: list[ProductRow]) -> list[ProductRow]:
        """Sequences call a row by its order, so an order for several products gets their names."""
        lines = Counter(order for order, _ in {(row.order, row.name) for row in products})
        shared = {order for order, count in lines.items() if order and count > 1}
        if shared:
            orders = listed(map(quoted, sorted(shared)))
            self.notes.append(
                f"The product's name was added to orders that hold several: {orders}."
            )
        return [
            replace(row, order=f"{row.order} {row.name}") if row.order in shared else row
            for row in products
        ]

    def _row_with(self, entry: Entry, role: Role) -> int:
        """Of a product's operations, the last gives its due date and the first all else."""
        rows = reversed(entry.rows) if role is Role.DUE else entry.rows
        return next((row for row in rows if self.layout.cell(row, role)), entry.rows[0])

    def _product(self, number: int, entry: Entry) -> ProductRow:
        layout, values = self.layout, self.values

        def cell(role: Role) -> str:
            return layout.cell(self._row_with(entry, role), role)

        def text(role: Role) -> str:
            found = cell(role)
            return "" if isinstance(found, Fault) or is_skip(found) else name_of(found)

        def moment(role: Role) -> str:
            column = layout.column(role)
            if column is None:
                return ""
            found, row = cell(role), layout.sheet.rows[self._row_with(entry, role)]
            for clock in layout.all_columns(Role.TIME_OF_DAY):
                if found and clock.index == column.index + 1:
                    found = f"{found} {row[clock.index]}".strip()
            return values.moment(found, column.time_size, self._near)

        return ProductRow(
            self._heading(self._row_with(entry, Role.PRODUCT))[0]
            if layout.column(Role.PRODUCT)
            else text(Role.ORDER) or f"Product {number}",
            self._times(entry),
            batches=values.count(cell(Role.BATCHES)),
            family=text(Role.FAMILY),
            order=text(Role.ORDER),
            quantity=self._with_measure(text(Role.QUANTITY)),
            release=moment(Role.RELEASE),
            due=moment(Role.DUE),
        )

    def _times(self, entry: Entry) -> tuple[str, ...]:
        if not self._headers_say_all:
            return tuple(self._time(*time) if time else "" for time in entry.times)
        rows, duration = self.layout.sheet.rows, self.values.duration
        return tuple(
            [duration(rows[t[0]][t[1].index], t[1].time_size) if t else "" for t in entry.times]
        )

    def _time(self, row: int, column: Column) -> str:
        cell = self.layout.sheet.rows[row][column.index]
        if self._is_unit_chosen:
            return self.values.duration(cell)
        if column.counts_minutes_and_seconds and type(cell) is str and cell.count(":") == 1:
            cell = f"{cell} min"
        row_size = self._heading(row)[1] if self.layout.sheet.transposed else None
        if unit_column := self.layout.time_unit_column(column):
            word = self.layout.sheet.rows[row][unit_column.index]
            if cell and word and not size_of(word):
                return f"{cell} {word}"
            return self.values.duration(cell, size_of(word) or column.time_size)
        return self.values.duration(cell, column.time_size or row_size)

    def _heading(self, row: int) -> tuple[str, int | None]:
        """With products across the top, it is their headers that may name a time unit."""
        cell = self.layout.cell(row, Role.PRODUCT)
        name = "" if isinstance(cell, Fault) else name_of(cell)
        return split_time_unit(name) if self.layout.sheet.transposed else (name, None)

    def _with_measure(self, quantity: str) -> str:
        """ "800" under "Quantity (kg)" reaches the floor as "800 kg"."""
        column = self.layout.column(Role.QUANTITY)
        measure = split_measure(column.name)[1] if column else ""
        return f"{quantity} {measure}" if measure and amounts(quantity) else quantity

    def _disagreements(self) -> list[str]:
        layout, notes = self.layout, []
        for column in layout.all_columns(*_FIELDS) if layout.lists_operations else ():
            differing = [
                layout.sheet.row_name(self._row_with(entry, column.role))
                for entry in self.entries.products
                if len({layout.sheet.rows[row][column.index] for row in entry.rows} - {""}) > 1
            ]
            if differing:
                notes.append(
                    f"{quoted(column.name)} differs between the operations of a product, "
                    f"and was taken from {listed(differing)}."
                )
        return notes

    def _setups(self, products: list[ProductRow]) -> tuple[ChangeoverRow, ...]:
        """An operation's set-up is a changeover to its family, whatever ran before."""
        columns = self._setup_columns()
        if not columns:
            return ()
        rules: dict[tuple[str, str], ChangeoverRow] = {}
        overruled = []
        for product, entry in zip(products, self.entries.products, strict=True):
            family = product.family or product.name
            for unit, time in zip(self.entries.units, entry.times, strict=True):
                column = columns.get(unit)
                if not time or not column or (setup := self._time(time[0], column)) in ("", "0"):
                    continue
                if (unit, family) not in rules:
                    rules[unit, family] = ChangeoverRow(unit, "", family, setup, always=True)
                    self.rule_sources.append((self.layout.sheet, time[0], column.index))
                elif rules[unit, family].time != setup:
                    overruled.append(self.layout.sheet.address(time[0], column.index))
        names = dict.fromkeys(quoted(column.name) for column in columns.values())
        verb = "were" if len(names) > 1 else "was"
        self.notes.append(f"{listed(names)} {verb} read as a changeover before each batch.")
        if overruled:
            self.notes.append(
                f"A family has one set-up on a unit, so these were left out: {listed(overruled)}."
            )
        return tuple(rules.values())

    def _setup_columns(self) -> dict[str, Column]:
        """By unit."""
        columns, units = self.layout.all_columns(Role.SETUP), self.entries.units
        if self.layout.lists_operations:
            return dict.fromkeys(units, columns[0]) if columns else {}
        named = {unit_in(column.name): column for column in columns}
        return {unit: named[unit_in(unit)] for unit in units if unit_in(unit) in named}
