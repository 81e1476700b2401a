"""Small plans, and their fronts by brute force."""

from datetime import datetime
from functools import cache
from itertools import permutations

from zerowait.scheduling import (
    ChangeoverRule,
    FixedBatch,
    Front,
    Plan,
    Point,
    Product,
    Shift,
    Unit,
    evaluate,
)
from zerowait.scheduling.front import default_objective, non_dominated
from zerowait.scheduling.model.clock import DAY, HOUR, MINUTE


def minutes(*times):
    return tuple(time * MINUTE for time in times)


def plain_plan(times, units=("Reactor", "Filter", "Dryer")):
    products = (Product(name, minutes(*row)) for name, row in times.items())
    return Plan(tuple(map(Unit, units)), tuple(products))


TIMES = {
    "A": (90, 20, 70),
    "B": (10, 80, 95),
    "C": (35, 15, 10),
    "D": (70, 95, 25),
    "E": (20, 30, 20),
    "F": (55, 60, 85),
}
PLAIN = plain_plan(TIMES)
FASTER_DRYER = plain_plan({name: (*row[:2], row[2] // 2) for name, row in TIMES.items()})

# It starts on Thursday 7 January at 08:00, and works from 06:00 to 18:00.
EVERY_RULE = Plan(
    (Unit("Reactor", downtime=((5 * HOUR, 6 * HOUR),)), Unit("Dryer")),
    (
        Product("Red", minutes(60, 60)),
        Product("Blue", minutes(90, 120), order="PO-7", due=4 * HOUR),
        Product("Green", minutes(120, 60), due=2 * DAY),
        Product("Black", minutes(100, 100), due=20 * HOUR),
    ),
    start=datetime(2027, 1, 7, 8),
    shifts=tuple(Shift(day, 6 * HOUR, 18 * HOUR) for day in range(5)),
    changeovers=(ChangeoverRule(30 * MINUTE),),
    fixed=(FixedBatch("Red", 0, times=minutes(90, 60), waits=minutes(30, 0)),),
    not_before=HOUR,
)


@cache
def every_point(plan):
    fixed, rest = plan.typed_sequence[: len(plan.fixed)], plan.typed_sequence[len(plan.fixed) :]
    return [Point.of(evaluate(plan, fixed + order)) for order in permutations(rest)]


def exact_front(plan, **claims):
    objective = default_objective(plan)
    return Front(non_dominated(every_point(plan), objective), objective, **claims)
