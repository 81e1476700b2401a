"""What a column's header and cells say about it."""

import re
from collections.abc import Callable, Sequence
from functools import cached_property
from itertools import pairwise

from zerowait.io.spreadsheet.sheet import Number
from zerowait.io.tables.detection.time_units import is_measure, size_of, split_measure
from zerowait.io.tables.detection.totals import adds_up
from zerowait.io.tables.detection.vocabulary import (
    Term,
    ends_in_equipment,
    mentions_set_up,
    mentions_total,
    names_a_measure,
    names_equipment,
    rules_out_times,
    term_of,
)
from zerowait.io.tables.layout import Column
from zerowait.io.tables.text import amounts, is_date_like, is_placeholder, is_time_like, name_of
from zerowait.scheduling.model.clock import HOUR, MINUTE

_SAMPLE = 200
_CODE = re.compile(r"0\d\d+|\d{7,}")
_RUNNING = re.compile("run|process|std|standard|lauf|bearbeitung", re.I)
_AMOUNT_OF = re.compile(r"([€$£¥])\s*[\d.,]+|[\d.,\s]+(\D{1,8})")
_ROUGH_TIME = re.compile(
    r"(?:[~≈<>]|ca\.?|approx\.?|about|env\.?|约) ?\d.*"
    r"|[\d.,]{1,4} ?(?:\?|(?:[-–~]|to|bis) ?[\d.,]{1,3}\D*)",
    re.I,
)
_DATE_OF = re.compile(r"date|datum|fecha|日期", re.I)
_TIME_OF_DAY = re.compile(r"[0-2]?\d:\d\d(?::\d\d)?(?: ?[ap]m)?", re.I)
_OF_AN_OPERATION = re.compile(r"(?:work ?order|operation)s?(?:_ids)? ?/", re.I)
"""As in "Work Orders/Duration", which Odoo exports."""
# These are also the names of process steps, and count as such when they head times.
_ALSO_STEPS = (Term.START, Term.END, Term.FROM, Term.TO)


