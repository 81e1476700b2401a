"""The plan: a plant and the work to be done in it."""

from collections import Counter
from dataclasses import KW_ONLY, dataclass
from datetime import datetime, timedelta
from functools import cached_property

from zerowait.scheduling.model.calendar import Calendar
from zerowait.scheduling.model.changeovers import ChangeoverTable
from zerowait.scheduling.model.checks import field_problems
from zerowait.scheduling.model.clock import Interval, TimeUnit
from zerowait.scheduling.model.feasibility import feasibility_problems
from zerowait.scheduling.model.problems import PlanError
from zerowait.scheduling.model.records import ChangeoverRule, FixedBatch, Product, Shift, Unit


@dataclass(frozen=True)
class Plan:
    """Immutable, and valid by construction: every order of its batches has a schedule.

    Times are milliseconds, and moments count from `start`. `time_unit` only says how bare
    numbers are read and written. With no `shifts` the plant never closes.

    Raises:
        PlanError: with the place and the cause of each problem.
    """

    units: tuple[Unit, ...]
    products: tuple[Product, ...]
    _: KW_ONLY
    time_unit: TimeUnit = "min"
    start: datetime | None = None
    shifts: tuple[Shift, ...] = ()
    downtime: tuple[Interval, ...] = ()
    changeovers: tuple[ChangeoverRule, ...] = ()
    fixed: tuple[FixedBatch, ...] = ()
    not_before: int | None = None

    def __post_init__(self) -> None:
        for field in ("units", "products", "shifts", "changeovers", "fixed"):
            object.__setattr__(self, field, tuple(getattr(self, field)))
        object.__setattr__(self, "downtime", tuple(map(tuple, self.downtime)))
        if problems := list(field_problems(self)) or list(feasibility_problems(self)):
            raise PlanError(problems)
        object.__setattr__(self, "shifts", tuple(sorted(self.shifts)))

    @cached_property
    def by_label(self) -> dict[str, Product]:
        return {product.label: product for product in self.products}

    @cached_property
    def open_batches(self) -> Counter[str]:
        """How many batches of each label are not fixed."""
        ordered = Counter({product.label: product.batches for product in self.products})
        return ordered - Counter(fixed.batch for fixed in self.fixed)

    @property
    def typed_sequence(self) -> tuple[str, ...]:
        """The order as typed: fixed batches first, then the rest row by row."""
        return (*(fixed.batch for fixed in self.fixed), *self.open_batches.elements())

    @property
    def earliest_start(self) -> int:
        """No batch starts before this moment, unless it is fixed."""
        return max(0, self.not_before or 0)

    @cached_property
    def calendar(self) -> Calendar:
        return Calendar(self.units, self.start, self.shifts, self.downtime)

    @cached_property
    def changeover_table(self) -> ChangeoverTable:
        return ChangeoverTable(self.units, self.products, self.changeovers)

    def actual_times(self, fixed: FixedBatch) -> tuple[int, ...]:
        return self.by_label[fixed.batch].times if fixed.times is None else fixed.times

    def date_of(self, moment: int) -> datetime | None:
        """A moment on the plant's wall clock, or None for a plan with no start."""
        return self.start + timedelta(milliseconds=moment) if self.start else None
