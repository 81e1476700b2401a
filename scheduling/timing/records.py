"""The rows of a timetable.

Programs unpack these as tuples, so the tuples never grow: as in `os.stat_result`, a newer field
is an attribute only.
"""

from typing import Any, NamedTuple, Self


class Operation(NamedTuple):
    """One batch on one unit. `number` counts the batches of one label, from 1."""

    batch: str
    number: int
    unit: str
    start: int
    end: int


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

    done: bool = False
    """It was over by the moment of replanning."""
    lacks: int = 0
    """How much longer it should be, where fixed batches leave no room for all of it."""

    def having(self, **attributes: Any) -> Self:
        changeover = type(self)(*self)
        vars(changeover).update(vars(self), **attributes)
        return changeover
