"""The rows of a schedule.

Programs unpack these as tuples, so the tuples never grow: as in `os.stat_result`, a newer field
is an attribute only.
"""

from typing import NamedTuple

from zerowait.scheduling.model.clock import Interval
from zerowait.scheduling.model.records import Help


class _OperationTuple(NamedTuple):
    batch: str
    number: int
    unit: str | None
    start: int
    end: int


class Operation(_OperationTuple):
    """One step of one batch. From 1, `number` counts a label's batches and `step` their steps.

    At `end` the work is done; on a line, that is when the batch `leaves` the unit empty.
    """

    step: int = 1
    helpers: tuple[Help, ...] = ()
    pauses: tuple[Interval, ...] = ()
    held: int = 0
    """How long the batch stays in the unit after `end`."""
    blocked: int = 0
    """By how much a batch that has started then has to wait longer than it may."""

    @property
    def leaves(self) -> int:
        return self.end + self.held


class _ChangeoverTuple(NamedTuple):
    batch: str
    number: int
    unit: str
    start: int
    end: int
    from_family: str
    to_family: str


class Changeover(_ChangeoverTuple):
    """The cleaning of a unit for the batch that comes next on it."""

    step: int = 1
    helper: str | None = None
    pauses: tuple[Interval, ...] = ()
    done: bool = False
    """It was over by the moment of replanning."""
    lacks: int = 0
    """How much longer it should be, where fixed batches leave no room for all of it."""
