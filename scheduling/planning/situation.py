"""What the planner knows at the moment of replanning."""

from dataclasses import KW_ONLY, dataclass
from typing import NamedTuple

from zerowait.scheduling.model.records import Product
from zerowait.scheduling.timetable.actuals import ActualTime


class Breakdown(NamedTuple):
    unit: str
    start: int
    end: int


@dataclass(frozen=True)
class Situation:
    """Whatever is not mentioned here went as planned."""

    moment: int
    _: KW_ONLY
    actuals: tuple[ActualTime, ...] = ()
    """An end may lie after the moment: that is how an overrun is announced."""
    not_started: frozenset[int] = frozenset()
    """Positions in the sequence of batches that should have started, and have not."""
    breakdowns: tuple[Breakdown, ...] = ()
    rush_orders: tuple[Product, ...] = ()
