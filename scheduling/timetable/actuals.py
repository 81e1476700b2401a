"""What really happened on the floor."""

from typing import NamedTuple


class ActualTime(NamedTuple):
    """When a batch entered and left a unit, as far as that is known."""

    batch: str
    number: int
    unit: str
    start: int | None
    end: int | None
