"""Seeded plans, in whole minutes, that mix any of the plant rules."""

import random
from dataclasses import replace
from datetime import datetime

from zerowait.scheduling import (
    ChangeoverRule,
    Cleaning,
    FixedBatch,
    Plan,
    PlanError,
    Product,
    Shift,
    Unit,
)
from zerowait.scheduling.model.clock import HOUR, MINUTE

PAIRWISE_RULES = ("batches", "changeovers", "fixed")
ALL_RULES = (*PAIRWISE_RULES, "skips", "dates", "shifts", "downtime")
FAMILIES = ("dark", "light", "P0", "absent")


def plain_plan(rows, scale=MINUTE, **fields):
    units = [Unit(f"U{k}") for k in range(len(rows[0]))]
    products = [Product(f"P{j}", [time * scale for time in row]) for j, row in enumerate(rows)]
    return Plan(units, products, **fields)


def random_plain_plan(seed, products, units, longest=99, scale=MINUTE):
    chance = random.Random(seed)
    rows = [[chance.randint(1, longest) for _ in range(units)] for _ in range(products)]
    return plain_plan(rows, scale)


def random_plan(seed, batches=6, rules=ALL_RULES):
    """Each of the rules is in about two plans of three."""
    chance = random.Random(seed)
    used = {rule for rule in rules if chance.random() < 0.67}
    while True:
        try:
            return _attempt(chance, batches, used)
        except PlanError:
            continue


def shuffled_sequence(plan, chance):
    rest = list(plan.typed_sequence[len(plan.fixed) :])
    chance.shuffle(rest)
    return (*plan.typed_sequence[: len(plan.fixed)], *rest)


def _attempt(chance, batches, used):
    def minutes(low, high):
        return chance.randrange(low, high + 1, 5) * MINUTE

    def sometimes(rule, value, otherwise=None):
        return value if rule in used and chance.random() < 0.5 else otherwise

    def stretch():
        start = minutes(-100, 900)
        return start, start + minutes(5, 200)

    units = [
        Unit(
            f"U{k}",
            downtime=sometimes("downtime", [stretch(), stretch()], ()),
            unattended=chance.random() < 0.25,
            last_family=sometimes("changeovers", chance.choice(FAMILIES)),
            cleaning=sometimes("changeovers", Cleaning(chance.choice(FAMILIES), minutes(-30, 60))),
        )
        for k in range(chance.randint(1, 4))
    ]
    products = []
    while batches:
        copies = min(batches, sometimes("batches", chance.randint(2, 3), 1))
        batches -= copies
        skips = [("skips" in used) and chance.random() < 0.3 for _ in units]
        products.append(
            Product(
                f"P{len(products)}",
                [0 if skip else minutes(5, 90) for skip in skips],
                batches=copies,
                family=sometimes("changeovers", chance.choice(FAMILIES[:2])),
                release=sometimes("dates", minutes(-60, 400)),
                due=sometimes("dates", minutes(-30, 700)),
            )
        )
    rules = [
        ChangeoverRule(
            minutes(0, 60),
            unit=chance.choice([None, chance.choice(units).name]),
            from_family=chance.choice([None, None, *FAMILIES]),
            to_family=chance.choice([None, None, *FAMILIES]),
            always=chance.random() < 0.3,
        )
        for _ in range(6 if "changeovers" in used else 0)
    ]
    shifts = [
        Shift(chance.randrange(7), chance.randrange(24) * HOUR, chance.randrange(24) * HOUR)
        for _ in range(chance.randint(3, 9) if "shifts" in used else 0)
    ]
    plan = Plan(
        units,
        products,
        start=datetime(2027, 1, chance.randint(4, 10), chance.randrange(24)),
        shifts=shifts,
        downtime=sometimes("downtime", [stretch()], ()),
        changeovers=rules,
    )
    if "fixed" not in used:
        return plan
    product = chance.choice(products)
    actual = [time and time + minutes(0, 20) for time in product.times]
    fixed = FixedBatch(product.label, minutes(-200, 50), times=sometimes("fixed", actual))
    return replace(plan, fixed=[fixed], not_before=sometimes("fixed", minutes(0, 200)))