class Evidence:
    def __init__(self, column: Column, cells: Sequence[str]) -> None:
        self.column = column
        self.index = column.index
        self.all_cells = cells
        self.cells = [cell for cell in cells if cell]
        self._sample = self.cells[:_SAMPLE]
        self._name, self._measure = split_measure(column.name)

    def _share(self, test: Callable[[str], object]) -> float:
        return sum(bool(test(cell)) for cell in self._sample) / max(len(self._sample), 1)

    @cached_property
    def term(self) -> Term | None:
        name = self._name
        if path := _OF_AN_OPERATION.match(name):
            term = term_of(name[path.end() :])
            return Term.STEP if term is Term.NAME else term
        term = term_of(name) or self._term_of_first_part()
        if term in (None, Term.OTHER) and len(name) > 1 and size_of(name) and self.is_numeric:
            is_statistic = name.lower().strip(".") in ("min", "day", "week", "tag", "woche")
            return term if is_statistic else Term.DURATION
        if term is Term.ORDER and _DATE_OF.search(name):
            return Term.OTHER
        if name.lower() == "item" and self._share(re.compile(r"0*\d\d?").fullmatch) == 1:
            return Term.INDEX  # The line of an order.
        if name.lower() == "charge" and self.holds_identifiers:
            return Term.LOT
        if self.column.group and term in (None, Term.INDEX, Term.NAME, Term.CODE, Term.OTHER):
            return term_of(f"{self.column.group} {name}") or term
        # Short codes such as "PO" or "SO" that head times are likelier to be a unit's tag.
        if term in (Term.ORDER, Term.CODE, Term.INDEX, Term.LOT) and self.column.time_size:
            return term if self.is_text else None
        if term is Term.INDEX and name == "N" and not self.counts_up:
            return None
        return term

    def _term_of_first_part(self) -> Term | None:
        """Of "Product / recipe" or "Qty (base unit)", but not of "Line (hot)" over times."""
        term = term_of(re.split(r"[\\/|(]", self._name)[0])
        return term if self.is_text or term in (Term.QUANTITY, Term.BATCHES) else None

    @cached_property
    def is_numeric(self) -> bool:
        return self._share(is_time_like) >= 0.5

    @cached_property
    def has_times(self) -> bool:
        return any(map(is_time_like, self._sample))

    @property
    def holds_unfinished_times(self) -> bool:
        """Such as "10-15", "~20" and "tbd", which are to be reported and not left out."""
        timed = [cell for cell in self._sample if not is_placeholder(cell)]
        return any(re.search(r"\d", cell) for cell in timed) and all(
            is_time_like(cell) or _ROUGH_TIME.fullmatch(cell) for cell in timed
        )

    @cached_property
    def is_text(self) -> bool:
        return bool(self.cells) and not (self.is_numeric or self.holds_dates or self._has_measure)

    @cached_property
    def holds_dates(self) -> bool:
        return self._share(lambda cell: (len(cell) > 5 or "/" in cell) and is_date_like(cell)) > 0.5

    @property
    def holds_times_of_day(self) -> bool:
        return self._share(_TIME_OF_DAY.fullmatch) == 1

    @cached_property
    def holds_codes(self) -> bool:
        return self._share(lambda cell: _CODE.fullmatch(name_of(cell))) > 0.5

    @property
    def holds_identifiers(self) -> bool:
        """Numbers that tell batches apart, unlike small counts."""
        if self.is_text or self.holds_codes or self.counts_up:
            return True
        numbers = [int(cell) for cell in self._sample if cell.isdecimal() and len(cell) < 10]
        enough = 2 if numbers and numbers[0] > 99 else 4
        return len(numbers) >= enough and all(b == a + 1 for a, b in pairwise(numbers))

    @property
    def holds_time_units(self) -> bool:
        if self.term in (Term.TIME_UNIT, Term.UNIT):
            return self._share(size_of) > 0.5
        # Under another header, "S" and "M" may be sizes and "Day" a shift.
        is_clear = not self._name or any(
            len(cell) > 1 and size_of(cell) in (MINUTE, HOUR) for cell in self._sample
        )
        return self._share(size_of) == 1 and is_clear

    @property
    def holds_measures(self) -> bool:
        return self._share(is_measure) > 0.5

    @property
    def holds_numbered_labels(self) -> bool:
        """Such as "Op 10" and "Op 20"."""
        stems = {re.sub(r"\d+$", "#", cell) for cell in self._sample}
        return len(stems) == 1 and stems.pop().endswith("#")

    @cached_property
    def variety(self) -> int:
        return len(set(self.cells))

    @property
    def is_sparse(self) -> bool:
        return len(self.cells) <= len(self.all_cells) / 2

    @cached_property
    def counts_up(self) -> bool:
        numbers = [cell.rstrip(".") for cell in self._sample if is_time_like(cell)]
        runs = [[str(first + n) for n in range(len(numbers))] for first in (0, 1)]
        return len(numbers) > 1 and self.is_numeric and numbers in runs

    @property
    def starts_again(self) -> bool:
        """As the steps of each route do, unlike the numbers of rows or of products."""
        numbers = [values[0] for cell in self._sample if (values := amounts(cell))]
        return numbers != sorted(numbers) and len(set(numbers[:2])) == 2

    @property
    def counts_running_time(self) -> bool:
        """Under a header such as "Min", "Run hours" or "Machine (h)"."""
        is_running = self.term in (Term.UNIT, Term.STEP) or _RUNNING.match(self._name)
        return self.is_numeric and bool(
            size_of(self._name) or (self.column.time_size and is_running)
        )

    @property
    def is_total(self) -> bool:
        return self.term is Term.TOTAL or mentions_total(self._name)

    @cached_property
    def may_be_times(self) -> bool:
        name, group = self._name, self.column.group
        if self.is_total or self._measure or self._has_measure or self.holds_dates:
            return False
        is_unit = self.term in (Term.UNIT, Term.STEP) and not self.counts_up
        is_unit = is_unit and bool(self.column.time_size or names_equipment(name))
        if self.term is not None and self.term not in _ALSO_STEPS and not is_unit:
            return False
        if mentions_set_up(name) or rules_out_times(name):
            return False
        is_vague = term_of(group) is Term.OTHER
        if (
            (names_a_measure(group) and not is_vague)
            or split_measure(group)[1]
            or term_of(group) is Term.SETUP
        ):
            return False
        return bool(self.column.time_size) or ends_in_equipment(name) or not names_a_measure(name)

    @cached_property
    def _has_measure(self) -> bool:
        """Whether its cells read like "800 kg", "12 %" or "€ 40"."""

        def measured(cell: str) -> bool:
            if isinstance(cell, Number):
                return bool(cell.suffix) and not size_of(cell.suffix)
            match = _AMOUNT_OF.fullmatch(cell[:40])
            return match is not None and is_measure(match[1] or match[2])

        return self._share(measured) > 0.5

    def is_sum_of(self, others: Sequence["Evidence"]) -> bool:
        """Believed only where chance is unlikely, and never of a column named like a unit."""
        rows = range(min(len(self.all_cells), _SAMPLE))
        if len(others) < 2 or len(rows) < 3 or names_equipment(self._name):
            return False
        return all(
            adds_up(self.all_cells[row], [other.all_cells[row] for other in others]) for row in rows
        )
