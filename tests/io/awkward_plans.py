"""Seeded plans that use every field, with awkward names and times to the millisecond."""

import random
from datetime import datetime, timedelta

from zerowait.scheduling import ChangeoverRule, Cleaning, FixedBatch, Plan, Product, Shift, Unit

NAMES = ["=6*7", "<b>x</b>", "007", "1E5", 'a "b", c', "蓝色染料", "-", "%1 {}", "two\nlines"]
HOUR = 3_600_000


def awkward_plan(seed):
    generator = random.Random(seed)

    def maybe(value):
        return generator.choice([None, value])

    def duration():
        step = generator.choice([1, 60, 360, 1000, 7500, 60_000])
        return step * generator.randint(1, HOUR // step)

    def moment():
        return generator.choice([0, duration(), -duration(), 5000 * duration()])

    def intervals():
        return [(at, at + duration()) for at in (moment() for _ in range(generator.randrange(3)))]

    def family():
        return maybe(generator.choice(NAMES))

    units = [
        Unit(
            name,
            downtime=intervals(),
            unattended=generator.random() < 0.5,
            last_family=family(),
            cleaning=maybe(Cleaning("dark", moment())),
        )
        for name in generator.sample(NAMES, 3)
    ]
    products = [
        Product(
            name,
            (generator.choice([0, duration()]), duration(), duration()),
            batches=generator.randint(1, 3),
            family=family(),
            order=maybe(f"PO {name}"),
            quantity=maybe("1,250 kg"),
            release=maybe(moment()),
            due=maybe(moment()),
        )
        for name in generator.sample(NAMES, 4)
    ]
    start = maybe(datetime(2027, 1, 7) + timedelta(milliseconds=generator.choice([0, duration()])))
    hours = [(6 * HOUR, 14 * HOUR), (14 * HOUR + 1, 24 * HOUR), (22 * HOUR, 6 * HOUR), (0, 0)]
    shifts = sorted((generator.randrange(7), *generator.choice(hours)) for _ in range(9))
    actual = maybe((duration(), 0, duration()))
    waits = actual and maybe(generator.choice([(0, 0, 0), (actual[0] // 2, 0, 0)]))
    return Plan(
        units,
        products,
        time_unit=generator.choice(["s", "min", "h", "d"]),
        start=start,
        shifts=[Shift(*shift) for shift in shifts] if start else [],
        downtime=intervals(),
        changeovers=[
            ChangeoverRule(
                generator.choice([0, duration()]),
                unit=maybe(generator.choice(units).name),
                from_family=family(),
                to_family=family(),
                always=generator.random() < 0.5,
            )
            for _ in range(generator.randrange(4))
        ],
        fixed=[FixedBatch(products[0].label, moment(), times=actual, waits=waits)],
        not_before=maybe(moment()),
    )
