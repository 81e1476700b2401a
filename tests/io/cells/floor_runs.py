"""Random plans with shifts, and what really happened to them."""

import random
from datetime import datetime

from zerowait.scheduling import Plan, Product, Shift, Unit, evaluate
from zerowait.scheduling.model.clock import HOUR, MINUTE

_HOURS = [(6, 22), (6, 14), (7, 17), (8, 20), (22, 6), (14, 2), None]
_TICK = 5 * MINUTE


def random_schedule(generator):
    hours, days = generator.choice(_HOURS), generator.choice([5, 5, 6, 7])
    units = [Unit(f"U{unit}") for unit in range(generator.randint(1, 3))]
    units += [Unit("Dryer", unattended=True)] * (generator.random() < 0.3)
    products = [
        Product(f"P{row}", [generator.randint(4, 24) * _TICK for _ in units], batches=count)
        for row, count in enumerate(generator.choices([1, 2, 3], k=generator.randint(3, 7)))
    ]
    plan = Plan(
        units,
        products,
        start=datetime(2027, 1, generator.randint(4, 8), hours[0] if hours else 6),
        shifts=[Shift(day, hours[0] * HOUR, hours[1] * HOUR) for day in range(days) if hours],
    )
    return evaluate(plan, generator.sample(plan.typed_sequence, len(plan.typed_sequence)))


def true_times(schedule, generator, longest_hold_up, swaps):
    """By position, step and whether it is an end. A batch that is held up waits for a shift."""
    plan, times = schedule.plan, {}
    free, order = [0] * len(plan.units), list(range(len(schedule.batches)))
    for at in generator.sample(order[:-1], swaps):
        order[at : at + 2] = order[at + 1], order[at]
    for turn, position in zip(schedule.batches, order, strict=True):
        batch = schedule.batches[position]
        lengths = [
            time + _TICK * generator.choice([0, 0, 0, -1, 1, 2, 4]) for time in batch.product.times
        ]
        offsets = [sum(lengths[:step]) for step in range(len(lengths) + 1)]
        start = max(turn.start, *(at - offset for at, offset in zip(free, offsets, strict=False)))
        if generator.random() < 0.2:
            start += generator.randint(1, longest_hold_up // _TICK) * _TICK
        while any(
            plan.calendar.obstacle(step, start + offsets[step], start + offsets[step] + planned)
            for step, planned in enumerate(batch.product.times)
        ):
            start += _TICK
        for step in range(len(lengths)):
            free[step] = times[position, step, True] = start + offsets[step + 1]
            times[position, step, False] = start + offsets[step]
    return times


def random_run(seed, longest_hold_up, swaps=0):
    generator = random.Random(seed)
    schedule = random_schedule(generator)
    return schedule, true_times(schedule, generator, longest_hold_up, swaps)
