"""pymoo's NSGA-II on permutations, with a vectorised evaluation and a seed for each core."""

import time
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from typing import Any

import numpy as np
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.core.mutation import Mutation
from pymoo.core.problem import Problem
from pymoo.operators.crossover.ox import OrderCrossover
from pymoo.operators.sampling.rnd import PermutationRandomSampling
from pymoo.optimize import minimize
from pymoo.termination.max_time import TimeBasedTermination

from peer_models import Answer, Times, start_gaps


class NoWaitFlowShop(Problem):
    def __init__(self, times: Times) -> None:
        super().__init__(n_var=len(times), n_obj=2, xl=0, xu=len(times) - 1, vtype=int)
        self.gaps, self.totals = start_gaps(times), times.sum(axis=1)

    def _evaluate(self, orders: Times, out: dict[str, Any], *args: Any, **kwargs: Any) -> None:
        ends = self.totals[orders]
        ends[:, 1:] += self.gaps[orders[:, :-1], orders[:, 1:]].cumsum(axis=1)
        out["F"] = np.column_stack([ends[:, -1], ends.sum(axis=1)])


class Insertion(Mutation):
    """Moves one product. The stock mutation reverses a stretch, which spoils every gap in it."""

    def _do(
        self, problem: Problem, orders: Times, *, random_state: np.random.Generator, **kwargs: Any
    ) -> Times:
        moved = orders.tolist()
        for order in moved:
            source, target = random_state.integers(len(order), size=2)
            order.insert(target, order.pop(source))
        return np.array(moved)


def solve(times: Times, seconds: float, cores: int) -> Answer:
    with ProcessPoolExecutor(cores) as pool:
        answers = list(pool.map(partial(_evolve, times, seconds), range(1, cores + 1)))
    orders = [order for answer in answers for order in answer.orders]
    return Answer(orders, max(answer.seconds for answer in answers))


def _evolve(times: Times, seconds: float, seed: int) -> Answer:
    algorithm = NSGA2(
        pop_size=100,
        sampling=PermutationRandomSampling(),
        crossover=OrderCrossover(),
        mutation=Insertion(),
        eliminate_duplicates=True,
    )
    started = time.perf_counter()
    result = minimize(NoWaitFlowShop(times), algorithm, TimeBasedTermination(seconds), seed=seed)
    return Answer(np.atleast_2d(result.X).tolist(), time.perf_counter() - started)
