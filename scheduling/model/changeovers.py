"""Changeover rules, resolved into look-up tables."""

from collections.abc import Sequence
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from zerowait.scheduling.model.records import ChangeoverRule, Product, Unit

NO_FAMILY = -1


class Method(NamedTuple):
    """How a changeover is done."""

    time: int
    needs: str | None = None
    pausable: bool = False


class ChangeoverTable:
    """`times[table_of_unit[unit], row, column]` is the changeover from one family to another.

    Families that a rule names are numbered first, and have a row and a column each. All others
    share row and column `others`, which keeps the tables small for thousands of products. Row
    `others + 1` is for a family that follows itself, and the last row, all 0, for NO_FAMILY.
    """

    def __init__(
        self, units: Sequence[Unit], products: Sequence[Product], rules: Sequence[ChangeoverRule]
    ) -> None:
        present = _families(units, products)
        named = _named_families(present, rules)
        self.families = list(dict.fromkeys([*named, *present]))
        self.numbers = {family: number for number, family in enumerate(self.families)}
        self.others = len(named)
        self.table_of_unit, self._tables = _tables(units, rules)
        self._rules = rules
        self.times: NDArray[np.int64] = self._filled([rule.time for rule in rules], np.int64)

    @cached_property
    def methods(self) -> list[Method]:
        """Each once. The first is no changeover at all."""
        return list(dict.fromkeys([Method(0), *map(_method, self._rules)]))

    @cached_property
    def method_numbers(self) -> NDArray[np.int32]:
        """Laid out like `times`."""
        numbers = {method: number for number, method in enumerate(self.methods)}
        return self._filled([numbers[_method(rule)] for rule in self._rules], np.int32)

    def number(self, family: str | None) -> int:
        return NO_FAMILY if family is None else self.numbers[family]

    def time(self, unit: int, before: int, after: int) -> int:
        """The changeover on a unit between two families, given by number."""
        row = self.others + 1 if before == after else min(before, self.others)
        return self.times.item(self.table_of_unit[unit], row, min(after, self.others))

    def cells(self, units: ArrayLike, before: ArrayLike, after: ArrayLike) -> tuple[Any, ...]:
        """The index into either table, for many changeovers at once."""
        rows = np.where(np.equal(before, after), self.others + 1, np.minimum(before, self.others))
        return np.array(self.table_of_unit)[np.asarray(units)], rows, np.minimum(after, self.others)

    def matrix(self, unit: int, before: ArrayLike, after: ArrayLike) -> NDArray[np.int64]:
        """`time` for every pair at once."""
        first, second = np.array(before, np.int64)[:, None], np.array(after, np.int64)[None, :]
        table, rows, columns = self.cells(unit, first, second)
        times: NDArray[np.int64] = self.times[table][rows, columns]
        return times

    def _filled(self, values: Sequence[int], kind: type[np.integer[Any]]) -> NDArray[Any]:
        shape = max(self.table_of_unit, default=0) + 1, self.others + 3, self.others + 1
        cells, every = np.zeros(shape, kind), slice(self.others + 1)
        for rule, value in zip(self._rules, values, strict=True):
            named = {rule.from_family, rule.to_family} - {None}
            if not named <= self.numbers.keys():
                continue
            rows = every if rule.from_family is None else self.numbers[rule.from_family]
            columns = every if rule.to_family is None else self.numbers[rule.to_family]
            names_both = rule.from_family is not None and rule.to_family is not None
            for table in self._tables.get(rule.unit, ()):
                cells[table, rows, columns] = value
                if len(named) < 2 and (rule.always or names_both):
                    cells[table, self.others + 1, columns if rule.to_family else rows] = value
        return cells


def table_size(
    units: Sequence[Unit], products: Sequence[Product], rules: Sequence[ChangeoverRule]
) -> int:
    """The pairs that a ChangeoverTable would hold, worked out before it is built."""
    named = _named_families(_families(units, products), rules)
    return (max(_tables(units, rules)[0], default=0) + 1) * len(named) ** 2


def _tables(
    units: Sequence[Unit], rules: Sequence[ChangeoverRule]
) -> tuple[list[int], dict[str | None, set[int]]]:
    """Each unit's table, shared where it can be, and the tables that a rule's `unit` reaches."""
    named = {rule.unit for rule in rules}
    reached_by = [frozenset(() if u.crew else named & {None, u.name, u.stage}) for u in units]
    numbers = {names: number for number, names in enumerate(dict.fromkeys(reached_by))}
    tables: dict[str | None, set[int]] = {}
    for names, number in numbers.items():
        for name in names:
            tables.setdefault(name, set()).add(number)
    return [numbers[names] for names in reached_by], tables


def _method(rule: ChangeoverRule) -> Method:
    return Method(rule.time, rule.needs, rule.pausable) if rule.time else Method(0)


def _families(units: Sequence[Unit], products: Sequence[Product]) -> list[str]:
    families = [product.changeover_family for product in products]
    families += [unit.last_family for unit in units if unit.last_family is not None]
    families += [unit.cleaning.family for unit in units if unit.cleaning]
    families += [each.family for unit in units for each in unit.ran]
    return list(dict.fromkeys(families))


def _named_families(present: list[str], rules: Sequence[ChangeoverRule]) -> list[str]:
    named = {rule.from_family for rule in rules} | {rule.to_family for rule in rules}
    return [family for family in present if family in named]
