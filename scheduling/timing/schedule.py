"""A timed sequence. Every figure that a person sees is derived from it."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

from zerowait.scheduling.model.calendar import Closure
from zerowait.scheduling.model.plan import Plan
from zerowait.scheduling.model.records import Product, route
from zerowait.scheduling.timing.records import Changeover as Changeover
from zerowait.scheduling.timing.records import Operation as Operation


class Cause(NamedTuple):
    """Why a batch starts no earlier.

    "busy" and "changeover" name the `unit`; "closure" also gives what the batch would run into.
    """

    kind: Literal["start", "fixed", "release", "not_before", "busy", "changeover", "closure"]
    unit: str | None = None
    closure: Closure | None = None


@dataclass(frozen=True, slots=True)
class Batch:
    """One batch in time. `times` are the actual ones, where a fixed batch has them."""

    product: Product
    number: int
    start: int
    end: int
    times: tuple[int, ...]
    cause: Cause

    @property
    def label(self) -> str:
        return self.product.label

    @property
    def fixed(self) -> bool:
        return self.cause.kind == "fixed"

    @property
    def flow_time(self) -> int:
        return max(0, self.end - max(0, self.product.release or 0))

    @property
    def tardiness(self) -> int:
        return 0 if self.product.due is None else max(0, self.end - self.product.due)


@dataclass(frozen=True)
class Schedule:
    """What `evaluate` returns. Lists go by batch, then by unit; times are milliseconds."""

    plan: Plan
    batches: tuple[Batch, ...]
    changeovers: tuple[Changeover, ...]
    warnings: tuple[str, ...]
    """The rules that fixed batches break."""

    @cached_property
    def sequence(self) -> tuple[str, ...]:
        return tuple(batch.label for batch in self.batches)

    @cached_property
    def operations(self) -> tuple[Operation, ...]:
        names = [unit.name for unit in self.plan.units]
        return tuple(
            Operation(
                batch.label, batch.number, names[unit], batch.start + start, batch.start + end
            )
            for batch in self.batches
            for unit, start, end in route(batch.times)
        )

    @cached_property
    def makespan(self) -> int:
        return max(batch.end for batch in self.batches)

    @cached_property
    def flow_time(self) -> int:
        return sum(batch.flow_time for batch in self.batches)

    @cached_property
    def tardiness(self) -> int:
        return sum(batch.tardiness for batch in self.batches)
