"""Short ways to say what a table gave."""

from pathlib import Path

import pytest

from zerowait.io.errors import InputError
from zerowait.io.opening import plan_of
from zerowait.scheduling.model.clock import MINUTE

DATA = Path(__file__).parents[2] / "data"


def minutes(document):
    """Such as "Mix Cook|A 1 2|B 3 4"."""
    plan = plan_of(document)
    rows = ([row.name, *(f"{time / MINUTE:g}" for time in row.times)] for row in plan.products)
    return "|".join(map(" ".join, [[unit.name for unit in plan.units], *rows]))


def notes(document):
    return "\n".join(document.notes)


def refusal(read, *arguments, **options):
    with pytest.raises(InputError) as error:
        plan_of(read(*arguments, **options))
    return str(error.value)
