"""Changeover rules, resolved into look-up tables."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike, NDArray

from zerowait.scheduling.model.records import ChangeoverRule, Product, Unit

NO_FAMILY = -1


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

        tables = {name: table for table, name in enumerate(_units_with_rules(rules), start=1)}
        self.table_of_unit = [tables.get(unit.name, 0) for unit in units]
        self.times = np.zeros((len(tables) + 1, self.others + 3, self.others + 1), np.int64)
        for rule in rules:
            self._apply(rule, slice(None) if rule.unit is None else tables[rule.unit])

    def number(self, family: str | None) -> int:
        return NO_FAMILY if family is None else self.numbers[family]

    def time(self, unit: int, before: int, after: int) -> int:
        """The changeover on a unit between two families, given by number."""
        row = self.others + 1 if before == after else min(before, self.others)
        return self.times.item(self.table_of_unit[unit], row, min(after, self.others))

    def matrix(self, unit: int, before: ArrayLike, after: ArrayLike) -> NDArray[np.int64]:
        """`time` for every pair at once."""
        first, second = np.array(before, np.int64)[:, None], np.array(after, np.int64)[None, :]
        rows = np.where(first == second, self.others + 1, np.minimum(first, self.others))
        table: NDArray[np.int64] = self.times[self.table_of_unit[unit]]
        return table[rows, np.minimum(second, self.others)]

    def _apply(self, rule: ChangeoverRule, tables: int | slice) -> None:
        named = {rule.from_family, rule.to_family} - {None}
        if not named <= self.numbers.keys():
            return
        every = slice(self.others + 1)
        rows = every if rule.from_family is None else self.numbers[rule.from_family]
        columns = every if rule.to_family is None else self.numbers[rule.to_family]
        self.times[tables, rows, columns] = rule.time
        names_both = rule.from_family is not None and rule.to_family is not None
        if len(named) < 2 and (rule.always or names_both):
            self.times[tables, self.others + 1, columns if rule.to_family else rows] = rule.time


def table_size(
    units: Sequence[Unit], products: Sequence[Product], rules: Sequence[ChangeoverRule]
) -> int:
    """The pairs that a ChangeoverTable would hold, worked out before it is built."""
    named = _named_families(_families(units, products), rules)
    return (len(_units_with_rules(rules)) + 1) * len(named) ** 2


def _families(units: Sequence[Unit], products: Sequence[Product]) -> list[str]:
    families = [product.changeover_family for product in products]
    families += [unit.last_family for unit in units if unit.last_family is not None]
    families += [unit.cleaning.family for unit in units if unit.cleaning]
    return list(dict.fromkeys(families))


def _named_families(present: list[str], rules: Sequence[ChangeoverRule]) -> list[str]:
    named = {rule.from_family for rule in rules} | {rule.to_family for rule in rules}
    return [family for family in present if family in named]


def _units_with_rules(rules: Sequence[ChangeoverRule]) -> list[str]:
    return list(dict.fromkeys(rule.unit for rule in rules if rule.unit is not None))
