"""What the benchmarks of the searches share."""

import random
from collections.abc import Callable, Iterable
from statistics import fmean

from zerowait.io.taillard import reference_front
from zerowait.scheduling import Cancel, Front, MaxSeconds, Plan, Product, Unit, solve
from zerowait.scheduling.model.clock import MINUTE
from zerowait.scheduling.study.indicators import igd, worst_gap

TUNED_ON = {"ta032", "ta042", "ta052", "ta062", "ta063", "ta072", "ta073", "ta082"}


def taillard_names(first: int, last: int, step: int = 1) -> list[str]:
    return [f"ta{number:03}" for number in range(first, last + 1, step)]


def in_minutes(front: Front) -> list[tuple[float, float]]:
    return [(point.makespan / MINUTE, point.flow_time / MINUTE) for point in front.points]


def reference(name: str) -> list[tuple[int, int]]:
    front = reference_front(name)
    if front is None:
        raise ValueError(f"{name} has no reference front.")
    return front


def mean_gap_and_igd(fronts: Iterable[tuple[str, Front]]) -> tuple[float, float]:
    pairs = [(in_minutes(front), reference(name)) for name, front in fronts]
    return fmean(worst_gap(*pair) for pair in pairs), fmean(igd(*pair) for pair in pairs)


def invented_plan(
    products: int, units: int, time: Callable[[random.Random], int], seed: int = 7
) -> Plan:
    chance = random.Random(seed)
    rows = (tuple(time(chance) for _ in range(units)) for _ in range(products))
    return Plan(
        tuple(Unit(f"U{unit + 1}") for unit in range(units)),
        tuple(Product(f"P{row + 1}", times) for row, times in enumerate(rows)),
    )


def until_proven_shortest(plan: Plan, seconds: float) -> Front:
    proven = Cancel()

    def watch(front: Front) -> None:
        if front.makespan_bound == front.shortest.makespan:
            proven.set()

    return solve(plan, MaxSeconds(seconds) | proven, threads=2, on_progress=watch)


def heading(*cells: str) -> None:
    row(*cells)
    row(*["---"] * len(cells))


def row(*cells: object) -> None:
    print(f"| {' | '.join(map(str, cells))} |", flush=True)
