"""What the checker finds."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from zerowait.scheduling.model.placing.portable import NONE
from zerowait.scheduling.timetable.terms import Terms
from zerowait.scheduling.timetable.timetable import Mask


class Breach(NamedTuple):
    stay: int
    words: str
    """They follow the name of the stay's batch."""
    excused: bool = False


Breaches = Iterator[Breach]


def where(mask: Mask) -> list[int]:
    return np.flatnonzero(mask).tolist()


def unit_name(terms: Terms, unit: int) -> str:
    return "no unit" if unit == NONE else f'"{terms.plan.units[unit].name}"'


def place(terms: Terms, stay: int) -> str:
    """Such as 'on "Kettle"', or "in step 2" for a stay that has no unit."""
    stays = terms.timetable.stays
    unit = stays.unit[stay]
    return f"in step {stays.step[stay] + 1}" if unit == NONE else f"on {unit_name(terms, unit)}"
